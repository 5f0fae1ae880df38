//! The project's files that go into the site as they are.

use std::cell::LazyCell;
use std::collections::HashMap;
use std::io::ErrorKind;

use super::address::is_on_the_web;
use super::excluded::Excluded;
use super::options::Options;
use super::problems::Problems;
use crate::Code;
use crate::project::paths;
use crate::project::patterns::Patterns;
use crate::project::{Asset, Project};

const STATIC: &str = "_static/";

/// Of the files that a browser shows as pages.
const PAGE_EXTENSIONS: [&str; 5] = ["html", "htm", "shtml", "xhtml", "xht"];

/// The addresses and URLs that every page's head names.
#[derive(Default)]
pub struct Head {
    pub logo: Option<String>,
    pub favicon: Option<String>,
    pub stylesheets: Vec<String>,
    pub scripts: Vec<String>,
}

/// Lists what to copy, and reports what can't be.
pub struct Copies<'c, 'p> {
    project: &'p Project,
    raw_enabled: bool,
    all: Vec<Asset>,
    problems: &'c mut Problems<'p>,
}

impl<'c, 'p> Copies<'c, 'p> {
    /// Begins with the images and downloads of the pages.
    pub fn new(project: &'p Project, options: &Options, problems: &'c mut Problems<'p>) -> Self {
        let mut copies =
            Copies { project, raw_enabled: options.raw_enabled, all: Vec::new(), problems };
        for Asset { path, address } in project.assets() {
            if options.file_insertion {
                copies.push(address.clone(), path.clone());
            } else {
                copies.problems.of_file(Code::FileAccessDisabled, path, "it isn't copied".into());
            }
        }
        copies
    }

    /// Adds what the settings ask for.
    pub fn add_static(&mut self) -> Head {
        let settings = self.project.settings();
        let logo = settings.html_logo.as_deref().and_then(|it| self.picture("html_logo", it));
        let favicon = settings.html_favicon.as_deref();
        let favicon = favicon.and_then(|it| self.picture("html_favicon", it));
        let patterns =
            LazyCell::new(|| Patterns::new(settings.exclude_patterns.iter().map(String::as_str)));
        // A later folder takes precedence.
        for path in settings.html_static_path.iter().rev() {
            self.add("html_static_path", path, STATIC, &patterns);
        }
        for path in settings.html_extra_path.iter().rev() {
            self.add("html_extra_path", path, "", &patterns);
        }
        let stylesheets = self.linked("html_css_files", &settings.html_css_files);
        let mut scripts = Vec::new();
        if self.raw_enabled {
            scripts = self.linked("html_js_files", &settings.html_js_files);
        } else if let Some(first) = settings.html_js_files.first() {
            let message = "the scripts of `html_js_files` are left out".to_owned();
            self.problems.of_setting(Code::RawDisabled, "html_js_files", first, message);
        }
        Head { logo, favicon, stylesheets, scripts }
    }

    /// Of two copies with one address, the earlier is the one that is meant.
    pub fn finish(self) -> Vec<Asset> {
        self.all
    }

    /// Copies a file, or what a folder holds, into the site's folder `into`.
    fn add(&mut self, setting: &str, written: &str, into: &str, patterns: &Patterns) {
        let sources = self.project.sources();
        let path = &sources.beside_conf(written);
        if !sources.load(path, 0).is_err_and(|error| error.kind() == ErrorKind::InvalidInput)
            && sources.files(path).is_empty()
        {
            return self.add_file(setting, written, into);
        }
        let folder = if path.is_empty() { String::new() } else { format!("{path}/") };
        let excluded = Excluded::new(&self.project.settings().exclude_patterns, patterns, &folder);
        let is_wanted = |path: &str| {
            let Some(inner) = path.strip_prefix(&folder) else { return true };
            let is_hidden = into == STATIC && paths::file_name(inner).starts_with('.');
            !is_hidden && !excluded.has(path, inner)
        };
        let files = sources.walk(path, is_wanted, |path, error| {
            self.problems.of_file(Code::UnreadableFile, path, format!("it isn't copied: {error}"));
        });
        for path in files {
            if into == STATIC && path.ends_with("_t") {
                let message = "it is copied as it is, since Sphinx's templates aren't filled in";
                self.problems.of_file(Code::OmittedContent, &path, message.into());
            }
            self.push([into, &path[folder.len()..]].concat(), path);
        }
    }

    /// A file that a setting names by itself is meant, whatever the patterns say.
    fn add_file(&mut self, setting: &str, written: &str, into: &str) {
        let path = self.project.sources().beside_conf(written);
        match self.project.sources().load(&path, 0) {
            Ok(_) => self.push([into, paths::file_name(&path)].concat(), path),
            Err(error) => {
                let message = format!("`{written}` of `{setting}` can't be read: {error}");
                self.problems.of_setting(Code::MissingFile, setting, written, message);
            }
        }
    }

    fn push(&mut self, address: String, path: String) {
        let extension = address.rsplit_once('.').map(|(_, it)| it.to_ascii_lowercase());
        if !self.raw_enabled && extension.is_some_and(|it| PAGE_EXTENSIONS.contains(&&*it)) {
            let message = "it isn't copied, since it is raw HTML".to_owned();
            self.problems.of_file(Code::RawDisabled, &path, message);
        } else {
            self.all.push(Asset { path, address });
        }
    }

    fn picture(&mut self, setting: &str, path: &str) -> Option<String> {
        if is_on_the_web(path) {
            return Some(path.to_owned());
        }
        let before = self.all.len();
        self.add_file(setting, path, STATIC);
        self.all.get(before).map(|copy| copy.address.clone())
    }

    /// The addresses of those `names` that are URLs or static files.
    fn linked(&mut self, setting: &str, names: &[String]) -> Vec<String> {
        let addresses = self.all.iter().map(|copy| (paths::composed(&copy.address), &copy.address));
        let copied = HashMap::<_, _>::from_iter(addresses);
        let addresses = names.iter().filter_map(|name| {
            if is_on_the_web(name) {
                return Some(name.clone());
            }
            let address = copied.get(&*paths::composed(&paths::join(STATIC, name)));
            if address.is_none() {
                let message = format!("`{name}` of `{setting}` isn't in `html_static_path`");
                self.problems.of_setting(Code::MissingFile, setting, name, message);
            }
            address.map(|&address| address.clone())
        });
        addresses.collect()
    }
}
