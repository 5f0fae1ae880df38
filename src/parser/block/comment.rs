//! Comments.

use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Span, TagEnd};
use crate::parser::input::{Block, Input, Nesting};
use crate::parser::output::Output;
use crate::parser::passage::typed;

pub(in crate::parser) struct Comment {
    text: Block,
    span: Span,
}

impl Comment {
    /// Reads the comment whose text begins at `start`.
    pub fn read(cursor: &mut Block, start: u32, input: &mut Input<'_>) -> Self {
        let line = cursor.line;
        // Two periods and a blank line are a whole comment, so that a block quote can follow.
        let is_empty = start == line.end && input.after(*cursor).line.is_blank();
        let nesting =
            if is_empty { Nesting::AfterUntilBlank(start) } else { Nesting::After(start) };
        let mut text = input.nested(cursor, nesting);
        input.skip_blank(&mut text);
        Comment { text, span: input.span(line.start, cursor.passed) }
    }

    /// Reads a target or substitution definition whose name has no end, as docutils does.
    ///
    /// It begins the comment in the last line that it searched, so `fault` keeps the text.
    #[cold]
    pub fn read_last_line(
        cursor: &mut Block,
        mut start: u32,
        fault: &mut Diagnostic,
        input: &mut Input<'_>,
    ) -> Self {
        let (first, marker) = (*cursor, input.source().columns(cursor.line, start));
        let is_target = fault.code == Code::MalformedTarget;
        let mut next = input.after(first);
        while next.is_indented() || (!is_target && next.line.is_blank() && !next.is_done()) {
            *cursor = next;
            input.advance(&mut next);
        }
        let line = cursor.line;
        if line.start != first.line.start {
            fault.text = Some(typed(first.until(&next), input));
            let cut = marker.saturating_sub(line.indent.saturating_sub(first.margin)) as usize;
            let kept = input.content(line).char_indices().nth(cut);
            start = kept.map_or(line.end, |(offset, _)| line.start + offset as u32);
        }
        Self::read(cursor, start, input)
    }

    pub fn add<'a>(self, input: &Input<'a>, out: &mut Output<'a>) {
        out.open(TagEnd::Comment, self.span);
        out.verbatim(self.text.into(), input);
    }
}
