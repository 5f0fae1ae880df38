//! Reading no more of a project than the check of a few pages needs.
//!
//! Other pages matter to a page for the names that they define, and for listing or including it.
//! Both leave words in their text, and skimming for those costs little beside parsing. The skim may
//! take a page too many. If the few pages still lack anything, all are read, since the report and
//! its hint depend on every name.

use hashbrown::{HashMap, HashSet};
use memchr::memmem;

use crate::lint::lines::{leading_name, lines_from};
use crate::project::uses::{self, Lead, Use};
use crate::project::{Markup, Page, Project, paths};
use crate::text::has_word;
use crate::{Cause, Code, Diagnostic, Sought};

/// Skimming pays for at most this many files, and for one page in `FEW`.
pub(super) const MOST_FILES: usize = 20;
const FEW: usize = 3;
/// A page with one of these has names or parts that its own text doesn't show.
const OPAQUE: &[&str] = &[" include::", "{include}", ".. auto", "{auto"];
/// A page with one of these defines names outside the heads of directives.
const LISTING: &[&str] = &["glossary::", "productionlist::"];
/// These define nothing but by an option, and often have text right under their names.
const PROSAIC: &str = "deprecated index note seealso versionadded versionchanged warning";

/// Parses the pages of an unread `project` that the check of the files at `paths` depends on.
pub(super) fn read_for(project: &mut Project, paths: &HashSet<String>) {
    let is_named = |page: &Page<'_>| paths.contains(page.path());
    let named =
        HashSet::<_>::from_iter(project.pages().filter(is_named).map(|it| it.name().to_owned()));
    let markdown = project.pages().filter(|page| page.markup() == Markup::Markdown);
    let markdown = HashSet::<_>::from_iter(markdown.map(|page| page.name().to_owned()));
    if project.settings().has_extension("sphinx.ext.autosectionlabel")
        || named.len() > project.pages().len() / FEW
    {
        return project.read_pages(|_, _| true);
    }
    project.read_pages(|name, text| named.contains(name) || has_any(text, OPAQUE));
    let is_subject =
        |page: &Page<'_>| is_named(page) || page.dependencies().any(|it| paths.contains(it));
    let needs = Needs::of(project, &Vec::from_iter(project.pages().filter(is_subject)));
    project.read_pages(|name, text| needs.may_be_met_by(text, markdown.contains(name)));

    let is_nitpicky = project.settings().nitpicky;
    let is_dead = |it: Use<'_>| {
        matches!(it.lead, Lead::Nowhere) && (is_nitpicky || it.sought != Sought::Object)
    };
    let lacks = |page: Page<'_>| {
        uses::of(page).any(is_dead) || page.read().diagnostics().iter().any(is_shared)
    };
    if project.pages().filter(is_subject).any(lacks) {
        project.read_pages(|_, _| true);
    }
}

/// Whether other pages may take a mistake away, or change its words.
fn is_shared(diagnostic: &Diagnostic) -> bool {
    use Code::*;
    let is_local = matches!(diagnostic.cause(), Cause::Refused | Cause::Missing(Sought::File));
    let codes = [
        UnknownReference,
        UnknownObject,
        AmbiguousReference,
        DuplicateLabel,
        MissingFile,
        OrphanPage,
    ];
    codes.contains(&diagnostic.code) && !is_local
}

fn has_any(text: &str, marks: &[&str]) -> bool {
    marks.iter().any(|mark| memmem::find(text.as_bytes(), mark.as_bytes()).is_some())
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// What some pages need of the others.
#[derive(Default)]
struct Needs {
    /// A number for each word of the names, in lower case.
    words: HashMap<String, usize>,
    /// The names that they use or define, each as its words.
    names: HashSet<Vec<usize>>,
    /// What a toctree that lists one of them holds. An empty text stands for every toctree.
    entries: Vec<String>,
}

impl Needs {
    fn of(project: &Project, subjects: &[Page<'_>]) -> Self {
        let (mut needs, settings) = (Needs::default(), project.settings());
        // The prolog may give every page a module, whose name then needn't be on the page.
        let given = settings.rst_prolog.to_lowercase();
        let given = HashSet::<_>::from_iter(words(&given));
        for &page in subjects {
            let content = page.read();
            // Several things may fit these, and that is a mistake.
            let has_vague = page.markup() == Markup::Markdown
                || settings.default_role.as_deref() == Some("any")
                || has_any(page.text(), &[":any:", "role:: any"]);
            for used in uses::of(page) {
                let text = content.source(used.name.source()).map_or("", |source| source.text());
                let (name, whole) = (text.get(used.name.range()), text.get(used.span.range()));
                let is_vague = has_vague
                    || whole
                        .is_some_and(|it| ["`.", "~.", "<."].iter().any(|dot| it.contains(dot)));
                match used.sought {
                    Sought::File | Sought::Page => {}
                    Sought::Object if !settings.nitpicky && !is_vague => {}
                    // An option's value is no part of its name.
                    _ => needs.add(name.and_then(|it| it.split('=').next()).unwrap_or(""), &given),
                }
            }
            page.definitions().for_each(|definition| needs.add(&definition.name, &given));
            let is_leaf = page.toctrees().is_empty() || !has_any(page.text(), &["toctree"]);
            needs.entries.push(if is_leaf {
                paths::file_name(page.name()).into()
            } else {
                String::new()
            });
        }
        needs
    }

    fn add(&mut self, name: &str, given: &HashSet<&str>) {
        let name = name.to_lowercase();
        let numbers = words(&name).filter(|word| !given.contains(word)).map(|word| {
            let next = self.words.len();
            *self.words.entry_ref(word).or_insert(next)
        });
        let numbers = Vec::from_iter(numbers);
        // A name without words, such as the term `>>>`, is in a glossary or is dead.
        self.names.extend(Some(numbers).filter(|it| !it.is_empty()));
    }

    fn may_be_met_by(&self, text: &str, is_markdown: bool) -> bool {
        let is_listing = |entry: &String| has_any(text, &[entry, "glob"]);
        if has_any(text, &["toctree"]) && self.entries.iter().any(is_listing) {
            return true;
        }
        let (mut has, mut lower) = (vec![false; self.words.len()], String::new());
        let mut skim = |text: &str| {
            for word in words(text) {
                lower.clear();
                match word.is_ascii() {
                    true => lower.extend(word.chars().map(|c| c.to_ascii_lowercase())),
                    false => lower.push_str(&word.to_lowercase()),
                }
                self.words.get(&lower).into_iter().for_each(|&number| has[number] = true);
            }
        };
        match is_markdown || has_any(text, LISTING) {
            true => skim(text),
            false => heads(text, &mut skim),
        }
        self.names.iter().any(|name| name.iter().all(|&word| has[word]))
    }
}

/// Hands `skim` the lines of `text` that may define a name: explicit markup up to a blank line.
fn heads(text: &str, skim: &mut impl FnMut(&str)) {
    let mut end = 0;
    for start in memmem::find_iter(text.as_bytes(), ".. ").map(|dots| dots + 3) {
        if start < end {
            continue;
        }
        let is_prosaic = has_word(PROSAIC, leading_name(&text[start..]));
        for (at, line) in lines_from(text, start).take_while(|(_, line)| !line.trim().is_empty()) {
            if !is_prosaic || line.contains(":name:") {
                skim(line);
            }
            end = at + line.len();
            // What follows in the same run of lines may be another directive.
            if at > start && line.trim_start().starts_with(".. ") {
                end = at;
                break;
            }
        }
    }
}
