//! Directives that group or mark body elements.

use crate::diagnostic::Code;
use crate::event::{Attributes, Pending, Tag, TagEnd};
use crate::parser::agenda::Quotes;
use crate::parser::body::Context;
use crate::parser::directive::builder::{Builder, Standard};
use crate::parser::directive::call::Call;
use crate::parser::directive::head::Shape;
use crate::parser::directive::held::Held;
use crate::parser::directive::value;
use crate::parser::messages::Outcome;

pub(super) const TOPIC: Standard =
    Standard { shape: Shape::TEXT.common_options().content(), run: topic };
pub(super) const SIDEBAR: Standard = Standard {
    shape: Shape::OPTIONAL_TEXT.options(&["class", "name", "subtitle"]).content(),
    run: sidebar,
};
pub(super) const RUBRIC: Standard = Standard { shape: Shape::TEXT.common_options(), run: rubric };
pub(super) const LINE_BLOCK: Standard =
    Standard { shape: Shape::BARE.common_options().content(), run: line_block };
pub(super) const QUOTATION: Standard = Standard { shape: Shape::BARE.content(), run: quotation };
pub(super) const COMPOUND: Standard =
    Standard { shape: Shape::BARE.common_options().content(), run: compound };
pub(super) const CONTAINER: Standard =
    Standard { shape: Shape::OPTIONAL_TEXT.options(&["name"]).content(), run: container };
pub(super) const CLASS: Standard = Standard { shape: Shape::TEXT.content(), run: class };

fn topic<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    titled(call, out, Tag::Topic, Context::Nested)
}

fn sidebar<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    if call.site.context == Context::Sidebar {
        let fault = "can't stand inside another sidebar";
        return Err(call.fault(Code::MisplacedDirective, call.name.span, fault).into());
    }
    if call.get("subtitle", value::text)?.is_some() && call.arguments.is_empty() {
        return Err(call.invalid_option("subtitle", "needs a title after the `::`"));
    }
    titled(call, out, Tag::Sidebar, Context::Sidebar)
}

fn titled<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>, tag: Tag<'a>, inner: Context) -> Outcome {
    let attributes = call.attributes()?;
    call.require_structure()?;
    call.require_content()?;
    out.open(tag, attributes, call.span);
    out.part_element(Tag::title(), call.arguments.first());
    out.part_element(Tag::Subtitle, call.option("subtitle"));
    out.flush_messages();
    out.body(call.content, inner);
    Ok(())
}

fn rubric<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    out.start(Tag::Rubric, call.attributes()?, call.span);
    if let Some(text) = call.arguments.first() {
        out.markup(text);
    }
    out.end(TagEnd::Rubric, call.span);
    out.flush_messages();
    Ok(())
}

fn line_block<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let attributes = call.attributes()?;
    call.require_content()?;
    out.line_block(call.content, attributes, call.span);
    Ok(())
}

/// `epigraph`, `highlights` and `pull-quote`: block quotes with the directive's name as a class.
fn quotation<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    call.require_content()?;
    let (class, start) = (Some(call.standard_name), Some(call.span.start));
    out.quotes(Quotes { block: call.content, class, start });
    Ok(())
}

fn compound<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    group(call, out, Tag::Compound, call.attributes()?)
}

fn container<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let classes = call.argument_classes()?.into_iter();
    group(call, out, Tag::Container, classes.fold(call.attributes()?, Attributes::with_class))
}

/// Adds an element that holds the directive's content and nothing else.
pub(super) fn group<'a>(
    call: &Call<'a>,
    out: &mut Builder<'_, 'a>,
    tag: Tag<'a>,
    attributes: Attributes<'a>,
) -> Outcome {
    call.require_content()?;
    out.open(tag, attributes, call.span);
    out.body(call.content, Context::Nested);
    Ok(())
}

fn class<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let classes = call.argument_classes()?;
    if call.has_content() {
        let context = call.site.context;
        let context = if context.allows_sections() { Context::Classed } else { context };
        out.held_body(Held::Classes(classes), call.content, context);
    } else {
        out.pending(Pending::Class(classes), call.span);
    }
    Ok(())
}
