//! Recording the directives that act once the whole document is known.

use super::{FirstPass, Frame};
use crate::event::{Pending, Span};
use crate::resolve::index::contents::Contents;
use crate::resolve::index::target_notes::Directive;

impl FirstPass<'_, '_> {
    #[cold]
    pub(super) fn pending(&mut self, pending: &Pending, span: Span) {
        let ordinal = self.top.ordinal;
        match pending {
            Pending::Title(title) => self.index.front.window_title = Some(title.clone()),
            Pending::SectionNumbers { .. } => {
                self.index.outline.numberings.push((pending.clone(), span));
            }
            Pending::TargetNotes(classes) => {
                let notes =
                    Directive { ordinal, span, classes: classes.clone(), notes: Vec::new() };
                self.index.target_notes.directives.push(notes);
            }
            &Pending::Contents { depth, local, backlinks } => {
                let Some(&Frame { ordinal: start, anchor: Some(topic), .. }) = self.below.last()
                else {
                    return;
                };
                self.index.outline.tables.push(Contents {
                    ordinal,
                    topic,
                    extent: start..start,
                    span,
                    depth: depth.unwrap_or(u32::MAX),
                    is_local: local,
                    backlinks: backlinks.unwrap_or(self.options.toc_backlinks),
                    entries: Vec::new(),
                    section: None,
                });
            }
            _ => {}
        }
    }
}
