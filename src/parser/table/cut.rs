//! A drawn table as the text of its cells, for those who draw it again.

use super::reader::Table;
use crate::options::Limits;
use crate::parser::input::Input;

/// A row, and the line of the table that it begins at.
pub(crate) struct CutRow {
    pub first_line: usize,
    pub cells: Vec<CutCell>,
}

pub(crate) struct CutCell {
    pub more_rows: u32,
    pub more_columns: u32,
    /// From its first text to its last, less their margin.
    pub lines: Vec<String>,
}

pub(crate) struct CutTable {
    pub widths: Vec<usize>,
    pub head_rows: usize,
    pub rows: Vec<CutRow>,
}

/// Cuts up the table that `text` begins with. The text has no tabs.
pub(crate) fn cut_table(text: &str, limits: &Limits) -> Option<CutTable> {
    let (mut input, mut table) = (Input::new(text, 8), Table::default());
    table.read(input.block_from(0), &input, limits).1.ok()?;
    let (mut rows, mut done) = (Vec::with_capacity(table.rows()), 0);
    for row in 0..table.rows() {
        let cells = table.cells()[done..table.cells_through(row)].iter().map(|cell| {
            input.keep_listed(0);
            let (block, _) = table.content(cell, &mut input);
            let lines = input.lines(block).map(|line| match line.is_blank() {
                true => String::new(),
                false => " ".repeat((line.indent - block.margin) as usize) + input.content(line),
            });
            let (more_rows, more_columns) = (cell.more_rows, cell.more_columns);
            CutCell { more_rows, more_columns, lines: lines.collect() }
        });
        rows.push(CutRow { first_line: table.first_line(row), cells: cells.collect() });
        done = table.cells_through(row);
    }
    let widths = table.widths().iter().map(|&width| width as usize).collect();
    Some(CutTable { widths, head_rows: table.head_rows(), rows })
}
