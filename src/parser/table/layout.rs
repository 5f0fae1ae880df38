//! What either kind of table is read into: where its rows and cells lie in the drawing.

use std::ops::Range;

#[derive(Default)]
pub(super) struct Layout {
    pub widths: Vec<u32>,
    pub rows: Vec<Row>,
    /// The cells of all rows, in the order of their top left corners.
    pub cells: Vec<Cell>,
    pub head_rows: usize,
    /// Room for working out which lines and columns of a grid divide it.
    pub marks: Vec<u32>,
}

impl Layout {
    pub fn clear(&mut self) {
        self.widths.clear();
        self.rows.clear();
        self.cells.clear();
        self.head_rows = 0;
    }
}

#[derive(Clone, Copy)]
pub(super) struct Row {
    /// The first line, and the last that one of its cells reaches.
    pub first_line: u32,
    pub last_line: u32,
    /// How many cells this row and those above it have.
    pub cells_end: u32,
}

/// The inside of a cell.
#[derive(Clone)]
pub(in crate::parser) struct Cell {
    lines: Range<u32>,
    columns: Range<u32>,
    pub more_rows: u32,
    pub more_columns: u32,
}

impl Cell {
    pub fn new(lines: Range<usize>, columns: Range<usize>) -> Self {
        let narrow = |range: Range<usize>| range.start as u32..range.end as u32;
        Cell { lines: narrow(lines), columns: narrow(columns), more_rows: 0, more_columns: 0 }
    }

    pub fn lines(&self) -> Range<usize> {
        self.lines.start as usize..self.lines.end as usize
    }

    pub fn columns(&self) -> Range<usize> {
        self.columns.start as usize..self.columns.end as usize
    }
}

/// Why a drawing is no table.
pub(super) enum Fault {
    /// Something is wrong in these columns of this line.
    Malformed {
        line: usize,
        columns: Range<usize>,
        flaw: Flaw,
    },
    TooManyCells,
}

#[derive(Clone, Copy)]
pub(super) enum Flaw {
    NoBottom,
    NoBlankAfterBottom,
    UnequalBorder,
    RightEdge,
    SecondHeadRule,
    OpenCell,
    TextInGap,
    MisalignedSpan,
}

impl Flaw {
    pub fn at(self, line: usize, columns: Range<usize>) -> Fault {
        Fault::Malformed { line, columns, flaw: self }
    }

    pub fn in_line(self, line: usize) -> Fault {
        self.at(line, 0..u32::MAX as usize)
    }

    /// The message and the hint.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Flaw::NoBottom => {
                ("this table has no bottom border", "end it with a line like its first")
            }
            Flaw::NoBlankAfterBottom => (
                "text follows this border, so it ends the table's head, but no bottom border comes",
                "put a blank line after it, or end the table with another border",
            ),
            Flaw::UnequalBorder => (
                "this border isn't as long as the table's top border",
                "make it a copy of the top border",
            ),
            Flaw::RightEdge => (
                "this line doesn't end at the table's right edge",
                "end it with `|` or `+` under the last `+` of the top border",
            ),
            Flaw::SecondHeadRule => (
                "this is the table's second rule of `=`",
                "only the rule under the header rows is of `=`; draw the others with `-`",
            ),
            Flaw::OpenCell => (
                "the cell that begins at this corner isn't a closed rectangle",
                "line up its `|` and put a `+` at each corner",
            ),
            Flaw::TextInGap => (
                "this text lies between two columns of the table",
                "widen the column in the borders, or join the columns with a line of `-` below",
            ),
            Flaw::MisalignedSpan => (
                "this underline doesn't match the table's columns",
                "begin and end each run where a column does, and cover all columns",
            ),
        }
    }
}
