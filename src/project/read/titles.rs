//! Titles as other pages show them.

use std::ops::Range;

use crate::parser::tape::Kind;
use crate::resolve::Resolved;
use crate::{Event, TagEnd};

/// The positions of the events that a link can show: all but footnotes' marks and raw content.
fn shown(events: &Resolved<'_>, mut range: Range<usize>) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        loop {
            let at = range.next()?;
            let token = events.tokens()[at];
            if !token.starts(TagEnd::FootnoteReference) && !token.starts(TagEnd::Raw) {
                return Some(at);
            }
            range.start = events.end_of(at) + 1;
        }
    })
}

/// The text of the element that starts at `start`, on one line.
pub fn text(events: &Resolved<'_>, start: usize) -> String {
    let text = String::from_iter(shown(events, events.inside(start)).map(|at| events.text(at)));
    if text.contains('\n') { text.replace('\n', " ") } else { text }
}

/// The markup of a title that can stand inside a link, or none if it is only text.
pub fn markup(events: &Resolved<'_>, start: usize) -> Vec<Event<'static>> {
    let (tokens, inside) = (events.tokens(), events.inside(start));
    if !tokens[inside.clone()].iter().any(|it| it.kind == Kind::End && is_kept(it.element)) {
        return Vec::new();
    }
    let kept = shown(events, inside).filter_map(|at| match events.event(at).0 {
        Event::Start(tag, own) if is_kept(tag.to_end()) => {
            Some(Event::Start(tag, own.only_classes()))
        }
        event @ Event::End(element) if is_kept(element) => Some(event),
        event @ (Event::Text(_) | Event::SoftBreak) => Some(event),
        _ => None,
    });
    kept.map(Event::into_owned).collect()
}

fn is_kept(element: TagEnd) -> bool {
    use TagEnd::*;
    matches!(element, Emphasis | Strong | Literal | Code | Math | TitleReference)
        || matches!(element, Subscript | Superscript | Inline | Abbreviation)
}
