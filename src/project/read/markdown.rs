//! Markdown, as a page or as an included file.

use super::Desk;
use super::input::Placed;
use crate::cmark::read::{Place, read};
use crate::project::content::Parsed;
use crate::{Event, Options, SourceId, Span, Tag, TagEnd};

pub fn page<'a>(text: &'a str, options: &Options, place: &mut Place) -> Vec<Placed<'a>> {
    let whole = Span::new(SourceId::MAIN, 0..text.len());
    let mut events = vec![(Event::start(Tag::Document { title: None }), whole)];
    events.extend(part(text, whole, options, place));
    events.push((Event::End(TagEnd::Document), whole));
    events
}

/// Replaces the rest of an `include` directive, which is the file's text, by its events.
pub fn include<'a>(desk: &mut Desk<'a>, parsed: &'a Parsed<'a>, place: &mut Place) {
    let span = desk.input.span_of(0);
    desk.input.take_rest();
    if let Some((span, source)) = span.and_then(|span| Some((span, parsed.source(span.source())?)))
    {
        desk.input.put_back(part(source.text(), span, &parsed.options, place));
    }
}

/// Reads the `wanted` part of `text`.
fn part<'a>(text: &'a str, wanted: Span, options: &Options, place: &mut Place) -> Vec<Placed<'a>> {
    let text = text.get(wanted.range()).unwrap_or_default();
    let unmarked = text.trim_start_matches('\u{feff}');
    let offset = wanted.range().start + text.len() - unmarked.len();
    let shift = |span: &mut Span| {
        *span = Span::new(span.source(), span.range().start + offset..span.range().end + offset);
    };
    place.source = wanted.source();
    let mut events = read(unmarked, options, place);
    for (event, span) in &mut events {
        shift(span);
        match event {
            Event::Diagnostic(diagnostic) => shift(&mut diagnostic.span),
            Event::Start(Tag::Image(image), _) => shift(&mut image.span),
            Event::Start(Tag::Reference { span, .. }, _) => shift(span),
            _ => {}
        }
    }
    events
}
