//! The options that all table directives share.

use std::mem;

use super::call::Call;
use super::head::counted;
use super::title::Title;
use super::value;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Align, Attributes, CowStr, Span, Tag};
use crate::parser::agenda::Task;
use crate::parser::input::Block;
use crate::parser::messages::Outcome;
use crate::parser::output::Output;

enum Widths {
    Auto,
    /// Those of the drawn columns.
    Grid,
    Given(Vec<u32>),
}

/// What a table directive says about its table.
pub(super) struct TableOptions<'a> {
    pub align: Option<Align>,
    pub width: Option<CowStr<'a>>,
    pub attributes: Attributes<'a>,
    widths: Option<Widths>,
    pub header_rows: usize,
    stub_columns: usize,
    /// Where `:widths:`, `:header-rows:` and `:stub-columns:` are written.
    places: [Span; 3],
    pub title: Title,
    pub span: Span,
    pub lines: Block,
}

impl<'a> TableOptions<'a> {
    /// Reads all but the title.
    pub(super) fn read(call: &Call<'a>) -> Outcome<Self> {
        let is_drawn = call.standard_name == "table";
        let widths = call.get("widths", |text| match text {
            "auto" => Ok(Widths::Auto),
            "grid" if is_drawn => Ok(Widths::Grid),
            _ => value::positive_integers(text).map(Widths::Given).ok_or(if is_drawn {
                "`auto`, `grid`, or a whole number from 1 up for each column"
            } else {
                "`auto`, or a whole number from 1 up for each column"
            }),
        })?;
        Ok(TableOptions {
            align: call.get("align", value::horizontal)?,
            width: call.get("width", value::length_or_percentage)?,
            attributes: call.attributes()?,
            widths,
            header_rows: call.get("header-rows", value::count)?.unwrap_or(0) as usize,
            stub_columns: call.get("stub-columns", value::count)?.unwrap_or(0) as usize,
            places: ["widths", "header-rows", "stub-columns"]
                .map(|name| call.option(name).map_or(call.span, |part| part.value.span)),
            title: Title::default(),
            span: call.span,
            lines: call.lines,
        })
    }

    /// Checks the options against the data: its rows, and the cells in its shortest and longest.
    pub fn check(&self, rows: usize, shortest: usize, columns: usize) -> Outcome {
        let [widths, header_rows, stub_columns] = self.places;
        let (span, message) = if self.header_rows > 0 && self.header_rows >= rows {
            let rows = counted(rows, "row");
            (
                header_rows,
                format!("the table has {rows}, so `:header-rows:` leaves none for its body"),
            )
        } else if self.stub_columns > 0 && self.stub_columns >= shortest {
            let cells = counted(shortest, "cell");
            (
                stub_columns,
                format!("a row has {cells}, so `:stub-columns:` leaves none for its data"),
            )
        } else if let Some(Widths::Given(given)) = &self.widths
            && given.len() != columns
        {
            let (given, columns) = (counted(given.len(), "width"), counted(columns, "column"));
            (widths, format!("`:widths:` gives {given}, but the table has {columns}"))
        } else {
            return Ok(());
        };
        Err(Diagnostic::new(Code::InvalidOption, span, message).into())
    }

    pub fn widths_class(&self) -> Option<&'static str> {
        self.widths.as_ref().map(|widths| match widths {
            Widths::Auto => "colwidths-auto",
            Widths::Grid | Widths::Given(_) => "colwidths-given",
        })
    }

    pub fn given_width(&self, column: usize) -> Option<u32> {
        match &self.widths {
            Some(Widths::Given(widths)) => widths.get(column).copied(),
            _ => None,
        }
    }

    /// Opens the table and adds its title. It closes after the tasks that are scheduled next.
    pub fn open(&mut self, out: &mut Output<'a>, attributes: Attributes<'a>) {
        let tag = Tag::Table { align: self.align, width: self.width.take() };
        if !self.title.messages.is_empty() {
            out.agenda.push(Task::Report(mem::take(&mut self.title.messages)));
        }
        out.open_with(tag, attributes, self.span);
        mem::take(&mut self.title).add(out);
    }

    /// Opens a table that isn't drawn, up to its first row. `rows` is where those are written.
    pub fn open_columns(&mut self, out: &mut Output<'a>, columns: usize, rows: Span) {
        let mut attributes =
            self.widths_class().into_iter().fold(Attributes::new(), Attributes::with_class);
        attributes.extend(&self.attributes);
        self.open(out, attributes);
        out.open_with(Tag::TableGroup { columns: columns as u32 }, Attributes::new(), rows);
        for column in 0..columns {
            let width = self.given_width(column).unwrap_or((100 / columns) as u32);
            let tag = Tag::ColumnSpec { width, stub: column < self.stub_columns };
            out.tape.leaf(tag, Attributes::new(), Span { end: rows.start, ..rows });
        }
    }
}
