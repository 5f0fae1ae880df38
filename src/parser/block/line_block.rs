//! Line blocks.

use std::ops::Range;

use super::Body;
use crate::event::{Attributes, Span, Tag, TagEnd};
use crate::parser::input::{Block, Nesting};
use crate::parser::machine::Machine;
use crate::parser::syntax::spaces_or_end;

struct Verse {
    text: Block,
    span: Span,
    indent: u32,
}

impl<'a> Machine<'a> {
    pub(super) fn line_block(&mut self, body: &mut Body) {
        let (block, mut verses) = (&mut body.block, Vec::new());
        while block.is_flush() {
            let (line, content) = (block.line, self.input.content(block.line));
            let Some(rest) = spaces_or_end(content, 1).filter(|_| content.starts_with('|')) else {
                break;
            };
            let start = line.start + rest as u32;
            let indent = (start < line.end)
                .then(|| self.input.source().columns(line, start).saturating_sub(2));
            let mut text = self.input.nested(block, Nesting::AfterUntilBlank(start));
            self.input.skip_blank(&mut text);
            push_verse(&mut verses, text, self.input.span(line.start, block.passed), indent);
        }
        self.verses(&verses, Attributes::new(), None);
        if block.runs_on() {
            self.tape.report(self.missing_blank_line("line block", block));
        }
    }

    /// Parses the content of a `line-block` directive, whose lines have no bars.
    pub(in crate::parser) fn bare_line_block(
        &mut self,
        mut block: Block,
        attributes: Attributes<'a>,
        span: Span,
    ) {
        let mut verses = Vec::new();
        while !block.is_done() {
            let (mut text, line) = (block, block.line);
            self.input.advance(&mut block);
            text.margin = line.indent;
            let indent = (!line.is_blank()).then_some(line.indent);
            push_verse(&mut verses, text.until(&block), self.input.line_span(line), indent);
        }
        self.verses(&verses, attributes, Some(span));
    }

    /// Adds the lines. Within a block, each run of lines right of the least indent is a block too.
    fn verses(&mut self, verses: &[Verse], attributes: Attributes<'a>, span: Option<Span>) {
        let level = |range: Range<usize>| {
            let verses = &verses[range.clone()];
            let least = verses.iter().map(|verse| verse.indent).min().unwrap_or(0);
            let span =
                verses.first().zip(verses.last()).map(|(a, b)| Span { end: b.span.end, ..a.span });
            (range.end, least, span.unwrap_or_default())
        };
        let (end, least, whole) = level(0..verses.len());
        let mut open = vec![(end, least, span.unwrap_or(whole))];
        self.tape.start_with(Tag::LineBlock, attributes, open[0].2);
        let (mut index, mut too_deep) = (0, None);
        while let Some(&(end, least, span)) = open.last() {
            let Some(verse) = verses.get(index).filter(|_| index < end) else {
                self.tape.end(TagEnd::LineBlock, span);
                open.pop();
                continue;
            };
            if verse.indent > least {
                if open.len() <= self.options.limits.nesting_depth as usize {
                    let run = verses[index..end].iter().take_while(|verse| verse.indent > least);
                    let inner = level(index..index + run.count());
                    self.tape.start(TagEnd::LineBlock, inner.2);
                    open.push(inner);
                    continue;
                }
                too_deep.get_or_insert(verse.span);
            }
            self.passage.read(verse.text, &self.input);
            self.text_element(TagEnd::Line, verse.span);
            index += 1;
        }
        if let Some(span) = too_deep {
            self.messages.push(crate::parser::allowance::too_deep(&self.options.limits, span));
        }
        self.flush_messages();
    }
}

/// An empty line has no indent of its own, and takes that of the line before it.
fn push_verse(verses: &mut Vec<Verse>, text: Block, span: Span, indent: Option<u32>) {
    let indent = indent.or(verses.last().map(|last| last.indent)).unwrap_or(0);
    verses.push(Verse { text, span, indent });
}
