//! The diagnostics of the deferred pass that have no place of their own.

use crate::diagnostic::Diagnostic;
use crate::options::Options;

/// The number of a diagnostic that markup can point at, or `None` if it isn't reported.
pub(in crate::resolve) type Problem = Option<u32>;

pub(in crate::resolve) struct Problems<'a> {
    options: &'a Options,
    /// The greatest number that a `Problematic` element has.
    pub count: u32,
    pub tail: Vec<Diagnostic>,
}

impl<'a> Problems<'a> {
    /// None so far. Their numbers will begin after `count`.
    pub fn new(options: &'a Options, count: u32) -> Self {
        Problems { options, count, tail: Vec::new() }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        if self.options.reports(diagnostic.level) {
            self.tail.push(diagnostic);
        }
    }

    pub fn number(&mut self, mut diagnostic: Diagnostic) -> Problem {
        self.options.reports(diagnostic.level).then(|| {
            diagnostic.number = Some(self.next_number());
            self.tail.push(diagnostic);
            self.count
        })
    }

    pub fn next_number(&mut self) -> u32 {
        self.count = self.count.saturating_add(1);
        self.count
    }
}
