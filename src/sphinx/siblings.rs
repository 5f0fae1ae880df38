//! Taking apart the events of a directive's content, in order to rewrite them.

use crate::options::Placed;
use crate::{Event, Span};

/// Splits a run of sibling elements into one run for each.
pub fn split(events: Vec<Placed<'_>>) -> Vec<Vec<Placed<'_>>> {
    let (mut all, mut current, mut depth) = (Vec::new(), Vec::new(), 0usize);
    for placed in events {
        match placed.0 {
            Event::Start(..) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
        current.push(placed);
        if depth == 0 {
            all.push(std::mem::take(&mut current));
        }
    }
    all
}

/// An element's events without its start and end.
pub fn inside(mut element: Vec<Placed<'_>>) -> Vec<Placed<'_>> {
    element.pop();
    element.drain(..element.len().min(1));
    element
}

/// The text of inline events, on one line.
pub fn text(events: &[Placed<'_>]) -> String {
    let pieces = events.iter().map(|(event, _)| match event {
        Event::Text(text) => text,
        Event::SoftBreak => " ",
        _ => "",
    });
    String::from_iter(pieces).replace('\n', " ")
}

/// The range from the first of two places to the second, if they are in one source.
pub fn hull(first: Span, last: Span) -> Span {
    let (own, other) = (first.range(), last.range());
    match first.source() == last.source() {
        true => Span::new(first.source(), own.start.min(other.start)..own.end.max(other.end)),
        false => first,
    }
}

/// The empty range at which `span` begins.
pub fn start_of(span: Span) -> Span {
    Span::new(span.source(), span.range().start..span.range().start)
}
