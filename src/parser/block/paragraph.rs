//! Paragraphs.

use std::ops::Range;

use crate::event::{Span, TagEnd};
use crate::options::Options;
use crate::parser::agenda::Task;
use crate::parser::body::Context;
use crate::parser::inline::is_plain_text;
use crate::parser::input::{Block, Input, Line};
use crate::parser::marker::{Marker, may_be_adornment};
use crate::parser::output::Output;
use crate::parser::passage::Passage;
use crate::parser::syntax::is_escaped;
use crate::text::class::is_space;

/// A paragraph whose lines are in the passage that it was read into.
pub(in crate::parser) struct Paragraph {
    /// Its text in the passage. It is empty if `::` stands alone.
    text: Range<usize>,
    span: Span,
    pub introduces_literal: bool,
}

impl Paragraph {
    /// Reads the text at the cursor if it is a paragraph that says nothing about the next block.
    ///
    /// Most blocks are, so this spares them the questions whether they are a title or a term.
    #[inline(always)]
    fn read_plain<'a>(
        cursor: &mut Block,
        input: &Input<'a>,
        passage: &mut Passage<'a>,
        joins_lines: bool,
    ) -> Option<Self> {
        let (bytes, mut block) = (input.source().text.as_bytes(), *cursor);
        passage.read_line(block.line, input.source());
        input.advance(&mut block);
        if block.is_flush() && may_be_adornment(input.bytes(block.line)) {
            return None;
        }
        while block.is_flush() {
            passage.push_flush(block.line, joins_lines);
            input.advance(&mut block);
        }
        if block.is_indented() || bytes[..block.passed as usize].ends_with(b"::") {
            return None;
        }
        let span = input.span(cursor.line.start, block.passed);
        *cursor = block;
        Some(Paragraph { text: passage.range(), span, introduces_literal: false })
    }

    /// Reads text that is known to be neither a title nor a term.
    pub fn read<'a>(cursor: &mut Block, input: &Input<'a>, passage: &mut Passage<'a>) -> Self {
        let start = cursor.line.start;
        passage.begin(input.source());
        loop {
            passage.push(cursor.line, cursor.margin);
            input.advance(cursor);
            if !cursor.is_flush() {
                break;
            }
        }
        let (all, span) = (passage.range(), input.span(start, cursor.passed));
        let kept = without_literal_marker(passage.slice(all.clone()));
        let text = all.start..kept.map_or(all.end, |length| all.start + length);
        Paragraph { text, span, introduces_literal: kept.is_some() }
    }

    #[inline(always)]
    pub fn add(self, out: &mut Output<'_>) {
        if !self.text.is_empty() {
            out.passage_element(TagEnd::Paragraph, self.span, self.text);
            out.flush_messages();
        }
    }
}

/// Adds the plain paragraph at the cursor. Returns `false` if the text there is something else.
pub(in crate::parser) fn plain<'a>(
    cursor: &mut Block,
    input: &Input<'a>,
    out: &mut Output<'a>,
) -> bool {
    let joins_lines = !out.options().soft_breaks;
    let Some(paragraph) = Paragraph::read_plain(cursor, input, &mut out.passage, joins_lines)
    else {
        return false;
    };
    paragraph.add(out);
    true
}

/// Has `block` parsed as the body of the open `element`, and then closes that.
///
/// Most bodies are one plain paragraph. Those are done at once, with nothing on the agenda.
#[inline(always)]
pub(super) fn body_and_end<'a>(
    mut block: Block,
    element: TagEnd,
    span: Span,
    input: &Input<'a>,
    out: &mut Output<'a>,
) {
    if out.may_nest() && block.is_flush() && matches!(Marker::at(&block, input), Marker::Text) {
        if block.is_at_last_line() && is_plain_line(block.line, input, out.options()) {
            let text = input.line_span(block.line);
            return out.tape.sole_paragraph(text, element, span);
        }
        plain(&mut block, input, out);
    }
    if block.is_done() {
        return out.tape.end(element, span);
    }
    out.agenda.push(Task::Close(element, span));
    out.body(block, Context::Nested, input);
}

#[inline(always)]
fn is_plain_line(line: Line, input: &Input<'_>, options: &Options) -> bool {
    let range = line.start as usize..line.end as usize;
    line.flags == 0 && is_plain_text(input.source().text.as_bytes(), range, options)
}

/// If a paragraph ends with `::`, returns the length of what stays: one colon does, after a word.
fn without_literal_marker(text: &str) -> Option<usize> {
    let before = text.strip_suffix("::").filter(|before| !is_escaped(before, before.len()))?;
    let stands_alone = before.is_empty() || before.ends_with(|c: char| c.is_ascii() && is_space(c));
    Some(if stands_alone { before.trim_end_matches(is_space).len() } else { before.len() + 1 })
}
