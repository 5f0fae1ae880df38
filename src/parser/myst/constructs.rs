//! The blocks that MyST adds to Markdown. Those that a directive can carry out become one.

use std::mem;
use std::sync::Arc;

use super::frame::Frame;
use super::glossary;
use super::read::Construct;
use crate::cmark::myst::attrs::{Attr, Attrs};
use crate::cmark::myst::outline::Kind;
use crate::event::{Attributes, Destination, Span, Spanned, Tag, TagEnd};
use crate::options::Generated;
use crate::parser::agenda::Task;
use crate::parser::body::Context;
use crate::parser::directive::{Directives, Fenced};
use crate::parser::host::{Host, Wanted};
use crate::parser::input::{Block, Input, Line, Markup, Source};
use crate::parser::output::Output;
use crate::parser::syntax::lower_case;

pub(super) fn add<'a>(
    construct: Construct,
    frame: &mut Frame<'a>,
    directives: &mut Directives<'a>,
    input: &mut Input<'a>,
    out: &mut Output<'a>,
    host: Option<&dyn Host<'a>>,
) {
    let Construct { kind, span, opening, content, .. } = construct;
    if !matches!(kind, Kind::Field { .. }) {
        frame.end_fields(out);
    }
    let (context, nothing) = (frame.context(), Line { end: opening.start, ..opening });
    let implied = |name: &'static str, argument| {
        let name = Spanned { text: name.into(), span: input.line_span(nothing) };
        Fenced::implied(name, span, argument, content, context)
    };
    let mut call = match kind {
        Kind::Directive { name, argument } if input.content(name) == "eval-rst" => {
            frame.take_attrs(out);
            return evaluate_rst(content.preceded_by(argument), span, context, input, out);
        }
        Kind::Directive { name, argument } => {
            let text = lower_case(input.content(name)).into();
            let name = Spanned { text, span: input.line_span(name) };
            Fenced::written(name, span, opening, argument, content, context)
        }
        Kind::Listing(language) => {
            listing(implied("code-block", language), input.content(language), &frame.attrs, out)
        }
        Kind::Math { label, is_environment } => {
            let label = label
                .map(|it| Spanned { text: input.content(it).into(), span: input.line_span(it) });
            formula(
                implied("math", nothing),
                label,
                is_environment.then(|| input.content(opening)),
                out,
            )
        }
        Kind::Division(class) => {
            let own = Some(input.content(class)).filter(|class| !class.is_empty());
            let attributes = own.into_iter().fold(frame.take_classes(out), Attributes::with_class);
            out.open_with(Tag::Container, attributes, span);
            return out.body(content, Context::Nested, input);
        }
        Kind::Target(name) => {
            let (name, place) = (input.content(name).into(), input.line_span(name));
            frame.take_attrs(out);
            let tag = Tag::Target { name, destination: Destination::Implied, span: place };
            return out.tape.leaf(tag, Attributes::new(), span);
        }
        Kind::Comment | Kind::Break => {
            frame.take_attrs(out);
            out.open(TagEnd::Comment, span);
            return out.verbatim(content.into(), input);
        }
        Kind::Attrs(braces) => {
            let found = Attrs::scan(input.slice(0, braces.end), braces.start as usize);
            return frame.attrs.0.extend(found.into_iter().flat_map(|(attrs, _)| attrs.0));
        }
        Kind::Field { name, text } => {
            return field(name, content.preceded_by(text), span, frame, input, out);
        }
        Kind::Terms(terms) => return glossary::add_item(terms, content, span, frame, input, out),
        Kind::Substitution(expression) => {
            return substitution(expression, opening, frame, input, out, host);
        }
    };
    // Attributes that are options make the directive begin with them. An id alone is a target.
    let has_options = frame.attrs.0.iter().any(|attr| attr.key != "id");
    let attrs = if has_options { mem::take(&mut frame.attrs) } else { frame.take_attrs(out) };
    for Attr { key, value, place } in attrs.0.into_iter().filter(|_| has_options) {
        let (name, place) =
            (if key == "id" { "name".into() } else { key }, Span::new(span.source, place));
        call.add_option(name, Spanned { text: value.into(), span: place });
    }
    directives.fenced(call, input, out, host);
}

/// Numbers the lines of code, if that is asked for.
fn listing<'a>(
    mut call: Fenced<'a>,
    language: &str,
    attrs: &Attrs,
    out: &mut Output<'a>,
) -> Fenced<'a> {
    let first = attrs.value(&["lineno-start"]);
    if first.is_some() || out.page().myst.number_code_blocks.contains(language) {
        // The first is the standard directive's, and the second that of Sphinx.
        call.imply_option("number-lines", first.unwrap_or_default());
        call.imply_option("linenos", "");
    }
    call
}

/// `environment` is the first line of a formula that is one.
fn formula<'a>(
    mut call: Fenced<'a>,
    label: Option<Spanned<'a>>,
    environment: Option<&str>,
    out: &mut Output<'a>,
) -> Fenced<'a> {
    let has_labels = out.options().extensions.directive("math").is_some();
    if let Some(label) = label {
        call.add_option(if has_labels { "label" } else { "name" }.into(), label);
    }
    let Some((name, _)) = environment.and_then(|line| line.split_once('}')) else { return call };
    call.imply_option("nowrap", "");
    // Only an equation with a label gets a number.
    let page = out.page();
    if let Some(docname) = page.myst.docname.as_ref().filter(|_| !name.ends_with('*')) {
        page.environments += 1;
        call.imply_option("label", &format!("{docname} environment {}", page.environments));
    }
    call
}

/// Has `lines` parsed as reStructuredText, whose sections end with it.
fn evaluate_rst<'a>(
    lines: Block,
    span: Span,
    context: Context,
    input: &mut Input<'a>,
    out: &mut Output<'a>,
) {
    let source = Source { markup: Markup::ReStructuredText, ..*input.source() };
    out.agenda.push(Task::EndEvaluation(span.end));
    out.enter(source, source.text.len(), input);
    out.body(lines, context, input);
    out.agenda.push(Task::BeginTitleStyles);
}

fn field<'a>(
    name: Line,
    body: Block,
    span: Span,
    frame: &mut Frame<'a>,
    input: &Input<'a>,
    out: &mut Output<'a>,
) {
    if frame.fields.is_none() {
        let attributes = frame.take_classes(out);
        out.tape.start_with(Tag::FieldList { simple: false }, attributes, span);
    }
    frame.fields.get_or_insert(span).end = span.end;
    out.open(TagEnd::Field, span);
    out.line_element(TagEnd::FieldName, input.line_span(name), name, input);
    out.open(TagEnd::FieldBody, Span { start: body.line.start, ..span });
    out.flush_messages();
    out.body(body, Context::Nested, input);
}

/// A substitution on a line of its own may stand for blocks. Those need a source of their own.
fn substitution<'a>(
    expression: Line,
    whole: Line,
    frame: &mut Frame<'a>,
    input: &mut Input<'a>,
    out: &mut Output<'a>,
    host: Option<&dyn Host<'a>>,
) {
    let span = input.line_span(whole);
    let value = out.page().substitute(input.content(expression)).ok();
    // A value that is only another substitution is followed as a phrase, which notices a circle.
    let is_blocks = |value: &String| {
        value.contains('\n') || !value.starts_with(|c: char| c.is_alphabetic() || c == '{')
    };
    let source =
        value.filter(is_blocks).filter(|_| out.may_nest()).zip(host).and_then(|(value, host)| {
            let mut text = Generated::new();
            text.push(&value);
            let (id, text) = host.text(Wanted::Generated(Arc::new(text), span)).ok()?;
            Some(Source { text, id, ..*input.source() })
        });
    match source {
        Some(source) => {
            frame.take_attrs(out);
            let block = out.enter(source, 0, input);
            out.body(block, frame.context(), input);
        }
        // This also reports what is wrong.
        None => {
            let attributes = frame.take_classes(out);
            out.tape.start_any(Tag::Paragraph, attributes, span);
            out.inline_part(Block::of(whole), span, input);
            out.tape.end(TagEnd::Paragraph, span);
            out.flush_messages();
        }
    }
}
