//! The extensions that `conf.py` lists, with their settings.

use std::sync::LazyLock;

use super::settings::Settings;
use crate::sphinx::extensions::issues::{self, Tracker};
use crate::sphinx::extensions::log_cabinet::Cabinet;
use crate::sphinx::extensions::{Drawing, design, graphviz, inline_tabs, mermaid, prompt, tabs};
use crate::text::words::{Word, Words};
use crate::{Extensions, Sought};

/// Each role of `sphinx_issues`, with the start of its settings' names and their defaults.
const TRACKERS: [(&str, &str, &str, &str); 4] = [
    ("issue", "issues", "https://github.com/{group}/{project}/issues/{issue}", "#"),
    ("pr", "issues_pr", "https://github.com/{group}/{project}/pull/{pr}", "#"),
    ("commit", "issues_commit", "https://github.com/{group}/{project}/commit/{commit}", "@"),
    ("user", "issues_user", "https://github.com/sponsors/{user}", "@"),
];

type Register = fn(&mut Extensions, &Settings);

const REGISTERED: &[(&str, Register)] = &[
    ("sphinx.ext.graphviz", |all, settings| graphviz::register(all, drawing(settings))),
    ("sphinx-prompt", |all, _| prompt::register(all)),
    ("sphinx_design", |all, _| design::register(all)),
    ("sphinx_inline_tabs", |all, _| inline_tabs::register(all)),
    ("sphinx_issues", |all, settings| issues::register(all, trackers(settings))),
    ("sphinx_prompt", |all, _| prompt::register(all)),
    ("sphinx_tabs.tabs", |all, _| tabs::register(all)),
    ("sphinxcontrib.mermaid", |all, settings| mermaid::register(all, drawing(settings))),
];

/// Of two extensions with a directive of one name, the later wins.
pub fn register(extensions: &mut Extensions, settings: &Settings) {
    let listed = settings.extensions.iter();
    for (_, register) in listed.filter_map(|name| REGISTERED.iter().find(|it| it.0 == name)) {
        register(extensions, settings);
    }
}

/// Registers the names of all extensions, to tell whether a name can exist.
#[cfg(feature = "config")]
pub fn register_all(extensions: &mut Extensions) {
    let mut settings = Settings::default();
    settings.extensions.extend(REGISTERED.iter().map(|(name, _)| (*name).to_owned()));
    register(extensions, &settings);
}

/// The extension that has a directive or a role of this name.
pub fn provider(sought: Sought, name: &str) -> Option<&'static str> {
    static TABLES: LazyLock<Vec<(&str, Extensions)>> = LazyLock::new(|| {
        let table = |&(name, register): &(_, Register)| {
            let mut own = Extensions::default();
            register(&mut own, &Settings::default());
            (name, own)
        };
        REGISTERED.iter().map(table).collect()
    });
    let has = |own: &Extensions| match sought {
        Sought::Role => own.has_role(name),
        _ => own.directive(name).is_some(),
    };
    TABLES.iter().rfind(|(_, own)| has(own)).map(|(name, _)| *name)
}

fn drawing(settings: &Settings) -> Drawing {
    if settings.html_js_files.is_empty() { Drawing::Never } else { Drawing::ByScript }
}

fn trackers(settings: &Settings) -> impl Iterator<Item = Tracker> {
    let text = |name: &str| settings.values.get::<String>(name);
    // Before version 6, a URI of GitHub was enough.
    let implied = || Some(issues::on_github(&text("issues_uri")?)?.to_owned());
    let repository =
        text("issues_default_group_project").or(text("issues_github_path")).or_else(implied);
    TRACKERS.into_iter().map(move |(role, stem, uri, prefix)| Tracker {
        role,
        uri: text(&format!("{stem}_uri")).unwrap_or(uri.to_owned()),
        prefix: text(&format!("{stem}_prefix")).unwrap_or(prefix.to_owned()),
        repository: repository.clone(),
    })
}

pub fn cabinet(settings: &Settings) -> Option<Cabinet> {
    settings.has_extension("sphinxcontrib.log_cabinet").then(|| {
        let flag = |name| settings.values.get::<bool>(name);
        let collapse_all = flag("changelog_collapse_all").or(flag("log_cabinet_collapse_all"));
        let title = Words::of(&settings.language).get(Word::Changelog);
        Cabinet::new(&settings.version, collapse_all.unwrap_or(false), title)
    })
}
