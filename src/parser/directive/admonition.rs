//! `note`, `warning` and their kin, and the generic `admonition`.

use super::{Call, Outcome, Shape, Standard};
use crate::event::{AdmonitionKind, Tag};
use crate::parser::block::Context;
use crate::parser::machine::Machine;
use crate::text::name::make_id;

pub(super) const SPECIFIC: Standard =
    Standard { shape: Shape::BARE.common_options().content(), run: admonition };
pub(super) const GENERIC: Standard =
    Standard { shape: Shape::TEXT.common_options().content(), run: admonition };

fn admonition<'a>(machine: &mut Machine<'a>, call: &Call<'_, 'a>) -> Outcome {
    let kind = AdmonitionKind::from_keyword(call.standard_name).unwrap_or(AdmonitionKind::Generic);
    let mut attributes = call.attributes()?;
    call.require_content()?;
    if kind == AdmonitionKind::Generic && attributes.classes().is_empty() {
        attributes.push_class(format!("admonition-{}", make_id(&call.argument().text)));
    }
    machine.open_with(Tag::Admonition(kind), attributes, call.span);
    machine.argument_title(call);
    machine.flush_messages();
    machine.push_body(call.content, Context::Nested);
    Ok(())
}
