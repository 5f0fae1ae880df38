//! Cards, with their images, header, footer and link.

use std::ops::Range;

use super::grid::with_columns;
use super::parts::{
    add_title, block, classes, link, link_role, titled, with_classes, with_looks, with_name,
};
use crate::sphinx::markup::card_parts;
use crate::sphinx::parts::{Outcome, class};
use crate::{Attributes, Code, Directive, Expansion, Extensions, Image, Spanned, Tag};

const OPTIONS: &str = "\
    class-body class-card class-footer class-header class-img-bottom class-img-top class-title \
    footer header img-alt img-background img-bottom img-top link link-alt link-new-tab link-type \
    margin name shadow text-align width";

const HEADER: &str = "design-card-header";
const FOOTER: &str = "design-card-footer";

pub fn register(extensions: &mut Extensions) {
    let in_grid = format!("{OPTIONS} class-item columns padding");
    for (name, options) in [("card", OPTIONS), ("grid-item-card", &in_grid)] {
        extensions.add_directive(name, titled(options).shows_content().handler(card));
    }
    for (name, own) in [("card-header", HEADER), ("card-footer", FOOTER)] {
        let spec = block("class").handler(move |directive, out| {
            out.start_with(Tag::Container, classes(own, "class", directive)).body();
            Ok(())
        });
        extensions.add_directive(name, spec);
    }
}

fn card<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let whole = classes("design-card", "class-item class-card class-body", directive);
    let whole = with_looks(whole, "text-align", directive);
    let whole = with_columns(whole, directive.option("columns"), Code::InvalidOption)?;
    let title = classes("design-card-title", "class-title", directive);
    let (whole, title) = with_name((whole, title), directive);
    let [header, body, footer] = card_parts(&out.lines());

    out.start_with(Tag::Container, whole);
    add_image("img-background", directive, out);
    add_image("img-top", directive, out);
    add_edge(classes(HEADER, "class-header", directive), directive.option("header"), header, out);
    add_title(title, directive, out);
    out.body_lines(body);
    add_edge(classes(FOOTER, "class-footer", directive), directive.option("footer"), footer, out);
    add_image("img-bottom", directive, out);
    add_link(directive, out)
}

/// Adds a header or a footer, from an option or from lines of the content.
fn add_edge<'a>(
    attributes: Attributes<'a>,
    option: Option<&Spanned<'a>>,
    lines: Range<usize>,
    out: &mut Expansion<'a>,
) {
    if option.is_some() || !lines.is_empty() {
        out.start_with(Tag::Container, attributes);
        if let Some(text) = option {
            out.start(Tag::Paragraph).markup(text).end();
        }
        out.body_lines(lines).end();
    }
}

fn add_image<'a>(option: &str, directive: &Directive<'a>, out: &mut Expansion<'a>) {
    let Some(uri) = directive.option(option).filter(|uri| !uri.text.is_empty()) else { return };
    let mut image = Image::new(String::from_iter(uri.text.split_whitespace()));
    image.span = uri.span;
    image.alt = Some(directive.option("img-alt").map(|alt| alt.text.clone()).unwrap_or_default());
    let attributes = class(format!("design-{option}"));
    let attributes = with_classes(attributes, &format!("class-{option}"), directive);
    out.start_with(Tag::Image(Box::new(image)), attributes).at(uri.span).end();
}

/// The link is an element of its own, which the style stretches over the card. So the card may hold
/// other links.
fn add_link<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let Some(target) = directive.option("link").filter(|it| !it.text.is_empty()) else {
        return Ok(());
    };
    let role = directive.option("link-type").map(link_role).transpose()?.flatten();
    let text = directive.option("link-alt").filter(|it| !it.text.is_empty());
    out.start_with(Tag::Paragraph, class("design-card-link"));
    out.start(link(role, target, text.is_some())).written(text.unwrap_or(target).clone());
    Ok(())
}
