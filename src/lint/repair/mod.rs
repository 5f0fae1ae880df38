//! Carrying out repairs, behind a net.
//!
//! A lint proposes a repair from the few bytes around a slip. Whether it does harm shows only in
//! the whole document, so each result is read: `meaning` says what a text means, `harm` compares
//! two meanings, and `rounds` keeps the repairs that do none. `splice` changes the bytes.

mod harm;
mod meaning;
mod rounds;
mod splice;

#[cfg(all(feature = "config", feature = "project"))]
pub(super) use self::meaning::Meaning;
pub use self::rounds::mend;
#[cfg(all(feature = "config", feature = "project"))]
pub(super) use self::rounds::{mend_with, read_alone, vet};
pub use self::splice::{Repaired, repair};
