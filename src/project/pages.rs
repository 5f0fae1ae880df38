//! The pages of a project, each as it was read on its own.

use std::collections::BTreeSet;
use std::ops::Deref;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use hashbrown::HashMap;
use self_cell::self_cell;

use super::find::Found;
use super::nearby::Nearby;
use super::paths;
use super::read::Reading;
use crate::resolve::Resolved;
use crate::{Diagnostic, Document};

/// The position of a page among those of its project.
pub type PageId = usize;

self_cell!(
    /// A page's document, with its resolved events.
    pub struct Parsed {
        owner: Document<'static>,
        #[covariant]
        dependent: Resolved,
    }
);

/// How many more bytes of parsed pages may be kept. A page that isn't kept is parsed again.
#[derive(Clone)]
pub struct Budget(Arc<AtomicUsize>);

/// A parsed page, which gives its bytes back to the budget when it is dropped.
pub struct Kept {
    pub parsed: Arc<Parsed>,
    bytes: usize,
    budget: Budget,
}

impl Budget {
    pub fn new(bytes: usize) -> Self {
        Budget(Arc::new(bytes.into()))
    }

    /// Keeps a page if there is room beside pages whose texts have `text_length` bytes in all.
    pub fn keep(&self, parsed: Parsed, text_length: usize) -> Option<Kept> {
        let bytes = parsed.borrow_owner().size() + parsed.borrow_dependent().size();
        // What the stored events point to takes about half as much again.
        let bytes = bytes + bytes / 2;
        // What is known of a page takes about three times as much as its text.
        let take = |left: usize| left.checked_sub(bytes).filter(|&left| left / 4 >= text_length);
        self.0.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take).ok()?;
        Some(Kept { parsed: Arc::new(parsed), bytes, budget: self.clone() })
    }
}

impl Drop for Kept {
    fn drop(&mut self) {
        self.budget.0.fetch_add(self.bytes, Ordering::Relaxed);
    }
}

/// A page's file, and what has been read of it.
pub struct PageFile {
    pub found: Found,
    /// It is kept, so that a file which changes during a build can't part the page from its offer.
    pub text: Arc<str>,
    pub is_readable: bool,
    /// A page that hasn't been parsed offers nothing.
    pub is_parsed: bool,
    pub reading: Reading,
    /// The paths of the files that it asked for, whether they were found or not.
    pub asked: BTreeSet<String>,
    pub python: Option<PythonUse>,
    pub kept: Option<Kept>,
}

/// What the directives of a page have taken from Python's source.
pub struct PythonUse {
    /// The paths of the modules that were read.
    pub files: BTreeSet<String>,
    /// What is wrong with some of them, by their paths.
    pub mistakes: Vec<(String, Diagnostic)>,
    /// That the rules of trust hide the source.
    pub refusal: Option<Diagnostic>,
    /// How many objects weren't found.
    pub missing: usize,
}

impl PageFile {
    /// The paths of the files that it was read from, besides its own.
    pub fn dependencies(&self) -> impl Iterator<Item = &str> {
        let modules = self.python.iter().flat_map(|python| &python.files);
        self.asked.iter().chain(modules).map(String::as_str)
    }
}

/// A page with its place in the site.
pub struct Addressed {
    pub address: String,
    pub file: Arc<PageFile>,
}

impl Addressed {
    pub fn name(&self) -> &str {
        &self.file.found.name
    }

    pub fn path(&self) -> &str {
        &self.file.found.path
    }

    /// The title of the first section, or else the page's name.
    pub fn title(&self) -> &str {
        self.offer.first_section().map_or(self.name(), |first| &self.offer.outline[first].title)
    }
}

impl Deref for Addressed {
    type Target = Reading;

    fn deref(&self) -> &Reading {
        &self.file.reading
    }
}

/// The pages, in the order of their names.
#[derive(Default)]
pub struct Pages {
    all: Vec<Addressed>,
    by_name: HashMap<String, PageId>,
    /// For hints: all names, and the first page with each last part of a name.
    nearby: OnceLock<(Nearby, HashMap<String, PageId>)>,
}

impl Pages {
    pub fn new(all: Vec<Addressed>) -> Self {
        let by_name = all.iter().enumerate().map(|(id, page)| (page.name().into(), id)).collect();
        Pages { all, by_name, nearby: OnceLock::new() }
    }

    pub fn find(&self, name: &str) -> Option<PageId> {
        self.by_name.get(&*paths::composed(name)).copied()
    }

    pub fn find_by_path(&self, path: &str) -> Option<PageId> {
        let names = path.rmatch_indices('.').take(3).map(|(dot, _)| &path[..dot]);
        let is_it = |&id: &PageId| paths::composed(self.all[id].path()) == paths::composed(path);
        names.filter_map(|name| self.find(name)).find(is_it)
    }

    /// The name of the page that is nearest to `name`, or has its last part in another folder.
    pub fn nearest(&self, name: &str) -> Option<&str> {
        let (nearby, by_last_part) = self.nearby.get_or_init(|| {
            let names = self.all.iter().map(Addressed::name);
            let last_parts = names.clone().enumerate().rev();
            (
                Nearby::new(names),
                last_parts.map(|(id, it)| (paths::file_name(it).into(), id)).collect(),
            )
        });
        nearby
            .nearest(name)
            .or_else(|| Some(self.all[*by_last_part.get(paths::file_name(name))?].name()))
    }

    /// `name` as the page `from` would write it.
    pub fn relative_name(&self, from: PageId, name: &str) -> String {
        match name.strip_prefix(paths::folder(self.all[from].name())) {
            Some(relative) => relative.to_owned(),
            None => format!("/{name}"),
        }
    }
}

impl Deref for Pages {
    type Target = [Addressed];

    fn deref(&self) -> &[Addressed] {
        &self.all
    }
}
