//! Events as reStructuredText that reads back as the same tree.
//!
//! It takes any events. Those of a [`Parser`](crate::Parser) with
//! [`as_written`](crate::Options::as_written) come back closest to their source, since they still
//! have their directives, roles and [spellings](crate::Spelling).
//!
//! ```
//! use pulldown_rst::{Event, Options, Parser, rst};
//!
//! let mut options = Options::default();
//! options.as_written = true;
//! let events = Parser::with_options("Tea\n~~~\n\n.. tip:: Add SUGAR.\n", &options);
//! let mut out = String::new();
//! rst::push_rst(&mut out, events.map(|event| match event {
//!     Event::Text(text) => Event::Text(text.replace("SUGAR", "*nothing*").into()),
//!     other => other,
//! }));
//! assert_eq!(out, "Tea\n~~~\n\n.. tip::\n\n   Add \\*nothing*.\n");
//! ```
//!
//! It holds one top-level block at a time. What the markup can't say, such as a link inside
//! emphasis, is simplified and [reported](Render::take_diagnostics).

mod block;
mod call;
mod directive;
pub(crate) mod drawing;
mod escape;
pub(crate) mod held;
mod inline;
mod kind;
mod leaf;
pub(crate) mod lines;
mod link;
mod marker;
mod state;
mod table;
mod title;

use std::{fmt, io, mem};

use self::block::{Blocks, Place};
use self::held::Held;
use self::lines::Lines;
use self::marker::Sibling;
use self::state::State;
use super::output::{AsEvent, Format, event_methods, render_methods};
use super::render::Render;
use crate::diagnostic::Diagnostic;
use crate::event::{Attributes, Event, ProblemSection, Span, Tag, TagEnd};

/// Appends `events` to `out` as reStructuredText.
pub fn push_rst(out: &mut String, events: impl IntoIterator<Item: AsEvent>) {
    Writer::new().0.append(out, events);
}

/// Writes `events` to `out` as reStructuredText, in chunks that need no further buffering.
///
/// # Errors
///
/// Those of `out`.
pub fn write_rst_io(
    out: impl io::Write,
    events: impl IntoIterator<Item: AsEvent>,
) -> io::Result<()> {
    Writer::new().0.stream_io(out, events)
}

/// Writes reStructuredText, one event at a time.
#[derive(Default)]
pub struct Writer(Rst);

impl Writer {
    /// A writer at the start of a document.
    pub fn new() -> Self {
        Self::default()
    }

    event_methods!();
}

impl Render for Writer {
    render_methods!();

    fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        mem::take(&mut self.0.state.diagnostics)
    }
}

impl fmt::Debug for Writer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer").finish_non_exhaustive()
    }
}

#[derive(Default)]
struct Rst {
    out: Lines,
    state: State,
    held: Held<'static>,
    /// The document and the sections that are open, which aren't held.
    open: Vec<TagEnd>,
    last: Sibling,
    /// The outermost element that was held last, or `None` for text.
    last_held: Option<TagEnd>,
    /// How many elements are open from one that is left out.
    skipped: usize,
}

impl Rst {
    fn event(&mut self, event: &Event<'_>, span: Span) {
        match event {
            Event::Start(..) if self.skipped > 0 => self.skipped += 1,
            Event::End(_) if self.skipped > 0 => self.skipped -= 1,
            _ if self.skipped > 0 => {}
            Event::Diagnostic(diagnostic) if diagnostic.text.is_none() => {}
            _ if self.held.is_open() => self.held.push(event.clone().into_owned(), span),
            Event::Start(tag @ (Tag::Document { .. } | Tag::Section { .. }), attributes) => {
                self.enter(tag.to_end(), attributes);
            }
            Event::End(_) => {
                self.flush();
                self.state.titles.depth -= usize::from(self.open.pop() == Some(TagEnd::Section));
            }
            _ => {
                let element =
                    if let Event::Start(tag, _) = event { Some(tag.to_end()) } else { None };
                let is_text = |element: Option<TagEnd>| element.is_none_or(TagEnd::is_inline);
                let goes_on = match (self.last_held, element) {
                    (Some(TagEnd::Paragraph), Some(TagEnd::LiteralBlock)) => true,
                    (Some(TagEnd::Target), Some(TagEnd::Target)) => false,
                    (last, next) => is_text(last) && is_text(next),
                };
                if !goes_on {
                    self.flush();
                }
                self.last_held = element;
                self.held.push(event.clone().into_owned(), span);
            }
        }
    }

    fn enter(&mut self, element: TagEnd, attributes: &Attributes<'_>) {
        self.flush();
        // Reading the text again finds those mistakes again.
        if attributes.has_data::<ProblemSection>() {
            self.skipped = 1;
            return;
        }
        self.open.push(element);
        self.state.titles.depth += usize::from(element == TagEnd::Section);
        self.state.links.note(attributes);
        if !attributes.classes().is_empty() {
            self.out.blank();
            call::Call::new("rst-class", attributes.classes().join(" ")).write(&mut self.out, 0);
        }
    }

    fn flush(&mut self) {
        let Rst { out, state, held, last, .. } = self;
        held.close_all();
        if let Some(span) = held.too_deep() {
            state.lose(span, "elements that are nested this deeply can't be written in full");
        }
        if state.roles.define(held.nodes(), out) {
            *last = Sibling::Indented;
        }
        *last = Blocks { out, state }.body_after(*last, held.nodes(), Place::TOP);
        held.clear();
    }
}

impl Format for Rst {
    fn buffer(&mut self) -> &mut String {
        &mut self.out.text
    }

    fn write(&mut self, event: &impl AsEvent) {
        self.event(event.event(), event.span());
    }

    fn end_document(&mut self) {
        self.flush();
        self.state.write_definitions(&mut self.out);
        let Rst { out, state, .. } = mem::take(self);
        (self.out.text, self.state.diagnostics) = (out.text, state.diagnostics);
    }
}
