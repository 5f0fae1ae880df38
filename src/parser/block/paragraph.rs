//! Text without a marker: a paragraph, unless its second line makes it a title or a term.

use std::ops::Range;

use super::section::{is_adornment, may_be_adornment};
use super::{Body, Context};
use crate::event::{Span, TagEnd};
use crate::parser::input::Block;
use crate::parser::machine::Machine;
use crate::parser::syntax::is_escaped;
use crate::text::class::is_space;

impl Machine<'_> {
    /// Parses the text at the cursor if it is a paragraph that says nothing about the next block.
    ///
    /// Most blocks are, so this spares them the rest of `text_block` and of the search for markers.
    pub(super) fn plain_paragraph(&mut self, cursor: &mut Block) -> bool {
        let (bytes, mut block) = (self.input.source().text.as_bytes(), *cursor);
        self.passage.begin(self.input.source());
        self.passage.push(block.line, u32::MAX);
        self.input.advance(&mut block);
        if block.is_flush() && may_be_adornment(self.input.bytes(block.line)) {
            return false;
        }
        while block.is_flush() {
            self.passage.push(block.line, u32::MAX);
            self.input.advance(&mut block);
        }
        if block.is_indented() || bytes[..block.passed as usize].ends_with(b"::") {
            return false;
        }
        let span = self.input.span(cursor.line.start, block.passed);
        *cursor = block;
        self.paragraph(self.passage.range(), span);
        true
    }

    #[inline(always)]
    fn paragraph(&mut self, range: Range<usize>, span: Span) {
        self.tape.start(TagEnd::Paragraph, span);
        self.inline(range);
        self.tape.end(TagEnd::Paragraph, span);
        self.flush_messages();
    }

    pub(super) fn text_block(&mut self, body: &mut Body) {
        let (first, mut block) = (body.block.line, body.block);
        self.input.advance(&mut block);
        if block.is_indented() {
            return self.definition_item(body);
        }
        if is_adornment(self.input.bytes(block.line)) && self.underlined_title(body, block) {
            return;
        }
        if body.context == Context::Glossary && self.is_term(body) {
            return self.definition_item(body);
        }
        self.passage.begin(self.input.source());
        self.passage.push(first, block.margin);
        while block.is_flush() {
            self.passage.push(block.line, block.margin);
            self.input.advance(&mut block);
        }
        body.block = block;

        let mut range = self.passage.range();
        let mut introduces_literal = false;
        let text = self.passage.text().get(range.clone()).unwrap_or_default();
        if let Some(length) = without_literal_marker(text) {
            (range.end, introduces_literal) = (range.start + length, true);
        }
        if !range.is_empty() {
            self.paragraph(range, self.input.span(first.start, block.passed));
        }
        if block.is_indented() {
            self.tape.report(self.unexpected_indent(&block));
        }
        if introduces_literal {
            self.literal_block(body);
        }
    }
}

/// If a paragraph ends with `::`, returns the length of what stays: one colon does, after a word.
fn without_literal_marker(text: &str) -> Option<usize> {
    let before = text.strip_suffix("::").filter(|before| !is_escaped(before, before.len()))?;
    let stands_alone = before.is_empty() || before.ends_with(|c: char| c.is_ascii() && is_space(c));
    Some(if stands_alone { before.trim_end_matches(is_space).len() } else { before.len() + 1 })
}
