//! The end of the document: a section for the diagnostics that have no place of their own.

use std::iter::{Chain, Cloned};
use std::{slice, vec};

use crate::diagnostic::Diagnostic;
use crate::event::{Attributes, ProblemSection, Span, Tag, TagEnd};
use crate::parser::tape::Tape;
use crate::resolve::index::Index;
use crate::resolve::reader::BATCH;

/// The diagnostics that are still to come.
pub(super) struct Tail<'a> {
    rest: Chain<Cloned<slice::Iter<'a, Diagnostic>>, vec::IntoIter<Diagnostic>>,
    section: Option<Span>,
    document: Span,
}

impl<'a> Tail<'a> {
    /// Opens the section, if the index or the second pass with its `own` has any.
    pub fn begin(index: &'a Index<'a>, own: Vec<Diagnostic>, tape: &mut Tape<'a>) -> Self {
        let (earlier, document) = (&index.problems.tail, index.input.files.main_span());
        let section = (!earlier.is_empty() || !own.is_empty())
            .then_some(Span { start: document.end, ..document });
        if let Some(span) = section {
            let class = Attributes::new().with_class("system-messages").with_data(ProblemSection);
            tape.start_with(Tag::Section { level: 1 }, class, span);
            tape.generated_title("Problems in this document", span);
        }
        Tail { rest: earlier.iter().cloned().chain(own), section, document }
    }

    /// Returns whether that was the end of the document.
    pub fn add_some(&mut self, tape: &mut Tape<'a>) -> bool {
        let start = tape.tokens.len();
        self.rest.by_ref().take(BATCH).for_each(|diagnostic| tape.report(diagnostic));
        let is_done = tape.tokens.len() - start < BATCH;
        if is_done {
            self.section.into_iter().for_each(|span| tape.end(TagEnd::Section, span));
            tape.end(TagEnd::Document, self.document);
        }
        is_done
    }
}
