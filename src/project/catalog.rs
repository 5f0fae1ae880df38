//! Lists of all that a project defines, for its indexes, its search and its inventory.

use super::inventory::{Inventory, InventoryEntry};
use super::model::Model;
use super::page::Page;
use super::paths;
use super::tree::GENERATED;
use crate::cmark::myst::slug::HEADING;
use crate::sphinx::names::{CITATION, DOC, EQUATION, LABEL, PARAMETER, SHORTCUT, TERM};

/// Something that a page defines, as [`Project::objects`](super::Project::objects) lists it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Object<'p> {
    /// The full name.
    pub name: &'p str,
    /// The domain and the kind, such as `py:module` or `std:label`.
    pub kind: &'p str,
    /// The page that defines it.
    pub page: Page<'p>,
    /// The id that a link to it needs.
    pub anchor: &'p str,
    /// The text for a link to it, if that isn't its name.
    pub title: Option<&'p str>,
    /// Its rank in a search, as [`InventoryEntry::priority`] has it.
    pub priority: i8,
    /// What a module is for.
    pub synopsis: Option<&'p str>,
    /// Where a module runs.
    pub platform: Option<&'p str>,
    /// Whether it is a module that is deprecated.
    pub is_deprecated: bool,
    /// Whether it stands in content that `only` leaves out. No index or search should list it.
    pub is_excluded: bool,
}

/// An entry of the general index, as [`Project::index`](super::Project::index) lists it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct IndexEntry<'p> {
    /// The word to look up.
    pub term: &'p str,
    /// What is listed below that word.
    pub subterm: Option<&'p str>,
    /// The page that has the entry.
    pub page: Page<'p>,
    /// The id that a link to it needs. An entry that only says "see" has none.
    pub anchor: Option<&'p str>,
    /// Whether it is the main place for its word.
    pub is_main: bool,
    /// The heading to list it under, if that isn't its first letter.
    pub group: Option<&'p str>,
}

pub(super) fn objects(model: &Model) -> impl Iterator<Item = Object<'_>> {
    let listed = model
        .names
        .iter()
        .filter(|it| !matches!(&*it.kind, CITATION | EQUATION | HEADING | SHORTCUT));
    listed.map(|definition| {
        let module = definition.module.as_deref();
        Object {
            name: &definition.name,
            kind: &definition.kind,
            page: Page::new(model, definition.page),
            anchor: &definition.anchor,
            title: definition.title.as_deref(),
            priority: match &*definition.kind {
                LABEL | TERM | PARAMETER | "std:token" => -1,
                _ if definition.is_alias || definition.is_excluded => -1,
                "py:module" => 0,
                _ => 1,
            },
            synopsis: module.and_then(|it| it.synopsis.as_deref()),
            platform: module.and_then(|it| it.platform.as_deref()),
            is_deprecated: module.is_some_and(|it| it.is_deprecated),
            is_excluded: definition.is_excluded,
        }
    })
}

pub(super) fn index(page: Page<'_>) -> impl Iterator<Item = IndexEntry<'_>> {
    page.file().offer.index.iter().map(move |(entry, anchor)| IndexEntry {
        term: &entry.term,
        subterm: entry.subterm.as_deref(),
        page,
        anchor: (!entry.is_pointer).then_some(anchor),
        is_main: entry.is_main,
        group: entry.group.as_deref(),
    })
}

pub(super) fn inventory(model: &Model) -> Inventory {
    let entry = |name: &str, kind: &str, address: &str, title: Option<&str>| {
        let mut entry = InventoryEntry::new(name, kind, "");
        paths::push_escaped(&mut entry.uri, address);
        InventoryEntry { priority: -1, title: title.map(str::to_owned), ..entry }
    };
    let mut inventory =
        Inventory::new(&model.context.settings.project, &model.context.settings.version);
    for object in objects(model) {
        let mut entry = entry(object.name, object.kind, object.page.address(), object.title);
        entry.uri.extend(["#", object.anchor]);
        inventory.entries.push(InventoryEntry { priority: object.priority, ..entry });
    }
    for page in model.pages.iter() {
        inventory.entries.push(entry(page.name(), DOC, &page.address, Some(page.title())));
    }
    for (page, address) in GENERATED.iter().zip(&model.generated) {
        let free = page.labels.iter().filter(|(label, _)| model.names.get(LABEL, label).is_none());
        inventory
            .entries
            .extend(free.map(|(label, title)| entry(label, LABEL, address, Some(title))));
    }
    inventory
}
