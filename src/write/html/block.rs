//! The body elements that need no state.

use super::buffer::Buffer;
use super::stack::{Element, Frame, Kind, Mode};
use super::start_tag::{StartTag, contents_or_plain, element, has_class};
use crate::event::{AdmonitionKind, Attributes, TagEnd};
use crate::text::Language;
use crate::write::escape::html as escape;

/// Starts a block that is written the same wherever it stands.
pub(super) fn fixed(
    out: &mut String,
    attributes: &Attributes<'_>,
    open: &'static str,
    close: &'static str,
) -> Element {
    element(out, attributes, open, close).with_kind(contents_or_plain(attributes))
}

/// A paragraph that is all of an item or cell ends on the same line as that does.
#[inline]
pub(super) fn join_sole_paragraph(out: &mut Buffer, parent: &Frame) {
    if parent.holds_only(TagEnd::Paragraph) {
        out.retract("\n");
    }
}

/// An empty line of a line block needs a break to keep its height. One whose text comes to nothing
/// gets none, which is how an author leaves the break out.
pub(super) fn end_line(out: &mut Buffer, line: &Frame) {
    if out.position() == line.content && line.children == 0 {
        out.push_str("<br />");
    }
}

pub(super) fn topic(out: &mut String, parent: &Frame, attributes: &Attributes<'_>) -> Element {
    if has_class(attributes, "contents") {
        let role = (parent.end == TagEnd::Document).then_some("doc-toc");
        StartTag::new("nav", attributes).attribute("role", role).write(out, "\n");
        return Element::until("</nav>\n").with_kind(Kind::Contents);
    }
    let (name, role, close) = if has_class(attributes, "abstract") {
        ("div", Some("doc-abstract"), "</div>\n")
    } else if has_class(attributes, "dedication") {
        ("div", Some("doc-dedication"), "</div>\n")
    } else {
        ("aside", None, "</aside>\n")
    };
    StartTag::new(name, attributes).leading(&["topic"]).attribute("role", role).write(out, "\n");
    Element::until(close)
}

pub(super) fn admonition(
    out: &mut String,
    kind: AdmonitionKind,
    language: Language,
    attributes: &Attributes<'_>,
) -> Element {
    let tag = StartTag::new("aside", attributes).leading(&["admonition"]);
    if kind == AdmonitionKind::Generic {
        tag.write(out, "\n");
    } else {
        tag.class(kind.as_str()).write(out, "\n");
        out.push_str("<p class=\"admonition-title\">");
        write_label(out, language, kind.as_str());
        out.push_str("</p>\n");
    }
    Element::until("</aside>\n")
}

/// Writes the name of an admonition or bibliographic field in the document's language.
pub(super) fn write_label(out: &mut String, language: Language, key: &str) {
    escape(out, language.label(key).unwrap_or(key));
}

/// A container with just one of the classes `ins` and `del` becomes that element.
pub(super) fn container(out: &mut String, attributes: &Attributes<'_>) -> Element {
    let (name, close) = match (has_class(attributes, "ins"), has_class(attributes, "del")) {
        (true, false) => ("ins", "</ins>\n"),
        (false, true) => ("del", "</del>\n"),
        _ => ("div", "</div>\n"),
    };
    StartTag::new(name, attributes)
        .without_class(|class| class == name && name != "div")
        .classes(["docutils", "container"])
        .write(out, "\n");
    Element::until(close).with_kind(contents_or_plain(attributes))
}

pub(super) fn comment(out: &mut String) -> Element {
    out.push_str("<!-- ");
    Element::until(" -->\n").with_mode(Mode::Comment)
}

/// Parts adjacent hyphens, since every way to end a comment needs two.
pub(super) fn comment_text(out: &mut String, text: &str) {
    if !text.starts_with('-') && !text.contains("--") {
        return out.push_str(text);
    }
    for piece in text.split_inclusive('-') {
        if piece == "-" && out.ends_with('-') {
            out.push(' ');
        }
        out.push_str(piece);
    }
}

pub(super) fn raw(
    out: &mut String,
    format: &str,
    is_in_text: bool,
    attributes: &Attributes<'_>,
) -> Element {
    if !format.split_whitespace().any(|format| format == "html") {
        return Element::silent(Mode::Skip);
    }
    if attributes.classes().is_empty() {
        return Element::silent(Mode::Raw);
    }
    let (open, close) = if is_in_text { ("<span>", "</span>") } else { ("<div>", "</div>") };
    element(out, attributes, open, close).with_mode(Mode::Raw)
}
