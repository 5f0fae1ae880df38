//! Inline markup. It doesn't nest, so a text is a flat row of plain runs and marked ones.
//!
//! [`InlineParser`] borrows all that this folder can touch. It reads a passage and the options,
//! looks roles up, and adds tokens and diagnostics. It knows nothing of blocks.

mod boundary;
mod interpreted;
mod recognize;
mod reference;
mod standalone;
#[cfg(test)]
mod tests;
mod writer;

pub(super) use standalone::uri_or_email;

use std::mem;
use std::ops::Range;

use self::interpreted::Interpreted;
use self::recognize::{Found, Markup, Pair, Recognizer, Seen, is_inert};
use self::writer::Writer;
use super::allowance::Allowance;
use super::messages::Messages;
use super::passage::Passage;
use super::role::Roles;
use super::tape::Tape;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, TagEnd};
use crate::options::Options;
use crate::text::scan::has_markup;

pub(super) struct InlineParser<'p, 'a> {
    out: Writer<'p, 'a>,
    /// They change only by remembering a name that was looked up.
    roles: &'p mut Roles,
    /// Each use of a role repeats its classes, and each unknown one asks for a hint.
    allowance: &'p mut Allowance,
}

impl<'p, 'a> InlineParser<'p, 'a> {
    #[inline]
    pub fn new(
        passage: &'p Passage<'a>,
        options: &'p Options,
        roles: &'p mut Roles,
        allowance: &'p mut Allowance,
        tape: &'p mut Tape<'a>,
        messages: &'p mut Messages,
    ) -> Self {
        InlineParser { out: Writer::new(passage, options, tape, messages), roles, allowance }
    }

    /// Parses `range` of the passage.
    #[inline]
    pub fn parse(mut self, range: Range<usize>) {
        let (bytes, options) = (self.out.passage.text().as_bytes(), self.out.options);
        let (mut rest, mut recognizer) = (range.clone(), Recognizer::new(range.start));
        let problems = self.out.messages.problems();
        while let Some(at) = recognizer.candidate(bytes, rest.end) {
            if let Some(end) = recognizer.plain_literal(bytes, at, rest.end) {
                self.plain_run(rest.start..at, mem::take(&mut recognizer.seen));
                let span = self.out.span_of(&(at..end));
                self.out.enclosed(TagEnd::Literal, span, at + 2..end - 2, false);
                rest.start = end;
            } else if !is_inert(&bytes[at..], options) {
                rest.start = self.candidate(&mut recognizer, at, rest.clone());
                if self.out.messages.problems() - problems > options.limits.inline_mistakes {
                    return self.give_up(rest);
                }
            }
        }
        self.plain_run(rest, recognizer.seen);
    }

    /// Carries out a role that Markdown has found in the passage.
    #[cfg(feature = "myst")]
    pub fn role(mut self, name: Range<usize>, content: Range<usize>, whole: Range<usize>) {
        self.markup(Found { markup: Markup::Interpreted(name), whole, content });
    }

    /// Adds `rest` up to the end of the markup at `at`, if there is any. Returns where it stops.
    #[inline(never)]
    fn candidate(&mut self, recognizer: &mut Recognizer, at: usize, rest: Range<usize>) -> usize {
        let text = self.out.passage.text();
        let Some(found) = recognizer.markup(text, at, rest.end, self.out.options) else {
            return rest.start;
        };
        let end = found.whole.end;
        self.plain_run(rest.start..found.whole.start, mem::take(&mut recognizer.seen));
        self.markup(found);
        end
    }

    #[inline(always)]
    fn plain_run(&mut self, range: Range<usize>, seen: Seen) {
        let options = self.out.options;
        if seen.link_byte || options.pep_references || options.rfc_references {
            reference::standalone_links(&mut self.out, range, seen.escape);
        } else {
            self.out.emit_inlined(range, seen.escape);
        }
    }

    fn markup(&mut self, Found { markup, whole, content }: Found) {
        let out = &mut self.out;
        let span = out.span_of(&whole);
        match markup {
            Markup::Enclosed(Pair::Target) => reference::inline_target(out, content, span),
            Markup::Enclosed(pair) => {
                let unescape = pair != Pair::Literal && out.has_escape(&content);
                out.enclosed(pair.element(), span, content, unescape);
            }
            Markup::Interpreted(role) => {
                let text = Interpreted::new(out, role, content, &whole);
                if let Err(diagnostic) = text.add(out, self.roles, self.allowance) {
                    out.problematic(whole, *diagnostic);
                }
            }
            Markup::Name(underscores) => {
                reference::named_reference(out, content, underscores == 2, span);
            }
            Markup::Phrase(underscores) => {
                reference::phrase_reference(out, content, underscores == 2, span);
            }
            Markup::Substitution(underscores) => {
                reference::substitution_reference(out, content, underscores, span);
            }
            Markup::Note(label) => reference::note_reference(out, label, content, span),
            Markup::Unclosed(pair) => out.problematic(whole, unclosed(pair, span)),
            Markup::AmbiguousRole(what) => out.problematic(whole, ambiguous(what, span)),
        }
    }

    /// Adds `rest` as plain text, after too many mistakes.
    #[cold]
    fn give_up(&mut self, rest: Range<usize>) {
        let limit = self.out.options.limits.inline_mistakes;
        let span = self.out.span_of(&(rest.start..rest.start));
        self.out.messages.push(Diagnostic::too_many_mistakes(limit, span));
        self.out.emit(rest, false);
    }
}

/// Whether `range` of `bytes` is surely just text, as most cells and many items are.
#[inline(always)]
pub(super) fn is_plain_text(bytes: &[u8], range: Range<usize>, options: &Options) -> bool {
    !has_markup(bytes, range.start, range.end) && !options.pep_references && !options.rfc_references
}

#[cold]
fn ambiguous(what: &str, span: Span) -> Diagnostic {
    Diagnostic::new(Code::AmbiguousRole, span, format!("this text has both {what}"))
        .with_hint("remove one of the two")
}

#[cold]
fn unclosed(pair: Pair, start_string: Span) -> Diagnostic {
    let what = match pair {
        Pair::Emphasis => "emphasis",
        Pair::Strong => "strong emphasis",
        Pair::Literal => "inline literal",
        Pair::Target => "inline target",
        Pair::Substitution => "substitution reference",
        Pair::Backquote => "interpreted text or link",
    };
    let after =
        " right after a word, with a space or punctuation next; or put a backslash before it";
    let hint = ["close it with ", pair.end_string(), after].concat();
    let message = ["this ", what, " is never closed"].concat();
    Diagnostic::new(Code::UnclosedMarkup, start_string, message).with_hint(hint)
}
