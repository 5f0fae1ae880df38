//! Moving through the lines of the present source, and cutting nested blocks from them.

use std::mem;
use std::ops::Range;

use super::block::Block;
use super::line::Line;
use super::source::Source;
use super::split::line_at;
use crate::event::{SourceId, Span};
use crate::invariant::certain;

/// The most lines that one block may have listed.
const LISTED_LINES: usize = 1024;

/// How a nested block begins and what belongs to it.
#[derive(Clone, Copy)]
pub(in crate::parser) enum Nesting {
    /// The indented lines from the cursor on.
    Indented,
    /// The rest of the line from this offset, and the indented lines after it.
    After(u32),
    /// As `After`, but only up to a blank line.
    AfterUntilBlank(u32),
    /// The rest of the line from this offset, and the lines that are indented at least as far.
    AlignedWith(u32),
}

/// Where a nested block ends, and how far left its lines after the first reach.
struct Extent {
    end: u32,
    least_indent: u32,
    listed: bool,
}

/// A part of another source that is being read.
#[derive(Debug)]
struct Inclusion<'a> {
    part: (SourceId, Range<usize>),
    /// The source to go back to.
    outer: Source<'a>,
}

#[derive(Debug)]
pub(in crate::parser) struct Input<'a> {
    source: Source<'a>,
    /// Outermost first.
    inclusions: Vec<Inclusion<'a>>,
    /// A stack: the lines of an inner block lie above those of the blocks around it.
    listed: Vec<Line>,
}

impl<'a> Input<'a> {
    pub fn new(text: &'a str, tab_width: u32) -> Self {
        Input {
            source: Source::new(text, SourceId::MAIN, tab_width),
            inclusions: Vec::new(),
            listed: Vec::with_capacity(LISTED_LINES.min(text.len() / 32)),
        }
    }

    #[cfg(feature = "myst")]
    pub fn into_markdown(self) -> Self {
        Input { source: self.source.into_markdown(), ..self }
    }

    #[inline]
    pub fn source(&self) -> &Source<'a> {
        &self.source
    }

    /// Turns to `source` until `leave` is called. Returns its lines from `start` on.
    pub fn enter(&mut self, source: Source<'a>, start: usize) -> Block {
        let outer = mem::replace(&mut self.source, source);
        self.inclusions.push(Inclusion { part: (source.id, start..source.text.len()), outer });
        self.block_from(start)
    }

    pub fn leave(&mut self) {
        let outer = self.inclusions.pop().map(|inclusion| inclusion.outer);
        self.source = certain(outer, "no source was entered");
    }

    /// How many sources were entered and not left.
    pub fn inclusion_depth(&self) -> usize {
        self.inclusions.len()
    }

    pub fn is_including(&self, source: SourceId, range: Range<usize>) -> bool {
        let part = (source, range);
        self.inclusions.iter().any(|inclusion| inclusion.part == part)
    }

    #[inline]
    pub fn span(&self, start: u32, end: u32) -> Span {
        self.source.span(start, end)
    }

    #[inline]
    pub fn line_span(&self, line: Line) -> Span {
        self.span(line.start, line.end)
    }

    #[inline]
    pub fn slice(&self, start: u32, end: u32) -> &'a str {
        self.source.slice(start, end)
    }

    #[inline]
    pub fn content(&self, line: Line) -> &'a str {
        self.slice(line.start, line.end)
    }

    #[inline]
    pub fn bytes(&self, line: Line) -> &'a [u8] {
        self.source.bytes(line)
    }

    /// Where the text of the line at the cursor begins, with the spaces right of the margin.
    pub fn margin_offset(&self, block: &Block) -> u32 {
        let extra = block.line.indent.saturating_sub(block.margin);
        self.source.indent_start(block.line.start, extra).unwrap_or(block.line.start)
    }

    /// The lines from `start` to the end of the text.
    pub fn block_from(&self, start: usize) -> Block {
        let whole = self.source.whole();
        let (start, end) = (start.max(whole.start) as u32, whole.end as u32);
        let mut block = Block { next: start, end, passed: start, ..Block::default() };
        self.advance(&mut block);
        block
    }

    /// How many lines are listed.
    #[inline]
    pub fn listed(&self) -> usize {
        self.listed.len()
    }

    #[inline]
    pub fn list(&mut self, line: Line) {
        self.listed.push(line);
    }

    /// Lists `lines`, whose indents count from their margin.
    #[cfg(feature = "myst")]
    pub fn list_all(&mut self, lines: impl IntoIterator<Item = Line>) -> Block {
        // `Block::preceded_by` takes the place before the first.
        self.list(Line::default());
        let first = self.listed();
        self.listed.extend(lines);
        Block { margin: 0, ..self.listed_block(first) }
    }

    /// Drops the listed lines after the first `count`, whose blocks are done with.
    #[inline]
    pub fn keep_listed(&mut self, count: usize) {
        self.listed.truncate(count);
    }

    /// The lines that were listed from `first` on, with the margin of the least indented.
    pub fn listed_block(&self, first: usize) -> Block {
        let lines = certain(self.listed.get(first..), "lines were dropped too early");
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
            let line = self.listed.get(block.place as usize).copied();
            block.line = certain(line, "lines were dropped too early");
            block.next += 1;
        } else {
            (block.line, block.next) = line_at(&self.source, block.place as usize);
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

    /// Cuts a nested block from `outer`, which moves past it. Blank lines at its end are left out.
    #[inline(always)]
    pub fn nested(&mut self, outer: &mut Block, nesting: Nesting) -> Block {
        let (mut line, place, next) = (outer.line, outer.place, outer.next);
        let (passed, after_blank) = (outer.passed, outer.after_blank);
        let (mut least, mut margin) = (outer.margin + 1, u32::MAX);
        match nesting {
            Nesting::Indented if outer.is_indented() => margin = line.indent,
            Nesting::Indented => return outer.until(outer),
            Nesting::After(start) | Nesting::AfterUntilBlank(start) => line.start = start,
            Nesting::AlignedWith(start) => {
                least = outer.margin + self.source.columns(line, start);
                (line.start, margin) = (start, least);
            }
        }
        let (first, was_listed) = (self.listed.len() as u32, outer.listed);
        if !was_listed {
            self.listed.push(line);
        }
        let until_blank = matches!(nesting, Nesting::AfterUntilBlank(_));
        let Extent { end, least_indent, listed } = self.pass_indented(outer, least, until_blank);
        let (place, next) = if listed && !was_listed { (first, first + 1) } else { (place, next) };
        margin = Some(margin.min(least_indent)).filter(|&found| found < u32::MAX).unwrap_or(least);
        if !matches!(nesting, Nesting::Indented) {
            line.indent = margin;
        }

        Block { line, margin, passed, place, next, end, listed, after_blank }
    }

    /// Moves past the line at the cursor and those after it with an indent of at least `least`.
    ///
    /// If the first is the last listed line and the others aren't too many, they are listed too.
    fn pass_indented(&mut self, cursor: &mut Block, least: u32, until_blank: bool) -> Extent {
        // A copy can stay in registers.
        let mut block = *cursor;
        let (mut end, mut least_indent) = (block.next, u32::MAX);
        let mut listed_end = self.listed.len();
        let (first, mut listing) = (listed_end.saturating_sub(1), !block.listed);
        loop {
            self.advance(&mut block);
            if block.line.is_blank() {
                if until_blank || block.is_done() {
                    break;
                }
            } else if block.line.indent < least {
                break;
            } else {
                least_indent = least_indent.min(block.line.indent);
                (end, listed_end) = (block.next, self.listed.len() + 1);
            }
            if listing {
                self.listed.push(block.line);
                if self.listed.len() - first == LISTED_LINES {
                    self.listed.truncate(first);
                    listing = false;
                }
            }
        }
        *cursor = block;
        let end = if listing { listed_end as u32 } else { end };
        Extent { end, least_indent, listed: listing || block.listed }
    }
}
