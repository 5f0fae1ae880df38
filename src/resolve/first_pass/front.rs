//! Finding the elements that move to the top: title, subtitle, bibliographic fields and others.

use crate::event::TagEnd;
use crate::options::Options;
use crate::resolve::index::edits::{Change, Edits};
use crate::resolve::index::fragments::{Fragment, Front};
use crate::resolve::shape::is_preliminary;

/// A section that stands before all other content of its parent.
#[derive(Clone, Copy)]
struct Candidate {
    ordinal: u32,
    head: Option<Fragment>,
    /// The ordinal of its end.
    end: u32,
    /// Whether no other section follows it in its parent.
    is_lone: bool,
}

/// The chain of elements that each come first in the one before: up to two sections, and perhaps a
/// field list.
#[derive(Default)]
pub(super) struct Opening {
    sections: Vec<Candidate>,
    fields: Option<Fragment>,
    is_over: bool,
    /// The elements that move wherever they stand.
    front: Front,
}

impl Opening {
    #[inline]
    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// Takes note of one more child of the document, or of the open section of this level.
    #[inline]
    pub fn note_child(&mut self, level: usize) {
        if let Some(earlier) = self.sections.get_mut(level) {
            earlier.is_lone = false;
        }
    }

    pub fn end_section(&mut self, start: u32, end: u32) {
        if let Some(candidate) = self.sections.iter_mut().find(|known| known.ordinal == start) {
            (candidate.end, self.is_over) = (end, true);
        }
    }

    /// Takes note of an element in the document or a section. Returns whether it may move.
    #[inline]
    pub fn may_move(
        &mut self,
        element: TagEnd,
        ordinal: u32,
        level: usize,
        options: &Options,
    ) -> bool {
        self.note_child(level);
        if self.is_over || is_preliminary(element) {
            return false;
        }
        if element == TagEnd::Section && level < 2 && options.doc_title {
            self.sections.push(Candidate { ordinal, head: None, end: 0, is_lone: true });
            return true;
        }
        self.is_over = true;
        element == TagEnd::FieldList && options.doc_info
    }

    /// Keeps the start and the title of the latest section that may move.
    pub fn end_section_head(&mut self, head: Fragment) {
        if let Some(candidate) = self.sections.last_mut() {
            candidate.head = Some(head);
        }
    }

    /// Keeps the copy of an element that has closed.
    pub fn keep(&mut self, element: TagEnd, fragment: Fragment, edits: &mut Edits<'_>) {
        let list = match element {
            TagEnd::Meta => &mut self.front.meta,
            TagEnd::Header => &mut self.front.header,
            TagEnd::Footer => &mut self.front.footer,
            TagEnd::FieldList => return self.fields = Some(fragment),
            // An extension may give a section no title.
            _ => return,
        };
        list.push(fragment);
        skip(fragment, edits);
    }

    /// Decides what moves, now that it is known which sections are alone.
    pub fn promote(self, window_title: Option<String>, edits: &mut Edits<'_>) -> Front {
        let mut front = Front { window_title, ..self.front };
        for (level, candidate) in self.sections.into_iter().enumerate() {
            let Some(head) = candidate.head.filter(|_| candidate.is_lone) else { return front };
            skip(head, edits);
            edits.push(candidate.end, Change::Skip(candidate.end + 1));
            *(if level == 0 { &mut front.title } else { &mut front.subtitle }) = Some(head);
        }
        front.docinfo = self.fields.inspect(|&fields| skip(fields, edits));
        front
    }
}

fn skip(fragment: Fragment, edits: &mut Edits<'_>) {
    edits.push(fragment.ordinal, Change::Skip(fragment.next_ordinal()));
}
