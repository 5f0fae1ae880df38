//! The text that is being parsed, as lines and blocks of lines.
//!
//! Nothing is dedented into a copy: a nested block is a margin and a range of lines. The lines of
//! a short block are listed as its end is sought, so the levels inside it don't scan them again.
//! A long block is scanned anew, which keeps memory flat. Table cells are listed lines too.

use crate::event::{SourceId, Span};
use crate::text::class::is_space;
use crate::text::scan;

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

/// How a nested block begins and what belongs to it.
#[derive(Clone, Copy)]
pub(super) enum Nesting {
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
        let has_mark = start == 0 && self.text.starts_with('\u{feff}');
        let start = if has_mark { '\u{feff}'.len_utf8() } else { start } as u32;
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
                least = outer.margin + self.columns(line, start);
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

    /// The number of columns from the start of `line` to `offset`, with one for each character.
    #[inline]
    pub fn columns(&self, line: Line, offset: u32) -> u32 {
        let before = self.bytes(Line { end: offset, ..line });
        let characters = before.iter().filter(|&&byte| byte as i8 >= -0x40).count() as u32;
        if !line.has(Line::IRREGULAR) {
            return characters;
        }
        let tabs = memchr::memchr_iter(b'\t', before);
        tabs.fold(characters, |sum, at| {
            sum.saturating_add(self.tab_spaces(line.start + at as u32) - 1)
        })
    }

    /// Where the `width` columns of white space before `end` begin, if each is one character.
    pub fn indent_start(&self, end: u32, width: u32) -> Option<u32> {
        let before = self.slice(0, end).char_indices().rev();
        let mut spaces = before.take_while(|&(_, c)| is_space(c) && !c.is_control());
        spaces.nth(width.checked_sub(1)? as usize).map(|(offset, _)| offset as u32)
    }

    /// How many spaces the tab at `offset` stands for.
    pub fn tab_spaces(&self, offset: u32) -> u32 {
        // Only the way from the last tab stop counts, which keeps a line of many tabs linear.
        let before = self.slice(0, offset);
        let before = before.strip_prefix('\u{feff}').unwrap_or(before).chars().rev();
        let column = before.take_while(|&c| c != '\t' && !is_line_end(c)).count() as u32;
        self.next_tab_stop(column) - column
    }

    fn next_tab_stop(&self, column: u32) -> u32 {
        let width = self.tab_width.max(1);
        column.saturating_add(width - column % width)
    }

    /// Returns the line that begins at `at`, and the offset of the next.
    #[inline(always)]
    fn line_at(&self, at: usize) -> (Line, u32) {
        if self.text.as_bytes().get(at) == Some(&b'\n') {
            return (Line::plain(at, at, at), at as u32 + 1);
        }
        let Some((indent, length)) = scan::ordinary_line(self.text.as_bytes(), at) else {
            // Taken apart, so that the ordinary line needn't pass through memory as this one does.
            let (Line { start, end, indent, flags, .. }, next) = self.other_line(at);
            return (Line { start, end, indent, escape: 0, flags }, next);
        };
        (Line::plain(at, at + indent, at + length), (at + length + 1) as u32)
    }

    /// The same for a line that is long, isn't ASCII or has any line end.
    #[inline(never)]
    fn other_line(&self, at: usize) -> (Line, u32) {
        let bytes = self.text.as_bytes();
        let start = scan::skip_spaces(bytes, at);
        let end = scan::find_stop(bytes, start);
        let next = match bytes[end..] {
            [b'\n', ..] => end + 1,
            [b'\r', b'\n', ..] => end + 2,
            _ => return self.untidy_line(at, end),
        };
        let is_tidy = |text: &str| !(text.starts_with(is_space) || text.ends_with(is_space));
        let is_tidy = match bytes[start..end] {
            [] => end == at,
            [b'!'..=b'~', .., b'!'..=b'~'] => true,
            _ => is_tidy(self.slice(start as u32, end as u32)),
        };
        if !is_tidy {
            return self.untidy_line(at, end);
        }
        (Line::plain(at, start, end), next as u32)
    }

    /// Finishes a line that has tabs, white space at its end, or a rare character at `stop`.
    fn untidy_line(&self, at: usize, mut stop: usize) -> (Line, u32) {
        let mut flags = 0;
        let next = loop {
            match self.text.get(stop..).and_then(|rest| rest.chars().next()) {
                None => break stop,
                Some('\r') if self.text[stop..].starts_with("\r\n") => break stop + 2,
                Some(c) if is_line_end(c) => break stop + c.len_utf8(),
                Some(c) => {
                    if is_blank_control(c) {
                        flags |= Line::IRREGULAR;
                    }
                    stop = scan::find_stop(self.text.as_bytes(), stop + c.len_utf8());
                }
            }
        };
        let text = self.slice(at as u32, stop as u32).trim_end_matches(is_space);
        let mut content = text.trim_start_matches(|c| c == ' ' || is_blank_control(c));
        if content.len() < text.len() && content.starts_with(is_space) {
            // Other white space can't begin an indent, but it can continue one.
            content = content.trim_start_matches(is_space);
            flags |= Line::IRREGULAR | Line::ODD_INDENT;
        }
        let margin = &text[..text.len() - content.len()];
        let step = |column, c| if c == '\t' { self.next_tab_stop(column) } else { column + 1 };
        let (start, end) = ((at + margin.len()) as u32, (at + text.len()) as u32);
        (Line { start, end, indent: margin.chars().fold(0, step), escape: 0, flags }, next as u32)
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
