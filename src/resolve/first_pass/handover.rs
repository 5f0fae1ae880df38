//! Internal targets and `class` directives, which hand their names and classes to the next element.

use std::mem;

use super::stack::Frame;
use crate::event::{Pending, Span, TagEnd};
use crate::resolve::index::anchors::{AnchorId, Anchors, Role};
use crate::resolve::index::edits::{Change, Edits};

/// What waits for the next element, which may lie outside the open ones.
#[derive(Default)]
struct Waiting {
    targets: Vec<AnchorId>,
    /// The ordinal and span of each directive, and its position among the edits' classes.
    classes: Vec<(u32, Span, u32)>,
}

#[derive(Default)]
pub(super) struct Handover {
    waiting: Waiting,
    /// What waits outside each open header or footer.
    suspended: Vec<Waiting>,
}

impl Handover {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.waiting.targets.is_empty() && self.waiting.classes.is_empty()
    }

    /// Lets the element that has just opened take what waits, or wait itself.
    #[inline]
    pub fn open(
        &mut self,
        frame: &Frame,
        pending: Option<&Pending>,
        span: Span,
        anchors: &mut Anchors<'_>,
        edits: &mut Edits<'_>,
    ) {
        use TagEnd::{Caption, Citation, Comment, Footer, Footnote, Header, Meta, Target};
        let &Frame { element, ordinal, anchor, .. } = frame;
        if self.is_empty() && !matches!(element, Target | TagEnd::Pending | Header | Footer) {
            return;
        }
        let waiting = &mut self.waiting;
        match (element, pending) {
            (_, Some(Pending::Class(classes))) => {
                waiting.classes.push((ordinal, span, edits.classes.len() as u32));
                edits.classes.push(classes.clone());
            }
            (_, Some(Pending::Role(_) | Pending::DefaultRole(_) | Pending::Title(_)))
            | (Meta, _) => {}
            (Header | Footer, _) => self.suspended.push(mem::take(waiting)),
            (Target, _) => match anchor {
                Some(target) if anchors[target].role == Role::Target => {
                    waiting.targets.push(target)
                }
                _ => waiting.give_targets(ordinal, anchor, anchors, edits),
            },
            (Comment | TagEnd::SubstitutionDefinition | TagEnd::Pending, _) => {
                waiting.settle_targets(anchors, edits)
            }
            (Footnote | Citation, _) => {
                waiting.settle_targets(anchors, edits);
                waiting.give_classes(ordinal, edits);
            }
            _ => {
                // A figure has no room for a target before its caption.
                if element == Caption
                    && let Some(&last) = waiting.targets.last()
                {
                    edits.push(anchors[last].ordinal, Change::Skip(anchors[last].ordinal + 2));
                }
                waiting.give_targets(ordinal, anchor, anchors, edits);
                waiting.give_classes(ordinal, edits);
            }
        }
    }

    /// Ends the document, a header or a footer. Returns the ordinal and the span of each `class`
    /// directive that no element has followed.
    pub fn end_part(
        &mut self,
        anchors: &mut Anchors<'_>,
        edits: &mut Edits<'_>,
    ) -> Vec<(u32, Span)> {
        self.waiting.settle_targets(anchors, edits);
        let ended = mem::replace(&mut self.waiting, self.suspended.pop().unwrap_or_default());
        ended.classes.into_iter().map(|(ordinal, span, _)| (ordinal, span)).collect()
    }
}

impl Waiting {
    fn give_classes(&mut self, receiver: u32, edits: &mut Edits<'_>) {
        for (_, _, classes) in self.classes.drain(..) {
            edits.push(receiver, Change::Classes(classes));
        }
    }

    /// Each target hands on what it got from the one before, so the last one comes first.
    fn give_targets(
        &mut self,
        receiver: u32,
        own: Option<AnchorId>,
        anchors: &mut Anchors<'_>,
        edits: &mut Edits<'_>,
    ) {
        let Some(first) = own.or(self.targets.last().copied()) else { return };
        for target in self.targets.drain(..).rev() {
            edits.push(receiver, Change::Adopt(target));
            (anchors[target].role, anchors[target].data) = (Role::Moved, first.0);
        }
    }

    /// Ends a run of targets that nothing follows: the last one takes the names of the others.
    fn settle_targets(&mut self, anchors: &mut Anchors<'_>, edits: &mut Edits<'_>) {
        if let Some(last) = self.targets.pop() {
            self.give_targets(anchors[last].ordinal, Some(last), anchors, edits);
        }
    }
}
