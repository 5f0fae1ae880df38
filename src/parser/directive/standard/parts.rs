//! Directives about the document as a whole. The deferred pass carries them out.

use super::body::group;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, Backlinks, Pending, Span, Tag, TagEnd};
use crate::parser::directive::builder::{Builder, Standard};
use crate::parser::directive::call::Call;
use crate::parser::directive::head::Shape;
use crate::parser::directive::value;
use crate::parser::messages::Outcome;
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
    run: |call, out| group(call, out, Tag::Header, Attributes::new()),
};
pub(super) const FOOTER: Standard = Standard {
    shape: Shape::BARE.content(),
    run: |call, out| group(call, out, Tag::Footer, Attributes::new()),
};
pub(super) const TARGET_NOTES: Standard =
    Standard { shape: Shape::BARE.options(&["class"]), run: target_notes };
pub(super) const TITLE: Standard = Standard { shape: Shape::TEXT, run: title };
pub(super) const TEST: Standard =
    Standard { shape: Shape::OPTIONAL_TEXT.options(&["option"]).content(), run: test };

fn contents<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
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

    let label = out.options().language.label("contents").unwrap_or("Contents");
    let title = (!call.arguments.is_empty()).then(|| out.parse_title(call));
    let name = title.as_ref().map_or_else(|| label.to_owned(), |title| out.plain_text(title));
    attributes.push_name(normalize_name(&name).into_owned());
    out.start(Tag::Topic, attributes, call.span);
    match title {
        Some(title) => out.add_title(title),
        None if local => {}
        None => {
            out.start(Tag::title(), Attributes::new(), call.name.span);
            out.text(label, call.name.span);
            out.end(TagEnd::Title, call.name.span);
        }
    }
    let end = Span { start: call.span.end, ..call.span };
    out.pending(Pending::Contents { depth, local, backlinks }, end);
    out.end(TagEnd::Topic, call.span);
    out.flush_messages();
    Ok(())
}

fn section_numbers<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let pending = Pending::SectionNumbers {
        depth: call.get("depth", value::integer)?.map(value::saturated),
        start: call.get("start", value::integer)?.unwrap_or(1),
        prefix: call.get("prefix", value::text)?.unwrap_or_default().to_owned(),
        suffix: call.get("suffix", value::text)?.unwrap_or_default().to_owned(),
    };
    out.pending(pending, call.span);
    Ok(())
}

fn target_notes<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    let classes = call.get("class", value::classes)?.unwrap_or_default();
    out.pending(Pending::TargetNotes(classes), call.span);
    Ok(())
}

fn title<'a>(call: &Call<'a>, out: &mut Builder<'_, 'a>) -> Outcome {
    out.pending(Pending::Title(call.argument().text.into()), call.span);
    Ok(())
}

/// The specification's directive for trying a parser out. All that it gives is a diagnostic.
fn test<'a>(call: &Call<'a>, _: &mut Builder<'_, 'a>) -> Outcome {
    call.get("option", value::text)?;
    Err(Diagnostic::new(Code::TestDirective, call.span, "the test directive was read").into())
}
