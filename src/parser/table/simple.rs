//! Simple tables, whose columns are the runs of `=` in the top border.

use std::ops::Range;

use smallvec::SmallVec;

use super::drawing::Drawing;
use super::extent::Extent;
use super::layout::{Cell, Fault, Flaw, Layout, Row};
use crate::invariant::certain;
use crate::parser::input::{Block, Input, Line};
use crate::parser::marker::is_simple_rule;

/// The right end of the last column, whose text may be of any length.
const UNBOUNDED: usize = i32::MAX as usize;

fn has_text(part: &[u8]) -> bool {
    part.iter().any(|&byte| byte != b' ')
}

/// The columns that each run of a rule covers.
fn runs(rule: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + rule[end..].iter().position(|&byte| byte != b' ')?;
        end = start + rule[start..].iter().take_while(|&&byte| byte != b' ').count();
        Some(start..end)
    })
}

/// Finds the lines of the table that begins at `top`.
///
/// It ends with its third border, or with an earlier one that a blank line follows.
pub(super) fn extent(top: Block, input: &Input<'_>) -> Extent {
    // A border is ASCII, so only a tab is wider than its bytes.
    let width_of = |line: Line| match line.has(Line::IRREGULAR) {
        true => input.source().columns(line, line.end),
        false => line.end - line.start,
    };
    let width = width_of(top.line);
    let (mut block, mut height) = (input.after(top), 1);
    let mut head = None;
    while !block.is_done() {
        let line = block.line;
        let is_border = block.is_flush() && is_simple_rule(input.bytes(line), b'=');
        input.advance(&mut block);
        height += 1;
        if !is_border {
            continue;
        }
        let extent = Extent::new(block);
        if width_of(line) != width {
            return Extent { fault: Some(Flaw::UnequalBorder.in_line(height - 1)), ..extent };
        }
        if head.is_some() || block.line.is_blank() {
            return extent;
        }
        head = Some(Extent { fault: Some(Flaw::NoBlankAfterBottom.in_line(height - 1)), ..extent });
    }
    head.unwrap_or(Extent { fault: Some(Flaw::NoBottom.in_line(0)), ..Extent::new(block) })
}

pub(super) fn lay_out(
    drawing: &Drawing<'_>,
    most_cells: usize,
    layout: &mut Layout,
) -> Result<(), Fault> {
    let columns: SmallVec<_> = runs(drawing.line(0)).collect();
    let height = drawing.height();
    let first_column = certain(columns.first().cloned(), "a top border has no column");
    layout.widths.extend(columns.iter().map(|column: &Range<usize>| column.len() as u32));
    let mut rows = Rows { drawing, columns, layout };
    // A row begins with text in the first column, and ends at a rule or where the next begins.
    let mut start = None;
    for index in 1..height {
        let line = drawing.line(index);
        let is_border = is_simple_rule(line, b'=');
        if is_border || is_simple_rule(line, b'-') {
            rows.add(start.take().unwrap_or(index)..index, index)?;
            if is_border && index + 1 < height {
                rows.layout.head_rows = rows.layout.rows.len();
            }
        } else if has_text(drawing.part(index, first_column.clone()))
            && let Some(start) = start.replace(index)
        {
            rows.add(start..index, 0)?;
        }
        if rows.layout.cells.len() > most_cells {
            return Err(Fault::TooManyCells);
        }
    }
    Ok(())
}

struct Rows<'d> {
    drawing: &'d Drawing<'d>,
    columns: SmallVec<[Range<usize>; 8]>,
    layout: &'d mut Layout,
}

impl Rows<'_> {
    /// Adds a row with a cell for each run of the line `rule`: its underline or the top border.
    fn add(&mut self, lines: Range<usize>, rule: usize) -> Result<(), Fault> {
        let first_cell = self.layout.cells.len();
        if rule == 0 {
            let cells = self.columns.iter().map(|column| Cell::new(lines.clone(), column.clone()));
            self.layout.cells.extend(cells);
        } else {
            self.add_spanning_cells(&lines, rule)?;
        }
        let cells = &mut self.layout.cells[first_cell..];
        for index in lines.clone() {
            let line = self.drawing.line(index);
            let gaps = cells.windows(2).map(|pair| pair[0].columns().end..pair[1].columns().start);
            let mut gaps = gaps.take_while(|gap| gap.start < line.len());
            if let Some(gap) = gaps.find(|gap| has_text(&line[gap.start..gap.end.min(line.len())]))
            {
                return Err(Flaw::TextInGap.at(index, gap));
            }
            if let (Some(last), Some(width)) = (self.columns.last(), self.layout.widths.last_mut())
            {
                *width = (*width).max(line.len().saturating_sub(last.start) as u32);
            }
        }
        if let Some(last) = cells.last_mut() {
            let columns = last.columns().start..UNBOUNDED;
            let more_columns = last.more_columns;
            *last = Cell::new(lines.clone(), columns);
            last.more_columns = more_columns;
        }
        let is_text = |&index: &usize| !self.drawing.line(index).is_empty();
        let last_line = lines.clone().rfind(is_text).unwrap_or(lines.start) as u32;
        let cells_end = self.layout.cells.len() as u32;
        self.layout.rows.push(Row { first_line: lines.start as u32, last_line, cells_end });
        Ok(())
    }

    fn add_spanning_cells(&mut self, lines: &Range<usize>, rule: usize) -> Result<(), Fault> {
        let mut columns = &self.columns[..];
        for run in runs(self.drawing.line(rule)) {
            let begins_column = columns.first().is_some_and(|column| column.start == run.start);
            let more = columns.iter().position(|column| column.end == run.end);
            let Some(more) = more.filter(|_| begins_column) else {
                return Err(Flaw::MisalignedSpan.at(rule, run));
            };
            columns = &columns[more + 1..];
            let mut cell = Cell::new(lines.clone(), run);
            cell.more_columns = more as u32;
            self.layout.cells.push(cell);
        }
        if columns.is_empty() { Ok(()) } else { Err(Flaw::MisalignedSpan.in_line(rule)) }
    }
}
