//! Elements that a reader can fold away.

use super::block::write_label;
use super::stack::{Element, Frame, Kind};
use super::start_tag::StartTag;
use crate::event::{AdmonitionKind, Attributes, Collapsible, TagEnd};
use crate::text::Language;

/// Starts an admonition, or a container if there is no `kind`.
pub(super) fn details(
    out: &mut String,
    kind: Option<AdmonitionKind>,
    collapsible: Collapsible,
    language: Language,
    attributes: &Attributes<'_>,
) -> Element {
    let label = kind.filter(|&kind| kind != AdmonitionKind::Generic).map(AdmonitionKind::as_str);
    StartTag::new("details", attributes)
        .leading(&[if kind.is_some() { "admonition" } else { "" }])
        .classes(label)
        .attribute("open", collapsible.is_open.then_some("open"))
        .write(out, "\n");
    let element = Element::until("</details>\n");
    let Some(label) = label else { return element.with_kind(Kind::Collapsible) };
    out.push_str("<summary class=\"admonition-title\">");
    write_label(out, language, label);
    out.push_str("</summary>\n");
    element
}

/// Whether a title or a rubric in `parent` is what shows of it when it is folded.
pub(super) fn wants_summary(parent: &Frame) -> bool {
    parent.kind == Kind::Collapsible && parent.children == 0
}

pub(super) fn summary(out: &mut String, parent: &Frame, attributes: &Attributes<'_>) -> Element {
    let is_admonition = parent.end == TagEnd::Admonition;
    StartTag::new("summary", attributes)
        .class(if is_admonition { "admonition-title" } else { "" })
        .write(out, "");
    Element::until("</summary>\n")
}
