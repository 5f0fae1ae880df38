//! What the caller chooses about a site. The rest is up to the project's settings.

use std::num::NonZero;

use super::template::Template;

/// How a [`Site`](super::Site) is made. Start from the default and change fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// What makes a whole page of a body: at first, the built-in template.
    pub template: Template,
    /// Copy the project's HTML files, and load the scripts of `html_js_files`. Off by default.
    pub raw_enabled: bool,
    /// Copy the images and downloads that pages name. On by default.
    pub file_insertion: bool,
    /// How many threads work where all pages must be read at once, if not one for each core.
    pub threads: Option<NonZero<usize>>,
}

impl Default for Options {
    fn default() -> Self {
        let template = Template::default();
        Options { template, raw_enabled: false, file_insertion: true, threads: None }
    }
}
