//! Comma-separated values, read into lines of the source.
//!
//! A cell is parsed as body elements with exact ranges, so it has to stay a list of places in the
//! source. That is why a CSV library, which copies each cell, isn't used.

use std::ops::Range;

use crate::invariant::certain;
use crate::parser::input::{Line, is_blank_control};
use crate::text::class::is_space;

#[derive(Clone, Copy)]
pub(super) struct Dialect {
    pub delimiter: char,
    pub quote: char,
    /// Without one, a quote inside quotes is doubled.
    pub escape: Option<char>,
    pub keep_space: bool,
    /// Whether a tab counts as spaces, as it does in a document but not in a file of data.
    pub expands_tabs: bool,
}

pub(super) enum Fault {
    /// The quote at this offset is never closed.
    Unclosed(u32),
    /// The text at this offset follows a closing quote.
    AfterQuote(u32),
    TooManyCells,
}

pub(super) struct Cell {
    /// Where it is written, quotes included.
    pub place: Range<u32>,
    pub lines: Range<u32>,
}

pub(super) struct Row {
    pub place: Range<u32>,
    pub cells: Range<usize>,
}

/// Rows as ranges of cells, and cells as ranges of lines.
#[derive(Default)]
pub(super) struct Records {
    pub rows: Vec<Row>,
    pub cells: Vec<Cell>,
    pub lines: Vec<Line>,
}

impl Records {
    /// Adds the rows in `lines` of `text`. A line's indent is what lies right of the margin.
    pub fn read(
        &mut self,
        text: &str,
        lines: impl Iterator<Item = Line>,
        dialect: Dialect,
        most_cells: usize,
    ) -> Result<(), Fault> {
        let mut reader =
            RecordReader { text, lines, line: Line::default(), dialect, records: self };
        while let Some(line) = reader.lines.next() {
            reader.line = line;
            let first = reader.records.cells.len();
            let mut has_more = !line.is_blank();
            while has_more {
                has_more = reader.cell()?;
                if reader.records.cells.len() > most_cells {
                    return Err(Fault::TooManyCells);
                }
            }
            let (place, cells) = (line.start..reader.line.end, first..reader.records.cells.len());
            reader.records.rows.push(Row { place, cells });
            if reader.records.rows.len() > most_cells {
                return Err(Fault::TooManyCells);
            }
        }
        Ok(())
    }
}

struct RecordReader<'r, Lines> {
    text: &'r str,
    lines: Lines,
    /// What remains of the current line.
    line: Line,
    dialect: Dialect,
    records: &'r mut Records,
}

impl<Lines: Iterator<Item = Line>> RecordReader<'_, Lines> {
    fn peek(&self) -> Option<char> {
        let next =
            self.text.get(self.line.start as usize..self.line.end as usize)?.chars().next()?;
        Some(if self.dialect.expands_tabs && is_blank_control(next) { ' ' } else { next })
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.peek() == Some(wanted) && self.skip()
    }

    fn skip(&mut self) -> bool {
        self.peek().map(|c| self.line.start += c.len_utf8() as u32).is_some()
    }

    /// Reads a cell and its delimiter. Returns whether there was one.
    fn cell(&mut self) -> Result<bool, Fault> {
        let Dialect { delimiter, quote, escape, keep_space, .. } = self.dialect;
        if !keep_space {
            while self.eat(' ') {}
            self.line.indent = 0;
        }
        let (start, first_line) = (self.line.start, self.records.lines.len() as u32);
        let is_quoted = self.line.indent == 0 && self.eat(quote);
        let protector = escape.or(is_quoted.then_some(quote));
        let mut piece = self.line;
        loop {
            piece.end = self.line.start;
            let goes_on = match self.peek() {
                None if is_quoted => true,
                None => break,
                Some(c) if Some(c) == escape => self.skip() && !self.skip(),
                Some(c) if is_quoted && c == quote => {
                    if !(self.skip() && escape.is_none() && self.eat(quote)) {
                        break;
                    }
                    false
                }
                Some(c) if !is_quoted && c == delimiter => break,
                Some(_) => !self.skip(),
            };
            if goes_on {
                self.add_line(piece, protector);
                self.line = self.lines.next().ok_or(Fault::Unclosed(start))?;
                piece = self.line;
            }
        }
        self.add_line(piece, protector);
        let lines = first_line..self.records.lines.len() as u32;
        let end = self.line.start;
        self.records.cells.push(Cell { place: start..end, lines });
        self.line.indent = 0;
        // Only a file's lines can still have trailing spaces.
        while self.peek() != Some(delimiter) && self.eat(' ') {}
        match self.peek() {
            Some(c) if c != delimiter || self.line.start > end => Err(Fault::AfterQuote(end)),
            _ => Ok(self.skip()),
        }
    }

    /// Adds a line of a cell, without the white space around it.
    fn add_line(&mut self, piece: Line, protector: Option<char>) {
        let text = self.text.get(piece.start as usize..piece.end as usize);
        let text = certain(text, "a cell isn't a part of its line").trim_end_matches(is_space);
        let is_indent = |c| c == ' ' || self.dialect.expands_tabs && is_blank_control(c);
        let content = text.trim_start_matches(is_indent);
        let spaces = (text.len() - content.len()) as u32;
        let has_tabs = self.dialect.expands_tabs && content.contains(is_blank_control);
        let irregular = if has_tabs { Line::IRREGULAR } else { 0 };
        self.records.lines.push(Line {
            start: piece.start + spaces,
            end: piece.start + text.len() as u32,
            indent: piece.indent + spaces,
            escape: protector.and_then(|c| u16::try_from(c).ok()).unwrap_or(0),
            flags: Line::CELL | irregular,
        });
    }
}
