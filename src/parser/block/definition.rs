//! The items of definition lists.

use std::ops::Range;

use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, TagEnd};
use crate::parser::body::Context;
use crate::parser::input::{Block, Input, Line, Nesting};
use crate::parser::output::Output;
use crate::parser::syntax::{is_blank, spaces_or_end};
use crate::parser::tape::{Kind, Tape, Token};

/// Whether a line of a glossary is a comment or other explicit markup. Any other is a term.
pub(in crate::parser) fn is_explicit(line: &str) -> bool {
    line.starts_with(".. ")
}

pub(in crate::parser) struct Definition {
    /// The terms before the last, which only a glossary has.
    synonyms: Block,
    term: Line,
    body: Block,
    span: Span,
}

impl Definition {
    pub fn read(cursor: &mut Block, input: &mut Input<'_>) -> Self {
        let (first, mut last) = (*cursor, *cursor);
        input.advance(cursor);
        // Only in a glossary can more terms or blank lines follow, or no definition at all.
        while cursor.is_flush() && !is_explicit(input.content(cursor.line)) {
            last = *cursor;
            input.advance(cursor);
        }
        if cursor.line.is_blank() {
            let mut below = *cursor;
            input.skip_blank(&mut below);
            *cursor = if below.is_indented() { below } else { *cursor };
        }
        let body = input.nested(cursor, Nesting::Indented);
        let span = input.span(first.line.start, cursor.passed);
        Definition { synonyms: first.until(&last), term: last.line, body, span }
    }

    pub fn add<'a>(self, input: &Input<'a>, out: &mut Output<'a>) {
        let Definition { synonyms, term, body, span } = self;
        out.open(TagEnd::DefinitionListItem, span);
        for synonym in input.lines(synonyms) {
            out.line_element(TagEnd::Term, input.line_span(synonym), synonym, input);
        }
        let (first, text) = (out.tape.tokens.len(), input.content(term));
        out.line_element(TagEnd::Term, input.line_span(term), term, input);
        if classifier_delimiters(text).next().is_some() {
            split_classifiers(&mut out.tape, first, term, text);
        }
        out.open(TagEnd::Definition, input.span(body.line.start.min(span.end), span.end));
        out.flush_messages();
        if text.ends_with("::") {
            let message = "this line is read as a term, since indented text follows it directly";
            out.tape.report(
                Diagnostic::new(Code::PossibleLiteralBlock, input.line_span(term), message)
                    .with_hint("put a blank line after it to begin a literal block"),
            );
        }
        out.body(body, Context::Nested, input);
    }
}

/// Splits the term that begins at token `first` wherever ` : ` stands outside inline markup.
fn split_classifiers(tape: &mut Tape<'_>, first: usize, term: Line, text: &str) {
    let mut delimiters = classifier_delimiters(text)
        .map(|found| term.start + found.start as u32..term.start + found.end as u32)
        .peekable();
    let tokens = tape.tokens.split_off(first);
    let [start, content @ .., _] = tokens.as_slice() else { return };
    let (mut element, mut span, mut opened, mut depth) = (TagEnd::Term, start.span(), first, 0);
    tape.tokens.push(*start);
    for &token in content {
        depth += i32::from(token.is_start()) - i32::from(token.kind == Kind::End);
        let place = token.span();
        if depth > 0 || !matches!(token.kind, Kind::Text | Kind::Spaces) {
            while delimiters.next_if(|delimiter| delimiter.start < place.end).is_some() {}
            tape.tokens.push(token);
            continue;
        }
        let keep = |tokens: &mut Vec<Token>, from: u32, to: u32| {
            let (start, end) = (place.start.max(from), place.end.min(to));
            if start < end {
                tokens.push_mut(token).set_span(Span { start, end, ..place });
            }
        };
        while let Some(delimiter) = delimiters.next_if(|delimiter| delimiter.start < place.end) {
            keep(&mut tape.tokens, span.start, delimiter.start);
            let closed = Span { end: delimiter.start, ..span };
            tape.tokens[opened].set_span(closed);
            tape.end(element, closed);
            (element, opened) = (TagEnd::Classifier, tape.tokens.len());
            span.start = delimiter.end;
            tape.start(element, span);
        }
        keep(&mut tape.tokens, span.start, span.end);
    }
    tape.end(element, span);
}

/// Each colon with white space on both sides, and that white space.
fn classifier_delimiters(term: &str) -> impl Iterator<Item = Range<usize>> {
    let (bytes, mut floor) = (term.as_bytes(), 0);
    memchr::memchr_iter(b':', bytes).filter_map(move |colon| {
        let before = bytes[floor..colon].iter().rev().take_while(|&&byte| is_blank(byte)).count();
        floor = spaces_or_end(term, colon + 1).filter(|&end| before > 0 && end > colon + 1)?;
        Some(colon - before..floor)
    })
}
