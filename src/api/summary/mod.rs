//! `autosummary`: tables of objects, and a page for each.

mod brief;
mod scan;
mod stubs;
mod table;
mod templates;
mod variables;

pub use self::stubs::{Stub, Summaries};
pub use self::table::table;
