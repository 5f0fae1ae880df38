//! Adaptors for any stream of events.

use std::iter::{self, Peekable};

use crate::event::{Event, Tag, TagEnd};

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
    let is_hidden =
        |element| matches!(element, TagEnd::Comment | TagEnd::SubstitutionDefinition | TagEnd::Raw);
    let (mut text, mut hidden, mut is_new_block) = (String::new(), 0usize, false);
    for event in events {
        let piece = match &event {
            Event::Start(Tag::Image(image), _) => image.alt.as_deref().unwrap_or_default(),
            Event::Start(tag, _) => {
                hidden += usize::from(is_hidden(tag.to_end()));
                is_new_block |= !tag.to_end().is_inline();
                ""
            }
            &Event::End(element) => {
                hidden = hidden.saturating_sub(usize::from(is_hidden(element)));
                is_new_block |= !element.is_inline();
                ""
            }
            Event::Text(piece) => piece,
            Event::SoftBreak => " ",
            _ => "",
        };
        if hidden == 0 && !piece.is_empty() {
            if std::mem::take(&mut is_new_block) && !text.is_empty() {
                text.push('\n');
            }
            text.push_str(piece);
        }
    }
    text
}
