//! Line blocks.

use std::ops::Range;

use crate::event::{Attributes, Span, Tag, TagEnd};
use crate::invariant::certain;
use crate::parser::allowance::too_deep;
use crate::parser::input::{Block, Input, Nesting};
use crate::parser::output::Output;
use crate::parser::syntax::spaces_or_end;

struct Verse {
    text: Block,
    span: Span,
    indent: u32,
}

/// It has at least one line.
pub(in crate::parser) struct LineBlock(Vec<Verse>);

/// An open block: the index after its last line, the least indent of its lines, and its span.
struct Level {
    end: usize,
    indent: u32,
    span: Span,
}

impl LineBlock {
    pub fn read(cursor: &mut Block, input: &mut Input<'_>) -> Self {
        let mut block = LineBlock(Vec::new());
        while cursor.is_flush() {
            let (line, content) = (cursor.line, input.content(cursor.line));
            let Some(rest) = spaces_or_end(content, 1).filter(|_| content.starts_with('|')) else {
                break;
            };
            let start = line.start + rest as u32;
            let indent =
                (start < line.end).then(|| input.source().columns(line, start).saturating_sub(2));
            let mut text = input.nested(cursor, Nesting::AfterUntilBlank(start));
            input.skip_blank(&mut text);
            block.push(text, input.span(line.start, cursor.passed), indent);
        }
        block
    }

    /// Reads the content of a `line-block` directive, whose lines have no bars.
    pub fn read_bare(mut lines: Block, input: &Input<'_>) -> Self {
        let mut block = LineBlock(Vec::new());
        while !lines.is_done() {
            let (mut text, line) = (lines, lines.line);
            input.advance(&mut lines);
            text.margin = line.indent;
            let indent = (!line.is_blank()).then_some(line.indent);
            block.push(text.until(&lines), input.line_span(line), indent);
        }
        block
    }

    /// An empty line has no indent of its own, and takes that of the line before it.
    fn push(&mut self, text: Block, span: Span, indent: Option<u32>) {
        let indent = indent.or(self.0.last().map(|last| last.indent)).unwrap_or(0);
        self.0.push(Verse { text, span, indent });
    }

    fn level(&self, range: Range<usize>) -> Level {
        let verses = &self.0[range.clone()];
        let indent = verses.iter().fold(u32::MAX, |least, verse| least.min(verse.indent));
        let span =
            verses.first().zip(verses.last()).map(|(a, b)| Span { end: b.span.end, ..a.span });
        Level { end: range.end, indent, span: certain(span, "a line block has no line") }
    }

    /// Adds the lines. Within a block, each run of lines right of the least indent is a block too.
    ///
    /// `directive` is the span of the directive that they are the content of.
    pub fn add<'a>(
        self,
        attributes: Attributes<'a>,
        directive: Option<Span>,
        input: &Input<'a>,
        out: &mut Output<'a>,
    ) {
        let (limits, all) = (out.options().limits, self.level(0..self.0.len()));
        let mut open = vec![Level { span: directive.unwrap_or(all.span), ..all }];
        out.tape.start_with(Tag::LineBlock, attributes, open[0].span);
        let (mut index, mut first_too_deep) = (0, None);
        while let Some(&Level { end, indent, span }) = open.last() {
            let rest = &self.0[index..end];
            let Some(verse) = rest.first() else {
                out.tape.end(TagEnd::LineBlock, span);
                open.pop();
                continue;
            };
            if verse.indent > indent {
                if open.len() <= limits.nesting_depth as usize {
                    let run = rest.iter().take_while(|verse| verse.indent > indent).count();
                    let inner = open.push_mut(self.level(index..index + run));
                    out.tape.start(TagEnd::LineBlock, inner.span);
                    continue;
                }
                first_too_deep.get_or_insert(verse.span);
            }
            out.passage.read(verse.text, input);
            let text = out.passage.range();
            out.tape.start(TagEnd::Line, verse.span);
            let first = out.tape.tokens.len();
            out.inline(text.clone());
            // An empty text tells a line that comes to nothing from an empty one, which has height.
            if out.tape.tokens.len() == first && !text.is_empty() {
                out.tape.text("", out.passage.span(text));
            }
            out.tape.end(TagEnd::Line, verse.span);
            index += 1;
        }
        if let Some(span) = first_too_deep {
            out.messages.push(too_deep(&limits, span));
        }
        out.flush_messages();
    }
}
