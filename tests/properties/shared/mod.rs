//! What must hold for every input, and how inputs are made from random bytes.
//!
//! This module is also the library of the `fuzz` package.

mod check;
mod generate;
mod settings;

pub use check::check;
pub use generate::Generated;
pub use settings::Settings;

/// A document, and all that it is read with.
#[derive(Clone, Debug, Default)]
pub struct Case {
    /// The document itself.
    pub text: String,
    /// The text of every file that it names. It may be the prelude too.
    pub file: String,
    /// The choice of options.
    pub settings: Settings,
}
