//! Writes events as reStructuredText.
