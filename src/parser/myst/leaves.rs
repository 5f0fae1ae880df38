//! Paragraphs, code and rules.

use super::frame::Frame;
use crate::cmark::myst::blocks::Part;
use crate::cmark::myst::phrases::Phrase;
use crate::event::{Span, Tag, TagEnd};
use crate::options::CodeDefaults;
use crate::parser::myst_text::Transcript;
use crate::parser::output::Output;
use crate::parser::tape::Tape;
use crate::text::doctest;

pub(super) fn paragraph<'a>(
    phrases: Vec<Phrase>,
    span: Span,
    frame: &mut Frame<'a>,
    out: &mut Output<'a>,
) {
    let attributes = frame.take_classes(out);
    out.tape.start_any(Tag::Paragraph, attributes, span);
    out.phrases(&frame.copy, phrases);
    out.tape.end(TagEnd::Paragraph, span);
    out.flush_messages();
}

/// `fence` is the language, if the code is fenced. An empty one is the page's usual language.
pub(super) fn code<'a>(
    fence: Option<String>,
    parts: Vec<Part>,
    defaults: &CodeDefaults<'a>,
    span: Span,
    frame: &mut Frame<'a>,
    out: &mut Output<'a>,
) {
    let language = fence.and_then(|own| match own.is_empty() {
        true => defaults.language.clone(),
        false => Some(own.into()),
    });
    let trimmed =
        defaults.trims_sessions.then(|| trimmed_session(language.as_deref()?, &parts, frame));
    let tag = if language.is_some() { Tag::CodeBlock { language } } else { Tag::LiteralBlock };
    let attributes = frame.take_classes(out);
    let element = tag.to_end();
    let span = covering(span, &parts, frame);
    out.tape.start_any(tag, attributes, span);
    match trimmed.flatten() {
        Some(session) => out.tape.text(session, span),
        None => add_parts(parts, &frame.copy, &mut out.tape),
    }
    out.tape.end(element, span);
}

/// A session of Python without what only doctest reads, if it has any of that.
fn trimmed_session(language: &str, parts: &[Part], frame: &Frame<'_>) -> Option<String> {
    let code = String::from_iter(parts.iter().map(|part| match part {
        Part::Typed(range) => &frame.copy.text()[range.clone()],
        Part::Made(text, _) => text,
    }));
    (doctest::is_session(language, &code) && doctest::has_markers(&code))
        .then(|| doctest::trim(&code))
}

/// `span` with the white space that `parts` begin with.
pub(super) fn covering(span: Span, parts: &[Part], frame: &Frame<'_>) -> Span {
    let first = parts.first().map_or(span, |part| frame.copy.span(&part.range()));
    Span { start: span.start.min(first.start), ..span }
}

pub(super) fn add_parts<'a>(parts: Vec<Part>, copy: &Transcript<'a>, tape: &mut Tape<'a>) {
    for part in parts {
        match part {
            Part::Typed(range) => copy.emit(range, tape),
            Part::Made(text, at) => tape.text(text, copy.span(&(at..at))),
        }
    }
}

pub(super) fn rule<'a>(span: Span, frame: &mut Frame<'a>, out: &mut Output<'a>) {
    let attributes = frame.take_classes(out);
    out.tape.start_any(Tag::Transition, attributes, span);
    out.tape.end(TagEnd::Transition, span);
}
