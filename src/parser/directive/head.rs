//! The division of a directive's block into arguments, options and content.
//!
//! The head is the text up to the first blank line. Its first field begins the options.

use hashbrown::HashSet;

use crate::diagnostic::{Code, Diagnostic, Sought};
use crate::event::{Span, Spanned};
use crate::parser::input::{Block, Input, Nesting};
use crate::parser::marker::scan_field_marker;
use crate::parser::messages::Outcome;
use crate::parser::passage::Passage;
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

    pub fn most_arguments(&self) -> usize {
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

    pub fn is_empty(self) -> bool {
        !matches!(self, Self::Any) && self.listed().next().is_none()
    }

    pub fn allows(self, name: &str) -> bool {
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

/// An argument, or the value of an option.
#[derive(Clone)]
pub(super) struct Part<'a> {
    pub value: Spanned<'a>,
    /// The lines that it lies in.
    pub lines: Block,
}

/// A directive's block, divided.
#[derive(Default)]
pub(super) struct Head<'a> {
    pub arguments: Vec<Part<'a>>,
    pub options: Vec<(Spanned<'a>, Part<'a>)>,
    pub content: Block,
}

impl<'a> Head<'a> {
    /// Divides `lines`, which follow the marker of the directive `name`.
    pub fn read(
        mut lines: Block,
        name: &Spanned<'a>,
        shape: &Shape<'_>,
        input: &mut Input<'a>,
        scratch: &mut Passage<'a>,
    ) -> Outcome<Self> {
        if lines.line.is_blank() && !lines.is_done() {
            input.advance(&mut lines);
        }
        let (mut head, takes_options) =
            (Head { content: lines, ..Head::default() }, !shape.options.is_empty());
        if takes_options || shape.most_arguments() > 0 {
            let mut options = lines;
            while !(options.line.is_blank() || takes_options && field_at(&options, input).is_some())
            {
                input.advance(&mut options);
            }
            let (text, mut rest) = (lines.until(&options), options);
            input.skip_text(&mut rest);
            head.options = read_options(options.until(&rest), name, shape.options, input, scratch)?;
            if shape.most_arguments() > 0 || text.is_done() {
                scratch.read(text, input);
                (head.arguments, head.content) =
                    (read_arguments(scratch, text, name, shape)?, rest);
            } else if !head.options.is_empty() {
                // Without arguments, the text before the options is content.
                head.content = joined(text, rest, input);
            }
        }
        input.skip_blank(&mut head.content);
        if shape.content || head.content.is_done() {
            return Ok(head);
        }
        let mut diagnostic =
            fault(name, Code::InvalidContent, input.block_span(head.content), "takes no content");
        if takes_options && field_at(&head.content, input).is_some() {
            diagnostic = diagnostic.with_hint("remove the blank line before the options");
        }
        Err(diagnostic.into())
    }
}

/// Splits `passage`, which is the text of `lines`.
pub(super) fn read_arguments<'a>(
    passage: &Passage<'a>,
    lines: Block,
    name: &Spanned<'_>,
    shape: &Shape<'_>,
) -> Outcome<Vec<Part<'a>>> {
    let (range, most, mut arguments) = (passage.range(), shape.most_arguments(), Vec::new());
    let mut rest = passage.slice(range.clone()).trim_start_matches(is_space);
    while !rest.is_empty() {
        let start = range.end - rest.len();
        if arguments.len() == most {
            let (span, most) = (passage.span(start..range.end), counted(most, "argument"));
            let excess = fault(name, Code::InvalidArgument, span, &format!("takes at most {most}"));
            let hint = shape.content.then(|| "put a blank line before the content".into());
            return Err(Diagnostic { hint, ..excess }.into());
        }
        let is_last = shape.spaces_in_last && arguments.len() + 1 == most;
        let length = if is_last { None } else { rest.find(is_space) }.unwrap_or(rest.len());
        arguments.push(Part { value: passage.spanned(start..start + length), lines });
        rest = rest[length..].trim_start_matches(is_space);
    }
    if arguments.len() < shape.required.into() {
        let needs = format!("needs {}", counted(shape.required.into(), "argument"));
        let lack = fault(name, Code::InvalidArgument, name.span, &needs);
        return Err(lack.with_hint("arguments follow the `::`").into());
    }
    Ok(arguments)
}

fn read_options<'a>(
    mut block: Block,
    directive: &Spanned<'_>,
    known: OptionNames<'_>,
    input: &mut Input<'a>,
    scratch: &mut Passage<'a>,
) -> Outcome<Vec<(Spanned<'a>, Part<'a>)>> {
    let mut options: Vec<(Spanned<'a>, Part<'a>)> = Vec::new();
    // A list of names bounds the number of options. Without one, a search would be quadratic.
    let mut seen = matches!(known, OptionNames::Any).then(HashSet::new);
    while !block.is_done() {
        let Some((span, rest)) = field_at(&block, input) else {
            let span = input.line_span(block.line);
            let message = "this line stands among the options, but isn't one";
            let hint = "write `:name: value`, or put a blank line before the content";
            return Err(Diagnostic::new(Code::InvalidOption, span, message).with_hint(hint).into());
        };
        let text = lower_case(input.slice(span.start, span.end)).into();
        let name = Spanned { text, span };
        if !known.allows(&name.text) {
            return Err(unknown_option(directive, &name, known).into());
        }
        let is_repeated = match &mut seen {
            Some(seen) => !seen.insert(name.text.clone()),
            None => options.iter().any(|(earlier, _)| earlier.text == name.text),
        };
        if is_repeated {
            let message = format!("the option `:{}:` is given twice", name.text);
            return Err(Diagnostic::new(Code::InvalidOption, span, message).into());
        }
        let mut lines = input.nested(&mut block, Nesting::After(rest));
        input.skip_blank(&mut lines);
        let value = if lines.is_done() {
            Spanned { text: "".into(), span: input.span(rest, rest) }
        } else {
            scratch.read(lines, input);
            scratch.whole()
        };
        options.push((name, Part { value, lines }));
    }
    Ok(options)
}

#[cold]
pub(super) fn unknown_option(
    directive: &Spanned<'_>,
    name: &Spanned<'_>,
    known: OptionNames<'_>,
) -> Diagnostic {
    let all = format!("it takes `:{}:`", known.listed().collect::<Vec<_>>().join(":`, `:"));
    fault(directive, Code::InvalidOption, name.span, &format!("has no option `:{}:`", name.text))
        .missing(Sought::DirectiveOption, &name.text)
        .with_hint(all)
        .with_suggestion(nearest(&name.text, known.listed()))
}

/// A diagnostic whose message goes on after the directive's name.
#[cold]
pub(super) fn fault(directive: &Spanned<'_>, code: Code, span: Span, fault: &str) -> Diagnostic {
    Diagnostic::new(code, span, format!("the `{}` directive {fault}", directive.text))
}

/// A number with its noun, such as "2 rows".
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The arguments, the options and the first line of content, or what a fault points at.
    fn read<'t>(text: &'t str, shape: Shape<'_>) -> Result<String, &'t str> {
        let (input, scratch) = (&mut Input::new(text, 8), &mut Passage::default());
        let head = Head::read(input.block_from(0), &Spanned::default(), &shape, input, scratch);
        let Head { arguments, options, content } =
            head.map_err(|fault| &text[fault.span.range()])?;
        let arguments = Vec::from_iter(arguments.iter().map(|part| &part.value.text));
        let options =
            Vec::from_iter(options.iter().map(|(name, part)| (&name.text, &part.value.text)));
        Ok(format!("{arguments:?} {options:?} {}", input.content(content.line)))
    }

    #[test]
    fn the_shape_decides_what_text_is() {
        let (text, words) = ("a b\n:Name: c\n  d\n\ne", Shape { optional: 2, ..Shape::BARE });
        let read = |shape: Shape<'_>| read(text, shape.content()).unwrap();
        assert_eq!(read(Shape::TEXT.common_options()), r#"["a b"] [("name", "c\nd")] e"#);
        assert_eq!(read(words.common_options()), r#"["a", "b"] [("name", "c\nd")] e"#);
        assert_eq!(read(Shape::BARE.common_options()), r#"[] [("name", "c\nd")] a b"#);
        assert_eq!(read(Shape::BARE), "[] [] a b");
    }

    #[test]
    fn a_fault_points_at_its_place() {
        let shape = Shape::OPTIONAL_WORD.common_options();
        assert_eq!(read("a b c", shape), Err("b c"));
        assert_eq!(read(":size: 1", shape), Err("size"));
        assert_eq!(read(":name: a\n:NAME: b", shape), Err("NAME"));
        assert_eq!(read(":name: a\nb", shape), Err("b"));
        assert_eq!(read("a\n\nb", shape), Err("b"));
    }
}
