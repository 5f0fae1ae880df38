//! Text without a marker: a paragraph, unless its second line makes it a title or a term.

use super::section::is_adornment;
use super::{Body, Context};
use crate::event::TagEnd;

use crate::parser::machine::Machine;
use crate::parser::syntax::is_escaped;
use crate::text::class::is_space;

impl Machine<'_> {
    #[inline]
    pub(super) fn text_block(&mut self, body: &mut Body) {
        let (first, mut block) = (body.block.line, body.block);
        self.input.advance(&mut block);
        if block.is_indented() {
            return self.definition_item(body);
        }
        if is_adornment(self.input.content(block.line)) && self.underlined_title(body, block) {
            return;
        }
        if body.context == Context::Glossary && self.is_term(body) {
            return self.definition_item(body);
        }
        self.passage.clear();
        self.passage.push(first, block.margin, &self.input);
        while block.is_flush() {
            self.passage.push(block.line, block.margin, &self.input);
            self.input.advance(&mut block);
        }
        body.block = block;

        let mut range = self.passage.range();
        let mut introduces_literal = false;
        if self.input.text.as_bytes().get(block.passed as usize - 1) == Some(&b':') {
            let text = self.passage.text(&self.input).get(range.clone()).unwrap_or_default();
            if let Some(length) = without_literal_marker(text) {
                (range.end, introduces_literal) = (range.start + length, true);
            }
        }
        if !range.is_empty() {
            let span = self.input.span(first.start, block.passed);
            self.tape.start(TagEnd::Paragraph, span);
            self.inline(range);
            self.tape.end(TagEnd::Paragraph, span);
            self.flush_messages();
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
