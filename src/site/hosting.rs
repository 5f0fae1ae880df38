//! What follows from the URL of the published site: canonical links, the sitemap, the tags of
//! Open Graph and the domain for GitHub Pages.

use super::address::{self, NOT_FOUND, is_on_the_web};
use crate::html::escape;
use crate::project::paths;
use crate::project::patterns::Patterns;
use crate::project::{Page, Settings};

/// How many URLs the protocol allows in one sitemap.
const MOST_URLS: usize = 50_000;

pub struct Hosting {
    /// `html_baseurl`, with its last slash.
    base: Option<String>,
    /// The path of the site's top on its host.
    prefix: Option<String>,
    is_on_github_pages: bool,
    sitemap: Sitemap,
    graph: Option<OpenGraph>,
}

struct Sitemap {
    path: String,
    /// What follows the base, with `{link}` to fill in.
    scheme: String,
    excludes: Vec<String>,
}

struct OpenGraph {
    base: String,
    site_name: String,
    kind: String,
    image: Option<String>,
    description_length: usize,
}

impl Hosting {
    /// `logo` is an address or a URL.
    pub fn new(settings: &Settings, logo: Option<&str>) -> Self {
        let text = |name| settings.values.get::<String>(name).filter(|it| !it.is_empty());
        let base = base_url(settings, "html_baseurl");
        let prefix = text("notfound_urls_prefix").filter(|it| it.starts_with('/'));
        let prefix = prefix.or_else(|| Some(host_and_path(base.as_ref()?).1.to_owned()));
        let with_slash = |it: &str| if it.is_empty() { String::new() } else { format!("{it}/") };
        let sitemap = Sitemap {
            path: text("sitemap_filename")
                .map_or("sitemap.xml".into(), |it| paths::file_name(&it).into()),
            scheme: (text("sitemap_url_scheme").unwrap_or("{link}".into()))
                .replace("{lang}", &with_slash(&settings.language))
                .replace("{version}", &with_slash(&settings.version)),
            excludes: settings.values.get("sitemap_excludes").unwrap_or_default(),
        };
        let graph = base_url(settings, "ogp_site_url").or(base.clone()).map(|base| OpenGraph {
            site_name: text("ogp_site_name").unwrap_or(settings.project.clone()),
            kind: text("ogp_type").unwrap_or("website".into()),
            image: text("ogp_image").or(logo.map(str::to_owned)),
            description_length: settings.values.get("ogp_description_length").unwrap_or(200),
            base,
        });
        let is_on_github_pages = settings.has_extension("sphinx.ext.githubpages");
        Hosting { base, prefix, is_on_github_pages, sitemap, graph }
    }

    pub fn base(&self) -> Option<&str> {
        self.base.as_deref()
    }

    pub fn prefix(&self) -> Option<&str> {
        self.prefix.as_deref()
    }

    pub fn canonical(&self, address: &str) -> Option<String> {
        self.base().filter(|_| address != NOT_FOUND).map(|base| address::url(base, address))
    }

    /// The content of `CNAME`, unless GitHub's own domain serves the site.
    pub fn own_domain(&self) -> Option<&str> {
        let (host, _) = host_and_path(self.base().filter(|_| self.is_on_github_pages)?);
        host.rsplit('@').next()?.split(':').next().filter(|it| !it.ends_with(".github.io"))
    }

    /// The path of the sitemap, and the URLs in it.
    pub fn sitemap<'p>(
        &self,
        pages: impl Iterator<Item = Page<'p>>,
    ) -> Option<(&str, Vec<String>)> {
        let (base, Sitemap { path, scheme, excludes }) = (self.base()?, &self.sitemap);
        let excluded = Patterns::new(excludes.iter().map(String::as_str));
        let addresses =
            pages.map(Page::address).filter(|&it| it != NOT_FOUND && !excluded.matches(it));
        let urls = addresses.take(MOST_URLS).map(|address| {
            let mut link = String::new();
            paths::push_escaped(&mut link, address);
            [base, &scheme.replace("{link}", &link)].concat()
        });
        Some((path, urls.collect()))
    }

    /// The names and values of a page's Open Graph tags. A field such as `:og:image:` comes first.
    pub fn properties(&self, page: Page<'_>, summary: &str) -> Vec<(&'static str, String)> {
        let Some(graph) = &self.graph else { return Vec::new() };
        let absolute = |it: &str| {
            if is_on_the_web(it) {
                it.into()
            } else {
                address::url(&graph.base, it.trim_start_matches('/'))
            }
        };
        let stated = |name, usual: &str| (name, page.field(name).unwrap_or(usual).to_owned());
        let image = page.field("og:image").or(graph.image.as_deref()).map(absolute);
        let all = [
            stated("og:title", page.title()),
            stated("og:type", &graph.kind),
            stated("og:url", &address::url(&graph.base, page.address())),
            stated("og:site_name", &graph.site_name),
            stated("og:description", &shortened(summary, graph.description_length)),
            ("og:image", image.unwrap_or_default()),
        ];
        all.into_iter().filter(|(_, value)| !value.is_empty()).collect()
    }
}

fn base_url(settings: &Settings, name: &str) -> Option<String> {
    let url = settings.values.get::<String>(name).filter(|it| !it.is_empty())?;
    // Recipes for Read the Docs make it a bare path for a build at home.
    if !is_on_the_web(&url) && !url.starts_with('/') {
        let message =
            format!("`{name}` must begin with `https://` or `http://`, so it has no effect");
        settings.values.refuse(name, message);
    }
    is_on_the_web(&url).then(|| format!("{}/", url.trim_end_matches('/')))
}

/// Of a URL that ends with a slash.
fn host_and_path(url: &str) -> (&str, &str) {
    let rest = url.split_once("//").map_or(url, |it| it.1);
    rest.split_at(rest.find('/').unwrap_or(rest.len()))
}

/// At most `length` characters, on one line, and cut at a space if there is one.
fn shortened(text: &str, length: usize) -> String {
    let text = Vec::from_iter(text.split_whitespace().take(length)).join(" ");
    if text.chars().count() <= length {
        return text;
    }
    let start = String::from_iter(text.chars().take(length.saturating_sub(1)));
    format!("{}…", start.rsplit_once(' ').map_or(&*start, |it| it.0))
}

pub fn sitemap(urls: &[String]) -> String {
    let mut out = String::from(
        "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n\
         <urlset xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">\n",
    );
    for url in urls {
        out.push_str("<url><loc>");
        escape(&mut out, url);
        out.push_str("</loc></url>\n");
    }
    out + "</urlset>\n"
}
