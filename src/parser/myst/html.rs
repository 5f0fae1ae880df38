//! Blocks of HTML: comments, images, admonitions, and raw content.

use std::ops::Range;

use super::frame::Frame;
use super::leaves::{add_parts, covering};
use crate::cmark::myst::Extension;
use crate::cmark::myst::blocks::Part;
use crate::cmark::myst::html::{self, Admonition};
use crate::event::{Span, Spanned, Tag};
use crate::parser::directive::Fenced;
use crate::parser::input::{Input, Line};
use crate::parser::myst_text::raw_is_off;
use crate::parser::output::Output;

/// Adds the block at `range` of the copy, or returns the directive that it stands for.
pub(super) fn add<'a>(
    parts: Vec<Part>,
    range: Range<usize>,
    frame: &mut Frame<'a>,
    input: &mut Input<'a>,
    out: &mut Output<'a>,
) -> Option<Fenced<'a>> {
    let (span, attributes) = (covering(frame.span(&range), &parts, frame), frame.take_classes(out));
    let (text, page) = (frame.copy.text(), out.page());
    if page.myst.has(Extension::HtmlAdmonition)
        && let Some(found) = html::admonition(text, range.clone())
    {
        return Some(admonition(found, &parts, span, frame, input));
    }
    if (page.myst.has(Extension::HtmlImage) || page.surroundings.in_figure)
        && let Some(images) = html::images(text, range.clone())
    {
        images
            .iter()
            .for_each(|tag| out.image(tag, &frame.copy, frame.span(&(tag.start..tag.end))));
        return None;
    }
    let tag = match html::comment(&text[range]) {
        Some(_) => Tag::Comment,
        None if out.options().raw_enabled => Tag::Raw { format: "html".into() },
        None => {
            out.messages.push(raw_is_off(span));
            Tag::LiteralBlock
        }
    };
    let element = tag.to_end();
    let parts = if matches!(tag, Tag::Comment) { inside_comment(parts, text) } else { parts };
    out.tape.start_any(tag, attributes, span);
    add_parts(parts, &frame.copy, &mut out.tape);
    out.tape.end(element, span);
    out.flush_messages();
    None
}

fn inside_comment(mut parts: Vec<Part>, text: &str) -> Vec<Part> {
    parts.retain(|part| matches!(part, Part::Typed(_)));
    if let Some(Part::Typed(last)) = parts.last_mut() {
        let kept = text[last.clone()].trim_end().trim_end_matches("-->").trim_end();
        last.end = last.start + kept.len();
    }
    if let Some(Part::Typed(first)) = parts.first_mut() {
        let kept = text[first.clone()].trim_start().trim_start_matches("<!--").trim_start();
        first.start = first.end - kept.len();
    }
    parts
}

fn admonition<'a>(
    Admonition { attrs, title, mut parts }: Admonition,
    block: &[Part],
    span: Span,
    frame: &Frame<'a>,
    input: &mut Input<'a>,
) -> Fenced<'a> {
    let copy = &frame.copy;
    // The lines of the block have no markers of the quotes and lists around it.
    let lines = |wanted: &Range<usize>| {
        let wanted = wanted.clone();
        let first = block.partition_point(|part| part.range().end <= wanted.start);
        let touched =
            block[first..].iter().map(Part::range).take_while(move |it| it.start < wanted.end);
        touched.flat_map(move |own| {
            let (start, end) = (own.start.max(wanted.start), own.end.min(wanted.end));
            copy.lines(start..start + copy.text()[start..end.max(start)].trim_end().len())
        })
    };
    let mut heading = Vec::from_iter(title.iter().flat_map(lines).filter(|line| !line.is_blank()));
    if heading.len() > 1 {
        heading.clear();
        parts.splice(..0, title);
    }
    let mut content = Vec::<Line>::new();
    for part in &parts {
        let own = Vec::from_iter(lines(part));
        let margin = own.iter().skip(1).filter(|it| !it.is_blank()).map(|it| it.indent).min();
        let outdented = |(at, line): (usize, &Line)| Line {
            indent: if at == 0 { 0 } else { line.indent.saturating_sub(margin.unwrap_or(0)) },
            ..*line
        };
        content.extend(own.iter().enumerate().map(outdented));
        content.extend(own.last().map(|last| Line { start: last.end, ..*last }));
    }
    let nothing = Line { start: span.start, end: span.start, ..Line::default() };
    let name = if heading.is_empty() { "note" } else { "admonition" };
    let name = Spanned { text: name.into(), span: input.line_span(nothing) };
    let (content, argument) = (input.list_all(content), heading.pop().unwrap_or(nothing));
    let mut call = Fenced::implied(name, span, argument, content, frame.context());
    for attr in attrs.0.into_iter().filter(|attr| matches!(&*attr.key, "class" | "name")) {
        call.add_option(
            attr.key,
            Spanned { text: attr.value.into(), span: copy.span(&attr.place) },
        );
    }
    call
}
