//! Hyperlink targets.

use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, CowStr, Destination, Span, Spanned, Spelling, Tag};
use crate::parser::inline::uri_or_email;
use crate::parser::input::{Block, Input, Nesting};
use crate::parser::marker::scan_target_name;
use crate::parser::messages::Outcome;
use crate::parser::output::Output;
use crate::parser::passage::Passage;
use crate::parser::syntax::link_block;
use crate::text::class::is_space;

pub(in crate::parser) struct Target<'a> {
    /// It is empty for an anonymous target.
    name: CowStr<'a>,
    destination: Destination<'a>,
    link: Span,
    span: Span,
    /// Whether it begins with `__`.
    is_short: bool,
}

impl<'a> Target<'a> {
    /// Reads the target whose name begins at `start`. If that has no end, the cursor stays.
    pub fn read(
        cursor: &mut Block,
        start: u32,
        input: &mut Input<'a>,
        scratch: &mut Passage<'a>,
    ) -> Outcome<Self> {
        let (line, mut after) = (cursor.line, *cursor);
        scratch.read(input.nested(&mut after, Nesting::AfterUntilBlank(start)), input);
        let first = scratch.range().start;
        let Some((name, rest)) = scan_target_name(scratch.slice(scratch.range())) else {
            let message = "this target's name has no end, so the block is read as a comment";
            let hint = "write `.. _name: destination`, with a space after the colon";
            let fault = Diagnostic::new(Code::MalformedTarget, input.line_span(line), message);
            return Err(fault.with_hint(hint).into());
        };
        *cursor = after;
        let name = scratch.name(first + name.start..first + name.end);
        Ok(Self::new(name, scratch, first + rest, input.span(line.start, after.passed)))
    }

    /// Reads the short form, whose link block begins `rest` bytes into the line.
    pub fn read_anonymous(
        cursor: &mut Block,
        rest: usize,
        input: &mut Input<'a>,
        scratch: &mut Passage<'a>,
    ) -> Self {
        let start = cursor.line.start;
        scratch.read(input.nested(cursor, Nesting::AfterUntilBlank(start + rest as u32)), input);
        let span = input.span(start, cursor.passed);
        let target = Self::new(CowStr::default(), scratch, scratch.range().start, span);
        Target { is_short: true, ..target }
    }

    /// A target whose link block is the passage from `from` on.
    fn new(name: CowStr<'a>, passage: &Passage<'a>, from: usize, span: Span) -> Self {
        let end = passage.range().end;
        let link = end - passage.slice(from..end).trim_start_matches(is_space).len()..end;
        let (text, link) = (passage.loose(link.clone()), passage.span(link));
        let destination = match link_block(Spanned { text, span: link }) {
            Destination::Uri(uri) if !name.is_empty() => uri_or_email(uri),
            other => other,
        };
        Target { name, destination, link, span, is_short: false }
    }

    pub fn add(self, out: &mut Output<'a>) {
        let destination = out.vetted(self.destination, self.link);
        let tag = Tag::Target { name: self.name, destination, span: self.link };
        let attributes = match self.is_short && out.options().as_written {
            true => Attributes::new().with_spelling(Spelling::ShortTarget),
            false => Attributes::new(),
        };
        out.tape.leaf(tag, attributes, self.span);
        out.flush_messages();
    }
}
