//! Python's own types, operators and functions.
//!
//! Each function returns `None` wherever Python would raise an exception, and wherever its result
//! isn't fully modelled. It looks at values only through the heap, which notes their doubts.

pub mod arguments;
pub mod collection;
pub mod compare;
pub mod format;
pub mod function;
pub mod items;
pub mod operator;
pub mod path;
pub mod text;
