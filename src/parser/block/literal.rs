//! Literal blocks and doctest blocks, and the streaming of any verbatim text.

use super::{Body, Run};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, Span, Tag, TagEnd};
use crate::parser::input::{Block, Line, Nesting};
use crate::parser::machine::{Frame, Machine};
use crate::parser::passage::emit_indent;
use crate::parser::tape::Kind;

/// Verbatim text is passed on this many lines at a time, so that a long block takes no memory.
const LINES_PER_STEP: usize = 128;

#[derive(Clone, Copy)]
pub(in crate::parser) struct Verbatim {
    pub block: Block,
    pub numbers: Option<LineNumbers>,
}

#[derive(Clone, Copy)]
pub(in crate::parser) struct LineNumbers {
    pub next: i64,
    pub width: u8,
}

impl Machine<'_> {
    /// Parses what follows a `::`.
    pub(super) fn literal_block(&mut self, body: &mut Body) {
        let marker = self.input.span(body.block.passed.saturating_sub(2), body.block.passed);
        self.input.skip_blank(&mut body.block);
        if body.block.is_indented() {
            let block = self.input.nested(&mut body.block, Nesting::Indented);
            body.run = Run::Literal;
            return self.literal_element(block, body.block.passed);
        }
        let quote = |line| self.input.content(line).bytes().next().filter(u8::is_ascii_punctuation);
        let first = body.block;
        if quote(first.line).is_none() {
            self.tape.report(
                Diagnostic::new(
                    Code::MissingLiteralBlock,
                    marker,
                    "no literal block follows this `::`",
                )
                .with_hint("indent the block, or write one colon"),
            );
            return;
        }
        while body.block.is_flush() && quote(body.block.line) == quote(first.line) {
            self.input.advance(&mut body.block);
        }
        if body.block.is_indented() {
            self.push(Frame::Report(vec![self.unexpected_indent(&body.block)]));
        } else if body.block.is_flush() {
            let message =
                "this line doesn't begin with the quoting character of the block above it";
            let span = self.input.line_span(body.block.line);
            let diagnostic = Diagnostic::new(Code::InconsistentQuoting, span, message)
                .with_hint("put a blank line before it, or indent the whole literal block");
            self.push(Frame::Report(vec![diagnostic]));
        }
        self.literal_element(first.until(&body.block), body.block.passed);
    }

    pub(super) fn doctest_block(&mut self, body: &mut Body) {
        let first = body.block;
        self.input.skip_text(&mut body.block);
        self.verbatim_element(TagEnd::DoctestBlock, first.until(&body.block), body.block.passed);
    }

    fn literal_element(&mut self, block: Block, end: u32) {
        let span = self.input.span(self.input.margin_offset(&block), end);
        let Some(language) = &self.code.language else {
            return self.verbatim_element(TagEnd::LiteralBlock, block, end);
        };
        if let Err(diagnostic) = self.allowance.repeat(language.len(), self.input.source(), span) {
            self.tape.report(*diagnostic);
            return self.verbatim_element(TagEnd::LiteralBlock, block, end);
        }
        let numbers = self.code.line_number_threshold.and_then(|threshold| {
            let count = self.input.lines(block).count();
            (count >= threshold)
                .then(|| LineNumbers { next: 1, width: count.to_string().len() as u8 })
        });
        self.push(Frame::Close(TagEnd::CodeBlock, span));
        self.tape.start_tag(Tag::CodeBlock { language: self.code.language.clone() }, span);
        self.verbatim_step(Verbatim { block, numbers });
    }

    fn verbatim_element(&mut self, element: TagEnd, block: Block, end: u32) {
        self.open(element, self.input.span(self.input.margin_offset(&block), end));
        self.push_verbatim(block);
    }

    #[inline]
    pub(in crate::parser) fn push_verbatim(&mut self, block: Block) {
        self.verbatim_step(Verbatim { block, numbers: None });
    }

    pub(in crate::parser) fn verbatim_step(
        &mut self,
        Verbatim { mut block, mut numbers }: Verbatim,
    ) {
        if numbers.is_none() {
            self.whole_lines(&mut block);
        }
        for _ in 0..LINES_PER_STEP {
            if block.is_done() {
                return;
            }
            let line = block.line;
            if let Some(numbers) = &mut numbers {
                let start = self.input.margin_offset(&block);
                self.line_number(numbers, self.input.span(start, start));
            }
            self.input.advance(&mut block);
            self.verbatim_line(line, block.margin, !block.is_done());
        }
        self.push(Frame::Verbatim(Verbatim { block, numbers }));
    }

    /// Adds the listed lines before the last, for as long as each is a slice with its line feed.
    #[inline]
    fn whole_lines(&mut self, block: &mut Block) {
        let (input, mut line, mut count) = (&self.input, block.line, 0);
        for &next in input.listed_after(block) {
            if line.flags | next.flags != 0
                || input.source().text.as_bytes().get(line.end as usize) != Some(&b'\n')
            {
                break;
            }
            let start = line.start - line.indent.saturating_sub(block.margin);
            self.tape.push(Kind::Text, input.span(start, line.end + 1));
            (line, count) = (next, count + 1);
        }
        input.skip_listed(block, count);
    }

    #[inline]
    fn verbatim_line(&mut self, line: Line, margin: u32, with_line_end: bool) {
        let extra = if line.is_blank() { 0 } else { line.indent.saturating_sub(margin) };
        let has_line_feed =
            self.input.source().text.as_bytes().get(line.end as usize) == Some(&b'\n');
        if line.has(Line::IRREGULAR | Line::CELL) {
            if extra > 0 {
                emit_indent(line.start, extra, self.input.source(), &mut self.tape);
            }
            self.passage.begin(self.input.source());
            self.passage.push(line, u32::MAX);
            self.passage.emit_all(&mut self.tape);
        } else if with_line_end && has_line_feed {
            return self.tape.push(Kind::Text, self.input.span(line.start - extra, line.end + 1));
        } else if !line.is_blank() {
            self.tape.push(Kind::Text, self.input.span(line.start - extra, line.end));
        }
        if with_line_end {
            self.tape.push(Kind::Newline, self.input.span(line.end, line.end));
        }
    }

    pub(in crate::parser) fn line_number(&mut self, numbers: &mut LineNumbers, span: Span) {
        self.tape.start_with(Tag::Inline, Attributes::new().with_class("ln"), span);
        self.tape.text(format!("{:1$} ", numbers.next, usize::from(numbers.width)), span);
        self.tape.end(TagEnd::Inline, span);
        numbers.next = numbers.next.saturating_add(1);
    }
}
