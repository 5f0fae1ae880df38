//! Directives that are kept as they are written, and not carried out.

use super::builder::Builder;
use super::call::Call;
use super::extension::{contexts, shape_of};
use super::head::{OptionNames, Shape};
use crate::event::{Attributes, BodyKind, Spelling, Tag, TagEnd};
use crate::options::DirectiveSpec;
use crate::parser::agenda::Quotes;
use crate::parser::body::Context;
use crate::parser::messages::Outcome;

/// What anything fits whose options are well-formed.
const ANY: Shape<'static> = Shape { options: OptionNames::Any, ..Shape::OPTIONAL_TEXT.content() };

/// How a directive's content is read.
#[derive(Clone, Copy)]
enum Reading {
    Literal,
    Body(Context),
    Quotes,
    /// Lines with inline markup, which keep their indents.
    ParsedLiteral,
    LineBlock,
}

/// Keeps a directive of the caller's.
pub(super) fn registered<'a>(
    call: &mut Call<'a>,
    spec: &DirectiveSpec,
    out: &mut Builder<'_, 'a>,
) -> Outcome {
    let reading = match spec.body {
        BodyKind::Markup => Reading::Body(contexts(spec.leniency, call.site.context).1),
        BodyKind::None | BodyKind::Literal => Reading::Literal,
    };
    // Without an element of its own, it may hold what its surroundings may.
    let reading = match (reading, call.site.context.allows_sections()) {
        (Reading::Body(Context::Nested), true) => Reading::Body(Context::Classed),
        (reading, _) => reading,
    };
    keep(call, &shape_of(spec), reading, out)
}

/// Keeps the standard directive that has this English name and this shape.
pub(super) fn standard<'a>(
    call: &mut Call<'a>,
    name: &str,
    shape: &Shape<'_>,
    out: &mut Builder<'_, 'a>,
) -> Outcome {
    let reading = match name {
        // Its options depend on the role that it derives from.
        "role" => return unknown(call, out),
        "code" | "csv-table" | "date" | "math" | "meta" | "raw" => Reading::Literal,
        "epigraph" | "highlights" | "pull-quote" => Reading::Quotes,
        "parsed-literal" => Reading::ParsedLiteral,
        "line-block" => Reading::LineBlock,
        "sidebar" => Reading::Body(Context::Sidebar),
        "class" if call.site.context.allows_sections() => Reading::Body(Context::Classed),
        "class" => Reading::Body(call.site.context),
        _ => Reading::Body(Context::Nested),
    };
    keep(call, shape, reading, out)
}

/// Keeps a directive that nobody knows.
pub(super) fn unknown<'a>(call: &mut Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    if out.read_head(call, &ANY).is_err() {
        out.input().skip_blank(&mut call.content);
    }
    out.pass_on(call)
}

/// A directive whose head doesn't fit its shape is kept like an unknown one, with a diagnostic.
fn keep<'a>(
    call: &mut Call<'a>,
    shape: &Shape<'_>,
    reading: Reading,
    out: &mut Builder<'_, 'a>,
) -> Outcome {
    if let Err(fault) = out.read_head(call, shape) {
        out.warn(*fault);
        out.defer_messages();
        return unknown(call, out);
    }
    if !call.has_content() || matches!(reading, Reading::Literal) {
        return out.pass_on(call);
    }
    let directive = Tag::Directive(Box::new(call.to_directive(BodyKind::Markup)));
    out.open(directive, Attributes::new(), call.span);
    let (content, bare) = (call.content, || Attributes::new().with_spelling(Spelling::Content));
    match reading {
        Reading::Literal => out.verbatim(content),
        Reading::Body(context) => out.body(content, context),
        Reading::Quotes => out.quotes(Quotes { block: content, class: None, start: None }),
        Reading::LineBlock => out.line_block(content, bare(), out.input().block_span(content)),
        Reading::ParsedLiteral => {
            let span = out.input().span(out.input().margin_offset(&content), call.span.end);
            out.start(Tag::LiteralBlock, bare(), span);
            out.markup_lines(content);
            out.end(TagEnd::LiteralBlock, span);
            out.flush_messages();
        }
    }
    Ok(())
}
