//! Turning parts of a passage into tokens, from its start to its end.

use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::event::{CowStr, Destination, Span, Spanned, Tag, TagEnd};
use crate::options::Options;
use crate::parser::messages::Messages;
use crate::parser::passage::Passage;
use crate::parser::tape::Tape;
use crate::parser::trust;
use crate::text::scan::find_byte;

/// A passage, and where its tokens and diagnostics go.
pub(super) struct Writer<'w, 'a> {
    pub passage: &'w Passage<'a>,
    pub options: &'w Options,
    pub tape: &'w mut Tape<'a>,
    pub messages: &'w mut Messages,
    /// The piece of the passage that has been reached.
    piece: usize,
}

impl<'w, 'a> Writer<'w, 'a> {
    #[inline]
    pub fn new(
        passage: &'w Passage<'a>,
        options: &'w Options,
        tape: &'w mut Tape<'a>,
        messages: &'w mut Messages,
    ) -> Self {
        Writer { passage, options, tape, messages, piece: 0 }
    }

    /// Adds a part of the passage that lies after all that was added before.
    pub fn emit(&mut self, range: Range<usize>, unescape: bool) {
        self.emit_inlined(range, unescape);
    }

    /// `emit`, for the few callers that do most of its work.
    #[inline(always)]
    pub fn emit_inlined(&mut self, range: Range<usize>, unescape: bool) {
        if !unescape && self.passage.is_plain() {
            self.passage.emit_plain(range, &mut self.piece, self.tape);
        } else if !range.is_empty() {
            self.passage.emit(range, &mut self.piece, unescape, self.tape);
        }
    }

    #[inline]
    pub fn emit_unescaped(&mut self, range: Range<usize>) {
        let unescape = self.has_escape(&range);
        self.emit(range, unescape);
    }

    /// Adds an element without data, whose text is `content`.
    #[inline(always)]
    pub fn enclosed(&mut self, element: TagEnd, span: Span, content: Range<usize>, unescape: bool) {
        if !unescape && self.passage.is_in_plain_line(self.piece, &content) {
            let text = Span { start: content.start as u32, end: content.end as u32, ..span };
            return self.tape.text_element(element, span, text);
        }
        self.tape.start(element, span);
        self.emit(content, unescape);
        self.tape.end(element, span);
    }

    /// Keeps `range` as it was typed, and has `diagnostic` explain it.
    #[cold]
    pub fn problematic(&mut self, range: Range<usize>, diagnostic: Diagnostic) {
        let (problem, span) = (self.messages.push_problem(diagnostic), self.span_of(&range));
        self.tape.start_tag(Tag::Problematic { problem }, span);
        self.emit(range, false);
        self.tape.end(TagEnd::Problematic, span);
    }

    #[inline]
    pub fn vetted(&mut self, destination: Destination<'a>, span: Span) -> Destination<'a> {
        trust::vetted(destination, span, self.options, self.messages)
    }

    #[inline]
    pub fn has_escape(&self, range: &Range<usize>) -> bool {
        find_byte(self.passage.text().as_bytes(), range.start, range.end, b'\\').is_some()
    }

    #[inline]
    pub fn span_of(&self, range: &Range<usize>) -> Span {
        self.passage.span(range.clone())
    }

    /// The text of `range` with its escapes carried out, as will do for a name.
    #[inline]
    pub fn name_of(&self, range: &Range<usize>) -> CowStr<'a> {
        if self.has_escape(range) {
            return self.unescaped(range).map_text(|name| name.into());
        }
        self.passage.loose(range.clone())
    }

    /// The text of `range` with its lines dedented and its escapes carried out.
    pub fn unescaped(&self, range: &Range<usize>) -> Spanned<'a> {
        Spanned { text: self.passage.unescaped(range.clone()), span: self.span_of(range) }
    }
}
