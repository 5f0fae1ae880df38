//! `table`, and the options that all table directives share.

use std::mem;

use super::head::counted;
use super::{Call, Held, Outcome, Shape, Standard, value};
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{Align, Attributes, CowStr, Event, Span, Tag, TagEnd};
use crate::parser::block::Context;
use crate::parser::input::Block;
use crate::parser::machine::Machine;
use crate::parser::tape::{Tape, Token, elements, inside};

pub(super) const TABLE: Standard = Standard {
    shape: Shape::OPTIONAL_TEXT.options(&["align", "class", "name", "width", "widths"]).content(),
    run: table,
};

enum Widths {
    Auto,
    /// Those of the drawn columns.
    Grid,
    Given(Vec<u32>),
}

/// What a table directive says about its table.
pub(super) struct Layout<'a> {
    align: Option<Align>,
    width: Option<CowStr<'a>>,
    attributes: Attributes<'a>,
    widths: Option<Widths>,
    pub header_rows: usize,
    stub_columns: usize,
    /// Where `:widths:`, `:header-rows:` and `:stub-columns:` are written.
    places: [Span; 3],
    title: Vec<Token>,
    /// The diagnostics about the title, which follow the table.
    messages: Vec<Diagnostic>,
    pub span: Span,
    pub lines: Block,
}

impl<'a> Layout<'a> {
    pub fn read(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome<Self> {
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
        let mut layout = Layout {
            align: call.get("align", value::horizontal)?,
            width: call.get("width", value::length_or_percentage)?,
            attributes: call.attributes()?,
            widths,
            header_rows: call.get("header-rows", value::count)?.unwrap_or(0) as usize,
            stub_columns: call.get("stub-columns", value::count)?.unwrap_or(0) as usize,
            places: ["widths", "header-rows", "stub-columns"]
                .map(|name| call.option(name).map_or(call.span, |part| part.value.span)),
            title: Vec::new(),
            messages: Vec::new(),
            span: call.span,
            lines: call.lines,
        };
        let first = machine.tape.tokens.len();
        machine.argument_title(call);
        layout.title = machine.tape.tokens.split_off(first);
        layout.messages = machine.messages.take();
        Ok(layout)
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

    fn widths_class(&self) -> Option<&'static str> {
        self.widths.as_ref().map(|widths| match widths {
            Widths::Auto => "colwidths-auto",
            Widths::Grid | Widths::Given(_) => "colwidths-given",
        })
    }

    fn given_width(&self, column: usize) -> Option<u32> {
        match &self.widths {
            Some(Widths::Given(widths)) => widths.get(column).copied(),
            _ => None,
        }
    }

    /// Opens the table and adds its title. It closes after the frames that are pushed next.
    fn open(&mut self, machine: &mut Machine<'a>, attributes: Attributes<'a>) {
        mem::take(&mut self.messages).into_iter().for_each(|it| machine.messages.push(it));
        machine.defer_messages();
        let tag = Tag::Table { align: self.align, width: self.width.take() };
        machine.open_with(tag, attributes, self.span);
        machine.tape.tokens.append(&mut self.title);
    }

    /// Opens a table that isn't drawn, up to its first row. `rows` is where those are written.
    pub fn open_columns(&mut self, machine: &mut Machine<'a>, columns: usize, rows: Span) {
        let mut attributes =
            self.widths_class().into_iter().fold(Attributes::new(), Attributes::with_class);
        attributes.extend(&self.attributes);
        self.open(machine, attributes);
        machine.open_with(Tag::TableGroup { columns: columns as u32 }, Attributes::new(), rows);
        for column in 0..columns {
            let width = self.given_width(column).unwrap_or((100 / columns) as u32);
            let tag = Tag::ColumnSpec { width, stub: column < self.stub_columns };
            machine.tape.leaf(tag, Attributes::new(), Span { end: rows.start, ..rows });
        }
    }
}

/// The only outermost element in `tokens`, if it is an `element`. If not, where the first other is.
pub(super) fn only_element(tokens: &[Token], element: TagEnd) -> Result<&[Token], Option<Span>> {
    let mut found = elements(tokens);
    match (found.next().ok_or(None)?, found.next()) {
        (first, _) if !first[0].starts(element) => Err(Some(first[0].span())),
        (_, Some(second)) => Err(Some(second[0].span())),
        (first, None) => Ok(first),
    }
}

/// The diagnostic for content of the wrong form. A mistake inside it is the likely cause, so the
/// first one becomes the hint.
#[cold]
pub(super) fn wrong_content(
    tape: &Tape<'_>,
    content: &[Token],
    span: Span,
    message: &str,
) -> Box<Diagnostic> {
    let hint = content.iter().find_map(|&token| match tape.stored(token)? {
        Event::Diagnostic(inner) if inner.span == span => Some(inner.message.clone()),
        _ => None,
    });
    Diagnostic { hint, ..Diagnostic::new(Code::InvalidContent, span, message) }.into()
}

fn table<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let layout = Layout::read(machine, call)?;
    if !call.has_content() {
        return Err(call.missing_content().with_level(Level::Warning).into());
    }
    machine.hold(Held::Table(DrawnTable(layout)));
    machine.push_body(call.content, Context::Nested);
    Ok(())
}

/// A `table` directive whose content is being parsed.
pub(in crate::parser) struct DrawnTable<'a>(Layout<'a>);

impl<'a> DrawnTable<'a> {
    pub fn finish(mut self, machine: &mut Machine<'a>, first: usize) {
        let content = machine.tape.tokens.split_off(first);
        if let Err(diagnostic) = self.rebuild(machine, &content) {
            machine.reject(*diagnostic, self.0.lines);
        }
    }

    fn rebuild(&mut self, machine: &mut Machine<'a>, content: &[Token]) -> Outcome {
        let layout = &mut self.0;
        let table = only_element(content, TagEnd::Table).map_err(|span| {
            let message = "a `table` directive must hold one table and nothing else";
            wrong_content(&machine.tape, content, span.unwrap_or(layout.span), message)
        })?;
        // The group may follow a title, if the table is another directive's.
        let group = inside(table).iter().position(|token| token.starts(TagEnd::TableGroup));
        let (front, rest) = inside(table).split_at(group.map_or(0, |group| group + 1));
        let specs = rest.iter().take_while(|token| token.element == TagEnd::ColumnSpec).count();
        let (specs, rows) = rest.split_at(specs);
        layout.check(0, 0, specs.len() / 2)?;

        let mut attributes = Attributes::new();
        if let Some(Event::Start(Tag::Table { align, width }, own)) = machine.tape.stored(table[0])
        {
            attributes = own.clone();
            layout.align = layout.align.or(*align);
            layout.width = layout.width.take().or_else(|| width.clone());
        }
        attributes.extend(&layout.attributes);
        layout.widths_class().into_iter().for_each(|class| attributes.push_class(class));
        layout.open(machine, attributes);
        let tape = &mut machine.tape;
        tape.tokens.extend_from_slice(front);
        for (column, spec) in specs.chunks(2).enumerate() {
            match (layout.given_width(column), tape.stored(spec[0])) {
                (Some(width), Some(&Event::Start(Tag::ColumnSpec { stub, .. }, _))) => {
                    tape.leaf(Tag::ColumnSpec { width, stub }, Attributes::new(), spec[0].span());
                }
                _ => tape.tokens.extend_from_slice(spec),
            }
        }
        tape.tokens.extend_from_slice(rows);
        Ok(())
    }
}
