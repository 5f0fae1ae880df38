//! Reading grid tables and simple tables, from lines to the places of rows and cells.
//!
//! The last line of a table can add a column or spoil it all, so its layout is worked out as a
//! whole. Nothing here makes a token, or looks at what a cell holds.

#[cfg(feature = "format")]
mod cut;
mod drawing;
mod extent;
mod grid;
mod layout;
mod reader;
mod simple;

#[cfg(feature = "format")]
pub(crate) use cut::{CutTable, cut_table};
pub(super) use extent::Extent;
pub(super) use layout::Cell;
pub(super) use reader::Table;
