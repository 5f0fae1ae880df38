//! Directives whose content keeps its lines: `code`, `math` and `parsed-literal`.

use crate::event::{Tag, TagEnd};
use crate::parser::directive::builder::{Builder, Standard};
use crate::parser::directive::call::Call;
use crate::parser::directive::head::Shape;
use crate::parser::directive::stream::{Formulas, Stream};
use crate::parser::directive::value;
use crate::parser::messages::Outcome;
use crate::parser::verbatim::{LineNumbers, Verbatim};

pub(super) const CODE: Standard = Standard {
    shape: Shape::OPTIONAL_WORD.options(&["class", "name", "number-lines"]).content(),
    run: code,
};
pub(super) const MATH: Standard =
    Standard { shape: Shape::BARE.common_options().content(), run: math };
pub(super) const PARSED_LITERAL: Standard =
    Standard { shape: Shape::BARE.common_options().content(), run: parsed_literal };

fn code<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let (attributes, first) = (call.attributes()?, call.get("number-lines", value::first_line)?);
    call.require_content()?;
    let numbers =
        first.map(|first| LineNumbers::counting(first, out.input().lines(call.content).count()));
    let language = call.arguments.first().map(|language| language.value.text.clone());
    out.open(Tag::CodeBlock { language }, attributes, call.span);
    out.verbatim(Verbatim { block: call.content, numbers, trims: false });
    Ok(())
}

fn parsed_literal<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let attributes = call.attributes()?;
    call.require_content()?;
    out.start(Tag::LiteralBlock, attributes, call.span);
    out.markup_lines(call.content);
    out.end(TagEnd::LiteralBlock, call.span);
    out.flush_messages();
    Ok(())
}

fn math<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let attributes = call.attributes()?;
    call.require_content()?;
    out.stream(Stream::Formulas(Formulas { block: call.content, attributes, span: call.span }));
    Ok(())
}
