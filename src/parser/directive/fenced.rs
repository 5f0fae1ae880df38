//! A directive in Markdown, and the division of its fence into arguments, options and content.
//!
//! The arguments are what follows the name on its line. The options are the lines after that which
//! begin with a colon, or lie between two lines of hyphens. Unlike in reStructuredText, a wrong
//! option is left out, and the directive still runs.

use std::ops::Range;

use hashbrown::HashSet;

use super::head::{Head, Part, Shape, fault, read_arguments, unknown_option};
use crate::cmark::myst::options::{scan_key, value};
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{Span, Spanned};
use crate::parser::body::Context;
use crate::parser::input::{Block, Input, Line};
use crate::parser::messages::Outcome;
use crate::parser::output::Output;
use crate::parser::passage::typed;
use crate::parser::syntax::lower_case;

/// The options that `include` has only in Markdown.
const INCLUDE_OPTIONS: [&str; 3] = ["heading-offset", "relative-docs", "relative-images"];

type Options<'a> = Vec<(Spanned<'a>, Part<'a>)>;

/// One use of a directive.
pub(in crate::parser) struct Fenced<'a> {
    pub(super) name: Spanned<'a>,
    pub(super) span: Span,
    /// All of it, and what follows its name.
    pub(super) lines: Block,
    pub(super) content: Block,
    pub(super) context: Context,
    /// The options that are written elsewhere. Those that the directive lacks are dropped.
    pub(super) options: Options<'a>,
    /// Whether other markup stands for it, whose content begins with no options.
    pub(super) is_implied: bool,
}

impl<'a> Fenced<'a> {
    pub fn written(
        name: Spanned<'a>,
        span: Span,
        opening: Line,
        argument: Line,
        content: Block,
        context: Context,
    ) -> Self {
        let (lines, content) = (content.preceded_by(opening), content.preceded_by(argument));
        Fenced { name, span, lines, content, context, options: Vec::new(), is_implied: false }
    }

    pub fn implied(
        name: Spanned<'a>,
        span: Span,
        argument: Line,
        content: Block,
        context: Context,
    ) -> Self {
        Fenced {
            is_implied: true,
            ..Self::written(name, span, argument, argument, content, context)
        }
    }

    /// Adds an option that isn't written.
    pub fn imply_option(&mut self, name: &str, value: &str) {
        self.add_option(
            name.into(),
            Spanned { text: value.to_owned().into(), span: self.name.span },
        );
    }

    pub fn add_option(&mut self, name: String, value: Spanned<'a>) {
        let Span { start, end, .. } = value.span;
        let lines = Block::of(Line { start, end, ..Line::default() });
        self.span.start = self.span.start.min(start);
        // Several classes are one option.
        if let Some((_, own)) =
            self.options.last_mut().filter(|it| name == "class" && it.0.text == name)
        {
            let mut classes = String::from(std::mem::take(&mut own.value.text));
            classes.extend([" ", &value.text]);
            return own.value.text = classes.into();
        }
        self.options.push((Spanned { text: name.into(), span: value.span }, Part { value, lines }));
    }
}

/// Divides `lines`, which follow the name of `directive`. `given` are options from elsewhere.
pub(super) fn read_head<'a>(
    (directive, lines): (&Spanned<'a>, Block),
    (given, is_implied): (&Options<'a>, bool),
    shape: &Shape<'_>,
    input: &mut Input<'a>,
    out: &mut Output<'a>,
) -> Outcome<Head<'a>> {
    let (first, mut content) = (Block::of(lines.line), input.after(lines));
    let mut arguments = Vec::new();
    if shape.most_arguments() > 0 {
        out.passage.read(first, input);
        arguments = read_arguments(&out.passage, first, directive, shape).map_err(|fault| {
            fault.with_hint("the arguments are what follows the name on its line")
        })?;
    }
    let allows = |name: &str| {
        shape.options.allows(name) || directive.text == "include" && INCLUDE_OPTIONS.contains(&name)
    };
    let mut options = Vec::from_iter(given.iter().filter(|(name, _)| allows(&name.text)).cloned());
    if !is_implied && !shape.options.is_empty() {
        let lines = take_option_lines(&mut content, input);
        for option in lines.chunk_by(|_, next| next.indent > 0 || next.is_blank()) {
            let fault = match read_option(option, input) {
                Ok(Some((name, _))) if !allows(&name.text) => {
                    unknown_option(directive, &name, shape.options)
                }
                Ok(option) => {
                    options.extend(option);
                    continue;
                }
                Err(fault) => *fault,
            };
            let text = typed(input.list_all(option.iter().copied()), input);
            out.tape.report(left_out(fault).with_text(text));
        }
    }
    // Of two options with one name, the later counts.
    let mut seen = HashSet::new();
    options.reverse();
    options.retain(|(name, _)| seen.insert(name.text.clone()));
    options.reverse();
    if shape.most_arguments() == 0 && !first.line.is_blank() {
        content = content.preceded_by(first.line);
    }
    input.skip_blank(&mut content);
    if !shape.content && !content.is_done() {
        let excess =
            fault(directive, Code::InvalidContent, input.block_span(content), "takes no content");
        out.tape.report(excess.with_level(Level::Warning).with_text(typed(content, input)));
        content = content.until(&content);
    }
    Ok(Head { arguments, options, content })
}

/// `fault`, for an option that the directive does without.
pub(super) fn left_out(fault: Diagnostic) -> Diagnostic {
    fault.with_level(Level::Warning).in_category("myst.directive_option")
}

/// Moves past the options. Returns their lines, in which a key has no indent and no colon before it.
fn take_option_lines(cursor: &mut Block, input: &Input<'_>) -> Vec<Line> {
    let is_rule = |line| {
        let text = input.content(line);
        text.len() >= 3 && text.bytes().all(|byte| byte == b'-')
    };
    let mut lines = Vec::new();
    if cursor.is_flush() && is_rule(cursor.line) {
        input.advance(cursor);
        let margin = cursor.line.indent.max(cursor.margin);
        while !(cursor.is_done() || cursor.is_flush() && is_rule(cursor.line)) {
            lines.push(Line { indent: cursor.line.indent.saturating_sub(margin), ..cursor.line });
            input.advance(cursor);
        }
        input.advance(cursor);
        return lines;
    }
    while let Some(marked) = input.content(cursor.line).strip_prefix(':')
        && !marked.starts_with("::")
    {
        let indent = (marked.len() - marked.trim_start().len()) as u32;
        lines.push(Line { start: cursor.line.start + 1 + indent, indent, ..cursor.line });
        input.advance(cursor);
    }
    lines
}

/// Returns `None` for a comment.
fn read_option<'a>(
    lines: &[Line],
    input: &mut Input<'a>,
) -> Outcome<Option<(Spanned<'a>, Part<'a>)>> {
    let lines = &lines[lines.iter().take_while(|line| line.is_blank()).count()..];
    let Some(&first) = lines.first().filter(|&&line| !input.content(line).starts_with('#')) else {
        return Ok(None);
    };
    let Some((length, offset)) = scan_key(input.content(first)) else {
        let message = "this line stands among the options, but isn't one";
        return Err(Diagnostic::new(Code::InvalidOption, input.line_span(first), message)
            .with_hint("write `:name: value`, or put a blank line before the content")
            .into());
    };
    let span = input.span(first.start, first.start + length as u32);
    let name = Spanned { text: lower_case(input.slice(span.start, span.end)).into(), span };

    let further = lines[1..].iter().filter(|line| !line.is_blank());
    let margin = further.map(|line| line.indent).min().unwrap_or(0);
    let mut lines = Vec::from_iter(
        lines.iter().map(|&line| Line { indent: line.indent.saturating_sub(margin), ..line }),
    );
    (lines[0].start, lines[0].indent) = (first.start + offset as u32, 0);
    lines.truncate(lines.iter().rposition(|line| !line.is_blank()).map_or(1, |last| last + 1));
    let indented = |line: &Line| " ".repeat(line.indent as usize) + input.content(*line);
    let (text, range) = value(&Vec::from_iter(lines.iter().map(indented)).join("\n"));
    let lines = narrowed(&lines, range);
    let ends = lines.first().zip(lines.last());
    let span =
        ends.map_or(input.span(first.end, first.end), |(it, last)| input.span(it.start, last.end));
    let written = input.slice(span.start, span.end);
    let text = if written == text { written.into() } else { text.into() };
    Ok(Some((name, Part { value: Spanned { text, span }, lines: input.list_all(lines) })))
}

/// What `range` covers of `lines`, if they are joined with their indents.
fn narrowed(lines: &[Line], range: Range<usize>) -> Vec<Line> {
    let mut at = 0;
    let parts = lines.iter().filter_map(|&line| {
        let start = at + line.indent as usize;
        let end = start + line.end.saturating_sub(line.start) as usize;
        at = end + 1;
        let place = |offset: usize| line.start + (offset.clamp(start, end) - start) as u32;
        (range.start <= end && start <= range.end).then(|| Line {
            start: place(range.start),
            end: place(range.end),
            ..line
        })
    });
    parts.collect()
}
