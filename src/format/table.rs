//! Drawing a table again. The text of its cells stays.

use std::ops::Range;

use super::source::Source;
use crate::adapt::Grid;
use crate::options::Limits;
use crate::parser::{CutTable, cut_table};
use crate::text::class::is_space;
use crate::write::rst::drawing::{Cell, Divider, Drawing};

/// The lines of the table at `range`, or `None` if it must stay as it is.
pub(super) fn redraw(
    source: Source<'_>,
    range: Range<usize>,
    margin: usize,
    fits: bool,
    limits: &Limits,
) -> Option<Vec<String>> {
    let old = Vec::from_iter(source.lines(range).map(|line| source.dedented(line, margin)));
    let text = old.join("\n");
    let (is_grid, table) = (text.starts_with('+'), cut_table(&text, limits)?);
    let dividers = table.rows.iter().skip(1).map(|row| {
        let above = row.first_line.checked_sub(1).map_or("", |above| &old[above]);
        match above.trim_matches(is_space) {
            "" => Divider::Blank,
            rule if rule.bytes().all(|byte| matches!(byte, b'-' | b' ')) => Divider::Rule,
            _ => Divider::Nothing,
        }
    });
    let dividers = dividers.chain([Divider::Nothing]).take(table.rows.len()).collect();
    let mut drawing = drawing_of(table, dividers)?;
    if fits {
        drawing.fit(is_grid);
    }
    let new =
        if is_grid { drawing.fits_grid(0).then(|| drawing.grid()) } else { drawing.simple() }?;
    // A simple table ignores a line that belongs to no row, but the author's words must stay.
    let ink = |text: &str| text.matches(|c| !is_space(c) && !"+-=|".contains(c)).count();
    (new.iter().map(|line| ink(line)).sum::<usize>() == ink(&text)).then_some(new)
}

fn drawing_of(table: CutTable, dividers: Vec<Divider>) -> Option<Drawing> {
    let CutTable { widths, head_rows, rows } = table;
    let (mut grid, mut cells) = (Grid::default(), Vec::new());
    for row in rows {
        grid.start_row();
        for cell in row.cells {
            cells.push(Cell::new(grid.place(cell.more_rows, cell.more_columns), cell.lines));
        }
    }
    Some(Drawing { widths, dividers, head_rows, cells }).filter(Drawing::is_tiled)
}
