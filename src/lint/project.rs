//! The pages of a project, and what can't be known about them without running Sphinx.

use std::sync::OnceLock;

use super::names::{Names, steps};
use super::review::Review;
use super::usage::{Family, Usage};
use super::{Finding, Rules, walk};
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::Span;
use crate::project::{Content, Page, Project, Settings};
use crate::resolve::Document;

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

/// Checks the pages of a [`Project`], on any number of threads. Needs the feature `project`.
///
/// It reports what the lints and the project find, and stays quiet where only Sphinx could know:
/// a name may come from an extension, a docstring or another project's inventory. Such a name is
/// still reported if it is very near a known one.
///
/// ```
/// use pulldown_rst::lint::{ProjectLinter, Rules};
/// use pulldown_rst::project::{Project, Settings, Sources};
///
/// let sources = Sources::memory([("index.rst", "Tea\n===\n\n.. waring:: Hot.\n")]);
/// let project = Project::new(sources, Settings::default());
/// let (linter, mut hints) = (ProjectLinter::new(&project), Vec::new());
/// for page in project.pages() {
///     let content = page.read();
///     linter.check(&content, &Rules::default(), |it| hints.extend(it.diagnostic.hint));
/// }
/// assert_eq!(hints, ["did you mean `warning`?"]);
/// ```
#[derive(Debug)]
pub struct ProjectLinter<'p> {
    project: &'p Project,
    /// Whether the project has extensions that we don't know.
    is_open: bool,
    usage: OnceLock<Usage>,
    has_hidden_labels: OnceLock<bool>,
}

impl<'p> ProjectLinter<'p> {
    /// A linter for `project`. Making one costs nothing.
    pub fn new(project: &'p Project) -> Self {
        let settings = project.settings();
        let is_understood =
            |name: &String| name.starts_with("sphinx.ext.") || UNDERSTOOD.contains(&&**name);
        let is_open = settings.unknown.contains("extensions")
            || !settings.extensions.iter().all(is_understood);
        ProjectLinter {
            project,
            is_open,
            usage: OnceLock::new(),
            has_hidden_labels: OnceLock::new(),
        }
    }

    /// Reports the mistakes of one page, but for those that its comments silence.
    ///
    /// A file that the project's sources refuse to read is no mistake of the page, so its
    /// [`Code::UnreadableFile`] has the level [`Level::Info`].
    pub fn check(&self, content: &Content<'_>, rules: &Rules, mut report: impl FnMut(Finding)) {
        let Some(document) = content.document() else { return };
        let usage = || self.usage();
        let names = self.names(content, &usage);
        let mut review = Review::new(document, content.options(), rules, &mut report);
        walk::walk(document, &names, &mut review, |_, _| {});
        let diagnostics = content.diagnostics();
        let is_incomplete = diagnostics.iter().any(is_refusal);
        for mut diagnostic in diagnostics {
            if is_refusal(&diagnostic) {
                diagnostic.level = Level::Info;
            } else if !self.is_certain(&diagnostic, document, &names, is_incomplete) {
                continue;
            }
            review.diagnostic(diagnostic);
        }
        review.finish();
    }

    /// Reports the near misses in `text`, which is to take the place of a page's own. The project
    /// doesn't know that text, so references aren't looked up.
    pub fn check_draft(
        &self,
        content: &Content<'_>,
        text: &str,
        rules: &Rules,
        mut report: impl FnMut(Finding),
    ) {
        let (document, usage) = (Document::with_options(text, content.options()), || self.usage());
        let names = self.names(content, &usage);
        let mut review = Review::new(&document, content.options(), rules, &mut report);
        walk::walk(&document, &names, &mut review, |_, _| {});
        review.finish();
    }

    fn names<'n>(
        &'n self,
        content: &'n Content<'_>,
        usage: &'n dyn Fn() -> &'n Usage,
    ) -> Names<'n> {
        let Settings { directives, roles, .. } = self.project.settings();
        Names::new(content.options(), usage, self.is_open).with_registered(directives, roles)
    }

    fn usage(&self) -> &Usage {
        self.usage.get_or_init(|| {
            let mut usage = Usage::default();
            self.project
                .pages()
                .filter_map(|page| self.text(page))
                .for_each(|text| usage.read(&text));
            usage
        })
    }

    fn text(&self, page: Page<'_>) -> Option<String> {
        let bytes = self.project.sources().read(page.path()).ok()?;
        Some(
            String::from_utf8(bytes)
                .unwrap_or_else(|it| String::from_utf8_lossy(it.as_bytes()).into_owned()),
        )
    }

    /// Whether Sphinx would find this mistake too. With `is_incomplete`, a file wasn't read.
    fn is_certain(
        &self,
        diagnostic: &Diagnostic,
        document: &Document<'_>,
        names: &Names<'_>,
        is_incomplete: bool,
    ) -> bool {
        let settings = self.project.settings();
        let (before, name) = typed(document, diagnostic.span);
        let is_slip = || suggestion(diagnostic).is_some_and(|meant| is_very_near(name, meant));
        let is_hidden_target = || self.usage().count(Family::Label, &name.to_lowercase()) > 0;
        match diagnostic.code {
            // The lints have judged these, knowing what the project uses often.
            Code::UnknownDirective | Code::UnknownRole => false,
            // The lints have the cause of this one.
            Code::UnknownReference | Code::UnknownObject if name.contains('`') => false,
            Code::UnknownReference if is_page_reference(before) => {
                is_slip() || !(self.may_generate_pages() || is_of_other_project(settings, name))
            }
            Code::UnknownReference => {
                !is_hidden_target() && (is_slip() || !self.has_hidden_labels(names))
            }
            Code::UnknownTarget | Code::UnknownSubstitution => {
                is_slip() || !(is_incomplete || has_unknown_surroundings(settings))
            }
            Code::InvalidOption if self.is_open && diagnostic.message.contains("has no option") => {
                let meant = suggestion(diagnostic).map(|meant| meant.trim_matches(':'));
                names.meant(Family::Option, name, meant.into_iter()).is_some()
            }
            _ => true,
        }
    }

    fn may_generate_pages(&self) -> bool {
        let extensions = [
            "sphinx.ext.autosummary",
            "sphinx.ext.apidoc",
            "sphinxcontrib.apidoc",
            "autoapi.extension",
            "sphinx_gallery.gen_gallery",
        ];
        extensions.iter().any(|name| self.project.settings().has_extension(name))
    }

    /// Whether labels, terms or options may be defined where we don't see them.
    fn has_hidden_labels(&self, names: &Names<'_>) -> bool {
        *self.has_hidden_labels.get_or_init(|| {
            let (settings, sources) = (self.project.settings(), self.project.sources());
            let lacks_inventory = settings.unknown.contains("intersphinx_mapping")
                || settings
                    .intersphinx_mapping
                    .iter()
                    .any(|other| !other.inventories.iter().any(|path| sources.read(path).is_ok()));
            let has_docstrings =
                settings.has_extension("sphinx.ext.autodoc") || self.may_generate_pages();
            let is_generating = |(name, _): (&str, u32)| {
                has_docstrings && name.starts_with("auto")
                    || self.is_open && !names.is_defined(Family::Directive, name)
            };
            let lacks_file = |page: Page<'_>| {
                self.text(page).is_some_and(|text| text.contains(" include::"))
                    && page.read().diagnostics().iter().any(is_refusal)
            };
            lacks_inventory
                || self.usage().names(Family::Directive).any(is_generating)
                || self.project.pages().any(lacks_file)
        })
    }
}

/// The source before `span`, and the text in it.
fn typed<'d>(document: &'d Document<'_>, span: Span) -> (&'d str, &'d str) {
    let text = document.source(span.source()).map_or("", |source| source.text());
    (text.get(..span.range().start).unwrap_or_default(), text.get(span.range()).unwrap_or_default())
}

/// The nearest name, which a diagnostic has in its hint.
fn suggestion(diagnostic: &Diagnostic) -> Option<&str> {
    diagnostic.hint.as_deref()?.strip_prefix("did you mean `")?.strip_suffix("`?")
}

/// Whether two names are a typo apart. Those that differ in a number are of a series.
fn is_very_near(typed: &str, meant: &str) -> bool {
    let typed = crate::normalize_name(typed);
    let digits = |name: &str| String::from_iter(name.chars().filter(char::is_ascii_digit));
    steps(&typed, &meant.to_lowercase()).is_some() && digits(&typed) == digits(meant)
}

fn is_page_reference(before: &str) -> bool {
    super::lines::before(before, before.len())
        .rsplit_once(":`")
        .is_some_and(|(role, _)| role.ends_with(":doc"))
}

fn is_of_other_project(settings: &Settings, page: &str) -> bool {
    let may_be_unnamed = !settings
        .intersphinx_disabled_reftypes
        .iter()
        .any(|kind| matches!(&**kind, "std:doc" | "std:*" | "*"));
    let has_others = settings.has_extension("sphinx.ext.intersphinx");
    has_others && (may_be_unnamed || page.contains(':'))
}

fn has_unknown_surroundings(settings: &Settings) -> bool {
    ["rst_prolog", "rst_epilog"].iter().any(|&name| settings.unknown.contains(name))
}

/// Whether the loader wouldn't read a file, as opposed to couldn't.
fn is_refusal(diagnostic: &Diagnostic) -> bool {
    diagnostic.code == Code::UnreadableFile
        && diagnostic.message.contains("outside the allowed folders")
}
