//! What a page offers to the others: names and titles, never its content.

use std::ops::Range;
use std::sync::Arc;

use crate::sphinx::facts::{Definition, IndexEntry, Series, SourceLink, Toctree, ToctreeEntry};
use crate::{Event, Span};

#[derive(Debug, Default)]
pub struct Offer {
    /// The sections, objects and toctrees, in order.
    pub outline: Vec<Item>,
    pub toctrees: Vec<Toctree>,
    pub definitions: Vec<Arc<Definition>>,
    /// The entries of the general index, each with its anchor.
    pub index: Vec<(IndexEntry, Arc<str>)>,
    pub numbered: Vec<Numbered>,
    /// The images and downloads.
    pub files: Vec<NamedFile>,
    pub todos: Vec<Todo>,
    /// The objects whose source is shown, each with its anchor on this page.
    pub source_links: Vec<(SourceLink, String)>,
    /// The fields that open the page, such as `orphan`.
    pub fields: Vec<(String, String)>,
    /// The paths of the files whose markup it includes.
    pub includes: Vec<String>,
    /// How many directives lack what they would take from Python's source.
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

    /// Whether other pages can't tell the two apart. Where something is written is nothing to them.
    pub fn is_alike(&self, other: &Offer) -> bool {
        let names = |offer: &Offer| {
            let all = offer.definitions.iter();
            Vec::from_iter(
                all.map(|it| Definition { span: Span::default(), ..Definition::clone(it) }),
            )
        };
        let toctrees = |offer: &Offer| {
            let mut all = offer.toctrees.clone();
            let entries = all.iter_mut().flat_map(|toctree| &mut toctree.entries);
            entries.for_each(|ToctreeEntry { span, .. }| *span = Span::default());
            all
        };
        (&self.outline, &self.numbered, &self.files)
            == (&other.outline, &other.numbered, &other.files)
            && (&self.fields, &self.includes, self.unfilled)
                == (&other.fields, &other.includes, other.unfilled)
            && toctrees(self) == toctrees(other)
            && names(self) == names(other)
    }
}

#[derive(Debug, PartialEq)]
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

/// A figure, table, listing or equation that gets a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Numbered {
    pub series: Series,
    /// How many items of the outline come before it.
    pub after: usize,
    /// The section around it.
    pub section: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NamedFile {
    pub usage: FileUse,
    /// From the project's folder.
    pub path: String,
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
    /// The positions of its events.
    pub events: Range<usize>,
}
