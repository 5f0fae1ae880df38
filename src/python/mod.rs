//! Python's syntax and values, for `conf.py`, for API pages and for `:pyobject:`. Nothing is ever
//! run.

#[cfg(feature = "project")]
pub mod conf;
#[cfg(feature = "python-syntax")]
mod depth;
#[cfg(feature = "api")]
pub mod modules;
#[cfg(feature = "python-syntax")]
mod parsing;
#[cfg(feature = "pages")]
pub mod plain;
#[cfg(feature = "python-syntax")]
mod refusal;

#[cfg(feature = "project")]
pub use self::parsing::Module;
#[cfg(feature = "python-syntax")]
pub use self::parsing::{parse, range};
#[cfg(feature = "project")]
pub use self::refusal::MAX_BYTES;
#[cfg(feature = "python-syntax")]
pub use self::refusal::{MAX_DEPTH, Refusal};
