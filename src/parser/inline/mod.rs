//! Inline markup. It doesn't nest, so a text is a flat row of plain runs and marked ones.

mod boundary;
mod interpreted;
mod recognize;
mod reference;
mod standalone;

pub(super) use standalone::uri_or_email;

use std::mem;
use std::ops::Range;

use self::recognize::{Found, Markup, Pair, Recognizer, Seen, is_inert};
use super::input::Line;
use super::machine::Machine;

use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, Tag, TagEnd};
use crate::text::scan::find_byte;

impl<'a> Machine<'a> {
    /// Parses `range` of the passage. Diagnostics wait in `messages`.
    pub(super) fn inline(&mut self, range: Range<usize>) {
        self.piece = 0;
        let (mut rest, mut recognizer) = (range.clone(), Recognizer::new(range.start));
        let problems = self.spent.problems;
        loop {
            let bytes = self.passage.text(&self.input).as_bytes();
            let Some(at) = recognizer.candidate(bytes, rest.end) else { break };
            if let Some(end) = recognizer.plain_literal(bytes, at, rest.end) {
                self.plain_run(rest.start..at, mem::take(&mut recognizer.seen));
                self.enclosed(TagEnd::Literal, at..end, at + 2..end - 2, false);
                rest.start = end;
            } else if !is_inert(&bytes[at..], &self.options) {
                rest.start = self.candidate(&mut recognizer, at, rest.clone());
                if self.spent.problems - problems > self.options.limits.inline_mistakes {
                    return self.too_many_mistakes(rest);
                }
            }
        }
        self.plain_run(rest, recognizer.seen);
    }

    /// Adds `rest` up to the end of the markup at `at`, if there is any. Returns where it stops.
    #[inline(never)]
    fn candidate(&mut self, recognizer: &mut Recognizer, at: usize, rest: Range<usize>) -> usize {
        let text = self.passage.text(&self.input);
        let Some(found) = recognizer.markup(text, at, rest.end, &self.options) else {
            return rest.start;
        };
        let end = found.whole.end;
        self.plain_run(rest.start..found.whole.start, mem::take(&mut recognizer.seen));
        self.markup(found);
        end
    }

    #[inline]
    pub(super) fn inline_line(&mut self, line: Line) {
        self.passage.clear();
        self.passage.push(line, u32::MAX, &self.input);
        self.inline(self.passage.range());
    }

    /// Adds an element whose text is one line.
    pub(super) fn line_element(&mut self, element: TagEnd, line: Line, span: Span) {
        self.tape.start(element, span);
        self.inline_line(line);
        self.tape.end(element, span);
    }

    /// Adds an element whose text is the whole passage.
    pub(super) fn text_element(&mut self, element: TagEnd, span: Span) {
        self.tape.start(element, span);
        self.inline(self.passage.range());
        self.tape.end(element, span);
    }

    #[inline(always)]
    fn plain_run(&mut self, range: Range<usize>, seen: Seen) {
        if seen.link_byte || self.options.pep_references || self.options.rfc_references {
            self.standalone_links(range, seen.escape);
        } else {
            self.emit_inlined(range, seen.escape);
        }
    }

    #[inline(always)]
    fn enclosed(
        &mut self,
        element: TagEnd,
        whole: Range<usize>,
        content: Range<usize>,
        unescape: bool,
    ) {
        let span = self.span_of(&whole);
        if !unescape && self.passage.is_in_plain_line(self.piece, &content) {
            let text = Span { start: content.start as u32, end: content.end as u32, ..span };
            return self.tape.text_element(element, span, text);
        }
        self.tape.start(element, span);
        self.emit(content, unescape);
        self.tape.end(element, span);
    }

    fn markup(&mut self, found: Found) {
        let span = self.span_of(&found.whole);
        match found.markup {
            Markup::Enclosed(Pair::Target) => self.inline_target(found.content, span),
            Markup::Enclosed(pair) => {
                let unescape = pair != Pair::Literal && self.has_escape(&found.content);
                self.enclosed(pair.element(), found.whole, found.content, unescape);
            }
            Markup::Interpreted(role) => self.interpreted_text(role, found.content, found.whole),
            Markup::Name(underscores) => {
                self.named_reference(found.content, underscores == 2, span)
            }
            Markup::Phrase(underscores) => {
                self.phrase_reference(found.content, underscores == 2, span)
            }
            Markup::Substitution(underscores) => {
                self.substitution_reference(found.content, underscores, span)
            }
            Markup::Note(label) => self.note_reference(label, found.content, span),
            Markup::Unclosed(pair) => self.unclosed(pair, found.whole),
            Markup::AmbiguousRole(what) => {
                let diagnostic = Diagnostic::new(
                    Code::AmbiguousRole,
                    span,
                    format!("this text has both {what}"),
                );
                self.problematic(found.whole, diagnostic.with_hint("remove one of the two"));
            }
        }
    }

    #[cold]
    fn unclosed(&mut self, pair: Pair, start_string: Range<usize>) {
        let what = match pair {
            Pair::Emphasis => "emphasis",
            Pair::Strong => "strong emphasis",
            Pair::Literal => "inline literal",
            Pair::Target => "inline target",
            Pair::Substitution => "substitution reference",
            Pair::Backquote => "interpreted text or link",
        };
        let hint = format!(
            "close it with {} right after a word, with a space or punctuation next; \
             or put a backslash before it",
            pair.end_string()
        );
        let message = format!("this {what} is never closed");
        let diagnostic =
            Diagnostic::new(Code::UnclosedMarkup, self.span_of(&start_string), message);
        self.problematic(start_string, diagnostic.with_hint(hint));
    }

    /// Keeps `range` as it was typed, and has `diagnostic` explain it.
    #[cold]
    fn problematic(&mut self, range: Range<usize>, mut diagnostic: Diagnostic) {
        self.spent.problems = self.spent.problems.saturating_add(1);
        let (problem, span) = (self.spent.problems, self.span_of(&range));
        diagnostic.number = Some(problem);
        self.messages.push(diagnostic);
        self.tape.start_tag(Tag::Problematic { problem }, span);
        self.emit(range, false);
        self.tape.end(TagEnd::Problematic, span);
    }

    #[cold]
    fn too_many_mistakes(&mut self, rest: Range<usize>) {
        let limit = self.options.limits.inline_mistakes;
        let span = self.span_of(&(rest.start..rest.start));
        self.messages.push(Diagnostic::too_many_mistakes(limit, span));
        self.emit(rest, false);
    }

    /// Adds a part of the passage that lies after all that was added before.
    fn emit(&mut self, range: Range<usize>, unescape: bool) {
        self.emit_inlined(range, unescape);
    }

    /// `emit`, for the few callers that do most of its work.
    #[inline(always)]
    fn emit_inlined(&mut self, range: Range<usize>, unescape: bool) {
        if !unescape && self.passage.is_plain() {
            self.passage.emit_plain(range, &mut self.piece, &self.input, &mut self.tape);
        } else if !range.is_empty() {
            self.passage.emit(range, &mut self.piece, unescape, &self.input, &mut self.tape);
        }
    }

    #[inline]
    fn emit_unescaped(&mut self, range: Range<usize>) {
        let unescape = self.has_escape(&range);
        self.emit(range, unescape);
    }

    #[inline]
    fn has_escape(&self, range: &Range<usize>) -> bool {
        let text = self.passage.text(&self.input).as_bytes();
        find_byte(text, range.start, range.end, b'\\').is_some()
    }

    #[inline]
    fn typed_text(&self, range: &Range<usize>) -> &str {
        self.passage.text(&self.input).get(range.clone()).unwrap_or_default()
    }

    #[inline]
    fn span_of(&self, range: &Range<usize>) -> Span {
        self.passage.span(range.clone(), &self.input)
    }
}
