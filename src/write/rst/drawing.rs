//! Drawing grid tables and simple tables.
//!
//! The width of a drawn column is a part of the document's tree, so a table is drawn in the widths
//! that it is given, if its text fits them.

use std::iter::repeat_n;
use std::ops::Range;

use crate::adapt::Cell as Place;
use crate::text::width::width;

/// The least space between the columns of a simple table.
const GAP: usize = 2;

pub(crate) struct Cell {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
    pub lines: Vec<String>,
}

impl Cell {
    pub fn new(place: Place, lines: Vec<String>) -> Self {
        let wide = |range: Range<u32>| range.start as usize..range.end as usize;
        Cell { rows: wide(place.rows()), columns: wide(place.columns()), lines }
    }

    fn width(&self) -> usize {
        self.lines.iter().map(|line| width(line)).max().unwrap_or(0)
    }
}

/// What stands between a row of a simple table and the next.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Divider {
    #[default]
    Nothing,
    Blank,
    Rule,
}

/// A table, which must be [tiled](Self::is_tiled) to be drawn. Its cells are in the order of their
/// top left corners.
pub(crate) struct Drawing {
    /// Between the bars of a grid table, or of a run of `=` in a simple one.
    pub widths: Vec<usize>,
    /// One for each row.
    pub dividers: Vec<Divider>,
    pub head_rows: usize,
    pub cells: Vec<Cell>,
}

impl Drawing {
    /// Whether the cells cover the table, and none reaches out of it or out of its head.
    pub fn is_tiled(&self) -> bool {
        let (rows, columns) = (self.dividers.len(), self.widths.len());
        let is_inside = |cell: &Cell| {
            let end = if cell.rows.start < self.head_rows { self.head_rows } else { rows };
            cell.rows.end <= end && cell.columns.end <= columns
        };
        let area = self.cells.iter().map(|cell| cell.rows.len() * cell.columns.len());
        self.head_rows < rows
            && columns > 0
            && self.cells.iter().all(is_inside)
            && area.sum::<usize>() == rows * columns
    }

    /// The room for a cell's text, if `gap` lies between two columns.
    fn room(&self, cell: &Cell, gap: usize) -> usize {
        self.widths[cell.columns.clone()].iter().sum::<usize>() + gap * (cell.columns.len() - 1)
    }

    /// Whether each cell's text fits into the columns of a grid table, with `padding` to spare.
    pub fn fits_grid(&self, padding: usize) -> bool {
        let fits = |cell| self.room(cell, 1) >= cell.width() + padding;
        self.cells.iter().all(fits) && self.widths.iter().all(|&width| width > 0)
    }

    /// Makes each column just as wide as its text needs.
    pub fn fit(&mut self, is_grid: bool) {
        let (padding, gap) = if is_grid { (2, 1) } else { (0, GAP) };
        self.widths.fill(1 + padding);
        let mut cells = Vec::from_iter(&self.cells);
        cells.sort_by_key(|cell| cell.columns.len());
        for cell in cells {
            let lack = (cell.width() + padding).saturating_sub(self.room(cell, gap));
            self.widths[cell.columns.end - 1] += lack;
        }
    }

    /// The lines of a grid table. Its text must [fit](Self::fits_grid).
    pub fn grid(&self) -> Vec<String> {
        let mut heights = vec![1; self.dividers.len()];
        let mut cells = Vec::from_iter(&self.cells);
        cells.sort_by_key(|cell| cell.rows.len());
        for cell in cells {
            let room = heights[cell.rows.clone()].iter().sum::<usize>() + cell.rows.len() - 1;
            heights[cell.rows.end - 1] += cell.lines.len().saturating_sub(room);
        }
        let (xs, ys) = (edges(&self.widths, 1), edges(&heights, 1));
        let borders = self.borders(&xs, &ys);
        let mut texts = vec![Vec::new(); borders.len()];
        for cell in &self.cells {
            let left = xs[cell.columns.start] + 1 + usize::from(cell.width() < self.room(cell, 1));
            for (texts, line) in texts[ys[cell.rows.start] + 1..].iter_mut().zip(&cell.lines) {
                texts.push((left, line.as_str()));
            }
        }
        borders.iter().zip(texts).map(|(border, texts)| overlaid(border, texts)).collect()
    }

    /// The picture of a grid table without text, whose edges lie at `xs` and `ys`.
    fn borders(&self, xs: &[usize], ys: &[usize]) -> Vec<Vec<u8>> {
        let (right, bottom) = (xs[self.widths.len()], ys[self.dividers.len()]);
        let head_rule = (self.head_rows > 0).then(|| ys[self.head_rows]);
        let mut lines = vec![vec![b' '; right + 1]; bottom + 1];
        let frame = |cell: &Cell| {
            let Cell { rows, columns, .. } = cell;
            ([xs[columns.start], xs[columns.end]], [ys[rows.start], ys[rows.end]])
        };
        for ([left, right], [top, bottom]) in self.cells.iter().map(frame) {
            for y in [top, bottom] {
                lines[y][left..right].fill(if head_rule == Some(y) { b'=' } else { b'-' });
            }
            for line in &mut lines[top + 1..bottom] {
                (line[left], line[right]) = (b'|', b'|');
            }
        }
        for (sides, ends) in self.cells.iter().map(frame) {
            ends.into_iter().for_each(|y| sides.into_iter().for_each(|x| lines[y][x] = b'+'));
        }
        // A row or column that no cell ends at exists only by a mark on the border.
        for &x in xs {
            if lines.iter().all(|line| line[x] != b'+') {
                lines[0][x] = b'+';
            }
        }
        for &y in ys {
            if !lines[y].contains(&b'+') {
                (lines[y][0], lines[y][right]) = (b'+', b'+');
            }
        }
        lines
    }

    /// The lines of a simple table, if that form can hold this one in its widths.
    pub fn simple(&self) -> Option<Vec<String>> {
        let is_possible =
            |cell: &Cell| cell.rows.len() == 1 && (cell.columns.start > 0 || cell.lines.len() == 1);
        if self.widths.len() < 2 || self.widths.contains(&0) || !self.cells.iter().all(is_possible)
        {
            return None;
        }
        // The text of a spanning cell may need the gaps too.
        let fits = |&gap: &usize| self.cells.iter().all(|it| it.width() <= self.room(it, gap));
        let gap = (GAP..=4 * GAP).find(fits)?;
        let xs = edges(&self.widths, gap);
        let rule = |stroke: char, runs: &mut dyn Iterator<Item = Range<usize>>| {
            let runs = runs.map(|run| repeat_n(stroke, xs[run.end] - xs[run.start] - gap));
            Vec::from_iter(runs.map(String::from_iter)).join(&" ".repeat(gap))
        };
        let mut lines = vec![rule('=', &mut (0..self.widths.len()).map(|at| at..at + 1))];
        for (index, row) in self.cells.chunk_by(|a, b| a.rows == b.rows).enumerate() {
            for line in 0..row.iter().map(|cell| cell.lines.len()).max().unwrap_or(0) {
                let texts = row.iter().filter_map(|cell| {
                    Some((xs[cell.columns.start], cell.lines.get(line)?.as_str()))
                });
                lines.push(overlaid(&[], texts.collect()));
            }
            let runs = &mut row.iter().map(|cell| cell.columns.clone());
            if index + 1 == self.head_rows || index + 1 == self.dividers.len() {
                lines.push(rule('=', runs));
            } else if row.len() < self.widths.len() || self.dividers[index] == Divider::Rule {
                lines.push(rule('-', runs));
            } else if self.dividers[index] == Divider::Blank {
                lines.push(String::new());
            }
        }
        Some(lines)
    }
}

/// Where each of some stretches begins if `gap` follows each, and where one more would.
fn edges(lengths: &[usize], gap: usize) -> Vec<usize> {
    let mut edges = vec![0];
    lengths.iter().enumerate().for_each(|(at, length)| edges.push(edges[at] + length + gap));
    edges
}

/// A line of the picture with texts written over it, each from its column on.
fn overlaid(picture: &[u8], mut texts: Vec<(usize, &str)>) -> String {
    let ink = |column: usize| picture.get(column).map_or(' ', |&byte| char::from(byte));
    let (mut line, mut column) = (String::with_capacity(picture.len()), 0);
    texts.sort_unstable();
    for (start, text) in texts.into_iter().filter(|(_, text)| !text.is_empty()) {
        line.extend((column..start).map(ink));
        line.push_str(text);
        column = start + width(text);
    }
    line.extend((column..picture.len()).map(ink));
    line
}
