//! Writing one document as Markdown.

use std::io;
use std::path::Path;

use pulldown_rst::{Destination, Document, Event, Options, Render, Span, Tag, cmark};

use crate::files::is_source;

pub struct Writer {
    inner: cmark::Writer,
    /// Whether the documents that this one links to become Markdown too.
    is_one_of_many: bool,
}

impl Writer {
    /// A writer that keeps the anchors that the document's own links need.
    pub fn new(document: &Document, reading: &Options, is_one_of_many: bool) -> Self {
        let mut options = cmark::Options::default();
        options.language = reading.language;
        options.linked_ids = Some(cmark::linked_ids(document.events()));
        Writer { inner: cmark::Writer::with_options(options), is_one_of_many }
    }
}

impl Render for Writer {
    fn push(&mut self, event: &Event<'_>, span: Span) {
        if self.is_one_of_many
            && let Event::Start(Tag::Reference { destination: Destination::Uri(uri), .. }, own) =
                event
            && let Some(uri) = converted(uri)
        {
            return Render::push(&mut self.inner, &Event::Start(Tag::link(uri), own.clone()), span);
        }
        Render::push(&mut self.inner, event, span);
    }

    fn finish(&mut self) -> String {
        Render::finish(&mut self.inner)
    }

    fn drain_to(&mut self, out: &mut dyn io::Write) -> io::Result<()> {
        Render::drain_to(&mut self.inner, out)
    }
}

/// Where a relative link to a source leads once that is converted.
fn converted(uri: &str) -> Option<String> {
    let (path, fragment) = uri.split_at(uri.find('#').unwrap_or(uri.len()));
    let is_relative = !path.contains([':', '?']) && !path.starts_with('/');
    let (stem, _) = path.rsplit_once('.').filter(|_| is_relative && is_source(Path::new(path)))?;
    Some(format!("{stem}.md{fragment}"))
}
