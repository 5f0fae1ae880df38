//! How do I build a site? Turns a folder of pages into HTML, with an index of the dated ones.
//!
//! ```sh
//! cargo run --example site examples/site/pages target/site
//! ```

use std::collections::HashMap;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{env, fs, io};

use pulldown_rst::{
    Destination, Document, Event, LinkFallback, Locator, Options, Tag, html, normalize_name,
};

const SITE: &str = "Kitchen notes";

fn main() -> Result<(), Box<dyn Error>> {
    let [_, pages, out] = &Vec::from_iter(env::args_os())[..] else {
        return Err("usage: site PAGES OUT".into());
    };
    let mistakes = build(pages.as_ref(), out.as_ref())?;
    mistakes.iter().for_each(|mistake| eprintln!("{mistake}"));
    if mistakes.is_empty() { Ok(()) } else { Err("some pages have mistakes".into()) }
}

struct Page {
    path: PathBuf,
    source: String,
    url: String,
    title: String,
    date: Option<String>,
    summary: String,
}

/// Writes the site, and returns the mistakes in its pages.
pub(crate) fn build(folder: &Path, out: &Path) -> io::Result<Vec<String>> {
    let mut options = Options::default();
    options.prelude = Some(format!(".. |site| replace:: *{SITE}*\n").into());
    options.unicode_ids = true;

    // A name that a page doesn't define may be the title of another page.
    let pages = read_pages(folder, &options)?;
    let urls: HashMap<String, String> =
        pages.iter().map(|page| (normalize_name(&page.title).into(), page.url.clone())).collect();
    options.link_fallback = Some(LinkFallback::new(move |name| urls.get(name).cloned()));

    fs::create_dir_all(out)?;
    fs::write(
        out.join("style.css"),
        [html::Stylesheet::BUILT_IN, include_str!("site.css")].concat(),
    )?;
    let mut mistakes = Vec::new();
    for page in &pages {
        let document = Document::with_options(&page.source, &options);
        let mut locator = Locator::new(&page.source);
        for mistake in document.diagnostics() {
            let position = locator.position(mistake.span.range().start);
            mistakes.push(format!("{}:{position}: {mistake}", page.path.display()));
        }
        let posts = if page.url == "index.html" { list_posts(&pages) } else { String::new() };
        let html = format!(
            include_str!("page.html"),
            site = SITE,
            title = escape(&page.title),
            subtitle = escape(&document.subtitle().unwrap_or_default()),
            date = escape(page.date.as_deref().unwrap_or_default()),
            anchors = anchors(&document),
            contents = contents(&document),
            body = body(&document),
            posts = posts,
        );
        fs::write(out.join(&page.url), html)?;
    }
    Ok(mistakes)
}

/// Reads the front matter of every page, and puts the newest first.
fn read_pages(folder: &Path, options: &Options) -> io::Result<Vec<Page>> {
    let mut pages = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        let Some(name) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".rst"))
        else {
            continue;
        };
        let source = fs::read_to_string(&path)?;
        let (title, date, summary) = {
            let front = Document::opening(&source, options);
            (front.title(), front.field("date"), front.field("summary").unwrap_or_default())
        };
        let (url, title) = (format!("{name}.html"), title.unwrap_or_else(|| name.to_owned()));
        pages.push(Page { path, source, url, title, date, summary });
    }
    pages.sort_by(|a, b| b.date.cmp(&a.date).then(a.url.cmp(&b.url)));
    Ok(pages)
}

/// The page without its title and fields, which the template shows in its own way.
fn body(document: &Document<'_>) -> String {
    let mut options = html::Options::default();
    options.highlighter = Some(Arc::new(html::Syntect::default()));
    let mut out = String::new();
    html::Writer::with_options(options).push_html(&mut out, document.body().map(link_to_html));
    out
}

/// Makes a link to another page's source lead to its HTML.
fn link_to_html(mut event: Event<'_>) -> Event<'_> {
    if let Event::Start(Tag::Reference { destination: Destination::Uri(uri), .. }, _) = &mut event
        && !uri.contains("://")
        && let (path, fragment) = uri.split_at(uri.find('#').unwrap_or(uri.len()))
        && let Some(name) = path.strip_suffix(".rst")
    {
        *uri = format!("{name}.html{fragment}").into();
    }
    event
}

/// Gives links to the page's own title a place to lead to.
fn anchors(document: &Document<'_>) -> String {
    document.title_ids().iter().map(|id| format!(r#"<span id="{}"></span>"#, escape(id))).collect()
}

fn contents(document: &Document<'_>) -> String {
    let entries = document.outline().into_iter().map(|heading| {
        let (level, id, title) = (heading.level, escape(&heading.id), escape(&heading.title));
        format!(r##"<a class="level-{level}" href="#{id}">{title}</a>"##)
    });
    entries.collect()
}

fn list_posts(pages: &[Page]) -> String {
    let posts = pages.iter().filter_map(|page| {
        let [url, title, date, summary] =
            [&page.url, &page.title, page.date.as_ref()?, &page.summary].map(|text| escape(text));
        Some(format!(r#"<li><a href="{url}">{title}</a><time>{date}</time><p>{summary}</p></li>"#))
    });
    posts.collect()
}

fn escape(text: &str) -> String {
    let mut out = String::new();
    html::escape(&mut out, text);
    out
}
