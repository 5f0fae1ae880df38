//! A page's offer, as it grows.

use std::mem;
use std::ops::Range;

use hashbrown::HashMap;

use super::anchors::{Anchors, Clash};
use super::index;
use crate::project::names::LABEL;
use crate::project::offer::{Counted, Definition, Item, ItemKind, Numbered, Offer, Series};
use crate::{Attributes, CowStr, Destination, Document, Span};

/// Positions in [`Offer::definitions`].
pub type Labels = Range<usize>;

#[derive(Default)]
pub struct Record<'a> {
    pub offer: Offer,
    pub anchors: Anchors<'a>,
    /// The explicit names that lead to each id that is still to come.
    names: HashMap<CowStr<'a>, Vec<&'a str>>,
    /// Where the latest targets are written, by their names.
    places: HashMap<String, Span>,
    /// The attributes of what doesn't show, which wait for the next element.
    pub waiting: Attributes<'a>,
    /// The positions of the open sections in the outline.
    pub sections: Vec<usize>,
    /// The section that has had nothing but its title so far.
    pub bare_section: Option<usize>,
    /// How many open objects are in the outline.
    pub objects: u32,
}

impl<'a> Record<'a> {
    pub fn new(document: Option<&'a Document<'_>>) -> Self {
        let mut record = Record::default();
        for target in document.into_iter().flat_map(Document::targets).filter(|it| it.is_explicit) {
            if let Destination::Id(id) = target.destination {
                record.names.entry(id).or_default().push(target.name);
            }
        }
        record
    }

    pub fn note_target(&mut self, name: &str, span: Span) {
        self.places.insert(crate::normalize_name(name).into_owned(), span);
    }

    /// Takes the ids of an element and those that wait for it, and defines their labels.
    pub fn enter(
        &mut self,
        mut attributes: Attributes<'a>,
        span: Span,
    ) -> (Attributes<'a>, Labels) {
        if !self.waiting.is_empty() {
            attributes.extend(&mem::take(&mut self.waiting));
        }
        self.enter_alone(attributes, span, true)
    }

    pub fn enter_alone(
        &mut self,
        attributes: Attributes<'a>,
        span: Span,
        has_labels: bool,
    ) -> (Attributes<'a>, Labels) {
        let (first, mut changed) = (self.offer.definitions.len(), Vec::new());
        for (position, id) in attributes.ids().iter().enumerate() {
            if let Err(clash) = self.anchors.take_own(id) {
                let other = self.anchors.serial("");
                if matches!(clash, Clash::WithAnchor) {
                    self.offer.renamed.insert(id.to_string(), other.clone());
                }
                changed.push((position, other));
            }
            let anchor = changed.last().filter(|it| it.0 == position).map_or(&**id, |it| &it.1);
            for name in self.names.remove(id).filter(|_| has_labels).unwrap_or_default() {
                let span = self.places.remove(name).unwrap_or(span);
                self.define(LABEL, name, anchor, span);
            }
        }
        let labels = first..self.offer.definitions.len();
        if changed.is_empty() {
            return (attributes, labels);
        }
        let (mut ids, mut other) = (attributes.ids().to_vec(), attributes.only_classes());
        changed.into_iter().for_each(|(position, id)| ids[position] = id.into());
        ids.into_iter().for_each(|id| other.push_id(id));
        attributes.backrefs().iter().for_each(|id| other.push_backref(id.clone()));
        (other, labels)
    }

    /// Gives labels the title and the number of their element.
    pub fn describe(&mut self, labels: Labels, title: Option<&str>, counted: Option<Counted>) {
        // Each label has a copy.
        let title = title.map(|title| &title[..title.floor_char_boundary(1000)]);
        for label in &mut self.offer.definitions[labels] {
            (label.title, label.counted) = (title.map(str::to_owned), counted);
        }
    }

    pub fn define(
        &mut self,
        kind: impl Into<CowStr<'static>>,
        name: impl Into<String>,
        anchor: &str,
        span: Span,
    ) -> &mut Definition {
        let (kind, name, anchor) = (kind.into(), name.into(), anchor.to_owned());
        self.offer.definitions.push_mut(Definition {
            kind,
            name,
            anchor,
            span,
            ..Definition::default()
        })
    }

    /// Adds the entries of an `index` directive's argument.
    pub fn index(&mut self, entries: &str, anchor: &str) {
        entries.lines().for_each(|line| index::add(line, anchor, &mut self.offer.index));
    }

    /// Adds an item to the outline, inside the open sections.
    pub fn list(&mut self, kind: ItemKind, title: String, anchor: &str) -> &mut Item {
        let objects = if kind == ItemKind::Object { self.objects } else { 0 };
        let depth = self.sections.len() as u32 + objects + 1;
        let item = Item { kind, depth, title, markup: Vec::new(), anchor: anchor.to_owned() };
        self.offer.outline.push_mut(item)
    }

    /// Adds a numbered element, and returns its position.
    pub fn count(&mut self, series: Series) -> usize {
        let (after, section) = (self.offer.outline.len(), self.sections.last().copied());
        self.offer.numbered.push(Numbered { series, after, section });
        self.offer.numbered.len() - 1
    }
}
