//! Grid tables, whose cells are rectangles of `-`, `|` and `+`.

use std::{iter, mem};

use smallvec::{SmallVec, smallvec};

use super::drawing::Drawing;
use super::extent::Extent;
use super::layout::{Cell, Fault, Flaw, Layout, Row};
use crate::parser::input::{Block, Input};
use crate::parser::marker::{is_grid_edge, is_grid_rule};
use crate::text::scan::{find_byte, find_other};

/// How often each place of the drawing may be visited, on average, in the search for corners.
///
/// A real table needs less than two visits. Only a maze of `+` needs more, and it is refused.
const VISITS: usize = 16;

/// How far text that runs into a table is searched. The bound keeps many such tables linear.
const LINES_AFTER: usize = 50;

/// Finds the lines of the table that begins at `top`.
pub(super) fn extent(top: Block, input: &Input<'_>) -> Extent {
    let (mut block, mut height, mut bottom) = (top, 0, None);
    let mut previous = top;
    while block.is_flush() && matches!(input.bytes(block.line), [b'+' | b'|', ..]) {
        let here = block;
        input.advance(&mut block);
        height += 1;
        if is_grid_rule(input.bytes(here.line), b'-') {
            bottom = Some((height, block, previous));
        }
        previous = here;
    }
    let mut extent = Extent::new(block);
    // docutils also blames the table for an indent in the text that runs into it.
    let onward = iter::successors(Some(block), |&line| line.is_flush().then(|| input.after(line)));
    extent.indented = onward.take(LINES_AFTER).find(Block::is_indented);
    match bottom {
        Some((bottom, ..)) if bottom == height => {}
        Some((3.., end, last_row)) => {
            (extent.end, extent.reread) = (end, Some(last_row));
        }
        _ => extent.fault = Some(Flaw::NoBottom.in_line(height - 1)),
    }
    extent
}

pub(super) fn lay_out(
    drawing: &Drawing<'_>,
    most_cells: usize,
    layout: &mut Layout,
) -> Result<(), Fault> {
    let (height, width) = (drawing.height(), drawing.line(0).len());
    let is_ragged = |&index: &usize| {
        let line = drawing.line(index);
        line.len() != width || !matches!(line.last(), Some(b'+' | b'|'))
    };
    if let Some(index) = (0..height).find(is_ragged) {
        return Err(Flaw::RightEdge.in_line(index));
    }
    let mut head_rules = (0..height).filter(|&index| is_grid_rule(drawing.line(index), b'='));
    let head_rule = head_rules.next();
    if let Some(second) = head_rules.next() {
        return Err(Flaw::SecondHeadRule.in_line(second));
    }
    if lay_out_regular(drawing, head_rule, most_cells, layout).is_some() {
        return Ok(());
    }
    layout.clear();
    let mut grid = Grid { drawing, head_rule, visits: VISITS * width * height };
    grid.find_cells(most_cells, &mut layout.cells)?;
    grid.arrange(layout);
    Ok(())
}

/// Lays out a grid in which no cell spans, as in most. The search for corners would find the same.
fn lay_out_regular(
    drawing: &Drawing<'_>,
    head_rule: Option<usize>,
    most_cells: usize,
    layout: &mut Layout,
) -> Option<()> {
    let (border, mut corners) = (drawing.line(0), SmallVec::<[usize; 16]>::new());
    let mut from = 0;
    while let Some(plus) = find_byte(drawing.onward(0), from, border.len(), b'+') {
        corners.push(plus);
        from = plus + 1;
    }
    let columns = corners.windows(2).map(|pair| pair[0] + 1..pair[1]);
    let mut top = 0;
    for index in 1..drawing.height() {
        let line = drawing.line(index);
        if corners.iter().all(|&at| line[at] == b'|') {
            continue;
        }
        let is_head_rule = head_rule == Some(index);
        let is_like_border = match is_head_rule {
            true => iter::zip(line, border)
                .fold(true, |all, (&a, &b)| all & ((a == b'+') == (b == b'+'))),
            false => line == border,
        };
        if !is_like_border || layout.cells.len() + columns.len() > most_cells {
            return None;
        }
        layout.cells.extend(columns.clone().map(|column| Cell::new(top + 1..index, column)));
        let cells_end = layout.cells.len() as u32;
        layout.rows.push(Row { first_line: top as u32, last_line: index as u32, cells_end });
        if is_head_rule {
            layout.head_rows = layout.rows.len();
        }
        top = index;
    }
    layout.widths.extend(columns.map(|column| column.len() as u32));
    (top + 1 == drawing.height() && top > 0).then_some(())
}

/// A drawing whose lines all have the same width.
struct Grid<'d> {
    drawing: &'d Drawing<'d>,
    head_rule: Option<usize>,
    /// How many more places may be visited.
    visits: usize,
}

impl Grid<'_> {
    fn stroke(&self, line: usize) -> u8 {
        if self.head_rule == Some(line) { b'=' } else { b'-' }
    }

    /// Tiles the drawing with cells, from the top down.
    fn find_cells(&mut self, most_cells: usize, cells: &mut Vec<Cell>) -> Result<(), Fault> {
        // The lower edge of the cells so far: the right end and the line of each of its steps.
        let mut edge: SmallVec<[_; 16]> = smallvec![(self.drawing.line(0).len() - 1, 0)];
        let (mut next_edge, mut top) = (SmallVec::new(), 0);
        while top + 1 < self.drawing.height() {
            let mut left = 0;
            for level in edge.chunk_by(|a, b| a.1 == b.1) {
                let (end, line) = level[level.len() - 1];
                if line > top {
                    next_edge.push((end, line));
                    left = end;
                }
                while left < end {
                    let corner = self.opposite_corner(top, left, end);
                    let (right, bottom) = corner.ok_or(Flaw::OpenCell.at(top, left..left + 1))?;
                    if cells.len() >= most_cells {
                        return Err(Fault::TooManyCells);
                    }
                    cells.push(Cell::new(top + 1..bottom, left + 1..right));
                    next_edge.push((right, bottom));
                    left = right;
                }
            }
            mem::swap(&mut edge, &mut next_edge);
            next_edge.clear();
            top = edge.iter().fold(usize::MAX - 1, |top, &(_, line)| top.min(line));
        }
        Ok(())
    }

    /// The column and line of the corner across the narrowest closed rectangle up to `end`.
    fn opposite_corner(&mut self, top: usize, left: usize, end: usize) -> Option<(usize, usize)> {
        let (edge, stroke) = (self.drawing.onward(top), self.stroke(top));
        let mut right = left;
        loop {
            right = find_other(edge, right + 1, end + 1, stroke).filter(|&at| edge[at] == b'+')?;
            for bottom in top + 1..self.drawing.height() {
                self.visits = self.visits.checked_sub(1)?;
                let line = self.drawing.onward(bottom);
                match (line[left], line[right]) {
                    (b'+', b'+') => {
                        self.visits = self.visits.checked_sub(right - left)?;
                        let stroke = self.stroke(bottom);
                        let other = find_other(line, left + 1, right, stroke);
                        if other.is_none_or(|at| is_grid_edge(&line[at..right], stroke)) {
                            return Some((right, bottom));
                        }
                    }
                    (b'+' | b'|', b'+' | b'|') => {}
                    _ => break,
                }
            }
        }
    }

    /// Numbers the rows and columns: every `+` on a cell's edge divides them.
    fn arrange(&self, layout: &mut Layout) {
        let (height, width) = (self.drawing.height(), self.drawing.line(0).len());
        let Layout { widths, rows, cells, head_rows, marks } = layout;
        marks.clear();
        marks.resize(height + width, 0);
        let (row_marks, column_marks) = marks.split_at_mut(height);
        // Each top edge is the first line or lies on bottom edges.
        let mut mark_edge = |line, left: usize, right: usize| {
            let (edge, mut from) = (self.drawing.onward(line), left + 1);
            while let Some(plus) = find_byte(edge, from, right, b'+') {
                (column_marks[plus], from) = (1, plus + 1);
            }
            (column_marks[left], column_marks[right]) = (1, 1);
        };
        if !cells.is_empty() {
            mark_edge(0, 0, width - 1);
        }
        row_marks[0] = 1;
        for cell in &*cells {
            let (left, right) = (cell.columns().start - 1, cell.columns().end);
            mark_edge(cell.lines().end, left, right);
            row_marks[cell.lines().end] = 1;
            for index in cell.lines() {
                let line = self.drawing.onward(index);
                row_marks[index] |= u32::from(line[left] == b'+' || line[right] == b'+');
            }
        }
        widths.extend(gaps(column_marks).map(|(left, right)| right - left - 1));
        let mut cells_end = 0;
        for (top, mut last_line) in gaps(row_marks) {
            while let Some(cell) = cells.get(cells_end)
                && cell.lines().start == top as usize + 1
            {
                last_line = last_line.max(cell.lines().end as u32);
                cells_end += 1;
            }
            rows.push(Row { first_line: top, last_line, cells_end: cells_end as u32 });
        }
        accumulate(row_marks);
        accumulate(column_marks);
        for cell in cells {
            let (lines, columns) = (cell.lines(), cell.columns());
            cell.more_rows = row_marks[lines.end - 1] - row_marks[lines.start - 1];
            cell.more_columns = column_marks[columns.end - 1] - column_marks[columns.start - 1];
        }
        *head_rows = self.head_rule.map_or(0, |rule| row_marks[rule - 1] as usize);
    }
}

/// The places of each two neighbouring marks. The first place has a mark.
fn gaps(marks: &[u32]) -> impl Iterator<Item = (u32, u32)> {
    let places = (0..).zip(marks).skip(1).filter(|&(_, &mark)| mark != 0);
    places.scan(0, |last, (place, _)| Some((std::mem::replace(last, place), place)))
}

/// Replaces each mark by the number of marks up to it.
fn accumulate(marks: &mut [u32]) {
    let mut count = 0;
    for mark in marks {
        count += *mark;
        *mark = count;
    }
}
