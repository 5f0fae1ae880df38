//! `csv-table`.

use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::Span;
use crate::options::Limits;
use crate::parser::allowance::too_many_cells;
use crate::parser::directive::builder::{Builder, Standard};
use crate::parser::directive::call::Call;
use crate::parser::directive::csv::{Dialect, Fault, Records, Row};
use crate::parser::directive::file::{File, lines};
use crate::parser::directive::head::Shape;
use crate::parser::directive::stream::Cells;
use crate::parser::directive::table_options::TableOptions;
use crate::parser::directive::value;
use crate::parser::input::{Block, Line, Source};
use crate::parser::messages::Outcome;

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

fn csv_table<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let (dialect, mut table) = (dialect(call)?, TableOptions::read(call)?);
    table.title = out.parse_title(call);
    let file = match File::from_options(call)? {
        Some(file) => match out.read_file(file, Level::Severe)? {
            None => return out.pass_on(call),
            file => file,
        },
        None if call.has_content() => None,
        None => return Err(call.missing_content().with_level(Level::Warning).into()),
    };
    let mut records = Records::default();
    if let Some(header) = call.option("header") {
        read_block(out, &mut records, header.lines, dialect, call.span)?;
        if records.rows.is_empty() {
            records
                .rows
                .push(Row { place: header.value.span.start..header.value.span.end, cells: 0..0 });
        }
    }
    let option_rows = records.rows.len();
    match file {
        Some(file) => read_file(&out.options().limits, &mut records, file, dialect, call.span)?,
        None => read_block(out, &mut records, call.content, dialect, call.span)?,
    }

    let data = &records.rows[option_rows..];
    let columns = records.rows.iter().map(|row| row.cells.len()).fold(0, usize::max);
    let Some(shortest) = data.iter().map(|row| row.cells.len()).min().filter(|_| columns > 0)
    else {
        return Err(call.fault(Code::InvalidContent, call.span, "has no data").into());
    };
    table.check(data.len(), shortest, columns)?;
    // Short rows are padded, and the padding of all tables counts together since it costs no input.
    let padding = records.rows.len().saturating_mul(columns) - records.cells.len();
    out.allowance().pad_cells(padding, records.cells.len(), call.span)?;

    let (head_rows, file) = (option_rows + table.header_rows, file.map(|file| (file, option_rows)));
    out.table(table, Cells::new(records, file, columns, head_rows, call.span));
    Ok(())
}

fn dialect(call: &Call<'_>) -> Outcome<Dialect> {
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
    out: &Builder<'_, '_>,
    records: &mut Records,
    block: Block,
    dialect: Dialect,
    table: Span,
) -> Outcome {
    let (source, limits) = (out.input().source(), &out.options().limits);
    let dedent = |line: Line| Line { indent: line.indent.saturating_sub(block.margin), ..line };
    let lines = out.input().lines(block).map(dedent);
    let outcome = records.read(source.text, lines, dialect, limits.table_cells as usize);
    outcome.map_err(|fault| explain(fault, source, limits, table))
}

fn read_file(
    limits: &Limits,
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
    let outcome = records.read(file.text, lines, dialect, limits.table_cells as usize);
    outcome.map_err(|fault| explain(fault, &file, limits, table))
}

#[cold]
fn explain(fault: Fault, source: &Source<'_>, limits: &Limits, table: Span) -> Box<Diagnostic> {
    let (at, message, hint) = match fault {
        Fault::TooManyCells => {
            return too_many_cells(limits, table).into();
        }
        Fault::Unclosed(at) => (at, "the data ends inside this cell", "close its quotes"),
        Fault::AfterQuote(at) => (
            at,
            "a delimiter or the line's end must follow a closing quote",
            "inside quotes, double a quote or put the `:escape:` character before it",
        ),
    };
    let span = Span::new(source.id, at as usize..source.text.ceil_char_boundary(at as usize + 1));
    Diagnostic::new(Code::InvalidContent, span, message).with_hint(hint).into()
}
