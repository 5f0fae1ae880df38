//! The project's files that go into the site as they are.

use std::collections::HashSet;
use std::io::Write;
use std::path::Path;

use pulldown_rst::project::Project;
use pulldown_rst::{Code, Diagnostic, Level, Span};

use super::folder::Folder;
use crate::outcome::Failure;
use crate::report::Mistakes;

const STATIC: &str = "_static/";

pub struct Copy {
    /// In the project.
    pub path: String,
    /// In the site.
    pub address: String,
}

impl Copy {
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

/// The images and downloads of the pages.
pub fn of_pages(project: &Project) -> impl Iterator<Item = Copy> {
    project.assets().iter().map(|it| Copy { path: it.path.clone(), address: it.address.clone() })
}

/// All that a site needs. Of two copies with one address, the earlier is the one that is meant.
pub fn of_site(
    project: &Project,
    out_dir: &Path,
    is_trusted: bool,
    mistakes: &Mistakes,
    messages: &mut dyn Write,
) -> (Vec<Copy>, Head) {
    let settings = project.settings();
    let mut list = List { project, out_dir, is_trusted, copies: Vec::new(), mistakes: Vec::new() };
    let logo = settings.html_logo.as_deref().and_then(|it| list.picture("html_logo", it));
    let favicon = settings.html_favicon.as_deref().and_then(|it| list.picture("html_favicon", it));
    for path in settings.html_static_path.iter().rev() {
        list.add("html_static_path", path, STATIC);
    }
    for path in settings.html_extra_path.iter().rev() {
        list.add("html_extra_path", path, "");
    }
    let stylesheets = list.linked("html_css_files", &settings.html_css_files);
    let scripts = if is_trusted || settings.html_js_files.is_empty() {
        list.linked("html_js_files", &settings.html_js_files)
    } else {
        let message = "the scripts of `html_js_files` are left out".to_owned();
        list.mistakes.push(warning(Code::RawDisabled, message));
        Vec::new()
    };
    mistakes.of_file(&project.sources().path("conf.py"), "", &list.mistakes, messages);
    let copies = of_pages(project).chain(list.copies).collect();
    (copies, Head { logo, favicon, stylesheets, scripts })
}

/// What the settings ask for.
struct List<'a> {
    project: &'a Project,
    out_dir: &'a Path,
    is_trusted: bool,
    copies: Vec<Copy>,
    mistakes: Vec<Diagnostic>,
}

impl List<'_> {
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
                self.push(setting, [into, inner].concat(), path);
            }
        }
    }

    fn add_file(&mut self, setting: &str, path: &str, into: &str) {
        let sources = self.project.sources();
        match sources.read(path) {
            Ok(_) => {
                let name = path.rsplit_once('/').map_or(path, |(_, name)| name);
                self.push(setting, [into, name].concat(), path.to_owned());
            }
            // An empty folder.
            Err(error) if error.kind() == std::io::ErrorKind::InvalidInput => {}
            Err(error) => {
                let message = format!("`{path}` of `{setting}` can't be read: {error}");
                self.mistakes.push(warning(Code::MissingFile, message));
            }
        }
    }

    fn push(&mut self, setting: &str, address: String, path: String) {
        let extension = address.rsplit_once('.').map(|(_, it)| it.to_ascii_lowercase());
        let is_page = matches!(extension.as_deref(), Some("html" | "htm" | "xhtml" | "shtml"));
        if is_page && !self.is_trusted {
            let message = format!("`{path}` of `{setting}` is raw HTML, and is left out");
            self.mistakes.push(warning(Code::RawDisabled, message));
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
        let copied: HashSet<_> = self.copies.iter().map(|copy| copy.address.as_str()).collect();
        let addresses = names.iter().filter_map(|name| {
            let address = [STATIC, name.trim_start_matches("./")].concat();
            if is_url(name) {
                Some(name.clone())
            } else if copied.contains(address.as_str()) {
                Some(address)
            } else {
                let message = format!("`{name}` of `{setting}` isn't in `html_static_path`");
                self.mistakes.push(warning(Code::MissingFile, message));
                None
            }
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
