//! The pages that summaries ask for. They exist only in memory.

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::scan::{self, Wish};
use super::templates::Templates;
use super::variables::{self, Listing, Variables};
use crate::api::lines;
use crate::api::subject::{self, Miss, Position, Subject};
use crate::project::{Settings, Sources, paths};
use crate::python::modules::{Env, Evaluate, Evaluator, Modules, names};
use crate::python::plain::Plain;
use crate::sphinx::scope::dotted;

/// How many pages are generated. A template can ask for ever more.
const MOST_PAGES: usize = 50_000;

/// How many generated pages may lead to each other.
const MOST_DEPTH: usize = 16;

/// A generated page of reStructuredText.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stub {
    pub name: String,
    pub text: String,
    /// Why it lacks what its template should have given.
    pub failure: Option<String>,
}

/// The `autosummary_*` settings.
#[derive(Debug)]
pub struct Summaries {
    /// The pages that may ask for others. `None` stands for all.
    scanned: Option<Vec<String>>,
    pub overwrites: bool,
    listing: Listing,
    context: Variables,
    file_names: BTreeMap<String, String>,
    template_folders: Vec<String>,
}

/// Finds an entry of a summary: in the current class, in the current module, or by its full name.
pub fn find(evaluator: &dyn Evaluate, name: &str, position: &Position) -> Result<Subject, Miss> {
    let Position { module, class } = position;
    let mut misses = Vec::new();
    for prefix in [dotted(&[module, class]), module.clone(), String::new()] {
        match subject::find_any(evaluator, &dotted(&[&prefix, name])) {
            Ok(found) => return Ok(found),
            Err(miss) => {
                misses.push((miss.depth.checked_sub(prefix.split_terminator('.').count()), miss))
            }
        }
    }
    // The search that got furthest into the name says most about it.
    let first = misses.remove(0);
    Err(misses.into_iter().fold(first, |best, it| if it.0 > best.0 { it } else { best }).1)
}

impl Summaries {
    pub fn new(settings: &Settings) -> Self {
        let values = &settings.values;
        let scanned = values.get_with(
            "autosummary_generate",
            "True, False or a list of pages",
            |conversion, value| match conversion
                .to::<bool>(value)
                .filter(|_| !matches!(value, Plain::List(_)))
            {
                Some(is_on) => Some((!is_on).then(Vec::new)),
                None => conversion.to(value).map(Some),
            },
        );
        Summaries {
            scanned: scanned.flatten(),
            overwrites: values.get("autosummary_generate_overwrite").unwrap_or(true),
            listing: Listing {
                has_imported: values.get("autosummary_imported_members").unwrap_or(false),
                ignores_exports: values.get("autosummary_ignore_module_all").unwrap_or(true),
            },
            context: values.get("autosummary_context").unwrap_or_default(),
            file_names: values.get("autosummary_filename_map").unwrap_or_default(),
            template_folders: settings.templates_path.clone(),
        }
    }

    pub fn file_name<'n>(&'n self, full_name: &'n str) -> &'n str {
        self.file_names.get(full_name).map_or(full_name, String::as_str)
    }

    fn is_scanned(&self, page: &str) -> bool {
        let is_it = |listed: &String| {
            listed == page || listed.rsplit_once('.').is_some_and(|it| it.0 == page)
        };
        self.scanned.as_ref().is_none_or(|all| all.iter().any(is_it))
    }

    /// The pages that `pages` ask for, and those that these ask for.
    pub fn stubs(&self, modules: &Modules, sources: &Sources, pages: &[(&str, &str)]) -> Vec<Stub> {
        let templates = LazyCell::new(|| Templates::new(sources, &self.template_folders));
        let mut queue = VecDeque::new();
        for &(page, text) in pages.iter().filter(|it| self.is_scanned(it.0)) {
            queue.extend(wishes(modules, text).into_iter().map(|it| (it, page.to_owned(), 0)));
        }
        let written = BTreeSet::from_iter(pages.iter().map(|it| it.0).filter(|_| !self.overwrites));
        let mut stubs = BTreeMap::new();
        while let Some((wish, page, depth)) = queue.pop_front().filter(|_| stubs.len() < MOST_PAGES)
        {
            let evaluator = Evaluator::new(modules);
            let position = Position { module: wish.module, class: String::new() };
            // The table reports what isn't found.
            let found = find(&evaluator, &wish.name, &position).ok().map(|subject| {
                let file = self.file_name(&subject.full_name()).to_owned();
                let name = paths::join(
                    &page,
                    &format!(
                        "{}{}{file}",
                        wish.folder,
                        if wish.folder.is_empty() { "" } else { "/" }
                    ),
                );
                (subject, name)
            });
            let is_new = |name: &str| {
                !name.starts_with("../") && !stubs.contains_key(name) && !written.contains(name)
            };
            if let Some((subject, name)) = found.filter(|it| is_new(&it.1)) {
                let mut variables = self.context.clone();
                variables.extend(variables::of(
                    &evaluator,
                    &subject,
                    self.listing,
                    wish.is_recursive,
                ));
                let kind = subject.kind.name();
                let (text, mut failure) =
                    match templates.render(wish.template.as_deref(), kind, &variables) {
                        Ok(text) => (text, None),
                        Err(error) => {
                            let text = templates
                                .render(Some("!base.rst"), kind, &variables)
                                .unwrap_or_default();
                            (
                                text,
                                Some(format!(
                                    "the template for `{}` fails: {error}",
                                    subject.full_name()
                                )),
                            )
                        }
                    };
                let further = wishes(modules, &text);
                if depth < MOST_DEPTH && queue.len() < MOST_PAGES {
                    queue.extend(further.into_iter().map(|it| (it, name.clone(), depth + 1)));
                } else if !further.is_empty() {
                    failure = Some(
                        "its summaries get no pages, since generated pages keep asking for more"
                            .to_owned(),
                    );
                }
                stubs.insert(name.clone(), Stub { name, text, failure });
            }
        }
        stubs.into_values().collect()
    }
}

/// What a page asks for, also through the docstrings of the modules that it describes.
fn wishes(modules: &Modules, text: &str) -> Vec<Wish> {
    let has = |word: &str| memchr::memmem::find(text.as_bytes(), word.as_bytes()).is_some();
    if !has("autosummary") && !has("automodule") {
        return Vec::new();
    }
    let (mut wishes, evaluator) = (scan::wishes(text, String::new()), Evaluator::new(modules));
    for module in wishes.modules.iter().filter_map(|it| evaluator.read(it)) {
        if let Some(doc) = names::text_in_scope(&evaluator, &Env::of(&module), "__doc__")
            .filter(|it| it.contains("autosummary"))
        {
            let text = Vec::from_iter(lines::of_docstring(&doc).iter().map(|it| it.to_string()))
                .join("\n");
            wishes.pages.extend(scan::wishes(&text, module.name.clone()).pages);
        }
    }
    wishes.pages
}
