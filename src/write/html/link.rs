//! Links and targets.

use std::ops::Range;

use super::buffer::Buffer;
use super::stack::{Element, Kind, Mode};
use super::start_tag::{StartTag, element};
use crate::event::{Attributes, CowStr, Destination, Internal, Tooltip};
use crate::write::escape::html_attribute;

/// What is known of the latest link, which gets the class `image-reference` if it holds just an
/// image.
#[derive(Default)]
pub(super) struct Links {
    /// The position of its start tag.
    start: usize,
    /// The position after the start tag or the image. Anything written past it settles the matter.
    undecided: Option<usize>,
    has_image: bool,
}

impl Links {
    #[inline]
    pub fn reference(
        &mut self,
        out: &mut Buffer,
        destination: &Destination<'_>,
        is_in_text: bool,
        attributes: &Attributes<'_>,
    ) -> Element {
        let start = out.position();
        let is_plain = attributes.is_empty() && is_in_text && !attributes.has_data::<Tooltip>();
        match destination {
            Destination::Uri(uri) if is_plain => {
                out.push_str(match attributes.has_data::<Internal>() {
                    true => "<a class=\"reference internal\" href=\"",
                    false => "<a class=\"reference external\" href=\"",
                });
                html_attribute(out, uri);
                out.push_str("\">");
            }
            Destination::Id(id) if is_plain => {
                out.push_str("<a class=\"reference internal\" href=\"#");
                html_attribute(out, id);
                out.push_str("\">");
            }
            _ => write_link(out, destination, attributes, if is_in_text { "" } else { "\n" }),
        }
        *self = Links { start, undecided: Some(out.position()), has_image: false };
        match is_in_text {
            true => Element::until("</a>"),
            false => Element::until("</a>\n").with_kind(Kind::BlockLink),
        }
    }

    /// Takes note of an image that has been written at these positions.
    pub fn note_image(&mut self, image: Range<usize>) {
        if self.undecided == Some(image.start) && !self.has_image {
            (self.undecided, self.has_image) = (Some(image.end), true);
        }
    }

    /// Where in the buffer a link starts whose class may yet change.
    pub fn undecided(&self, out: &Buffer) -> Option<usize> {
        self.undecided.filter(|&end| end == out.position())?;
        out.offset(self.start)
    }

    #[inline]
    pub fn end_reference(&mut self, out: &mut Buffer) {
        if self.has_image {
            self.mark_image_link(out);
        }
        self.undecided = None;
    }

    #[cold]
    fn mark_image_link(&self, out: &mut Buffer) {
        // The start of an internal link is just as long.
        const START: &str = "<a class=\"reference external";
        let place = self.undecided(out).map(|start| start + START.len());
        if let Some(place) = place.filter(|&place| out.is_char_boundary(place)) {
            out.insert_str(place, " image-reference");
        }
    }
}

#[inline(never)]
fn write_link(out: &mut String, to: &Destination<'_>, attributes: &Attributes<'_>, suffix: &str) {
    let is_internal =
        matches!(to, Destination::Id(_) | Destination::Name(_) | Destination::Implied)
            || attributes.has_data::<Internal>();
    StartTag::new("a", attributes)
        .leading(&["reference", if is_internal { "internal" } else { "external" }])
        .attribute("href", href(to).as_deref())
        .attribute("title", attributes.data::<Tooltip>().next().map(|it| &*it.0))
        .write(out, suffix);
}

pub(super) fn href<'a>(destination: &Destination<'a>) -> Option<CowStr<'a>> {
    match destination {
        Destination::Id(id) => Some(["#", id].concat().into()),
        _ => destination.uri(),
    }
}

/// A target is written only if it is a place itself, and doesn't lead to one.
pub(super) fn target(
    out: &mut String,
    destination: &Destination<'_>,
    attributes: &Attributes<'_>,
) -> Element {
    match destination {
        Destination::Implied => element(out, attributes, "<span class=\"target\">", "</span>"),
        _ => Element::silent(Mode::Escape),
    }
}
