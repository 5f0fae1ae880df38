//! Lines that are passed on as they are, less their margin.

use super::input::{Block, Input, Line, Source};
use super::passage::{Passage, emit_indent};
use super::tape::{Kind, Tape};
use crate::event::{Attributes, Span, Tag, TagEnd};
use crate::text::doctest;

/// Verbatim text is passed on this many lines at a time, so that a long block takes no memory.
pub(super) const LINES_PER_STEP: usize = 128;

#[derive(Clone, Copy)]
pub(super) struct LineNumbers {
    next: i64,
    width: u8,
}

impl LineNumbers {
    /// Numbers from `first` on, each as wide as `widest`.
    pub fn new(first: i64, widest: i64) -> Self {
        LineNumbers { next: first, width: widest.to_string().len() as u8 }
    }

    /// Numbers for `count` lines. As in docutils, they are as wide as the one after the last.
    pub fn counting(first: i64, count: usize) -> Self {
        Self::new(first, first.saturating_add(count as i64))
    }

    pub fn add_next(&mut self, span: Span, tape: &mut Tape<'_>) {
        tape.start_with(Tag::Inline, Attributes::new().with_class("ln"), span);
        tape.text(format!("{:1$} ", self.next, usize::from(self.width)), span);
        tape.end(TagEnd::Inline, span);
        self.next = self.next.saturating_add(1);
    }
}

#[derive(Clone, Copy)]
pub(super) struct Verbatim {
    pub block: Block,
    pub numbers: Option<LineNumbers>,
    /// Leave out what only Python's doctest reads.
    pub trims: bool,
}

impl From<Block> for Verbatim {
    #[inline]
    fn from(block: Block) -> Self {
        Verbatim { block, numbers: None, trims: false }
    }
}

impl Verbatim {
    /// Adds some of the lines. Returns whether any are left.
    pub fn step<'a>(
        &mut self,
        input: &Input<'a>,
        scratch: &mut Passage<'a>,
        tape: &mut Tape<'a>,
    ) -> bool {
        let block = &mut self.block;
        if self.numbers.is_none() && !self.trims {
            add_whole_lines(block, input, tape);
        }
        for _ in 0..LINES_PER_STEP {
            if block.is_done() {
                return false;
            }
            let mut line = block.line;
            if self.trims {
                line.end = line.start + doctest::trim_line(input.content(line)).len() as u32;
            }
            if let Some(numbers) = &mut self.numbers {
                let start = input.margin_offset(block);
                numbers.add_next(input.span(start, start), tape);
            }
            input.advance(block);
            add_line(line, block, input.source(), scratch, tape);
        }
        true
    }
}

/// Adds the listed lines before the last, for as long as each is a slice with its line feed.
#[inline]
fn add_whole_lines(block: &mut Block, input: &Input<'_>, tape: &mut Tape<'_>) {
    let (mut line, mut count) = (block.line, 0);
    for &next in input.listed_after(block) {
        if line.flags | next.flags != 0 || !input.source().has_line_feed(line.end) {
            break;
        }
        let start = line.start - line.indent.saturating_sub(block.margin);
        tape.push(Kind::Text, input.span(start, line.end + 1));
        (line, count) = (next, count + 1);
    }
    input.skip_listed(block, count);
}

/// Adds the line before `rest`, with its line end unless it is the last.
#[inline]
fn add_line<'a>(
    line: Line,
    rest: &Block,
    source: &Source<'a>,
    scratch: &mut Passage<'a>,
    tape: &mut Tape<'a>,
) {
    let extra = if line.is_blank() { 0 } else { line.indent.saturating_sub(rest.margin) };
    if line.has(Line::IRREGULAR | Line::CELL) {
        if extra > 0 {
            emit_indent(line.start, extra, source, tape);
        }
        scratch.read_line(line, source);
        scratch.emit_all(tape);
    } else if !rest.is_done() && source.has_line_feed(line.end) {
        return tape.push(Kind::Text, source.span(line.start - extra, line.end + 1));
    } else if !line.is_blank() {
        tape.push(Kind::Text, source.span(line.start - extra, line.end));
    }
    if !rest.is_done() {
        tape.push(Kind::Newline, source.span(line.end, line.end));
    }
}
