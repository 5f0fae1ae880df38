//! `list-table`: a bullet list of rows, each a bullet list of cells.

use super::head::counted;
use super::table::{Layout, only_element, wrong_content};
use super::{Call, Held, Outcome, Shape, Standard};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, TagEnd};
use crate::parser::block::Context;
use crate::parser::machine::Machine;
use crate::parser::tape::{Tape, Token, elements, inside};

pub(super) const LIST_TABLE: Standard = Standard {
    shape: Shape::OPTIONAL_TEXT
        .options(&["align", "class", "header-rows", "name", "stub-columns", "width", "widths"])
        .content(),
    run: list_table,
};

fn list_table<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let layout = Layout::read(machine, call)?;
    call.require_content()?;
    machine.hold(Held::ListTable(ListTable(layout)));
    machine.push_body(call.content, Context::Nested);
    Ok(())
}

/// A `list-table` directive whose content is being parsed.
pub(in crate::parser) struct ListTable<'a>(Layout<'a>);

struct Row<'t> {
    span: Span,
    /// The items of the inner list.
    cells: &'t [Token],
}

impl<'a> ListTable<'a> {
    pub fn finish(mut self, machine: &mut Machine<'a>, first: usize) {
        let content = machine.tape.tokens.split_off(first);
        if let Err(diagnostic) = self.build(machine, &content) {
            machine.reject(*diagnostic, self.0.lines);
        }
    }

    fn build(&mut self, machine: &mut Machine<'a>, content: &[Token]) -> Outcome {
        let layout = &mut self.0;
        let (rows, columns) = read_rows(&machine.tape, content, layout.span)?;
        layout.check(rows.len(), columns, columns)?;
        if rows.len() * columns > machine.options.limits.table_cells as usize {
            return Err(crate::parser::allowance::too_many_cells(
                &machine.options.limits,
                layout.span,
            )
            .into());
        }
        layout.open_columns(machine, columns, span_of(&rows));
        let (head, body) = rows.split_at(layout.header_rows);
        add_rows(&mut machine.tape, TagEnd::TableHead, head);
        add_rows(&mut machine.tape, TagEnd::TableBody, body);
        Ok(())
    }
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
    Ok((rows, columns.unwrap_or(0)))
}

fn span_of(rows: &[Row<'_>]) -> Span {
    let ends = rows.first().zip(rows.last());
    ends.map(|(first, last)| Span { end: last.span.end, ..first.span }).unwrap_or_default()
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
