//! Transitions must stand between content. One that ends a section moves out of it.

use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, TagEnd};
use crate::resolve::index::edits::{Change, Edits};

/// A transition that no content has followed so far.
#[derive(Clone, Copy)]
struct Trailing {
    ordinal: u32,
    span: Span,
    /// What is wrong with the place where it is written.
    fault: Option<&'static str>,
    ends_section: bool,
}

#[derive(Default)]
pub(super) struct Transitions {
    /// Whether the document or section has had anything that shows, apart from its title.
    has_content: bool,
    trailing: Option<Trailing>,
}

impl Transitions {
    /// Takes note of an element that has opened in the document or in a section.
    #[inline]
    pub fn note_sibling(
        &mut self,
        element: TagEnd,
        ordinal: u32,
        span: Span,
        edits: &mut Edits<'_>,
    ) {
        use TagEnd::*;
        match element {
            Target | SubstitutionDefinition | Pending | Meta | Header | Footer => {}
            Title => self.has_content = false,
            Transition => {
                let fault = match self.trailing {
                    // The warning about the last one would stand between the two.
                    Some(last) if last.ordinal + 2 == ordinal && last.fault.is_none() => {
                        Some("follow another at once")
                    }
                    _ => (!self.has_content).then_some("open a section or the document"),
                };
                self.pass_content(ordinal, edits);
                self.trailing = Some(Trailing { ordinal, span, fault, ends_section: false });
            }
            _ => self.pass_content(ordinal, edits),
        }
    }

    /// Takes note of something at `ordinal` that shows.
    #[inline]
    pub fn pass_content(&mut self, ordinal: u32, edits: &mut Edits<'_>) {
        self.has_content = true;
        let Some(transition) = self.trailing.take() else { return };
        let mut after = transition.ordinal + 2;
        if transition.ends_section {
            edits.push(transition.ordinal, Change::Skip(after));
            edits.push(ordinal, Change::Transition(edits.transitions.len() as u32));
            edits.transitions.push((transition.ordinal, transition.span));
            after = ordinal;
        }
        if let Some(fault) = transition.fault {
            edits.report_before(after, misplaced(transition.span, fault));
        }
    }

    /// Takes note of a diagnostic that was put in before `ordinal` afterwards.
    pub fn insert_content(&mut self, ordinal: u32, edits: &mut Edits<'_>) {
        if let Some(transition) = self.trailing.as_mut().filter(|last| last.ordinal < ordinal) {
            transition.ends_section = false;
            self.pass_content(ordinal, edits);
        }
    }

    pub fn leave_section(&mut self) {
        if let Some(transition) = &mut self.trailing {
            transition.ends_section = true;
        }
    }

    pub fn end_document(&mut self, edits: &mut Edits<'_>) {
        let Some(Trailing { ordinal, span, fault, .. }) = self.trailing.take() else { return };
        for fault in fault.into_iter().chain(["end the document"]) {
            edits.report_before(ordinal + 2, misplaced(span, fault));
        }
    }
}

fn misplaced(span: Span, fault: &str) -> Diagnostic {
    Diagnostic::new(Code::MisplacedTransition, span, format!("a transition can't {fault}"))
}
