//! A directive that a template turns into reStructuredText.
//!
//! A part of the directive that the template puts in unchanged keeps its place, so that a mistake in
//! it is reported there, and its lines are indented to fit.

use minijinja::Value;

use super::jinja::Template;
use crate::options::State;
use crate::sphinx::parts::{Outcome, argument, part_of};
use crate::{
    BodyKind, Code, Diagnostic, Directive, DirectiveSpec, Expansion, Extensions, Generated, Spanned,
};

pub const VARIABLES: &[&str] = &["argument", "arguments", "options", "content", "name"];

/// How many templates may lie around one.
const DEEPEST: usize = 20;
/// Each line of a value repeats its margin, which costs the template no step.
const WIDEST_MARGIN: usize = 40;

/// The directive by which content that is written in Markdown is read as that.
const MARKDOWN: &str = "eval-markdown";

#[derive(Default)]
struct Nesting {
    depth: usize,
    /// A limit was passed inside the outermost open template. Each further use there would only say
    /// so again, and they may be very many.
    is_cut_off: bool,
}

/// Gives `spec` its handler.
pub fn with_template(
    spec: DirectiveSpec,
    template: Template,
    extensions: &mut Extensions,
) -> DirectiveSpec {
    extensions.add_directive(MARKDOWN, DirectiveSpec::new(BodyKind::Literal).handler(markdown));
    spec.shows_content().handler(move |directive, out| {
        let Nesting { depth, is_cut_off } = *out.state();
        if is_cut_off {
            return Ok(());
        }
        let outcome = expand(&template, directive, out);
        let is_refused = outcome.as_ref().is_err_and(|it| it.code == Code::LimitExceeded);
        out.state::<Nesting>().is_cut_off = is_refused && depth > 0;
        outcome
    })
}

fn expand<'a>(template: &Template, directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let span = directive.name.span;
    if out.state::<Nesting>().depth >= DEEPEST {
        let message = format!("templates are nested here more deeply than the limit of {DEEPEST}");
        let diagnostic = Diagnostic::new(Code::LimitExceeded, span, message);
        return Err(diagnostic.with_hint("a template mustn't use its own directive").into());
    }
    let (content, lines) = (out.content().unwrap_or_default(), out.lines());
    let is_markdown = out.is_markdown && directive.body == BodyKind::Markup;
    let mut text = Generated::new();
    template.fill(values(directive, &content), span, out, &mut |piece| {
        let options = directive.options.iter().map(|option| &option.value);
        if content.text == piece && !piece.is_empty() {
            add_content(&lines, is_markdown, &mut text);
        } else if let Some(part) =
            directive.arguments.iter().chain(options).find(|it| it.text == piece)
        {
            let lines = part.text.split('\n').map(|line| part_of(part, line));
            add_lines(lines, &margin(text.as_str()), &mut text);
        } else {
            text.push(piece);
        }
    })?;
    out.parse(text).state::<Nesting>().depth += 1;
    out.finish = Some(|state: &mut State| {
        let nesting = state.get_mut::<Nesting>();
        nesting.depth -= 1;
        nesting.is_cut_off &= nesting.depth > 0;
    });
    Ok(())
}

fn values(directive: &Directive<'_>, content: &Spanned<'_>) -> Value {
    let options = directive.options.iter().map(|it| (&*it.name.text, &*it.value.text));
    Value::from_pairs([
        ("argument", Value::from(&*argument(directive).text)),
        ("arguments", directive.arguments.iter().map(|it| &*it.text).collect()),
        ("options", Value::from_pairs(options)),
        ("content", Value::from(&*content.text)),
        ("name", Value::from(&*directive.name.text)),
    ])
}

fn add_content(lines: &[Spanned<'_>], is_markdown: bool, text: &mut Generated) {
    let margin = margin(text.as_str());
    if !is_markdown {
        return add_lines(lines.iter().cloned(), &margin, text);
    }
    let inner = format!("{margin}   ");
    text.push(&format!("\n\n{margin}.. {MARKDOWN}::\n\n{inner}"));
    add_lines(lines.iter().cloned(), &inner, text);
    text.push("\n\n").push(&margin);
}

fn add_lines<'a>(lines: impl Iterator<Item = Spanned<'a>>, margin: &str, text: &mut Generated) {
    for (index, line) in lines.enumerate() {
        if index > 0 {
            text.push("\n").push(margin);
        }
        text.push_written(&line);
    }
}

/// The indent of the lines that continue the last one of `text`.
fn margin(text: &str) -> String {
    let line = text.rsplit('\n').next().unwrap_or_default();
    let rest = line.trim_start_matches(' ');
    let is_field =
        rest.starts_with(':') && rest.split_once(": ").is_some_and(|it| !it.0.contains('`'));
    let markers = [".. ", "#. ", "- ", "* ", "+ "];
    let marker = markers.iter().find(|it| rest.starts_with(**it)).map(|it| it.len());
    let width = line.len() - rest.len() + marker.unwrap_or(if is_field { 3 } else { 0 });
    " ".repeat(width.min(WIDEST_MARGIN))
}

fn markdown<'a>(_: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let mut text = Generated::new();
    text.is_markdown = true;
    add_lines(out.lines().into_iter(), "", &mut text);
    out.parse(text);
    Ok(())
}
