//! Writing Markdown.

use pulldown_rst::{Document, Options, cmark};

/// A writer that keeps the anchors that the document's own links need.
pub fn writer(document: &Document, reading: &Options) -> cmark::Writer {
    let mut options = cmark::Options::default();
    options.language = reading.language;
    options.linked_ids = Some(cmark::linked_ids(document.events()));
    cmark::Writer::with_options(options)
}
