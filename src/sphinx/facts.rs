//! What an element means beyond what it shows.
//!
//! A handler puts facts on the elements that it starts. A project reads them, and so needn't know
//! any directive or role.

use crate::{CowStr, Span};

#[derive(Debug)]
pub enum Fact {
    /// References can lead to its first id by this name.
    Defines(Definition),
    /// The general index leads to it.
    Indexed(Vec<IndexEntry>),
    /// It describes an object. Those that it holds come below that one in the page's outline.
    Object,
    /// It is a signature that the page's outline lists by this title.
    Listed(String),
    /// It gets the next number of this series, at its caption.
    Counted(Series),
    /// It is an equation with a number, and perhaps with a label.
    Equation(Option<Definition>),
    /// It is the caption of the counted element around it.
    Caption,
    /// The lists of a toctree take the place of its content.
    Toctree(Toctree),
    /// Each `todolist` repeats it.
    Todo,
    /// The todos of all pages take its place.
    TodoList,
    /// It is a link to an object's source.
    Source(SourceLink),
    /// It is a comment in the place of a directive that shows nothing, so that a label before it
    /// belongs to the element after it.
    Unseen,
    /// It isn't shown, but what it defines is in the index.
    Untypeset,
    /// It isn't a part of this site. Links to it still need a place to lead to.
    Excluded,
    /// It would have been filled from Python's source.
    Unfilled,
}

/// What a note about a version is about.
#[derive(Debug)]
pub struct Change {
    pub version: String,
    pub is_deprecation: bool,
}

/// Something that a reference can name.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Definition {
    /// The domain and the kind, as in an inventory: `py:function`.
    pub kind: CowStr<'static>,
    pub name: String,
    /// Where it is written.
    pub span: Span,
    /// Whether it is a second name, which gives way to any first one.
    pub is_alias: bool,
    pub module: Option<Box<Module>>,

    // The reading of its page adds the rest.
    pub anchor: String,
    /// The text of a link to a label.
    pub title: Option<String>,
    /// What gives it a number.
    pub counted: Option<Counted>,
    pub is_excluded: bool,
}

impl Definition {
    pub fn new(kind: impl Into<CowStr<'static>>, name: impl Into<String>, span: Span) -> Self {
        Definition { kind: kind.into(), name: name.into(), span, ..Definition::default() }
    }

    /// Its kind without the domain.
    pub fn noun(&self) -> &str {
        self.kind.split_once(':').map_or(&self.kind, |(_, noun)| noun)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Counted {
    /// A position in the page's outline.
    Section(usize),
    /// A position among the page's numbered elements.
    Element(usize),
}

/// What a module index shows.
#[derive(Clone, Debug, PartialEq)]
pub struct Module {
    pub synopsis: Option<String>,
    pub platform: Option<String>,
    pub is_deprecated: bool,
}

/// An entry of the general index.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct IndexEntry {
    pub term: String,
    pub subterm: Option<String>,
    pub is_main: bool,
    /// Whether it only says "see" another entry, and so has no link.
    pub is_pointer: bool,
    /// The heading to list it under, if that isn't its first letter.
    pub group: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Series {
    Figure,
    Table,
    Listing,
    Equation,
}

impl Series {
    /// Its key in `numfig_format`.
    pub fn name(self) -> &'static str {
        match self {
            Series::Figure => "figure",
            Series::Table => "table",
            Series::Listing => "code-block",
            Series::Equation => "equation",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Toctree {
    pub caption: Option<String>,
    pub entries: Vec<ToctreeEntry>,
    /// How many levels it shows, and how many it numbers.
    pub max_depth: Option<u32>,
    pub numbered: u32,
    pub is_glob: bool,
    pub is_hidden: bool,
    pub is_reversed: bool,
    pub includes_hidden: bool,
    pub has_titles_only: bool,
}

/// A line of a toctree, as it is written.
#[derive(Clone, Debug, PartialEq)]
pub struct ToctreeEntry {
    pub title: Option<String>,
    pub target: String,
    pub span: Span,
}

/// A place on the page that shows a module's source.
#[derive(Clone, Debug, PartialEq)]
pub struct SourceLink {
    pub module: String,
    pub anchor: String,
}
