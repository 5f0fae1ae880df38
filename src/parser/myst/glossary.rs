//! Glossaries: the content of that directive, and the definition lists that stand for one.

use super::frame::Frame;
use crate::cmark::myst::blocks::{Container, Node};
use crate::event::{Span, Spanned, Tag, TagEnd};
use crate::parser::agenda::Task;
use crate::parser::body::Context;
use crate::parser::directive::Fenced;
use crate::parser::input::{Block, Input, Line};
use crate::parser::output::Output;

/// The directive that the next block stands for, if that is a definition list with the class
/// `glossary`. The list has been read already, so the frame adds it in place of the content.
pub(super) fn implied<'a>(
    frame: &mut Frame<'a>,
    input: &mut Input<'a>,
    out: &mut Output<'a>,
) -> Option<Fenced<'a>> {
    let (Node::Open(Container::Definitions), range) = frame.nodes.as_slice().first()? else {
        return None;
    };
    // A list that is too deep is passed over whole, and would never end the content.
    if frame.depth() >= out.options().limits.nesting_depth {
        return None;
    }
    let class = frame.attrs.0.iter().position(|it| it.key == "class" && it.value == "glossary")?;
    out.options().extensions.directive("glossary")?;
    let (span, first) = (frame.span(range), frame.copy.lines(range.clone()).next()?);
    frame.attrs.0.remove(class);
    frame.end_fields(out);
    // The target for its id goes before the directive.
    frame.attrs = frame.take_attrs(out);
    frame.attrs.0.retain(|attr| attr.key != "id");
    let nothing = Line { end: first.start, ..first };
    let name = Spanned { text: "glossary".into(), span: input.line_span(nothing) };
    Some(Fenced::implied(name, span, nothing, input.list_all([first]), frame.context()))
}

/// Adds an item of the directive's content.
pub(super) fn add_item<'a>(
    terms: Vec<Line>,
    body: Block,
    span: Span,
    frame: &mut Frame<'a>,
    input: &Input<'a>,
    out: &mut Output<'a>,
) {
    if frame.terms.is_none() {
        out.tape.start_tag(Tag::DefinitionList { simple: false }, span);
    }
    let list = Span { end: span.end, ..*frame.terms.get_or_insert(span) };
    if !frame.has_term_ahead() {
        out.agenda.push(Task::Close(TagEnd::DefinitionList, list));
    }
    out.open(TagEnd::DefinitionListItem, span);
    for &line in &terms {
        let mut start = line.start;
        for (at, part) in input.content(line).split(" : ").enumerate() {
            let part = Line { start, end: start + part.len() as u32, ..line };
            let element = if at == 0 { TagEnd::Term } else { TagEnd::Classifier };
            out.line_element(element, input.line_span(part), part, input);
            start = part.end + " : ".len() as u32;
        }
    }
    let start = terms.last().map_or(span.start, |last| last.end);
    out.open(TagEnd::Definition, Span { start, ..span });
    out.flush_messages();
    out.body(body, Context::Nested, input);
}
