//! Sections, titles and section numbers.

use super::options::Options;
use super::stack::{Element, Frame, Kind, Mode};
use super::start_tag::{StartTag, contents_or_plain, element, has_class, write_attribute};
use crate::event::{Attributes, TagEnd};
use crate::write::escape::{html as escape, html_attribute};

/// For each level: the name, and the end without and with a link.
const HEADINGS: [(&str, &str, &str); 6] = [
    ("h1", "</h1>\n", "</a></h1>\n"),
    ("h2", "</h2>\n", "</a></h2>\n"),
    ("h3", "</h3>\n", "</a></h3>\n"),
    ("h4", "</h4>\n", "</a></h4>\n"),
    ("h5", "</h5>\n", "</a></h5>\n"),
    ("h6", "</h6>\n", "</a></h6>\n"),
];

pub(super) struct Sections {
    /// The heading level of the outermost sections.
    first_heading: u32,
    links_contents_to_top: bool,
    /// That of the latest section.
    level: u32,
    number: String,
}

impl Sections {
    pub fn new(options: &Options) -> Self {
        Sections {
            first_heading: options.initial_header_level.into(),
            links_contents_to_top: options.toc_backlinks,
            level: 1,
            number: String::new(),
        }
    }

    pub fn section(
        &mut self,
        out: &mut String,
        level: u32,
        attributes: &Attributes<'_>,
    ) -> Element {
        self.level = level;
        match (attributes.ids(), attributes.classes()) {
            ([], []) => out.push_str("<section>\n"),
            ([id], []) => {
                out.push_str("<section");
                write_attribute(out, "id", id);
                out.push_str(">\n");
            }
            _ => StartTag::new("section", attributes).write(out, "\n"),
        }
        Element::until("</section>\n").with_kind(contents_or_plain(attributes))
    }

    pub fn title(
        &self,
        out: &mut String,
        parent: &Frame,
        backlink: Option<&str>,
        attributes: &Attributes<'_>,
    ) -> Element {
        let (open, close) = match parent.end {
            TagEnd::Document => ("<h1 class=\"title\">", "</h1>\n"),
            TagEnd::Topic if parent.kind == Kind::Contents && self.links_contents_to_top => (
                "<p class=\"topic-title\"><a class=\"reference internal\" href=\"#top\">",
                "</a></p>\n",
            ),
            TagEnd::Topic => ("<p class=\"topic-title\">", "</p>\n"),
            TagEnd::Sidebar => ("<p class=\"sidebar-title\">", "</p>\n"),
            TagEnd::Admonition => ("<p class=\"admonition-title\">", "</p>\n"),
            TagEnd::Table => ("<caption>", "</caption>\n"),
            TagEnd::Section => return self.heading(out, backlink, attributes),
            _ => ("<p class=\"rubric\">", "</p>\n"),
        };
        element(out, attributes, open, close)
    }

    fn heading(
        &self,
        out: &mut String,
        backlink: Option<&str>,
        attributes: &Attributes<'_>,
    ) -> Element {
        let level = self.level.saturating_sub(1).saturating_add(self.first_heading);
        let (name, close, close_link) = HEADINGS[level.clamp(1, 6) as usize - 1];
        if level <= 6 && attributes.is_empty() {
            out.push_str("<h");
            out.push(char::from(name.as_bytes()[1]));
            out.push('>');
        } else {
            let level = (level > 6).then(|| level.to_string());
            let tag = StartTag::new(name, attributes).attribute("aria-level", level.as_deref());
            tag.write(out, "");
        }
        let Some(id) = backlink else { return Element::until(close) };
        out.push_str("<a class=\"toc-backref\" href=\"#");
        html_attribute(out, id);
        out.push_str("\" role=\"doc-backlink\">");
        Element::until(close_link)
    }

    pub fn push_number(&mut self, text: &str) {
        self.number.push_str(text);
    }

    pub fn end_number(&mut self, out: &mut String) {
        escape(out, self.number.trim_end_matches('\u{a0}'));
        self.number.clear();
    }
}

pub(super) fn subtitle(out: &mut String, parent: &Frame, attributes: &Attributes<'_>) -> Element {
    let class = match parent.end {
        TagEnd::Sidebar => "sidebar-subtitle",
        TagEnd::Section => "section-subtitle",
        _ => "subtitle",
    };
    StartTag::new("p", attributes).leading(&[class]).write(out, "");
    Element::until("</p>\n")
}

/// Of generated text, only a section number has markup.
pub(super) fn generated(out: &mut String, attributes: &Attributes<'_>) -> Element {
    if !has_class(attributes, "sectnum") {
        return Element::silent(Mode::Escape);
    }
    out.push_str("<span class=\"sectnum\">");
    Element::until(" </span>").with_kind(Kind::SectionNumber).with_mode(Mode::SectionNumber)
}
