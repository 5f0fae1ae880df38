//! Links, targets and phrases.

use super::escape;
use super::start_tag::{StartTag, has_class};
use super::state::{Html, Kind, Mode};
use crate::event::{Attributes, CowStr, Destination, Tag, TagEnd};
use crate::write::element::classes;
use crate::write::escape::html_attribute;

macro_rules! with_end_tags {
    ($($name:literal)*) => { [$(($name, concat!("</", $name, ">")),)*] };
}

/// The classes that choose the HTML element of a phrase.
const PHRASE_ELEMENTS: [(&str, &str); 15] = with_end_tags!(
    "b" "bdi" "code" "del" "dfn" "i" "ins" "kbd" "mark" "q" "s" "samp" "small" "u" "var"
);

/// The latest link, which gets the class `image-reference` if it holds just an image.
#[derive(Default)]
pub(super) struct Link {
    /// The position of its start tag.
    start: usize,
    /// The position after the start tag or the image. Anything written past it settles the matter.
    undecided: Option<usize>,
    has_image: bool,
}

pub(super) fn href<'a>(destination: &Destination<'a>) -> Option<CowStr<'a>> {
    match destination {
        Destination::Id(id) => Some(["#", id].concat().into()),
        _ => destination.uri(),
    }
}

impl Html {
    /// Whether the next element stands in text, and not among body elements.
    #[inline]
    pub fn is_in_text(&self) -> bool {
        use TagEnd::*;
        self.open.last().is_none_or(|parent| match parent.end {
            Document | Section | Topic | Sidebar | Header | Footer | ListItem | Definition
            | FieldBody | Description | BlockQuote | Admonition | Compound | Container | Figure
            | Legend | Entry | Footnote | Citation | Directive => false,
            _ => parent.kind != Kind::BlockLink,
        })
    }

    pub fn start_reference(&mut self, destination: &Destination<'_>, attributes: &Attributes<'_>) {
        let (start, is_in_text) = (self.position(), self.is_in_text());
        match destination {
            Destination::Uri(uri) if attributes.is_empty() && is_in_text => {
                self.out.push_str("<a class=\"reference external\" href=\"");
                html_attribute(&mut self.out, uri);
                self.out.push_str("\">");
            }
            Destination::Id(id) if attributes.is_empty() && is_in_text => {
                self.out.push_str("<a class=\"reference internal\" href=\"#");
                html_attribute(&mut self.out, id);
                self.out.push_str("\">");
            }
            _ => self.write_link(destination, attributes, if is_in_text { "" } else { "\n" }),
        }
        self.link = Link { start, undecided: Some(self.position()), has_image: false };
        if is_in_text {
            self.enter(TagEnd::Reference, "</a>");
        } else {
            self.enter(TagEnd::Reference, "</a>\n").kind = Kind::BlockLink;
        }
    }

    #[inline(never)]
    fn write_link(&mut self, to: &Destination<'_>, attributes: &Attributes<'_>, suffix: &str) {
        let is_internal =
            matches!(to, Destination::Id(_) | Destination::Name(_) | Destination::Implied);
        StartTag::new("a", attributes)
            .leading(&["reference", if is_internal { "internal" } else { "external" }])
            .attribute("href", href(to).as_deref())
            .write(&mut self.out, suffix);
    }

    /// Notes that an image has been written from the position `start` on.
    pub fn note_image(&mut self, start: usize) {
        if self.link.undecided == Some(start) && !self.link.has_image {
            (self.link.undecided, self.link.has_image) = (Some(self.position()), true);
        }
    }

    /// Where in the buffer a link starts whose class may yet change.
    pub fn undecided_link(&self) -> Option<usize> {
        self.link.undecided.filter(|&end| end == self.position())?;
        self.offset(self.link.start)
    }

    #[inline]
    pub fn end_reference(&mut self) {
        if self.link.has_image {
            self.mark_image_link();
        }
        self.link.undecided = None;
    }

    #[cold]
    fn mark_image_link(&mut self) {
        // The start of an internal link is just as long.
        const START: &str = "<a class=\"reference external";
        let place = self.undecided_link().map(|start| start + START.len());
        if let Some(place) = place.filter(|&place| self.out.is_char_boundary(place)) {
            self.out.insert_str(place, " image-reference");
        }
    }

    /// A target is written only if it is a place itself, and doesn't lead to one.
    pub fn start_target(&mut self, destination: &Destination<'_>, attributes: &Attributes<'_>) {
        if matches!(destination, Destination::Implied) {
            self.element(TagEnd::Target, attributes, "<span class=\"target\">", "</span>");
        } else {
            self.enter_silently(TagEnd::Target, Mode::Escape);
        }
    }

    pub fn start_generated(&mut self, attributes: &Attributes<'_>) {
        if has_class(attributes, "sectnum") {
            self.out.push_str("<span class=\"sectnum\">");
            self.enter(TagEnd::Generated, " </span>").kind = Kind::SectionNumber;
            self.mode = Mode::Capture;
        } else {
            self.enter_silently(TagEnd::Generated, Mode::Escape);
        }
    }

    pub fn end_section_number(&mut self) {
        escape(&mut self.out, self.captured.trim_end_matches('\u{a0}'));
        self.captured.clear();
    }

    /// Starts an inline literal, inline code, or the text of a custom role.
    pub fn start_phrase(&mut self, tag: &Tag<'_>, attributes: &Attributes<'_>) {
        // In code, classes name tokens: `s` is a string, and not a strike-through.
        let is_token = *tag == Tag::Inline && self.parent().kind == Kind::Code;
        let chosen = classes(tag, attributes)
            .find_map(|class| PHRASE_ELEMENTS.into_iter().find(|&(name, _)| name == class))
            .filter(|_| !is_token);
        let (name, close) = chosen.unwrap_or(("span", "</span>"));
        let is_literal = matches!(tag, Tag::Literal) && name != "code";
        StartTag::without_classes(name, attributes)
            .classes(classes(tag, attributes).filter(|&class| chosen.is_none() || class != name))
            .classes(is_literal.then_some(["docutils", "literal"]).into_iter().flatten())
            .write(&mut self.out, "");
        self.enter(tag.to_end(), close).kind = Kind::Phrase;
        if is_literal {
            self.mode = Mode::Literal;
        } else if let Tag::Code { language: Some(language) } = tag {
            self.start_highlighting(language);
        }
    }
}
