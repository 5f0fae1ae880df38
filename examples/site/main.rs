//! How do I build a site? Puts the linked pages of a project into a template of its own.
//!
//! ```sh
//! cargo run --example site examples/site/pages target/site
//! ```

use std::error::Error;
use std::path::Path;
use std::sync::Arc;
use std::{env, fs, io};

use pulldown_rst::highlight::{ClassNames, Lexers};
use pulldown_rst::project::{Content, Page, Project, Settings, Sources};
use pulldown_rst::{Diagnostic, Locator, html};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, pages, out] = &Vec::from_iter(env::args_os())[..] else {
        return Err("usage: site PAGES OUT".into());
    };
    let mistakes = build(pages.as_ref(), out.as_ref())?;
    mistakes.iter().for_each(|mistake| eprintln!("{mistake}"));
    if mistakes.is_empty() { Ok(()) } else { Err("some pages have mistakes".into()) }
}

/// Writes the site, and returns the mistakes in its pages.
pub(crate) fn build(folder: &Path, out: &Path) -> io::Result<Vec<String>> {
    let (settings, _) = Settings::from_conf(&fs::read_to_string(folder.join("conf.py"))?, &[]);
    let project = Project::new(Sources::folder(folder)?, settings);
    let write = |address: &str, content: &[u8]| {
        let path = out.join(address);
        fs::create_dir_all(path.parent().unwrap_or(out))?;
        fs::write(path, content)
    };
    write("style.css", [html::Stylesheet::BUILT_IN, include_str!("site.css")].concat().as_bytes())?;
    for asset in project.assets() {
        write(&asset.address, &project.sources().read(&asset.path)?)?;
    }

    let mut mistakes = Vec::new();
    for page in project.pages() {
        let content = page.read();
        mistakes.extend(content.diagnostics().iter().filter_map(|it| describe(it, &content)));
        let link = |to: Page<'_>, rel: &str| {
            let (url, title) = (escape(&page.link_to(to.address())), escape(to.title()));
            format!(r#"<a rel="{rel}" href="{url}">{title}</a>"#)
        };
        let html = format!(
            include_str!("page.html"),
            title = escape(page.title()),
            style = page.link_to("style.css"),
            home = project.root().map(|root| link(root, "home")).unwrap_or_default(),
            contents = contents(page),
            date = escape(page.field("date").unwrap_or_default()),
            body = body(&content),
            next = page.next().map(|next| link(next, "next")).unwrap_or_default(),
        );
        write(page.address(), html.as_bytes())?;
    }
    Ok(mistakes)
}

fn body(content: &Content<'_>) -> String {
    let mut options = html::Options::default();
    options.initial_header_level = 1;
    options.highlighter = Some(Arc::new(Lexers::new(ClassNames::Long)));
    let mut out = String::new();
    html::Writer::with_options(options).push_html(&mut out, content.events().map(|it| it.0));
    out
}

fn contents(page: Page<'_>) -> String {
    let entries = page.outline().into_iter().skip(1).map(|entry| {
        let (level, id, title) = (entry.level, escape(entry.anchor), escape(entry.title));
        format!(r##"<a class="level-{level}" href="#{id}">{title}</a>"##)
    });
    entries.collect()
}

fn describe(mistake: &Diagnostic, content: &Content<'_>) -> Option<String> {
    let source = content.source(mistake.span.source())?;
    let position = Locator::new(source.text()).position(mistake.span.range().start);
    Some(format!("{}:{position}: {mistake}", source.path()?.display()))
}

fn escape(text: &str) -> String {
    let mut out = String::new();
    html::escape(&mut out, text);
    out
}
