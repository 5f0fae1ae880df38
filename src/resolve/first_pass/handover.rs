//! Internal targets and `class` directives, which hand their names and classes to the next element.

use std::mem;

use super::FirstPass;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Pending, Span, TagEnd};
use crate::resolve::index::anchors::{AnchorId, Role};
use crate::resolve::index::edits::Change;

/// What waits for the next element, which may lie outside the open ones.
#[derive(Default)]
pub(super) struct Waiting {
    targets: Vec<AnchorId>,
    /// The ordinal and span of each directive, and its position among the edits' classes.
    classes: Vec<(u32, Span, u32)>,
}

impl Waiting {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.targets.is_empty() && self.classes.is_empty()
    }
}

impl FirstPass<'_, '_> {
    /// Lets the element that has just opened take what waits, or wait itself.
    #[inline]
    pub(super) fn hand_over(&mut self, pending: Option<&Pending>, span: Span) {
        let element = self.top.element;
        if self.waiting.is_empty()
            && !matches!(
                element,
                TagEnd::Target | TagEnd::Pending | TagEnd::Header | TagEnd::Footer
            )
        {
            return;
        }
        match (element, pending) {
            (_, Some(Pending::Class(classes))) => {
                let all = &mut self.index.edits.classes;
                self.waiting.classes.push((self.top.ordinal, span, all.len() as u32));
                all.push(classes.clone());
            }
            (_, Some(Pending::Role(_) | Pending::DefaultRole(_) | Pending::Title(_)))
            | (TagEnd::Meta, _) => {}
            (TagEnd::Header | TagEnd::Footer, _) => {
                self.suspended.push(mem::take(&mut self.waiting));
            }
            (TagEnd::Target, _) => match self.top.anchor {
                Some(target) if self.index.anchors[target].role == Role::Target => {
                    self.waiting.targets.push(target);
                }
                _ => self.give_targets(self.top.ordinal, self.top.anchor),
            },
            (TagEnd::Comment | TagEnd::SubstitutionDefinition | TagEnd::Pending, _) => {
                self.settle_targets();
            }
            (TagEnd::Footnote | TagEnd::Citation, _) => {
                self.settle_targets();
                self.give_classes();
            }
            _ => {
                if element == TagEnd::Caption {
                    self.hide_targets();
                }
                self.give_targets(self.top.ordinal, self.top.anchor);
                self.give_classes();
            }
        }
    }

    fn give_classes(&mut self) {
        for (_, _, classes) in self.waiting.classes.drain(..) {
            self.index.edits.push(self.top.ordinal, Change::Classes(classes));
        }
    }

    /// Each target hands on what it got from the one before, so the last one comes first.
    fn give_targets(&mut self, receiver: u32, own: Option<AnchorId>) {
        let Some(first) = own.or(self.waiting.targets.last().copied()) else { return };
        for target in self.waiting.targets.drain(..).rev() {
            self.index.edits.push(receiver, Change::Adopt(target));
            let target = &mut self.index.anchors[target];
            (target.role, target.data) = (Role::Moved, first.0);
        }
    }

    /// Ends a run of targets that nothing follows: the last one takes the names of the others.
    fn settle_targets(&mut self) {
        if let Some(last) = self.waiting.targets.pop() {
            self.give_targets(self.index.anchors[last].ordinal, Some(last));
        }
    }

    /// A figure has no room for a target before its caption.
    fn hide_targets(&mut self) {
        if let Some(&last) = self.waiting.targets.last() {
            let ordinal = self.index.anchors[last].ordinal;
            self.index.edits.push(ordinal, Change::Skip(ordinal + 2));
        }
    }

    /// Ends the document, or a part that moves to the top of it.
    pub(super) fn end_waiting(&mut self) {
        self.settle_targets();
        for (ordinal, span, _) in mem::take(&mut self.waiting.classes) {
            let message = "no element follows that could take these classes";
            let source = self.loading.files.borrow().source(span.source());
            let typed = source.get(span.range()).unwrap_or_default();
            let diagnostic = Diagnostic::new(Code::UnusedClass, span, message).with_text(typed);
            self.index.report_before(ordinal, diagnostic);
            self.transitions.insert_content(ordinal, &mut self.index);
        }
    }

    pub(super) fn resume_waiting(&mut self) {
        self.end_waiting();
        self.waiting = self.suspended.pop().unwrap_or_default();
    }
}
