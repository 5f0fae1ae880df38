//! Bullet, enumerated, definition, field and option lists, and bibliographic fields.

use std::mem;

use super::block::write_label;
use super::buffer::Buffer;
use super::image::css_length;
use super::stack::{Element, Frame, Kind, Stack};
use super::start_tag::{StartTag, element, has_class};
use crate::event::{Attributes, BibliographicKind, Sequence, TagEnd};
use crate::text::Language;
use crate::write::escape::html as escape;

const END_OF_FIELD_NAME: &str = "<span class=\"colon\">:</span></dt>\n";

/// The class `simple` if the list is compact. The author's classes overrule the deferred pass.
fn simple_class(parent: &Frame, simple: bool, attributes: &Attributes<'_>) -> &'static str {
    let by_default = simple || parent.kind == Kind::Contents;
    let compact = has_class(attributes, "compact") || by_default && !has_class(attributes, "open");
    if compact { "simple" } else { "" }
}

pub(super) fn bullet_list(
    out: &mut String,
    stack: &Stack,
    simple: bool,
    attributes: &Attributes<'_>,
) -> Element {
    let compact = !simple_class(stack.parent(), simple, attributes).is_empty();
    // Style sheets pass the class on from the bullet list around this one.
    let outer = stack.frames().iter().rfind(|frame| frame.end == TagEnd::BulletList);
    let inherited = outer.is_some_and(|frame| frame.kind == Kind::Compact);
    let open = if compact && !inherited { "<ul class=\"simple\">\n" } else { "<ul>\n" };
    let kind = if compact { Kind::Compact } else { Kind::Plain };
    element(out, attributes, open, "</ul>\n").with_kind(kind)
}

pub(super) fn enumerated_list(
    out: &mut String,
    parent: &Frame,
    sequence: Sequence,
    start: u64,
    simple: bool,
    attributes: &Attributes<'_>,
) -> Element {
    let start = (start != 1).then(|| start.to_string());
    StartTag::new("ol", attributes)
        .leading(&[sequence.as_str(), simple_class(parent, simple, attributes)])
        .attribute("start", start.as_deref())
        .write(out, "\n");
    Element::until("</ol>\n")
}

pub(super) fn definition_list(
    out: &mut String,
    parent: &Frame,
    simple: bool,
    attributes: &Attributes<'_>,
) -> Element {
    if has_class(attributes, "details") {
        let kind = Kind::Details { open: has_class(attributes, "open") };
        return element(out, attributes, "<div>\n", "</div>\n").with_kind(kind);
    }
    let simple = simple_class(parent, simple, attributes);
    StartTag::new("dl", attributes).leading(&[simple]).write(out, "\n");
    Element::until("</dl>\n")
}

/// HTML has no element for an item of a `<dl>`, so its attributes wait here for the `<dt>`.
#[derive(Default)]
pub(super) struct Items(Attributes<'static>);

impl Items {
    pub fn item(&mut self, attributes: &Attributes<'_>) -> Element {
        self.0 = attributes.clone().into_owned();
        Element::BARE
    }

    pub fn definition_list_item(
        &mut self,
        out: &mut String,
        parent: &Frame,
        attributes: &Attributes<'_>,
    ) -> Element {
        let Kind::Details { open } = parent.kind else { return self.item(attributes) };
        let tag = StartTag::new("details", attributes).attribute("open", open.then_some("open"));
        tag.write(out, "\n");
        Element::until("</details>\n").with_kind(parent.kind)
    }

    pub fn term(&mut self, out: &mut String, parent: &Frame, own: &Attributes<'_>) -> Element {
        match parent.kind {
            Kind::Details { .. } => element(out, own, "<summary>", "</summary>\n"),
            _ => element(out, &self.take_with(own), "<dt>", "</dt>\n"),
        }
    }

    /// The field's classes go to its body too.
    pub fn field_name(&mut self, out: &mut String, attributes: &Attributes<'_>) -> Element {
        let (classes, all) = (self.0.only_classes(), self.take_with(attributes));
        self.0 = classes;
        element(out, &all, "<dt>", END_OF_FIELD_NAME)
    }

    pub fn field_body(&mut self, out: &mut String, attributes: &Attributes<'_>) -> Element {
        element(out, &self.take_with(attributes), "<dd>", "</dd>\n")
    }

    fn take_with<'a>(&mut self, own: &Attributes<'a>) -> Attributes<'a> {
        let mut all = mem::take(&mut self.0);
        all.extend(own);
        all
    }
}

/// A classifier belongs inside the term before it.
pub(super) fn classifier(out: &mut Buffer, attributes: &Attributes<'_>) -> Element {
    let close = if out.retract("</dt>\n") {
        "</span></dt>\n"
    } else if out.retract("</summary>\n") {
        "</span></summary>\n"
    } else {
        "</span>"
    };
    element(out, attributes, "<span class=\"classifier\">", close)
}

pub(super) fn definition(out: &mut String, parent: &Frame, attributes: &Attributes<'_>) -> Element {
    match parent.kind {
        Kind::Details { .. } => Element::BARE,
        _ => element(out, attributes, "<dd>", "</dd>\n"),
    }
}

/// A class such as `field-indent-4em` sets the width of the names.
pub(super) fn field_list(
    out: &mut String,
    parent: &Frame,
    simple: bool,
    attributes: &Attributes<'_>,
) -> Element {
    const PREFIX: &str = "field-indent-";
    let class = attributes.classes().iter().find(|class| class.starts_with(PREFIX));
    let indent = class.and_then(|class| {
        let length = css_length(&class[PREFIX.len()..])?;
        Some((class, format!("--field-indent: {length};")))
    });
    StartTag::new("dl", attributes)
        .without_class(|class| indent.as_ref().is_some_and(|(used, _)| *used == class))
        .class("field-list")
        .class(simple_class(parent, simple, attributes))
        .attribute("style", indent.as_ref().map(|(_, style)| style.as_str()))
        .write(out, "\n");
    Element::until("</dl>\n")
}

/// An empty body gets an empty paragraph.
pub(super) fn end_field_body(out: &mut Buffer, body: &Frame) {
    if body.children == 0 && out.position() == body.content {
        out.push_str("<p></p>");
    }
}

pub(super) fn docinfo(
    out: &mut String,
    parent: &Frame,
    simple: bool,
    attributes: &Attributes<'_>,
) -> Element {
    let classes = ["docinfo", simple_class(parent, simple, attributes)];
    StartTag::new("dl", attributes).leading(&classes).write(out, "\n");
    Element::until("</dl>\n")
}

pub(super) fn bibliographic(
    out: &mut String,
    parent: &Frame,
    kind: BibliographicKind,
    language: Language,
    attributes: &Attributes<'_>,
) -> Element {
    if parent.end == TagEnd::Bibliographic {
        return element(out, attributes, "<p>", "</p>\n");
    }
    out.extend(["<dt class=\"", kind.as_str(), "\">"]);
    write_label(out, language, kind.as_str());
    out.push_str(END_OF_FIELD_NAME);
    let (inner, close) = match kind {
        BibliographicKind::Author => ("<p>", "</p></dd>\n"),
        BibliographicKind::Address => ("<pre class=\"address\">", "\n</pre>\n</dd>\n"),
        _ => ("", "</dd>\n"),
    };
    StartTag::new("dd", attributes).class(kind.as_str()).write(out, inner);
    Element::until(close)
}

pub(super) fn option(out: &mut String, parent: &Frame, attributes: &Attributes<'_>) -> Element {
    if parent.last == Some(TagEnd::Option) {
        out.push_str(", ");
    }
    element(out, attributes, "<span class=\"option\">", "</span>")
}

pub(super) fn option_argument(
    out: &mut String,
    delimiter: Option<char>,
    attributes: &Attributes<'_>,
) -> Element {
    if let Some(delimiter) = delimiter {
        escape(out, delimiter.encode_utf8(&mut [0; 4]));
    }
    element(out, attributes, "<var>", "</var>")
}
