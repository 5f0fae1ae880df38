//! The items of bullet lists and enumerated lists.

use super::paragraph;
use super::spelling::spell;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, Spelling, TagEnd};
use crate::options::Options;
use crate::parser::draft;
use crate::parser::input::{Block, Input, Nesting};
use crate::parser::marker::{Counter, Enumerator};
use crate::parser::output::Output;

pub(in crate::parser) struct Item {
    body: Block,
    span: Span,
}

impl Item {
    /// Reads the item whose text begins `rest` bytes into the line.
    #[inline(always)]
    pub fn read(cursor: &mut Block, rest: usize, input: &mut Input<'_>) -> Self {
        let (line, text) = (cursor.line, cursor.line.start + rest as u32);
        let nesting =
            if text < line.end { Nesting::AlignedWith(text) } else { Nesting::After(text) };
        let body = input.nested(cursor, nesting);
        Item { body, span: input.span(line.start, cursor.passed) }
    }

    #[inline(always)]
    pub fn add<'a>(self, input: &Input<'a>, out: &mut Output<'a>) {
        out.tape.start(TagEnd::ListItem, self.span);
        spell(out, || {
            let marker = input.slice(self.span.start, self.span.end).trim_start_matches('(');
            marker.starts_with('#').then_some(Spelling::AutoEnumerator)
        });
        paragraph::body_and_end(self.body, TagEnd::ListItem, self.span, input, out);
    }
}

/// Starts counting, if `enumerator` begins a list at the cursor.
pub(in crate::parser) fn first_count(
    mut cursor: Block,
    enumerator: Enumerator,
    input: &mut Input<'_>,
    options: &Options,
) -> Option<Counter> {
    let counter = Counter::start(enumerator, input.content(cursor.line));
    let counter = counter.filter(|&counter| is_item(cursor, counter, input))?;
    if !draft::needs_second_item(options) {
        return Some(counter);
    }
    Item::read(&mut cursor, enumerator.rest, input);
    (cursor.is_flush() && counter.is_followed_by(input.content(cursor.line))).then_some(counter)
}

/// Counts on, if `enumerator` begins the item after `last` at the cursor.
pub(in crate::parser) fn next_count(
    cursor: Block,
    last: Counter,
    enumerator: Enumerator,
    input: &Input<'_>,
) -> Option<Counter> {
    last.next(enumerator, input.content(cursor.line)).filter(|&next| is_item(cursor, next, input))
}

/// A paragraph may begin with "A. Einstein", so the second line must fit a list too.
fn is_item(cursor: Block, counter: Counter, input: &Input<'_>) -> bool {
    let next = input.after(cursor);
    !next.is_flush() || counter.is_followed_by(input.content(next.line))
}

#[cold]
pub(in crate::parser) fn late_start(list: Span) -> Diagnostic {
    let message = "this list doesn't start at its first enumerator";
    Diagnostic::new(Code::ListStart, Span { end: list.start + 1, ..list }, message)
}
