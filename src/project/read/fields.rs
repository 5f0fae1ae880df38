//! The fields that open a page, such as `:orphan:`. They aren't shown.

use super::titles;
use crate::resolve::Resolved;
use crate::{Event, Tag, TagEnd};

/// The names and texts of the fields of the list that starts at `start`.
pub fn read(events: &Resolved<'_>, start: usize) -> Vec<(String, String)> {
    let (mut fields, mut rest) = (Vec::new(), events.inside(start));
    while let Some(at) = rest.next() {
        if let Some(Event::Start(Tag::Bibliographic(kind), _)) = events.stored(at) {
            fields.push((kind.as_str().to_owned(), titles::text(events, at)));
        } else if events.tokens()[at].starts(TagEnd::Field) {
            let body = events.end_of(at + 1) + 1;
            fields.push((titles::text(events, at + 1), titles::text(events, body)));
        }
        rest.start = events.end_of(at) + 1;
    }
    fields
}
