//! A page as its project knows it, without its events.

use std::{fmt, ptr};

use super::content::Content;
use super::model::Model;
use super::numbers::dotted;
use super::pages::{Addressed, PageId};
use super::paths;
use super::read::ItemKind;
use super::tree::{GENERATED, Lead, Link};
use crate::text::uri::is_url;

/// A page of a [`Project`](super::Project).
#[derive(Clone, Copy)]
pub struct Page<'p> {
    model: &'p Model,
    id: PageId,
}

/// A `toctree` directive: a branch of the tree of pages.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Toctree<'p> {
    /// The text above it.
    pub caption: Option<&'p str>,
    /// Whether it is only for navigation, and not shown on its page.
    pub is_hidden: bool,
    /// Its entries, with patterns expanded, and without those that lead nowhere or in a circle.
    pub entries: Vec<ToctreeEntry<'p>>,
}

/// An entry of a [`Toctree`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ToctreeEntry<'p> {
    /// The title that the entry gives, or else the page's own.
    pub title: &'p str,
    /// The page below, unless the entry is a URL, `self`, or a page that the caller makes.
    pub page: Option<Page<'p>>,
    /// An address in the site or a URL, for [`Page::link_to`].
    pub address: &'p str,
}

/// A section or an object, as [`Page::outline`] lists it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutlineEntry<'p> {
    /// 1 for the page's title and the sections beside it.
    pub level: u32,
    /// The title as plain text, or the object's name.
    pub title: &'p str,
    /// The id that a link to it needs.
    pub anchor: &'p str,
    /// The section's number, such as `2.1`, if a toctree gives it one.
    pub number: Option<String>,
    /// Whether it is the description of an object, such as a function.
    pub is_object: bool,
}

impl<'p> Page<'p> {
    pub(super) fn new(model: &'p Model, id: PageId) -> Self {
        Page { model, id }
    }

    pub(super) fn file(self) -> &'p Addressed {
        &self.model.pages[self.id]
    }

    fn other(self, id: PageId) -> Self {
        Page { id, ..self }
    }

    /// Its path without the ending, such as `guide/install`.
    pub fn name(self) -> &'p str {
        self.file().name()
    }

    /// The path of its file, from the project's folder.
    pub fn path(self) -> &'p str {
        self.file().path()
    }

    /// Where it is in the site, such as `guide/install.html`. Nothing in it is escaped.
    pub fn address(self) -> &'p str {
        &self.file().address
    }

    /// The title of its first section as plain text, or else its name.
    pub fn title(self) -> &'p str {
        self.file().title()
    }

    /// The number of its first section, such as `2.1`, if a toctree gives it one.
    pub fn number(self) -> Option<String> {
        self.model.numbers.section(self.id, self.file().offer.first_section()?).map(dotted)
    }

    /// The text of a field that stands before its title, such as `nosearch`.
    pub fn field(self, name: &str) -> Option<&'p str> {
        self.file().offer.field(name)
    }

    /// The first page, in the order of reading, whose toctree lists this one.
    pub fn parent(self) -> Option<Self> {
        self.model.tree.nodes[self.id].parent.map(|id| self.other(id))
    }

    /// The page before it in the order of reading.
    pub fn previous(self) -> Option<Self> {
        let tree = &self.model.tree;
        Some(self.other(tree.order[tree.nodes[self.id].position?.checked_sub(1)?]))
    }

    /// The page after it in the order of reading.
    pub fn next(self) -> Option<Self> {
        let tree = &self.model.tree;
        Some(self.other(*tree.order.get(tree.nodes[self.id].position? + 1)?))
    }

    /// The pages below it. In a project without any toctree, the root has a hidden one of all.
    pub fn toctrees(self) -> Vec<Toctree<'p>> {
        let entry = |link: &'p Link| {
            let (title, page, address) = match &link.lead {
                &Lead::Page(id) => {
                    let page = self.other(id);
                    (page.title(), Some(page), page.address())
                }
                Lead::Own => (self.title(), None, self.address()),
                &Lead::Generated(at) => (GENERATED[at].title, None, &*self.model.generated[at]),
                Lead::Url(url) => (&**url, None, &**url),
            };
            ToctreeEntry { title: link.title.as_deref().unwrap_or(title), page, address }
        };
        let toctrees = self.model.tree.nodes[self.id].toctrees.iter().enumerate();
        let toctrees = toctrees.map(|(position, links)| {
            let written = self.file().offer.toctrees.get(position);
            Toctree {
                caption: written.and_then(|it| it.caption.as_deref()),
                is_hidden: written.is_none_or(|it| it.is_hidden),
                entries: links.iter().map(entry).collect(),
            }
        });
        toctrees.collect()
    }

    /// Its sections and objects in order, as far down as its field `tocdepth` allows.
    pub fn outline(self) -> Vec<OutlineEntry<'p>> {
        let deepest = self.model.tree.nodes[self.id].deepest;
        let items = self.file().offer.outline.iter().enumerate();
        let shown =
            items.filter(|(_, it)| it.depth <= deepest && !matches!(it.kind, ItemKind::Toctree(_)));
        let entries = shown.map(|(position, item)| OutlineEntry {
            level: item.depth,
            title: &item.title,
            anchor: &item.anchor,
            number: self.model.numbers.section(self.id, position).map(dotted),
            is_object: item.kind == ItemKind::Object,
        });
        entries.collect()
    }

    /// The relative link from this page to an address in the site. A URL stays as it is.
    pub fn link_to(self, address: &str) -> String {
        if is_url(address) && address.contains("//") {
            address.into()
        } else {
            paths::link(self.address(), address)
        }
    }

    /// The paths of the files whose markup it includes.
    pub fn includes(self) -> &'p [String] {
        &self.file().offer.includes
    }

    /// Whether another page includes it, so that it needn't make sense on its own.
    pub fn is_fragment(self) -> bool {
        self.model.tree.nodes[self.id].is_fragment
    }

    /// Whether its file could be read and decoded. If not, it is empty but for a diagnostic.
    pub fn is_readable(self) -> bool {
        self.file().file.is_readable
    }

    #[cfg(feature = "lint")]
    pub(super) fn parts(self) -> (&'p Model, PageId) {
        (self.model, self.id)
    }

    #[cfg(feature = "lint")]
    pub(crate) fn text(self) -> &'p str {
        &self.file().file.text
    }

    #[cfg(feature = "lint")]
    pub(crate) fn markup(self) -> super::settings::Markup {
        self.file().file.found.markup
    }

    /// What it defines, also if another page's definition counts instead.
    #[cfg(feature = "lint")]
    pub(crate) fn definitions(self) -> impl Iterator<Item = &'p crate::sphinx::facts::Definition> {
        self.file().offer.definitions.iter().map(|definition| &**definition)
    }

    /// The paths of the files that it asked for, whether they were found or not.
    #[cfg(feature = "lint")]
    pub(crate) fn dependencies(self) -> impl Iterator<Item = &'p str> {
        self.file().file.dependencies()
    }

    /// Its linked events and its diagnostics.
    pub fn read(self) -> Content<'p> {
        Content::new(self.model, self.id)
    }
}

impl PartialEq for Page<'_> {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self.model, other.model) && self.id == other.id
    }
}

impl Eq for Page<'_> {}

impl fmt::Debug for Page<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Page").field(&self.name()).finish()
    }
}
