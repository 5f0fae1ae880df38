//! What can't be known about a project without running Sphinx.
//!
//! A name may come from an extension, a docstring, a generated page or another project's inventory.
//! Where it may, it is a mistake only if it is very near a known one.

use std::sync::OnceLock;

use super::lines::line_before;
use super::names::{Names, steps};
use super::usage::{Family, Usage};
use crate::diagnostic::{Cause, Code, Diagnostic, Sought};
use crate::project::{Page, Project};

/// The extensions that add no directive, role or option that we don't know, besides `sphinx.ext.*`.
const UNDERSTOOD: &[&str] = &[
    "alabaster",
    "furo",
    "hoverxref.extension",
    "myst_parser",
    "notfound.extension",
    "recommonmark",
    "sphinx_copybutton",
    "sphinx_last_updated_by_git",
    "sphinx_reredirects",
    "sphinx_rtd_theme",
    "sphinx_sitemap",
    "sphinxcontrib.jquery",
    "sphinxext.opengraph",
    "sphinxext.rediraffe",
];

/// The extensions that write pages while Sphinx runs.
const GENERATORS: &[&str] = &[
    "autoapi.extension",
    "autodoc2",
    "exhale",
    "myst_nb",
    "nbsphinx",
    "sphinx.ext.apidoc",
    "sphinx.ext.autosummary",
    "sphinx_automodapi.automodapi",
    "sphinx_gallery.gen_gallery",
    "sphinxcontrib.apidoc",
];

/// What a diagnostic is about.
pub(super) struct Subject<'a> {
    /// The whole source.
    pub text: &'a str,
    /// The role of a cross-reference, or nothing.
    pub role: &'a str,
    /// The target of a cross-reference, or else the text in the diagnostic's span.
    pub name: &'a str,
    /// Whether the page includes a file that wasn't read.
    pub is_incomplete: bool,
}

#[derive(Debug)]
pub(super) struct Doubts<'p> {
    project: &'p Project,
    /// Whether the project has extensions that we don't know.
    pub is_open: bool,
    usage: OnceLock<Usage>,
    has_hidden_labels: OnceLock<bool>,
}

impl<'p> Doubts<'p> {
    pub fn new(project: &'p Project) -> Self {
        let settings = project.settings();
        let is_understood =
            |name: &String| name.starts_with("sphinx.ext.") || UNDERSTOOD.contains(&&**name);
        let is_open = settings.unknown.contains("extensions")
            || !settings.extensions.iter().all(is_understood);
        Doubts { project, is_open, usage: OnceLock::new(), has_hidden_labels: OnceLock::new() }
    }

    pub fn usage(&self) -> &Usage {
        self.usage.get_or_init(|| {
            let mut usage = Usage::default();
            self.project.pages().for_each(|page| usage.read(page.text()));
            usage
        })
    }

    /// Whether Sphinx would find this mistake too.
    pub fn is_certain(
        &self,
        diagnostic: &Diagnostic,
        subject: &Subject<'_>,
        names: &Names<'_>,
    ) -> bool {
        let (settings, name) = (self.project.settings(), subject.name);
        let line = || {
            line_before(
                subject.text,
                subject.text.floor_char_boundary(diagnostic.span.range().start),
            )
        };
        let is_slip = || diagnostic.suggestion().is_some_and(|meant| is_very_near(name, meant));
        match diagnostic.code {
            // The lints have the cause of this one.
            Code::UnknownReference | Code::UnknownObject
                if name.contains('`')
                    || name.contains("://") && matches!(subject.role, "ref" | "doc") =>
            {
                false
            }
            Code::UnknownReference if matches!(subject.role, "doc" | "std:doc") => {
                is_slip() || !(self.may_generate_pages() || self.may_be_foreign_page(name))
            }
            Code::UnknownReference => {
                let is_foreign = self.is_open && name.contains(':');
                self.usage().count(Family::Label, &name.to_lowercase()) == 0
                    && (is_slip() || !(is_foreign || self.has_hidden_labels(names)))
            }
            Code::UnknownTarget | Code::UnknownSubstitution => {
                let is_unknown = |name| settings.unknown.contains(name);
                is_slip()
                    || !(subject.is_incomplete
                        || is_unknown("rst_prolog")
                        || is_unknown("rst_epilog"))
            }
            Code::MissingFile
                if diagnostic.cause() == Cause::Missing(Sought::Page)
                    && self.may_generate_pages() =>
            {
                is_slip()
            }
            // autosummary lists the pages that it has written.
            Code::OrphanPage => !(self.may_generate_pages() && subject.text.contains(".. auto")),
            // Only importing the object would tell its full name.
            Code::DuplicateLabel => !line().contains(".. auto") && !name.starts_with(".. auto"),
            Code::InvalidOption
                if self.is_open
                    && diagnostic.cause() == Cause::Missing(Sought::DirectiveOption) =>
            {
                names.meant(Family::Option, name, diagnostic.suggestion().into_iter()).is_some()
            }
            _ => true,
        }
    }

    fn may_generate_pages(&self) -> bool {
        let settings = self.project.settings();
        settings.unknown.contains("extensions")
            || GENERATORS.iter().any(|it| settings.has_extension(it))
    }

    fn may_be_foreign_page(&self, name: &str) -> bool {
        let settings = self.project.settings();
        let mut disabled = settings.intersphinx_disabled_reftypes.iter();
        let needs_prefix = disabled.any(|kind| matches!(&**kind, "std:doc" | "std:*" | "*"));
        // An extension may load intersphinx itself.
        (self.is_open || settings.has_extension("sphinx.ext.intersphinx"))
            && (!needs_prefix || name.contains(':'))
    }

    /// Whether labels, terms or options may be defined where we don't see them.
    fn has_hidden_labels(&self, names: &Names<'_>) -> bool {
        *self.has_hidden_labels.get_or_init(|| {
            let (settings, sources) = (self.project.settings(), self.project.sources());
            let is_at_hand = |path: &String| sources.read(path).is_ok();
            let lacks_inventory = settings.unknown.contains("intersphinx_mapping")
                || settings
                    .intersphinx_mapping
                    .iter()
                    .any(|it| !it.inventories.iter().any(is_at_hand));
            let has_docstrings = settings.has_extension("sphinx.ext.autodoc") || self.is_open;
            let is_generating = |(name, _): (&str, u32)| {
                has_docstrings && name.starts_with("auto")
                    || self.is_open && !names.is_defined(Family::Directive, name)
            };
            let lacks_file = |page: Page<'_>| {
                page.text().contains(" include::")
                    && page
                        .read()
                        .diagnostics()
                        .iter()
                        .any(|it| it.code == Code::UnreadableFile && is_refusal(it))
            };
            lacks_inventory
                || self.may_generate_pages()
                || self.usage().names(Family::Directive).any(is_generating)
                || self.project.pages().any(lacks_file)
        })
    }
}

/// Whether two names are a typo apart. Those that differ in a number are of a series.
fn is_very_near(typed: &str, meant: &str) -> bool {
    // A page may be named from the top or from beside it, and with its ending.
    let bare = |name: &str| {
        let name = name.rsplit('<').next().unwrap_or(name).trim_end_matches('>');
        crate::normalize_name(name.trim_end_matches(".rst")).into_owned()
    };
    let (typed, meant) = (bare(typed), bare(meant));
    let digits = |name: &str| String::from_iter(name.chars().filter(char::is_ascii_digit));
    let parts = || typed.rsplit('/').zip(meant.rsplit('/'));
    let mut different =
        parts().filter(|(typed, meant)| typed != meant && !["", ".", ".."].contains(typed));
    let is_typo = |(typed, meant)| steps(typed, meant).is_some() && digits(typed) == digits(meant);
    different.next().is_some_and(is_typo) && different.next().is_none()
}

/// Whether the loader wouldn't read a file, as opposed to couldn't.
pub(super) fn is_refusal(diagnostic: &Diagnostic) -> bool {
    diagnostic.cause() == Cause::Refused
}
