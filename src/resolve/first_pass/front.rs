//! Finding the elements that move to the top: title, subtitle, bibliographic fields and others.

use super::FirstPass;
use crate::event::TagEnd;
use crate::resolve::index::Fragment;
use crate::resolve::index::edits::Change;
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
}

impl FirstPass<'_, '_> {
    /// Takes note of an element in the document or a section. Returns whether it may move.
    #[inline]
    pub(super) fn opens_document(&mut self) -> bool {
        let (element, level, opening) = (self.top.element, self.below.len() - 1, &mut self.opening);
        opening.note_child(level);
        if opening.is_over || is_preliminary(element) {
            return false;
        }
        if element == TagEnd::Section && level < 2 && self.options.doc_title {
            let ordinal = self.top.ordinal;
            opening.sections.push(Candidate { ordinal, head: None, end: 0, is_lone: true });
            return true;
        }
        opening.is_over = true;
        element == TagEnd::FieldList && self.options.doc_info
    }

    /// Ends the copy of the open section with its title: the rest stays where it is.
    pub(super) fn end_section_head(&mut self) {
        if let Some(head) = self.end_copy(self.top)
            && let Some(candidate) = self.opening.sections.last_mut()
        {
            (candidate.head, self.top.copy) = (Some(head), None);
        }
    }

    pub(super) fn file_fragment(&mut self, element: TagEnd, fragment: Fragment) {
        let list = match element {
            TagEnd::Meta => &mut self.index.front.meta,
            TagEnd::Header => &mut self.index.front.header,
            TagEnd::Footer => &mut self.index.front.footer,
            TagEnd::FieldList => return self.opening.fields = Some(fragment),
            _ => return self.define_substitution(fragment),
        };
        list.push(fragment);
        self.skip(fragment);
    }

    fn skip(&mut self, fragment: Fragment) {
        self.index.edits.push(fragment.ordinal, Change::Skip(fragment.next_ordinal()));
    }

    /// Decides what moves, now that it is known which sections are alone.
    pub(super) fn promote(&mut self) {
        let Opening { sections, fields, .. } = std::mem::take(&mut self.opening);
        for (level, candidate) in sections.into_iter().enumerate() {
            let Some(head) = candidate.head.filter(|_| candidate.is_lone) else { return };
            self.skip(head);
            self.index.edits.push(candidate.end, Change::Skip(candidate.end + 1));
            let front = &mut self.index.front;
            *(if level == 0 { &mut front.title } else { &mut front.subtitle }) = Some(head);
        }
        if let Some(fields) = fields {
            self.skip(fields);
            self.index.front.docinfo = Some(fields);
        }
    }
}
