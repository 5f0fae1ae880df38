//! The allowance for output that multiplies: text that is written once and shown many times.

use super::problems::Problems;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::Span;
use crate::options::Limits;

/// What a repeated token is taken to cost besides its text, for it may be a pair of tags.
pub(in crate::resolve) const TOKEN_COST: usize = 16;

#[derive(Clone, Copy, Debug)]
pub(in crate::resolve) struct Budget {
    total: usize,
    left: usize,
    is_reported: bool,
}

impl Budget {
    pub fn new(limits: &Limits, input_bytes: usize) -> Self {
        let total = limits.repeatable_bytes(input_bytes);
        Budget { total, left: total, is_reported: false }
    }

    /// Returns whether there were that many bytes left.
    #[inline]
    pub fn spend(&mut self, bytes: usize) -> bool {
        let is_paid = bytes <= self.left;
        self.left = self.left.saturating_sub(bytes);
        is_paid
    }

    /// The diagnostic for the first thing that couldn't be paid for, and `None` for later ones.
    #[cold]
    pub fn refusal(&mut self, span: Span) -> Option<Diagnostic> {
        (!std::mem::replace(&mut self.is_reported, true)).then(|| {
            let message = format!(
                "links, substitutions and tables of contents repeat more than the limit \
                 `repeated_bytes` allows this document ({} bytes), so some stay as typed",
                self.total
            );
            Diagnostic::new(Code::LimitExceeded, span, message)
        })
    }
}

/// A budget, and where it says so when it runs out.
pub(in crate::resolve) struct Purse<'p, 'a> {
    pub budget: &'p mut Budget,
    pub problems: &'p mut Problems<'a>,
}

impl Purse<'_, '_> {
    /// Spends `bytes`, or reports that they aren't there.
    pub fn afford(&mut self, bytes: usize, span: Span) -> bool {
        let is_paid = self.budget.spend(bytes);
        if !is_paid && let Some(refusal) = self.budget.refusal(span) {
            self.problems.report(refusal);
        }
        is_paid
    }
}
