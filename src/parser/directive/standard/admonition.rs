//! `note`, `warning` and their kin, and the generic `admonition`.

use crate::event::{AdmonitionKind, Tag};
use crate::parser::body::Context;
use crate::parser::directive::builder::{Builder, Standard};
use crate::parser::directive::call::Call;
use crate::parser::directive::head::Shape;
use crate::parser::messages::Outcome;
use crate::text::name::make_id;

pub(super) const SPECIFIC: Standard =
    Standard { shape: Shape::BARE.common_options().content(), run: admonition };
pub(super) const GENERIC: Standard =
    Standard { shape: Shape::TEXT.common_options().content(), run: admonition };

fn admonition<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let kind = AdmonitionKind::from_keyword(call.standard_name).unwrap_or(AdmonitionKind::Generic);
    let mut attributes = call.attributes()?;
    call.require_content()?;
    if kind == AdmonitionKind::Generic && attributes.classes().is_empty() {
        attributes.push_class(format!("admonition-{}", make_id(&call.argument().text)));
    }
    out.open(Tag::Admonition(kind), attributes, call.span);
    out.part_element(Tag::title(), call.arguments.first());
    out.flush_messages();
    out.body(call.content, Context::Nested);
    Ok(())
}
