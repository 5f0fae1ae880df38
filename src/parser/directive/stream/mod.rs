//! Directives whose output is made a part at a time, so that it is never held whole.

mod cells;
mod excerpt;
mod expansion;
mod formulas;

pub(super) use cells::Cells;
pub(super) use excerpt::Excerpt;
pub(super) use expansion::{Content, Expanding};
pub(super) use formulas::Formulas;

use crate::parser::input::Input;
use crate::parser::output::Output;

#[allow(clippy::large_enum_variant, reason = "the large one is the usual one")]
pub(super) enum Stream<'a> {
    Cells(Cells<'a>),
    Excerpt(Excerpt<'a>),
    Expansion(Expanding<'a>),
    Formulas(Formulas<'a>),
}

impl<'a> Stream<'a> {
    /// Makes the next part. Returns `false` at the end, and has then scheduled nothing.
    pub fn step(&mut self, input: &mut Input<'a>, out: &mut Output<'a>) -> bool {
        match self {
            Stream::Cells(cells) => cells.step(input, out),
            Stream::Excerpt(excerpt) => excerpt.step(&mut out.tape),
            Stream::Expansion(expanding) => expanding.step(input, out),
            Stream::Formulas(formulas) => formulas.step(input, out),
        }
    }
}
