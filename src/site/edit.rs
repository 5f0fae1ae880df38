//! The link to a page's source in its repository. Sphinx has no setting for it, so this reads
//! those of the common themes.

use super::address::is_on_the_web;
use crate::project::{Page, Project, Settings, paths};
use crate::python::plain::Plain;

/// The name of a forge in settings, its usual host, and how it spells the editing of a file.
const FORGES: [(&str, &str, &str); 4] = [
    ("github", "github.com", "edit/{branch}/{filename}"),
    ("gitlab", "gitlab.com", "-/edit/{branch}/{filename}"),
    ("bitbucket", "bitbucket.org", "src/{branch}/{filename}?mode=edit"),
    ("codeberg", "codeberg.org", "_edit/{branch}/{filename}"),
];

const FILE: &str = "{filename}";

/// A URL with `{filename}` to fill in, if the settings give one.
pub struct EditLinks(Option<String>);

impl EditLinks {
    pub fn new(settings: &Settings) -> Self {
        let of_theme = settings.values.peek("html_theme_options").and_then(from_theme_options);
        EditLinks(of_theme.or_else(|| from_context(settings.values.peek("html_context")?)))
    }

    pub fn url(&self, project: &Project, page: Page<'_>) -> Option<String> {
        let stated = FORGES.iter().find_map(|(name, ..)| page.field(&format!("{name}_url")));
        let url = stated.map(str::to_owned).or_else(|| {
            // A generated page has no file.
            let pattern =
                self.0.as_ref().filter(|_| project.sources().load(page.path(), 0).is_ok())?;
            let mut file = String::new();
            paths::push_escaped(&mut file, page.path());
            Some(pattern.replace(FILE, &file))
        });
        url.filter(|url| is_on_the_web(url))
    }
}

/// As Furo and the Book theme have it.
fn from_theme_options(options: &Plain) -> Option<String> {
    let either = |first, second| text(options, first).or_else(|| text(options, second));
    if let Some(link) = text(options, "source_edit_link") {
        return Some(link.to_owned());
    }
    let repository = either("source_repository", "repository_url")?;
    let (.., form) = FORGES.iter().find(|(name, ..)| repository.contains(name))?;
    let is_furo = options.get("source_repository").is_some();
    let folder =
        either("source_directory", "path_to_docs").unwrap_or(if is_furo { "docs" } else { "" });
    let branch = either("source_branch", "repository_branch").unwrap_or("main");
    (!is_off(options, "use_edit_page_button")).then(|| pattern(repository, form, branch, folder))
}

/// As the themes of Read the Docs and PyData have it.
fn from_context(context: &Plain) -> Option<String> {
    let shown = FORGES.iter().filter(|(name, ..)| !is_off(context, &format!("display_{name}")));
    shown.into_iter().find_map(|(name, usual_host, form)| {
        let own = |key: &str| text(context, &format!("{name}_{key}"));
        let site = format!("https://{}", own("host").unwrap_or(usual_host));
        let site = own("url").unwrap_or(&site).trim_end_matches('/');
        let repository = format!("{site}/{}/{}", own("user")?, own("repo")?);
        let folder = text(context, "conf_py_path").or_else(|| text(context, "doc_path"));
        Some(pattern(
            &repository,
            form,
            own("version").unwrap_or("main"),
            folder.unwrap_or_default(),
        ))
    })
}

fn pattern(repository: &str, form: &str, branch: &str, folder: &str) -> String {
    let file = paths::join("", &format!("{folder}/{FILE}"));
    let rest = form.replace(FILE, &file).replace("{branch}", branch.trim_matches('/'));
    format!("{}/{rest}", repository.trim_end_matches('/').trim_end_matches(".git"))
}

fn text<'v>(dictionary: &'v Plain, key: &str) -> Option<&'v str> {
    dictionary.get(key)?.as_str()
}

fn is_off(dictionary: &Plain, key: &str) -> bool {
    dictionary.get(key).and_then(Plain::truth) == Some(false)
}
