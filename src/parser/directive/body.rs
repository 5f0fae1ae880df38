//! Directives that group or mark body elements.

use super::{Call, Held, Outcome, Shape, Standard, value};
use crate::diagnostic::Code;
use crate::event::{Attributes, Pending, Tag, TagEnd};
use crate::parser::allowance::class_bytes;
use crate::parser::block::{Context, Quote};
use crate::parser::machine::Machine;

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

fn topic<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    titled(machine, call, Tag::Topic, Context::Nested)
}

fn sidebar<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    if call.site.context == Context::Sidebar {
        let fault = "can't stand inside another sidebar";
        return Err(call.fault(Code::MisplacedDirective, call.name.span, fault).into());
    }
    if call.get("subtitle", value::text)?.is_some() && call.arguments.is_empty() {
        return Err(call.invalid_option("subtitle", "needs a title after the `::`"));
    }
    titled(machine, call, Tag::Sidebar, Context::Sidebar)
}

fn titled<'a>(
    machine: &mut Machine<'a>,
    call: &Call<'_, 'a>,
    tag: Tag<'a>,
    inner: Context,
) -> Outcome {
    let attributes = call.attributes()?;
    call.require_structure()?;
    call.require_content()?;
    machine.open_with(tag, attributes, call.span);
    machine.argument_title(call);
    if let Some(subtitle) = call.option("subtitle") {
        machine.part_element(Tag::Subtitle, subtitle);
    }
    machine.flush_messages();
    machine.push_body(call.content, inner);
    Ok(())
}

fn rubric<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    machine.tape.start_with(Tag::Rubric, call.attributes()?, call.span);
    if let Some(text) = call.arguments.first() {
        machine.inline_part(text.lines, text.value.span);
    }
    machine.tape.end(TagEnd::Rubric, call.span);
    machine.flush_messages();
    Ok(())
}

fn line_block<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let attributes = call.attributes()?;
    call.require_content()?;
    machine.bare_line_block(call.content, attributes, call.span);
    Ok(())
}

/// `epigraph`, `highlights` and `pull-quote`: block quotes with the directive's name as a class.
fn quotation<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    call.require_content()?;
    let (class, start) = (Some(call.standard_name), Some(call.span.start));
    machine.quote_step(Quote { block: call.content, class, start });
    Ok(())
}

fn compound<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    group(machine, call, Tag::Compound, call.attributes()?)
}

fn container<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let classes = call.argument_classes()?.into_iter();
    group(machine, call, Tag::Container, classes.fold(call.attributes()?, Attributes::with_class))
}

/// Adds an element that holds the directive's content and nothing else.
pub(super) fn group<'a>(
    machine: &mut Machine<'a>,
    call: &Call<'_, 'a>,
    tag: Tag<'a>,
    attributes: Attributes<'a>,
) -> Outcome {
    call.require_content()?;
    machine.open_with(tag, attributes, call.span);
    machine.push_body(call.content, Context::Nested);
    Ok(())
}

fn class<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let classes = call.argument_classes()?;
    if call.has_content() {
        let context = call.site.context;
        machine.hold(Held::Classes(classes));
        machine.push_body(
            call.content,
            if context.allows_sections() { Context::Classed } else { context },
        );
    } else {
        machine.pending(Pending::Class(classes), call.span);
    }
    Ok(())
}

/// Gives `classes` to each outermost element from token `first` on.
pub(super) fn add_classes(machine: &mut Machine<'_>, first: usize, classes: &[String]) {
    let children = machine.tape.children(first..machine.tape.tokens.len());
    let each = class_bytes(classes);
    let span = machine.tape.tokens.get(first).map(|token| token.span()).unwrap_or_default();
    if let Err(diagnostic) =
        machine.allowance.repeat(each.saturating_mul(children.len()), machine.input.source(), span)
    {
        return machine.tape.report(*diagnostic);
    }
    for child in children {
        machine.tape.edit_attributes(child.start, |attributes| {
            classes.iter().for_each(|class| attributes.push_class(class.clone()));
        });
    }
}
