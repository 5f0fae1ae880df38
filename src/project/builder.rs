//! The first pass over a project: finding its pages, and gathering what each offers.

use std::num::NonZero;
use std::sync::Mutex;
use std::{fmt, mem, thread};

use super::assets::Assets;
use super::content::Parsed;
use super::find::{self, Found};
use super::ignored::Ignored;
use super::markup::Dialect;
use super::names::Names;
use super::numbers::Numbers;
use super::offer::{Offer, PageFile, Pages};
use super::others::Others;
use super::read::Reader;
use super::tree::{GENERATED, Tree};
use super::{Problem, Project, Settings, Sources, walk};
use crate::{Code, Diagnostic, Options, Sought, Span, decode};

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
        let page = |found| new_page(found, &address);
        let found = find::pages(&sources, &settings, &mut problems);
        let mut files = Vec::from_iter(found.into_iter().map(page));
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        let threads = threads.unwrap_or_else(cores);
        let gather = |page: &mut PageFile| gather(page, &sources, &settings, &dialect);
        in_parallel(&mut files, threads, gather);
        let markdown = listed_markdown(&files, &sources, &settings);
        let mut markdown = Vec::from_iter(markdown.into_iter().map(page));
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
            problem.diagnostic = problem.diagnostic.missing(Sought::Page, &settings.root_doc);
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

/// The Markdown files that toctrees name.
fn listed_markdown(pages: &[PageFile], sources: &Sources, settings: &Settings) -> Vec<Found> {
    let entries = pages.iter().flat_map(|page| {
        let entries = page.offer.toctrees.iter().flat_map(|toctree| &toctree.entries);
        entries.map(|entry| (page.name.as_str(), entry.target.as_str()))
    });
    let is_page = |name: &str| pages.binary_search_by(|it| it.name.as_str().cmp(name)).is_ok();
    find::listed_markdown(entries, is_page, sources, settings)
}

fn new_page(Found { name, path, markup }: Found, address: &dyn Fn(&str) -> String) -> PageFile {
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
