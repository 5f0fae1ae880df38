//! Inline literals, inline code and the text of custom roles, whose classes may choose an element.

use super::stack::{Element, Frame, Kind, Mode};
use super::start_tag::StartTag;
use crate::event::{Attributes, Tag, Tooltip};
use crate::write::element::classes;

macro_rules! with_end_tags {
    ($($name:literal)*) => { [$(($name, concat!("</", $name, ">")),)*] };
}

/// The classes that choose the HTML element of a phrase.
const PHRASE_ELEMENTS: [(&str, &str); 15] = with_end_tags!(
    "b" "bdi" "code" "del" "dfn" "i" "ins" "kbd" "mark" "q" "s" "samp" "small" "u" "var"
);

/// Starts a literal without attributes.
#[inline]
pub(super) fn plain_literal(out: &mut String) -> Element {
    out.push_str("<span class=\"docutils literal\">");
    Element::until("</span>").with_mode(Mode::Literal)
}

pub(super) fn phrase(
    out: &mut String,
    parent: &Frame,
    tag: &Tag<'_>,
    attributes: &Attributes<'_>,
) -> Element {
    // In code, classes name tokens: `s` is a string, and not a strike-through.
    let is_token = *tag == Tag::Inline && matches!(parent.kind, Kind::Code | Kind::EmphasizedLines);
    let chosen = classes(tag, attributes)
        .find_map(|class| PHRASE_ELEMENTS.into_iter().find(|&(name, _)| name == class))
        .filter(|_| !is_token);
    let (name, close) = chosen.unwrap_or(("span", "</span>"));
    let is_literal = matches!(tag, Tag::Literal) && name != "code";
    StartTag::without_classes(name, attributes)
        .classes(classes(tag, attributes).filter(|&class| chosen.is_none() || class != name))
        .classes(is_literal.then_some(["docutils", "literal"]).into_iter().flatten())
        .attribute("title", attributes.data::<Tooltip>().next().map(|it| &*it.0))
        .write(out, "");
    let mode = if is_literal { Mode::Literal } else { Mode::Escape };
    Element::until(close).with_kind(Kind::Phrase).with_mode(mode)
}
