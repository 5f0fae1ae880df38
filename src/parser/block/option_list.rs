//! Option lists.

use super::{Body, Context, Run};
use crate::event::{Tag, TagEnd};
use crate::parser::input::{Line, Nesting};
use crate::parser::machine::Machine;
use crate::parser::syntax::spaces_or_end;
use crate::parser::tape::Kind;
use crate::text::name::collapse_spaces;

/// The offsets of one option's parts.
#[derive(Clone, Copy)]
struct Synonym {
    start: usize,
    string_end: usize,
    argument_start: usize,
    end: usize,
}

fn scan_word(bytes: &[u8]) -> usize {
    bytes
        .iter()
        .take_while(|&&byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))
        .count()
}

/// Returns the length of a placeholder: a word, or anything in angle brackets.
fn scan_argument(bytes: &[u8]) -> Option<usize> {
    match bytes.first()? {
        b'<' => {
            let inner = memchr::memchr2(b'<', b'>', &bytes[1..])?;
            (inner > 0 && bytes[inner + 1] == b'>').then_some(inner + 2)
        }
        first => first.is_ascii_alphabetic().then(|| scan_word(bytes)),
    }
}

fn scan_synonym(line: &str, start: usize) -> Option<Synonym> {
    let bytes = line.as_bytes().get(start..)?;
    let (string, is_long) = match bytes {
        [b'-', b'-', first, ..] if first.is_ascii_alphanumeric() => {
            (2 + scan_word(&bytes[2..]), true)
        }
        [b'/', first, ..] if first.is_ascii_alphanumeric() => (1 + scan_word(&bytes[1..]), true),
        [b'-' | b'+', letter, ..] if letter.is_ascii_alphanumeric() => (2, false),
        _ => return None,
    };
    let has_delimiter =
        matches!((bytes.get(string), is_long), (Some(b' '), _) | (Some(b'='), true));
    let argument = string + usize::from(has_delimiter);
    let (argument, end) = match scan_argument(&bytes[argument..]) {
        Some(length) if has_delimiter || !is_long => (argument, argument + length),
        _ => (string, string),
    };
    Some(Synonym {
        start,
        string_end: start + string,
        argument_start: start + argument,
        end: start + end,
    })
}

fn synonyms(line: &str) -> impl Iterator<Item = Synonym> {
    std::iter::successors(scan_synonym(line, 0), |last| {
        line[last.end..].starts_with(", ").then(|| scan_synonym(line, last.end + 2))?
    })
}

/// Returns the offset of the description, which two spaces set off from the options.
pub(super) fn scan_marker(line: &str) -> Option<usize> {
    let end = synonyms(line).last()?.end;
    spaces_or_end(line, end).filter(|&rest| rest != end + 1 || line.as_bytes()[end] == b'\t')
}

impl Machine<'_> {
    /// Returns `false` if the options have no description, which makes them plain text.
    pub(super) fn option_item(&mut self, body: &mut Body, rest: usize) -> bool {
        let (line, mut after) = (body.block.line, body.block);
        let mut description =
            self.input.nested(&mut after, Nesting::After(line.start + rest as u32));
        self.input.skip_blank(&mut description);
        if description.is_done() {
            return false;
        }
        if body.run != Run::Options {
            self.start_list(body, Run::Options, Tag::OptionList);
        }
        body.block = after;
        self.open(TagEnd::OptionListItem, self.input.span(line.start, after.passed));
        self.option_group(line, rest);
        self.open(TagEnd::Description, self.input.span(description.line.start, after.passed));
        self.push_body(description, Context::Nested);
        true
    }

    fn option_group(&mut self, line: Line, rest: usize) {
        let text = self.input.content(line)[..rest].trim_end();
        let span = |from: usize, to: usize| {
            self.input.span(line.start + from as u32, line.start + to as u32)
        };
        self.tape.start(TagEnd::OptionGroup, span(0, text.len()));
        for Synonym { start, string_end, argument_start, end } in synonyms(text) {
            self.tape.start(TagEnd::Option, span(start, end));
            self.tape.start(TagEnd::OptionString, span(start, string_end));
            self.tape.push(Kind::Text, span(start, string_end));
            self.tape.end(TagEnd::OptionString, span(start, string_end));
            if argument_start < end {
                let delimiter = text[string_end..argument_start].chars().next();
                let argument = span(argument_start, end);
                self.tape.start_tag(Tag::OptionArgument { delimiter }, argument);
                self.tape.text(collapse_spaces(&text[argument_start..end]), argument);
                self.tape.end(TagEnd::OptionArgument, argument);
            }
            self.tape.end(TagEnd::Option, span(start, end));
        }
        self.tape.end(TagEnd::OptionGroup, span(0, text.len()));
    }
}
