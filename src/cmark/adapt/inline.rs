//! The elements inside text.

use pulldown_cmark as md;

use super::frame::{Close, Frame};
use super::leaf::{self, Verbatim};
use super::output::Output;
use super::style::{self, has_class};
use crate::cmark::parts::{anchor, theirs};
use crate::event::{Attributes, Destination, Tag, TagEnd, block_tag, plain_tag};

/// Starts an element inside those that are `open`. Of a block that stands in text, the text stays.
#[expect(unreachable_patterns, reason = "the macros name some tags again")]
pub(super) fn start<'a>(
    out: &mut Output<'a>,
    tag: Tag<'a>,
    attributes: &Attributes<'a>,
    open: &[Frame<'a>],
) -> Close<'a> {
    if is_place(&tag, attributes) {
        attributes.ids().iter().for_each(|id| out.lead(md::Event::InlineHtml(anchor(id).into())));
    }
    let mut phrases = open.iter().rev().take_while(|frame| frame.content.is_text());
    let parent = open.last();
    match tag {
        Tag::Emphasis | Tag::TitleReference => Close::inline(out, md::Tag::Emphasis),
        Tag::Strong => Close::inline(out, md::Tag::Strong),
        Tag::Subscript => Close::inline(out, md::Tag::Subscript),
        Tag::Superscript => Close::inline(out, md::Tag::Superscript),
        Tag::Literal | Tag::Code { .. } => Close::verbatim(out, Verbatim::Code),
        Tag::Math => Close::verbatim(out, Verbatim::Math),
        // In code, a class names a token or marks a line number.
        Tag::Inline if parent.is_some_and(|it| matches!(it.close, Close::Verbatim(..))) => {
            if attributes.classes() == ["ln"] {
                return Close::verbatim(out, Verbatim::Hidden);
            }
            Close::Nothing
        }
        Tag::Inline => phrase(out, attributes),
        Tag::Generated if has_class(attributes, &["sectnum"]) => {
            Close::verbatim(out, Verbatim::SectionNumber)
        }
        Tag::Image(image) => {
            leaf::image(out, image);
            Close::Nothing
        }
        Tag::Raw { format } => {
            let kind = match parent.is_some_and(|parent| parent.content.is_text()) {
                _ if !format.split_whitespace().any(|name| name == "html") => Verbatim::Hidden,
                true => Verbatim::RawInline,
                false => Verbatim::RawBlock,
            };
            Close::verbatim(out, kind)
        }
        Tag::Comment | Tag::SubstitutionDefinition { .. } => Close::verbatim(out, Verbatim::Hidden),

        Tag::FootnoteReference { destination: Destination::Id(id), .. } => {
            out.inline(md::Event::FootnoteReference(theirs(id)));
            Close::verbatim(out, Verbatim::Hidden)
        }
        Tag::FootnoteReference { destination, .. } | Tag::CitationReference { destination } => {
            let close = match address(destination) {
                Some(uri) if !phrases.any(|frame| frame.close.ends_link()) => {
                    out.inline(md::Event::Start(leaf::link(uri)));
                    Close::BracketedLink
                }
                _ => Close::Inline(md::Event::Text("]".into())),
            };
            out.text("[");
            close
        }
        Tag::Reference { destination, .. } => match address(destination) {
            Some(uri) if !phrases.any(|frame| frame.close.ends_link()) => {
                Close::inline(out, leaf::link(uri))
            }
            _ => Close::Nothing,
        },

        Tag::Option => {
            if parent.is_some_and(|it| it.element == TagEnd::OptionGroup) && out.has_text() {
                out.text(", ");
            }
            Close::verbatim(out, Verbatim::Code)
        }
        Tag::OptionArgument { delimiter } => {
            delimiter.into_iter().for_each(|delimiter| out.text(delimiter));
            Close::Nothing
        }
        plain_tag!()
        | block_tag!()
        | Tag::Target { .. }
        | Tag::SubstitutionReference { .. }
        | Tag::CrossReference { .. }
        | Tag::Role { .. }
        | Tag::Problematic { .. } => Close::Nothing,
    }
}

/// Whether links may lead to the element. Most references have an id only for the way back.
fn is_place(tag: &Tag<'_>, attributes: &Attributes<'_>) -> bool {
    match tag {
        Tag::Target { destination, .. } => *destination == Destination::Implied,
        Tag::Reference { .. } => !attributes.names().is_empty(),
        Tag::FootnoteReference { .. } | Tag::CitationReference { .. } => false,
        Tag::Problematic { .. } => false,
        plain_tag!()
        | block_tag!()
        | Tag::Image(_)
        | Tag::Raw { .. }
        | Tag::Code { .. }
        | Tag::SubstitutionReference { .. }
        | Tag::CrossReference { .. }
        | Tag::Role { .. } => true,
    }
}

fn address(destination: Destination<'_>) -> Option<md::CowStr<'_>> {
    match destination {
        Destination::Id(id) => Some(format!("#{id}").into()),
        Destination::Uri(uri) => Some(theirs(uri)),
        other => other.uri().map(theirs),
    }
}

/// As in HTML, a class can choose the element of a custom role.
fn phrase<'a>(out: &mut Output<'a>, attributes: &Attributes<'_>) -> Close<'a> {
    if has_class(attributes, &["del", "s"]) {
        Close::inline(out, md::Tag::Strikethrough)
    } else if has_class(attributes, &["b"]) {
        Close::inline(out, md::Tag::Strong)
    } else if has_class(attributes, &["dfn", "i"]) {
        Close::inline(out, md::Tag::Emphasis)
    } else if has_class(attributes, &["code"]) {
        Close::verbatim(out, Verbatim::Code)
    } else if let Some((start, end)) = style::phrase(attributes) {
        out.inline(md::Event::InlineHtml(start.into()));
        Close::Inline(md::Event::InlineHtml(end.into()))
    } else {
        Close::Nothing
    }
}
