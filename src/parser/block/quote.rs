//! Block quotes and their attributions.

use super::{Body, Context, Run};
use crate::event::{Attributes, Span, Tag, TagEnd};
use crate::parser::input::{Block, Nesting};
use crate::parser::machine::{Frame, Machine};
use crate::parser::syntax::is_blank;

/// Indented text. Each attribution in it ends one block quote.
#[derive(Clone, Copy)]
pub(in crate::parser) struct Quote {
    pub block: Block,
    /// The name of the directive that it is the content of.
    pub class: Option<&'static str>,
    /// Where that directive begins, which is where its first quote does.
    pub start: Option<u32>,
}

/// Returns the offset of the text after an attribution's dash.
fn scan_dash(line: &str) -> Option<usize> {
    let dashes = line.bytes().take(4).take_while(|&byte| byte == b'-').count();
    let dash = match dashes {
        2 | 3 => dashes,
        _ => line.starts_with('—').then_some('—'.len_utf8())?,
    };
    let rest = dash + line.bytes().skip(dash).take_while(|&byte| is_blank(byte)).count();
    (rest < line.len()).then_some(rest)
}

impl Machine<'_> {
    pub(super) fn block_quote(&mut self, body: &mut Body) {
        let block = self.input.nested(&mut body.block, Nesting::Indented);
        body.run = Run::Quote;
        self.quote_step(Quote { block, class: None, start: None });
    }

    pub(in crate::parser) fn quote_step(&mut self, Quote { mut block, class, start }: Quote) {
        self.input.skip_blank(&mut block);
        let first = block;
        let mut attribution = None;
        while !block.is_done() && attribution.is_none() {
            self.input.skip_text(&mut block);
            self.input.skip_blank(&mut block);
            attribution = self.cut_attribution(&mut block);
        }
        let span = self.input.span(start.unwrap_or(first.line.start), block.passed);
        self.input.skip_blank(&mut block);
        if !block.is_done() {
            self.push(Frame::Quote(Quote { block, class, start: None }));
        }
        let attributes = class.into_iter().fold(Attributes::new(), Attributes::with_class);
        self.tape.start_with(Tag::BlockQuote, attributes, span);
        match attribution {
            Some(attribution) => self.push(Frame::Attribution(attribution, span)),
            None => self.push(Frame::Close(TagEnd::BlockQuote, span)),
        }
        self.push_body(attribution.map_or(first, |end| first.until(&end)), Context::Nested);
    }

    /// Cuts off the attribution at the cursor, if it is one: its further lines must line up.
    fn cut_attribution(&self, block: &mut Block) -> Option<Block> {
        scan_dash(self.input.content(block.line)).filter(|_| block.is_flush())?;
        let mut after = self.input.after(*block);
        let indent = after.line.indent;
        while !after.line.is_blank() {
            if after.line.indent != indent {
                return None;
            }
            self.input.advance(&mut after);
        }
        Some(std::mem::replace(block, after).until(&after))
    }

    /// Adds the attribution that ends the block quote at `quote`.
    pub(in crate::parser) fn attribution(&mut self, mut block: Block, quote: Span) {
        let span = self.input.span(block.line.start, quote.end);
        block.line.start += scan_dash(self.input.content(block.line)).unwrap_or(0) as u32;
        block.margin = u32::MAX;
        self.passage.read(block, &self.input);
        self.text_element(TagEnd::Attribution, span);
        self.tape.end(TagEnd::BlockQuote, quote);
        self.flush_messages();
    }
}
