//! Substitution definitions, up to their directive.

use crate::diagnostic::{Code, Diagnostic};
use crate::event::{CowStr, Span};
use crate::parser::input::{Block, Input, Nesting};
use crate::parser::marker::{Marker, scan_directive_marker, scan_substitution_name};
use crate::parser::messages::Outcome;
use crate::parser::passage::Passage;
use crate::text::class::is_space;

pub(in crate::parser) struct Substitution<'a> {
    pub name: CowStr<'a>,
    pub span: Span,
    pub lines: Block,
    /// The lines from the directive's name on, and the length of its marker.
    pub directive: Option<(Block, usize)>,
    /// What is wrong with the line after the first.
    pub fault: Option<Box<Diagnostic>>,
}

impl<'a> Substitution<'a> {
    /// Reads the definition whose name begins at `start`. If that has no end, the cursor stays.
    pub fn read(
        cursor: &mut Block,
        start: u32,
        input: &mut Input<'a>,
        scratch: &mut Passage<'a>,
    ) -> Outcome<Self> {
        let (first, mut after) = (*cursor, *cursor);
        scratch.read(input.nested(&mut after, Nesting::After(start)), input);
        let malformed = |line, message| {
            Diagnostic::new(Code::MalformedSubstitution, input.line_span(line), message)
        };
        let range = scratch.range();
        let text = scratch.slice(range.clone());
        let Some(length) = scan_substitution_name(text) else {
            let message = "this substitution's name has no end, so the block is read as a comment";
            let hint = "write `.. |name| replace:: text`";
            return Err(malformed(first.line, message).with_hint(hint).into());
        };
        *cursor = after;
        let name = scratch.name(range.start..range.start + length);
        let (lines, span) = (first.until(&after), input.span(first.line.start, after.passed));

        // The directive's lines are all that remain, however they are indented.
        let rest = text[length + 1..].trim_start_matches(is_space).len();
        let (mut rest, start) = (lines, scratch.span(range.end - rest..range.end).start);
        while rest.line.end <= start && !rest.is_done() {
            input.advance(&mut rest);
        }
        rest.line.start = start.min(rest.line.end);
        rest.line.indent = rest.margin;
        let directive =
            scan_directive_marker(input.content(rest.line), false).map(|marker| (rest, marker));

        // docutils warns a second time here, in place of its warning about a missing blank line.
        let next = input.after(rest).line;
        let ends_run = || {
            !matches!(Marker::at(&after, input), Marker::Explicit(_) | Marker::AnonymousTarget(_))
        };
        let goes_on = directive.is_none() && !next.is_blank() && !after.runs_on() && ends_run();
        let message = "this line goes on with a substitution definition that has no directive";
        let fault = goes_on.then(|| malformed(next, message).into());
        Ok(Substitution { name, span, lines, directive, fault })
    }
}
