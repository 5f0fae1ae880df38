//! A block of code with its caption, line numbers and emphasized lines.

use super::excerpt::line_ranges;
use crate::sphinx::facts::{Fact, Series};
use crate::sphinx::parts::{Outcome, caption, class, number, with_common};
use crate::{Attributes, CowStr, Diagnostic, Directive, Expansion, Tag};

pub struct Listing<'a, 'c> {
    pub language: Option<CowStr<'a>>,
    pub code: &'c str,
    /// The code is the directive's content, which can be passed on without a copy.
    pub is_as_typed: bool,
    /// The number that the first line has in its file.
    pub first_line: usize,
}

impl<'a> Listing<'a, '_> {
    pub fn add(self, directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
        let count = || self.code.split('\n').count();
        let is_long = out.line_number_threshold().is_some_and(|least| count() >= least);
        let first_number = first_number(directive, self.first_line)?.or(is_long.then_some(1));
        let mut emphasized = Vec::new();
        if let Some(value) = directive.option("emphasize-lines") {
            emphasized = vec![false; count()];
            for range in line_ranges("emphasize-lines", value, emphasized.len(), out)? {
                emphasized[range].fill(true);
            }
        }

        let mut attributes = with_common(Attributes::new(), directive);
        if directive.option("caption").is_some() {
            let counted = attributes.with_data(Fact::Counted(Series::Listing));
            out.start_with(Tag::Container, counted.with_class("literal-block-wrapper"));
            caption(directive, class("code-caption").with_data(Fact::Caption), out);
            attributes = Attributes::new();
        }
        out.start_with(Tag::CodeBlock { language: self.language }, attributes);
        out.content().into_iter().for_each(|content| _ = out.at(content.span));
        if first_number.is_some() || !emphasized.is_empty() {
            add_lines(self.code, first_number, &emphasized, out);
        } else if self.is_as_typed {
            out.body();
        } else {
            out.text(self.code.to_owned());
        }
        Ok(())
    }
}

/// The number of the first line, if an option asks for numbers.
fn first_number(directive: &Directive, in_file: usize) -> Result<Option<usize>, Box<Diagnostic>> {
    let mut first = None;
    for name in ["linenos", "number-lines", "lineno-start"] {
        match directive.option(name) {
            Some(value) if value.text.is_empty() => first = Some(1),
            Some(_) => first = number(directive, name)?,
            None => {}
        }
    }
    Ok(directive.option("lineno-match").map(|_| in_file).or(first))
}

fn add_lines(code: &str, first: Option<usize>, emphasized: &[bool], out: &mut Expansion) {
    let last = code.matches('\n').count();
    let width = first.map_or(0, |first| first.saturating_add(last).to_string().len());
    for (index, line) in code.split('\n').enumerate() {
        let is_emphasized = emphasized.get(index) == Some(&true);
        if is_emphasized {
            out.start_with(Tag::Inline, class("hll"));
        }
        if let Some(first) = first {
            let number = format!("{:width$} ", first.saturating_add(index));
            out.start_with(Tag::Inline, class("ln")).text(number).end();
        }
        out.text([line, if index < last { "\n" } else { "" }].concat());
        if is_emphasized {
            out.end();
        }
    }
}
