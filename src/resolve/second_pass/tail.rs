//! The end of the document: a section for the diagnostics that have no place of their own.

use std::iter::{Chain, Cloned};
use std::{mem, slice, vec};

use super::Resolver;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, Span, Tag, TagEnd};
use crate::resolve::reader::BATCH;

/// The diagnostics that are still to come.
pub(in crate::resolve) struct Tail<'a> {
    rest: Chain<Cloned<slice::Iter<'a, Diagnostic>>, vec::IntoIter<Diagnostic>>,
    has_section: bool,
}

impl<'a> Resolver<'a> {
    /// Ends the body. `end` is the ordinal after its last token.
    pub fn begin_tail(&mut self, end: u32) -> Tail<'a> {
        self.insert_before(self.index.edits.at(end));
        for diagnostic in self.quoter.take().into_iter().flat_map(|quoter| quoter.diagnostics) {
            self.problems.report(diagnostic, self.options);
        }
        self.report_unused_targets();
        let (earlier, own) = (&self.index.problems.tail, mem::take(&mut self.problems.tail));
        let has_section = !earlier.is_empty() || !own.is_empty();
        if has_section {
            let (span, class) = (self.end_span(), Attributes::new().with_class("system-messages"));
            self.out.start_with(Tag::Section { level: 1 }, class, span);
            self.out.generated_title("Problems in this document", span);
        }
        Tail { rest: earlier.iter().cloned().chain(own), has_section }
    }

    /// Adds some more of the tail. Returns whether that was the end of the document.
    pub fn tail(&mut self, tail: &mut Tail<'a>) -> bool {
        let start = self.out.tokens.len();
        tail.rest.by_ref().take(BATCH).for_each(|diagnostic| self.out.report(diagnostic));
        let is_done = self.out.tokens.len() - start < BATCH;
        if is_done {
            if tail.has_section {
                self.out.end(TagEnd::Section, self.end_span());
            }
            self.out.end(TagEnd::Document, self.document_span());
        }
        is_done
    }

    fn end_span(&self) -> Span {
        let whole = self.document_span();
        Span { start: whole.end, ..whole }
    }

    fn report_unused_targets(&mut self) {
        let Some(used) = self.used.take() else { return };
        for (anchor, span) in mem::take(&mut self.targets) {
            if !used[anchor.0 as usize] {
                let message = format!("nothing refers to `{}`", self.index.anchors[anchor].name);
                self.problems
                    .report(Diagnostic::new(Code::UnusedTarget, span, message), self.options);
            }
        }
    }
}
