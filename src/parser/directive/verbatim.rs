//! Directives whose content keeps its lines: `code`, `math` and `parsed-literal`.

use super::{Call, Outcome, Rest, Shape, Standard, value};
use crate::event::{Attributes, Span, Tag, TagEnd};
use crate::parser::allowance::class_bytes;
use crate::parser::block::{LineNumbers, Verbatim};
use crate::parser::input::Block;
use crate::parser::machine::Machine;

pub(super) const CODE: Standard = Standard {
    shape: Shape::OPTIONAL_WORD.options(&["class", "name", "number-lines"]).content(),
    run: code,
};
pub(super) const MATH: Standard =
    Standard { shape: Shape::BARE.common_options().content(), run: math };
pub(super) const PARSED_LITERAL: Standard =
    Standard { shape: Shape::BARE.common_options().content(), run: parsed_literal };

fn code<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let (attributes, first) = (call.attributes()?, call.get("number-lines", value::first_line)?);
    call.require_content()?;
    let numbers = first.map(|first| line_numbers(first, machine.input.lines(call.content).count()));
    let language = call.arguments.first().map(|language| language.value.text.clone());
    machine.open_with(Tag::CodeBlock { language }, attributes, call.span);
    machine.verbatim_step(Verbatim { block: call.content, numbers });
    Ok(())
}

/// Numbers for `count` lines. As in docutils, they are as wide as the one after the last.
pub(super) fn line_numbers(first: i64, count: usize) -> LineNumbers {
    LineNumbers { next: first, width: first.saturating_add(count as i64).to_string().len() as u8 }
}

fn parsed_literal<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let attributes = call.attributes()?;
    call.require_content()?;
    machine.tape.start_with(Tag::LiteralBlock, attributes, call.span);
    machine.passage.read(call.content, &machine.input);
    machine.passage.emit_first_indent(&mut machine.tape);
    machine.inline(machine.passage.range());
    machine.tape.end(TagEnd::LiteralBlock, call.span);
    machine.flush_messages();
    Ok(())
}

fn math<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let attributes = call.attributes()?;
    call.require_content()?;
    Formulas { block: call.content, attributes, span: call.span }.step(machine);
    Ok(())
}

/// The content of a `math` directive, in which blank lines separate formulas.
pub(super) struct Formulas<'a> {
    block: Block,
    attributes: Attributes<'a>,
    span: Span,
}

impl<'a> Formulas<'a> {
    pub fn step(self, machine: &mut Machine<'a>) {
        let Formulas { mut block, attributes, span } = self;
        let first = block;
        machine.input.skip_blank(&mut block);
        machine.input.skip_text(&mut block);
        let (formula, end) = (first.until(&block), block.passed);
        // Formulas divide at each pair of line ends, so an odd one begins the next formula.
        machine.input.advance(&mut block);
        while block.line.is_blank()
            && machine.input.after(block).line.is_blank()
            && !block.is_done()
        {
            block = machine.input.after(machine.input.after(block));
        }
        if !block.is_done() {
            let rest = Span { start: machine.input.margin_offset(&block), ..span };
            let attributes = match machine.allowance.repeat(
                class_bytes(attributes.classes()),
                machine.input.source(),
                rest,
            ) {
                Ok(()) => attributes.only_classes(),
                Err(diagnostic) => {
                    machine.tape.report(*diagnostic);
                    Attributes::new()
                }
            };
            machine.postpone(Rest::Formulas(Formulas { block, attributes, span: rest }));
        }
        machine.open_with(Tag::MathBlock, attributes, Span { end, ..span });
        machine.push_verbatim(formula);
    }
}
