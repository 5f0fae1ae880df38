//! Python sessions, which are shown without what only doctest reads.

use super::Desk;
use crate::text::doctest;
use crate::{Attributes, Event, Tag};

/// Starts a code block or a doctest block. A test's directive decides about `trims_flags`.
pub fn start<'a>(
    desk: &mut Desk<'a>,
    tag: Tag<'a>,
    attributes: Attributes<'a>,
    trims_flags: Option<bool>,
) {
    let language = match tag {
        Tag::CodeBlock { language } => language,
        _ => Some("pycon".into()),
    };
    let first = if let Some(Event::Text(text)) = desk.input.peek(0) { &**text } else { "" };
    let is_session = doctest::is_session(language.as_deref().unwrap_or_default(), first);
    let trims = trims_flags.unwrap_or(is_session && desk.settings.trim_doctest_flags);
    let has_markers =
        |event: &Event<'_>| matches!(event, Event::Text(text) if doctest::has_markers(text));
    if trims && desk.out.is_wanted && desk.input.look(0).any(has_markers) {
        let events = desk.input.take_inner().into_iter().map(|(event, span)| match event {
            Event::Text(text) => (Event::Text(doctest::trim(&text).into()), span),
            other => (other, span),
        });
        desk.input.put_back(events);
    }
    desk.out.start(Tag::CodeBlock { language }, attributes);
}
