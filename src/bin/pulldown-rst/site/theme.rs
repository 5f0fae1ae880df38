//! The template of a page, and the files that it names. `docs/projects.md` lists its variables,
//! which users' templates rely on.

use std::fs;
use std::path::Path;

use minijinja::syntax::SyntaxConfig;
use minijinja::{AutoEscape, Environment, Value, context};
use pulldown_rst::html::{Stylesheet, escape};
use pulldown_rst::project::{Page, Project};

use super::copies::{Head, is_url};
use super::indices::{self, Generated};
use super::navigation::{parents, short};
use super::pages::from_top;
use crate::files::{Identity, Reads};
use crate::outcome::Failure;

const BASE: &str = "base.html";

/// Steps for one page. The built-in template takes a few hundred.
const FUEL: u64 = 10_000_000;

/// A user's template.
pub struct Template {
    name: String,
    text: String,
}

pub fn read(path: &Path, reads: &Reads) -> Result<Template, Failure> {
    reads.add(Identity::of(path), "the template");
    let text = fs::read_to_string(path).map_err(|error| Failure::reading(path, error))?;
    // A file called `base.html` can extend ours too.
    let path = if path == Path::new(BASE) { &Path::new(".").join(path) } else { path };
    Ok(Template { name: path.display().to_string(), text })
}

/// The addresses and contents of the theme's files.
pub fn files() -> impl Iterator<Item = (&'static str, String)> {
    let files = [
        ("_site/site.css", [Stylesheet::BUILT_IN, include_str!("theme/site.css")].concat()),
        ("_site/site.js", include_str!("theme/site.js").into()),
        ("_site/search.js", include_str!("theme/search.js").into()),
    ];
    files.into_iter()
}

/// A page that leads on to `page`.
pub fn redirect(page: Page<'_>) -> String {
    let (url, mut title) = (from_top(page.address()), String::new());
    escape(&mut title, page.title());
    format!(
        "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>{title}</title>\n\
         <meta http-equiv=\"refresh\" content=\"0; url={url}\">\n\
         <main><a href=\"{url}\">{title}</a></main>\n"
    )
}

/// What differs from page to page. `body`, `navigation` and `outline` are HTML.
pub struct Parts<'a> {
    pub address: &'a str,
    pub title: &'a str,
    pub page: Option<Page<'a>>,
    pub body: &'a str,
    pub meta: &'a [(String, String)],
    pub navigation: String,
    pub outline: String,
}

pub struct Theme {
    templates: Environment<'static>,
    name: String,
    head: Head,
    /// The addresses of the root page, and of the indices that have entries.
    links: [Option<String>; 3],
    about: Value,
}

impl Theme {
    pub fn new(template: Option<Template>, project: &Project, head: Head) -> Result<Self, Failure> {
        let mut templates = Environment::new();
        templates.set_syntax(
            SyntaxConfig::builder().keep_trailing_newline(true).build().map_err(failure)?,
        );
        templates.set_fuel(Some(FUEL));
        templates.set_auto_escape_callback(|_| AutoEscape::Html);
        // The usual escaping spells out each `/` of a URL.
        templates.set_formatter(|out, state, value| match value.as_str() {
            Some(text) if !value.is_safe() && !text.contains(['<', '>', '&', '"', '\'']) => {
                Ok(out.write_str(text)?)
            }
            _ => minijinja::escape_formatter(out, state, value),
        });
        templates.add_template(BASE, include_str!("theme/page.html")).map_err(failure)?;
        let name = template.as_ref().map_or(BASE, |it| &it.name).to_owned();
        if let Some(Template { name, text }) = template {
            templates.add_template_owned(name, text).map_err(failure)?;
        }
        let links = [
            project.root().map(|root| root.address().to_owned()),
            project.index().next().map(|_| Generated::Index.address().into()),
            indices::modules(project).next().map(|_| Generated::Modules.address().into()),
        ];
        Ok(Theme { templates, name, head, links, about: about(project) })
    }

    pub fn render(&self, parts: Parts<'_>) -> Result<String, Failure> {
        let Parts { address, title, page, body, meta, navigation, outline } = parts;
        let root = "../".repeat(address.matches('/').count());
        let url = |to: &str| if is_url(to) { to.to_owned() } else { root.clone() + &from_top(to) };
        let urls = |all: &[String]| Vec::from_iter(all.iter().map(|it| url(it)));
        let link = |to: Page<'_>| context! { title => short(to.title()), url => url(to.address()) };
        let [home, index, modules] = self.links.each_ref().map(|it| it.as_deref().map(url));
        let site = context! {
            home, index, modules,
            search => url(Generated::Search.address()),
            logo => self.head.logo.as_deref().map(url),
            favicon => self.head.favicon.as_deref().map(url),
            stylesheets => urls(&self.head.stylesheets),
            scripts => urls(&self.head.scripts),
            ..self.about.clone()
        };
        let meta = meta.iter().map(|(name, content)| context! { name => name, content => content });
        let page = context! {
            name => address.trim_end_matches(".html"),
            title,
            body => Value::from_safe_string(body.to_owned()),
            navigation => Value::from_safe_string(navigation),
            outline => Value::from_safe_string(outline),
            meta => Vec::from_iter(meta),
            previous => page.and_then(Page::previous).map(link),
            next => page.and_then(Page::next).map(link),
            parents => Vec::from_iter(page.into_iter().flat_map(parents).map(link)),
        };
        let template = self.templates.get_template(&self.name).map_err(failure)?;
        template.render(context! { site, page, root => root.as_str() }).map_err(failure)
    }
}

fn about(project: &Project) -> Value {
    let settings = project.settings();
    let title = match &settings.html_title {
        Some(title) if !title.is_empty() => title.clone(),
        _ if settings.project.is_empty() => project.root().map_or("", Page::title).to_owned(),
        _ => format!("{} {}", settings.project, settings.release).trim_end().to_owned(),
    };
    context! {
        title => short(&title),
        project => settings.project.as_str(),
        author => settings.author.as_str(),
        version => settings.version.as_str(),
        release => settings.release.as_str(),
        copyright => settings.copyright.replace("%Y", &year()),
        language => settings.language.replace('_', "-"),
    }
}

/// As in the directive `date`, `SOURCE_DATE_EPOCH` makes a build repeatable.
fn year() -> String {
    let fixed = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|it| it.parse().ok());
    let time = match fixed.and_then(|seconds| jiff::Timestamp::from_second(seconds).ok()) {
        Some(time) => time.to_zoned_datetime(jiff::tz::TimeZone::UTC),
        None => jiff::ZonedDateTime::now(),
    };
    time.year().to_string()
}

fn failure(error: minijinja::Error) -> Failure {
    Failure::new(format!("the template has a mistake: {error}"))
}
