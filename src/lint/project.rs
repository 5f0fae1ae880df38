//! The pages of a project.

use std::sync::{Arc, OnceLock};

use super::doubts::{Doubts, Verdict};
use super::finding::Finding;
use super::names::Names;
use super::review::Review;
use super::rules::Rules;
use super::usage::Usage;
use super::walk;
use crate::diagnostic::{Cause, Code, Level};
use crate::options::Options;
use crate::project::{Content, Project, Settings};
use crate::resolve::Document;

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
    doubts: Doubts<'p>,
}

impl<'p> ProjectLinter<'p> {
    /// A linter for `project`, whose options [`Rules::configure`] should have seen. Making one
    /// costs nothing.
    pub fn new(project: &'p Project) -> Self {
        Self::with_usage(project, Arc::default())
    }

    /// A linter that shares the count of the project's names with those before and after it.
    pub(super) fn with_usage(project: &'p Project, usage: Arc<OnceLock<Usage>>) -> Self {
        ProjectLinter { project, doubts: Doubts::new(project, usage) }
    }

    /// Reports the mistakes of one page, but for those that its comments silence.
    ///
    /// What is no mistake of the page has the level [`Level::Info`]: a file that the project's
    /// sources refuse to read, or content that only Python could make.
    pub fn check(&self, content: &Content<'_>, rules: &Rules, mut report: impl FnMut(Finding)) {
        let usage = || self.doubts.usage();
        let names = self.names(content.options(), &usage);
        let Some(document) = content.document() else { return };
        let mut report = |finding: Finding| {
            if !self.doubts.is_rewritten(document, finding.diagnostic.span) {
                report(finding);
            }
        };
        let mut review = Review::new(document, content.options(), rules, &mut report);
        walk::walk_kept(document, content.resolved(), &names, &mut review);

        let mut diagnostics = content.diagnostics();
        // The lints have judged these, knowing what the project uses often.
        diagnostics.retain(|it| !matches!(it.code, Code::UnknownDirective | Code::UnknownRole));
        let is_incomplete = diagnostics
            .iter()
            .any(|it| it.cause() == Cause::Refused && it.code == Code::UnreadableFile);
        for diagnostic in diagnostics {
            match self.doubts.judge(&diagnostic, document, is_incomplete, &names) {
                Verdict::Mistake => review.diagnostic(diagnostic),
                Verdict::Gap
                    if diagnostic.cause() == Cause::Refused
                        || content.options().reports(Level::Info) =>
                {
                    review.diagnostic(diagnostic.with_level(Level::Info));
                }
                Verdict::Gap | Verdict::Doubtful => {}
            }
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
        self.lint(&Document::with_options(text, content.options()), rules, &mut report);
    }

    /// Reports the near misses in a document that was read as a page would be.
    pub(super) fn lint(
        &self,
        document: &Document<'_>,
        rules: &Rules,
        report: &mut dyn FnMut(Finding),
    ) {
        let usage = || self.doubts.usage();
        let names = self.names(document.options(), &usage);
        let mut review = Review::new(document, document.options(), rules, report);
        walk::walk(document, &names, &mut review, |_, _| {});
        review.finish();
    }

    fn names<'n>(&'n self, options: &'n Options, usage: &'n dyn Fn() -> &'n Usage) -> Names<'n> {
        let Settings { directives, roles, .. } = self.project.settings();
        Names::new(options, usage, self.doubts.is_open).with_registered(directives, roles)
    }
}
