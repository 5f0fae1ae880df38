//! Drawn tables, whose cells are parsed one at a time as lines cut from the source.

use std::ops::Range;

use super::paragraph;
use super::spacing::{missing_blank_line, unexpected_indent};
use super::spelling::spell;
use crate::event::{Attributes, Span, Spelling, Tag, TagEnd};
use crate::parser::agenda::Task;
use crate::parser::input::{Block, Input};
use crate::parser::output::Output;
use crate::parser::table::{Cell, Extent, Table};
use crate::parser::tape::Tape;

/// A table is parsed this many cells at a time, so that its events take no memory.
const CELLS_PER_STEP: usize = 32;

/// The tables that are being parsed, each in a cell of the one before it.
#[derive(Default)]
pub(in crate::parser) struct Tables<'a> {
    /// Those past the first `open` are done with, and lend their buffers to the next.
    walks: Vec<Walk<'a>>,
    open: usize,
}

impl<'a> Tables<'a> {
    /// Begins the table whose top border is at the cursor, and moves past it.
    pub fn begin(&mut self, cursor: &mut Block, input: &Input<'a>, out: &mut Output<'a>) {
        if self.open == self.walks.len() {
            self.walks.push(Walk::default());
        }
        let (walk, top) = (&mut self.walks[self.open], *cursor);
        let (Extent { end, indented, reread, .. }, outcome) =
            walk.table.read(top, input, &out.options().limits);
        *cursor = reread.filter(|_| out.options().resolving).unwrap_or(end);
        if let Some(line) = indented {
            out.messages.push(unexpected_indent(&line, input));
        }
        if end.runs_on() {
            out.messages.push(missing_blank_line("table", &end, input));
        }
        out.defer_messages();

        let span = input.span(top.line.start, end.passed);
        let outcome = outcome.and_then(|()| {
            // The lines of cells that short lines leave out cost time but no input.
            let pieces: usize = walk.table.cells().iter().map(|cell| cell.lines().len()).sum();
            out.allowance().leave_out_cells(pieces.saturating_sub(span.range().len()), span)
        });
        if let Err(fault) = outcome {
            return out.reject(*fault, top.until(&end), input);
        }
        out.open_with(Tag::Table { align: None, width: None }, Attributes::new(), span);
        spell(out, || {
            let is_grid = input.content(top.line).starts_with('+');
            Some(if is_grid { Spelling::GridTable } else { Spelling::SimpleTable })
        });
        open_columns(walk.table.widths(), span, out);
        if walk.table.rows() == 0 {
            return out.open(TagEnd::TableBody, span);
        }
        (walk.row, walk.cell, walk.listed) = (0, 0, input.listed());
        walk.start_row(input, &mut out.tape);
        self.open += 1;
        out.agenda.push(Task::Table);
    }

    /// Parses some cells of the innermost table. Returns `false` if it is at its end.
    pub fn step(&mut self, input: &mut Input<'a>, out: &mut Output<'a>) -> bool {
        let goes_on = self.walks[self.open - 1].step(input, out);
        self.open -= usize::from(!goes_on);
        goes_on
    }
}

fn open_columns(widths: &[u32], span: Span, out: &mut Output<'_>) {
    out.open_with(Tag::TableGroup { columns: widths.len() as u32 }, Attributes::new(), span);
    let corner = Span { end: span.start, ..span };
    for &width in widths {
        out.tape.start_tag(Tag::ColumnSpec { width, stub: false }, corner);
        out.tape.end(TagEnd::ColumnSpec, corner);
    }
}

/// A table, and how far its cells have been parsed.
#[derive(Default)]
struct Walk<'a> {
    table: Table<'a>,
    /// The open row and the next cell.
    row: usize,
    cell: usize,
    /// The spans of the open row, and of the head or body around it.
    row_span: Span,
    part_span: Span,
    /// How many lines the input had listed before those of a cell.
    listed: usize,
}

impl<'a> Walk<'a> {
    fn step(&mut self, input: &mut Input<'a>, out: &mut Output<'a>) -> bool {
        let tasks = out.agenda.len();
        for _ in 0..CELLS_PER_STEP {
            input.keep_listed(self.listed);
            while self.cell == self.table.cells_through(self.row) {
                if !self.next_row(input, &mut out.tape) {
                    return false;
                }
            }
            let cell @ &Cell { more_rows, more_columns, .. } = &self.table.cells()[self.cell];
            self.cell += 1;
            let (body, span) = self.table.content(cell, input);
            if (more_rows, more_columns) == (0, 0) {
                out.tape.start(TagEnd::Entry, span);
            } else {
                out.tape.start_tag(Tag::Entry { more_rows, more_columns }, span);
            }
            paragraph::body_and_end(body, TagEnd::Entry, span, input, out);
            if out.agenda.len() > tasks {
                break;
            }
        }
        true
    }

    /// The head or the body, whichever has the open row, and its rows.
    fn part(&self) -> (TagEnd, Range<usize>) {
        match self.table.head_rows() {
            head_rows if self.row < head_rows => (TagEnd::TableHead, 0..head_rows),
            head_rows => (TagEnd::TableBody, head_rows..self.table.rows()),
        }
    }

    fn start_row(&mut self, input: &Input<'_>, tape: &mut Tape<'_>) {
        let (part, rows) = self.part();
        if self.row == rows.start {
            self.part_span = self.table.span(rows, input);
            tape.start(part, self.part_span);
        }
        self.row_span = self.table.span(self.row..self.row + 1, input);
        tape.start(TagEnd::Row, self.row_span);
    }

    /// Closes the open row and opens the next. Returns `false` if there is none.
    fn next_row(&mut self, input: &Input<'_>, tape: &mut Tape<'_>) -> bool {
        tape.end(TagEnd::Row, self.row_span);
        let (part, rows) = self.part();
        self.row += 1;
        if self.row == rows.end {
            tape.end(part, self.part_span);
        }
        let has_more = self.row < self.table.rows();
        if has_more {
            self.start_row(input, tape);
        }
        has_more
    }
}
