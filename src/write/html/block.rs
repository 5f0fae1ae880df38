//! Sections, titles, and the body elements that hold others.

use super::escape;
use super::start_tag::{StartTag, has_class, write_attribute};
use super::state::{Html, Kind, Mode};
use crate::event::{AdmonitionKind, Attributes, TagEnd};
use crate::write::escape::html_attribute;

/// For each level: the name, and the end without and with a link.
const HEADINGS: [(&str, &str, &str); 6] = [
    ("h1", "</h1>\n", "</a></h1>\n"),
    ("h2", "</h2>\n", "</a></h2>\n"),
    ("h3", "</h3>\n", "</a></h3>\n"),
    ("h4", "</h4>\n", "</a></h4>\n"),
    ("h5", "</h5>\n", "</a></h5>\n"),
    ("h6", "</h6>\n", "</a></h6>\n"),
];

impl Html {
    pub fn start_section(&mut self, level: u32, attributes: &Attributes<'_>) {
        self.section_level = level;
        match (attributes.ids(), attributes.classes()) {
            ([], []) => self.out.push_str("<section>\n"),
            ([id], []) => {
                self.out.push_str("<section");
                write_attribute(&mut self.out, "id", id);
                self.out.push_str(">\n");
            }
            _ => StartTag::new("section", attributes).write(&mut self.out, "\n"),
        }
        let kind = if has_class(attributes, "contents") { Kind::Contents } else { Kind::Plain };
        self.enter(TagEnd::Section, "</section>\n").kind = kind;
    }

    pub fn start_title(&mut self, backlink: Option<&str>, attributes: &Attributes<'_>) {
        let parent = *self.parent();
        let (open, close) = match parent.end {
            TagEnd::Document => ("<h1 class=\"title\">", "</h1>\n"),
            TagEnd::Topic if parent.kind == Kind::Contents && self.options.toc_backlinks => (
                "<p class=\"topic-title\"><a class=\"reference internal\" href=\"#top\">",
                "</a></p>\n",
            ),
            TagEnd::Topic => ("<p class=\"topic-title\">", "</p>\n"),
            TagEnd::Sidebar => ("<p class=\"sidebar-title\">", "</p>\n"),
            TagEnd::Admonition => ("<p class=\"admonition-title\">", "</p>\n"),
            TagEnd::Table => ("<caption>", "</caption>\n"),
            TagEnd::Section => return self.start_heading(backlink, attributes),
            _ => ("<p class=\"rubric\">", "</p>\n"),
        };
        self.element(TagEnd::Title, attributes, open, close);
    }

    fn start_heading(&mut self, backlink: Option<&str>, attributes: &Attributes<'_>) {
        let first = u32::from(self.options.initial_header_level);
        let level = self.section_level.saturating_sub(1).saturating_add(first);
        let (name, close, close_link) = HEADINGS[level.clamp(1, 6) as usize - 1];
        if level <= 6 && attributes.is_empty() {
            self.out.push_str("<h");
            self.out.push(char::from(name.as_bytes()[1]));
            self.out.push('>');
        } else {
            let level = (level > 6).then(|| level.to_string());
            let tag = StartTag::new(name, attributes).attribute("aria-level", level.as_deref());
            tag.write(&mut self.out, "");
        }
        if let Some(id) = backlink {
            self.out.push_str("<a class=\"toc-backref\" href=\"#");
            html_attribute(&mut self.out, id);
            self.out.push_str("\" role=\"doc-backlink\">");
        }
        self.enter(TagEnd::Title, if backlink.is_some() { close_link } else { close });
    }

    pub fn start_subtitle(&mut self, attributes: &Attributes<'_>) {
        let class = match self.parent().end {
            TagEnd::Sidebar => "sidebar-subtitle",
            TagEnd::Section => "section-subtitle",
            _ => "subtitle",
        };
        StartTag::new("p", attributes).leading(&[class]).write(&mut self.out, "");
        self.enter(TagEnd::Subtitle, "</p>\n");
    }

    pub fn start_topic(&mut self, attributes: &Attributes<'_>) {
        if has_class(attributes, "contents") {
            let role = (self.parent().end == TagEnd::Document).then_some("doc-toc");
            self.front.has_contents |= role.is_some() && self.is_near_start();
            StartTag::new("nav", attributes).attribute("role", role).write(&mut self.out, "\n");
            self.enter(TagEnd::Topic, "</nav>\n").kind = Kind::Contents;
            return;
        }
        let (name, role, close) = if has_class(attributes, "abstract") {
            ("div", Some("doc-abstract"), "</div>\n")
        } else if has_class(attributes, "dedication") {
            ("div", Some("doc-dedication"), "</div>\n")
        } else {
            ("aside", None, "</aside>\n")
        };
        let tag = StartTag::new(name, attributes).leading(&["topic"]).attribute("role", role);
        tag.write(&mut self.out, "\n");
        self.enter(TagEnd::Topic, close);
    }

    pub fn start_admonition(&mut self, kind: AdmonitionKind, attributes: &Attributes<'_>) {
        let tag = StartTag::new("aside", attributes).leading(&["admonition"]);
        if kind == AdmonitionKind::Generic {
            tag.write(&mut self.out, "\n");
        } else {
            tag.class(kind.as_str()).write(&mut self.out, "\n");
            self.out.push_str("<p class=\"admonition-title\">");
            self.write_label(kind.as_str());
            self.out.push_str("</p>\n");
        }
        self.enter(TagEnd::Admonition, "</aside>\n");
    }

    /// Writes the name of an admonition or bibliographic field in the document's language.
    pub fn write_label(&mut self, key: &str) {
        escape(&mut self.out, self.options.language.label(key).unwrap_or(key));
    }

    /// A container with just one of the classes `ins` and `del` becomes that element.
    pub fn start_container(&mut self, attributes: &Attributes<'_>) {
        let (name, close) = match (has_class(attributes, "ins"), has_class(attributes, "del")) {
            (true, false) => ("ins", "</ins>\n"),
            (false, true) => ("del", "</del>\n"),
            _ => ("div", "</div>\n"),
        };
        StartTag::new(name, attributes)
            .without_class(|class| class == name && name != "div")
            .classes(["docutils", "container"])
            .write(&mut self.out, "\n");
        let kind = if has_class(attributes, "contents") { Kind::Contents } else { Kind::Plain };
        self.enter(TagEnd::Container, close).kind = kind;
    }

    pub fn start_comment(&mut self) {
        self.out.push_str("<!-- ");
        self.enter(TagEnd::Comment, " -->\n");
        self.mode = Mode::Comment;
    }

    /// Parts adjacent hyphens, since every way to end a comment needs two.
    pub fn comment_text(&mut self, text: &str) {
        if !text.starts_with('-') && !text.contains("--") {
            return self.out.push_str(text);
        }
        for piece in text.split_inclusive('-') {
            if piece == "-" && self.out.ends_with('-') {
                self.out.push(' ');
            }
            self.out.push_str(piece);
        }
    }

    pub fn start_raw(&mut self, format: &str, attributes: &Attributes<'_>) {
        if !format.split_whitespace().any(|format| format == "html") {
            return self.enter_silently(TagEnd::Raw, Mode::Skip);
        }
        if attributes.classes().is_empty() {
            return self.enter_silently(TagEnd::Raw, Mode::Raw);
        }
        let (open, close) =
            if self.is_in_text() { ("<span>", "</span>") } else { ("<div>", "</div>") };
        self.element(TagEnd::Raw, attributes, open, close);
        self.mode = Mode::Raw;
    }
}
