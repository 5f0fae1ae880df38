//! A page's sections, objects and toctrees, and the elements that are numbered among them.

use super::offer::{Item, ItemKind, Numbered};
use crate::sphinx::facts::Series;

#[derive(Default)]
pub struct Outline {
    pub items: Vec<Item>,
    pub numbered: Vec<Numbered>,
    /// Of each open section, the position of its end and that of its item.
    sections: Vec<(usize, usize)>,
    /// Of each open description, the position of its end and whether it has an item.
    objects: Vec<(usize, bool)>,
    /// The item of the section that has had nothing but its title so far.
    bare_section: Option<usize>,
    title_end: usize,
}

impl Outline {
    /// Moves on to the element that starts at `at`.
    #[inline]
    pub fn advance(&mut self, at: usize) {
        while self.sections.pop_if(|(end, _)| *end < at).is_some() {}
        while self.objects.pop_if(|(end, _)| *end < at).is_some() {}
    }

    /// Takes note that the element at `at` shows.
    #[inline]
    pub fn fill_section(&mut self, at: usize) {
        if at > self.title_end {
            self.bare_section = None;
        }
    }

    pub fn open_sections(&self) -> usize {
        self.sections.len()
    }

    /// Returns the position of its item. It ends at `end`, and its title at `title_end`.
    pub fn open_section(&mut self, item: Item, title_end: usize, end: usize) -> usize {
        let position = self.items.len();
        self.sections.push((end, position));
        self.items.push(Item { depth: self.sections.len() as u32, ..item });
        (self.bare_section, self.title_end) = (Some(position), title_end);
        position
    }

    /// A module right below a title is what links to that section lead to.
    pub fn add_module(&mut self, anchor: &str) {
        if let Some(section) = self.bare_section.take() {
            anchor.clone_into(&mut self.items[section].anchor);
        }
    }

    pub fn open_object(&mut self, end: usize) {
        self.objects.push((end, false));
    }

    /// Lists a signature of the innermost description.
    pub fn add_object(&mut self, title: &str, anchor: &str) {
        let Some(((_, is_listed), outer)) = self.objects.split_last_mut() else { return };
        *is_listed = true;
        let depth = self.sections.len() + outer.iter().filter(|it| it.1).count() + 1;
        self.items.push(Item { depth: depth as u32, ..Item::new(ItemKind::Object, title, anchor) });
    }

    pub fn add_toctree(&mut self, position: usize) {
        let depth = self.sections.len() as u32 + 1;
        self.items.push(Item { depth, ..Item::new(ItemKind::Toctree(position), "", "") });
    }

    /// Adds a numbered element, and returns its position.
    pub fn count(&mut self, series: Series) -> usize {
        let (after, section) = (self.items.len(), self.sections.last().map(|it| it.1));
        self.numbered.push(Numbered { series, after, section });
        self.numbered.len() - 1
    }
}

impl Item {
    pub fn new(kind: ItemKind, title: &str, anchor: &str) -> Self {
        let (title, anchor) = (title.to_owned(), anchor.to_owned());
        Item { kind, depth: 1, title, markup: Vec::new(), anchor }
    }
}
