//! The pages that no source stands for: the general index, the module index and the search.

use std::fmt::Write;

use super::address;
use super::navigation::push_link;
use super::search::INDEX;
use super::theme::ThemeFile;
use crate::html::escape;
use crate::project::{IndexEntry, Object, Page, Project};
use crate::text::collate::{Alphabet, SortKey};
use crate::text::words::{Word, Words};

/// How many lines of the index are set in columns together, so that both columns fit on a screen.
const BLOCK_LINES: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Generated {
    Index,
    Modules,
    Search,
}

impl Generated {
    pub const ALL: [Self; 3] = [Self::Index, Self::Modules, Self::Search];

    pub fn name(self) -> &'static str {
        match self {
            Self::Index => "genindex",
            Self::Modules => "py-modindex",
            Self::Search => "search",
        }
    }

    pub fn title(self) -> Word {
        match self {
            Self::Index => Word::Index,
            Self::Modules => Word::ModuleIndex,
            Self::Search => Word::Search,
        }
    }

    pub fn address(self, project: &Project) -> &str {
        &project.generated_addresses()[self as usize]
    }

    /// The project's own page at its address.
    pub fn stand_in(self, project: &Project) -> Option<Page<'_>> {
        let named = [self.name().to_owned(), format!("{}/index", self.name())];
        let mut pages = named.iter().filter_map(|name| project.page(name));
        pages.find(|page| page.address() == self.address(project))
    }

    /// Writes what follows the title.
    pub fn write(self, out: &mut String, project: &Project) {
        let language = &project.settings().language;
        let listing = Listing {
            root: address::root(self.address(project)),
            words: Words::of(language),
            alphabet: Alphabet::of(language),
        };
        match self {
            Self::Index => index(out, project, &listing),
            Self::Modules => module_index(out, project, &listing),
            Self::Search => search(out, &listing),
        }
    }
}

pub fn modules(project: &Project) -> impl Iterator<Item = Object<'_>> {
    project.objects().filter(|object| object.kind == "py:module" && !object.is_excluded)
}

/// How a generated page links, speaks and sorts.
struct Listing {
    root: String,
    words: Words,
    alphabet: Alphabet,
}

/// Where a term is filed: its heading, and its place under that.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    heading_order: SortKey,
    /// Empty for the symbols, which come first.
    heading: String,
    order: SortKey,
}

impl Listing {
    fn key(&self, term: &str, heading: Option<&str>) -> Key {
        let letter = self.alphabet.initial(term).or(term.starts_with('_').then_some('_'));
        let letter = String::from_iter(letter);
        Key {
            heading_order: self.alphabet.sort_key(heading.unwrap_or(&letter)),
            heading: heading.map_or_else(|| letter.to_uppercase(), str::to_owned),
            order: self.alphabet.sort_key(term),
        }
    }

    fn url(&self, page: Page<'_>, anchor: &str) -> String {
        let url = address::url(&self.root, page.address());
        if anchor.is_empty() { url } else { url + "#" + anchor }
    }

    /// Writes a bar of headings, and then a section with `list` for each.
    fn by_heading<T>(
        &self,
        out: &mut String,
        items: &[(Key, T)],
        list: impl Fn(&mut String, &[(Key, T)]),
    ) {
        if items.is_empty() {
            return out.extend(["<p>", self.words.get(Word::NoEntries), "</p>\n"]);
        }
        let groups = || items.chunk_by(|a, b| a.0.heading == b.0.heading).enumerate();
        let label = |group: &[(Key, T)]| match group[0].0.heading.as_str() {
            "" => self.words.get(Word::Symbols).to_owned(),
            heading => heading.to_owned(),
        };
        out.push_str("<p class=\"letters\">\n");
        for (number, group) in groups() {
            push_link(out, &format!("#letter-{number}"), "", &label(group));
            out.push('\n');
        }
        out.push_str("</p>\n");
        for (number, group) in groups() {
            let _ = write!(out, "<section class=\"letter\" id=\"letter-{number}\"><h2>");
            escape(out, &label(group));
            out.push_str("</h2>\n");
            list(out, group);
            out.push_str("</section>\n");
        }
    }
}

type Filed<'p> = (Key, IndexEntry<'p>);

fn index(out: &mut String, project: &Project, listing: &Listing) {
    let mut entries =
        Vec::from_iter(project.index().map(|it| (listing.key(it.term, it.group), it)));
    entries.sort_by(|(key, a), (other, b)| (key, a.term).cmp(&(other, b.term)));
    for entries in entries.chunk_by_mut(|a, b| a.0 == b.0 && a.1.term == b.1.term) {
        entries.sort_by_cached_key(|(_, it)| {
            (it.subterm.map(|text| (listing.alphabet.sort_key(text), text)), !it.is_main)
        });
    }
    listing.by_heading(out, &entries, |out, entries| {
        out.push_str("<ul class=\"index\">\n");
        let mut lines = 0;
        for entries in entries.chunk_by(|a, b| a.1.term == b.1.term) {
            let (own, below) =
                entries.split_at(entries.partition_point(|it| it.1.subterm.is_none()));
            let below = Vec::from_iter(below.chunk_by(|a, b| a.1.subterm == b.1.subterm));
            // A term with more lines than a block is repeated in each.
            let mut pieces = Vec::from_iter(below.chunks(BLOCK_LINES - 1));
            pieces.resize(pieces.len().max(1), &[]);
            for piece in pieces {
                if lines + 1 + piece.len() > BLOCK_LINES {
                    out.push_str("</ul>\n<ul class=\"index\">\n");
                    lines = 0;
                }
                lines += 1 + piece.len();
                out.push_str("<li>");
                push_term(out, entries[0].1.term, own, listing);
                push_subterms(out, piece, listing);
                out.push_str("</li>\n");
            }
        }
        out.push_str("</ul>\n");
    });
}

fn push_subterms(out: &mut String, subterms: &[&[Filed<'_>]], listing: &Listing) {
    if subterms.is_empty() {
        return;
    }
    out.push_str("<ul>");
    for entries in subterms {
        out.push_str("<li>");
        entries[0].1.subterm.into_iter().for_each(|it| push_term(out, it, entries, listing));
        out.push_str("</li>");
    }
    out.push_str("</ul>");
}

/// The term links to its first place, and numbers to the others.
fn push_term(out: &mut String, term: &str, entries: &[Filed<'_>], listing: &Listing) {
    let mut places = entries.iter().filter_map(|(_, entry)| {
        let class = if entry.is_main { " class=\"main\"" } else { "" };
        Some((listing.url(entry.page, entry.anchor?), class))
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

fn module_index(out: &mut String, project: &Project, listing: &Listing) {
    let prefixes = &project.settings().modindex_common_prefix;
    let filed = modules(project).map(|module| {
        let rests = prefixes.iter().filter_map(|prefix| module.name.strip_prefix(prefix.as_str()));
        let name = rests.filter(|rest| !rest.is_empty()).min_by_key(|rest| rest.len());
        (listing.key(name.unwrap_or(module.name), None), module)
    });
    let mut filed = Vec::from_iter(filed);
    filed.sort_by(|a, b| a.0.cmp(&b.0));
    listing.by_heading(out, &filed, |out, modules| {
        out.push_str("<dl class=\"modules\">\n");
        for (_, module) in modules {
            out.push_str("<dt>");
            push_link(out, &listing.url(module.page, module.anchor), "", module.name);
            out.push_str("</dt><dd>");
            if module.is_deprecated {
                out.extend(["<strong>", listing.words.get(Word::DeprecatedModule), "</strong> "]);
            }
            module.synopsis.into_iter().for_each(|synopsis| escape(out, synopsis));
            module.platform.into_iter().for_each(|it| escape(out, &format!(" ({it})")));
            out.push_str("</dd>\n");
        }
        out.push_str("</dl>\n");
    });
}

fn search(out: &mut String, Listing { root, words, .. }: &Listing) {
    let [needs_scripts, more] = [Word::NeedsScripts, Word::ShowMore].map(|it| words.get(it));
    let script = ThemeFile::Search.address();
    let _ = write!(
        out,
        "<noscript><p>{needs_scripts}</p></noscript>\n\
         <p id=\"search-status\" role=\"status\"></p>\n\
         <ol id=\"search-results\"></ol>\n\
         <button id=\"search-more\" hidden>{more}</button>\n\
         <script src=\"{root}{script}\"></script>\n\
         <script src=\"{root}{INDEX}\"></script>\n"
    );
}
