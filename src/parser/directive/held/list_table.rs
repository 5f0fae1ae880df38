//! `list-table`: a bullet list of rows, each a bullet list of cells.

use super::table::{only_element, wrong_content};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, TagEnd};
use crate::invariant::certain;
use crate::parser::allowance::too_many_cells;
use crate::parser::directive::head::counted;
use crate::parser::directive::table_options::TableOptions;
use crate::parser::messages::Outcome;
use crate::parser::output::Output;
use crate::parser::tape::{Tape, Token, elements, inside};

struct Row<'t> {
    span: Span,
    /// The items of the inner list.
    cells: &'t [Token],
}

pub(super) fn add<'a>(
    options: &mut TableOptions<'a>,
    content: &[Token],
    out: &mut Output<'a>,
) -> Outcome {
    let (rows, columns) = read_rows(&out.tape, content, options.span)?;
    options.check(rows.len(), columns, columns)?;
    let limits = &out.options().limits;
    if rows.len() * columns > limits.table_cells as usize {
        return Err(too_many_cells(limits, options.span).into());
    }
    options.open_columns(out, columns, span_of(&rows));
    let (head, body) = rows.split_at(options.header_rows);
    add_rows(&mut out.tape, TagEnd::TableHead, head);
    add_rows(&mut out.tape, TagEnd::TableBody, body);
    Ok(())
}

/// Returns the rows, and the number of cells that each has.
fn read_rows<'t>(
    tape: &Tape<'_>,
    content: &'t [Token],
    whole: Span,
) -> Outcome<(Vec<Row<'t>>, usize)> {
    let list = only_element(content, TagEnd::BulletList).map_err(|span| {
        let message = "a `list-table` must hold one bullet list, with an item for each row";
        wrong_content(tape, content, span.unwrap_or(whole), message)
    })?;
    let (mut rows, mut columns) = (Vec::new(), None);
    for item in elements(inside(list)) {
        let span = item[0].span();
        let cells =
            only_element(inside(item), TagEnd::BulletList).map(inside).map_err(|other| {
                let message =
                    "a row of a `list-table` must be one bullet list, with an item for each cell";
                wrong_content(tape, item, other.unwrap_or(span), message)
            })?;
        let count = elements(cells).count();
        let expected = *columns.get_or_insert(count);
        if count != expected {
            let message =
                format!("this row has {}, but the first has {expected}", counted(count, "cell"));
            return Err(Diagnostic::new(Code::InvalidContent, span, message).into());
        }
        rows.push(Row { span, cells });
    }
    Ok((rows, certain(columns, "a list has no item")))
}

fn span_of(rows: &[Row<'_>]) -> Span {
    let ends = rows.first().zip(rows.last());
    certain(
        ends.map(|(first, last)| Span { end: last.span.end, ..first.span }),
        "no rows have a span",
    )
}

fn add_rows(tape: &mut Tape<'_>, part: TagEnd, rows: &[Row<'_>]) {
    if rows.is_empty() {
        return;
    }
    tape.start(part, span_of(rows));
    for row in rows {
        tape.start(TagEnd::Row, row.span);
        for cell in elements(row.cells) {
            tape.start(TagEnd::Entry, cell[0].span());
            tape.tokens.extend_from_slice(inside(cell));
            tape.end(TagEnd::Entry, cell[0].span());
        }
        tape.end(TagEnd::Row, row.span);
    }
    tape.end(part, span_of(rows));
}
