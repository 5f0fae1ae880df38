//! The first pass over a project: finding its pages, and gathering what each offers.

use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::num::NonZero;
use std::sync::Mutex;
use std::{fmt, mem, thread};

use super::assets::Assets;
use super::content::Parsed;
use super::ignored::Ignored;
use super::markup::Dialect;
use super::names::Names;
use super::numbers::Numbers;
use super::offer::{Offer, PageFile, Pages};
use super::others::Others;
use super::paths::{self, Patterns};
use super::read::Reader;
use super::tree::{GENERATED, Tree};
use super::{Markup, Problem, Project, Settings, Sources, walk};
use crate::{Code, Diagnostic, Level, Options, Span, decode};

/// What no project means as pages. The first two are copies in a built site.
const NEVER_PAGES: [&str; 6] =
    ["**/_sources", "**/_downloads/[0-9]*", ".#*", "**/.#*", "*.lproj/**", ".git"];

/// What can be chosen about a [`Project`] besides its settings.
///
/// ```
/// use pulldown_rst::project::{Project, Settings, Sources};
///
/// let sources = Sources::memory([("index.rst", "Tea\n==="), ("cups.rst", "Cups\n====")]);
/// let builder = Project::builder(sources, Settings::default());
/// let project = builder.addresses(|name| format!("{name}/")).build();
/// let cups = project.page("cups").unwrap();
/// assert_eq!(project.root().unwrap().link_to(cups.address()), "../cups/");
/// ```
#[must_use]
pub struct Builder {
    sources: Sources,
    settings: Settings,
    options: Options,
    file_insertion: bool,
    threads: Option<usize>,
    address: Box<dyn Fn(&str) -> String>,
}

impl Builder {
    pub(super) fn new(sources: Sources, settings: Settings) -> Self {
        let address = Box::new(|name: &str| format!("{name}.html"));
        Builder {
            sources,
            settings,
            options: Options::default(),
            file_insertion: true,
            threads: None,
            address,
        }
    }

    /// The options that each page is read with: raw content, limits, a prelude, and your own
    /// directives and roles, which take the place of Sphinx's.
    ///
    /// The project sets the loader, the path, the language, smart quotes, and how the title and the
    /// opening fields are read.
    pub fn options(self, options: Options) -> Self {
        Builder { options, ..self }
    }

    /// Whether directives such as `include` may read the sources. At first they may.
    pub fn file_insertion(self, is_enabled: bool) -> Self {
        Builder { file_insertion: is_enabled, ..self }
    }

    /// How many threads read the pages. With 1, none is started.
    pub fn threads(self, count: usize) -> Self {
        Builder { threads: Some(count), ..self }
    }

    /// Gives the [address](super::Page::address) for each page's name: at first, with `.html`.
    ///
    /// It is also asked for `genindex`, `py-modindex` and `search`. Pages may link to these, and
    /// making them is up to you.
    pub fn addresses(self, address: impl Fn(&str) -> String + 'static) -> Self {
        Builder { address: Box::new(address), ..self }
    }

    /// Reads the project. What can't be read becomes a diagnostic.
    pub fn build(self) -> Project {
        let Builder { sources, settings, options, file_insertion, threads, address } = self;
        let mut problems = Vec::new();
        let dialect = Dialect::new(options, file_insertion, &settings, &sources, &mut problems);
        let mut files = find_pages(&sources, &settings, &address, &mut problems);
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        let threads = threads.unwrap_or_else(cores);
        let gather = |page: &mut PageFile| gather(page, &sources, &settings, &dialect);
        in_parallel(&mut files, threads, gather);
        let mut markdown = listed_markdown(&files, &sources, &settings, &address);
        in_parallel(&mut markdown, threads, gather);
        files.extend(markdown);
        files.sort_by(|a, b| a.name.cmp(&b.name));

        let mut clashes = vec![Vec::new(); files.len()];
        let definitions = files.iter_mut().map(|page| mem::take(&mut page.offer.definitions));
        let definitions = Vec::from_iter(definitions);
        let pages = Pages::new(files);
        let names = Names::new(definitions, &pages, &mut clashes);
        let mut tree = Tree::new(&pages, &settings, &dialect.surroundings.includes, &mut clashes);
        walk::bound(&pages, &mut tree.nodes, &mut clashes);
        if tree.root.is_none_or(|root| pages[root].name != settings.root_doc) && tree.is_written {
            let message = format!("the root page `{}` doesn't exist", settings.root_doc);
            let mut problem = Problem::new("conf.py", Code::MissingFile, message);
            problem.diagnostic.hint = Some("`root_doc` names the page at the top".to_owned());
            problems.push(problem);
        }
        Project {
            generated: GENERATED.map(|page| address(page.name)),
            numbers: Numbers::new(&pages, &tree, &settings),
            assets: Assets::new(&pages, &sources),
            others: Others::new(&settings, &sources, &mut problems),
            ignored: Ignored::new(&settings, &mut problems),
            unfilled: pages.iter().map(|page| page.offer.unfilled).sum(),
            settings,
            sources,
            dialect,
            pages,
            names,
            tree,
            clashes,
            problems,
        }
    }
}

impl fmt::Debug for Builder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Builder").field("sources", &self.sources).finish_non_exhaustive()
    }
}

fn find_pages(
    sources: &Sources,
    settings: &Settings,
    address: &dyn Fn(&str) -> String,
    problems: &mut Vec<Problem>,
) -> Vec<PageFile> {
    let Settings { exclude_patterns, templates_path, html_static_path, html_extra_path, .. } =
        settings;
    let folders = templates_path.iter().chain(html_static_path).chain(html_extra_path);
    let folders = Vec::from_iter(folders.map(|folder| paths::join("", folder)));
    let excluded = exclude_patterns.iter().chain(&folders).map(String::as_str);
    let excluded = Patterns::new(excluded.chain(NEVER_PAGES));
    let included = Patterns::new(settings.include_patterns.iter().map(String::as_str));
    let failed = |path: &str, error| {
        let message = format!("this folder can't be read: {error}");
        let mut problem = Problem::new(path, Code::UnreadableFile, message);
        problem.diagnostic.level = Level::Warning;
        problems.push(problem);
    };

    let mut pages = Vec::new();
    for path in sources.walk("", |path| !excluded.matches(path), failed) {
        let mut suffixes = settings.source_suffix.iter().enumerate();
        let Some((rank, (suffix, markup))) = suffixes.find(|(_, it)| path.ends_with(&it.0)) else {
            continue;
        };
        let name = path[..path.len() - suffix.len()].to_owned();
        if included.matches(&path) && !paths::file_name(&name).is_empty() {
            pages.push((name, rank, path, *markup));
        }
    }
    pages.sort_unstable_by(|a, b| (&a.0, a.1).cmp(&(&b.0, b.1)));
    pages.dedup_by(|later, first| {
        if later.0 == first.0 {
            let message = format!("this file is left out, since `{}` has its name", first.2);
            problems.push(Problem::new(&later.2, Code::DuplicateLabel, message));
        }
        later.0 == first.0
    });
    let page = |(name, _, path, markup)| new_page(name, path, markup, address);
    pages.into_iter().map(page).collect()
}

/// The Markdown files that toctrees name, which are pages whatever `source_suffix` says.
fn listed_markdown(
    pages: &[PageFile],
    sources: &Sources,
    settings: &Settings,
    address: &dyn Fn(&str) -> String,
) -> Vec<PageFile> {
    let mut names = BTreeSet::new();
    for page in pages {
        for entry in page.offer.toctrees.iter().flat_map(|toctree| &toctree.entries) {
            let name = paths::join(&page.name, entry.target.trim_end_matches(".md"));
            if pages.binary_search_by(|it| it.name.cmp(&name)).is_err() && !name.starts_with("../")
            {
                names.insert(name);
            }
        }
    }
    let excluded =
        LazyCell::new(|| Patterns::new(settings.exclude_patterns.iter().map(String::as_str)));
    let pages = names.into_iter().filter_map(|name| {
        let path = format!("{name}.md");
        let mut ends = path.match_indices('/').map(|(end, _)| end).chain([path.len()]);
        (sources.load(&path, 0).is_ok() && !ends.any(|end| excluded.matches(&path[..end])))
            .then(|| new_page(name, path.clone(), Markup::Markdown, address))
    });
    pages.collect()
}

fn new_page(
    name: String,
    path: String,
    markup: Markup,
    address: &dyn Fn(&str) -> String,
) -> PageFile {
    PageFile {
        address: address(&name),
        name,
        path,
        markup,
        text: String::new(),
        failure: None,
        includes: Vec::new(),
        offer: Offer::default(),
    }
}

fn gather(page: &mut PageFile, sources: &Sources, settings: &Settings, dialect: &Dialect) {
    match read_text(&page.path, sources, settings) {
        Ok(text) => page.text = text,
        Err(reason) => {
            let message = format!("this page can't be read: {reason}");
            page.failure = Some(Diagnostic::new(Code::UnreadableFile, Span::default(), message));
        }
    }
    let parsed = Parsed::new(page, dialect, sources);
    let offer = Reader::new(&parsed, settings, dialect).into_offer();
    let paths = offer.sources.iter().filter_map(|&source| parsed.source(source)?.path());
    let includes = paths.map(|path| sources.inner_path(path)).filter(|it| !it.starts_with('<'));
    let includes = includes.collect();
    drop(parsed);
    (page.offer, page.includes) = (offer, includes);
}

fn read_text(path: &str, sources: &Sources, settings: &Settings) -> Result<String, String> {
    let bytes = sources.read(path).map_err(|error| error.to_string())?;
    let text = decode(&bytes, settings.source_encoding.as_deref()).map_err(|it| it.to_string())?;
    // With its byte-order mark, ranges are offsets in the file.
    let mark = if bytes.starts_with("\u{feff}".as_bytes()) { "\u{feff}" } else { "" };
    Ok([mark, &text].concat())
}

/// Does `work` on each item. The calling thread is one of the `threads`.
fn in_parallel<T: Send>(items: &mut [T], threads: usize, work: impl Fn(&mut T) + Sync) {
    let helpers = threads.min(items.len()).saturating_sub(1);
    let queue = Mutex::new(items.iter_mut());
    let drain = || std::iter::from_fn(|| queue.lock().ok()?.next()).for_each(&work);
    thread::scope(|scope| {
        for _ in 0..helpers {
            // Where no thread can be started, the others do its share.
            _ = thread::Builder::new().spawn_scoped(scope, drain);
        }
        drain();
    });
}
