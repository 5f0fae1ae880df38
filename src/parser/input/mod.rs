//! The text that is being parsed, as lines and blocks of lines.
//!
//! Nothing is dedented into a copy: a nested block is a margin and a range of lines. The lines of
//! a short block are listed as its end is sought, so the levels inside it don't scan them again.
//! A long block is scanned anew, which keeps memory flat. Table cells are listed lines too.

mod block;
mod line;
mod reader;
mod source;
mod split;

pub(super) use block::Block;
pub(super) use line::{Line, is_blank_control};
pub(super) use reader::{Input, Nesting};
#[cfg(feature = "myst")]
pub(super) use source::Markup;
pub(super) use source::Source;
