//! Facts about characters, lines and names that every stage shares.

pub(crate) mod class;
pub(crate) mod collate;
pub(crate) mod dates;
pub(crate) mod doctest;
mod language;
pub(crate) mod name;
mod position;
pub(crate) mod scan;
pub(crate) mod similar;
pub(crate) mod smart_quotes;
pub(crate) mod standard_include;
mod tables;
pub(crate) mod tex;
pub(crate) mod uri;
pub(crate) mod width;
pub(crate) mod words;

pub use language::Language;
pub use name::normalize_name;
pub use position::{Locator, Position};
#[cfg(feature = "math")]
pub(crate) use tables::search::lookup;

/// Whether `word` is among `words`, which are parted by spaces.
pub(crate) fn has_word(words: &str, word: &str) -> bool {
    // For words this short, `str::split` spends most of its time setting up searches.
    words.as_bytes().split(|&byte| byte == b' ').any(|it| it == word.as_bytes())
}
