//! Literal blocks and doctest blocks.

use super::spacing::unexpected_indent;
use super::spelling::spell;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, LiteralMarker, Span, Spelling, Tag, TagEnd};
use crate::options::CodeDefaults;
use crate::parser::input::{Block, Input, Nesting};
use crate::parser::messages::Outcome;
use crate::parser::output::Output;
use crate::parser::tape::{Kind, Tape};
use crate::parser::verbatim::{LineNumbers, Verbatim};
use crate::text::doctest;

pub(in crate::parser) struct Literal {
    lines: Block,
    span: Span,
    /// The `::` before it.
    marker: Span,
    /// Whether its lines begin with the same punctuation, and aren't indented.
    pub is_quoted: bool,
    /// What is wrong with the line after it.
    fault: Option<Box<Diagnostic>>,
}

impl Literal {
    /// Reads what follows the paragraph before the cursor, which ends with `::`.
    pub fn read(cursor: &mut Block, input: &mut Input<'_>) -> Outcome<Self> {
        let marker = input.span(cursor.passed.saturating_sub(2), cursor.passed);
        input.skip_blank(cursor);
        let is_quoted = !cursor.is_indented();
        let (lines, fault) = match is_quoted {
            true => read_quoted(cursor, marker, input)?,
            false => (input.nested(cursor, Nesting::Indented), None),
        };
        let span = input.span(input.margin_offset(&lines), cursor.passed);
        Ok(Literal { lines, span, marker, is_quoted, fault })
    }

    pub fn add<'a>(self, code: &CodeDefaults<'a>, input: &Input<'a>, out: &mut Output<'a>) {
        let Literal { lines, span, marker, is_quoted: quoted, fault } = self;
        let marker = out.options().as_written.then(|| place_of(marker, &out.tape));
        let spelling = || Some(Spelling::Literal { marker: marker?, quoted });
        if let Some(fault) = fault {
            out.report_later(*fault);
        }
        let language = code.language.as_ref().filter(|language| {
            let outcome = out.allowance().repeat(language.len(), input.source(), span);
            outcome.map_err(|refusal| out.tape.report(*refusal)).is_ok()
        });
        let trims =
            needs_trimming(code, code.language.as_deref().unwrap_or("default"), span, input);
        if language.is_none() {
            out.open(TagEnd::LiteralBlock, span);
            spell(out, spelling);
            return out.verbatim(Verbatim { trims, ..lines.into() }, input);
        }
        let numbers = code.line_number_threshold.and_then(|threshold| {
            let count = input.lines(lines).count();
            (count >= threshold).then(|| LineNumbers::new(1, count as i64))
        });
        out.open_with(Tag::CodeBlock { language: language.cloned() }, Attributes::new(), span);
        out.verbatim(Verbatim { block: lines, numbers, trims }, input);
    }
}

/// Tells from the tokens of the paragraph, if there are any, where its `marker` stands.
#[cold]
fn place_of(marker: Span, tape: &Tape<'_>) -> LiteralMarker {
    let mut tokens = tape.tokens.iter().rev().filter(|token| token.kind != Kind::Diagnostic);
    match tokens.next() {
        Some(end) if end.element == TagEnd::Paragraph && end.span().end == marker.end => {
            let keeps_colon = tokens.next().is_some_and(|last| last.span().end > marker.start);
            if keeps_colon { LiteralMarker::Attached } else { LiteralMarker::Spaced }
        }
        _ => LiteralMarker::Alone,
    }
}

fn needs_trimming(code: &CodeDefaults<'_>, language: &str, span: Span, input: &Input<'_>) -> bool {
    code.trims_sessions && {
        let text = input.slice(span.range().start as u32, span.range().end as u32);
        doctest::is_session(language, text) && doctest::has_markers(text)
    }
}

fn read_quoted(
    cursor: &mut Block,
    marker: Span,
    input: &Input<'_>,
) -> Outcome<(Block, Option<Box<Diagnostic>>)> {
    let quote = |line| input.bytes(line).first().copied().filter(u8::is_ascii_punctuation);
    let first = *cursor;
    if quote(first.line).is_none() {
        let message = "no literal block follows this `::`";
        let missing = Diagnostic::new(Code::MissingLiteralBlock, marker, message);
        return Err(missing.with_hint("indent the block, or write one colon").into());
    }
    while cursor.is_flush() && quote(cursor.line) == quote(first.line) {
        input.advance(cursor);
    }
    let fault = (!cursor.line.is_blank()).then(|| {
        if cursor.is_indented() {
            return unexpected_indent(cursor, input);
        }
        let message = "this line doesn't begin with the quoting character of the block above it";
        Diagnostic::new(Code::InconsistentQuoting, input.line_span(cursor.line), message)
            .with_hint("put a blank line before it, or indent the whole literal block")
    });
    Ok((first.until(cursor), fault.map(Box::new)))
}

pub(in crate::parser) struct Doctest {
    lines: Block,
    span: Span,
}

impl Doctest {
    pub fn read(cursor: &mut Block, input: &Input<'_>) -> Self {
        let first = *cursor;
        input.skip_text(cursor);
        Doctest { lines: first.until(cursor), span: input.span(first.line.start, cursor.passed) }
    }

    pub fn add<'a>(self, code: &CodeDefaults<'a>, input: &Input<'a>, out: &mut Output<'a>) {
        let trims = needs_trimming(code, "pycon", self.span, input);
        out.open(TagEnd::DoctestBlock, self.span);
        out.verbatim(Verbatim { trims, ..self.lines.into() }, input);
    }
}
