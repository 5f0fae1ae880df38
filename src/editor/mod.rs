//! What an editor asks about a place in a text. Needs the feature `editor`.
//!
//! A [`View`] is one file, alone or as a part of its [`Project`](crate::project::Project). Each
//! question is a function of a view and a byte offset, and none changes anything. For the mistakes
//! in a file, see [`lint`](crate::lint).
//!
//! ```
//! use pulldown_rst::editor::{self, View};
//! use pulldown_rst::project::{Project, Settings, Sources};
//!
//! let index = "See :ref:`size`.\n\n.. toctree::\n\n   cups\n";
//! let cups = ".. _size:\n\nBig cups\n========\n\nThey hold more.\n";
//! let sources = Sources::memory([("index.rst", index), ("cups.rst", cups)]);
//! let project = Project::new(sources, Settings::default());
//! let (view, offset) = (View::new(&project, "index.rst").unwrap(), index.find("size").unwrap());
//!
//! let definition = &editor::definition(&view, offset)[0];
//! assert_eq!((definition.path().unwrap(), definition.range.clone()), ("cups.rst".as_ref(), 4..8));
//! assert_eq!(editor::hover(&view, offset).unwrap().heading, "Big cups");
//! assert_eq!(editor::rename(&view, offset, "volume")?.len(), 2);
//! # Ok::<(), editor::RenameError>(())
//! ```

// One file a question.
mod complete;
mod fixes;
mod hover;
mod links;
mod navigate;
mod outline;
mod rename;

// What they share.
mod heads;
mod kind;
mod location;
mod occurrences;
mod pointed;
mod spelling;
mod view;
mod written;

pub use self::complete::{Completion, Completions, complete};
pub use self::fixes::{QuickFix, quick_fixes};
pub use self::hover::{Hover, hover};
pub use self::kind::Kind;
pub use self::links::{Link, Target, links};
pub use self::location::Location;
pub use self::navigate::{definition, references};
pub use self::outline::{Fold, Symbol, folds, outline, project_symbols, symbols};
pub use self::rename::{RenameError, renamable, rename};
pub use self::view::View;
