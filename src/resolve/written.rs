//! The events of a document before its names are resolved.

use super::document::Document;
use super::reader::Reader;
use crate::event::{Event, Span};

impl Document<'_> {
    /// Lends each event as the parser made it. Unlike a [`Parser`](crate::Parser)'s, these follow
    /// included files and generated text.
    pub(crate) fn visit_written(&self, mut visit: impl FnMut(&Event<'_>, Span)) {
        let input = &self.index().input;
        Reader::new(input).for_each(|run| {
            for &token in &run.tape.tokens[run.range.clone()] {
                match run.tape.stored(token) {
                    Some(event) => visit(event, token.span()),
                    None => visit(&token.plain_event(input.files.source_of(token)), token.span()),
                }
            }
        });
    }
}
