//! Mistakes that the parser lets pass: valid markup that the author didn't mean, and names that are
//! misspelt. Needs the feature `lint`.
//!
//! The lints follow a [`Document`](crate::Document)'s events, so none fires inside code, literals or plain comments.
//! [`check`] gives their findings together with the document's own diagnostics.
//!
//! ```
//! use pulldown_rst::lint::{self, Rules};
//! use pulldown_rst::{Code, Document};
//!
//! let source = ".. note::No space makes a comment.\n";
//! let mut findings = Vec::new();
//! lint::check(&Document::new(source), &Default::default(), &Rules::default(), |finding| {
//!     findings.push(finding);
//! });
//! assert_eq!(findings[0].diagnostic.code, Code::MalformedDirective);
//!
//! let repaired = lint::mend(source.as_bytes(), None, &Default::default(), &Rules::default());
//! assert_eq!(repaired.unwrap().bytes, b".. note:: No space makes a comment.\n");
//! ```

// One file a family of lints.
mod blocks;
#[cfg(any(feature = "lexers", feature = "math", feature = "python-syntax"))]
mod code;
mod directives;
mod heads;
mod inline;
mod links;
mod markdown;
mod names;
mod roles;
mod style;

// What drives them, and what they share.
mod document;
#[cfg(feature = "project")]
mod doubts;
mod finding;
pub(crate) mod lines;
mod passage;
#[cfg(feature = "project")]
mod project;
mod prose;
mod repair;
mod review;
mod rules;
mod silence;
#[cfg(all(feature = "config", feature = "project"))]
pub mod survey;
mod usage;
mod walk;

pub use self::document::check;
pub use self::finding::{Edit, Finding};
#[cfg(feature = "project")]
pub use self::project::ProjectLinter;
pub use self::repair::{Repaired, mend, repair};
pub use self::rules::Rules;
