//! Adaptors for any stream of events.

mod context;
mod grid;

use std::iter::{self, Peekable};
use std::mem;

pub use self::context::{Context, with_context};
pub use self::grid::Cell;
pub(crate) use self::grid::Grid;
use crate::event::{Event, Tag, TagEnd, block_tag, plain_tag};

/// Joins the `Text` events that follow each other, so that a code block is one event.
///
/// A text that needs no joining stays borrowed.
///
/// ```
/// use pulldown_rst::{Event, Parser, merge_text};
///
/// let events: Vec<Event> = merge_text(Parser::new("::\n\n  one\n  two\n")).collect();
/// assert_eq!(events[1], Event::Text("one\ntwo".into()));
/// ```
pub fn merge_text<'a>(
    events: impl IntoIterator<Item = Event<'a>>,
) -> impl Iterator<Item = Event<'a>> {
    let mut events = events.into_iter().peekable();
    iter::from_fn(move || match events.next()? {
        Event::Text(first) if matches!(events.peek(), Some(Event::Text(_))) => {
            Some(Event::Text(join(first.into(), &mut events).into()))
        }
        other => Some(other),
    })
}

fn join<'a>(mut text: String, events: &mut Peekable<impl Iterator<Item = Event<'a>>>) -> String {
    while let Some(Event::Text(next)) = events.next_if(|event| matches!(event, Event::Text(_))) {
        text.push_str(&next);
    }
    text
}

/// Takes the events inside the element whose `Start` has just been read, and drops its `End`.
///
/// Use it to read, skip or replace an element as a whole. Like any adaptor it is lazy: `events` is
/// past the element only when this has been run to its end.
///
/// ```
/// use pulldown_rst::{Event, Parser, Tag, inner_events, plain_text};
///
/// let mut events = Parser::new(".. note:: Serve *hot*.\n\nThe rest.\n");
/// events.find(|event| matches!(event, Event::Start(Tag::Admonition(_), _)));
/// assert_eq!(plain_text(inner_events(&mut events)), "Serve hot.");
/// assert_eq!(plain_text(events), "The rest.");
/// ```
pub fn inner_events<'a>(
    events: &mut impl Iterator<Item = Event<'a>>,
) -> impl Iterator<Item = Event<'a>> {
    let mut depth = 1usize;
    events.take_while(move |event| {
        match event {
            Event::Start(..) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
        depth > 0
    })
}

/// Returns the text that a reader sees, with a line for each paragraph or other block.
///
/// An image gives its alternative text. Comments, substitution definitions, raw content and
/// diagnostics give none.
///
/// ```
/// use pulldown_rst::{Parser, plain_text};
///
/// let source = "One *long*\nline.\n\n.. A comment.\n\n- An item.\n";
/// assert_eq!(plain_text(Parser::new(source)), "One long line.\nAn item.");
/// ```
pub fn plain_text<'a>(events: impl IntoIterator<Item = Event<'a>>) -> String {
    let mut text = PlainText::default();
    for event in events {
        match event {
            Event::Start(tag, _) => text.start(&tag),
            Event::End(element) => text.end(element),
            Event::Text(piece) => {
                // The events may begin inside a line, as a title's content does.
                text.is_in_line = true;
                text.push(&piece);
            }
            Event::SoftBreak => text.push(" "),
            _ => {}
        }
    }
    text.out
}

#[derive(Default)]
struct PlainText {
    out: String,
    /// What must come before more text.
    separator: &'static str,
    /// How many open elements hide their text.
    hidden: usize,
    /// Whether the innermost block holds text, so that an image in it is a part of a line.
    is_in_line: bool,
}

impl PlainText {
    #[expect(unreachable_patterns, reason = "the macros name some tags again")]
    fn start(&mut self, tag: &Tag<'_>) {
        let element = tag.to_end();
        self.hidden += usize::from(is_hidden(element));
        match tag {
            Tag::Image(image) => {
                if !self.is_in_line {
                    self.separator = "\n";
                }
                self.push(image.alt.as_deref().unwrap_or_default());
            }
            Tag::OptionArgument { delimiter } => self.out.extend(delimiter),
            Tag::Option | Tag::OptionString => {}
            plain_tag!()
            | block_tag!()
            | Tag::Target { .. }
            | Tag::Raw { .. }
            | Tag::Code { .. }
            | Tag::Reference { .. }
            | Tag::FootnoteReference { .. }
            | Tag::CitationReference { .. }
            | Tag::SubstitutionReference { .. }
            | Tag::CrossReference { .. }
            | Tag::Role { .. }
            | Tag::Problematic { .. } => {
                if !element.is_inline() {
                    (self.separator, self.is_in_line) = ("\n", holds_line(element));
                }
            }
        }
    }

    fn end(&mut self, element: TagEnd) {
        self.hidden = self.hidden.saturating_sub(usize::from(is_hidden(element)));
        match element {
            TagEnd::Option => self.separator = ", ",
            TagEnd::OptionString | TagEnd::OptionArgument => {}
            _ if element.is_inline() => {}
            _ => (self.separator, self.is_in_line) = ("\n", false),
        }
    }

    fn push(&mut self, piece: &str) {
        if self.hidden == 0 && !piece.is_empty() {
            let separator = mem::take(&mut self.separator);
            self.out.extend([if self.out.is_empty() { "" } else { separator }, piece]);
        }
    }
}

fn is_hidden(element: TagEnd) -> bool {
    matches!(element, TagEnd::Comment | TagEnd::SubstitutionDefinition | TagEnd::Raw)
}

/// Whether a block's children are text and inline elements.
pub(crate) fn holds_line(element: TagEnd) -> bool {
    use TagEnd::*;
    matches!(
        element,
        Paragraph
            | Title
            | Subtitle
            | Rubric
            | Bibliographic
            | Term
            | Classifier
            | FieldName
            | LiteralBlock
            | Line
            | Attribution
            | Caption
    )
}
