//! Bringing a project up to date with its files.

use std::collections::BTreeSet;
use std::num::NonZero;
use std::sync::Arc;

use super::find::Found;
use super::gather::gather;
use super::link;
use super::model::Model;
use super::others::Others;
use super::pages::{PageFile, PageId};
use super::paths;
use super::pool::in_parallel;
use super::read::Gap;
use super::sources::{Sources, Unsaved};

/// What has happened to a file, for [`Project::update`](super::Project::update). Each has its path
/// from the project's folder, which [`Sources::inner_path`] makes of any other.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// A file or folder was written, added or removed on the disk. What is there counts again.
    OnDisk(String),
    /// A file has this content, whatever the disk says.
    Unsaved(String, Vec<u8>),
    /// A file is gone, whatever the disk says.
    Removed(String),
}

/// The paths of the files and folders that have changed.
struct Changed(BTreeSet<String>);

impl Changed {
    fn apply(changes: impl Iterator<Item = Change>, sources: &Sources) -> Self {
        let paths = changes.map(|change| {
            let (path, unsaved) = match change {
                Change::OnDisk(path) => (path, None),
                Change::Unsaved(path, bytes) => (path, Some(Unsaved::Content(bytes.into()))),
                Change::Removed(path) => (path, Some(Unsaved::Removed)),
            };
            let path = paths::join("", &path);
            sources.set_unsaved(&path, unsaved);
            paths::composed(&path).into_owned()
        });
        Changed(paths.collect())
    }

    fn covers(&self, path: &str) -> bool {
        let path = paths::composed(path);
        let mut ends = path.match_indices('/').map(|(end, _)| end).chain([0, path.len()]);
        ends.any(|end| self.0.contains(&path[..end]))
    }
}

/// The model after `changes`.
pub fn apply(
    old: &Model,
    changes: impl Iterator<Item = Change>,
    address: &dyn Fn(&str) -> String,
) -> Model {
    let context = &old.context;
    let (settings, sources) = (&context.settings, &context.files.sources);
    let changed = Changed::apply(changes, sources);
    context.files.forget(|path| changed.covers(path));

    let is_still_page =
        |path: &String| old.pages.find_by_path(path).is_some() && sources.load(path, 0).is_ok();
    let listing = match changed.0.iter().all(is_still_page) {
        true => old.listing.clone(),
        false => Arc::new(context.finder.list(sources)),
    };
    let mut inventories = old.inventories.clone();
    if settings
        .intersphinx_mapping
        .iter()
        .flat_map(|it| &it.inventories)
        .any(|it| changed.covers(it))
    {
        let mut problems = Vec::new();
        inventories = Arc::new((Others::new(settings, sources, &mut problems), problems));
    }
    let is_in_use = |path: &str| {
        old.pages.iter().any(|page| page.file.dependencies().any(|it| it == path))
            && sources.load(path, 0).is_ok()
    };
    let has_stale_python = context.python.forget(changed.0.iter(), is_in_use);
    let is_stale = |page: &PageFile| {
        changed.covers(&page.found.path)
            || page.dependencies().any(|path| changed.covers(path))
            || has_stale_python(page)
    };
    let earlier = |found: &Found| {
        let page = &old.pages[old.pages.find(&found.name)?].file;
        (page.found == *found && !is_stale(page)).then(|| page.clone())
    };
    let pages = gather(context, &listing.pages, &earlier, &|_| true);
    Model::new(context.clone(), listing, inventories, pages, address)
}

/// The names of the pages that are added, removed or different, in order.
pub fn affected(old: &Model, new: &Model) -> Vec<String> {
    if !has_same_tree(old, new) {
        let names = old.pages.iter().chain(new.pages.iter()).map(|page| page.name().to_owned());
        return BTreeSet::from_iter(names).into_iter().collect();
    }
    let is_read_again = |&id: &PageId| !Arc::ptr_eq(&old.pages[id].file, &new.pages[id].file);
    let offers = |id: PageId| [old, new].map(|model| &model.pages[id].offer);
    let mut read_again = (0..new.pages.len()).filter(is_read_again).map(offers);
    let are_tables_alike = read_again.all(|[old, new]| old.is_alike(new))
        && Arc::ptr_eq(&old.inventories, &new.inventories)
        && (&old.assets, old.unfilled, &old.modules) == (&new.assets, new.unfilled, &new.modules);
    let is_linked_anew = |&id: &PageId| {
        old.clashes[id] != new.clashes[id] || !are_tables_alike && link::differs(old, new, id)
    };
    let mut is_affected = vec![false; new.pages.len()];
    let threads = if are_tables_alike { NonZero::new(1) } else { new.context.threads };
    in_parallel(is_affected.iter_mut().enumerate(), threads, |(id, is_affected)| {
        *is_affected = is_read_again(&id) || is_linked_anew(&id);
    });
    let mut pages = Vec::from_iter((0..new.pages.len()).filter(|&id| is_affected[id]));
    if pages.iter().flat_map(|&id| offers(id)).any(|offer| !offer.todos.is_empty()) {
        let lists_todos =
            |&id: &PageId| new.pages[id].holes.iter().any(|it| matches!(it.gap, Gap::Todos));
        pages.extend((0..new.pages.len()).filter(lists_todos));
    }
    BTreeSet::from_iter(pages).into_iter().map(|id| new.pages[id].name().to_owned()).collect()
}

/// Whether a site's navigation, which every page shows, is the same.
fn has_same_tree(old: &Model, new: &Model) -> bool {
    let is_same = |id: PageId| {
        let [old, new] = [old, new].map(|model| {
            let (page, node) = (&model.pages[id], &model.tree.nodes[id]);
            let number =
                page.offer.first_section().and_then(|first| model.numbers.section(id, first));
            let links = node
                .toctrees
                .iter()
                .map(|links| Vec::from_iter(links.iter().map(|it| (&it.title, &it.lead))));
            let captions = page.offer.toctrees.iter().map(|it| (&it.caption, it.is_hidden));
            (
                page.name(),
                &page.address,
                page.title(),
                number,
                Vec::from_iter(links),
                Vec::from_iter(captions),
            )
        });
        old == new
    };
    old.pages.len() == new.pages.len() && (0..new.pages.len()).all(is_same)
}
