//! A preprocessor that lets a book of [mdBook](https://rust-lang.github.io/mdBook/) have `.rst`
//! chapters.
//!
//! ```sh
//! cargo install --locked --path . --example mdbook-rst --no-default-features --features cmark
//! echo '[preprocessor.rst]' >> path/to/book.toml
//! ```

use std::error::Error;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{env, io};

use pulldown_rst::{
    Destination, Document, Event, FileLoader, Locator, Options, Render, Tag, TagEnd, cmark,
};
use serde_json::Value;

fn main() -> Result<(), Box<dyn Error>> {
    // mdBook first asks whether we support a renderer. Markdown suits all of them.
    if env::args().nth(1).as_deref() == Some("supports") {
        return Ok(());
    }
    let (context, mut book): (Value, Value) = serde_json::from_reader(io::stdin().lock())?;
    let root = PathBuf::from(context["root"].as_str().ok_or("mdBook named no folder")?);
    let sources = root.join(context["config"]["book"]["src"].as_str().unwrap_or("src"));

    // A chapter in Markdown may include files and hold HTML too.
    let mut options = Options::default();
    options.loader = Some(Arc::new(FileLoader::confined(&root)?.with_root(&sources)?));
    options.raw_enabled = true;

    // Before mdBook 0.5 the list was called `sections`.
    let list = if book["items"].is_array() { "items" } else { "sections" };
    convert_chapters(&mut book[list], &sources, &mut options);
    Ok(serde_json::to_writer(io::stdout().lock(), &book)?)
}

fn convert_chapters(items: &mut Value, sources: &Path, options: &mut Options) {
    let items = items.as_array_mut().into_iter().flatten();
    for chapter in items.filter_map(|item| item.get_mut("Chapter")) {
        if let Some(path) = chapter["source_path"].as_str().filter(|path| path.ends_with(".rst")) {
            options.path = Some(sources.join(path));
            let markdown = convert(chapter["content"].as_str().unwrap_or_default(), options);
            chapter["content"] = markdown.into();
        }
        convert_chapters(&mut chapter["sub_items"], sources, options);
    }
}

fn convert(text: &str, options: &Options) -> String {
    let document = Document::with_options(text, options);
    for diagnostic in document.diagnostics() {
        let Some(source) = document.source(diagnostic.span.source()) else { continue };
        let position = Locator::new(source.text()).position(diagnostic.span.range().start);
        eprintln!("{}:{position}: {diagnostic}", source.path().unwrap_or(Path::new("")).display());
    }
    let mut markdown = cmark::Options::default();
    markdown.front_matter = false;
    markdown.linked_ids = Some(cmark::linked_ids(document.events()));
    cmark::Writer::with_options(markdown).render(document.events().flat_map(for_mdbook))
}

fn for_mdbook(mut event: Event<'_>) -> Vec<Event<'_>> {
    let text = |text: &'static str| Event::Text(text.into());
    match &mut event {
        // mdBook turns a link to a chapter's `.md` into one to its page.
        Event::Start(Tag::Reference { destination: Destination::Uri(uri), .. }, _) => {
            let (path, fragment) = uri.split_at(uri.find('#').unwrap_or(uri.len()));
            let chapter = path.strip_suffix(".rst").or(path.strip_suffix(".md"));
            if let Some(chapter) = chapter.filter(|it| !it.contains(':') && !it.starts_with("//")) {
                // It renames each README, but not the links to it.
                let (folder, name) = chapter.split_at(chapter.rfind('/').map_or(0, |it| it + 1));
                let name = if name.eq_ignore_ascii_case("readme") { "index" } else { name };
                *uri = format!("{folder}{name}.md{fragment}").into();
            }
            vec![event]
        }
        // With `mathjax-support`, it looks for formulas between these marks.
        Event::Start(Tag::Math, _) => vec![text("\\(")],
        Event::End(TagEnd::Math) => vec![text("\\)")],
        Event::Start(Tag::MathBlock, _) => vec![Event::start(Tag::Paragraph), text("\\[")],
        Event::End(TagEnd::MathBlock) => vec![text("\\]"), Event::End(TagEnd::Paragraph)],
        _ => vec![event],
    }
}
