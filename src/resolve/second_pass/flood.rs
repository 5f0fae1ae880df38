//! The limit `inline_mistakes`, for the references that can't be resolved.
//!
//! A text is resolved as a whole, so without it one paragraph could hold millions of diagnostics.

use crate::parser::tape::{Kind, Token};

/// The mistakes of the latest text that has any. Its methods get the batch of output so far.
pub(super) struct Flood {
    limit: u32,
    count: u32,
    /// The index in the output up to which that text is known to go on.
    reach: usize,
}

impl Flood {
    pub fn new(limit: u32) -> Self {
        Flood { limit, count: 0, reach: 0 }
    }

    /// Counts a mistake. Returns whether it is the first past the limit.
    pub fn count_mistake(&mut self, output: &[Token]) -> bool {
        self.follow_text(output);
        let is_first = self.count == self.limit;
        self.count = self.count.saturating_add(1);
        is_first
    }

    /// Whether the output ends in a text that is past the limit.
    #[inline]
    pub fn is_past_limit(&mut self, output: &[Token]) -> bool {
        if self.count > self.limit {
            self.follow_text(output);
        }
        self.count > self.limit
    }

    /// Must be called before the output is taken, so that it doesn't matter where runs end.
    #[inline]
    pub fn carry_over(&mut self, output: &[Token]) {
        if self.count > 0 {
            self.follow_text(output);
        }
        self.reach = 0;
    }

    /// Begins the count anew if the text has ended since the last look.
    #[cold]
    fn follow_text(&mut self, output: &[Token]) {
        // A substitution that trims may have taken white space back.
        let since = &output[self.reach.min(output.len())..];
        if since.iter().any(|token| token.kind == Kind::End && !token.element.is_inline()) {
            self.count = 0;
        }
        self.reach = output.len();
    }
}
