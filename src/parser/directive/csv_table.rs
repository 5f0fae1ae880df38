//! `csv-table`.

use super::csv::{Dialect, Fault, Records, Row};
use super::excerpt::lines;
use super::file::File;
use super::table::Layout;
use super::{Call, Outcome, Rest, Shape, Standard, extension, value};
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{SourceId, Span, TagEnd};
use crate::parser::block::Context;
use crate::parser::input::{Block, Line, Source};
use crate::parser::machine::Machine;

pub(super) const CSV_TABLE: Standard = Standard {
    shape: Shape::OPTIONAL_TEXT
        .options(&[
            "align",
            "class",
            "delim",
            "encoding",
            "escape",
            "file",
            "header",
            "header-rows",
            "keepspace",
            "name",
            "quote",
            "stub-columns",
            "url",
            "width",
            "widths",
        ])
        .content(),
    run: csv_table,
};

fn csv_table<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let (dialect, mut layout) = (dialect(call)?, Layout::read(machine, call)?);
    let file = match (File::from_options(call)?, call.site.host) {
        (Some(file), Some(host)) => Some(machine.read_file(host, file, Level::Severe)?),
        (Some(_), None) => return extension::leave_to_caller(machine, call),
        (None, _) if call.has_content() => None,
        (None, _) => return Err(call.missing_content().with_level(Level::Warning).into()),
    };
    let mut records = Records::default();
    if let Some(header) = call.option("header") {
        read_block(machine, &mut records, header.lines, dialect, call.span)?;
        if records.rows.is_empty() {
            records
                .rows
                .push(Row { place: header.value.span.start..header.value.span.end, cells: 0..0 });
        }
    }
    let option_rows = records.rows.len();
    match file {
        Some(file) => read_file(machine, &mut records, file, dialect, call.span)?,
        None => read_block(machine, &mut records, call.content, dialect, call.span)?,
    }

    let data = &records.rows[option_rows..];
    let columns = records.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let Some(shortest) = data.iter().map(|row| row.cells.len()).min().filter(|_| columns > 0)
    else {
        return Err(call.fault(Code::InvalidContent, call.span, "has no data").into());
    };
    layout.check(data.len(), shortest, columns)?;
    // Short rows are padded, and the padding of all tables counts together since it costs no input.
    let padding = records.rows.len().saturating_mul(columns) - records.cells.len();
    machine.allowance.pad_cells(padding, records.cells.len(), call.span)?;

    let own_rows = &records.rows[..if file.is_some() { option_rows } else { records.rows.len() }];
    let start = own_rows.first().map_or(call.span.end, |row| row.place.start);
    let span = Span { start, ..call.span };
    layout.open_columns(machine, columns, span);
    let head_rows = option_rows + layout.header_rows;
    let file = file.map(|file| (file, option_rows));
    let cells = Cells { records, file, columns, head_rows, span, row: 0, column: 0 };
    machine.postpone(Rest::Cells(Box::new(cells)));
    Ok(())
}

fn dialect(call: &Call<'_, '_>) -> Outcome<Dialect> {
    let delimiter = call.get("delim", |text| match text {
        "tab" => Ok('\t'),
        "space" => Ok(' '),
        _ => value::character(text).map_err(|_| "one character, its code, `tab` or `space`"),
    })?;
    // A line has room for a character of 16 bits.
    let protector = |text| {
        let is_small = |c: &char| c.len_utf16() == 1;
        value::character(text)
            .ok()
            .filter(is_small)
            .ok_or("one character up to U+FFFF, or its code")
    };
    Ok(Dialect {
        delimiter: delimiter.unwrap_or(','),
        quote: call.get("quote", protector)?.unwrap_or('"'),
        escape: call.get("escape", protector)?,
        keep_space: call.flag("keepspace")?,
        expands_tabs: true,
    })
}

fn read_block(
    machine: &Machine<'_>,
    records: &mut Records,
    block: Block,
    dialect: Dialect,
    table: Span,
) -> Outcome {
    let input = &machine.input;
    let lines = input
        .lines(block)
        .map(|line| Line { indent: line.indent.saturating_sub(block.margin), ..line });
    records
        .read(input.source().text, lines, dialect, machine.options.limits.table_cells as usize)
        .map_err(|fault| explain(machine, fault, (input.source().id, input.source().text), table))
}

fn read_file(
    machine: &Machine<'_>,
    records: &mut Records,
    file: Source<'_>,
    dialect: Dialect,
    table: Span,
) -> Outcome {
    let lines = lines(file.text, file.whole()).map(|line| Line {
        start: line.start as u32,
        end: line.end as u32,
        ..Line::default()
    });
    let dialect = Dialect { expands_tabs: false, ..dialect };
    records
        .read(file.text, lines, dialect, machine.options.limits.table_cells as usize)
        .map_err(|fault| explain(machine, fault, (file.id, file.text), table))
}

#[cold]
fn explain(
    machine: &Machine<'_>,
    fault: Fault,
    (source, text): (SourceId, &str),
    table: Span,
) -> Box<Diagnostic> {
    let (at, message, hint) = match fault {
        Fault::TooManyCells => {
            return crate::parser::allowance::too_many_cells(&machine.options.limits, table).into();
        }
        Fault::Unclosed(at) => (at, "the data ends inside this cell", "close its quotes"),
        Fault::AfterQuote(at) => (
            at,
            "a delimiter or the line's end must follow a closing quote",
            "inside quotes, double a quote or put the `:escape:` character before it",
        ),
    };
    let span = Span::new(source, at as usize..text.ceil_char_boundary(at as usize + 1));
    Diagnostic::new(Code::InvalidContent, span, message).with_hint(hint).into()
}

/// The cells of an open table, which are parsed one at a time.
pub(super) struct Cells<'a> {
    records: Records,
    /// The file that the data is in, and the first row from there.
    file: Option<(Source<'a>, usize)>,
    columns: usize,
    head_rows: usize,
    /// The part of the directive that holds rows.
    span: Span,
    row: usize,
    column: usize,
}

impl<'a> Cells<'a> {
    pub fn step(mut self: Box<Self>, machine: &mut Machine<'a>) {
        let Some(row) = self.records.rows.get(self.row) else { return };
        let (place, cells) = (row.place.clone(), row.cells.clone());
        let source = match self.file {
            Some((file, first_row)) if self.row >= first_row => file.id,
            _ => self.span.source,
        };
        let row_span = Span { source, start: place.start, end: place.end };
        if self.column == self.columns {
            machine.tape.end(TagEnd::Row, row_span);
            let (part, span) = self.part();
            (self.row, self.column) = (self.row + 1, 0);
            if self.row == self.head_rows || self.row == self.records.rows.len() {
                machine.tape.end(part, span);
            }
            return machine.postpone(Rest::Cells(self));
        }
        if self.column == 0 {
            if let Some((file, _)) = self.file.filter(|&(_, first_row)| first_row == self.row) {
                machine.enter(file, file.text.len());
            }
            if self.row == 0 || self.row == self.head_rows {
                let (part, span) = self.part();
                machine.tape.start(part, span);
            }
            machine.tape.start(TagEnd::Row, row_span);
        }
        let cell = self.records.cells[cells].get(self.column);
        let place = cell.map_or(place.end..place.end, |cell| cell.place.clone());
        let first = machine.input.listed();
        let lines = cell.map_or(0..0, |cell| cell.lines.start as usize..cell.lines.end as usize);
        let lines: smallvec::SmallVec<[Line; 4]> = self.records.lines[lines].into();
        self.column += 1;
        // The frame goes first, so that the cell's lines are dropped when it is taken up again.
        machine.postpone(Rest::Cells(self));
        machine.open(TagEnd::Entry, Span { source, start: place.start, end: place.end });
        lines.into_iter().for_each(|line| machine.input.list(line));
        let mut block = machine.input.listed_block(first);
        block.margin = 0;
        machine.push_body(block, Context::Nested);
    }

    /// The head or the body, whichever the current row is in, and its part of the directive.
    fn part(&self) -> (TagEnd, Span) {
        let rows = &self.records.rows;
        let own_rows = &rows[..self.file.map_or(rows.len(), |(_, first_row)| first_row)];
        if self.row < self.head_rows {
            let end = own_rows.get(self.head_rows - 1).map_or(self.span.end, |row| row.place.end);
            (TagEnd::TableHead, Span { end, ..self.span })
        } else {
            let start = own_rows.get(self.head_rows).map_or(self.span.end, |row| row.place.start);
            (TagEnd::TableBody, Span { start, ..self.span })
        }
    }
}
