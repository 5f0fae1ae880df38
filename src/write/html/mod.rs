//! HTML, with the tags, ids and classes of docutils' html5 writer.
//!
//! ```
//! use pulldown_rst::{Event, Tag, TagEnd, html};
//!
//! let events =
//!     [Event::start(Tag::Paragraph), Event::Text("a < b".into()), Event::End(TagEnd::Paragraph)];
//! let mut out = String::new();
//! html::push_html(&mut out, events);
//! assert_eq!(out, "<p>a &lt; b</p>\n");
//! ```
//!
//! To write one kind of element in your own way, give [`Event::Html`](crate::Event::Html) in place
//! of its `Start` and its `End`:
//!
//! ```
//! # use pulldown_rst::{Event, Tag, TagEnd, html};
//! # let events =
//! #     [Event::start(Tag::Strong), Event::Text("Go".into()), Event::End(TagEnd::Strong)];
//! let mut writer = html::Writer::new();
//! for event in events {
//!     writer.push(match event {
//!         Event::Start(Tag::Strong, _) => Event::Html("<mark>".into()),
//!         Event::End(TagEnd::Strong) => Event::Html("</mark>".into()),
//!         other => other,
//!     });
//! }
//! assert_eq!(writer.finish(), "<mark>Go</mark>");
//! ```
//!
//! Any sequence of events can be written. An `End` that closes nothing is ignored, and elements
//! that are still open at the end are closed. The writer trusts URIs and raw content: it is the
//! parser that withholds unsafe ones.

mod block;
mod buffer;
mod code;
mod details;
mod dispatch;
mod extension;
mod highlighter;
mod image;
mod link;
mod list;
mod literal;
mod math;
#[cfg(feature = "math")]
mod mathml;
mod message;
mod note;
mod options;
mod page;
mod phrase;
mod section;
mod stack;
mod start_tag;
#[cfg(feature = "highlight")]
mod syntect;
mod table;

use std::{fmt, io, mem};

pub use highlighter::Highlighter;
pub use options::{FootnoteReferences, MathOutput, Options, Page, Stylesheet};

#[cfg(feature = "math")]
pub use self::math::check_formula;
#[cfg(feature = "highlight")]
pub use self::syntect::Syntect;
pub use super::escape::html as escape;
use super::output::{AsEvent, Format, event_methods, render_methods};
use super::render::Render;
use crate::diagnostic::Diagnostic;

/// Appends the HTML of `events` to `out`.
pub fn push_html(out: &mut String, events: impl IntoIterator<Item: AsEvent>) {
    Writer::new().push_html(out, events);
}

/// Writes the HTML of `events` to `out`, in chunks that need no further buffering.
///
/// # Errors
///
/// Those of `out`.
pub fn write_html_io(
    out: impl io::Write,
    events: impl IntoIterator<Item: AsEvent>,
) -> io::Result<()> {
    Writer::new().write_html_io(out, events)
}

/// Writes the HTML of `events` to a formatter or the like.
///
/// # Errors
///
/// Those of `out`.
pub fn write_html_fmt(
    out: impl fmt::Write,
    events: impl IntoIterator<Item: AsEvent>,
) -> fmt::Result {
    Writer::new().write_html_fmt(out, events)
}

/// Writes HTML with [`Options`], one event or one document at a time.
pub struct Writer(dispatch::Html);

impl Writer {
    /// A writer with the default options.
    pub fn new() -> Self {
        Self::with_options(Options::default())
    }

    /// A writer with the given options.
    pub fn with_options(options: Options) -> Self {
        Writer(dispatch::Html::new(options))
    }

    event_methods!();

    pub(crate) fn reserve(&mut self, bytes: usize) {
        self.0.buffer().reserve(bytes);
    }

    /// Writes `events`, ends the document, and appends the HTML to `out`.
    pub fn push_html(&mut self, out: &mut String, events: impl IntoIterator<Item: AsEvent>) {
        self.0.append(out, events);
    }

    /// Writes `events` to `out` in chunks, and ends the document.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write_html_io(
        &mut self,
        out: impl io::Write,
        events: impl IntoIterator<Item: AsEvent>,
    ) -> io::Result<()> {
        self.0.stream_io(out, events)
    }

    /// Writes `events` to `out` in chunks, and ends the document.
    ///
    /// # Errors
    ///
    /// Those of `out`.
    pub fn write_html_fmt(
        &mut self,
        out: impl fmt::Write,
        events: impl IntoIterator<Item: AsEvent>,
    ) -> fmt::Result {
        self.0.stream_fmt(out, events)
    }

    /// Removes and returns the writer's own warnings: one for each formula that couldn't be
    /// converted to MathML. They have a place if the events came with their spans.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        mem::take(&mut self.0.diagnostics)
    }
}

impl Render for Writer {
    render_methods!();

    fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        Writer::take_diagnostics(self)
    }
}

impl Default for Writer {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Writer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer").field("options", &self.0.options).finish_non_exhaustive()
    }
}
