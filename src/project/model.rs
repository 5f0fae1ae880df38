//! The pages of a project, and the tables that join them.
//!
//! The tables cost little beside the reading of the pages, so after a change they are made anew.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use hashbrown::{HashMap, HashSet};

use super::assets::Assets;
use super::context::Context;
use super::find::Listing;
use super::gather::{self, Gathered};
use super::nearby::Nearby;
use super::numbers::Numbers;
use super::others::Others;
use super::pages::{Addressed, PageId, Pages, Parsed};
use super::problem::Problem;
use super::tree::{GENERATED, Tree};
use super::{paths, walk};
use crate::sphinx::names::{CITATION, Defined, EQUATION, LABEL, Names, OPTION, TERM, space};
use crate::{Code, Diagnostic, Level, Sought, Span};

/// The spaces of names that a misspelt one is looked for in.
const SPACES: [&str; 9] = [LABEL, TERM, OPTION, EQUATION, "py", "c", "cpp", "js", ""];

/// The inventories of other projects, and why some can't be read.
pub type Inventories = (Others, Vec<Problem>);

pub struct Model {
    pub context: Arc<Context>,
    pub listing: Arc<Listing>,
    pub inventories: Arc<Inventories>,
    pub pages: Pages,
    /// The addresses of the pages that the caller makes, in the order of [`GENERATED`].
    pub generated: [String; 3],
    /// The addresses of the pages that show the source of modules.
    pub modules: BTreeMap<String, String>,
    pub names: Names,
    pub tree: Tree,
    pub numbers: Numbers,
    pub assets: Assets,
    pub unfilled: usize,
    /// For each page, the mistakes that only show beside the other pages.
    pub clashes: Vec<Vec<Diagnostic>>,
    pub problems: Vec<Problem>,
    nearby: [OnceLock<Nearby>; SPACES.len()],
}

impl Model {
    pub fn new(
        context: Arc<Context>,
        listing: Arc<Listing>,
        inventories: Arc<Inventories>,
        files: Gathered,
        address: &dyn Fn(&str) -> String,
    ) -> Self {
        let mut clashes = vec![Vec::new(); files.len()];
        let generated = GENERATED.map(|page| address(page.name));
        let pages = addressed(files, &generated, address, &mut clashes);
        let names = enter_names(&pages, &mut clashes);
        let mut tree = Tree::new(&pages, &context, &mut clashes);
        walk::bound(&pages, &mut tree.nodes, &mut clashes);
        let modules = pages.iter().flat_map(|page| &page.offer.source_links).map(|it| &it.0.module);
        let modules = HashSet::<_>::from_iter(modules).into_iter();
        let page_of = |module: &String| address(&format!("_modules/{}", module.replace('.', "/")));

        let mut problems = [&context.problems[..], &listing.problems, &inventories.1].concat();
        problems.extend(missing_root(&context, &pages, &tree));
        problems.extend(shared_mistakes(&context, &pages));
        problems.extend(python_mistakes(&pages, &mut clashes));
        let missing = pages.iter().flat_map(|page| &page.file.python).map(|python| python.missing);
        Model {
            modules: modules.map(|module| (module.clone(), page_of(module))).collect(),
            numbers: Numbers::new(&pages, &tree, &context.settings),
            assets: Assets::new(&pages, &context),
            unfilled: pages.iter().map(|page| page.offer.unfilled).chain(missing).sum(),
            nearby: Default::default(),
            context,
            listing,
            inventories,
            pages,
            generated,
            names,
            tree,
            clashes,
            problems,
        }
    }

    pub fn others(&self) -> &Others {
        &self.inventories.0
    }

    /// A page's document and events, which are parsed again if they weren't kept.
    pub fn parsed(&self, id: PageId) -> Arc<Parsed> {
        let file = &self.pages[id].file;
        let again = || Arc::new(gather::parse(&self.context, file).0);
        file.kept.as_ref().map_or_else(again, |kept| kept.parsed.clone())
    }

    /// The name in a [`space`] that is nearest to `name`. That of an object may lack its first parts.
    pub fn nearest(&self, wanted: &str, name: &str) -> Option<&str> {
        let place = |space| SPACES.iter().position(|it| *it == space).unwrap_or(SPACES.len() - 1);
        let nearby = self.nearby[place(wanted)].get_or_init(|| {
            let all = self.names.iter().filter(|it| place(space(&it.kind)) == place(wanted));
            Nearby::new(all.flat_map(|it| {
                let dots = it.name.match_indices('.').filter(|_| !wanted.contains(':'));
                dots.map(|(at, _)| &it.name[at + 1..]).chain([it.name.as_str()])
            }))
        });
        nearby.nearest(name)
    }
}

/// Gives each page an address that differs from all others in more than its case.
fn addressed(
    files: Gathered,
    generated: &[String],
    address: &dyn Fn(&str) -> String,
    clashes: &mut [Vec<Diagnostic>],
) -> Pages {
    let key = |address: &str| paths::composed(address).to_lowercase();
    // A page may take the very address of a generated one, in order to replace it.
    let mut taken =
        HashMap::<_, _>::from_iter(generated.iter().map(|it| (key(it), (it.clone(), true))));
    let pages = files.into_iter().zip(clashes).map(|((name, file), clashes)| {
        let mut own = address(&name);
        if let Some((other, _)) = taken.get(&key(&own)).filter(|it| !(it.1 && it.0 == own)) {
            let mut others = (2..10).map(|number| address(&format!("{name}-{number}")));
            let free =
                others.find(|it| !taken.contains_key(&key(it))).unwrap_or_else(|| own.clone());
            let message = format!("the site already has `{other}`, so this page is at `{free}`");
            let diagnostic = Diagnostic::new(Code::DuplicateAddress, Span::default(), message);
            clashes
                .push(diagnostic.with_hint("rename it; some file systems don't tell case apart"));
            own = free;
        }
        taken.insert(key(&own), (own.clone(), false));
        Addressed { address: own, file }
    });
    Pages::new(pages.collect())
}

fn enter_names(pages: &Pages, clashes: &mut [Vec<Diagnostic>]) -> Names {
    let mut names = Names::with_capacity(pages.iter().map(|it| it.offer.definitions.len()).sum());
    for (page, own) in pages.iter().enumerate() {
        for definition in &own.offer.definitions {
            let new = || Defined { page, definition: definition.clone() };
            clashes[page].extend(names.enter(new()).map(|old| clash(&old, &new(), pages)));
        }
    }
    names
}

fn clash(old: &Defined, new: &Defined, pages: &Pages) -> Diagnostic {
    let place = match old.page == new.page {
        true => "on this page".to_owned(),
        false => format!("in `{}`", pages[old.page].path()),
    };
    let message = format!("the {} `{}` is already defined {place}", new.noun(), new.name);
    let (category, hint) = match &*new.kind {
        LABEL => (format!("autosectionlabel.{}", pages[new.page].name()), "rename one of them"),
        CITATION => ("ref.citation".to_owned(), "rename one of them"),
        TERM | EQUATION | "std:token" => {
            ("duplicate_declaration.std".to_owned(), "rename one of them")
        }
        kind => (
            format!("duplicate_declaration.{}", space(kind)),
            "give one of them the option `:no-index:`",
        ),
    };
    let mut diagnostic = Diagnostic::new(Code::DuplicateLabel, new.span, message);
    // Sphinx lets a label without a title pass, so manuals that build with `-W` have such pairs.
    if old.kind == LABEL && old.title.is_none() {
        diagnostic.level = Level::Info;
    }
    diagnostic.with_hint(hint).in_category(&category)
}

fn missing_root(context: &Context, pages: &Pages, tree: &Tree) -> Option<Problem> {
    let name = &context.settings.root_doc;
    (tree.is_written && pages.find(name).is_none()).then(|| {
        let message = format!("the root page `{name}` doesn't exist");
        let diagnostic = Diagnostic::new(Code::MissingFile, Span::default(), message);
        let diagnostic = diagnostic.with_hint("`root_doc` names the page at the top");
        Problem::of(context.files.sources.conf_path(), diagnostic.missing(Sought::Page, name))
    })
}

/// The mistakes in the prolog and the epilog, each once.
fn shared_mistakes(context: &Context, pages: &Pages) -> Vec<Problem> {
    let mut seen = HashSet::new();
    let all = pages.iter().flat_map(|page| &page.shared_diagnostics);
    let distinct = all.filter(|(setting, it)| seen.insert((*setting, it.code, it.span.range())));
    let problems = distinct.map(|(setting, diagnostic)| {
        let message = format!("in `{setting}`: {}", diagnostic.message);
        let diagnostic =
            Diagnostic { message, span: Span::default(), number: None, ..diagnostic.clone() };
        Problem::of(context.files.sources.conf_path(), diagnostic)
    });
    problems.collect()
}

/// The mistakes in Python's modules, each once. A refusal to read them is reported at its first use.
fn python_mistakes(pages: &Pages, clashes: &mut [Vec<Diagnostic>]) -> Vec<Problem> {
    let uses =
        pages.iter().enumerate().filter_map(|(id, page)| Some((id, page.file.python.as_ref()?)));
    if let Some((id, refusal)) = uses.clone().find_map(|(id, it)| Some((id, it.refusal.clone()?))) {
        clashes[id].push(refusal);
    }
    let mistakes =
        BTreeMap::from_iter(uses.flat_map(|(_, it)| &it.mistakes).map(|it| (&it.0, &it.1)));
    mistakes.into_iter().map(|(path, mistake)| Problem::of(path, mistake.clone())).collect()
}
