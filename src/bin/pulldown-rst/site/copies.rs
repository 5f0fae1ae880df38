//! The project's files that go into the site as they are.

use std::collections::HashSet;
use std::io::Write;
use std::path::Path;

use pulldown_rst::project::{Asset, Project};
use pulldown_rst::{Code, Diagnostic, Level, SourceId, Span, decode};

use super::folder::Folder;
use crate::args::TrustArgs;
use crate::files::Identity;
use crate::outcome::Failure;
use crate::report::Mistakes;

const STATIC: &str = "_static/";

/// Of the files that a browser shows as pages.
const PAGE_EXTENSIONS: [&str; 5] = ["html", "htm", "shtml", "xhtml", "xht"];

pub struct Copy {
    /// In the project.
    pub path: String,
    /// In the site.
    pub address: String,
}

impl Copy {
    /// Whether the file is at its address already, as in a site inside its project.
    pub fn is_in_place(&self, project: &Project, folder: &Folder) -> bool {
        let source = Identity::of(&project.sources().path(&self.path));
        source.is_some() && source == Identity::of(&folder.path(&self.address))
    }

    /// A file that can't be read is the project's mistake, and doesn't stop the build.
    pub fn run(
        &self,
        project: &Project,
        folder: &Folder,
        mistakes: &Mistakes,
        messages: &mut dyn Write,
    ) -> Result<(), Failure> {
        match project.sources().read(&self.path) {
            Ok(content) => folder.write(&self.address, &content),
            Err(error) => {
                let mistake = warning(Code::UnreadableFile, format!("it isn't copied: {error}"));
                mistakes.of_file(&project.sources().path(&self.path), "", [&mistake], messages);
                folder.remove(&self.address)
            }
        }
    }
}

/// The addresses and URLs that every page's head names.
#[derive(Default)]
pub struct Head {
    pub logo: Option<String>,
    pub favicon: Option<String>,
    pub stylesheets: Vec<String>,
    pub scripts: Vec<String>,
}

/// Lists what to copy, and reports what can't be.
pub struct List<'a> {
    project: &'a Project,
    out_dir: &'a Path,
    is_trusted: bool,
    /// The text of `conf.py`, for the places of mistakes.
    conf: String,
    copies: Vec<Copy>,
    mistakes: Vec<(String, Diagnostic)>,
}

impl<'a> List<'a> {
    /// Begins with the images and downloads of the pages.
    pub fn new(project: &'a Project, out_dir: &'a Path, trust: &TrustArgs) -> Self {
        let conf = project.sources().read("conf.py").unwrap_or_default();
        let conf = decode(&conf, None).map(String::from).unwrap_or_default();
        let is_trusted = trust.raw_enabled().unwrap_or(false);
        let (copies, mistakes) = (Vec::new(), Vec::new());
        let mut list = List { project, out_dir, is_trusted, conf, copies, mistakes };
        for Asset { path, address, .. } in project.assets() {
            if trust.allows_no_file() {
                let mistake = warning(Code::FileAccessDisabled, "it isn't copied".to_owned());
                list.mistakes.push((path.clone(), mistake));
            } else {
                list.push(address.clone(), path.clone());
            }
        }
        list
    }

    /// Adds what the settings ask for.
    pub fn add_static(&mut self) -> Head {
        let settings = self.project.settings();
        let logo = settings.html_logo.as_deref().and_then(|it| self.picture("html_logo", it));
        let favicon = settings.html_favicon.as_deref();
        let favicon = favicon.and_then(|it| self.picture("html_favicon", it));
        // A later folder takes precedence.
        for path in settings.html_static_path.iter().rev() {
            self.add("html_static_path", path, STATIC);
        }
        for path in settings.html_extra_path.iter().rev() {
            self.add("html_extra_path", path, "");
        }
        let stylesheets = self.linked("html_css_files", &settings.html_css_files);
        let mut scripts = Vec::new();
        if self.is_trusted {
            scripts = self.linked("html_js_files", &settings.html_js_files);
        } else if let Some(first) = settings.html_js_files.first() {
            let message = "the scripts of `html_js_files` are left out".to_owned();
            self.report(Code::RawDisabled, "html_js_files", first, message);
        }
        Head { logo, favicon, stylesheets, scripts }
    }

    /// Of two copies with one address, the earlier is the one that is meant.
    pub fn finish(self, mistakes: &Mistakes, messages: &mut dyn Write) -> Vec<Copy> {
        for (path, mistake) in &self.mistakes {
            let text = if path == "conf.py" { &self.conf } else { "" };
            mistakes.of_file(&self.project.sources().path(path), text, [mistake], messages);
        }
        self.copies
    }

    /// Points at `value` where `setting` spells it out, or else at the setting.
    fn report(&mut self, code: Code, setting: &str, value: &str, message: String) {
        let name = self.conf.match_indices(setting).map(|(at, _)| at..at + setting.len());
        let mut name = name.filter(|it| it.start == 0 || self.conf[..it.start].ends_with('\n'));
        let name = name.next().unwrap_or(0..0);
        let found = self.conf[name.end..].find(value).map(|at| name.end + at);
        let mut mistake = warning(code, message);
        mistake.span = Span::new(SourceId::MAIN, found.map_or(name, |at| at..at + value.len()));
        self.mistakes.push(("conf.py".into(), mistake));
    }

    /// Copies a file, or what a folder holds, into the site's folder `into`.
    fn add(&mut self, setting: &str, path: &str, into: &str) {
        let sources = self.project.sources();
        let files = sources.files(path);
        if files.is_empty() {
            return self.add_file(setting, path, into);
        }
        // The paths that come back are tidy, and the setting may not be.
        let depth = tidy_depth(path);
        let (own, whole) = (self.out_dir.canonicalize(), sources.path(path).canonicalize());
        let inner_output = own.ok().zip(whole.ok()).and_then(|(own, whole)| {
            own.strip_prefix(whole).ok().filter(|it| *it != Path::new("")).map(Path::to_owned)
        });
        for path in files {
            let Some(inner) = path.splitn(depth + 1, '/').last() else { continue };
            let is_hidden = into == STATIC && inner.split('/').any(|part| part.starts_with('.'));
            let is_output =
                inner_output.as_ref().is_some_and(|it| Path::new(inner).starts_with(it));
            if !is_hidden && !is_output {
                self.push([into, inner].concat(), path);
            }
        }
    }

    fn add_file(&mut self, setting: &str, path: &str, into: &str) {
        let sources = self.project.sources();
        match sources.read(path) {
            Ok(_) => {
                let name = path.rsplit_once('/').map_or(path, |(_, name)| name);
                self.push([into, name].concat(), path.to_owned());
            }
            // An empty folder.
            Err(error) if error.kind() == std::io::ErrorKind::InvalidInput => {}
            Err(error) => {
                let message = format!("`{path}` of `{setting}` can't be read: {error}");
                self.report(Code::MissingFile, setting, path, message);
            }
        }
    }

    fn push(&mut self, address: String, path: String) {
        let extension = address.rsplit_once('.').map(|(_, it)| it.to_ascii_lowercase());
        if !self.is_trusted && extension.is_some_and(|it| PAGE_EXTENSIONS.contains(&&*it)) {
            let message = "it isn't copied, since it is raw HTML".to_owned();
            self.mistakes.push((path, warning(Code::RawDisabled, message)));
        } else {
            self.copies.push(Copy { path, address });
        }
    }

    fn picture(&mut self, setting: &str, path: &str) -> Option<String> {
        if is_url(path) {
            return Some(path.to_owned());
        }
        let before = self.copies.len();
        self.add_file(setting, path, STATIC);
        self.copies.get(before).map(|copy| copy.address.clone())
    }

    /// The addresses of those `names` that are URLs or static files.
    fn linked(&mut self, setting: &str, names: &[String]) -> Vec<String> {
        let copied: HashSet<_> = self.copies.iter().map(|copy| copy.address.clone()).collect();
        let addresses = names.iter().filter_map(|name| {
            let address = [STATIC, name.trim_start_matches("./")].concat();
            if is_url(name) {
                return Some(name.clone());
            }
            if !copied.contains(&address) {
                let message = format!("`{name}` of `{setting}` isn't in `html_static_path`");
                self.report(Code::MissingFile, setting, name, message);
                return None;
            }
            Some(address)
        });
        addresses.collect()
    }
}

/// How many parts a path has once `.` and `..` have had their effect.
fn tidy_depth(path: &str) -> usize {
    let (mut ups, mut names) = (0, 0);
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." if names == 0 => ups += 1,
            ".." => names -= 1,
            _ => names += 1,
        }
    }
    ups + names
}

pub fn is_url(text: &str) -> bool {
    text.starts_with("https://") || text.starts_with("http://")
}

fn warning(code: Code, message: String) -> Diagnostic {
    let mut diagnostic = Diagnostic::new(code, Span::default(), message);
    diagnostic.level = Level::Warning;
    diagnostic
}
