//! The division of a directive's block into arguments, options and content.
//!
//! The head is the text up to the first blank line. Its first field begins the options.

use hashbrown::HashSet;

use super::Outcome;
use super::call::{Call, Part};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, Spanned};
use crate::parser::block::scan_field_marker;
use crate::parser::input::{Block, Input, Nesting};
use crate::parser::machine::Machine;
use crate::parser::syntax::lower_case;
use crate::text::class::is_space;
use crate::text::similar::nearest;

/// What a directive takes.
#[derive(Clone, Copy)]
pub(super) struct Shape<'s> {
    pub required: u8,
    pub optional: u8,
    pub spaces_in_last: bool,
    pub options: OptionNames<'s>,
    pub content: bool,
}

#[derive(Clone, Copy)]
pub(super) enum OptionNames<'s> {
    Standard(&'s [&'s str]),
    Registered(&'s [String]),
    Any,
}

impl<'s> Shape<'s> {
    /// No arguments, options or content.
    pub const BARE: Self = Shape {
        required: 0,
        optional: 0,
        spaces_in_last: false,
        options: OptionNames::Standard(&[]),
        content: false,
    };
    /// One argument that may hold white space.
    pub const TEXT: Self = Shape { required: 1, spaces_in_last: true, ..Self::BARE };
    pub const OPTIONAL_TEXT: Self = Shape { optional: 1, spaces_in_last: true, ..Self::BARE };
    pub const OPTIONAL_WORD: Self = Shape { optional: 1, ..Self::BARE };

    pub const fn options(self, names: &'s [&'s str]) -> Self {
        Shape { options: OptionNames::Standard(names), ..self }
    }

    pub const fn common_options(self) -> Self {
        self.options(&["class", "name"])
    }

    pub const fn content(self) -> Self {
        Shape { content: true, ..self }
    }

    fn most_arguments(&self) -> usize {
        usize::from(self.required) + usize::from(self.optional)
    }
}

impl<'s> OptionNames<'s> {
    fn listed(self) -> impl Iterator<Item = &'s str> {
        let (standard, registered): (&[&str], &[String]) = match self {
            Self::Standard(names) => (names, &[]),
            Self::Registered(names) => (&[], names),
            Self::Any => (&[], &[]),
        };
        standard.iter().copied().chain(registered.iter().map(String::as_str))
    }

    fn is_empty(self) -> bool {
        !matches!(self, Self::Any) && self.listed().next().is_none()
    }

    fn allows(self, name: &str) -> bool {
        matches!(self, Self::Any) || self.listed().any(|known| known == name)
    }
}

/// The name of the field at the cursor, and the offset of its body.
pub(super) fn field_at(block: &Block, input: &Input<'_>) -> Option<(Span, u32)> {
    let (colon, rest) =
        scan_field_marker(input.content(block.line)).filter(|_| block.is_flush())?;
    let start = block.line.start;
    Some((input.span(start + 1, start + colon as u32), start + rest as u32))
}

/// The lines of `first` and then those of `second`, as one block.
fn joined(first: Block, second: Block, input: &mut Input<'_>) -> Block {
    let start = input.listed();
    for mut block in [first, second] {
        while !block.is_done() {
            input.list(block.line);
            input.advance(&mut block);
        }
    }
    let mut block = input.listed_block(start);
    block.margin = first.margin;
    block
}

impl<'a> Call<'_, 'a> {
    /// Takes the arguments and options from the front of the content.
    pub fn read_head(&mut self, shape: &Shape<'_>, machine: &mut Machine<'a>) -> Outcome {
        if self.content.line.is_blank() && self.has_content() {
            machine.input.advance(&mut self.content);
        }
        let (start, takes_options) = (self.content, !shape.options.is_empty());
        if takes_options || shape.most_arguments() > 0 {
            let mut options = start;
            while !(options.line.is_blank()
                || takes_options && field_at(&options, &machine.input).is_some())
            {
                machine.input.advance(&mut options);
            }
            let (text, mut rest) = (start.until(&options), options);
            machine.input.skip_text(&mut rest);
            self.read_options(options.until(&rest), shape, machine)?;
            if shape.most_arguments() > 0 || text.is_done() {
                self.read_arguments(text, shape, machine)?;
                self.content = rest;
            } else if !self.options.is_empty() {
                // Without arguments, the text before the options is content.
                self.content = joined(text, rest, &mut machine.input);
            }
        }
        machine.input.skip_blank(&mut self.content);
        if self.has_content() && !shape.content {
            let span = machine.input.block_span(self.content);
            let mut diagnostic = self.fault(Code::InvalidContent, span, "takes no content");
            if takes_options && field_at(&self.content, &machine.input).is_some() {
                diagnostic = diagnostic.with_hint("remove the blank line before the options");
            }
            return Err(diagnostic.into());
        }
        Ok(())
    }

    fn read_arguments(
        &mut self,
        lines: Block,
        shape: &Shape<'_>,
        machine: &mut Machine<'a>,
    ) -> Outcome {
        let Machine { passage, input, .. } = machine;
        passage.read(lines, input);
        let (range, most) = (passage.range(), shape.most_arguments());
        let mut rest = passage.text().get(range.clone()).unwrap_or_default();
        rest = rest.trim_start_matches(is_space);
        while !rest.is_empty() {
            let start = range.end - rest.len();
            if self.arguments.len() == most {
                let fault = format!("takes at most {}", counted(most, "argument"));
                let diagnostic =
                    self.fault(Code::InvalidArgument, passage.span(start..range.end), &fault);
                let hint = "put a blank line before the content";
                return Err(
                    Diagnostic { hint: shape.content.then(|| hint.into()), ..diagnostic }.into()
                );
            }
            let is_last = shape.spaces_in_last && self.arguments.len() + 1 == most;
            let length = if is_last { None } else { rest.find(is_space) }.unwrap_or(rest.len());
            self.arguments.push(Part { value: passage.spanned(start..start + length), lines });
            rest = rest[length..].trim_start_matches(is_space);
        }
        if self.arguments.len() < shape.required.into() {
            let fault = format!("needs {}", counted(shape.required.into(), "argument"));
            let diagnostic = self.fault(Code::InvalidArgument, self.name.span, &fault);
            return Err(diagnostic.with_hint("arguments follow the `::`").into());
        }
        Ok(())
    }

    fn read_options(
        &mut self,
        mut block: Block,
        shape: &Shape<'_>,
        machine: &mut Machine<'a>,
    ) -> Outcome {
        // A list of names bounds the number of options. Without one, a search would be quadratic.
        let mut seen = matches!(shape.options, OptionNames::Any).then(HashSet::new);
        while !block.is_done() {
            let Some((span, rest)) = field_at(&block, &machine.input) else {
                let span = machine.input.line_span(block.line);
                let message = "this line stands among the options, but isn't one";
                let hint = "write `:name: value`, or put a blank line before the content";
                return Err(Diagnostic::new(Code::InvalidOption, span, message)
                    .with_hint(hint)
                    .into());
            };
            let text = lower_case(machine.input.slice(span.start, span.end)).into();
            let name = Spanned { text, span };
            if !shape.options.allows(&name.text) {
                return Err(self.unknown_option(&name, shape.options).into());
            }
            let is_repeated = match &mut seen {
                Some(seen) => !seen.insert(name.text.clone()),
                None => self.option(&name.text).is_some(),
            };
            if is_repeated {
                let message = format!("the option `:{}:` is given twice", name.text);
                return Err(Diagnostic::new(Code::InvalidOption, span, message).into());
            }
            let mut lines = machine.input.nested(&mut block, Nesting::After(rest));
            machine.input.skip_blank(&mut lines);
            let value = if lines.is_done() {
                Spanned { text: "".into(), span: machine.input.span(rest, rest) }
            } else {
                machine.block_text(lines)
            };
            self.options.push((name, Part { value, lines }));
        }
        Ok(())
    }

    #[cold]
    fn unknown_option(&self, name: &Spanned<'a>, known: OptionNames<'_>) -> Diagnostic {
        let hint = match nearest(&name.text, known.listed()) {
            Some(near) => format!("did you mean `:{near}:`?"),
            None => format!("it takes `:{}:`", known.listed().collect::<Vec<_>>().join(":`, `:")),
        };
        self.fault(Code::InvalidOption, name.span, &format!("has no option `:{}:`", name.text))
            .with_hint(hint)
    }
}

/// A number with its noun, such as "2 rows".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
