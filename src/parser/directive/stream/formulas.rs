//! The content of a `math` directive, in which blank lines separate formulas.

use std::mem;

use crate::event::{Attributes, Span, Tag};
use crate::parser::allowance::class_bytes;
use crate::parser::input::{Block, Input};
use crate::parser::output::Output;

/// The formulas that remain. Only the first of all has the directive's name.
pub(in crate::parser::directive) struct Formulas<'a> {
    pub block: Block,
    pub attributes: Attributes<'a>,
    pub span: Span,
}

impl<'a> Formulas<'a> {
    pub(super) fn step(&mut self, input: &Input<'a>, out: &mut Output<'a>) -> bool {
        let (first, block) = (self.block, &mut self.block);
        if block.is_done() {
            return false;
        }
        input.skip_blank(block);
        input.skip_text(block);
        let (formula, span) = (first.until(block), Span { end: block.passed, ..self.span });
        // Formulas divide at each pair of line ends, so an odd one begins the next formula.
        input.advance(block);
        while block.line.is_blank() && input.after(*block).line.is_blank() && !block.is_done() {
            *block = input.after(input.after(*block));
        }
        let attributes = mem::take(&mut self.attributes);
        if !block.is_done() {
            self.span.start = input.margin_offset(block);
            match out.allowance().repeat(
                class_bytes(attributes.classes()),
                input.source(),
                self.span,
            ) {
                Ok(()) => self.attributes = attributes.only_classes(),
                Err(refusal) => out.tape.report(*refusal),
            }
        }
        out.open_with(Tag::MathBlock, attributes, span);
        out.verbatim(formula.into(), input);
        true
    }
}
