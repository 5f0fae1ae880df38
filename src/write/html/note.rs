//! Footnotes, citations and the references to them.

use super::buffer::Buffer;
use super::link::href;
use super::options::{FootnoteReferences, Options};
use super::stack::{Element, Frame};
use super::start_tag::StartTag;
use crate::event::{Attributes, CowStr, Destination, TagEnd};
use crate::write::escape::html_attribute;
use crate::write::output::push_number;

/// The links from a note to its references, as markup around the text of its label.
#[derive(Default)]
struct Backlinks {
    before: String,
    after: String,
}

impl Backlinks {
    /// With one reference the label is the link. With more, a list of links follows it.
    fn set(&mut self, ids: &[CowStr<'_>]) {
        self.before.clear();
        self.after.clear();
        self.before.push_str("<span class=\"label\"><span class=\"fn-bracket\">[</span>");
        if let [id] = ids {
            write_backlink(&mut self.before, id);
            self.after.push_str("</a>");
        }
        self.after.push_str("<span class=\"fn-bracket\">]</span></span>\n");
        if ids.len() > 1 {
            for (id, number) in ids.iter().zip(1..) {
                self.after.push_str(if number == 1 { "<span class=\"backrefs\">(" } else { "," });
                write_backlink(&mut self.after, id);
                push_number(&mut self.after, number);
                self.after.push_str("</a>");
            }
            self.after.push_str(")</span>\n");
        }
    }
}

fn write_backlink(out: &mut String, id: &str) {
    out.push_str("<a role=\"doc-backlink\" href=\"#");
    html_attribute(out, id);
    out.push_str("\">");
}

/// Each note closes the group around it, and the next one opens it again.
pub(super) struct Notes {
    /// The class of footnotes and their references.
    class: &'static str,
    links_back: bool,
    /// Those of the latest note.
    backlinks: Backlinks,
}

impl Notes {
    pub fn new(options: &Options) -> Self {
        let class = match options.footnote_references {
            FootnoteReferences::Brackets => "brackets",
            FootnoteReferences::Superscript => "superscript",
        };
        Notes { class, links_back: options.footnote_backlinks, backlinks: Backlinks::default() }
    }

    pub fn footnote(&mut self, out: &mut Buffer, parent: &Frame, own: &Attributes<'_>) -> Element {
        if !(parent.last == Some(TagEnd::Footnote) && out.retract("</aside>\n")) {
            out.extend(["<aside class=\"footnote-list ", self.class, "\">\n"]);
        }
        let tag = StartTag::new("aside", own).leading(&["footnote", self.class]);
        tag.attribute("role", "doc-footnote").write(out, "\n");
        self.link_back(own);
        Element::until("</aside>\n</aside>\n")
    }

    pub fn citation(&mut self, out: &mut Buffer, parent: &Frame, own: &Attributes<'_>) -> Element {
        if !(parent.last == Some(TagEnd::Citation) && out.retract("</div>\n")) {
            out.push_str("<div role=\"list\" class=\"citation-list\">\n");
        }
        let tag = StartTag::new("div", own).leading(&["citation"]);
        tag.attribute("role", "doc-biblioentry").write(out, "\n");
        self.link_back(own);
        Element::until("</div>\n</div>\n")
    }

    fn link_back(&mut self, note: &Attributes<'_>) {
        self.backlinks.set(if self.links_back { note.backrefs() } else { &[] });
    }

    pub fn label(&self, out: &mut String) -> Element {
        out.push_str(&self.backlinks.before);
        Element::BARE
    }

    pub fn end_label(&self, out: &mut String) {
        out.push_str(&self.backlinks.after);
    }

    pub fn footnote_reference(
        &self,
        out: &mut String,
        note: &Destination<'_>,
        attributes: &Attributes<'_>,
    ) -> Element {
        write_reference(out, note, self.class, "doc-noteref", attributes);
        out.push_str("<span class=\"fn-bracket\">[</span>");
        Element::until("<span class=\"fn-bracket\">]</span></a>")
    }
}

pub(super) fn citation_reference(
    out: &mut String,
    note: &Destination<'_>,
    attributes: &Attributes<'_>,
) -> Element {
    write_reference(out, note, "citation-reference", "doc-biblioref", attributes);
    out.push('[');
    Element::until("]</a>")
}

fn write_reference(
    out: &mut String,
    note: &Destination<'_>,
    class: &str,
    role: &str,
    attributes: &Attributes<'_>,
) {
    StartTag::new("a", attributes)
        .leading(&[class])
        .attribute("href", href(note).as_deref())
        .attribute("role", role)
        .write(out, "");
}
