//! The side bars: the tree of pages around a page, and the page's own contents.

use std::iter;

use hashbrown::HashMap;

use crate::html::escape;
use crate::project::{Page, Project, ShownParents, ToctreeEntry};
use crate::text::words::{Word, Words};

/// How many entries of one level, and how many levels, a side bar shows. So it doesn't grow with
/// the project.
const WIDEST: usize = 50;
const DEEPEST: usize = 8;

/// In bytes. Many pages repeat a title.
const LONGEST_TITLE: usize = 300;

struct Entry<'p> {
    /// That of the toctree which this entry begins.
    caption: Option<&'p str>,
    target: ToctreeEntry<'p>,
}

pub struct Navigation<'p> {
    root: Option<Page<'p>>,
    /// What the toctrees of each page list.
    entries: HashMap<&'p str, Vec<Entry<'p>>>,
    /// Where each page is among its parent's entries.
    positions: HashMap<&'p str, usize>,
    /// The attributes of a link that stands for further entries.
    more: String,
}

impl<'p> Navigation<'p> {
    pub fn new(project: &'p Project) -> Self {
        let (mut entries, mut positions) = (HashMap::new(), HashMap::new());
        for page in project.pages() {
            let mut listed = Vec::new();
            for mut toctree in page.toctrees() {
                for target in toctree.entries {
                    if let Some(child) = target.page.filter(|it| it.parent() == Some(page)) {
                        positions.entry(child.name()).or_insert(listed.len());
                    }
                    listed.push(Entry { caption: toctree.caption.take(), target });
                }
            }
            if !listed.is_empty() {
                entries.insert(page.name(), listed);
            }
        }
        let more = Words::of(&project.settings().language).get(Word::MorePages);
        Navigation {
            root: project.root(),
            entries,
            positions,
            more: format!(" aria-label=\"{more}\""),
        }
    }

    /// The tree, opened along the way to `current`. `link` gives the URL of an address.
    pub fn tree(&self, current: Option<Page<'p>>, link: &dyn Fn(&str) -> String) -> String {
        let mut way = current.map(|page| parents(page).into_iter().chain([page]).collect());
        // A page outside the tree shows the tree's top.
        way.take_if(|way: &mut Vec<_>| way.len() <= DEEPEST && way.first().copied() != self.root);
        let mut out = String::new();
        self.level(&mut out, &way.unwrap_or_else(|| Vec::from_iter(self.root)), current, link);
        out
    }

    /// Lists what the first page of `way` lists.
    fn level(
        &self,
        out: &mut String,
        way: &[Page<'p>],
        current: Option<Page<'p>>,
        link: &dyn Fn(&str) -> String,
    ) {
        let Some((owner, below)) = way.split_first() else { return };
        let Some(entries) = self.entries.get(owner.name()) else { return };
        let open = below.first().and_then(|page| self.positions.get(page.name())).copied();
        let last_start = entries.len().saturating_sub(WIDEST);
        let start = open.map_or(0, |open| open.saturating_sub(WIDEST / 2).min(last_start));
        let more = |out: &mut String, entry: &Entry<'_>| {
            out.push_str("<li class=\"more\">");
            push_link(out, &link(entry.target.address), &self.more, "…");
            out.push_str("</li>\n");
        };
        out.push_str("<ul>\n");
        entries[..start].last().into_iter().for_each(|entry| more(out, entry));
        for (position, entry) in entries.iter().enumerate().skip(start).take(WIDEST) {
            let Entry { caption, target } = entry;
            if let Some(caption) = caption {
                out.push_str("<li class=\"group\">");
                escape(out, short(caption));
                out.push_str("</li>\n");
            }
            let is_open = open == Some(position);
            out.push_str(match target.page {
                Some(page) if !self.entries.contains_key(page.name()) => "<li>",
                Some(_) if is_open => "<li class=\"branch open\">",
                Some(_) => "<li class=\"branch\">",
                None => "<li>",
            });
            let is_current = current.is_some_and(|page| page.address() == target.address);
            let mark = if is_current { " aria-current=\"page\"" } else { "" };
            let title = numbered(target.page.and_then(Page::number), target.title);
            push_link(out, &link(target.address), mark, &title);
            if is_open {
                self.level(out, below, current, link);
            }
            out.push_str("</li>\n");
        }
        entries.get(start + WIDEST).into_iter().for_each(|entry| more(out, entry));
        out.push_str("</ul>\n");
    }
}

/// The nearest pages above `page`, from the top down.
pub fn parents(page: Page<'_>) -> Vec<Page<'_>> {
    let mut parents =
        Vec::from_iter(iter::successors(page.parent(), |it| it.parent()).take(DEEPEST));
    parents.reverse();
    parents
}

/// The sections and objects below the page's title, as nested lists.
pub fn outline(page: Page<'_>, shown_parents: ShownParents) -> String {
    let entries = page.outline();
    let has_one_title = entries.first().is_some_and(|first| {
        !first.is_object && entries[1..].iter().all(|it| it.level > first.level)
    });
    // The level and the title of each open entry.
    let (mut out, mut open) = (String::new(), Vec::<(u32, &str)>::new());
    for entry in entries.into_iter().skip(usize::from(has_one_title)) {
        while open.len() > 1 && open[open.len() - 2].0 >= entry.level {
            out.push_str("</li></ul>");
            open.pop();
        }
        if open.last().is_some_and(|it| it.0 >= entry.level) {
            out.push_str("</li>\n");
            open.pop();
        } else {
            out.push_str("<ul>\n");
        }
        // The bar is narrow, and a member stands right below its class.
        let parent = open.last().filter(|_| entry.is_object && shown_parents != ShownParents::All);
        let own_name = parent.and_then(|it| entry.title.strip_prefix(it.1)?.strip_prefix('.'));
        open.push((entry.level, entry.title));
        out.push_str(if entry.is_object { "<li class=\"object\">" } else { "<li>" });
        push_link(
            &mut out,
            &["#", entry.anchor].concat(),
            "",
            &numbered(entry.number, own_name.unwrap_or(entry.title)),
        );
    }
    out + &"</li></ul>".repeat(open.len())
}

pub fn short(title: &str) -> &str {
    &title[..title.floor_char_boundary(LONGEST_TITLE)]
}

fn numbered(number: Option<String>, title: &str) -> String {
    let title = short(title);
    number.map_or_else(|| title.to_owned(), |number| format!("{number}. {title}"))
}

/// Writes a link. `attributes` are HTML, with a space before each.
pub fn push_link(out: &mut String, url: &str, attributes: &str, text: &str) {
    out.push_str("<a href=\"");
    escape(out, url);
    out.extend(["\"", attributes, ">"]);
    escape(out, text);
    out.push_str("</a>");
}
