//! Diagnostics for people and for other programs.

mod annotated;
mod formats;
mod messages;
mod mistakes;
mod places;
mod tally;

pub use annotated::annotated;
pub use formats::{github, json, short};
pub use messages::{Messages, Topic};
pub use mistakes::Mistakes;
pub use places::{Place, Places};
pub use tally::{Tally, say_unshown};
