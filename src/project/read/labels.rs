//! What a page defines: its labels, and the names that handlers give.

use std::mem;
use std::sync::Arc;

use hashbrown::HashMap;

use crate::sphinx::facts::{Counted, Definition};
use crate::sphinx::names::LABEL;
use crate::{Attributes, CowStr, Destination, Document, Span, normalize_name};

/// Each label has a copy of its title.
const LONGEST_TITLE: usize = 1000;

/// The positions of an element's labels among the definitions.
pub type Labels = Vec<usize>;

#[derive(Default)]
pub struct Definitions<'a> {
    all: Vec<Definition>,
    /// The explicit names that lead to each id that is still to come.
    names: HashMap<CowStr<'a>, Vec<&'a str>>,
    /// Where the latest targets are written, by their names.
    places: HashMap<String, Span>,
    /// The labels of what doesn't show, which take the title of the next element.
    waiting: Labels,
    /// Whether the element in hand is left out of this site.
    pub is_excluded: bool,
}

impl<'a> Definitions<'a> {
    pub fn new(document: &'a Document<'_>) -> Self {
        let mut definitions = Definitions::default();
        for target in document.targets().filter(|target| target.is_explicit) {
            if let Destination::Id(id) = target.destination {
                definitions.names.entry(id).or_default().push(target.name);
            }
        }
        definitions
    }

    pub fn note_target(&mut self, name: &str, span: Span) {
        self.places.insert(normalize_name(name).into_owned(), span);
    }

    /// Defines the labels of an element. Returns them, after those that have waited for it.
    #[inline]
    pub fn enter(&mut self, attributes: &Attributes<'a>, span: impl Fn() -> Span) -> Labels {
        let mut labels = mem::take(&mut self.waiting);
        for id in attributes.ids() {
            for name in self.names.remove(id).unwrap_or_default() {
                let span = self.places.remove(name).unwrap_or_else(&span);
                labels.push(self.define(Definition::new(LABEL, name, span), id));
            }
        }
        labels
    }

    /// Has `labels` wait for the next element.
    pub fn pass_on(&mut self, labels: Labels) {
        self.waiting = labels;
    }

    /// Returns its position.
    pub fn define(&mut self, definition: Definition, anchor: &str) -> usize {
        let (anchor, is_excluded) = (anchor.to_owned(), self.is_excluded);
        self.all.push(Definition { anchor, is_excluded, ..definition });
        self.all.len() - 1
    }

    pub fn anchor(&self, label: usize) -> &str {
        &self.all[label].anchor
    }

    /// Gives labels the title of their element.
    pub fn entitle(&mut self, labels: &[usize], title: impl FnOnce() -> String) {
        let Some(mut title) = (!labels.is_empty()).then(title) else { return };
        title.truncate(title.floor_char_boundary(LONGEST_TITLE));
        labels.iter().for_each(|&label| self.all[label].title = Some(title.clone()));
    }

    /// Gives labels the number of their element.
    pub fn count(&mut self, labels: &[usize], counted: Counted) {
        labels.iter().for_each(|&label| self.all[label].counted = Some(counted));
    }

    pub fn finish(self) -> Vec<Arc<Definition>> {
        self.all.into_iter().map(Arc::new).collect()
    }
}
