//! Recording the directives that act once the whole document is known.

use std::ops::Range;

use super::stack::{Frame, Stack};
use crate::event::{Pending, Span};
use crate::options::Options;
use crate::resolve::index::contents::{Contents, Outline};
use crate::resolve::index::target_notes::{Directive, TargetNotes};

#[derive(Default)]
pub(super) struct Operations<'a> {
    /// The argument of the last `title` directive.
    pub window_title: Option<String>,
    pub outline: Outline,
    pub target_notes: TargetNotes<'a>,
}

impl Operations<'_> {
    /// Takes note of the ordinals of a topic, which may be the latest table of contents.
    pub fn end_topic(&mut self, extent: Range<u32>) {
        if let Some(table) = self.outline.tables.last_mut()
            && table.extent.start == extent.start
        {
            table.extent = extent;
        }
    }

    /// Records the innermost open element.
    #[cold]
    pub fn record(&mut self, pending: &Pending, span: Span, stack: &Stack, options: &Options) {
        let ordinal = stack.top.ordinal;
        match pending {
            Pending::Title(title) => self.window_title = Some(title.clone()),
            Pending::SectionNumbers { .. } => {
                self.outline.numberings.push((pending.clone(), span));
            }
            Pending::TargetNotes(classes) => {
                let notes =
                    Directive { ordinal, span, classes: classes.clone(), notes: Vec::new() };
                self.target_notes.directives.push(notes);
            }
            &Pending::Contents { depth, local, backlinks } => {
                let Some(&Frame { ordinal: start, anchor: Some(topic), .. }) = stack.outer(1)
                else {
                    return;
                };
                self.outline.tables.push(Contents {
                    ordinal,
                    topic,
                    extent: start..start,
                    span,
                    depth: depth.unwrap_or(u32::MAX),
                    is_local: local,
                    backlinks: backlinks.unwrap_or(options.toc_backlinks),
                    entries: Vec::new(),
                    section: None,
                });
            }
            Pending::Class(_) | Pending::Role(_) | Pending::DefaultRole(_) => {}
        }
    }
}
