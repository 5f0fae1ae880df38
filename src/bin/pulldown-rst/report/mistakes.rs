//! What the diagnostics of a project mean for its messages and its status.

use std::collections::{HashMap, HashSet};
use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use pulldown_rst::project::{Content, Problem, Project};
use pulldown_rst::site::{Made, Part};
use pulldown_rst::{Code, Diagnostic, Level, Locator, SourceId};

use super::formats::short_once;
use super::{Messages, Place, Topic, say_unshown};
use crate::args::{ReportArgs, Threshold};
use crate::lock::lock;
use crate::outcome::Status;

/// Shows and counts the diagnostics of all pages. Threads may share it.
pub struct Mistakes {
    threshold: Threshold,
    /// How many of one page are shown.
    maximum: usize,
    /// By topic, so that a mistake in a file that many pages include counts once.
    warnings: Mutex<HashSet<Topic>>,
    worst: Mutex<Option<Level>>,
    is_past_limit: AtomicBool,
}

impl Mistakes {
    pub fn new(args: &ReportArgs) -> Self {
        Mistakes {
            threshold: args.threshold(),
            maximum: args.maximum().unwrap_or(ReportArgs::USUAL_MAXIMUM),
            warnings: Mutex::default(),
            worst: Mutex::default(),
            is_past_limit: AtomicBool::new(false),
        }
    }

    pub fn threshold(&self) -> Threshold {
        self.threshold
    }

    /// How many were warnings or worse.
    pub fn warnings(&self) -> usize {
        lock(&self.warnings).len()
    }

    /// The status, where a mistake from `rejected` on fails the work, and one from `reached` on
    /// gives its level.
    pub fn status(&self, rejected: Threshold, reached: Threshold) -> Status {
        match *lock(&self.worst) {
            _ if self.is_past_limit.load(Ordering::Relaxed) => Status::Rejected,
            Some(level) if rejected.is_reached_by(level) => Status::Rejected,
            Some(level) if reached.is_reached_by(level) => Status::Reached(level),
            _ => Status::Success,
        }
    }

    /// Reports the diagnostics of a file that is no page.
    pub fn of_file<'d>(
        &self,
        name: &Path,
        text: &str,
        diagnostics: impl IntoIterator<Item = &'d Diagnostic>,
        out: &mut dyn Messages,
    ) {
        let mut report = self.report(Box::new(|_| (name, text)), out);
        diagnostics.into_iter().for_each(|diagnostic| report.record(diagnostic));
    }

    /// Reports the mistakes that belong to no page.
    pub fn of_problems(&self, project: &Project, problems: &[Problem], out: &mut dyn Messages) {
        let (sources, conf) = (project.sources(), project.settings().conf_text());
        for problems in problems.chunk_by(|a, b| a.path == b.path) {
            let path = &problems[0].path;
            let text = conf.filter(|_| path == sources.conf_path()).unwrap_or_default();
            self.of_file(&sources.path(path), text, problems.iter().map(|it| &it.diagnostic), out);
        }
    }

    /// Reports what making a part of the site has found.
    pub fn of_part(
        &self,
        project: &Project,
        part: Part<'_>,
        made: &Made<'_>,
        out: &mut dyn Messages,
    ) {
        match (&made.content, part.source()) {
            (Some(content), _) => self.of_page(content, &made.diagnostics, out),
            (None, Some(path)) => {
                self.of_file(&project.sources().path(path), "", &made.diagnostics, out)
            }
            (None, None) => {}
        }
    }

    pub fn of_page(
        &self,
        content: &Content<'_>,
        diagnostics: &[Diagnostic],
        out: &mut dyn Messages,
    ) {
        let source = |id| match content.source(id) {
            Some(source) => (source.path().unwrap_or(Path::new("<included>")), source.text()),
            None => (Path::new("<included>"), ""),
        };
        let mut report = self.report(Box::new(source), out);
        diagnostics.iter().for_each(|diagnostic| report.record(diagnostic));
    }

    fn report<'a>(&'a self, source: Lookup<'a>, out: &'a mut dyn Messages) -> Report<'a> {
        Report { all: self, source, locators: HashMap::new(), out, reported: 0 }
    }
}

/// Gives the name and the text of a source.
type Lookup<'a> = Box<dyn Fn(SourceId) -> (&'a Path, &'a str) + 'a>;

/// The report on one file. Dropping it says how much wasn't shown.
struct Report<'a> {
    all: &'a Mistakes,
    source: Lookup<'a>,
    locators: HashMap<SourceId, Locator<'a>>,
    out: &'a mut dyn Messages,
    reported: usize,
}

impl Report<'_> {
    fn record(&mut self, diagnostic: &Diagnostic) {
        let Diagnostic { code, level, span, message, .. } = diagnostic;
        let (name, text) = (self.source)(span.source());
        let mut worst = lock(&self.all.worst);
        *worst = worst.max(Some(*level));
        drop(worst);
        if *level >= Level::Warning {
            lock(&self.all.warnings).insert(Topic::new((name, span.range(), message)));
        }
        // The reason for status 1 is always shown.
        let is_first_limit =
            *code == Code::LimitExceeded && !self.all.is_past_limit.swap(true, Ordering::Relaxed);
        let is_reported = self.all.threshold.is_reached_by(*level);
        self.reported += usize::from(is_reported);
        if !is_first_limit && (!is_reported || self.reported > self.all.maximum) {
            return;
        }
        let locator = self.locators.entry(span.source()).or_insert_with(|| Locator::new(text));
        let start = text.floor_char_boundary(span.range().start);
        let range = start..text.floor_char_boundary(span.range().end).max(start);
        let (start, end) = (locator.position(range.start), locator.position(range.end));
        let hinted = flag_for(*code).map(|hint| diagnostic.clone().with_hint(hint));
        let place = Place { name, text, range, start, end };
        short_once(self.out, hinted.as_ref().unwrap_or(diagnostic), &place);
    }
}

impl Drop for Report<'_> {
    fn drop(&mut self) {
        if self.reported > self.all.maximum {
            let (name, _) = (self.source)(SourceId::MAIN);
            say_unshown(self.out, name, self.reported - self.all.maximum);
        }
    }
}

/// The library's hints name options, where the user has flags.
fn flag_for(code: Code) -> Option<&'static str> {
    match code {
        Code::RawDisabled | Code::UnsafeUri => Some("`--trusted` allows it"),
        Code::FileAccessDisabled => Some("`--no-file-insertion` forbids it"),
        _ => None,
    }
}
