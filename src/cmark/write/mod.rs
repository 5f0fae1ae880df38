//! The adaptor's events as GitHub's Markdown.
//!
//! pulldown-cmark-to-cmark writes the events that Markdown gave, and refuses others, such as emphasis
//! that ends in a space. Ours come from another language, and must always be written: wherever
//! Markdown's syntax could be misread, this falls back on the HTML tag.

mod address;
mod blocks;
mod escape;
mod html;
mod inline;
mod lines;

use std::collections::HashSet;
use std::{fmt, io, mem};

use self::blocks::Blocks;
use super::adapt::Translator;
use super::options::Options;
use crate::event::{Destination, Event, Span, Tag};
use crate::write::{AsEvent, Render};

/// How much text gathers before it is handed on.
const CHUNK: usize = 64 * 1024;

/// Writes resolved events as GitHub's Markdown.
///
/// ```
/// use pulldown_rst::{Document, Render, cmark};
///
/// let document = Document::new("Tea\n===\n\n.. tip:: Serve *hot*.\n");
/// let mut options = cmark::Options::default();
/// options.linked_ids = Some(cmark::linked_ids(document.events()));
/// let markdown = cmark::Writer::with_options(options).render(document.events());
/// assert_eq!(markdown, "# Tea\n\n> [!TIP]\n> Serve *hot*.\n");
/// ```
pub struct Writer {
    options: Options,
    translator: Translator<'static>,
    blocks: Blocks<'static>,
}

impl Writer {
    /// A writer with the default options.
    pub fn new() -> Self {
        Self::with_options(Options::default())
    }

    /// A writer with the given options.
    pub fn with_options(options: Options) -> Self {
        Writer { translator: Translator::new(&options), blocks: Blocks::default(), options }
    }

    fn write_ready(&mut self) {
        while let Some(event) = self.translator.pop() {
            self.blocks.push(event, self.options.linked_ids.as_ref());
        }
    }
}

impl Render for Writer {
    fn push(&mut self, event: &Event<'_>, _: Span) {
        self.translator.push(event.clone().into_owned());
        self.write_ready();
    }

    fn finish(&mut self) -> String {
        self.translator.finish();
        self.write_ready();
        self.translator = Translator::new(&self.options);
        mem::take(&mut self.blocks).finish()
    }

    fn drain_to(&mut self, out: &mut dyn io::Write) -> io::Result<()> {
        let text = self.blocks.text();
        if text.len() >= CHUNK {
            out.write_all(text.as_bytes())?;
            text.clear();
        }
        Ok(())
    }
}

impl Default for Writer {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Writer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer").field("options", &self.options).finish_non_exhaustive()
    }
}

/// The ids that the links among `events` lead to, for [`Options::linked_ids`].
pub fn linked_ids(events: impl IntoIterator<Item: AsEvent>) -> HashSet<String> {
    let linked = events.into_iter().filter_map(|event| match event.event() {
        Event::Start(Tag::Reference { destination, .. }, _) => match destination {
            Destination::Id(id) => Some(id.to_string()),
            Destination::Uri(uri) => uri.strip_prefix('#').map(str::to_owned),
            _ => None,
        },
        _ => None,
    });
    linked.collect()
}
