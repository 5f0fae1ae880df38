//! All resolved events of a document at once, in their compact form.
//!
//! A project reads a page's events, and links them later. Keeping them spares it a second pass, and
//! lets it look ahead.

use std::mem::ManuallyDrop;
use std::ops::Range;

use super::files::Files;
use super::index::Index;
use super::second_pass::SecondPass;
use crate::event::{Event, Span};
use crate::parser::tape::{Tape, Token};

/// An event is named by its position.
pub(crate) struct Resolved<'a> {
    tape: Tape<'a>,
    files: &'a Files<'a>,
}

impl<'a> Resolved<'a> {
    pub(super) fn new(index: &'a Index<'a>) -> Self {
        let (mut pass, kept) = (SecondPass::new(index), index.input.kept.as_ref());
        let expected = kept.map_or(0, |kept| kept.tokens.len() + kept.tokens.len() / 16);
        let mut tape = Tape::with_capacity(expected).borrowing_from(kept);
        loop {
            pass.refill();
            if pass.tape().tokens.is_empty() {
                return Resolved { tape, files: &index.input.files };
            }
            tape.take_all(pass.tape_mut());
        }
    }

    /// The bytes that it takes, apart from what its events point to.
    pub fn size(&self) -> usize {
        self.tape.size()
    }

    #[inline]
    pub fn tokens(&self) -> &[Token] {
        &self.tape.tokens
    }

    /// The event at `at`, unless it is a plain piece of text, an end, or a start without any data.
    #[inline]
    pub fn stored(&self, at: usize) -> Option<&Event<'a>> {
        self.tape.stored(*self.tape.tokens.get(at)?)
    }

    /// Lends the event at `at` and its place.
    #[inline(always)]
    pub fn lend<T>(&self, at: usize, take: impl FnOnce(&Event<'a>, Span) -> T) -> T {
        let (token, plain);
        token = self.tape.tokens[at];
        let event = match self.tape.stored(token) {
            Some(event) => event,
            None => {
                // It owns nothing, so it needn't be dropped.
                plain = ManuallyDrop::new(token.plain_event(self.files.source_of(token)));
                &*plain
            }
        };
        take(event, token.span())
    }

    pub fn event(&self, at: usize) -> (Event<'a>, Span) {
        self.lend(at, |event, span| (event.clone(), span))
    }

    /// The position of the end of the element that starts at `start`.
    pub fn end_of(&self, start: usize) -> usize {
        self.tape.after_element(start) - 1
    }

    /// The positions of what the element that starts at `start` holds.
    pub fn inside(&self, start: usize) -> Range<usize> {
        start + 1..self.end_of(start).max(start + 1)
    }

    /// What the event at `at` adds to the plain text of its element.
    pub fn text(&self, at: usize) -> &str {
        let token = self.tape.tokens[at];
        self.tape.text_of(token, self.files.source_of(token))
    }
}
