//! Field lists, and the RFC 2822 header block that reads as one.

use super::{Body, Context, Marker, Run};
use crate::event::{Attributes, Tag, TagEnd};
use crate::parser::draft;
use crate::parser::input::{Block, Line, Nesting};
use crate::parser::machine::Machine;
use crate::parser::syntax::{is_blank, spaces_or_end};
use crate::parser::tape::Kind;

/// Returns the offsets of the colon that ends a field's name, and of the text after it.
///
/// A colon inside the name may not precede a backquote, so ``:role:`text` `` starts a paragraph.
pub(in crate::parser) fn scan_field_marker(line: &str) -> Option<(usize, usize)> {
    let bytes = line.as_bytes();
    if !matches!(bytes, &[b':', second, ..] if second != b':' && !is_blank(second)) {
        return None;
    }
    let mut at = 1;
    loop {
        match bytes.get(at)? {
            b'\\' => at += 1,
            b':' => match spaces_or_end(line, at + 1) {
                Some(rest) => return (!is_blank(bytes[at - 1])).then_some((at, rest)),
                None if bytes.get(at + 1) == Some(&b'`') => return None,
                None => {}
            },
            _ => {}
        }
        at += 1;
    }
}

/// The same for `Name: value`.
fn scan_header_marker(line: &str) -> Option<(usize, usize)> {
    let colon = line.bytes().position(|byte| !byte.is_ascii_graphic() || byte == b':')?;
    let is_marker = colon > 0 && line.as_bytes()[colon] == b':';
    Some((colon, spaces_or_end(line, colon + 1).filter(|_| is_marker)?))
}

impl Machine<'_> {
    pub(super) fn field(&mut self, body: &mut Body, colon: usize, rest: usize) {
        let line = body.block.line;
        let content = self.input.nested(&mut body.block, Nesting::After(line.start + rest as u32));
        self.open(TagEnd::Field, self.input.span(line.start, body.block.passed));
        let name = Line { start: line.start + 1, end: line.start + colon as u32, ..line };
        self.line_element(TagEnd::FieldName, name, self.input.span(line.start, name.end + 1));
        self.field_body(content, body.block.passed);
    }

    fn field_body(&mut self, mut content: Block, end: u32) {
        let line_end = content.line.end;
        self.input.skip_blank(&mut content);
        let start = if content.is_done() { line_end } else { content.line.start };
        self.open(TagEnd::FieldBody, self.input.span(start, end));
        self.flush_messages();
        self.push_body(content, Context::Nested);
    }

    /// Deals with a block at the document's opening. Returns whether it began a header block.
    pub(super) fn opening(&mut self, body: &mut Body, marker: Marker) -> bool {
        let is_draft = draft::has_header_block(&self.options);
        let is_header = (is_draft || self.options.rfc2822_header)
            && matches!(marker, Marker::Text)
            && scan_header_marker(self.input.content(body.block.line)).is_some();
        let is_front = match marker {
            Marker::Explicit(_) | Marker::Adornment => true,
            _ => super::section::is_adornment(self.input.bytes(self.input.after(body.block).line)),
        };
        if is_draft && is_front {
            return false;
        }
        body.context = Context::Structure;
        if is_header {
            let attributes = Attributes::new().with_class("rfc2822");
            let span = self.input.line_span(body.block.line);
            self.tape.start_with(Tag::FieldList { simple: false }, attributes, span);
            (body.run, body.run_start) = (Run::HeaderFields, span.start);
            self.header_field(body);
        }
        is_header
    }

    pub(super) fn header_field(&mut self, body: &mut Body) -> bool {
        let line = body.block.line;
        let Some((colon, rest)) = scan_header_marker(self.input.content(line)) else {
            return false;
        };
        let nesting = Nesting::AfterUntilBlank(line.start + rest as u32);
        let content = self.input.nested(&mut body.block, nesting);
        self.open(TagEnd::Field, self.input.span(line.start, body.block.passed));
        let name = self.input.span(line.start, line.start + colon as u32);
        self.tape.start(TagEnd::FieldName, name);
        self.tape.push(Kind::Text, name);
        self.tape.end(TagEnd::FieldName, name);
        self.field_body(content, body.block.passed);
        true
    }
}
