//! A table's rows and cells, and their lines in the source.

use std::ops::Range;

use super::drawing::Drawing;
use super::extent::Extent;
use super::layout::{Cell, Fault, Layout};
use super::{grid, simple};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::Span;
use crate::invariant::certain;
use crate::options::Limits;
use crate::parser::allowance::too_many_cells;
use crate::parser::input::{Block, Input, Line};
use crate::parser::messages::Outcome;

#[derive(Default)]
pub(in crate::parser) struct Table<'a> {
    drawing: Drawing<'a>,
    layout: Layout,
}

impl<'a> Table<'a> {
    /// Makes this the table whose top border is at `top`, so that one's buffers serve the next.
    pub fn read(&mut self, top: Block, input: &Input<'a>, limits: &Limits) -> (Extent, Outcome) {
        let is_grid = input.content(top.line).starts_with('+');
        let mut extent =
            if is_grid { grid::extent(top, input) } else { simple::extent(top, input) };
        let Table { drawing, layout } = self;
        drawing.read(top.until(&extent.end), input);
        layout.clear();
        let outcome = match extent.fault.take() {
            Some(fault) => Err(fault),
            None if is_grid => grid::lay_out(drawing, limits.table_cells as usize, layout),
            None => simple::lay_out(drawing, limits.table_cells as usize, layout),
        };
        let outcome = outcome.map_err(|fault| match fault {
            Fault::Malformed { line, columns, flaw } => {
                let [start, end] = [columns.start, columns.end].map(|at| drawing.offset(line, at));
                let (message, hint) = flaw.words();
                Diagnostic::new(Code::MalformedTable, input.span(start, end), message)
                    .with_hint(hint)
                    .into()
            }
            Fault::TooManyCells => {
                too_many_cells(limits, input.span(top.line.start, extent.end.passed)).into()
            }
        });
        (extent, outcome)
    }

    /// The width of each column.
    pub fn widths(&self) -> &[u32] {
        &self.layout.widths
    }

    pub fn rows(&self) -> usize {
        self.layout.rows.len()
    }

    pub fn head_rows(&self) -> usize {
        self.layout.head_rows
    }

    /// The cells of all rows, in the order of their top left corners.
    pub fn cells(&self) -> &[Cell] {
        &self.layout.cells
    }

    /// How many cells this row and those above it have.
    pub fn cells_through(&self, row: usize) -> usize {
        self.layout.rows[row].cells_end as usize
    }

    /// The line of the drawing at which a row begins.
    #[cfg(feature = "format")]
    pub(super) fn first_line(&self, row: usize) -> usize {
        self.layout.rows[row].first_line as usize
    }

    pub fn span(&self, rows: Range<usize>, input: &Input<'_>) -> Span {
        let rows = &self.layout.rows[rows];
        let first = certain(rows.first().map(|row| row.first_line), "no rows have a span");
        let last = rows.iter().fold(first, |last, row| last.max(row.last_line));
        self.drawing.span(first as usize, last as usize, input)
    }

    /// The lines of a cell from its first text to its last, and their span.
    #[inline(always)]
    pub fn content(&self, cell: &Cell, input: &mut Input<'_>) -> (Block, Span) {
        let drawing = &self.drawing;
        let mut lines = cell.lines();
        let first = loop {
            match lines.next().map(|index| drawing.cut(index, cell.columns())) {
                Some(line) if line.is_blank() => {}
                Some(line) => break line,
                None => {
                    let start = drawing.offset(cell.lines().start, cell.columns().start);
                    return (Block::default(), input.span(start, start));
                }
            }
        };
        let (listed, mut end) = (input.listed(), first.end);
        if !lines.is_empty() {
            let as_cell = |line: Line| Line { flags: line.flags | Line::CELL, ..line };
            input.list(as_cell(first));
            for index in lines {
                let line = drawing.cut(index, cell.columns());
                end = if line.is_blank() { end } else { line.end };
                input.list(as_cell(line));
            }
        }
        let body = if end == first.end { Block::of(first) } else { input.listed_block(listed) };
        (body, input.span(first.start, end))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each row as its cells, with `>` and `v` for each further column and row that one spans.
    fn read(text: &str) -> Result<Vec<String>, &str> {
        let (mut input, mut table) = (Input::new(text, 8), Table::default());
        let (_, outcome) = table.read(input.block_from(0), &input, &Limits::default());
        outcome.map_err(|fault| &text[fault.span.range()])?;
        let mut cells = table.cells().iter().map(|cell| {
            let (lines, _) = table.content(cell, &mut input);
            let words: Vec<_> = input.lines(lines).map(|line| input.content(line)).collect();
            let [right, down] = [cell.more_columns, cell.more_rows].map(|more| more as usize);
            words.join(" ") + &">".repeat(right) + &"v".repeat(down)
        });
        let mut done = 0;
        let rows = (0..table.rows()).map(|row| {
            let count = table.cells_through(row) - done;
            done += count;
            cells.by_ref().take(count).collect::<Vec<_>>().join("|")
        });
        Ok(rows.collect())
    }

    #[test]
    fn a_grid_has_cells_that_span() {
        let text = "+---+---+\n| a | b |\n+===+===+\n| c | é |\n| d +---+\n|   | f |\n+---+---+\n\
                    | g     |\n+-------+";
        assert_eq!(read(text).unwrap(), ["a|b", "c dv|é", "f", "g>"]);
    }

    #[test]
    fn a_simple_table_has_rows_that_go_on() {
        let text = "== ==\na  b\n   c\nd e f\n-----\n== ==";
        assert_eq!(read(text).unwrap()[..2], ["a|b c", "d e f>"]);
    }

    #[test]
    fn a_fault_points_at_its_place() {
        assert_eq!(read("== ==\na x b\n== =="), Err("x"));
        assert_eq!(read("+---+\n| a  |\n+---+"), Err("| a  |"));
    }
}
