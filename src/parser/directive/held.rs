//! Directives that must see the tokens of their content before any is yielded.

use super::image::Figure;
use super::list_table::ListTable;
use super::table::DrawnTable;
use super::{body, substitution};
use crate::parser::block::Definition;
use crate::parser::machine::{Frame, Machine};
use crate::parser::tape::{Kind, Token};

/// What becomes of the tokens that are held back.
pub(in crate::parser) enum Held<'a> {
    Definition(Definition<'a>),
    Classes(Vec<String>),
    Replacement,
    Figure(Figure),
    Table(DrawnTable<'a>),
    ListTable(ListTable<'a>),
}

impl<'a> Machine<'a> {
    /// Holds back the tokens from here to the end of the frames that are pushed next.
    pub(in crate::parser) fn hold(&mut self, held: Held<'a>) {
        self.holds.push((self.tape.tokens.len(), held));
        self.push(Frame::Release);
    }

    pub(in crate::parser) fn release(&mut self) {
        let Some((first, held)) = self.holds.pop() else { return };
        match held {
            Held::Definition(definition) => self.finish_definition(first, definition),
            Held::Classes(classes) => body::add_classes(self, first, &classes),
            Held::Replacement => substitution::finish_replacement(self, first),
            Held::Figure(figure) => figure.finish(self, first),
            Held::Table(table) => table.finish(self, first),
            Held::ListTable(table) => table.finish(self, first),
        }
    }
}

/// Splits balanced tokens into those of each outermost element or leaf.
pub(super) fn elements(mut tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    std::iter::from_fn(move || {
        let mut depth = 0usize;
        let last = tokens.iter().position(|token| {
            depth += usize::from(token.is_start());
            depth = depth.saturating_sub(usize::from(token.kind == Kind::End));
            depth == 0
        })?;
        tokens.split_off(..=last)
    })
}

/// The tokens between an element's start and its end.
pub(super) fn inside(element: &[Token]) -> &[Token] {
    element.get(1..element.len().saturating_sub(1)).unwrap_or_default()
}
