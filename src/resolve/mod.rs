//! The deferred pass: from events as written to events that say what docutils' tree says.
//!
//! The first pass reads every token and fills an [`Index`](index::Index) with what one place needs
//! to know about another. The second reads the tokens again and rewrites them with its help. Both
//! name a token by its *ordinal*, its position in the stream, so it makes no difference whether the
//! second pass replays the tokens of the first or parses the text again.

mod document;
mod events;
mod files;
mod first_pass;
mod index;
mod reader;
#[cfg(feature = "pages")]
mod resolved;
mod second_pass;
mod shape;
mod summary;
#[cfg(feature = "editor")]
mod written;

pub use document::{Document, Source};
pub use events::{Events, SpanIter};
pub use summary::{Field, Heading, Target};
#[cfg(feature = "pages")]
pub(crate) use {files::now, resolved::Resolved};
