//! The tree of pages that the toctrees make.

use hashbrown::HashSet;

use super::context::Context;
use super::pages::{PageId, Pages};
use super::paths;
use super::patterns::Patterns;
use crate::sphinx::facts::{Toctree, ToctreeEntry as Entry};
use crate::{Code, Diagnostic, Sought, Span};

/// How many times the patterns of all toctrees may be tried on a page's name. Compiling one counts
/// as a thousand.
const MOST_MATCHES: usize = 5_000_000;

/// How many missing pages get a hint, each of which reads all names.
const MOST_HINTS: usize = 100;

/// A page that the caller makes.
#[derive(Clone, Copy)]
pub struct Generated {
    pub name: &'static str,
    pub title: &'static str,
    /// The labels that lead to it, with their titles.
    pub labels: &'static [(&'static str, &'static str)],
}

pub const GENERATED: [Generated; 3] = [
    Generated { name: "genindex", title: "Index", labels: &[("genindex", "Index")] },
    Generated {
        name: "py-modindex",
        title: "Module Index",
        labels: &[("modindex", "Module Index"), ("py-modindex", "Python Module Index")],
    },
    Generated { name: "search", title: "Search Page", labels: &[("search", "Search Page")] },
];

/// The position in [`GENERATED`] and the title of the page with this label.
pub fn generated(label: &str) -> Option<(usize, &'static str)> {
    GENERATED.iter().enumerate().find_map(|(position, page)| {
        page.labels.iter().find(|(name, _)| *name == label).map(|&(_, title)| (position, title))
    })
}

/// An entry of a toctree that leads somewhere.
#[derive(Debug)]
pub struct Link {
    pub title: Option<String>,
    pub lead: Lead,
    pub span: Span,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Lead {
    Page(PageId),
    /// The page of the toctree, without what is below it.
    Own,
    Generated(usize),
    Url(String),
}

impl Link {
    pub fn page(&self) -> Option<PageId> {
        if let Lead::Page(id) = self.lead { Some(id) } else { None }
    }
}

#[derive(Debug, Default)]
pub struct Node {
    /// The links of each toctree. None leads in a circle.
    pub toctrees: Vec<Vec<Link>>,
    pub parent: Option<PageId>,
    /// Its position in [`Tree::order`].
    pub position: Option<usize>,
    /// How many levels of its outline are shown elsewhere.
    pub deepest: u32,
    pub is_fragment: bool,
    /// Whether its toctrees show only their own entries, since they would show too many.
    pub is_flat: bool,
}

#[derive(Debug)]
pub struct Tree {
    pub root: Option<PageId>,
    pub nodes: Vec<Node>,
    /// The pages that the root leads to, in the order of reading.
    pub order: Vec<PageId>,
    /// Whether any page has a toctree.
    pub is_written: bool,
}

impl Tree {
    pub fn new(pages: &Pages, context: &Context, mistakes: &mut [Vec<Diagnostic>]) -> Self {
        let settings = &context.settings;
        let mut finder = Finder { pages, context, matches: MOST_MATCHES, hints: MOST_HINTS };
        let nodes = pages.iter().enumerate().map(|(id, page)| {
            let toctrees = page.offer.toctrees.iter();
            let depth = page.offer.field("tocdepth").and_then(|depth| depth.parse().ok());
            Node {
                toctrees: toctrees.map(|it| finder.links(id, it, &mut mistakes[id])).collect(),
                deepest: depth.filter(|&depth| depth > 0).unwrap_or(u32::MAX),
                ..Node::default()
            }
        });
        let nodes = Vec::from_iter(nodes);
        let roots = [&settings.root_doc, "index", "contents", "README"];
        let root = roots.iter().find_map(|name| pages.find(name)).or((0..pages.len()).next());
        let is_written = nodes.iter().any(|node| !node.toctrees.is_empty());
        let mut tree = Tree { root, nodes, order: Vec::new(), is_written };
        for path in pages.iter().flat_map(|page| &page.offer.includes) {
            pages.find_by_path(path).into_iter().for_each(|id| tree.nodes[id].is_fragment = true);
        }
        // A mere folder of documents has no reason to have a toctree.
        if is_written || settings.conf_text().is_some() {
            tree.report_orphans(pages, mistakes);
        }
        if !is_written {
            tree.list_all();
        }
        tree.walk(pages, mistakes);
        tree
    }

    fn list_all(&mut self) {
        let Some(root) = self.root else { return };
        let others = (0..self.nodes.len()).filter(|&id| id != root && !self.nodes[id].is_fragment);
        let link = |id| Link { title: None, lead: Lead::Page(id), span: Span::default() };
        let links = others.map(link).collect();
        self.nodes[root].toctrees.push(links);
    }

    fn report_orphans(&self, pages: &Pages, mistakes: &mut [Vec<Diagnostic>]) {
        let links = self.nodes.iter().flat_map(|node| &node.toctrees).flatten();
        let listed = HashSet::<_>::from_iter(links.filter_map(Link::page).chain(self.root));
        for (id, (page, node)) in pages.iter().zip(&self.nodes).enumerate() {
            let is_excused = page.offer.field("orphan").is_some() || page.file.found.text.is_some();
            if !listed.contains(&id) && !node.is_fragment && !is_excused {
                let message = "no toctree lists this page";
                let diagnostic = Diagnostic::new(Code::OrphanPage, Span::default(), message)
                    .with_hint("list it in one, or begin it with `:orphan:`");
                mistakes[id].push(diagnostic.in_category("toc.not_included"));
            }
        }
    }

    /// Finds the order of reading, and cuts each link that closes a circle.
    fn walk(&mut self, pages: &Pages, mistakes: &mut [Vec<Diagnostic>]) {
        let (mut is_seen, mut is_open) = (vec![false; pages.len()], vec![false; pages.len()]);
        for start in self.root.into_iter().chain(0..pages.len()) {
            let mut stack = vec![Step::Enter(start, None)];
            while let Some(step) = stack.pop() {
                let (id, parent) = match step {
                    Step::Enter(id, parent) if !is_seen[id] => (id, parent),
                    Step::Enter(..) => continue,
                    Step::Leave(id) => {
                        is_open[id] = false;
                        continue;
                    }
                };
                (is_seen[id], is_open[id]) = (true, true);
                let node = &mut self.nodes[id];
                node.parent = parent;
                if Some(start) == self.root {
                    node.position = Some(self.order.len());
                    self.order.push(id);
                }
                for links in &mut node.toctrees {
                    links.retain(|link| {
                        let above = link.page().filter(|&page| is_open[page]);
                        mistakes[id]
                            .extend(above.map(|page| circle(pages[page].name(), link.span)));
                        above.is_none()
                    });
                }
                stack.push(Step::Leave(id));
                let below = node.toctrees.iter().flatten().rev().filter_map(Link::page);
                stack.extend(below.map(|page| Step::Enter(page, Some(id))));
            }
        }
    }
}

enum Step {
    /// A page, and the one that lists it.
    Enter(PageId, Option<PageId>),
    Leave(PageId),
}

fn circle(name: &str, span: Span) -> Diagnostic {
    let message = format!("this entry closes a circle: the toctrees of `{name}` lead here");
    let diagnostic = Diagnostic::new(Code::CircularToctree, span, message);
    diagnostic.with_hint("remove it, or link to the page with `:doc:`").in_category("toc.circular")
}

/// Finds the pages that the entries of toctrees name, within its budgets.
struct Finder<'p> {
    pages: &'p Pages,
    context: &'p Context,
    matches: usize,
    hints: usize,
}

impl Finder<'_> {
    fn links(
        &mut self,
        own: PageId,
        toctree: &Toctree,
        mistakes: &mut Vec<Diagnostic>,
    ) -> Vec<Link> {
        let (mut links, mut listed) = (Vec::new(), HashSet::<_>::from([own]));
        for entry in &toctree.entries {
            let Entry { title, target, span } = entry;
            let is_pattern = toctree.is_glob && title.is_none() && !target.contains("://");
            let found = if is_pattern && target.contains(Patterns::WILDCARDS) {
                self.matching(own, entry, &listed)
            } else {
                self.lead(own, entry).map(|lead| vec![lead])
            };
            match found {
                Ok(leads) => links.extend(leads.into_iter().map(|lead| {
                    let link = Link { title: title.clone(), lead, span: *span };
                    listed.extend(link.page());
                    link
                })),
                Err(mistake) => mistakes.push(*mistake),
            }
        }
        if toctree.is_reversed {
            links.reverse();
        }
        links
    }

    fn matching(
        &mut self,
        own: PageId,
        entry: &Entry,
        listed: &HashSet<PageId>,
    ) -> Result<Vec<Lead>, Box<Diagnostic>> {
        let pattern = paths::page_name(self.pages[own].name(), &entry.target);
        let fixed = pattern.split(Patterns::WILDCARDS).next().unwrap_or_default();
        let start = self.pages.partition_point(|page| page.name() < fixed);
        let count = self.pages[start..].partition_point(|page| page.name().starts_with(fixed));
        self.matches = self.matches.checked_sub(count + 1000).ok_or_else(|| {
            let message = "the project's toctrees have too many patterns, so this one is left out";
            Diagnostic::new(Code::LimitExceeded, entry.span, message)
        })?;
        let patterns = Patterns::new([&*pattern]);
        let is_new = |id: &PageId| !listed.contains(id) && patterns.matches(self.pages[*id].name());
        let leads = Vec::from_iter((start..start + count).filter(is_new).map(Lead::Page));
        if leads.is_empty() {
            let message = format!("the pattern `{}` finds no further page", entry.target);
            let diagnostic = Diagnostic::new(Code::MissingFile, entry.span, message)
                .missing(Sought::Page, &entry.target);
            return Err(diagnostic.in_category("toc.empty_glob").into());
        }
        Ok(leads)
    }

    fn lead(&mut self, own: PageId, entry: &Entry) -> Result<Lead, Box<Diagnostic>> {
        let target = &*entry.target;
        if target == "self" {
            return Ok(Lead::Own);
        } else if target.contains("://") {
            return Ok(Lead::Url(target.to_owned()));
        }
        let suffixes = self.context.settings.source_suffix.iter();
        let bare = suffixes.clone().find_map(|(suffix, _)| target.strip_suffix(suffix.as_str()));
        let name = paths::page_name(self.pages[own].name(), bare.unwrap_or(target));
        let page = self.pages.find(&name).or_else(|| self.pages.find_by_path(&name));
        if let Some(lead) =
            page.map(Lead::Page).or(generated(&name).map(|it| Lead::Generated(it.0)))
        {
            return Ok(lead);
        }
        let Context { finder, files, .. } = self.context;
        let mut paths = suffixes.map(|(suffix, _)| [&*name, suffix].concat());
        if let Some(path) = paths.find(|path| finder.excludes(path) && files.probe(path).is_ok()) {
            let message = format!("`{path}` is no page, since the settings exclude it");
            let diagnostic = Diagnostic::new(Code::MissingFile, entry.span, message);
            return Err(diagnostic
                .missing(Sought::Page, target)
                .in_category("toc.excluded")
                .into());
        }
        let message = format!("the project has no page `{name}`");
        let mut diagnostic =
            Diagnostic::new(Code::MissingFile, entry.span, message).missing(Sought::Page, target);
        if target.contains(Patterns::WILDCARDS) {
            diagnostic.hint = Some("a pattern needs the option `:glob:`".to_owned());
        } else if let Some(left) = self.hints.checked_sub(1) {
            self.hints = left;
            let near = self.pages.nearest(&name).map(|near| self.pages.relative_name(own, near));
            diagnostic = diagnostic.with_suggestion(near);
        }
        Err(diagnostic.in_category("toc.not_readable").into())
    }
}
