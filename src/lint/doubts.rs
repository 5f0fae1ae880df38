//! What can't be known about a project without running Sphinx.
//!
//! A name may come from an extension, from a docstring that wasn't read, or from a file that
//! `conf.py` writes. Where it may, it is a mistake only if it is very near a known one.

use std::sync::{Arc, OnceLock};

use super::lines::{after, before};
use super::names::{Names, steps};
use super::usage::{Family, Usage};
use crate::diagnostic::{Cause, Code, Diagnostic, Sought};
use crate::event::Span;
use crate::project::{Markup, Page, Project, paths, uses};
use crate::resolve::Document;
use crate::text::has_word;

/// The extensions that aren't carried out here, but add no directive, role, option or name.
const HARMLESS: &str = "\
    alabaster furo hoverxref.extension recommonmark sphinx_last_updated_by_git sphinx_rtd_theme \
    sphinxcontrib.jquery";

/// The extensions that write pages while Sphinx runs, and that aren't carried out here.
const GENERATORS: &str = "\
    autoapi.extension autodoc2 exhale myst_nb nbsphinx sphinx.ext.apidoc \
    sphinx_automodapi.automodapi sphinx_gallery.gen_gallery sphinxcontrib.apidoc";

/// What a diagnostic of the project is to a check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    /// Sphinx would find it too.
    Mistake,
    /// Sphinx has something there that can't be had here.
    Gap,
    Doubtful,
}

#[derive(Debug)]
pub(super) struct Doubts<'p> {
    project: &'p Project,
    /// Whether the project has extensions that we don't know.
    pub is_open: bool,
    /// The events of Sphinx that `conf.py` has handlers for.
    handled: Vec<String>,
    usage: Arc<OnceLock<Usage>>,
    has_hidden_labels: OnceLock<bool>,
}

impl<'p> Doubts<'p> {
    pub fn new(project: &'p Project, usage: Arc<OnceLock<Usage>>) -> Self {
        let (settings, review) = (project.settings(), project.settings().review());
        let is_harmless =
            |name: &String| name.starts_with("sphinx.ext.") || has_word(HARMLESS, name);
        let is_open =
            settings.unknown.contains("extensions") || !review.extensions.iter().all(is_harmless);
        Doubts {
            project,
            is_open,
            handled: review.events,
            usage,
            has_hidden_labels: OnceLock::new(),
        }
    }

    pub fn usage(&self) -> &Usage {
        self.usage.get_or_init(|| {
            let mut usage = Usage::default();
            self.project
                .pages()
                .for_each(|page| usage.read(page.text(), page.markup() == Markup::Markdown));
            usage
        })
    }

    fn handles(&self, event: &str) -> bool {
        self.handled.iter().any(|it| it == event)
    }

    /// Whether `conf.py` may have changed the text at `span` before Sphinx reads it: a docstring,
    /// or a block with the marks of a template.
    pub fn is_rewritten(&self, document: &Document<'_>, span: Span) -> bool {
        let is_template = || {
            let text = document.source(span.source()).map_or("", |source| source.text());
            let at = text.floor_char_boundary(span.range().start);
            let block =
                [before(text, at).rsplit("\n\n").next(), after(text, at).split("\n\n").next()];
            block.into_iter().flatten().any(|part| part.contains("{%") || part.contains("{{"))
        };
        match document.origin_file(span.source()) {
            Some(_) => self.handles("autodoc-process-docstring"),
            None => (self.handles("source-read") || self.handles("include-read")) && is_template(),
        }
    }

    /// Judges a diagnostic of a page. One that `is_incomplete` includes a file that wasn't read.
    pub fn judge(
        &self,
        diagnostic: &Diagnostic,
        document: &Document<'_>,
        is_incomplete: bool,
        names: &Names<'_>,
    ) -> Verdict {
        let (settings, cause) = (self.project.settings(), diagnostic.cause());
        let text = document.source(diagnostic.span.source()).map_or("", |source| source.text());
        let typed = text.get(diagnostic.span.range()).unwrap_or_default();
        let name = diagnostic.missing_name().unwrap_or(typed);
        let is_slip = || diagnostic.suggestion().is_some_and(|meant| is_very_near(name, meant));
        let is_page = cause == Cause::Missing(Sought::Page);
        let is_certain = match diagnostic.code {
            _ if cause == Cause::Refused => return Verdict::Gap,
            Code::OmittedContent | Code::UnusableSetting => return Verdict::Gap,
            Code::MissingPythonObject if cause == Cause::Unspecified && !is_slip() => {
                return Verdict::Gap;
            }
            // The lints have the cause of this one.
            Code::UnknownReference | Code::UnknownObject
                if name.contains('`')
                    || name.contains("://") && matches!(diagnostic.role(), Some("ref" | "doc")) =>
            {
                false
            }
            Code::UnknownReference if is_page => {
                is_slip() || !(self.may_generate_page(name) || self.may_be_foreign_page(name))
            }
            // It has been found, and is of no use, or it is a citation.
            Code::UnknownReference if cause == Cause::Unspecified => {
                self.usage().count(Family::Label, &name.to_lowercase()) > 0
                    || !self.has_hidden_labels(names)
            }
            Code::UnknownReference => {
                let is_foreign = self.is_open && name.contains(':');
                self.usage().count(Family::Label, &name.to_lowercase()) == 0
                    && (is_slip() || !(is_foreign || self.has_hidden_labels(names)))
            }
            // A signature that was made here may differ from the one that Python gives.
            Code::UnknownObject if !typed.contains(name.rsplit('.').next().unwrap_or(name)) => {
                false
            }
            // Short names are near too many others.
            Code::UnknownObject => is_slip() && name.len() > 4 || !self.has_hidden_labels(names),
            // A module may hand out a private name under the public one.
            Code::MissingPythonObject => diagnostic
                .suggestion()
                .is_none_or(|meant| meant.replace("._", ".").trim_start_matches('_') != name),
            Code::UnknownTarget | Code::UnknownSubstitution => {
                let is_unknown = |name| settings.unknown.contains(name);
                is_slip()
                    || !(is_incomplete || is_unknown("rst_prolog") || is_unknown("rst_epilog"))
            }
            Code::MissingFile if is_page => is_slip() || !self.may_generate_page(name),
            Code::MissingFile | Code::UnreadableFile if cause == Cause::Missing(Sought::File) => {
                is_slip() || !self.is_named_in_conf(paths::file_name(name))
            }
            // What writes pages lists those of Python's objects too.
            Code::OrphanPage => !(self.may_generate_pages() && describes_python(document)),
            Code::InvalidOption
                if self.is_open && cause == Cause::Missing(Sought::DirectiveOption) =>
            {
                names.meant(Family::Option, name, diagnostic.suggestion().into_iter()).is_some()
            }
            _ => true,
        };
        if is_certain { Verdict::Mistake } else { Verdict::Doubtful }
    }

    /// Whether `conf.py` has the name of a file in one of its strings, as it would to write it.
    fn is_named_in_conf(&self, name: &str) -> bool {
        let conf = self.project.settings().conf_text().filter(|_| !name.is_empty()).unwrap_or("");
        conf.match_indices(name).any(|(at, _)| {
            conf[..at].ends_with(['"', '\'', '/'])
                && conf[at + name.len()..].starts_with(['"', '\''])
        })
    }

    fn may_generate_page(&self, name: &str) -> bool {
        let mut suffixes = self.project.settings().source_suffix.iter();
        self.may_generate_pages()
            || suffixes.any(|(suffix, _)| {
                self.is_named_in_conf(&[paths::file_name(name), suffix].concat())
            })
    }

    fn may_generate_pages(&self) -> bool {
        let settings = self.project.settings();
        settings.unknown.contains("extensions")
            || settings.extensions.iter().any(|name| has_word(GENERATORS, name))
            || settings.has_extension("sphinx.ext.autosummary") && self.project.unfilled() > 0
            || settings.conf_text().is_some_and(|conf| conf.contains("apidoc"))
    }

    fn may_be_foreign_page(&self, name: &str) -> bool {
        // An extension may load intersphinx itself.
        self.is_open && name.contains(':') || self.handles("missing-reference")
    }

    /// Whether labels, terms, options or objects may be defined where we don't see them.
    fn has_hidden_labels(&self, names: &Names<'_>) -> bool {
        *self.has_hidden_labels.get_or_init(|| {
            let is_unknown = |(name, _): (&str, u32)| !names.is_defined(Family::Directive, name);
            let is_refused =
                |it: &Diagnostic| it.code == Code::UnreadableFile && it.cause() == Cause::Refused;
            let lacks_file = |page: Page<'_>| {
                page.dependencies().next().is_some()
                    && page.read().diagnostics().iter().any(is_refused)
            };
            self.project.unfilled() > 0
                || uses::lacks_inventory(self.project)
                || self.handles("missing-reference")
                || self.may_generate_pages()
                || self.is_open && self.usage().names(Family::Directive).any(is_unknown)
                || self.project.pages().any(lacks_file)
        })
    }
}

/// Whether two names are a typo apart. Those that differ in a number are of a series, and a plural
/// is a name of its own.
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
    let is_typo = |(typed, meant): (&str, &str)| {
        let is_plural =
            typed.strip_suffix('s') == Some(meant) || meant.strip_suffix('s') == Some(typed);
        steps(typed, meant).is_some() && digits(typed) == digits(meant) && !is_plural
    };
    different.next().is_some_and(is_typo) && different.next().is_none()
}

#[cfg_attr(not(feature = "api"), expect(unused_variables))]
fn describes_python(document: &Document<'_>) -> bool {
    cfg_select! {
        feature = "api" => document.state::<crate::api::Dependencies>().is_some(),
        _ => false,
    }
}
