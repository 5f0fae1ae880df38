//! Grid tables and simple tables.
//!
//! The last line of a table can add a column or spoil it all, so its layout is worked out first.
//! The cells are then parsed one at a time, as lines cut from the source.

mod drawing;
mod grid;
mod layout;
mod simple;

pub(super) use grid::is_grid_border;
pub(super) use simple::is_simple_top;

use std::ops::Range;

use self::drawing::Drawing;
use self::layout::{Cell, Fault, Layout};
use super::block::Context;
use super::input::{Block, Input, Line};
use super::machine::{Frame, Machine};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, Tag, TagEnd};

/// A long row is parsed this many cells at a time, so that its events take no memory.
const CELLS_PER_STEP: usize = 32;

/// The lines that a table takes.
struct Extent {
    /// The cursor after them.
    end: Block,
    /// An indented line that cuts the table short.
    indented: Option<Block>,
    /// Where docutils goes on after a grid table with an unfinished row: two lines too early.
    reread: Option<Block>,
    fault: Option<Fault>,
}

impl Extent {
    fn new(end: Block) -> Self {
        Extent { end, indented: None, reread: None, fault: None }
    }
}

/// A table whose rows are being parsed.
#[derive(Default)]
pub(super) struct Table<'a> {
    drawing: Drawing<'a>,
    layout: Layout,
    /// The open row and the next cell.
    row: usize,
    cell: usize,
    /// The spans of the open row, and of the head or body around it.
    row_span: Span,
    part_span: Span,
}

impl Table<'_> {
    /// The head or the body, whichever has the open row, and its rows.
    fn part(&self) -> (TagEnd, Range<usize>) {
        let Layout { head_rows, rows, .. } = &self.layout;
        if self.row < *head_rows {
            (TagEnd::TableHead, 0..*head_rows)
        } else {
            (TagEnd::TableBody, *head_rows..rows.len())
        }
    }

    fn span(&self, rows: Range<usize>, input: &Input<'_>) -> Span {
        let rows = &self.layout.rows[rows];
        let first = rows.first().map_or(0, |row| row.first_line);
        let last = rows.iter().map(|row| row.last_line).max().unwrap_or(first);
        self.drawing.span(first as usize, last as usize, input)
    }
}

impl<'a> Machine<'a> {
    /// Parses the table whose top border is at the cursor, and moves past it.
    pub(super) fn drawn_table(&mut self, block: &mut Block) {
        let is_grid = self.input.content(block.line).starts_with('+');
        let find_extent = if is_grid { grid::extent } else { simple::extent };
        let Extent { end, indented, reread, fault } = find_extent(*block, &self.input);
        let (lines, span) = (block.until(&end), self.input.span(block.line.start, end.passed));
        *block = reread.filter(|_| self.options.resolving).unwrap_or(end);

        let mut table = self.spare_table.take().unwrap_or_default();
        let Table { drawing, layout, .. } = &mut *table;
        drawing.read(lines, &self.input);
        layout.clear();
        let most_cells = self.options.limits.table_cells as usize;
        let outcome = match fault {
            Some(fault) => Err(fault),
            None if is_grid => grid::lay_out(drawing, most_cells, layout),
            None => simple::lay_out(drawing, most_cells, layout),
        };
        let outcome = outcome.and_then(|()| self.charge(layout, span));

        if let Some(line) = indented {
            self.messages.push(self.unexpected_indent(&line));
        }
        if end.runs_on() {
            self.messages.push(self.missing_blank_line("table", &end));
        }
        self.defer_messages();
        match outcome {
            Ok(()) => self.start_table(table, span),
            Err(fault) => {
                let diagnostic = self.table_fault(fault, drawing, span);
                self.tape.report(diagnostic.with_text(self.typed(lines)));
            }
        }
    }

    /// Counts the lines of cells that short lines leave out, since they cost time but no input.
    fn charge(&mut self, layout: &Layout, span: Span) -> Result<(), Fault> {
        let pieces: usize = layout.cells.iter().map(|cell| cell.lines().len()).sum();
        let free = pieces.saturating_sub(span.range().len());
        self.allowance.leave_out_cells(free, span).map_err(|_| Fault::TooManyCells)
    }

    #[cold]
    fn table_fault(&self, fault: Fault, drawing: &Drawing<'_>, table: Span) -> Diagnostic {
        match fault {
            Fault::Malformed { line, columns, flaw } => {
                let (start, end) = (columns.start, columns.end);
                let span = self.input.span(drawing.offset(line, start), drawing.offset(line, end));
                let (message, hint) = flaw.words();
                Diagnostic::new(Code::MalformedTable, span, message).with_hint(hint)
            }
            Fault::TooManyCells => {
                crate::parser::allowance::too_many_cells(&self.options.limits, table)
            }
        }
    }

    fn start_table(&mut self, mut table: Box<Table<'a>>, span: Span) {
        let layout = &table.layout;
        self.tape.start_tag(Tag::Table { align: None, width: None }, span);
        self.push(Frame::Close(TagEnd::Table, span));
        self.tape.start_tag(Tag::TableGroup { columns: layout.widths.len() as u32 }, span);
        self.push(Frame::Close(TagEnd::TableGroup, span));
        let corner = self.input.span(span.start, span.start);
        for &width in &layout.widths {
            self.tape.start_tag(Tag::ColumnSpec { width, stub: false }, corner);
            self.tape.end(TagEnd::ColumnSpec, corner);
        }
        (table.row, table.cell) = (0, 0);
        if table.layout.rows.is_empty() {
            return self.open(TagEnd::TableBody, span);
        }
        self.start_row(&mut table);
        self.push(Frame::Table(table));
    }

    fn start_row(&mut self, table: &mut Table<'a>) {
        let (part, rows) = table.part();
        if table.row == rows.start {
            table.part_span = table.span(rows, &self.input);
            self.tape.start(part, table.part_span);
        }
        table.row_span = table.span(table.row..table.row + 1, &self.input);
        self.tape.start(TagEnd::Row, table.row_span);
    }

    /// Parses cells until a row ends or one of them needs frames.
    pub(super) fn table_step(&mut self, mut table: Box<Table<'a>>) {
        let (first, row_end) = (self.input.listed(), table.layout.rows[table.row].cells_end);
        for _ in 0..CELLS_PER_STEP {
            if table.cell == row_end as usize {
                if self.next_row(&mut table) {
                    break;
                }
                self.spare_table = Some(table);
                return;
            }
            let cell = &table.layout.cells[table.cell];
            let Cell { more_rows, more_columns, .. } = *cell;
            let (mut body, span) = self.cell_body(&table.drawing, cell);
            table.cell += 1;
            if (more_rows, more_columns) == (0, 0) {
                self.tape.start(TagEnd::Entry, span);
            } else {
                self.tape.start_tag(Tag::Entry { more_rows, more_columns }, span);
            }

            self.first_paragraph(&mut body);
            if !body.is_done() {
                self.push_above(first, Frame::Table(table));
                self.push(Frame::Close(TagEnd::Entry, span));
                return self.push_body(body, Context::Nested);
            }
            self.tape.end(TagEnd::Entry, span);
            self.input.keep_listed(first);
        }
        self.push(Frame::Table(table));
    }

    /// Closes the open row and opens the next. Returns `false` if there is none.
    fn next_row(&mut self, table: &mut Table<'a>) -> bool {
        self.tape.end(TagEnd::Row, table.row_span);
        let (part, rows) = table.part();
        table.row += 1;
        if table.row == rows.end {
            self.tape.end(part, table.part_span);
        }
        let has_more = table.row < table.layout.rows.len();
        if has_more {
            self.start_row(table);
        }
        has_more
    }

    /// The lines of a cell from its first text to its last, and their span.
    #[inline(always)]
    fn cell_body(&mut self, drawing: &Drawing<'_>, cell: &Cell) -> (Block, Span) {
        let mut lines = cell.lines();
        let first = loop {
            match lines.next().map(|index| drawing.cut(index, cell.columns())) {
                Some(line) if line.is_blank() => {}
                Some(line) => break line,
                None => {
                    let start = drawing.offset(cell.lines().start, cell.columns().start);
                    return (Block::default(), self.input.span(start, start));
                }
            }
        };
        let (listed, mut end) = (self.input.listed(), first.end);
        if !lines.is_empty() {
            let as_cell = |line: Line| Line { flags: line.flags | Line::CELL, ..line };
            self.input.list(as_cell(first));
            for index in lines {
                let line = drawing.cut(index, cell.columns());
                end = if line.is_blank() { end } else { line.end };
                self.input.list(as_cell(line));
            }
        }
        let body =
            if end == first.end { Block::of(first) } else { self.input.listed_block(listed) };
        (body, self.input.span(first.start, end))
    }
}
