//! What a page offers to the others: names and titles, never its content.

use std::ops::Deref;

use hashbrown::HashMap;

use super::Markup;
use super::read::Piece;
use crate::{CowStr, Diagnostic, Event, SourceId, Span};

/// The position of a page among those of its project.
pub type PageId = usize;

#[derive(Debug, Default)]
pub struct Offer {
    pub digest: Option<super::read::Digest>,
    /// The sections, objects and toctrees, in order.
    pub outline: Vec<Item>,
    pub toctrees: Vec<Toctree>,
    /// [`Names`](super::names::Names) takes these.
    pub definitions: Vec<Definition>,
    pub index: Vec<Indexed>,
    pub numbered: Vec<Numbered>,
    /// The images and downloads, by their paths in the project.
    pub files: Vec<(FileUse, String)>,
    pub todos: Vec<Todo>,
    /// The fields that open the page, such as `orphan`.
    pub fields: Vec<(String, String)>,
    /// The texts that its markup comes from, besides its own.
    pub sources: Vec<SourceId>,
    /// The ids that had to give way to the anchor of an object, and what they became.
    pub renamed: HashMap<String, String>,
    pub unfilled: usize,
}

impl Offer {
    /// The position of the first section, whose title is the page's.
    pub fn first_section(&self) -> Option<usize> {
        self.outline.iter().position(|item| item.kind == ItemKind::Section)
    }

    pub fn field(&self, name: &str) -> Option<&str> {
        self.fields.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }
}

#[derive(Debug)]
pub struct Item {
    pub kind: ItemKind,
    /// 1 at the top of the page.
    pub depth: u32,
    pub title: String,
    /// The title's events, if it is more than text.
    pub markup: Vec<Event<'static>>,
    pub anchor: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ItemKind {
    Section,
    Object,
    Toctree(usize),
}

#[derive(Debug, Default)]
pub struct Toctree {
    pub caption: Option<String>,
    pub entries: Vec<Entry>,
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
#[derive(Debug)]
pub struct Entry {
    pub title: Option<String>,
    pub target: String,
    pub span: Span,
}

/// Something that a reference can name.
#[derive(Debug, Default)]
pub struct Definition {
    /// The domain and the kind, as in an inventory: `py:function`.
    pub kind: CowStr<'static>,
    pub name: String,
    pub page: PageId,
    pub anchor: String,
    /// The text of a link to a label.
    pub title: Option<String>,
    pub span: Span,
    /// What gives it a number.
    pub counted: Option<Counted>,
    /// Whether it is a second name, which gives way to any first one.
    pub is_alias: bool,
    pub module: Option<Box<Module>>,
}

impl Definition {
    /// Its kind without the domain.
    pub fn noun(&self) -> &str {
        self.kind.split_once(':').map_or(&self.kind, |(_, noun)| noun)
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Counted {
    /// A position in [`Offer::outline`].
    Section(usize),
    /// A position in [`Offer::numbered`].
    Element(usize),
}

/// What a module index shows.
#[derive(Debug)]
pub struct Module {
    pub synopsis: Option<String>,
    pub platform: Option<String>,
    pub is_deprecated: bool,
}

/// An entry of the general index.
#[derive(Debug, Default)]
pub struct Indexed {
    pub term: String,
    pub subterm: Option<String>,
    pub anchor: Option<String>,
    pub is_main: bool,
    pub group: Option<String>,
}

/// A figure, table, listing or equation that gets a number.
#[derive(Clone, Copy, Debug)]
pub struct Numbered {
    pub series: Series,
    /// How many items of the outline come before it.
    pub after: usize,
    /// The section around it.
    pub section: Option<usize>,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FileUse {
    Image,
    Download,
}

/// A `todo`, for `todolist` to repeat.
#[derive(Debug)]
pub struct Todo {
    pub anchor: String,
    pub pieces: Vec<Piece<'static>>,
}

/// A diagnostic, with the name by which `suppress_warnings` knows its kind.
pub type Mistake = (&'static str, Diagnostic);

/// A page's file, with what it offers.
#[derive(Debug)]
pub struct PageFile {
    pub name: String,
    pub path: String,
    pub address: String,
    pub markup: Markup,
    /// It is kept, so that a file which changes during a build can't part the page from its offer.
    pub text: String,
    /// Why there is no text.
    pub failure: Option<Diagnostic>,
    pub includes: Vec<String>,
    pub offer: Offer,
}

impl PageFile {
    /// The title of the first section, or else the page's name.
    pub fn title(&self) -> &str {
        self.offer.first_section().map_or(&self.name, |first| &self.offer.outline[first].title)
    }
}

/// The pages, in the order of their names.
#[derive(Debug)]
pub struct Pages {
    all: Vec<PageFile>,
    by_name: HashMap<String, PageId>,
}

impl Pages {
    pub fn new(all: Vec<PageFile>) -> Self {
        let by_name = all.iter().enumerate().map(|(id, page)| (page.name.clone(), id)).collect();
        Pages { all, by_name }
    }

    pub fn find(&self, name: &str) -> Option<PageId> {
        self.by_name.get(name).copied()
    }

    pub fn find_by_path(&self, path: &str) -> Option<PageId> {
        let names = path.rmatch_indices('.').take(3).map(|(dot, _)| &path[..dot]);
        names.filter_map(|name| self.find(name)).find(|&id| self.all[id].path == path)
    }
}

impl Deref for Pages {
    type Target = [PageFile];

    fn deref(&self) -> &[PageFile] {
        &self.all
    }
}
