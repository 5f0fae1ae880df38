//! Markdown's inline markup as tokens, and what the texts of a Markdown page share.
//!
//! As [`inline`](super::inline) does, it knows nothing of blocks. Roles are left to that.

mod page;
mod replay;
mod tags;
mod transcript;
mod writer;

pub(super) use page::{Page, Surroundings};
pub(super) use tags::{image, raw_is_off};
pub(super) use transcript::Transcript;
pub(super) use writer::PhraseWriter;
