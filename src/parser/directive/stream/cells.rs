//! The cells of a `csv-table`, which are parsed one at a time.

use crate::event::{Span, TagEnd};
use crate::parser::body::Context;
use crate::parser::directive::csv::{Records, Row};
use crate::parser::input::{Input, Source};
use crate::parser::output::Output;

pub(in crate::parser::directive) struct Cells<'a> {
    records: Records,
    /// The file that the data is in, and the first row from there.
    file: Option<(Source<'a>, usize)>,
    pub columns: usize,
    head_rows: usize,
    /// The part of the directive that holds rows.
    pub span: Span,
    row: usize,
    column: usize,
    /// How many lines the input had listed before those of a cell.
    listed: Option<usize>,
}

impl<'a> Cells<'a> {
    pub fn new(
        records: Records,
        file: Option<(Source<'a>, usize)>,
        columns: usize,
        head_rows: usize,
        directive: Span,
    ) -> Self {
        let mut cells = Cells {
            records,
            file,
            columns,
            head_rows,
            span: directive,
            row: 0,
            column: 0,
            listed: None,
        };
        cells.span.start = cells.own_rows().first().map_or(directive.end, |row| row.place.start);
        cells
    }

    /// Parses a cell, or closes a row.
    pub(super) fn step(&mut self, input: &mut Input<'a>, out: &mut Output<'a>) -> bool {
        let Some(row) = self.records.rows.get(self.row) else {
            if self.file.is_some() {
                input.leave();
            }
            return false;
        };
        let (place, cells) = (row.place.clone(), row.cells.clone());
        let source = match self.file {
            Some((file, first_row)) if self.row >= first_row => file.id,
            _ => self.span.source,
        };
        let row_span = Span { source, start: place.start, end: place.end };
        if self.column == self.columns {
            out.tape.end(TagEnd::Row, row_span);
            let (part, span) = self.part();
            (self.row, self.column) = (self.row + 1, 0);
            if self.row == self.head_rows || self.row == self.records.rows.len() {
                out.tape.end(part, span);
            }
            return true;
        }
        if self.column == 0 {
            if let Some((file, _)) = self.file.filter(|&(_, first_row)| first_row == self.row) {
                input.enter(file, file.text.len());
            }
            if self.row == 0 || self.row == self.head_rows {
                let (part, span) = self.part();
                out.tape.start(part, span);
            }
            out.tape.start(TagEnd::Row, row_span);
        }
        let cell = self.records.cells[cells].get(self.column);
        let place = cell.map_or(place.end..place.end, |cell| cell.place.clone());
        let lines = cell.map_or(0..0, |cell| cell.lines.start as usize..cell.lines.end as usize);
        self.column += 1;
        let first = *self.listed.get_or_insert(input.listed());
        input.keep_listed(first);
        self.records.lines[lines].iter().for_each(|&line| input.list(line));
        let mut block = input.listed_block(first);
        block.margin = 0;
        out.open(TagEnd::Entry, Span { source, start: place.start, end: place.end });
        out.body(block, Context::Nested, input);
        true
    }

    /// The rows that are written in the directive.
    fn own_rows(&self) -> &[Row] {
        let rows = &self.records.rows;
        &rows[..self.file.map_or(rows.len(), |(_, first_row)| first_row)]
    }

    /// The head or the body, whichever the current row is in, and its part of the directive.
    fn part(&self) -> (TagEnd, Span) {
        let own_rows = self.own_rows();
        if self.row < self.head_rows {
            let end = own_rows.get(self.head_rows - 1).map_or(self.span.end, |row| row.place.end);
            (TagEnd::TableHead, Span { end, ..self.span })
        } else {
            let start = own_rows.get(self.head_rows).map_or(self.span.end, |row| row.place.start);
            (TagEnd::TableBody, Span { start, ..self.span })
        }
    }
}
