//! The items of option lists.

use crate::event::{Tag, TagEnd};
use crate::parser::body::Context;
use crate::parser::input::{Block, Input, Line, Nesting};
use crate::parser::marker::{Synonym, synonyms};
use crate::parser::output::Output;
use crate::parser::tape::Tape;
use crate::text::name::collapse_spaces;

pub(in crate::parser) struct OptionItem {
    line: Line,
    /// How many bytes of the line come before the description.
    rest: usize,
    description: Block,
    end: u32,
}

impl OptionItem {
    /// Returns `None` if the options have no description, which makes them plain text.
    pub fn read(cursor: &mut Block, rest: usize, input: &mut Input<'_>) -> Option<Self> {
        let (line, mut after) = (cursor.line, *cursor);
        let mut description = input.nested(&mut after, Nesting::After(line.start + rest as u32));
        input.skip_blank(&mut description);
        if description.is_done() {
            return None;
        }
        *cursor = after;
        Some(OptionItem { line, rest, description, end: after.passed })
    }

    pub fn add<'a>(self, input: &Input<'a>, out: &mut Output<'a>) {
        let OptionItem { line, rest, description, end } = self;
        out.open(TagEnd::OptionListItem, input.span(line.start, end));
        add_options(line, rest, input, &mut out.tape);
        out.open(TagEnd::Description, input.span(description.line.start, end));
        out.body(description, Context::Nested, input);
    }
}

fn add_options<'a>(line: Line, rest: usize, input: &Input<'a>, tape: &mut Tape<'a>) {
    let text = input.content(line)[..rest].trim_end();
    let span =
        |from: usize, to: usize| input.span(line.start + from as u32, line.start + to as u32);
    tape.start(TagEnd::OptionGroup, span(0, text.len()));
    for Synonym { start, string_end, argument_start, end } in synonyms(text) {
        tape.start(TagEnd::Option, span(start, end));
        let string = span(start, string_end);
        tape.text_element(TagEnd::OptionString, string, string);
        if argument_start < end {
            let delimiter = text[string_end..argument_start].chars().next();
            let argument = span(argument_start, end);
            tape.start_tag(Tag::OptionArgument { delimiter }, argument);
            tape.text(collapse_spaces(&text[argument_start..end]), argument);
            tape.end(TagEnd::OptionArgument, argument);
        }
        tape.end(TagEnd::Option, span(start, end));
    }
    tape.end(TagEnd::OptionGroup, span(0, text.len()));
}
