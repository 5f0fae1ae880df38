//! Filling the holes of a page with what the whole project knows.

mod fill;
mod linked;
mod lists;
mod locate;
mod missing;
mod myst;
mod numbering;
mod places;
mod references;
mod wanted;

pub use self::fill::{diagnostics, differs};
pub use self::linked::Linked;
#[cfg(feature = "lint")]
pub use self::locate::{Lead, locate};
#[cfg(feature = "lint")]
pub use self::wanted::Wanted;
