//! The pages of a project.

use std::collections::HashMap;
use std::ops::ControlFlow;

use super::doubts::{Doubts, Subject, is_refusal};
use super::finding::Finding;
use super::names::Names;
use super::review::Review;
use super::rules::Rules;
use super::usage::Usage;
use super::walk;
use crate::diagnostic::{Code, Diagnostic, Level};
use crate::event::{Event, Span, Tag};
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
        ProjectLinter { project, doubts: Doubts::new(project) }
    }

    /// Reports the mistakes of one page, but for those that its comments silence.
    ///
    /// A file that the project's sources refuse to read is no mistake of the page, so its
    /// diagnostic has the level [`Level::Info`].
    pub fn check(&self, content: &Content<'_>, rules: &Rules, mut report: impl FnMut(Finding)) {
        let usage = || self.doubts.usage();
        let names = self.names(content.options(), &usage);
        let Some(document) = content.document() else { return };
        let mut review = Review::new(document, content.options(), rules, &mut report);
        walk::walk(document, &names, &mut review, |_, _| {});

        let mut diagnostics = content.diagnostics();
        // The lints have judged these, knowing what the project uses often.
        diagnostics.retain(|it| !matches!(it.code, Code::UnknownDirective | Code::UnknownRole));
        let is_incomplete = diagnostics.iter().any(is_refusal);
        let references = references(document, &diagnostics);
        for mut diagnostic in diagnostics {
            let text = document.source(diagnostic.span.source()).map_or("", |it| it.text());
            let typed = text.get(diagnostic.span.range()).unwrap_or_default();
            let reference = references.get(&diagnostic.span).and_then(Option::as_ref);
            let (role, name) = reference.map_or(("", typed), |(role, target)| (role, target));
            let name = diagnostic
                .missing_name()
                .filter(|_| reference.is_some())
                .unwrap_or(name)
                .to_owned();
            let name = &*name;
            let subject = Subject { text, role, name, is_incomplete };
            if is_refusal(&diagnostic) {
                diagnostic.level = Level::Info;
            } else if !self.doubts.is_certain(&diagnostic, &subject, &names) {
                continue;
            }
            // A title may put the target on another line.
            if let Some(at) = typed.rfind(name).filter(|_| reference.is_some()) {
                let start = diagnostic.span.range().start + at;
                diagnostic.span = Span::new(diagnostic.span.source(), start..start + name.len());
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

/// The role and the target of each cross-reference that one of `diagnostics` is about.
fn references(
    document: &Document<'_>,
    diagnostics: &[Diagnostic],
) -> HashMap<Span, Option<(String, String)>> {
    let dead = diagnostics
        .iter()
        .filter(|it| matches!(it.code, Code::UnknownReference | Code::UnknownObject));
    let mut found = HashMap::from_iter(dead.map(|it| (it.span, None)));
    if !found.is_empty() {
        let _: ControlFlow<()> = document.events().visit(|event, _| {
            if let Event::Start(Tag::CrossReference { role, target, span, .. }, _) = event
                && let Some(place) = found.get_mut(span)
            {
                *place = Some((role.to_string(), target.to_string()));
            }
            ControlFlow::Continue(())
        });
    }
    found
}
