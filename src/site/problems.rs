//! The mistakes in what the settings ask of a site.

use crate::project::{Problem, Project};
use crate::{Code, Diagnostic, Level, SourceId, Span};

/// How many mistakes are looked for in the text of `conf.py`, which each of them reads.
const MOST_SEARCHES: usize = 200;

pub struct Problems<'p> {
    project: &'p Project,
    all: Vec<Problem>,
}

impl<'p> Problems<'p> {
    pub fn new(project: &'p Project) -> Self {
        Problems { project, all: Vec::new() }
    }

    pub fn of_file(&mut self, code: Code, path: &str, message: String) {
        self.all.push(Problem::of(path, warning(code, message)));
    }

    /// Points at `value` where `conf.py` spells it out, or else at the setting.
    pub fn of_setting(&mut self, code: Code, setting: &str, value: &str, message: String) {
        let settings = self.project.settings();
        let mut diagnostic = warning(code, message);
        if let Some((span, text)) = settings.span_of(setting).zip(settings.conf_text()) {
            let start = span.range().start;
            let rest = text.get(start..).filter(|_| self.all.len() < MOST_SEARCHES);
            let found = rest.and_then(|rest| rest.find(value)).map(|at| start + at);
            diagnostic.span =
                found.map_or(span, |at| Span::new(SourceId::MAIN, at..at + value.len()));
        }
        self.all.push(Problem::of(self.project.sources().conf_path(), diagnostic));
    }

    pub fn finish(self) -> Vec<Problem> {
        self.all
    }
}

pub fn warning(code: Code, message: String) -> Diagnostic {
    Diagnostic::new(code, Span::default(), message).with_level(Level::Warning)
}
