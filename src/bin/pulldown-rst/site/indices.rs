//! The pages that no source stands for: the general index, the module index and the search.

use std::fmt::Write;

use pulldown_rst::html::escape;
use pulldown_rst::project::{IndexEntry, Object, Page, Project};

use super::navigation::push_link;
use super::pages::from_top;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Generated {
    Index,
    Modules,
    Search,
}

impl Generated {
    pub const ALL: [Self; 3] = [Self::Index, Self::Modules, Self::Search];

    pub fn address(self) -> &'static str {
        match self {
            Self::Index => "genindex.html",
            Self::Modules => "py-modindex.html",
            Self::Search => "search.html",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Index => "Index",
            Self::Modules => "Module index",
            Self::Search => "Search",
        }
    }

    /// What follows the title.
    pub fn body(self, project: &Project) -> String {
        match self {
            Self::Index => index(project),
            Self::Modules => module_index(project),
            Self::Search => include_str!("theme/search.html").to_owned(),
        }
    }
}

pub fn modules(project: &Project) -> impl Iterator<Item = Object<'_>> {
    project.objects().filter(|object| object.kind == "py:module")
}

/// Where a term is filed: its heading, and its place under that.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    /// Empty for the symbols, which come first.
    heading: String,
    folded: String,
}

impl Key {
    fn new(term: &str, heading: Option<&str>) -> Self {
        let letter = term.chars().next().filter(|&c| c.is_alphabetic() || c == '_');
        let letter = || letter.into_iter().flat_map(char::to_uppercase).collect();
        Key { heading: heading.map_or_else(letter, str::to_owned), folded: term.to_lowercase() }
    }
}

/// Writes a bar of headings, and then a section with `list` for each.
fn by_heading<T>(items: &[(Key, T)], mut list: impl FnMut(&mut String, &[(Key, T)])) -> String {
    if items.is_empty() {
        return "<p>There are no entries.</p>\n".to_owned();
    }
    let groups = || items.chunk_by(|a, b| a.0.heading == b.0.heading).enumerate();
    let label = |group: &[(Key, T)]| match group[0].0.heading.as_str() {
        "" => "Symbols".to_owned(),
        heading => heading.to_owned(),
    };
    let mut out = String::from("<p class=\"letters\">\n");
    for (number, group) in groups() {
        push_link(&mut out, &format!("#letter-{number}"), "", &label(group));
        out.push('\n');
    }
    out.push_str("</p>\n");
    for (number, group) in groups() {
        let _ = write!(out, "<section class=\"letter\" id=\"letter-{number}\"><h2>");
        escape(&mut out, &label(group));
        out.push_str("</h2>\n");
        list(&mut out, group);
        out.push_str("</section>\n");
    }
    out
}

fn index(project: &Project) -> String {
    let mut entries = Vec::from_iter(project.index().map(|it| (Key::new(it.term, it.group), it)));
    entries.sort_by(|(key, a), (other, b)| {
        let rest = |it: &IndexEntry<'_>| (it.subterm.map(str::to_lowercase), !it.is_main);
        (key, a.term).cmp(&(other, b.term)).then_with(|| rest(a).cmp(&rest(b)))
    });
    by_heading(&entries, |out, entries| {
        out.push_str("<ul class=\"index\">\n");
        for entries in entries.chunk_by(|a, b| a.1.term == b.1.term) {
            let (own, below) =
                entries.split_at(entries.partition_point(|it| it.1.subterm.is_none()));
            out.push_str("<li>");
            push_term(out, entries[0].1.term, own);
            if !below.is_empty() {
                out.push_str("<ul>");
                for entries in below.chunk_by(|a, b| a.1.subterm == b.1.subterm) {
                    out.push_str("<li>");
                    entries[0].1.subterm.into_iter().for_each(|it| push_term(out, it, entries));
                    out.push_str("</li>");
                }
                out.push_str("</ul>");
            }
            out.push_str("</li>\n");
        }
        out.push_str("</ul>\n");
    })
}

/// The term links to its first place, and numbers to the others.
fn push_term(out: &mut String, term: &str, entries: &[(Key, IndexEntry<'_>)]) {
    let mut places = entries.iter().filter_map(|(_, entry)| {
        let class = if entry.is_main { " class=\"main\"" } else { "" };
        Some((url(entry.page, entry.anchor?), class))
    });
    match places.next() {
        Some((url, class)) => push_link(out, &url, class, term),
        None => escape(out, term),
    }
    for (number, (url, class)) in (2..).zip(places) {
        out.push_str(", ");
        push_link(out, &url, class, &format!("[{number}]"));
    }
}

fn module_index(project: &Project) -> String {
    let prefixes = &project.settings().modindex_common_prefix;
    let filed = modules(project).map(|module| {
        let rests = prefixes.iter().filter_map(|prefix| module.name.strip_prefix(prefix.as_str()));
        let name = rests.filter(|rest| !rest.is_empty()).min_by_key(|rest| rest.len());
        (Key::new(name.unwrap_or(module.name), None), module)
    });
    let mut filed = Vec::from_iter(filed);
    filed.sort_by(|a, b| a.0.cmp(&b.0));
    by_heading(&filed, |out, modules| {
        out.push_str("<dl class=\"modules\">\n");
        for (_, module) in modules {
            out.push_str("<dt>");
            push_link(out, &url(module.page, module.anchor), "", module.name);
            out.push_str("</dt><dd>");
            if module.is_deprecated {
                out.push_str("<strong>Deprecated.</strong> ");
            }
            module.synopsis.into_iter().for_each(|synopsis| escape(out, synopsis));
            module.platform.into_iter().for_each(|it| escape(out, &format!(" ({it})")));
            out.push_str("</dd>\n");
        }
        out.push_str("</dl>\n");
    })
}

fn url(page: Page<'_>, anchor: &str) -> String {
    let url = from_top(page.address());
    if anchor.is_empty() { url } else { url + "#" + anchor }
}
