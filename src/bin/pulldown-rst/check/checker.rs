//! Runs the library's lints on one document, and decides whose findings they are.

use std::collections::HashMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::ptr;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use pulldown_rst::lint::{self, Finding, ProjectLinter};
use pulldown_rst::project::Project;
use pulldown_rst::{Code, Document, Level, SourceId};

use super::fix::Repair;
use super::fragments::{CONTEXTUAL, Coverage};
use super::plan::{File, Job, Reader};
use super::show::{Printer, Sheet};
use super::surroundings::{Conf, Surroundings};
use crate::args::CheckArgs;
use crate::files::is_source;
use crate::outcome::{Failure, Status, counted, say};
use crate::report::Places;

pub struct Checker<'c> {
    reader: &'c Reader<'c>,
    surroundings: &'c Surroundings<'c>,
    /// The files to report on, by their real paths.
    files: HashMap<&'c Path, &'c File>,
    projects: Vec<(&'c Conf, &'c Project, ProjectLinter<'c>)>,
    coverage: Coverage,
    /// How often a project wasn't allowed to read a file.
    unread: AtomicUsize,
}

impl<'c> Checker<'c> {
    pub fn new(
        reader: &'c Reader<'c>,
        surroundings: &'c Surroundings<'c>,
        files: &'c [File],
        projects: &'c [(Arc<Conf>, Project)],
    ) -> Self {
        Checker {
            reader,
            surroundings,
            files: files.iter().map(|file| (&*file.real, file)).collect(),
            projects: projects
                .iter()
                .map(|(conf, it)| (&**conf, it, ProjectLinter::new(it)))
                .collect(),
            coverage: Coverage::default(),
            unread: AtomicUsize::new(0),
        }
    }

    pub fn args(&self) -> &'c CheckArgs {
        self.reader.args
    }

    /// Checks a document with what it includes.
    pub fn check(
        &self,
        job: &Job<'_>,
        turn: usize,
        printer: &Printer,
        out: &mut dyn Write,
    ) -> Result<Status, Failure> {
        let (file, (number, page)) = match *job {
            Job::Page(file, page) | Job::Includer(file, page) => (file, page),
            Job::Alone(file) => {
                let input = self.reader.open(file)?;
                let options = self.reader.options(file, &input);
                let document = Document::from_file(&input.file, &options);
                let mut sheet = printer.sheet(turn, Places::new(&input, Some(&document)), out);
                let route = self.router(job, &document, &mut sheet);
                lint::check(&document, &options, &file.context.settings.rules, route);
                return Ok(sheet.finish());
            }
        };
        let content = page.read();
        let Some(document) = content.document() else { return Ok(Status::Success) };
        let mut sheet = printer.sheet(turn, Places::of_document(&file.path, document), out);
        let route = self.router(job, document, &mut sheet);
        self.projects[number].2.check(&content, &file.context.settings.rules, route);
        Ok(sheet.finish())
    }

    /// Returns what takes each finding of `document` to the file that it is in, if that is wanted.
    fn router(
        &self,
        job: &Job<'_>,
        document: &Document<'_>,
        sheet: &mut Sheet<'_>,
    ) -> impl FnMut(Finding) {
        if !matches!(job, Job::Page(_, (_, page)) if page.includes().is_empty()) {
            self.coverage.add(document);
        }
        let mut names = HashMap::new();
        move |mut finding| {
            let diagnostic = &finding.diagnostic;
            let is_includer = matches!(job, Job::Includer(..));
            if !self.args().report.threshold().is_reached_by(diagnostic.level) {
                let is_unread =
                    diagnostic.code == Code::UnreadableFile && diagnostic.level == Level::Info;
                self.unread.fetch_add((is_unread && !is_includer).into(), Ordering::Relaxed);
                return;
            }
            match diagnostic.span.source() {
                SourceId::MAIN if is_includer => {}
                SourceId::MAIN => sheet.add(finding),
                source => {
                    let path = document.source(source).and_then(|it| it.path());
                    if let Some((name, is_selected)) =
                        names.entry(source).or_insert_with(|| self.name_of_included(job, path))
                    {
                        if self.args().fix && !*is_selected && !finding.fix.is_empty() {
                            let advice = "--fix repairs this included file only if it is named";
                            let hint = &mut finding.diagnostic.hint;
                            *hint = Some(
                                hint.take().map_or(advice.into(), |it| format!("{it}; {advice}")),
                            );
                        }
                        sheet.add_included(name, &finding);
                    }
                }
            }
        }
    }

    /// What to call a file that the document of `job` includes, and whether the command line
    /// selects it. `None` leaves its findings out.
    fn name_of_included(&self, job: &Job<'_>, path: Option<&Path>) -> Option<(PathBuf, bool)> {
        let real = path.and_then(|path| path.canonicalize().ok());
        if let Some(file) = real.as_deref().and_then(|real| self.files.get(real)) {
            return Some((file.path.clone(), true));
        }
        let (file, is_wanted) = match *job {
            Job::Alone(file) => (file, true),
            // A commit hook names the other sources too, once they change.
            Job::Page(file, _) => (file, !(file.is_named && path.is_some_and(is_source))),
            Job::Includer(file, _) => (file, false),
        };
        let name = match real {
            Some(real) if file.context.settings.excludes(&real) => return None,
            Some(real) => self.surroundings.shown(&real),
            // It is text of `conf.py`, which the project has judged.
            None if path.is_none() && !matches!(job, Job::Alone(_)) => return None,
            None => path.unwrap_or(Path::new("<included>")).to_owned(),
        };
        is_wanted.then_some((name, false))
    }

    /// Checks the parts of an included file that no document has read.
    pub fn check_fragment(
        &self,
        job: &Job<'_>,
        printer: &Printer,
        out: &mut dyn Write,
    ) -> Result<Status, Failure> {
        let (Job::Alone(file) | Job::Page(file, _) | Job::Includer(file, _)) = *job;
        let (input, covered) = (self.reader.open(file)?, self.coverage.of(&file.path));
        let text = input.file.text();
        let is_blank = |part: Option<&str>| part.is_none_or(|part| part.trim().is_empty());
        if covered
            .as_ref()
            .is_some_and(|it| is_blank(text.get(..it.start)) && is_blank(text.get(it.end..)))
        {
            return Ok(Status::Success);
        }
        let options = self.reader.options(file, &input);
        let document = Document::from_file(&input.file, &options);
        let mut sheet = printer.sheet(usize::MAX, Places::new(&input, Some(&document)), out);
        let mut route = self.router(job, &document, &mut sheet);
        let mut own = Vec::new();
        lint::check(&document, &options, &file.context.settings.rules, |finding| {
            let (code, span) = (finding.diagnostic.code, finding.diagnostic.span);
            match &covered {
                None if span.source() != SourceId::MAIN => route(finding),
                Some(_) if span.source() != SourceId::MAIN || CONTEXTUAL.contains(&code) => {}
                Some(part) if part.contains(&span.range().start) => {}
                _ => own.push(finding),
            }
        });
        drop(route);
        own.iter().for_each(|finding| sheet.add_included(&file.path, finding));
        Ok(sheet.finish())
    }

    /// Finds the repairs for the file of `job`, if it needs any.
    pub fn repair<'j>(&'j self, job: &Job<'j>) -> Result<Option<Repair<'j>>, Failure> {
        let repair = match *job {
            Job::Includer(..) => return Ok(None),
            Job::Alone(file) => {
                let options = self.reader.options(file, &self.reader.open(file)?);
                Repair::of(&file.path, self.reader.encoding(file), |text, report| {
                    let document = Document::with_options(text, &options);
                    lint::check(&document, &options, &file.context.settings.rules, report);
                })?
            }
            Job::Page(file, (number, page)) => {
                let (content, linter) = (page.read(), &self.projects[number].2);
                Repair::of(&file.path, self.reader.encoding(file), |text, report| {
                    linter.check_draft(&content, text, &file.context.settings.rules, report);
                })?
            }
        };
        Ok(Some(repair).filter(|repair| repair.count > 0))
    }

    /// Shows the mistakes of each project that belong to no page, unless only single files are
    /// checked. A setting that can't be known is no mistake of its author's.
    pub fn check_projects(&self, printer: &Printer, out: &mut dyn Write) -> Status {
        let mut status = Status::Success;
        for (conf, project, _) in &self.projects {
            let is_of_it =
                |file: &&File| file.context.conf.as_deref().is_some_and(|it| ptr::eq(it, *conf));
            if self.files.values().copied().filter(is_of_it).all(|file| file.is_named) {
                continue;
            }
            let settings = conf.diagnostics.iter().map(|it| ("conf.py", it, true));
            let others = project.problems().iter().map(|it| {
                // An inventory may be fetched by the build, and unseen code may name the root.
                let is_excused = it.diagnostic.code == Code::UnreadableFile
                    && it.diagnostic.message.contains("inventory")
                    || it.diagnostic.code == Code::MissingFile && !conf.diagnostics.is_empty()
                    || it.diagnostic.message.contains("outside the allowed folders");
                (&*it.path, &it.diagnostic, is_excused)
            });
            for (name, diagnostic, is_excused) in settings.chain(others) {
                let mut finding = Finding::from(diagnostic.clone());
                if is_excused {
                    finding.diagnostic.level = Level::Info;
                }
                let is_shown =
                    self.args().report.threshold().is_reached_by(finding.diagnostic.level);
                if is_shown && conf.check.rules.wants(diagnostic.code) {
                    let (path, text) =
                        (conf.folder.join(name), if name == "conf.py" { &*conf.text } else { "" });
                    let mut sheet = printer.sheet(0, Places::of_text(&path, text), out);
                    sheet.add(finding);
                    status = status.max(sheet.finish());
                }
            }
        }
        status
    }

    /// Says once that the check has gaps.
    pub fn say_unread(&self) {
        let count = self.unread.load(Ordering::Relaxed);
        if count > 0 && self.args().report.threshold().is_reached_by(Level::Warning) {
            let files = counted(count, "included file");
            let message =
                format!("left out {files} outside the project; --include-root DIR allows a folder");
            say(&mut io::stderr(), &message);
        }
    }
}
