//! The numbers of sections, figures, tables, listings and equations, which run across pages.

use hashbrown::HashMap;

use super::pages::{PageId, Pages};
use super::read::ItemKind;
use super::settings::Settings;
use super::tree::{Link, Tree};
use crate::sphinx::facts::Series;

/// How many pages deep toctrees are followed.
pub const DEEPEST_PAGE: usize = 100;

/// How many parts a number may have.
const MOST_PARTS: usize = 32;

/// The parts of a number. One that is empty stands for none.
type Number = Vec<u32>;

pub fn dotted(number: &[u32]) -> String {
    Vec::from_iter(number.iter().map(u32::to_string)).join(".")
}

#[derive(Debug)]
pub struct Numbers {
    /// For each page that has any, those of its outline and those of its numbered elements.
    sections: Vec<Vec<Number>>,
    elements: Vec<Vec<Number>>,
}

impl Numbers {
    pub fn new(pages: &Pages, tree: &Tree, settings: &Settings) -> Self {
        let mut sections = Sections { pages, tree, all: vec![Vec::new(); pages.len()] };
        for id in tree.order.iter().copied().chain(0..pages.len()) {
            let toctrees = pages[id].offer.toctrees.iter().zip(&tree.nodes[id].toctrees);
            for (toctree, links) in toctrees.filter(|(toctree, _)| toctree.numbered > 0) {
                let deepest = (toctree.numbered as usize).min(MOST_PARTS);
                sections.number(links, &mut vec![0], deepest, 0);
            }
        }
        let mut elements = Elements {
            sections: &sections,
            depth: settings.numfig_secnum_depth as usize,
            all: vec![None; pages.len()],
            counters: HashMap::new(),
        };
        if let Some(root) = tree.root.filter(|_| settings.numfig) {
            elements.number(root, &[], 0);
        }
        let by_page = !(settings.numfig && settings.math_numfig);
        let elements = elements.all.into_iter().zip(pages.iter()).map(|(numbers, page)| {
            let is_outside = numbers.is_none();
            let mut numbers = numbers.unwrap_or_default();
            numbers.resize(page.offer.numbered.len(), Number::new());
            let all = numbers.iter_mut().zip(&page.offer.numbered);
            let equations = all.filter(|(_, element)| element.series == Series::Equation);
            for ((number, _), count) in equations.zip(1..).filter(|_| by_page || is_outside) {
                *number = vec![count];
            }
            numbers
        });
        Numbers { elements: elements.collect(), sections: sections.all }
    }

    pub fn section(&self, page: PageId, item: usize) -> Option<&[u32]> {
        some(&self.sections[page], item)
    }

    pub fn element(&self, page: PageId, position: usize) -> Option<&[u32]> {
        some(&self.elements[page], position)
    }
}

fn some(numbers: &[Number], position: usize) -> Option<&[u32]> {
    numbers.get(position).map(Vec::as_slice).filter(|number| !number.is_empty())
}

struct Sections<'p> {
    pages: &'p Pages,
    tree: &'p Tree,
    all: Vec<Vec<Number>>,
}

impl Sections<'_> {
    /// Numbers the pages of a toctree. The last part of `counter` counts their titles.
    fn number(&mut self, links: &[Link], counter: &mut Number, deepest: usize, nesting: usize) {
        let base = counter.len();
        if base > deepest || nesting > DEEPEST_PAGE {
            return;
        }
        for id in links.iter().filter_map(Link::page) {
            let outline = &self.pages[id].offer.outline;
            if !self.all[id].is_empty() {
                continue;
            }
            self.all[id] = vec![Number::new(); outline.len()];
            for (position, item) in outline.iter().enumerate() {
                let length = base + item.depth as usize - 1;
                match item.kind {
                    ItemKind::Section if length <= deepest => {
                        counter.resize(length, 0);
                        counter[length - 1] += 1;
                        self.all[id][position] = counter.clone();
                    }
                    ItemKind::Toctree(toctree) if length <= deepest => {
                        counter.resize(length, 0);
                        let links = &self.tree.nodes[id].toctrees[toctree];
                        self.number(links, counter, deepest, nesting + 1);
                    }
                    _ => {}
                }
            }
            counter.truncate(base);
        }
    }
}

struct Elements<'p> {
    sections: &'p Sections<'p>,
    /// How many parts of its section's number begin that of an element.
    depth: usize,
    all: Vec<Option<Vec<Number>>>,
    counters: HashMap<(Series, Number), u32>,
}

impl<'p> Elements<'p> {
    /// Numbers the elements of a page and of those below it. `outer` is the section around it.
    fn number(&mut self, id: PageId, outer: &'p [u32], nesting: usize) {
        if nesting > DEEPEST_PAGE || self.all[id].replace(Vec::new()).is_some() {
            return;
        }
        let Sections { pages, tree, all: sections } = self.sections;
        let offer = &pages[id].offer;
        let of_page = offer.first_section().and_then(|first| some(&sections[id], first));
        let around = |section: Option<usize>| match section {
            Some(section) => some(&sections[id], section).or(of_page).unwrap_or(outer),
            None => outer,
        };
        let (mut numbers, mut elements) = (Vec::new(), offer.numbered.iter().peekable());
        let mut section = None;
        for position in 0..=offer.outline.len() {
            while let Some(element) = elements.next_if(|element| element.after <= position) {
                let mut number =
                    Vec::from_iter(around(element.section).iter().copied().take(self.depth));
                let count = self.counters.entry((element.series, number.clone())).or_default();
                *count += 1;
                number.push(*count);
                numbers.push(number);
            }
            match offer.outline.get(position).map(|item| item.kind) {
                Some(ItemKind::Section) => section = Some(position),
                Some(ItemKind::Toctree(toctree)) => {
                    for below in tree.nodes[id].toctrees[toctree].iter().filter_map(Link::page) {
                        self.number(below, around(section), nesting + 1);
                    }
                }
                _ => {}
            }
        }
        self.all[id] = Some(numbers);
    }
}
