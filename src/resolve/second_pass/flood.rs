//! The limit `inline_mistakes`, for the references that can't be resolved.
//!
//! A text is resolved as a whole, so without it one paragraph could hold millions of diagnostics.

use super::Resolver;
use crate::diagnostic::Diagnostic;
use crate::event::{Span, TagEnd};
use crate::parser::tape::Kind;

/// The mistakes of the latest text that has any.
#[derive(Default)]
pub(super) struct Flood {
    count: u32,
    /// The index in the output up to which that text is known to go on.
    reach: usize,
}

impl Resolver<'_> {
    pub(super) fn count_mistake(&mut self, span: Span) {
        self.follow_text();
        let limit = self.options.limits.inline_mistakes;
        if self.flood.count == limit {
            self.problems.report(Diagnostic::too_many_mistakes(limit, span), self.options);
        }
        self.flood.count = self.flood.count.saturating_add(1);
    }

    /// Whether `element` is a reference in a text that is past the limit.
    #[inline]
    pub(super) fn is_in_flood(&mut self, element: TagEnd) -> bool {
        use TagEnd::*;
        let limit = self.options.limits.inline_mistakes;
        if self.flood.count > limit {
            self.follow_text();
        }
        self.flood.count > limit
            && matches!(
                element,
                Reference | FootnoteReference | CitationReference | SubstitutionReference
            )
    }

    /// Must be called before the output is taken, so that it doesn't matter where runs end.
    #[inline]
    pub(super) fn carry_mistakes_over(&mut self) {
        if self.flood.count > 0 {
            self.follow_text();
        }
        self.flood.reach = 0;
    }

    /// Begins the count anew if the text has ended since the last look.
    #[cold]
    fn follow_text(&mut self) {
        let since = self.out.tokens.get(self.flood.reach..).unwrap_or_default();
        if since.iter().any(|token| token.kind == Kind::End && !token.element.is_inline()) {
            self.flood.count = 0;
        }
        self.flood.reach = self.out.tokens.len();
    }
}
