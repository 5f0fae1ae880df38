//! How do I build a site? Puts the linked pages of a project into a template of its own.
//!
//! ```sh
//! cargo run --example site examples/site/pages target/site
//! ```
//!
//! Then edit a file and type its path, such as `starter.rst`. Only what it affects is written again.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{env, fs, io};

use pulldown_rst::highlight::{ClassNames, Lexers};
use pulldown_rst::project::{Change, Content, Page, Project, Settings, Sources};
use pulldown_rst::{Diagnostic, Locator, html};

fn main() -> Result<(), Box<dyn Error>> {
    let [_, pages, out] = &Vec::from_iter(env::args_os())[..] else {
        return Err("usage: site PAGES OUT".into());
    };
    let mut site = Site::open(pages.as_ref(), out.as_ref())?;
    let mut written = site.build()?;
    let mut edited = io::stdin().lines();
    loop {
        written.mistakes.iter().for_each(|mistake| eprintln!("{mistake}"));
        println!("wrote {}", written.pages.join(", "));
        match edited.next() {
            Some(path) => written = site.rebuild(path?)?,
            None if written.mistakes.is_empty() => return Ok(()),
            None => return Err("some pages have mistakes".into()),
        }
    }
}

pub(crate) struct Site {
    project: Project,
    out: PathBuf,
}

/// The names of some pages, and the mistakes in them.
pub(crate) struct Written {
    pub pages: Vec<String>,
    pub mistakes: Vec<String>,
}

impl Site {
    pub(crate) fn open(folder: &Path, out: &Path) -> io::Result<Site> {
        let (settings, _) = Settings::from_conf(&fs::read_to_string(folder.join("conf.py"))?, &[]);
        Ok(Site { project: Project::new(Sources::folder(folder)?, settings), out: out.into() })
    }

    pub(crate) fn build(&self) -> io::Result<Written> {
        self.write("style.css", [html::Stylesheet::BUILT_IN, include_str!("site.css")].concat())?;
        self.write_pages(self.project.pages().map(|page| page.name().to_owned()).collect())
    }

    /// Follows a change to the file at `path` in the project.
    pub(crate) fn rebuild(&mut self, path: String) -> io::Result<Written> {
        let affected = self.project.update([Change::OnDisk(path)]);
        self.write_pages(affected)
    }

    fn write_pages(&self, pages: Vec<String>) -> io::Result<Written> {
        for asset in self.project.assets() {
            self.write(&asset.address, self.project.sources().read(&asset.path)?)?;
        }
        let mut mistakes = Vec::new();
        for name in &pages {
            let Some(page) = self.project.page(name) else {
                fs::remove_file(self.out.join(format!("{name}.html")))?;
                continue;
            };
            let content = page.read();
            mistakes.extend(content.diagnostics().iter().filter_map(|it| describe(it, &content)));
            self.write(page.address(), render(page, &content, self.project.root()))?;
        }
        Ok(Written { pages, mistakes })
    }

    fn write(&self, address: &str, content: impl AsRef<[u8]>) -> io::Result<()> {
        let path = self.out.join(address);
        fs::create_dir_all(path.parent().unwrap_or(&self.out))?;
        fs::write(path, content)
    }
}

fn render(page: Page<'_>, content: &Content<'_>, root: Option<Page<'_>>) -> String {
    let link = |to: Page<'_>, rel: &str| {
        let (url, title) = (escape(&page.link_to(to.address())), escape(to.title()));
        format!(r#"<a rel="{rel}" href="{url}">{title}</a>"#)
    };
    format!(
        include_str!("page.html"),
        title = escape(page.title()),
        style = page.link_to("style.css"),
        home = root.map(|root| link(root, "home")).unwrap_or_default(),
        contents = contents(page),
        date = escape(page.field("date").unwrap_or_default()),
        body = body(content),
        next = page.next().map(|next| link(next, "next")).unwrap_or_default(),
    )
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
