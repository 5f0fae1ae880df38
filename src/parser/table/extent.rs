//! The lines that a table takes.

use super::layout::Fault;
use crate::parser::input::Block;

pub(in crate::parser) struct Extent {
    /// The cursor after them.
    pub end: Block,
    /// An indented line that cuts the table short.
    pub indented: Option<Block>,
    /// Where docutils goes on after a grid table with an unfinished row: two lines too early.
    pub reread: Option<Block>,
    pub(super) fault: Option<Fault>,
}

impl Extent {
    pub(super) fn new(end: Block) -> Self {
        Extent { end, indented: None, reread: None, fault: None }
    }
}
