//! The fields of a field list, and of the RFC 2822 header block that reads as one.

use crate::event::{Span, TagEnd};
use crate::options::Options;
use crate::parser::body::Context;
use crate::parser::draft;
use crate::parser::input::{Block, Input, Line, Nesting};
use crate::parser::marker::{Marker, is_adornment, scan_header_marker};
use crate::parser::output::Output;

pub(in crate::parser) struct Field {
    name: Name,
    body: Block,
    body_span: Span,
    span: Span,
}

enum Name {
    /// The text between the colons.
    Marked(Line),
    /// A header's name, which has no inline markup.
    Plain(Span),
}

impl Field {
    /// Reads the field whose name ends at `colon`, and whose text begins `rest` bytes in.
    pub fn read(cursor: &mut Block, colon: usize, rest: usize, input: &mut Input<'_>) -> Self {
        let line = cursor.line;
        let name = Line { start: line.start + 1, end: line.start + colon as u32, ..line };
        Self::with_name(Name::Marked(name), cursor, Nesting::After(line.start + rest as u32), input)
    }

    /// Reads `Name: value`, if that is at the cursor.
    pub fn read_header(cursor: &mut Block, input: &mut Input<'_>) -> Option<Self> {
        let (start, (colon, rest)) =
            (cursor.line.start, scan_header_marker(input.content(cursor.line))?);
        let name = Name::Plain(input.span(start, start + colon as u32));
        Some(Self::with_name(name, cursor, Nesting::AfterUntilBlank(start + rest as u32), input))
    }

    fn with_name(name: Name, cursor: &mut Block, nesting: Nesting, input: &mut Input<'_>) -> Self {
        let line = cursor.line;
        let mut body = input.nested(cursor, nesting);
        input.skip_blank(&mut body);
        let body_start = if body.is_done() { line.end } else { body.line.start };
        let span = |start| input.span(start, cursor.passed);
        Field { name, body, body_span: span(body_start), span: span(line.start) }
    }

    pub fn add<'a>(self, input: &Input<'a>, out: &mut Output<'a>) {
        out.open(TagEnd::Field, self.span);
        match self.name {
            Name::Marked(name) => {
                let span = Span { end: name.end + 1, ..self.span };
                out.line_element(TagEnd::FieldName, span, name, input);
            }
            Name::Plain(name) => out.tape.text_element(TagEnd::FieldName, name, name),
        }
        out.open(TagEnd::FieldBody, self.body_span);
        out.flush_messages();
        out.body(self.body, Context::Nested, input);
    }
}

/// What a block at the document's opening means for a header block.
#[derive(PartialEq)]
pub(in crate::parser) enum Opening {
    /// It is a comment or a title, after which the header block may still come.
    Front,
    /// It is the header block, if it begins with a field.
    Header,
    Other,
}

impl Opening {
    pub fn of(cursor: Block, marker: Marker, input: &Input<'_>, options: &Options) -> Self {
        let is_draft = draft::has_header_block(options);
        let is_front = || {
            matches!(marker, Marker::Explicit(_) | Marker::Adornment)
                || is_adornment(input.bytes(input.after(cursor).line))
        };
        if is_draft && is_front() {
            Opening::Front
        } else if (is_draft || options.rfc2822_header) && marker == Marker::Text {
            Opening::Header
        } else {
            Opening::Other
        }
    }
}
