//! A project, with what a check needs besides its pages.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::file::{File, read_path, real_path};
use super::focus;
use crate::config::Config;
use crate::lint::finding::Finding;
use crate::lint::project::ProjectLinter;
use crate::lint::repair::{Meaning, Repaired, mend_with};
use crate::lint::rules::Rules;
use crate::lint::usage::Usage;
use crate::project::{Builder, Change, Markup, Page, Problem, Project, uses};
use crate::{Cause, Code, Diagnostic, Document, Level, Options, Sought, decode};

/// A project that is being checked.
#[derive(Debug)]
pub struct Manual {
    project: Project,
    /// The real path of its folder.
    top: PathBuf,
    /// The settings of `conf.py` that can't be known.
    diagnostics: Vec<Diagnostic>,
    config: Arc<Config>,
    /// Whether some pages may not have been parsed.
    is_partial: bool,
    usage: Arc<OnceLock<Usage>>,
    /// The mistakes of each page, by its name, once repairs are being tried.
    mistakes: Option<HashMap<String, Vec<Diagnostic>>>,
}

impl Manual {
    /// Takes a project that was read as `config` [says](Config::configure_project), with the `diagnostics`
    /// about its `conf.py`.
    pub fn new(project: Project, diagnostics: Vec<Diagnostic>, config: Arc<Config>) -> Self {
        let top = read_path(&project.sources().path("."));
        Manual {
            project,
            top,
            diagnostics,
            config,
            is_partial: false,
            usage: Arc::default(),
            mistakes: None,
        }
    }

    /// Reads as much of a project as a check of these `files` needs, which for a few sound pages is
    /// a small part. Its other pages may seem empty.
    pub fn for_files(
        builder: Builder,
        diagnostics: Vec<Diagnostic>,
        config: Arc<Config>,
        files: &[File],
    ) -> Self {
        if files.len() > focus::MOST_FILES {
            return Self::new(builder.build(), diagnostics, config);
        }
        let mut manual = Self::new(builder.build_unread(), diagnostics, config);
        let paths = files.iter().map(|file| manual.inner_path(&file.real)).collect();
        focus::read_for(&mut manual.project, &paths);
        Manual { is_partial: true, ..manual }
    }

    /// The project.
    pub fn project(&self) -> &Project {
        &self.project
    }

    /// The [`real_path`] of the project's file at `path`.
    pub fn real_path(&self, path: &str) -> PathBuf {
        real_path(&self.top.join(path))
    }

    /// The path from the project's folder to the file with this real path.
    pub fn inner_path(&self, real: &Path) -> String {
        crate::project::paths::between(&self.top, real)
    }

    pub(super) fn linter(&self) -> ProjectLinter<'_> {
        ProjectLinter::with_usage(&self.project, self.usage.clone())
    }

    /// The page in the file with this real path.
    pub(super) fn page_in(&self, real: &Path) -> Option<Page<'_>> {
        let path = self.inner_path(real);
        let mut names = path.rmatch_indices('.').map(|(dot, _)| &path[..dot]);
        let named = names.find_map(|name| self.project.page(name).filter(|it| it.path() == path));
        // A page's name has its accents composed, and its file's may not.
        named.or_else(|| self.project.pages().find(|it| !path.is_ascii() && it.path() == path))
    }

    /// The real paths of the files whose markup or docstrings are a part of `page`.
    pub(super) fn parts_of(&self, page: Page<'_>) -> impl Iterator<Item = PathBuf> {
        let paths = page.includes().iter().map(String::as_str).chain(uses::modules(page));
        paths.map(|path| read_path(&self.top.join(path)))
    }

    /// Takes the files with these real paths anew: with the text that is given, or from the disk.
    /// A path may be that of a folder.
    pub fn update<'c>(&mut self, changes: impl IntoIterator<Item = (&'c Path, Option<&'c str>)>) {
        let encoding = self.project.settings().source_encoding.as_deref();
        let change = |(real, text): (&Path, Option<&str>)| match text {
            None => Change::OnDisk(self.inner_path(real)),
            Some(text) => {
                // A byte-order mark makes it UTF-8, whatever its file's encoding is.
                let is_plain = text.starts_with('\u{feff}')
                    || decode(text.as_bytes(), encoding).is_ok_and(|it| it == text);
                Change::Unsaved(
                    self.inner_path(real),
                    [if is_plain { "" } else { "\u{feff}" }, text].concat().into(),
                )
            }
        };
        let changes = Vec::from_iter(changes.into_iter().map(change));
        if changes.is_empty() {
            return;
        }
        let old = texts(&self.project);
        match &mut self.mistakes {
            None => self.project.apply(changes),
            Some(mistakes) => {
                for name in self.project.update(changes) {
                    let page = self.project.page(&name).map(|page| page.read().diagnostics());
                    mistakes.insert(name, page.unwrap_or_default());
                }
            }
        }
        self.recount(&old);
    }

    /// Brings the count of names from the `old` texts to those of today.
    fn recount(&mut self, old: &Texts) {
        let Some(usage) = Arc::get_mut(&mut self.usage).and_then(OnceLock::get_mut) else {
            return self.usage = Arc::default();
        };
        let new = texts(&self.project);
        for (_, (text, is_markdown)) in old.iter().filter(|(key, _)| !new.contains_key(*key)) {
            usage.forget(text, *is_markdown);
        }
        for (_, (text, is_markdown)) in new.iter().filter(|(key, _)| !old.contains_key(*key)) {
            usage.read(text, *is_markdown);
        }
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
        let conf = self.project.sources().conf_path();
        // A value that we can't know is no fault of the file, but broken syntax is.
        let is_sound = !self.project.settings().has_syntax_error();
        let settings = self.diagnostics.iter().map(move |it| (conf, it, is_sound));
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

    /// As [`lint::mend`](crate::lint::mend), for a file that the project reads. No repair gives any
    /// page a new mistake, such as a reference that leads nowhere. The project keeps the result.
    pub fn mend(
        &mut self,
        real: &Path,
        bytes: &[u8],
        encoding: Option<&str>,
        rules: &Rules,
    ) -> Option<Repaired> {
        if std::mem::take(&mut self.is_partial) {
            self.project.read_pages(|_, _| true);
        }
        let options = self.options_of(real)?;
        let of_page = |page: Page<'_>| (page.name().to_owned(), page.read().diagnostics());
        self.mistakes.get_or_insert_with(|| self.project.pages().map(of_page).collect());
        // The project has the first text already.
        let (mut is_first, mut is_tried) = (true, false);
        let repaired = mend_with(bytes, encoding, &mut |text| {
            if !std::mem::take(&mut is_first) {
                self.update([(real, Some(text))]);
                is_tried = true;
            }
            let mut meaning = self.read_draft(text, &options, rules);
            // The lints judge which names of directives and roles are mistakes.
            let counts = |it: &&Diagnostic| {
                !matches!(
                    it.code,
                    Code::UnknownDirective | Code::UnknownRole | Code::OmittedContent
                )
            };
            let all = self.mistakes.iter().flat_map(HashMap::values).flatten();
            all.filter(counts).for_each(|diagnostic| meaning.add_elsewhere(diagnostic));
            meaning
        });
        if is_tried {
            let bytes = repaired.as_ref().map_or(bytes, |it| &it.bytes);
            let mark = if bytes.starts_with("\u{feff}".as_bytes()) { "\u{feff}" } else { "" };
            self.update([(real, Some(&*[mark, &decode(bytes, encoding).ok()?].concat()))]);
        }
        repaired
    }
}

/// The text of each page and whether it is Markdown, by the address of that text.
type Texts = HashMap<usize, (Arc<str>, bool)>;

fn texts(project: &Project) -> Texts {
    let entry = |page: Page<'_>| {
        let text = uses::shared_text(page);
        (text.as_ptr().addr(), (text.clone(), page.markup() == Markup::Markdown))
    };
    project.pages().map(entry).collect()
}
