//! The entries that a toctree shows: its pages, their sections, and the toctrees in those.

use std::slice;

use super::pages::{PageId, Pages};
use super::read::ItemKind;
use super::tree::{Link, Node};
use crate::sphinx::facts::Toctree;
use crate::{Code, Diagnostic};

/// How many levels of lists a toctree may have.
const DEEPEST: u32 = 40;

/// How many entries and sections the toctrees of all pages may look at. A page that is listed in
/// many places is shown in each, so a few lines can ask for more than any site could hold.
const MOST_STEPS: usize = 10_000_000;

/// Flattens the toctrees that go past [`MOST_STEPS`].
pub fn bound(pages: &Pages, nodes: &mut [Node], mistakes: &mut [Vec<Diagnostic>]) {
    let mut steps = MOST_STEPS;
    for (id, page) in pages.iter().enumerate() {
        for (position, _) in page.offer.toctrees.iter().enumerate().filter(|(_, it)| !it.is_hidden)
        {
            let mut walk = Walk { steps, ..Walk::new(pages, nodes, id, position) };
            walk.by_ref().for_each(drop);
            steps = walk.steps;
            let first = nodes[id].toctrees[position].first().filter(|_| steps == 0);
            if let Some(span) = first.map(|link| link.span) {
                let message = "the project's toctrees show too many entries, so this page's show only their first level";
                let diagnostic = Diagnostic::new(Code::LimitExceeded, span, message);
                mistakes[id].push(diagnostic.with_hint("give them `:maxdepth:`"));
                nodes[id].is_flat = true;
                break;
            }
        }
    }
}

pub enum Line<'p> {
    /// An entry with nothing below it, and the page whose toctree has it.
    Link(PageId, &'p Link),
    /// An item of a page's outline, and the title that an entry gives it.
    Item { page: PageId, position: usize, title: Option<&'p str> },
}

enum Frame<'p> {
    Links { owner: PageId, links: slice::Iter<'p, Link> },
    Outline { page: PageId, next: usize, title: Option<&'p str> },
}

/// Yields each line with its depth, from 1.
pub struct Walk<'p> {
    pages: &'p Pages,
    nodes: &'p [Node],
    toctree: &'p Toctree,
    /// Each with the depth of its first level.
    stack: Vec<(u32, Frame<'p>)>,
    /// Whether it keeps to the toctree's own entries.
    is_flat: bool,
    /// How many entries and items it may still look at.
    steps: usize,
}

impl<'p> Walk<'p> {
    pub fn new(pages: &'p Pages, nodes: &'p [Node], owner: PageId, position: usize) -> Self {
        let links = nodes[owner].toctrees[position].iter();
        let (toctree, is_flat) = (&pages[owner].offer.toctrees[position], nodes[owner].is_flat);
        let stack = vec![(1, Frame::Links { owner, links })];
        Walk { pages, nodes, toctree, stack, is_flat, steps: usize::MAX }
    }

    fn enter(&mut self, depth: u32, owner: PageId, link: &'p Link) -> Option<Line<'p>> {
        let outline = |page: &PageId| &self.pages[*page].offer.outline;
        let Some(page) = link.page().filter(|page| !self.is_flat && !outline(page).is_empty())
        else {
            return Some(Line::Link(owner, link));
        };
        // A title can only stand for a page that has one heading at its top.
        let title = link.title.as_deref().filter(|_| {
            self.steps = self.steps.saturating_sub(outline(&page).len());
            outline(&page).iter().filter(|item| item.depth == 1).count() == 1
        });
        self.stack.push((depth, Frame::Outline { page, next: 0, title }));
        None
    }
}

impl<'p> Iterator for Walk<'p> {
    type Item = (u32, Line<'p>);

    fn next(&mut self) -> Option<Self::Item> {
        let Toctree { max_depth, has_titles_only, includes_hidden, .. } = *self.toctree;
        loop {
            self.steps = self.steps.checked_sub(1)?;
            let (base, page, position, title) = match self.stack.last_mut()? {
                &mut (depth, Frame::Links { owner, ref mut links }) => {
                    match links.next().map(|link| self.enter(depth, owner, link)) {
                        Some(Some(line)) => return Some((depth, line)),
                        Some(None) => {}
                        None => _ = self.stack.pop(),
                    }
                    continue;
                }
                (base, Frame::Outline { page, next, title }) => {
                    *next += 1;
                    (*base, *page, *next - 1, title.take())
                }
            };
            let offer = &self.pages[page].offer;
            let Some(item) = offer.outline.get(position) else {
                self.stack.pop();
                continue;
            };
            let depth = base - 1 + if has_titles_only { item.depth.min(2) } else { item.depth };
            if item.depth > self.nodes[page].deepest
                || depth > max_depth.unwrap_or(DEEPEST).min(DEEPEST)
            {
                continue;
            }
            match item.kind {
                ItemKind::Toctree(at) if includes_hidden || !offer.toctrees[at].is_hidden => {
                    let links = self.nodes[page].toctrees[at].iter();
                    self.stack.push((depth, Frame::Links { owner: page, links }));
                }
                ItemKind::Section | ItemKind::Object if item.depth == 1 || !has_titles_only => {
                    return Some((depth, Line::Item { page, position, title }));
                }
                _ => {}
            }
        }
    }
}
