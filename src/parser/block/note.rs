//! Footnotes and citations.

use super::paragraph;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{FootnoteKind, Span, Tag, TagEnd};
use crate::parser::input::{Block, Input, Nesting};
use crate::parser::output::Output;
use crate::parser::syntax::NoteLabel;

pub(in crate::parser) struct Note {
    kind: NoteLabel,
    label: Span,
    content: Block,
    span: Span,
}

impl Note {
    /// Reads the note whose text begins at `rest`.
    pub fn read(
        cursor: &mut Block,
        kind: NoteLabel,
        label: Span,
        rest: u32,
        input: &mut Input<'_>,
    ) -> Self {
        let start = cursor.line.start;
        let mut content = input.nested(cursor, Nesting::After(rest));
        input.skip_blank(&mut content);
        Note { kind, label, content, span: input.span(start, cursor.passed) }
    }

    pub fn add<'a>(self, input: &Input<'a>, out: &mut Output<'a>) {
        let Note { kind, label, content, span } = self;
        let name = input.slice(label.start + kind.marker_length() as u32, label.end);
        let tag = match kind {
            NoteLabel::Footnote(kind) => {
                Tag::Footnote { kind, name: (!name.is_empty()).then(|| name.into()) }
            }
            NoteLabel::Citation => Tag::Citation { name: name.into() },
        };
        let element = tag.to_end();
        out.tape.start_tag(tag, span);
        if matches!(kind, NoteLabel::Citation | NoteLabel::Footnote(FootnoteKind::Manual)) {
            out.tape.text_element(TagEnd::Label, label, label);
        }
        if content.is_done() {
            out.tape.report(
                Diagnostic::new(Code::EmptyNote, span, "this note has no content")
                    .with_hint("write it after the label, or indented on the next line"),
            );
        }
        paragraph::body_and_end(content, element, span, input, out);
    }
}
