//! Diagnostics that wait for their place.

use std::mem;

use super::tape::Tape;
use crate::diagnostic::Diagnostic;

/// A result, or the diagnostic that stands in for the markup.
pub(super) type Outcome<T = ()> = Result<T, Box<Diagnostic>>;

/// Diagnostics about inline markup. They can't stand in text, so they follow its element.
#[derive(Default)]
pub(super) struct Messages {
    waiting: Vec<Diagnostic>,
    problems: u32,
}

impl Messages {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.waiting.push(diagnostic);
    }

    /// Adds the diagnostic of a `Problematic` element, and returns the number that they share.
    pub fn push_problem(&mut self, diagnostic: Diagnostic) -> u32 {
        self.problems = self.problems.saturating_add(1);
        self.push(Diagnostic { number: Some(self.problems), ..diagnostic });
        self.problems
    }

    /// The greatest number that a `Problematic` element has so far.
    #[inline]
    pub fn problems(&self) -> u32 {
        self.problems
    }

    pub fn take(&mut self) -> Vec<Diagnostic> {
        mem::take(&mut self.waiting)
    }

    #[inline]
    pub fn flush(&mut self, tape: &mut Tape<'_>) {
        if !self.waiting.is_empty() {
            self.waiting.drain(..).for_each(|diagnostic| tape.report(diagnostic));
        }
    }
}
