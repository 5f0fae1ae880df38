//! Footnotes, which move to the end of the page in the order of their references.

use std::mem;
use std::ops::Range;

use crate::event::{Attributes, Span, Tag, TagEnd};
use crate::parser::output::Output;
use crate::parser::tape::Tape;
use crate::text::normalize_name;

#[derive(Default)]
pub(super) struct Notes<'a> {
    /// The name and the first token of each note that is being read.
    open: Vec<(String, usize)>,
    /// The notes that have been read, and their tokens.
    read: Vec<(String, Range<usize>)>,
    tape: Tape<'a>,
    /// Whether a transition may stand here.
    pub follows_text: bool,
}

impl<'a> Notes<'a> {
    #[inline]
    pub fn holds_tokens(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn begin(&mut self, label: &str, out: &mut Output<'a>) {
        // A parser gives things in the order in which they are written.
        if out.options().resolving && out.page().myst.footnote_sort {
            self.open.push((normalize_name(label).into_owned(), out.tape.tokens.len()));
        }
    }

    /// Takes the note that has just ended off the tape.
    pub fn end(&mut self, out: &mut Output<'a>) {
        let Some((name, first)) = self.open.pop() else { return };
        let start = self.tape.tokens.len();
        for token in out.tape.tokens.split_off(first) {
            self.tape.copy(token, &out.tape);
        }
        self.read.push((name, start..self.tape.tokens.len()));
    }

    pub fn add_all(&mut self, out: &mut Output<'a>) {
        let Notes { mut read, tape, follows_text, .. } = mem::take(self);
        let page = out.page();
        read.sort_by_cached_key(|(name, _)| {
            let reference = page.note_order.get(name).copied();
            (name.parse().unwrap_or(u64::MAX), reference.unwrap_or(usize::MAX))
        });
        if let Some((_, first)) =
            read.first().filter(|_| follows_text && page.myst.footnote_transition)
        {
            let span = tape.tokens[first.start].span();
            let (attributes, place) =
                (Attributes::new().with_class("footnotes"), Span { end: span.start, ..span });
            out.tape.start_with(Tag::Transition, attributes, place);
            out.tape.end(TagEnd::Transition, place);
        }
        for (_, range) in read {
            tape.tokens[range].iter().for_each(|&token| out.tape.copy(token, &tape));
        }
    }
}
