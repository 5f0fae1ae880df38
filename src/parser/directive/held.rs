//! Directives that must see the tokens of their content before any is yielded.

use super::image::Figure;
use super::list_table::ListTable;
use super::table::DrawnTable;
use super::{body, substitution};
use crate::parser::block::Definition;
use crate::parser::machine::{Frame, Machine};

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
