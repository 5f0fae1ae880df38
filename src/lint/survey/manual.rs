//! A project, with what a check needs besides its pages.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::file::{read_path, real_path};
use crate::config::Config;
use crate::lint::finding::Finding;
use crate::lint::project::ProjectLinter;
use crate::lint::repair::{Meaning, Repaired, mend_with};
use crate::lint::rules::Rules;
use crate::project::{Page, Problem, Project};
use crate::{Cause, Code, Diagnostic, Document, Level, Options, Sought};

/// A project that is being checked.
#[derive(Debug)]
pub struct Manual {
    project: Project,
    /// The real path of its folder.
    top: PathBuf,
    /// The settings of `conf.py` that can't be known.
    diagnostics: Vec<Diagnostic>,
    config: Arc<Config>,
}

impl Manual {
    /// Takes a project that was read as `config` [says](Config::configure), with the `diagnostics`
    /// about its `conf.py`.
    pub fn new(project: Project, diagnostics: Vec<Diagnostic>, config: Arc<Config>) -> Self {
        let top = read_path(&project.sources().path("."));
        Manual { project, top, diagnostics, config }
    }

    /// The project.
    pub fn project(&self) -> &Project {
        &self.project
    }

    /// The [`real_path`] of the project's file at `path`.
    pub fn real_path(&self, path: &str) -> PathBuf {
        real_path(&self.top.join(path))
    }

    pub(super) fn linter(&self) -> ProjectLinter<'_> {
        ProjectLinter::new(&self.project)
    }

    /// The page in the file with this real path.
    pub fn page_in(&self, real: &Path) -> Option<Page<'_>> {
        let path =
            real.strip_prefix(&self.top).ok()?.to_str()?.replace(std::path::MAIN_SEPARATOR, "/");
        let mut names = path.rmatch_indices('.').map(|(dot, _)| &path[..dot]);
        names.find_map(|name| self.project.page(name).filter(|page| page.path() == path))
    }

    /// The real paths of the files whose markup or docstrings are a part of `page`.
    pub(super) fn parts_of(&self, page: Page<'_>) -> impl Iterator<Item = PathBuf> {
        page.includes().iter().map(|path| read_path(&self.top.join(path)))
    }

    /// The mistakes that belong to no page, each with the path of its file from the project's
    /// folder. What is no fault of the author's has the level [`Level::Info`].
    pub fn problems(&self) -> impl Iterator<Item = (&str, Finding)> {
        let is_excused = |it: &Diagnostic| match it.cause() {
            // The build may fetch it, or may be allowed more.
            Cause::Missing(Sought::Inventory) | Cause::Refused => true,
            // Code that isn't run may name the root.
            _ => it.code == Code::MissingFile && !self.diagnostics.is_empty(),
        };
        let settings = self.diagnostics.iter().map(|it| ("conf.py", it, true));
        let others = self.project.problems().iter();
        let others =
            others.map(move |Problem { path, diagnostic: it, .. }| (&**path, it, is_excused(it)));
        let wanted = settings.chain(others).filter(|(_, it, _)| self.config.rules.wants(it.code));
        wanted.map(|(path, diagnostic, is_excused)| {
            let level = if is_excused { Level::Info } else { diagnostic.level };
            (path, Finding::from(diagnostic.clone().with_level(level)))
        })
    }

    /// The options that the file with this real path is read with, if a page reads it.
    fn options_of(&self, real: &Path) -> Option<Options> {
        let includes = |&page: &Page<'_>| self.parts_of(page).any(|part| part == real);
        let page = self.page_in(real).or_else(|| self.project.pages().find(includes))?;
        Some(page.read().options().clone())
    }

    /// The meaning of a text on its own, with what the project knows of directives and roles.
    pub(super) fn read_draft(&self, text: &str, options: &Options, rules: &Rules) -> Meaning {
        let document = Document::with_options(text, options);
        let mut meaning = Meaning::of(&document);
        self.linter().lint(&document, rules, &mut |finding| meaning.add(finding));
        meaning
    }

    /// As [`lint::mend`](crate::lint::mend), for a file that the project reads.
    pub fn mend(
        &mut self,
        real: &Path,
        bytes: &[u8],
        encoding: Option<&str>,
        rules: &Rules,
    ) -> Option<Repaired> {
        let options = self.options_of(real)?;
        mend_with(bytes, encoding, &mut |text| self.read_draft(text, &options, rules))
    }
}
