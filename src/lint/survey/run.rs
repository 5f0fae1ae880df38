//! Running the lints for a job, and passing their findings on.

use std::collections::{BTreeMap, HashMap};
use std::sync::atomic::{AtomicUsize, Ordering};

use super::file::File;
use super::fragments::{CONTEXTUAL, Coverage};
use super::manual::Manual;
use super::plan::{Job, Plan, Purpose};
use super::route::{Positions, Shared, shared};
use crate::lint::document::check;
use crate::lint::finding::Finding;
use crate::lint::project::ProjectLinter;
use crate::lint::repair::{read_alone, vet};
use crate::project::Content;
use crate::{Cause, Document, Level, SourceId};

/// The repairs in a longer text are offered without a trial, which would take memory for each word.
const MOST_VETTED_BYTES: usize = 16 << 20;
/// So are those that follow this many.
const MOST_VETTED: usize = 10_000;

/// The check of some files. Many threads may share it.
#[derive(Debug)]
pub struct Survey<'s> {
    files: &'s [File],
    positions: Positions<'s>,
    manuals: Vec<&'s Manual>,
    linters: Vec<ProjectLinter<'s>>,
    plan: Plan<'s>,
    lowest: Option<Level>,
    has_repairs: bool,
    coverage: Coverage,
    unread: AtomicUsize,
}

impl<'s> Survey<'s> {
    /// Plans the check of `files`, which are in `manuals` or may be included by them. It reports
    /// what has the `lowest` level or a higher one.
    pub fn new(
        files: &'s [File],
        manuals: impl IntoIterator<Item = &'s Manual>,
        lowest: Option<Level>,
    ) -> Self {
        let manuals = Vec::from_iter(manuals);
        Survey {
            files,
            positions: files.iter().enumerate().map(|(at, file)| (&*file.real, at)).collect(),
            linters: manuals.iter().map(|manual| manual.linter()).collect(),
            plan: Plan::new(files, &manuals),
            manuals,
            lowest,
            has_repairs: true,
            coverage: Coverage::default(),
            unread: AtomicUsize::new(0),
        }
    }

    /// Gives findings without their repairs. That is sooner, since a repair is tried before it is
    /// offered.
    #[must_use]
    pub fn without_repairs(self) -> Self {
        Survey { has_repairs: false, ..self }
    }

    /// The documents to check, in the order of the files.
    pub fn jobs(&self) -> &[Job<'s>] {
        &self.plan.jobs
    }

    /// The files that others include, for what those don't read of them. Run these once all other
    /// [`jobs`](Self::jobs) have ended.
    pub fn fragments(&self) -> &[Job<'s>] {
        &self.plan.fragments
    }

    /// The positions of the files that aren't checked, since no manual reads them.
    pub fn skipped(&self) -> &[usize] {
        &self.plan.skipped
    }

    /// How often a page has so far been refused a file, without a report of that.
    pub fn unread(&self) -> usize {
        self.unread.load(Ordering::Relaxed)
    }

    /// Checks the `content` of a job's [page](Job::page). A finding in another file comes with that.
    pub fn check_page<'d>(
        &self,
        job: &Job<'_>,
        content: &'d Content<'_>,
        mut report: impl FnMut(Finding, Option<&Shared<'d>>),
    ) {
        let (Some(manual), Some(document)) = (job.manual(), content.document()) else { return };
        let rules = &self.files[job.file].config.rules;
        self.route(job, document, &mut report, |found| {
            self.linters[manual].check(content, rules, found);
        });
    }

    /// Checks the `document` of a job that has no page, as [`check_page`](Self::check_page) does.
    pub fn check_alone<'d>(
        &self,
        job: &Job<'_>,
        document: &'d Document<'_>,
        mut report: impl FnMut(Finding, Option<&Shared<'d>>),
    ) {
        let (file, options) = (&self.files[job.file], document.options());
        let Purpose::Fragment(_) = job.purpose else {
            return self.route(job, document, &mut report, |found| {
                check(document, options, &file.config.rules, found);
            });
        };
        let text = document.source(SourceId::MAIN).map_or("", |it| it.text());
        let covered = self.coverage.of(&file.real);
        let is_blank = |part: Option<&str>| part.is_none_or(|part| part.trim().is_empty());
        let is_whole = |it: &std::ops::Range<_>| {
            is_blank(text.get(..it.start)) && is_blank(text.get(it.end..))
        };
        if covered.as_ref().is_some_and(is_whole) {
            return;
        }
        let own = Shared { path: file.real.clone(), file: Some(job.file), text };
        let mut report =
            |finding, shared: Option<&Shared<'d>>| report(finding, shared.or(Some(&own)));
        self.route(job, document, &mut report, |found| {
            check(document, options, &file.config.rules, |finding| {
                let (code, span) = (finding.diagnostic.code, finding.diagnostic.span);
                let is_left = covered.as_ref().is_none_or(|part| {
                    span.source() == SourceId::MAIN
                        && !CONTEXTUAL.contains(&code)
                        && !part.contains(&span.range().start)
                });
                if is_left {
                    found(finding);
                }
            });
        });
    }

    /// Takes each finding that `find` has in `document` to the file that it is in, if it is wanted.
    fn route<'d>(
        &self,
        job: &Job<'_>,
        document: &'d Document<'_>,
        report: &mut dyn FnMut(Finding, Option<&Shared<'d>>),
        find: impl FnOnce(&mut dyn FnMut(Finding)),
    ) {
        if !self.plan.fragments.is_empty() && job.page().is_none_or(|it| !it.includes().is_empty())
        {
            self.coverage.add(document);
        }
        let is_includer = matches!(job.purpose, Purpose::Includer(_) | Purpose::Generated(_));
        let text = |source| document.source(source).map_or("", |it| it.text());
        let mut others = HashMap::new();
        let mut pass_on = |finding: Finding| match finding.diagnostic.span.source() {
            SourceId::MAIN => report(finding, None),
            source => {
                let reader = (&self.files[job.file], job.purpose);
                let find = || shared(document, source, reader, &self.positions);
                if let Some(shared) = others.entry(source).or_insert_with(find) {
                    report(finding, Some(shared));
                }
            }
        };
        let mut untried = BTreeMap::<_, Vec<_>>::new();
        find(&mut |mut finding| {
            let (diagnostic, source) = (&finding.diagnostic, finding.diagnostic.span.source());
            if self.lowest.is_none_or(|lowest| diagnostic.level < lowest) {
                let is_unread = diagnostic.cause() == Cause::Refused;
                self.unread.fetch_add((is_unread && !is_includer).into(), Ordering::Relaxed);
            } else if is_includer && source == SourceId::MAIN {
                // The page is read for what it includes.
            } else if !self.has_repairs || finding.fix.is_empty() {
                finding.fix.clear();
                pass_on(finding);
            } else {
                let waiting = untried.entry(source).or_default();
                match waiting.len() < MOST_VETTED && text(source).len() <= MOST_VETTED_BYTES {
                    true => waiting.push(finding),
                    false => pass_on(finding),
                }
            }
        });
        let (options, rules) = (document.options(), &self.files[job.file].config.rules);
        for (source, mut findings) in untried {
            vet(text(source), &mut findings, &mut |text| match job.page().and(job.manual()) {
                Some(manual) => self.manuals[manual].read_draft(text, options, rules),
                None => read_alone(text, options, rules),
            });
            findings.into_iter().for_each(&mut pass_on);
        }
    }
}
