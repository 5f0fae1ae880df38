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

const ADDITIONS: &[Addition] = &[Addition {
    names: &["sphinx.ext.viewcode"],
    style: include_str!("viewcode.css"),
    script: "",
}];

pub fn listed(settings: &Settings) -> impl Iterator<Item = &'static Addition> {
    ADDITIONS.iter().filter(|it| it.names.iter().any(|name| settings.has_extension(name)))
}
