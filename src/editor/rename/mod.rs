//! Giving a label, target, substitution or note another name.

mod error;
mod names;
mod redraw;

pub use self::error::RenameError;
pub use self::names::{renamable, rename};
