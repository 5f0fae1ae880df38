//! The row and column of each cell, which events leave to be counted.

use std::ops::Range;

/// Where a cell of a table begins. Both numbers count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Cell {
    /// The row. Those of the body follow those of the head.
    pub row: u32,
    /// The column. Cells that span from the left or from above are counted in full.
    pub column: u32,
}

/// A cell that reaches into later rows.
#[derive(Clone, Debug)]
struct Tall {
    columns: Range<u32>,
    last_row: u32,
}

/// How far an open table has been filled.
#[derive(Clone, Debug, Default)]
pub(super) struct Grid {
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
        let cell = Cell { row: self.rows.saturating_sub(1), column: self.column };
        self.column = cell.column.saturating_add(more_columns).saturating_add(1);
        if more_rows > 0 {
            let last_row = cell.row.saturating_add(more_rows);
            self.behind.push(Tall { columns: cell.column..self.column, last_row });
        }
        cell
    }
}
