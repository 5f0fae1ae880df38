//! The content of a `table` directive, whose table gets the directive's title and options.

use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, Event, Span, Tag, TagEnd};
use crate::parser::directive::table_options::TableOptions;
use crate::parser::messages::Outcome;
use crate::parser::output::Output;
use crate::parser::tape::{Tape, Token, elements, inside};

pub(super) fn add<'a>(
    options: &mut TableOptions<'a>,
    content: &[Token],
    out: &mut Output<'a>,
) -> Outcome {
    let table = only_element(content, TagEnd::Table).map_err(|span| {
        let message = "a `table` directive must hold one table and nothing else";
        wrong_content(&out.tape, content, span.unwrap_or(options.span), message)
    })?;
    // The group may follow a title, if the table is another directive's.
    let group = inside(table).iter().position(|token| token.starts(TagEnd::TableGroup));
    let (front, rest) = inside(table).split_at(group.map_or(0, |group| group + 1));
    let specs = rest.iter().take_while(|token| token.element == TagEnd::ColumnSpec).count();
    let (specs, rows) = rest.split_at(specs);
    options.check(0, 0, specs.len() / 2)?;

    let mut attributes = Attributes::new();
    if let Some(Event::Start(Tag::Table { align, width }, own)) = out.tape.stored(table[0]) {
        attributes = own.clone();
        options.align = options.align.or(*align);
        options.width = options.width.take().or_else(|| width.clone());
    }
    attributes.extend(&options.attributes);
    options.widths_class().into_iter().for_each(|class| attributes.push_class(class));
    options.open(out, attributes);
    let tape = &mut out.tape;
    tape.tokens.extend_from_slice(front);
    for (column, spec) in specs.chunks(2).enumerate() {
        match (options.given_width(column), tape.stored(spec[0])) {
            (Some(width), Some(&Event::Start(Tag::ColumnSpec { stub, .. }, _))) => {
                tape.leaf(Tag::ColumnSpec { width, stub }, Attributes::new(), spec[0].span());
            }
            _ => tape.tokens.extend_from_slice(spec),
        }
    }
    tape.tokens.extend_from_slice(rows);
    Ok(())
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
