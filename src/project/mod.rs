//! Many documents that refer to each other, as those of a Sphinx project do. Needs the feature
//! `pages`, or `project` to read a `conf.py` too.
//!
//! This is the deferred pass, one level up. Making a [`Project`] reads all pages in parallel and
//! keeps what each offers to the others: titles, labels, objects and toctrees. Then each [`Page`]
//! gives ordinary events, in which references are links and toctrees are lists, so any writer can
//! render them. After an edit, [`Project::update`] reads only what has changed.
//!
//! ```
//! use pulldown_rst::html;
//! use pulldown_rst::project::{Project, Settings, Sources};
//!
//! let sources = Sources::memory([
//!     ("index.rst", "Tea\n===\n\nSee :ref:`size`.\n\n.. toctree::\n\n   cups\n"),
//!     ("cups.rst", "Cups\n====\n\n.. _size:\n\nBig ones\n--------\n"),
//! ]);
//! let project = Project::new(sources, Settings::default());
//! let index = project.root().unwrap();
//! assert_eq!(index.next().unwrap().title(), "Cups");
//!
//! let mut out = String::new();
//! html::push_html(&mut out, index.read().events().map(|(event, _span)| event));
//! assert!(out.contains(r#"href="cups.html#size">Big ones</a>"#));
//! ```

// The files, and the settings that apply to them.
mod context;
mod dialect;
mod extensions;
mod files;
mod find;
mod ignored;
mod inventory;
mod myst;
mod others;
pub(crate) mod paths;
pub(crate) mod patterns;
mod pool;
mod problem;
mod settings;
mod sources;

// Each page on its own.
mod gather;
mod pages;
#[cfg_attr(not(feature = "api"), path = "no_python.rs")]
mod python;
mod read;

// All pages together.
mod assets;
mod link;
mod model;
mod nearby;
mod numbers;
mod tree;
mod update;
mod walk;

// What the caller sees.
mod builder;
mod catalog;
mod content;
mod page;
#[cfg(feature = "lint")]
pub(crate) mod uses;
mod whole;

#[cfg(all(feature = "api", feature = "site"))]
pub(crate) mod source_pages;

pub use self::assets::Asset;
pub use self::builder::Builder;
pub use self::catalog::{IndexEntry, Object};
pub use self::content::Content;
#[cfg(feature = "config")]
pub(crate) use self::extensions::register_all as register_all_extensions;
pub use self::inventory::{Inventory, InventoryEntry, InventoryError};
pub use self::page::{OutlineEntry, Page, Toctree, ToctreeEntry};
pub use self::pool::in_parallel;
pub use self::problem::Problem;
pub use self::settings::{
    ExternalLink, Markup, ObjectType, OtherProject, Override, OverrideError, Review, Settings,
    ShownParents,
};
pub use self::sources::Sources;
pub use self::update::Change;
pub use self::whole::Project;
