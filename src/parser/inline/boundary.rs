//! Where inline markup may begin and end.

use std::ops::Range;

use crate::invariant::certain;
use crate::parser::syntax::is_escaped;
use crate::text::class::{may_follow_markup, may_precede_markup};

/// A stretch of text, from `floor` to the end of `text`, and the rules for its word boundaries.
#[derive(Clone, Copy)]
pub(super) struct Boundaries<'t> {
    pub text: &'t str,
    /// The same text and whatever follows it, so that whole vectors can be read.
    pub bytes: &'t [u8],
    pub floor: usize,
    /// Whether markup is recognized inside words.
    pub in_words: bool,
}

#[inline(never)]
fn last_char(text: &str, end: usize) -> Option<char> {
    text.get(..end)?.chars().next_back()
}

#[inline(never)]
fn first_char(text: &str, start: usize) -> Option<char> {
    text.get(start..)?.chars().next()
}

impl<'t> Boundaries<'t> {
    #[inline]
    pub fn new(text: &'t str, range: Range<usize>, in_words: bool) -> Self {
        let (bytes, text) =
            (text.as_bytes(), certain(text.get(..range.end), "a range isn't one of its text"));
        Boundaries { text, bytes, floor: range.start.min(text.len()), in_words }
    }

    /// All of `text`, with the standard rules.
    pub fn of(text: &'t str) -> Self {
        Self::new(text, 0..text.len(), false)
    }

    #[inline(always)]
    pub fn before(self, at: usize) -> Option<char> {
        match *self.text.as_bytes().get(self.floor..at)?.last()? {
            byte @ ..0x80 => Some(byte.into()),
            _ => last_char(self.text, at),
        }
    }

    #[inline(always)]
    pub fn after(self, at: usize) -> Option<char> {
        match *self.text.as_bytes().get(at)? {
            byte @ ..0x80 => Some(byte.into()),
            _ => first_char(self.text, at),
        }
    }

    #[inline(always)]
    pub fn may_start(self, at: usize) -> bool {
        if self.in_words {
            return !is_escaped(self.text, at);
        }
        self.before(at).is_none_or(may_precede_markup)
    }

    #[inline(always)]
    pub fn may_end(self, at: usize) -> bool {
        self.in_words || self.after(at).is_none_or(may_follow_markup)
    }

    /// Returns the most underscores at `at`, from two down to none, after which markup may end.
    #[inline]
    pub fn underscores(self, at: usize) -> Option<usize> {
        let most = self
            .text
            .as_bytes()
            .get(at..)?
            .iter()
            .take(2)
            .take_while(|&&byte| byte == b'_')
            .count();
        (0..=most).rev().find(|count| self.may_end(at + count))
    }
}
