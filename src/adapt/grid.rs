//! The row and column of each cell, which events leave to be counted.

use std::ops::Range;

/// Where a cell of a table begins, and what it covers. Rows and columns count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Cell {
    /// The row. Those of the body follow those of the head.
    pub row: u32,
    /// The column. Cells that span from the left or from above are counted in full.
    pub column: u32,
    more_rows: u32,
    more_columns: u32,
}

impl Cell {
    /// The rows that it covers: its own, and those that it spans.
    ///
    /// ```
    /// use pulldown_rst::{Event, Parser, with_context};
    ///
    /// let source = "\
    /// +---+---+---+
    /// | a | b     |
    /// +---+       |
    /// | c |       |
    /// +---+-------+";
    /// let mut events = with_context(Parser::new(source));
    /// let (_, context) = events.find(|(event, _)| *event == Event::Text("b".into())).unwrap();
    /// let cell = context.cell().unwrap();
    /// assert_eq!((cell.rows(), cell.columns()), (0..2, 1..3));
    /// ```
    pub fn rows(self) -> Range<u32> {
        self.row..self.row.saturating_add(self.more_rows).saturating_add(1)
    }

    /// The columns that it covers: its own, and those that it spans.
    pub fn columns(self) -> Range<u32> {
        self.column..self.column.saturating_add(self.more_columns).saturating_add(1)
    }
}

/// A cell that reaches into later rows.
#[derive(Clone, Debug)]
struct Tall {
    columns: Range<u32>,
    last_row: u32,
}

/// How far an open table has been filled.
#[derive(Clone, Debug, Default)]
pub(crate) struct Grid {
    /// How many rows have started.
    rows: u32,
    column: u32,
    /// The tall cells of earlier rows that lie ahead in this one, the nearest last.
    ahead: Vec<Tall>,
    /// The tall cells that this row has passed or added, from left to right.
    behind: Vec<Tall>,
}

impl Grid {
    pub fn start_row(&mut self) {
        self.ahead.extend(self.behind.drain(..).rev());
        self.ahead.retain(|tall| tall.last_row >= self.rows);
        (self.rows, self.column) = (self.rows.saturating_add(1), 0);
    }

    /// Gives the next cell the first free place in the row.
    pub fn place(&mut self, more_rows: u32, more_columns: u32) -> Cell {
        while let Some(tall) = self.ahead.pop_if(|tall| tall.columns.start <= self.column) {
            self.column = self.column.max(tall.columns.end);
            self.behind.push(tall);
        }
        let (row, column) = (self.rows.saturating_sub(1), self.column);
        let cell = Cell { row, column, more_rows, more_columns };
        self.column = cell.columns().end;
        if more_rows > 0 {
            let last_row = cell.row.saturating_add(more_rows);
            self.behind.push(Tall { columns: cell.column..self.column, last_row });
        }
        cell
    }
}
