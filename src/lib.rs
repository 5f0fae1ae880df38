//! A pull parser for reStructuredText.
