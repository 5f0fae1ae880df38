//! Hyperlink targets.

use std::ops::Range;

use super::{Body, Run};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, CowStr, Destination, Span, Tag};
use crate::parser::inline::uri_or_email;
use crate::parser::input::Nesting;
use crate::parser::machine::Machine;
use crate::parser::syntax::{ends_solid, is_escaped, link_block, unescape};
use crate::text::class::is_space;

/// Returns the range of a target's name, which is empty for `_`, and the offset after its colon.
///
/// `text` follows the underscore. A name ends at the first colon that white space follows.
fn scan_name(text: &str) -> Option<(Range<usize>, usize)> {
    let is_quoted = text.starts_with('`');
    let colons = memchr::memchr_iter(b':', text.as_bytes());
    colons.filter(|&colon| text[colon + 1..].chars().next().is_none_or(is_space)).find_map(
        |colon| {
            let head = text[..colon].strip_suffix(' ').unwrap_or(&text[..colon]);
            let name = match head {
                "_" => return Some((0..0, colon + 1)),
                _ if is_quoted => {
                    head.get(1..)?.strip_suffix('`').filter(|name| !name.starts_with([' ', '`']))?
                }
                _ if head.starts_with('_')
                    || (head.ends_with(':') && !is_escaped(head, head.len() - 1)) =>
                {
                    return None;
                }
                _ => head,
            };
            let start = usize::from(is_quoted);
            (!name.is_empty() && ends_solid(name)).then_some((start..start + name.len(), colon + 1))
        },
    )
}

impl<'a> Machine<'a> {
    /// Parses a target whose name begins at `name_start`.
    pub(super) fn hyperlink_target(
        &mut self,
        body: &mut Body,
        name_start: u32,
    ) -> Result<(), Box<Diagnostic>> {
        let (line, mut after) = (body.block.line, body.block);
        let block = self.input.nested(&mut after, Nesting::AfterUntilBlank(name_start));
        self.passage.read(block, &self.input);
        let range = self.passage.range();
        let text = self.passage.text().get(range.clone()).unwrap_or_default();
        let Some((name, rest)) = scan_name(text) else {
            let message = "this target's name has no end, so the block is read as a comment";
            let diagnostic =
                Diagnostic::new(Code::MalformedTarget, self.input.line_span(line), message);
            return Err(diagnostic
                .with_hint("write `.. _name: destination`, with a space after the colon")
                .into());
        };
        let name = self.passage.loose(range.start + name.start..range.start + name.end);
        body.block = after;
        self.target(
            name.map(unescape),
            range.start + rest,
            self.input.span(line.start, after.passed),
        );
        Ok(())
    }

    pub(super) fn anonymous_target(&mut self, body: &mut Body, rest: usize) {
        body.run = Run::Explicit;
        let start = body.block.line.start;
        let block =
            self.input.nested(&mut body.block, Nesting::AfterUntilBlank(start + rest as u32));
        self.passage.read(block, &self.input);
        self.target(
            CowStr::default(),
            self.passage.range().start,
            self.input.span(start, body.block.passed),
        );
    }

    /// Adds a target whose link block is the passage from `from` on.
    fn target(&mut self, name: CowStr<'a>, from: usize, whole: Span) {
        let end = self.passage.range().end;
        let link = self.passage.text().get(from..end).unwrap_or_default();
        let range = end - link.trim_start_matches(is_space).len()..end;
        let span = self.passage.span(range.clone());
        let destination = match link_block(self.passage.loose(range)) {
            Destination::Uri(uri) if !name.is_empty() => uri_or_email(uri),
            other => other,
        };
        let destination =
            crate::parser::trust::vetted(destination, span, &self.options, &mut self.messages);
        self.tape.leaf(Tag::Target { name, destination, span }, Attributes::new(), whole);
        self.flush_messages();
    }
}
