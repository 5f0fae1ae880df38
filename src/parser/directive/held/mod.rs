//! Directives that must see the tokens of their content before any is yielded.
//!
//! Each takes those tokens off the tape, and puts back what they become.

mod classes;
mod figure;
mod list_table;
mod rewrite;
mod substitution;
mod table;

pub(super) use substitution::Definition;

use super::table_options::TableOptions;
use crate::event::Span;
use crate::options::Rewrite;
use crate::parser::host::Host;
use crate::parser::input::{Block, Input};
use crate::parser::output::Output;

/// What becomes of the tokens that are held back.
pub(super) enum Held<'a> {
    Definition(Definition<'a>),
    Classes(Vec<String>),
    Replacement,
    /// An open figure, and its lines.
    Figure(Span, Block),
    /// The same, but its content begins with its image.
    #[cfg(feature = "myst")]
    MarkdownFigure(Span, Block),
    Table(TableOptions<'a>),
    ListTable(TableOptions<'a>),
    /// What a handler has built.
    Rewritten(Rewrite),
}

impl<'a> Held<'a> {
    /// Deals with the tokens from `first` on.
    pub fn release(
        self,
        first: usize,
        input: &Input<'a>,
        out: &mut Output<'a>,
        host: Option<&dyn Host<'a>>,
    ) {
        let mut content = || out.tape.tokens.split_off(first);
        let (outcome, lines) = match self {
            Held::Classes(classes) => return classes::add(&classes, first, input, out),
            Held::Rewritten(it) => {
                return host.into_iter().for_each(|host| rewrite::apply(it, first, host, out));
            }
            Held::Replacement => return substitution::add_replacement(&content(), &mut out.tape),
            Held::Definition(it) => (it.add(&content(), &mut out.tape), it.lines),
            Held::Figure(span, lines) => (figure::finish(span, &content(), &mut out.tape), lines),
            #[cfg(feature = "myst")]
            Held::MarkdownFigure(span, lines) => {
                (figure::finish_with_image(span, &content(), &mut out.tape), lines)
            }
            Held::Table(mut it) => (table::add(&mut it, &content(), out), it.lines),
            Held::ListTable(mut it) => (list_table::add(&mut it, &content(), out), it.lines),
        };
        if let Err(fault) = outcome {
            out.reject(*fault, lines, input);
        }
    }
}
