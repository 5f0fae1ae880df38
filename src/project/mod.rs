//! Many documents that refer to each other, as those of a Sphinx project do. Needs the feature
//! `project`.
//!
//! This is the deferred pass, one level up. Making a [`Project`] reads all pages in parallel and
//! keeps what each offers to the others: titles, labels, objects and toctrees. Then each [`Page`]
//! gives ordinary events, in which references are links and toctrees are lists, so any writer can
//! render them.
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

mod assets;
mod builder;
mod catalog;
mod content;
mod domain;
mod find;
mod ignored;
mod inventory;
mod link;
mod markup;
mod names;
mod numbers;
mod offer;
mod others;
mod page;
pub(crate) mod paths;
mod read;
mod settings;
mod sources;
mod tree;
mod walk;

use std::fmt;

pub use self::assets::Asset;
pub use self::builder::Builder;
pub use self::catalog::{IndexEntry, Object};
pub use self::content::Content;
pub use self::inventory::{Inventory, InventoryEntry, InventoryError};
pub use self::page::{OutlineEntry, Page, Toctree, ToctreeEntry};
pub use self::settings::{
    ExternalLink, Markup, ObjectType, OtherProject, Override, OverrideError, Review, Settings,
    ShownParents,
};
pub use self::sources::Sources;
use crate::Diagnostic;

/// The pages of a project, and what they offer to each other. Many threads may share it.
pub struct Project {
    settings: Settings,
    sources: Sources,
    dialect: markup::Dialect,
    pages: offer::Pages,
    /// The addresses of the pages that the caller makes, in the order of [`tree::GENERATED`].
    generated: [String; 3],
    names: names::Names,
    others: others::Others,
    tree: tree::Tree,
    numbers: numbers::Numbers,
    assets: assets::Assets,
    /// The references that may lead nowhere.
    ignored: ignored::Ignored,
    unfilled: usize,
    /// For each page, the mistakes that only show beside the other pages.
    clashes: Vec<Vec<offer::Mistake>>,
    problems: Vec<Problem>,
}

/// A mistake that belongs to no page, such as an inventory that can't be read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The file or folder that it is about, from the project's folder.
    pub path: String,
    /// What is wrong. Its span is empty.
    pub diagnostic: Diagnostic,
}

impl Project {
    /// Reads a project on all cores. Its pages aren't trusted with raw content.
    pub fn new(sources: Sources, settings: Settings) -> Self {
        Self::builder(sources, settings).build()
    }

    /// Lets you choose more before the project is read.
    pub fn builder(sources: Sources, settings: Settings) -> Builder {
        Builder::new(sources, settings)
    }

    /// The settings that it was made with.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Where its files come from.
    pub fn sources(&self) -> &Sources {
        &self.sources
    }

    /// Every page, in the order of their names.
    pub fn pages(&self) -> impl ExactSizeIterator<Item = Page<'_>> {
        (0..self.pages.len()).map(|id| Page::new(self, id))
    }

    /// The page with this [name](Page::name).
    pub fn page(&self, name: &str) -> Option<Page<'_>> {
        self.pages.find(name).map(|id| Page::new(self, id))
    }

    /// The page at the top of the tree: that of `root_doc`, or failing that `index`, `contents`,
    /// `README` or the first. Only a project without pages has none.
    pub fn root(&self) -> Option<Page<'_>> {
        self.tree.root.map(|id| Page::new(self, id))
    }

    /// The images and downloads that the pages link to, for the caller to copy.
    pub fn assets(&self) -> &[Asset] {
        &self.assets.all
    }

    /// What the pages define: objects, modules, labels, terms, options and the like.
    pub fn objects(&self) -> impl Iterator<Item = Object<'_>> {
        catalog::objects(self)
    }

    /// The entries for a general index, page by page.
    pub fn index(&self) -> impl Iterator<Item = IndexEntry<'_>> {
        self.pages().flat_map(catalog::index)
    }

    /// The content of the site's `objects.inv`.
    pub fn inventory(&self) -> Inventory {
        catalog::inventory(self)
    }

    /// How many `auto*` directives show only their own text, since no Python is imported.
    pub fn unfilled(&self) -> usize {
        self.unfilled
    }

    /// The mistakes that belong to no page. Those of a page are in its [`Content`].
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }
}

impl fmt::Debug for Project {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Project").field("pages", &self.pages.len()).finish_non_exhaustive()
    }
}

impl Problem {
    fn new(path: &str, code: crate::Code, message: String) -> Self {
        let diagnostic = Diagnostic::new(code, crate::Span::default(), message);
        Problem { path: path.to_owned(), diagnostic }
    }
}
