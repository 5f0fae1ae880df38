//! Footnotes, citations and the references to them.

use super::FootnoteReferences;
use super::inline::href;
use super::start_tag::StartTag;
use super::state::Html;
use crate::event::{Attributes, CowStr, Destination, TagEnd};
use crate::write::escape::html_attribute;
use crate::write::output::push_number;

/// The links from a note to its references, as markup around the text of its label.
#[derive(Default)]
pub(super) struct Backlinks {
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

impl Html {
    fn footnote_class(&self) -> &'static str {
        match self.options.footnote_references {
            FootnoteReferences::Brackets => "brackets",
            FootnoteReferences::Superscript => "superscript",
        }
    }

    /// Each note closes the group around it, and the next one opens it again.
    pub fn start_note(&mut self, end: TagEnd, attributes: &Attributes<'_>) {
        let follows_note = self.parent().last == Some(end);
        if end == TagEnd::Footnote {
            let class = self.footnote_class();
            if !(follows_note && self.retract("</aside>\n")) {
                self.out.extend(["<aside class=\"footnote-list ", class, "\">\n"]);
            }
            let tag = StartTag::new("aside", attributes).leading(&["footnote", class]);
            tag.attribute("role", "doc-footnote").write(&mut self.out, "\n");
            self.enter(end, "</aside>\n</aside>\n");
        } else {
            if !(follows_note && self.retract("</div>\n")) {
                self.out.push_str("<div role=\"list\" class=\"citation-list\">\n");
            }
            let tag = StartTag::new("div", attributes).leading(&["citation"]);
            tag.attribute("role", "doc-biblioentry").write(&mut self.out, "\n");
            self.enter(end, "</div>\n</div>\n");
        }
        self.backlinks.set(if self.options.footnote_backlinks {
            attributes.backrefs()
        } else {
            &[]
        });
    }

    pub fn start_label(&mut self) {
        self.out.push_str(&self.backlinks.before);
        self.enter(TagEnd::Label, "");
    }

    pub fn end_label(&mut self) {
        self.out.push_str(&self.backlinks.after);
    }

    pub fn start_note_reference(
        &mut self,
        end: TagEnd,
        destination: &Destination<'_>,
        attributes: &Attributes<'_>,
    ) {
        let (class, role, open, close) = match end {
            TagEnd::FootnoteReference => (
                self.footnote_class(),
                "doc-noteref",
                "<span class=\"fn-bracket\">[</span>",
                "<span class=\"fn-bracket\">]</span></a>",
            ),
            _ => ("citation-reference", "doc-biblioref", "[", "]</a>"),
        };
        StartTag::new("a", attributes)
            .leading(&[class])
            .attribute("href", href(destination).as_deref())
            .attribute("role", role)
            .write(&mut self.out, open);
        self.enter(end, close);
    }
}
