//! The style and the script that an extension's markup needs. A site has only those of the
//! extensions that its project lists.

use crate::project::Settings;

pub struct Addition {
    /// The names under which `extensions` may list it.
    pub names: &'static [&'static str],
    /// It follows the site's own style sheet, and may use its colours.
    pub style: &'static str,
    /// It follows the site's own script, which runs before the body has been read.
    pub script: &'static str,
}

const ADDITIONS: &[Addition] = &[
    Addition { names: &["sphinx.ext.viewcode"], style: include_str!("viewcode.css"), script: "" },
    Addition {
        names: &["sphinx_design"],
        style: include_str!("design.css"),
        script: include_str!("design.js"),
    },
    Addition {
        names: &["sphinx_design", "sphinx_inline_tabs", "sphinx_tabs.tabs"],
        style: include_str!("tabs.css"),
        script: include_str!("tabs.js"),
    },
];

pub fn listed(settings: &Settings) -> impl Iterator<Item = &'static Addition> {
    ADDITIONS.iter().filter(|it| it.names.iter().any(|name| settings.has_extension(name)))
}
