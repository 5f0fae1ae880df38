//! Bullet, enumerated and definition lists.

use std::ops::Range;

use super::enumerator::{Counter, Enumerator};
use super::{Body, Context, Run};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, Tag, TagEnd};
use crate::parser::draft;
use crate::parser::input::{Block, Input, Line, Nesting};
use crate::parser::machine::Machine;
use crate::parser::syntax::{is_blank, spaces_or_end};
use crate::parser::tape::{Kind, Token};

/// Returns a line's bullet, and the offset of the text after it.
///
/// A bullet needs a space or the line's end after it, so `-5` and `*word*` start paragraphs.
#[inline]
pub(in crate::parser) fn scan_bullet(line: &str) -> Option<(char, usize)> {
    let bullet = line.chars().next().filter(|c| matches!(c, '-' | '+' | '*' | '•' | '‣' | '⁃'))?;
    Some((bullet, spaces_or_end(line, bullet.len_utf8())?))
}

impl Input<'_> {
    /// Cuts off the body of the list item at the cursor, whose text begins `rest` bytes in.
    #[inline(always)]
    pub(in crate::parser) fn item_body(&mut self, block: &mut Block, rest: usize) -> Block {
        let start = block.line.start + rest as u32;
        let has_text = start < block.line.end;
        self.nested(
            block,
            if has_text { Nesting::AlignedWith(start) } else { Nesting::After(start) },
        )
    }
}

impl Machine<'_> {
    pub(super) fn list_item(&mut self, body: &mut Body, rest: usize) {
        let start = body.block.line.start;
        let item = self.input.item_body(&mut body.block, rest);
        let span = self.input.span(start, body.block.passed);
        self.tape.start(TagEnd::ListItem, span);
        self.close_after(item, TagEnd::ListItem, span);
    }

    pub(super) fn enumerated_list(&mut self, body: &mut Body, enumerator: Enumerator) -> bool {
        let counter = Counter::start(enumerator, self.input.content(body.block.line));
        let Some(counter) = counter.filter(|&counter| self.is_item(body.block, counter)) else {
            return false;
        };
        if draft::needs_second_item(&self.options) {
            let mut after = body.block;
            self.input.item_body(&mut after, enumerator.rest);
            if !(after.is_flush() && counter.is_followed_by(self.input.content(after.line))) {
                return false;
            }
        }
        let Counter { sequence, format, value: start, .. } = counter;
        let tag = Tag::EnumeratedList { sequence, format, start, simple: false };
        self.start_list(body, Run::Enumerated(counter), tag);
        self.list_item(body, enumerator.rest);
        true
    }

    pub(super) fn enumerated_item(
        &mut self,
        body: &mut Body,
        last: Counter,
        enumerator: Enumerator,
    ) -> bool {
        let counter = last.next(enumerator, self.input.content(body.block.line));
        let Some(counter) = counter.filter(|&counter| self.is_item(body.block, counter)) else {
            return false;
        };
        body.run = Run::Enumerated(counter);
        self.list_item(body, enumerator.rest);
        true
    }

    /// A paragraph may begin with "A. Einstein", so the second line must fit a list too.
    fn is_item(&self, block: Block, counter: Counter) -> bool {
        let next = self.input.after(block);
        !next.is_flush() || counter.is_followed_by(self.input.content(next.line))
    }

    pub(super) fn check_list_start(&mut self, counter: Counter, list: Span) {
        if !counter.starts_at_one {
            let span = Span { end: list.start + 1, ..list };
            let message = "this list doesn't start at its first enumerator";
            self.tape.report(Diagnostic::new(Code::ListStart, span, message));
        }
    }

    pub(super) fn definition_item(&mut self, body: &mut Body) {
        if body.run != Run::Definitions {
            self.start_list(body, Run::Definitions, Tag::DefinitionList { simple: false });
        }
        let (mut synonyms, mut term) = (body.block, body.block.line);
        self.input.advance(&mut body.block);
        while body.block.is_flush() {
            term = body.block.line;
            self.input.advance(&mut body.block);
        }
        let definition = self.input.nested(&mut body.block, Nesting::Indented);
        let end = body.block.passed;
        self.open(TagEnd::DefinitionListItem, self.input.span(synonyms.line.start, end));
        while synonyms.line.start < term.start {
            self.line_element(TagEnd::Term, synonyms.line, self.input.line_span(synonyms.line));
            self.input.advance(&mut synonyms);
        }

        let (first, text) = (self.tape.tokens.len(), self.input.content(term));
        self.line_element(TagEnd::Term, term, self.input.line_span(term));
        if classifier_delimiters(text).next().is_some() {
            self.split_classifiers(first, term);
        }
        self.open(TagEnd::Definition, self.input.span(definition.line.start, end));
        self.flush_messages();
        if text.ends_with("::") {
            let message = "this line is read as a term, since indented text follows it directly";
            self.tape.report(
                Diagnostic::new(Code::PossibleLiteralBlock, self.input.line_span(term), message)
                    .with_hint("put a blank line after it to begin a literal block"),
            );
        }
        self.push_body(definition, Context::Nested);
    }

    /// Whether a definition follows the line, or in a glossary the lines that begin with it.
    pub(super) fn is_term(&mut self, body: &Body) -> bool {
        let mut next = self.input.after(body.block);
        while body.context == Context::Glossary && next.is_flush() {
            self.input.advance(&mut next);
        }
        next.is_indented()
    }

    /// Splits the term that begins at token `first` wherever ` : ` stands outside inline markup.
    fn split_classifiers(&mut self, first: usize, term: Line) {
        let text = self.input.content(term);
        let mut delimiters = classifier_delimiters(text)
            .map(|found| term.start + found.start as u32..term.start + found.end as u32)
            .peekable();
        let tokens = self.tape.tokens.split_off(first);
        let [start, content @ .., _] = tokens.as_slice() else { return };
        let (mut element, mut span, mut opened, mut depth) = (TagEnd::Term, start.span(), first, 0);
        self.tape.tokens.push(*start);
        for &token in content {
            depth += i32::from(token.is_start()) - i32::from(token.kind == Kind::End);
            let place = token.span();
            if depth > 0 || !matches!(token.kind, Kind::Text | Kind::Spaces) {
                while delimiters.next_if(|delimiter| delimiter.start < place.end).is_some() {}
                self.tape.tokens.push(token);
                continue;
            }
            let keep = |tokens: &mut Vec<Token>, from: u32, to: u32| {
                let (start, end) = (place.start.max(from), place.end.min(to));
                if start < end {
                    tokens.push_mut(token).set_span(Span { start, end, ..place });
                }
            };
            while let Some(delimiter) = delimiters.next_if(|delimiter| delimiter.start < place.end)
            {
                keep(&mut self.tape.tokens, span.start, delimiter.start);
                let closed = Span { end: delimiter.start, ..span };
                self.tape.tokens[opened].set_span(closed);
                self.tape.end(element, closed);
                (element, opened) = (TagEnd::Classifier, self.tape.tokens.len());
                span.start = delimiter.end;
                self.tape.start(element, span);
            }
            keep(&mut self.tape.tokens, span.start, span.end);
        }
        self.tape.end(element, span);
    }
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
