//! Reading the pages of a project, each on its own and all in parallel.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::context::Context;
use super::files::PageLoader;
use super::find::Found;
use super::pages::{PageFile, Parsed};
use super::paths;
use super::pool::in_parallel;
use super::read::{self, Reading, Subject};
use crate::{Code, Diagnostic, Document, Span, decode};

/// The pages by their names.
pub type Gathered = BTreeMap<String, Arc<PageFile>>;

/// Gives what is known of a page and still holds.
pub type Earlier<'e> = &'e (dyn Fn(&Found) -> Option<Arc<PageFile>> + Sync);

/// Says whether a page that has been loaded is to be parsed.
pub type Wanted<'w> = &'w (dyn Fn(&PageFile) -> bool + Sync);

/// Reads the pages that were `found`, and those that they lead to.
pub fn gather(
    context: &Context,
    found: &[Found],
    earlier: Earlier<'_>,
    wanted: Wanted<'_>,
) -> Gathered {
    let mut pages = Gathered::new();
    let add = |found: &[Found], pages: &mut Gathered| {
        let so_far = pages.values().map(|page| page.text.len()).sum();
        let batch = read_all(context, found, so_far, earlier, wanted);
        let listed = listed_names(&batch);
        pages.extend(batch.into_iter().map(|page| (page.found.name.clone(), page)));
        listed
    };
    let mut listed = add(found, &mut pages);
    listed.extend(add(&context.python.summary_pages(&pages), &mut pages));
    while !listed.is_empty() {
        let is_known = |name: &str| {
            let suffixes = context.settings.source_suffix.iter().map(|it| &*it.0);
            suffixes
                .chain([""])
                .filter_map(|it| name.strip_suffix(it))
                .any(|it| pages.contains_key(it))
        };
        let unknown = listed.into_iter().filter(|name| !is_known(name));
        let can_read = |path: &str| context.files.probe(path).is_ok();
        let markdown = unknown.filter_map(|name| context.finder.listed_markdown(name, can_read));
        listed = add(&Vec::from_iter(markdown), &mut pages);
    }
    pages
}

/// The names of the pages that the toctrees of `pages` list.
fn listed_names(pages: &[Arc<PageFile>]) -> BTreeSet<String> {
    let names = pages.iter().flat_map(|page| {
        let entries = page.reading.offer.toctrees.iter().flat_map(|toctree| &toctree.entries);
        entries
            .map(|entry| paths::page_name(&page.found.name, entry.target.trim_end_matches(".md")))
    });
    names.collect()
}

/// The texts of the project's other pages have `others` bytes.
fn read_all(
    context: &Context,
    found: &[Found],
    others: usize,
    earlier: Earlier<'_>,
    wanted: Wanted<'_>,
) -> Vec<Arc<PageFile>> {
    let is_done = |page: &Arc<PageFile>| page.is_parsed || !wanted(page);
    let mut pages = Vec::from_iter(found.iter().map(|found| earlier(found).filter(is_done)));
    let done = pages.iter().flatten().map(|page| page.text.len()).sum::<usize>();
    let open = pages.iter_mut().zip(found).filter(|(page, _)| page.is_none());
    let mut open = Vec::from_iter(open.map(|(slot, found)| (slot, found, None)));
    // All are loaded first, since their length decides whether any events can be kept.
    in_parallel(open.iter_mut(), context.threads, |(_, found, page)| {
        *page = Some(load(context, found));
    });
    let loaded = open.iter().flat_map(|(.., page)| page).map(|page| page.text.len()).sum::<usize>();
    let length = others + done + loaded;
    in_parallel(open.into_iter(), context.threads, |(slot, _, page)| {
        *slot = page.map(|it| Arc::new(if wanted(&it) { read(context, it, length) } else { it }));
    });
    pages.into_iter().flatten().collect()
}

fn load(context: &Context, found: &Found) -> PageFile {
    let text = found.text.clone().map_or_else(|| text_of(context, &found.path), Ok);
    let mut reading = Reading::default();
    if let Err(reason) = &text {
        let message = format!("this page can't be read: {reason}");
        reading.late_diagnostics.push(Diagnostic::new(
            Code::UnreadableFile,
            Span::default(),
            message,
        ));
    }
    PageFile {
        found: found.clone(),
        is_readable: text.is_ok(),
        text: text.unwrap_or_default(),
        is_parsed: false,
        reading,
        asked: BTreeSet::new(),
        python: None,
        kept: None,
    }
}

fn text_of(context: &Context, path: &str) -> Result<Arc<str>, String> {
    let bytes = context.files.sources.read(path).map_err(|error| error.to_string())?;
    let encoding = context.settings.source_encoding.as_deref();
    let text = decode(&bytes, encoding).map_err(|error| error.to_string())?;
    // With its byte-order mark, ranges are offsets in the file.
    let has_mark = bytes.starts_with("\u{feff}".as_bytes());
    Ok(if has_mark { ["\u{feff}", &text].concat().into() } else { (*text).into() })
}

fn read(context: &Context, page: PageFile, length_of_all: usize) -> PageFile {
    let (parsed, loader) = parse(context, &page);
    let settings = &*context.settings;
    let subject = Subject {
        name: &page.found.name,
        path: &page.found.path,
        document: parsed.borrow_owner(),
        events: parsed.borrow_dependent(),
        settings,
        has_section_labels: settings.has_extension("sphinx.ext.autosectionlabel"),
        links_scaled_images: settings.values.get("html_scaled_image_link").unwrap_or(true),
    };
    let mut reading = read::read(&subject, &context.dialect, &context.files.sources);
    reading.late_diagnostics.extend(page.reading.late_diagnostics);
    let (asked, python) = (loader.asked(), context.python.use_of(parsed.borrow_owner()));
    let kept = context.budget.keep(parsed, length_of_all);
    PageFile { is_parsed: true, reading, asked, python, kept, ..page }
}

/// Parses and resolves a page. The loader knows which files that took.
pub fn parse(context: &Context, page: &PageFile) -> (Parsed, Arc<PageLoader>) {
    let Found { name, path, markup, .. } = &page.found;
    let loader = Arc::new(PageLoader::new(context.files.clone(), path));
    let mut options = context.dialect.options(*markup, name);
    options.path = Some(context.files.sources.path(path));
    options.loader = context.file_insertion.then(|| loader.clone() as _);
    (Parsed::new(Document::shared(page.text.clone(), options), |it| it.resolved()), loader)
}
