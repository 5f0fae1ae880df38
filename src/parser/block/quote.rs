//! Block quotes and their attributions.

use crate::event::{Attributes, Span, Tag, TagEnd};
use crate::invariant::certain;
use crate::parser::agenda::{Quotes, Task};
use crate::parser::body::Context;
use crate::parser::input::{Block, Input};
use crate::parser::marker::scan_dash;
use crate::parser::output::Output;

pub(in crate::parser) struct Quote {
    body: Block,
    attribution: Option<Block>,
    span: Span,
    /// The quotes after the attribution.
    rest: Quotes,
}

impl Quote {
    /// Reads the first of `quotes`.
    pub fn read(Quotes { mut block, class, start }: Quotes, input: &Input<'_>) -> Self {
        input.skip_blank(&mut block);
        let (first, mut attribution) = (block, None);
        while !block.is_done() && attribution.is_none() {
            input.skip_text(&mut block);
            input.skip_blank(&mut block);
            attribution = cut_attribution(&mut block, input);
        }
        let span = input.span(start.unwrap_or(first.line.start), block.passed);
        input.skip_blank(&mut block);
        let body = attribution.map_or(first, |end| first.until(&end));
        Quote { body, attribution, span, rest: Quotes { block, class, start: None } }
    }

    pub fn add<'a>(self, input: &Input<'a>, out: &mut Output<'a>) {
        let Quote { body, attribution, span, rest } = self;
        if !rest.block.is_done() {
            out.agenda.push(Task::Quotes(rest));
        }
        let attributes = rest.class.into_iter().fold(Attributes::new(), Attributes::with_class);
        out.tape.start_with(Tag::BlockQuote, attributes, span);
        out.agenda.push(match attribution {
            Some(attribution) => Task::Attribution(attribution, span),
            None => Task::Close(TagEnd::BlockQuote, span),
        });
        out.body(body, Context::Nested, input);
    }
}

/// Cuts off the attribution at the cursor, if it is one: its further lines must line up.
fn cut_attribution(block: &mut Block, input: &Input<'_>) -> Option<Block> {
    scan_dash(input.content(block.line)).filter(|_| block.is_flush())?;
    let mut after = input.after(*block);
    let indent = after.line.indent;
    while !after.line.is_blank() {
        if after.line.indent != indent {
            return None;
        }
        input.advance(&mut after);
    }
    Some(std::mem::replace(block, after).until(&after))
}

/// Adds the attribution that ends the block quote at `quote`.
pub(in crate::parser) fn add_attribution<'a>(
    mut lines: Block,
    quote: Span,
    input: &Input<'a>,
    out: &mut Output<'a>,
) {
    let span = input.span(lines.line.start, quote.end);
    lines.line.start += certain(scan_dash(input.content(lines.line)), "a dash is gone") as u32;
    lines.margin = u32::MAX;
    out.text_element(TagEnd::Attribution, span, lines, input);
    out.tape.end(TagEnd::BlockQuote, quote);
    out.flush_messages();
}
