//! A project as a whole.

use std::fmt;
use std::sync::Arc;

use super::assets::Asset;
use super::catalog::{self, IndexEntry, Object};
use super::inventory::Inventory;
use super::model::Model;
use super::page::Page;
use super::problem::Problem;
use super::settings::Settings;
use super::sources::Sources;
use super::tree::GENERATED;
use super::update::{self, Change};

/// Gives the address for the name of a page.
pub type Addresses = Arc<dyn Fn(&str) -> String + Send + Sync>;

/// The pages of a project, and what they offer to each other. Many threads may share it.
pub struct Project {
    pub(super) model: Model,
    /// Unless it can be kept, the addresses stay as they are.
    pub(super) addresses: Option<Addresses>,
}

impl Project {
    /// The settings that it was made with.
    pub fn settings(&self) -> &Settings {
        &self.model.context.settings
    }

    /// Where its files come from.
    pub fn sources(&self) -> &Sources {
        &self.model.context.files.sources
    }

    /// Every page, in the order of their names.
    pub fn pages(&self) -> impl ExactSizeIterator<Item = Page<'_>> {
        (0..self.model.pages.len()).map(|id| Page::new(&self.model, id))
    }

    /// The page with this [name](Page::name).
    pub fn page(&self, name: &str) -> Option<Page<'_>> {
        self.model.pages.find(name).map(|id| Page::new(&self.model, id))
    }

    /// The page at the top of the tree: that of `root_doc`, or failing that `index`, `contents`,
    /// `README` or the first. Only a project without pages has none.
    pub fn root(&self) -> Option<Page<'_>> {
        self.model.tree.root.map(|id| Page::new(&self.model, id))
    }

    /// Whether the settings keep the file at this path from being a page.
    pub fn excludes(&self, path: &str) -> bool {
        self.model.context.finder.excludes(path)
    }

    /// The images and downloads that the pages link to, for the caller to copy.
    pub fn assets(&self) -> &[Asset] {
        &self.model.assets.all
    }

    /// What the pages define: objects, modules, labels, terms, options and the like.
    pub fn objects(&self) -> impl Iterator<Item = Object<'_>> {
        catalog::objects(&self.model)
    }

    /// The entries for a general index, page by page.
    pub fn index(&self) -> impl Iterator<Item = IndexEntry<'_>> {
        self.pages().flat_map(catalog::index)
    }

    /// The content of the site's `objects.inv`.
    pub fn inventory(&self) -> Inventory {
        catalog::inventory(&self.model)
    }

    /// How many `auto*` directives show only their own text, since their object wasn't read.
    pub fn unfilled(&self) -> usize {
        self.model.unfilled
    }

    /// The mistakes that belong to no page. Those of a page are in its [`Content`](super::Content).
    pub fn problems(&self) -> &[Problem] {
        &self.model.problems
    }

    /// Reads the pages again that `changes` concern, directly or through a file that they include.
    /// The result is that of a new project.
    ///
    /// Returns the names of the pages that are added or removed, or whose events may differ. If the
    /// tree of pages or a title in it has changed, those are all.
    ///
    /// ```
    /// use pulldown_rst::project::{Change, Project, Settings, Sources};
    ///
    /// let sources = Sources::memory([
    ///     ("index.rst", "Tea\n===\n\n.. include:: price.txt\n"),
    ///     ("cups.rst", "Cups\n====\n"),
    ///     ("price.txt", "Two coins."),
    /// ]);
    /// let mut project = Project::new(sources, Settings::default());
    /// let edit = Change::Unsaved("price.txt".into(), "Three coins.".into());
    /// assert_eq!(project.update([edit]), ["index"]);
    /// ```
    ///
    /// The settings stay as they are, so a changed `conf.py` needs a new project.
    pub fn update(&mut self, changes: impl IntoIterator<Item = Change>) -> Vec<String> {
        let new = update::apply(&self.model, changes.into_iter(), &|name| self.address_of(name));
        let affected = update::affected(&self.model, &new);
        self.model = new;
        affected
    }

    /// As [`update`](Self::update), but sooner: it links no page to see whether that differs.
    #[cfg(all(feature = "config", feature = "project"))]
    pub(crate) fn apply(&mut self, changes: Vec<Change>) {
        self.model = update::apply(&self.model, changes.into_iter(), &|name| self.address_of(name));
    }

    /// Parses the pages that were left unparsed and are `wanted`, by their names and texts.
    #[cfg(feature = "lint")]
    pub(crate) fn read_pages(&mut self, wanted: impl Fn(&str, &str) -> bool + Sync) {
        let Model { context, listing, inventories, pages, .. } = &self.model;
        let earlier =
            |found: &super::find::Found| Some(pages[pages.find(&found.name)?].file.clone());
        let files = super::gather::gather(context, &listing.pages, &earlier, &|it| {
            wanted(&it.found.name, &it.text)
        });
        let address = |name: &str| self.address_of(name);
        self.model =
            Model::new(context.clone(), listing.clone(), inventories.clone(), files, &address);
    }

    /// The addresses of the index, the index of modules and the search page.
    pub(crate) fn generated_addresses(&self) -> &[String; 3] {
        &self.model.generated
    }

    /// The address for a name, be it that of a page or not.
    pub(crate) fn address_of(&self, name: &str) -> String {
        if let Some(addresses) = &self.addresses {
            return addresses(name);
        }
        let Model { pages, generated, .. } = &self.model;
        let generated = || Some(&generated[GENERATED.iter().position(|page| page.name == name)?]);
        let known = pages.find(name).map(|id| &pages[id].address).or_else(generated);
        known.cloned().unwrap_or_else(|| usual_address(name))
    }
}

pub fn usual_address(name: &str) -> String {
    format!("{name}.html")
}

impl fmt::Debug for Project {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Project").field("pages", &self.model.pages.len()).finish_non_exhaustive()
    }
}
