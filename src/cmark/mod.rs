//! To and from the events of pulldown-cmark.
