//! MyST's `figure-md`, whose image is written in Markdown or HTML.

use super::image::figure_width;
use crate::event::Tag;
use crate::parser::body::Context;
use crate::parser::directive::builder::{Builder, Standard};
use crate::parser::directive::call::Call;
use crate::parser::directive::head::Shape;
use crate::parser::directive::held::Held;
use crate::parser::directive::value;
use crate::parser::messages::Outcome;
use crate::text::normalize_name;

pub(in crate::parser::directive) const MARKDOWN_FIGURE: Standard = Standard {
    shape: Shape::OPTIONAL_TEXT.options(&["align", "class", "name", "width"]).content(),
    run: figure,
};

fn figure<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let (align, mut attributes) = (call.get("align", value::horizontal)?, call.attributes()?);
    let width = call.get("width", figure_width)?.flatten();
    call.require_content()?;
    if let Some(name) = call.arguments.first() {
        attributes.push_name(name.value.text.clone().map(normalize_name));
    }
    out.surroundings().in_figure = true;
    out.start(Tag::Figure { align, width }, attributes, call.span);
    out.held_body(Held::MarkdownFigure(call.span, call.lines), call.content, Context::Nested);
    Ok(())
}
