//! The text that is being parsed, as lines and blocks of lines.
//!
//! Nothing is dedented into a copy: a nested block is a margin and a range of lines. The lines of
//! a short block are listed as its end is sought, so the levels inside it don't scan them again.
//! A long block is scanned anew, which keeps memory flat. Table cells are listed lines too.

mod columns;
mod lines;
mod nesting;

pub(super) use nesting::Nesting;

use crate::event::{SourceId, Span};
use crate::text::class::without_byte_order_mark;

/// The most lines that one block may have listed.
const LISTED_LINES: usize = 1024;

/// A line without the white space around it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Line {
    pub start: u32,
    pub end: u32,
    /// The column of `start`, counted from 0.
    pub indent: u32,
    /// In a CSV cell, the character that protects the next one and isn't text itself.
    pub escape: u16,
    pub flags: u16,
}

impl Line {
    /// In a passage, it begins right of the margin.
    pub const INSET: u16 = 1;
    /// It holds tabs or the like, so its text isn't just a slice of the source.
    pub const IRREGULAR: u16 = 2;
    /// It is cut from a table's row, so other text lies between it and the next line.
    pub const CELL: u16 = 4;
    /// Its indent holds white space that isn't ASCII, such as a no-break space.
    const ODD_INDENT: u16 = 8;

    /// A line that begins at `at`, with spaces up to its text.
    #[inline]
    fn plain(at: usize, start: usize, end: usize) -> Self {
        let indent = (start - at) as u32;
        Line { start: start as u32, end: end as u32, indent, escape: 0, flags: 0 }
    }

    #[inline]
    pub fn is_blank(self) -> bool {
        self.start >= self.end
    }

    #[inline]
    pub fn has(self, flag: u16) -> bool {
        self.flags & flag != 0
    }
}

/// A cursor over some lines that share a left margin.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Block {
    /// The line at the cursor. It is blank at the block's end.
    pub line: Line,
    pub margin: u32,
    /// Where the last text before the cursor ends.
    pub passed: u32,
    /// The place of `line`, of the next line and of the block's end: indices if the lines are
    /// listed, and offsets if not.
    place: u32,
    next: u32,
    end: u32,
    listed: bool,
    after_blank: bool,
}

impl Block {
    /// A block of one line, which needn't be listed.
    #[inline]
    pub fn of(line: Line) -> Self {
        let (margin, passed) = (line.indent, line.start);
        Block { line, margin, passed, place: 0, next: 1, end: 1, listed: true, after_blank: true }
    }
    #[inline]
    pub fn is_done(&self) -> bool {
        self.place >= self.end
    }

    /// Whether the line has text that begins right of the margin.
    #[inline]
    pub fn is_indented(&self) -> bool {
        self.line.indent > self.margin && !self.line.is_blank()
    }

    /// Whether the line has text that begins at the margin.
    #[inline]
    pub fn is_flush(&self) -> bool {
        self.line.indent <= self.margin && !self.line.is_blank()
    }

    /// Whether text follows what was passed, with no blank line between.
    #[inline]
    pub fn runs_on(&self) -> bool {
        !self.after_blank && !self.line.is_blank()
    }

    /// The lines from this cursor up to `later`, a cursor over the same block.
    pub fn until(mut self, later: &Block) -> Block {
        self.end = later.place;
        if self.is_done() {
            self.line.end = self.line.start;
        }
        self
    }
}

#[derive(Debug)]
pub(super) struct Input<'a> {
    pub text: &'a str,
    pub source: SourceId,
    pub tab_width: u32,
    pub listed: Vec<Line>,
}

impl<'a> Input<'a> {
    pub fn new(text: &'a str, tab_width: u32) -> Self {
        let listed = Vec::with_capacity(LISTED_LINES.min(text.len() / 32));
        Input { text, source: SourceId::MAIN, tab_width, listed }
    }

    /// Turns to another source, and returns what is needed to turn back.
    pub fn switch(&mut self, to: Origin<'a>) -> Origin<'a> {
        let from = Origin { text: self.text, source: self.source, tab_width: self.tab_width };
        (self.text, self.source, self.tab_width) = (to.text, to.source, to.tab_width);
        from
    }

    #[inline]
    pub fn span(&self, start: u32, end: u32) -> Span {
        Span { source: self.source, start, end: end.max(start) }
    }

    #[inline]
    pub fn line_span(&self, line: Line) -> Span {
        self.span(line.start, line.end)
    }

    #[inline]
    pub fn slice(&self, start: u32, end: u32) -> &'a str {
        self.text.get(start as usize..end as usize).unwrap_or_default()
    }

    #[inline]
    pub fn content(&self, line: Line) -> &'a str {
        self.slice(line.start, line.end)
    }

    #[inline]
    pub fn bytes(&self, line: Line) -> &'a [u8] {
        self.text.as_bytes().get(line.start as usize..line.end as usize).unwrap_or_default()
    }

    /// The lines from `start` to the end of the text.
    pub fn block_from(&self, start: usize) -> Block {
        let mark = self.text.len() - without_byte_order_mark(self.text).len();
        let start = start.max(mark) as u32;
        let end = self.text.len() as u32;
        let mut block = Block { next: start, end, passed: start, ..Block::default() };
        self.advance(&mut block);
        block
    }

    /// The lines that were listed from `first` on, with the margin of the least indented.
    pub fn listed_block(&self, first: usize) -> Block {
        let lines = self.listed.get(first..).unwrap_or_default();
        let count = lines.iter().rposition(|line| !line.is_blank()).map_or(0, |last| last + 1);
        let indents = lines.iter().filter(|line| !line.is_blank()).map(|line| line.indent);
        let mut block = Block {
            margin: indents.min().unwrap_or(0),
            next: first as u32,
            end: (first + count) as u32,
            listed: true,
            ..Block::default()
        };
        self.advance(&mut block);
        block
    }

    #[inline(always)]
    pub fn advance(&self, block: &mut Block) {
        block.after_blank = block.line.is_blank();
        if !block.after_blank {
            block.passed = block.line.end;
        }
        block.place = block.next;
        if block.is_done() {
            block.line = Line { start: block.passed, end: block.passed, ..Line::default() };
        } else if block.listed {
            block.line = self.listed.get(block.place as usize).copied().unwrap_or_default();
            block.next += 1;
        } else {
            (block.line, block.next) = self.line_at(block.place as usize);
        }
        // Only a real space begins an indent, so other white space at the margin is text.
        let (line, margin) = (&mut block.line, block.margin);
        if line.has(Line::ODD_INDENT)
            && let Some(start) = self.odd_space(line.start, line.indent.saturating_sub(margin))
        {
            (line.start, line.indent) = (start, margin);
        }
    }

    /// The offset of the character `width` places before `end`, if that one isn't ASCII.
    #[cold]
    fn odd_space(&self, end: u32, width: u32) -> Option<u32> {
        let mut before = self.slice(0, end).char_indices().rev().take_while(|&(_, c)| c != '\t');
        let (offset, c) = before.nth(width.checked_sub(1)? as usize)?;
        (!c.is_ascii()).then_some(offset as u32)
    }

    /// Some of the lines after the cursor, if the block's lines are listed.
    #[inline]
    pub fn listed_after(&self, block: &Block) -> &[Line] {
        let end = if block.listed { block.end.min(block.next + LISTED_LINES as u32) } else { 0 };
        self.listed.get(block.next as usize..end as usize).unwrap_or_default()
    }

    /// Moves on by `count` of the lines that `listed_after` gave.
    #[inline]
    pub fn skip_listed(&self, block: &mut Block, count: u32) {
        if count > 0 {
            block.next += count - 1;
            self.advance(block);
        }
    }

    /// The cursor one line further on.
    pub fn after(&self, mut block: Block) -> Block {
        self.advance(&mut block);
        block
    }

    pub fn skip_blank(&self, block: &mut Block) {
        self.skip_blank_inlined(block);
    }

    /// `skip_blank`, for the one caller that does most of its work.
    #[inline(always)]
    pub fn skip_blank_inlined(&self, block: &mut Block) {
        while block.line.is_blank() && !block.is_done() {
            self.advance(block);
        }
    }

    /// Moves to the next blank line.
    pub fn skip_text(&self, block: &mut Block) {
        while !block.line.is_blank() {
            self.advance(block);
        }
    }

    pub fn lines(&self, mut block: Block) -> impl Iterator<Item = Line> {
        std::iter::from_fn(move || {
            let line = (!block.is_done()).then_some(block.line)?;
            self.advance(&mut block);
            Some(line)
        })
    }

    /// The span from the block's first text to its last.
    pub fn block_span(&self, mut block: Block) -> Span {
        self.skip_blank(&mut block);
        let start = block.line.start;
        let end = self.lines(block).filter(|line| !line.is_blank()).last();
        self.span(start, end.map_or(start, |line| line.end))
    }
}

/// A source, and how its tabs are read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Origin<'a> {
    pub text: &'a str,
    pub source: SourceId,
    pub tab_width: u32,
}

pub(super) fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{1c}'..='\u{1e}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// A tab, vertical tab or form feed, all of which are read as spaces.
pub(super) fn is_blank_control(c: char) -> bool {
    matches!(c, '\t' | '\u{b}' | '\u{c}')
}
