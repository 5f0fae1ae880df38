//! The names that may be meant where one is being typed.
//!
//! Markup that is half typed has no events. So `rst` and `markdown` read the text before the
//! cursor for what is `wanted`, and `offer` asks the document and the project for such names.

mod markdown;
mod offer;
mod rst;
mod wanted;

pub use self::offer::{Completion, Completions, complete};
