//! What has come of the settings once a project has been used.

use std::collections::BTreeSet;

use super::fields::Settings;
use crate::{Code, Diagnostic};

/// The extensions whose work is done here.
const HONOURED: &str = "myst_parser notfound.extension numpydoc numpydoc.numpydoc \
    sphinx.ext.autodoc sphinx.ext.autodoc.typehints sphinx.ext.autosectionlabel \
    sphinx.ext.autosummary sphinx.ext.doctest sphinx.ext.extlinks sphinx.ext.githubpages \
    sphinx.ext.ifconfig sphinx.ext.intersphinx sphinx.ext.napoleon sphinx.ext.todo \
    sphinx.ext.viewcode sphinx_copybutton sphinx_reredirects sphinx_sitemap sphinxext.opengraph \
    sphinxext.rediraffe sphinx_autodoc_typehints sphinx_design sphinx_tabs.tabs \
    sphinx_inline_tabs sphinx_issues sphinx_prompt sphinx-prompt sphinxcontrib.log_cabinet \
    sphinxcontrib.mermaid sphinx.ext.graphviz";

/// Those that serve other builders than that of a site, or whose work is always done.
const IDLE: &str = "sphinx.ext.coverage sphinx.ext.duration sphinx.ext.imgconverter sphinx.ext.imgmath \
    sphinx.ext.mathjax sphinxcontrib.inkscapeconverter sphinxcontrib.rsvgconverter";

/// The settings that add pages or addresses, or change the text of pages.
const CONTENT_BEARING: &str = "apidoc_modules autoapi_dirs breathe_projects figure_language_filename \
    html_additional_pages html_file_suffix html_link_suffix jinja_contexts locale_dirs \
    mathjax2_config mathjax3_config mathjax4_config mathjax_config myst_substitutions \
    nbsphinx_epilog nbsphinx_prolog rediraffe_redirects redirects smartquotes_action \
    smartquotes_excludes source_parsers sphinx_gallery_conf";

/// The events whose handlers can change the text of pages.
const CONTENT_EVENTS: &str = "autodoc-before-process-signature autodoc-process-bases \
    autodoc-process-docstring autodoc-process-signature autodoc-skip-member builder-inited \
    config-inited doctree-read doctree-resolved html-collect-pages include-read missing-reference \
    source-read";

/// Those among them that are only there to rewrite the source.
const SOURCE_EVENTS: &str = "include-read source-read";

fn lists(list: &str, name: &str) -> bool {
    list.split_whitespace().any(|it| it == name)
}

/// Whether listing this extension may make a difference here.
#[cfg(feature = "project")]
pub fn matters(extension: &str) -> bool {
    lists(HONOURED, extension)
}

/// What of `conf.py` and of the overrides couldn't be used, or has had no effect.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Review {
    /// The mistakes in the settings of extensions, and the handlers that would rewrite pages. Their
    /// spans lie in [`Settings::conf_text`].
    pub diagnostics: Vec<Diagnostic>,
    /// The listed extensions that would need Python.
    pub extensions: Vec<String>,
    /// The settings that bear content, such as `locale_dirs`, and the overrides, that nothing read.
    pub settings: Vec<String>,
    /// The events, such as `source-read`, whose handlers in `conf.py` would change pages.
    pub events: Vec<String>,
}

impl Review {
    /// One line that names all that has had no effect, if anything has had none.
    pub fn summary(&self) -> Option<String> {
        let kinds = [
            (&self.extensions, "the extension", "the extensions"),
            (&self.settings, "the setting", "the settings"),
            (&self.events, "the handler of", "the handlers of"),
        ];
        let parts = kinds.iter().filter(|it| !it.0.is_empty()).map(|(names, one, many)| {
            format!("{} `{}`", if names.len() == 1 { one } else { many }, names.join("`, `"))
        });
        Some(Vec::from_iter(parts).join("; "))
            .filter(|it| !it.is_empty())
            .map(|it| format!("no effect here: {it}"))
    }
}

impl Settings {
    /// Says what has had no effect. The settings of an extension are read when a page needs them,
    /// so ask when the pages have been written.
    ///
    /// ```
    /// use pulldown_rst::project::Settings;
    ///
    /// let mut settings = Settings::default();
    /// settings.apply(&"extensions=sphinx.ext.todo,breathe".parse()?);
    /// let summary = settings.review().summary().unwrap();
    /// assert_eq!(summary, "no effect here: the extension `breathe`");
    /// # Ok::<(), pulldown_rst::project::OverrideError>(())
    /// ```
    pub fn review(&self) -> Review {
        let notes = self.values.notes();
        let mut diagnostics = Vec::from_iter(notes.values().flatten().cloned());
        let rewriting = self.values.events.iter().filter(|it| lists(SOURCE_EVENTS, &it.0));
        diagnostics.extend(rewriting.map(|(event, span)| {
            let message =
                format!("this handler of `{event}` isn't run, so pages lack what it would change");
            Diagnostic::new(Code::OmittedContent, *span, message)
        }));
        diagnostics.sort_by_key(|it| it.span.range().start);
        let unread = self.values.stated.iter().filter(|(name, stated)| {
            let is_translated = *name != "locale_dirs" || !self.language.starts_with("en");
            let bears_content = lists(CONTENT_BEARING, name)
                && is_translated
                && stated.value.truth() != Some(false);
            !stated.has_field
                && !notes.contains_key(*name)
                && (bears_content || stated.span.is_none())
        });
        let extensions =
            self.extensions.iter().filter(|it| !lists(HONOURED, it) && !lists(IDLE, it));
        Review {
            diagnostics,
            extensions: distinct(extensions),
            settings: distinct(unread.map(|it| it.0)),
            events: distinct(
                self.values.events.iter().map(|it| &it.0).filter(|it| lists(CONTENT_EVENTS, it)),
            ),
        }
    }
}

fn distinct<'n>(names: impl Iterator<Item = &'n String>) -> Vec<String> {
    BTreeSet::from_iter(names).into_iter().cloned().collect()
}
