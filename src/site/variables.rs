//! What a template gets. `docs/site.md` lists these variables, which users' templates rely on.

use minijinja::{Value, context};

use super::address::{self, NOT_FOUND, is_on_the_web};
use super::copies::Head;
use super::edit::EditLinks;
use super::hosting::Hosting;
use super::indices::{self, Generated};
use super::navigation::{parents, short};
use crate::project::{Page, Project, Settings};
use crate::python::plain::Plain;
use crate::text::words::{Word, Words};
use crate::{Document, plain_text};

/// The labels of the template, under `words`.
const LABELS: [(&str, Word); 12] = [
    ("above", Word::Above),
    ("edit", Word::Edit),
    ("index", Word::Index),
    ("modules", Word::ModuleIndex),
    ("next", Word::Next),
    ("outline", Word::OnThisPage),
    ("pages", Word::Pages),
    ("previous", Word::Previous),
    ("scheme", Word::Scheme),
    ("search", Word::Search),
    ("skip", Word::Skip),
    ("steps", Word::Steps),
];

/// What differs from page to page. `body`, `navigation` and `outline` are HTML.
#[derive(Default)]
pub struct Shown<'a> {
    pub name: &'a str,
    pub address: &'a str,
    pub title: &'a str,
    pub page: Option<Page<'a>>,
    pub body: String,
    /// The first paragraph, as plain text.
    pub summary: &'a str,
    pub meta: &'a [(String, String)],
    pub navigation: String,
    pub outline: String,
}

pub struct Variables<'p> {
    project: &'p Project,
    head: Head,
    pub hosting: Hosting,
    edit: EditLinks,
    /// The addresses of the root page, and of the indices that have entries.
    links: [Option<&'p str>; 3],
    about: Value,
    words: Value,
    html_context: Value,
}

impl<'p> Variables<'p> {
    /// Only a template that `is_custom` can miss a part of `html_context`.
    pub fn new(project: &'p Project, head: Head, is_custom: bool) -> Self {
        let settings = project.settings();
        let links = [
            project.root().map(Page::address),
            project.index().next().map(|_| Generated::Index.address(project)),
            indices::modules(project).next().map(|_| Generated::Modules.address(project)),
        ];
        let hosting = Hosting::new(settings, head.logo.as_deref());
        let words = Words::of(&settings.language);
        let html_context =
            is_custom.then(|| settings.values.get::<Plain>("html_context")).flatten();
        let html_context = html_context.filter(|it| matches!(it, Plain::Dict(_)));
        Variables {
            about: about(project, hosting.base()),
            words: Value::from_pairs(LABELS.map(|(name, word)| (name, words.get(word)))),
            html_context: value(&html_context.unwrap_or(Plain::Dict(Vec::new()))),
            edit: EditLinks::new(settings),
            project,
            head,
            hosting,
            links,
        }
    }

    pub fn of(&self, shown: Shown<'_>) -> Value {
        let Shown { name, address, title, page, body, summary, meta, navigation, outline } = shown;
        let root = address::root(address);
        let url =
            |to: &str| if is_on_the_web(to) { to.to_owned() } else { address::url(&root, to) };
        let urls = |all: &[String]| Vec::from_iter(all.iter().map(|it| url(it)));
        let link = |to: Page<'_>| context! { title => short(to.title()), url => url(to.address()) };
        let [home, index, modules] = self.links.map(|it| it.map(url));
        let site = context! {
            home, index, modules,
            search => url(Generated::Search.address(self.project)),
            logo => self.head.logo.as_deref().map(url),
            favicon => self.head.favicon.as_deref().map(url),
            stylesheets => urls(&self.head.stylesheets),
            scripts => urls(&self.head.scripts),
            ..self.about.clone()
        };
        let summary = meta.iter().find(|it| it.0 == "description").map_or(summary, |it| &it.1);
        let properties = page.into_iter().flat_map(|page| self.hosting.properties(page, summary));
        let properties = properties.map(|(name, content)| context! { name, content });
        let meta = meta.iter().map(|(name, content)| context! { name => name, content => content });
        let page = context! {
            name, title,
            source => page.map(Page::path),
            url => self.hosting.canonical(address),
            edit_url => page.and_then(|page| self.edit.url(self.project, page)),
            body => Value::from_safe_string(body),
            navigation => Value::from_safe_string(navigation),
            outline => Value::from_safe_string(outline),
            meta => Vec::from_iter(meta),
            properties => Vec::from_iter(properties),
            base => (address == NOT_FOUND).then(|| Value::from_safe_string(self.base())),
            previous => page.and_then(Page::previous).map(link),
            next => page.and_then(Page::next).map(link),
            parents => Vec::from_iter(page.into_iter().flat_map(parents).map(link)),
        };
        let html_context = self.html_context.clone();
        context! { site, page, root, words => &self.words, html_context => &html_context, ..html_context }
    }

    /// A host shows the page for unknown addresses at any depth, so its links need a fixed start.
    fn base(&self) -> String {
        let Some(prefix) = self.hosting.prefix() else {
            return format!("<script>{}</script>", include_str!("theme/find-top.js"));
        };
        let mut element = String::from("<base href=\"");
        crate::html::escape(&mut element, prefix);
        element + "\">"
    }
}

fn about(project: &Project, url: Option<&str>) -> Value {
    let settings = project.settings();
    let title = match &settings.html_title {
        Some(title) if !title.is_empty() => title.clone(),
        _ if settings.project.is_empty() => project.root().map_or("", Page::title).to_owned(),
        _ => format!("{} {}", settings.project, settings.release).trim_end().to_owned(),
    };
    context! {
        url,
        title => short(&title),
        project => settings.project.as_str(),
        author => settings.author.as_str(),
        version => settings.version.as_str(),
        release => settings.release.as_str(),
        copyright => copyright(settings),
        language => settings.language.replace('_', "-"),
    }
}

fn copyright(settings: &Settings) -> String {
    if settings.values.get("html_show_copyright") == Some(false) {
        return String::new();
    }
    // The directive knows the clock and `SOURCE_DATE_EPOCH`, and gives no digits without them.
    let mut year = plain_text(Document::new(".. |year| date:: %Y\n\n|year|").body());
    year.retain(|c| c.is_ascii_digit());
    settings.copyright.replace("%Y", &year)
}

fn value(plain: &Plain) -> Value {
    match plain {
        Plain::None => Value::from(()),
        Plain::Bool(flag) => Value::from(*flag),
        Plain::Int(number) => Value::from(*number),
        Plain::Text(text) => Value::from(text),
        Plain::List(items) => items.iter().map(value).collect(),
        Plain::Dict(entries) => {
            Value::from_pairs(entries.iter().map(|it| (value(&it.0), value(&it.1))))
        }
        Plain::Unknown => Value::UNDEFINED,
    }
}
