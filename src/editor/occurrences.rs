//! Every place that has one name.
//!
//! A target or a substitution belongs to its document. But documents that share a file share the
//! names in it, so the search spreads from each document to those that read a file with the name.

use std::path::{Path, PathBuf};

use hashbrown::HashSet;

use super::location::{Location, Locations};
use super::pointed::{Pointed, name_in};
use super::view::{Unit, View};
use super::written::{Key, Part, Written, key_of};
use crate::project::Page;
use crate::project::uses::{self, Lead};
use crate::sphinx::facts::Definition;
use crate::sphinx::names::space;
use crate::{NameKind, SourceId};

pub(super) struct Occurrence {
    pub location: Location,
    pub part: Part,
    pub kind: NameKind,
}

#[derive(Default)]
pub(super) struct Occurrences<'a> {
    /// Sorted, and each once.
    pub all: Vec<Occurrence>,
    /// The name, in one or both of the spaces of a document: `|name|_` is in both.
    pub keys: Vec<Key>,
    /// The other names that the documents with it define.
    pub neighbours: HashSet<Key>,
    /// What the project knows it as.
    pub defined: Vec<&'a Definition>,
    /// Whether the name is also in a text that is no file, such as the epilog.
    pub is_partial: bool,
    locations: Locations,
}

impl<'a> Occurrences<'a> {
    pub fn of(view: &View<'a>, pointed: &Pointed<'a>) -> Self {
        let mut found = Occurrences::default();
        found.keys.extend(pointed.local.iter().map(|local| local.key.clone()));
        if let Some(Lead::Definition(page, definition)) = pointed.lead {
            let unit = Unit::of_page(page);
            found.defined.push(definition);
            found.keys.extend(key_of(definition).filter(|key| !found.keys.contains(key)));
            found.add_locals(&unit);
            // A label that a title gives has no definition of the page's own.
            if found.all.iter().all(|it| it.part == Part::Use) {
                let part =
                    if key_of(definition).is_some() { Part::Title } else { Part::Definition };
                found.add(&unit, definition.span, part, NameKind::CrossReference);
            }
        }
        if pointed.local.is_some() {
            found.add_locals(&view.unit);
        }
        found.spread(view);
        found.add_uses(view, pointed.lead.as_ref());
        found.all.sort_by(|a, b| a.location.key().cmp(&b.location.key()));
        found.all.dedup_by(|next, last| {
            let is_same = next.location == last.location;
            last.part = if is_same && last.part == Part::Use { next.part } else { last.part };
            is_same
        });
        found
    }

    fn add(&mut self, unit: &Unit<'_>, span: crate::Span, part: Part, kind: NameKind) {
        let location = self.locations.find(unit.document(), span);
        self.is_partial |= location.is_none();
        self.all.extend(location.map(|location| Occurrence { location, part, kind }));
    }

    fn add_locals(&mut self, unit: &Unit<'a>) {
        if self.keys.is_empty() {
            return;
        }
        let Written { names, .. } = Written::of(unit.document());
        for pair in names.array_windows().filter(|[a, b]| a.span == b.span && a.part == b.part) {
            let [a, b] = pair.each_ref().map(|name| &name.key);
            if self.keys.contains(a) != self.keys.contains(b) {
                self.keys = vec![a.clone(), b.clone()];
            }
        }
        for name in names {
            if self.keys.contains(&name.key) {
                self.add(unit, name.span, name.part, name.kind);
            } else if name.part != Part::Use {
                self.neighbours.insert(name.key);
            }
        }
        let is_named = |it: &&Definition| key_of(it).is_some_and(|key| self.keys.contains(&key));
        self.defined.extend(unit.page().into_iter().flat_map(Page::definitions).filter(is_named));
    }

    /// Goes on to the documents that read a file in which the name has been found.
    fn spread(&mut self, view: &View<'a>) {
        let mut searched = HashSet::<PathBuf>::new();
        while !self.keys.is_empty() {
            let paths = self.all.iter().filter_map(|it| it.location.path());
            let new =
                Vec::from_iter(paths.map(Path::to_owned).filter(|it| searched.insert(it.clone())));
            if new.is_empty() {
                return;
            }
            let includes = |unit: &Unit<'_>| {
                new.iter().any(|it| unit.source_at(it).is_some_and(|it| it != SourceId::MAIN))
            };
            view.units().filter(includes).for_each(|unit| self.add_locals(&unit));
        }
    }

    /// Adds the references of the project that lead where `lead` does, or to what the name defines.
    fn add_uses(&mut self, view: &View<'a>, lead: Option<&Lead<'_>>) {
        if lead.is_none() && self.defined.is_empty() {
            return;
        }
        let names =
            HashSet::<_>::from_iter(self.defined.iter().map(|it| (space(&it.kind), &*it.name)));
        let is_same = |other: &Lead<'_>| match (lead, other) {
            (_, Lead::Definition(_, it)) => names.contains(&(space(&it.kind), &*it.name)),
            (Some(Lead::Page(a)), Lead::Page(b)) => a.name() == b.name(),
            (Some(Lead::File(a)), Lead::File(b)) => a == b,
            (Some(Lead::Elsewhere(a, _)), Lead::Elsewhere(b, _)) => a == b,
            _ => false,
        };
        for page in view.project.into_iter().flat_map(|project| project.pages()) {
            let mut unit = None;
            for used in uses::of(page).filter(|used| is_same(&used.lead)) {
                let unit = unit.get_or_insert_with(|| Unit::of_page(page));
                self.add(
                    unit,
                    name_in(unit.document(), &used),
                    Part::Use,
                    NameKind::CrossReference,
                );
            }
        }
    }
}
