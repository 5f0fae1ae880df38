//! What must hold for every input, and how inputs are made from random bytes.
//!
//! This module is also the library of the `fuzz` package.

mod check;
mod generate;
#[cfg(feature = "myst")]
#[allow(dead_code, reason = "only the tests and the fuzzer of MyST use it")]
pub mod markdown;
mod settings;

use arbitrary::Unstructured;

pub use check::{check, check_parser, check_resolver};
#[cfg(any(fuzzing, feature = "format"))]
pub use check::{check_format, check_ranges, check_round_trip};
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

impl Case {
    /// Reads the document, the settings and the text of its files, with the byte 0xFF between them.
    ///
    /// UTF-8 never has that byte, so any document is a case as it stands.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let mut parts = bytes.splitn(3, |&byte| byte == 0xFF);
        let [text, settings, file] = std::array::from_fn(|_| parts.next().unwrap_or_default());
        Case {
            text: String::from_utf8_lossy(text).into_owned(),
            file: String::from_utf8_lossy(file).into_owned(),
            settings: Unstructured::new(settings).arbitrary().unwrap_or_default(),
        }
    }
}
