//! Body elements, each kind in a file.
//!
//! A kind has two halves. Its `read` takes a cursor and the input, moves the cursor past one
//! element and returns it as a value. Its `add` gives that value to the output.

pub(super) mod comment;
pub(super) mod definition;
pub(super) mod field;
pub(super) mod line_block;
pub(super) mod list;
pub(super) mod literal;
pub(super) mod note;
pub(super) mod option_list;
pub(super) mod paragraph;
pub(super) mod quote;
pub(super) mod section;
pub(super) mod spacing;
mod spelling;
pub(super) mod substitution;
pub(super) mod table;
pub(super) mod target;
pub(super) mod title;
