//! Directives about the document as a whole. The deferred pass carries them out.

use super::body::group;
use super::{Call, Outcome, Shape, Standard, value};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, Backlinks, Pending, Span, Tag, TagEnd};
use crate::parser::machine::Machine;
use crate::text::normalize_name;

pub(super) const CONTENTS: Standard = Standard {
    shape: Shape::OPTIONAL_TEXT.options(&["backlinks", "class", "depth", "local"]),
    run: contents,
};
pub(super) const SECTION_NUMBERS: Standard = Standard {
    shape: Shape::BARE.options(&["depth", "prefix", "start", "suffix"]),
    run: section_numbers,
};
pub(super) const HEADER: Standard = Standard {
    shape: Shape::BARE.content(),
    run: |machine, call| group(machine, call, Tag::Header, Attributes::new()),
};
pub(super) const FOOTER: Standard = Standard {
    shape: Shape::BARE.content(),
    run: |machine, call| group(machine, call, Tag::Footer, Attributes::new()),
};
pub(super) const TARGET_NOTES: Standard =
    Standard { shape: Shape::BARE.options(&["class"]), run: target_notes };
pub(super) const TITLE: Standard = Standard { shape: Shape::TEXT, run: title };
pub(super) const TEST: Standard =
    Standard { shape: Shape::OPTIONAL_TEXT.options(&["option"]).content(), run: test };

fn contents<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let (depth, local) = (call.get("depth", value::count)?, call.flag("local")?);
    let backlinks = call.get("backlinks", |text| {
        value::keyword(text, Backlinks::from_keyword).ok_or("`entry`, `top` or `none`")
    })?;
    let mut attributes = Attributes::new().with_class("contents");
    attributes.extend(&call.attributes()?);
    if local {
        attributes.push_class("local");
    }
    call.require_structure()?;

    let topic = machine.tape.tokens.len();
    machine.tape.start_with(Tag::Topic, attributes, call.span);
    let label = machine.options.language.label("contents").unwrap_or("Contents");
    let name = if call.arguments.is_empty() {
        if !local {
            machine.tape.generated_title(label, call.name.span);
        }
        label.to_owned()
    } else {
        machine.argument_title(call);
        let (tape, source) = (&machine.tape, machine.input.source().text);
        tape.tokens[topic..].iter().map(|&token| tape.text_of(token, source)).collect()
    };
    let name = normalize_name(&name).into_owned();
    machine.tape.edit_attributes(topic, |attributes| attributes.push_name(name));
    let end = Span { start: call.span.end, ..call.span };
    machine.pending(Pending::Contents { depth, local, backlinks }, end);
    machine.tape.end(TagEnd::Topic, call.span);
    machine.flush_messages();
    Ok(())
}

fn section_numbers<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let pending = Pending::SectionNumbers {
        depth: call.get("depth", value::integer)?.map(value::saturated),
        start: call.get("start", value::integer)?.unwrap_or(1),
        prefix: call.get("prefix", value::text)?.unwrap_or_default().to_owned(),
        suffix: call.get("suffix", value::text)?.unwrap_or_default().to_owned(),
    };
    machine.pending(pending, call.span);
    Ok(())
}

fn target_notes<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let classes = call.get("class", value::classes)?.unwrap_or_default();
    machine.pending(Pending::TargetNotes(classes), call.span);
    Ok(())
}

fn title<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    machine.pending(Pending::Title(call.argument().text.into()), call.span);
    Ok(())
}

/// The specification's directive for trying a parser out. All that it gives is a diagnostic.
fn test<'a>(_: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    call.get("option", value::text)?;
    Err(Diagnostic::new(Code::TestDirective, call.span, "the test directive was read").into())
}
