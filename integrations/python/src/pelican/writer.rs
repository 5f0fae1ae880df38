//! The body of a post in the markup of html4css1. It recurses, as deeply as the parser's limit on
//! nesting allows.

use std::mem;

use pulldown_rst::html::{self, FootnoteReferences, escape};
use pulldown_rst::{AdmonitionKind, Destination, Event, Render, Tag, TagEnd};

use super::code::{self, BlockOptions, Tokenizer};
use super::element::{Element, Node};
use super::lists::{self, Spacing};
use super::markup::{Placed, StartTag, css_length};
use super::{abbreviation, image, tables};

pub struct Writer<'w> {
    pub out: String,
    pub options: &'w html::Options,
    pub spacing: Spacing,
    /// Why the result can't be used.
    pub unsupported: Option<String>,
    code_options: &'w BlockOptions,
    tokenizer: &'w Tokenizer,
    /// Writes what both kinds of markup share: formulas, and the words of a literal.
    html5: html::Writer,
}

/// The classes of the first, the only, a middle and the last child.
pub struct Edges([&'static str; 4]);

impl Edges {
    pub const NONE: Edges = Edges([""; 4]);
    pub const BOTH: Edges = Edges(["first", "first last", "", "last"]);
    pub const FIRST: Edges = Edges(["first", "first", "", ""]);
    pub const LAST: Edges = Edges(["", "last", "", "last"]);
    const COMPOUND: Edges = Edges(["compound-first", "", "compound-middle", "compound-last"]);
}

impl<'w> Writer<'w> {
    pub fn new(
        options: &'w html::Options,
        code_options: &'w BlockOptions,
        tokenizer: &'w Tokenizer,
    ) -> Self {
        let (out, spacing, unsupported) = Default::default();
        let html5 = html::Writer::with_options(options.clone());
        Writer { out, options, spacing, unsupported, code_options, tokenizer, html5 }
    }

    pub fn body(&mut self, root: Element<'_>) -> String {
        use TagEnd::{Decoration, Docinfo, Meta, Subtitle, Title};
        self.out.reserve(root.events().len() * 32);
        for element in root.children() {
            if !matches!(element.kind(), Title | Subtitle | Meta | Decoration | Docinfo) {
                self.element(Placed { element, parent: root, edge: "" });
            }
        }
        mem::take(&mut self.out)
    }

    /// The HTML between the tags of a title or a field's body.
    pub fn content(&mut self, element: Element<'_>) -> String {
        self.spacing = Spacing::FIELD;
        self.children(element, if element.holds_blocks() { Edges::BOTH } else { Edges::NONE });
        self.spacing = Spacing::default();
        mem::take(&mut self.out)
    }

    pub fn refuse(&mut self, reason: impl Into<String>) {
        self.unsupported.get_or_insert_with(|| reason.into());
    }

    pub fn children(&mut self, parent: Element<'_>, Edges([first, only, middle, last]): Edges) {
        let mut visible =
            (first != last || !only.is_empty()).then(|| parent.visible_children().peekable());
        let mut is_first = true;
        for node in parent.nodes() {
            let element = match node {
                Node::Text(text) => {
                    self.text(text);
                    continue;
                }
                Node::Element(element) => element,
            };
            let is_last = visible
                .as_mut()
                .and_then(|visible| visible.next_if_eq(&element).map(|_| visible.peek().is_none()));
            let edge = match is_last.map(|is_last| (mem::take(&mut is_first), is_last)) {
                None => "",
                Some((true, false)) => first,
                Some((true, true)) => only,
                Some((false, false)) => middle,
                Some((false, true)) => last,
            };
            self.element(Placed { element, parent, edge });
        }
    }

    fn text(&mut self, text: &str) {
        for (index, piece) in text.split('\u{a0}').enumerate() {
            self.out.push_str(if index > 0 { "&nbsp;" } else { "" });
            escape(&mut self.out, piece);
        }
    }

    /// Writes `start`, a line end, the children and `end`.
    pub fn block(&mut self, start: StartTag<'_>, element: Element<'_>, edges: Edges, end: &str) {
        start.write(&mut self.out, "\n");
        self.children(element, edges);
        self.out.push_str(end);
    }

    /// The same without the line end.
    pub fn phrase(&mut self, start: StartTag<'_>, element: Element<'_>, end: &str) {
        start.write(&mut self.out, "");
        self.children(element, Edges::NONE);
        self.out.push_str(end);
    }

    pub fn element(&mut self, placed: Placed<'_>) {
        let Placed { element, parent, .. } = placed;
        let tag = |name| StartTag::new(name, placed);
        let (start, edges, end) = match element.tag {
            Tag::Section { .. } => (tag("div").class("section"), Edges::NONE, "</div>\n"),
            Tag::Topic => (tag("div").class("topic"), Edges::NONE, "</div>\n"),
            Tag::Sidebar => (tag("div").class("sidebar"), Edges::BOTH, "</div>\n"),
            Tag::BlockQuote => (tag("blockquote"), Edges::NONE, "</blockquote>\n"),
            Tag::Compound => (tag("div").class("compound"), Edges::COMPOUND, "</div>\n"),
            Tag::Container => (tag("div").class("docutils container"), Edges::NONE, "</div>\n"),
            Tag::LineBlock => (tag("div").class("line-block"), Edges::NONE, "</div>\n"),
            Tag::Legend => (tag("div").class("legend"), Edges::NONE, "</div>\n"),
            Tag::LiteralBlock => (tag("pre").class("literal-block"), Edges::NONE, "\n</pre>\n"),
            Tag::DoctestBlock => (tag("pre").class("doctest-block"), Edges::NONE, "\n</pre>\n"),
            Tag::Figure { align, width } => {
                let style = width.as_ref().map(|width| format!("width: {}", css_length(width)));
                let start = tag("div").class("figure").aligned(*align).set_some("style", style);
                (start, Edges::NONE, "</div>\n")
            }
            Tag::Admonition(kind) => return self.admonition(*kind, placed),
            Tag::BulletList { .. } | Tag::EnumeratedList { .. } => {
                return lists::list(self, placed);
            }
            Tag::DefinitionList { .. } => return lists::definitions(self, placed),
            Tag::FieldList { .. } => return tables::fields(self, placed),
            Tag::OptionList => return tables::options(self, placed),
            Tag::Footnote { .. } | Tag::Citation { .. } => return tables::note(self, placed),
            Tag::Table { align, width } => {
                return tables::table(self, placed, *align, width.as_deref());
            }
            Tag::Paragraph if self.spacing.omits_tags(placed) => {
                return self.children(element, Edges::NONE);
            }
            Tag::Title { backlink, .. } => return self.title(placed, backlink.as_deref()),
            Tag::Reference { destination, .. } => return self.link(placed, destination),
            Tag::Image(image) => {
                let is_block =
                    parent.holds_blocks() || self.out.ends_with(">\n") && is_link(parent);
                let written = image::write(&mut self.out, placed, image, is_block);
                return written.unwrap_or_else(|reason| self.refuse(reason));
            }
            _ => return self.leaf(placed),
        };
        self.block(start, element, edges, end);
    }

    /// The elements that hold text, or nothing.
    #[inline(never)]
    fn leaf(&mut self, placed: Placed<'_>) {
        let element = placed.element;
        let tag = |name| StartTag::new(name, placed);
        let (start, end) = match element.tag {
            Tag::Paragraph => (tag("p"), "</p>\n"),
            Tag::Rubric => (tag("p").class("rubric"), "</p>\n"),
            Tag::Caption => (tag("p").class("caption"), "</p>\n"),
            Tag::Subtitle => (tag("p").class("sidebar-subtitle"), "</p>\n"),
            Tag::Line if element.nodes().next().is_none() => {
                (tag("div").class("line"), "<br /></div>\n")
            }
            Tag::Line => (tag("div").class("line"), "</div>\n"),
            Tag::Emphasis => (tag("em"), "</em>"),
            Tag::Strong => (tag("strong"), "</strong>"),
            Tag::TitleReference => (tag("cite"), "</cite>"),
            Tag::Subscript => (tag("sub"), "</sub>"),
            Tag::Superscript => (tag("sup"), "</sup>"),
            Tag::Abbreviation => (tag("abbr"), "</abbr>"),
            Tag::Acronym => (tag("acronym"), "</acronym>"),
            Tag::Inline => (tag("span"), "</span>"),
            Tag::Target { destination: Destination::Implied, .. } => {
                (tag("span").class("target"), "</span>")
            }
            Tag::Target { .. } | Tag::Generated => return self.children(element, Edges::NONE),
            Tag::SubstitutionDefinition { .. } | Tag::Label => return,
            Tag::Transition => return tag("hr").class("docutils").write(&mut self.out, "\n"),
            Tag::Attribution => {
                tag("p").class("attribution").write(&mut self.out, "&mdash;");
                self.children(element, Edges::NONE);
                return self.out.push_str("</p>\n");
            }
            Tag::FootnoteReference { destination, .. } | Tag::CitationReference { destination } => {
                return self.note_reference(placed, destination);
            }
            Tag::Literal if element.has_class("code") => {
                (tag("code").without_class(|class| class == "code"), "</code>")
            }
            Tag::Literal => return self.literal(placed),
            Tag::Code { language } => {
                let start = tag("code").class(language.as_deref().unwrap_or_default());
                start.without_class(|class| class == "code").write(&mut self.out, "");
                code::write_tokens(&mut self.out, element, language.as_deref(), self.tokenizer);
                return self.out.push_str("</code>");
            }
            Tag::CodeBlock { language } => {
                let start = StartTag::bare("pre")
                    .class("code")
                    .class(language.as_deref().unwrap_or_default());
                start
                    .own(element)
                    .class(placed.edge)
                    .class("literal-block")
                    .write(&mut self.out, "\n");
                code::write_tokens(&mut self.out, element, language.as_deref(), self.tokenizer);
                return self.out.push_str("\n</pre>\n");
            }
            Tag::Directive(directive) => {
                return match code::block(directive, element, self.code_options, self.tokenizer) {
                    Ok(html) => self.raw(placed, &html),
                    Err(reason) => self.refuse(reason),
                };
            }
            Tag::Raw { format } if format.split_whitespace().any(|name| name == "html") => {
                return self.raw(placed, &element.text());
            }
            Tag::Raw { .. } => return,
            Tag::Role { name, .. } => {
                (tag("abbr").set_some("title", abbreviation::title(name)), "</abbr>")
            }
            Tag::Comment => return self.shared(element),
            Tag::Math | Tag::MathBlock => {
                self.shared(element);
                if let Some(diagnostic) = self.html5.take_diagnostics().pop() {
                    self.refuse(diagnostic.message);
                }
                return;
            }
            other => return self.refuse(format!("{:?} can't be written here", other.to_end())),
        };
        self.phrase(start, element, end);
    }

    fn shared(&mut self, element: Element<'_>) {
        self.html5.push_html(&mut self.out, element.events());
    }

    fn title(&mut self, placed: Placed<'_>, backlink: Option<&str>) {
        const HEADINGS: [&str; 6] = ["h1", "h2", "h3", "h4", "h5", "h6"];
        let deeper;
        let (name, class) = match placed.parent.tag {
            Tag::Section { level } => {
                let level = *level as usize + usize::from(self.options.initial_header_level) - 1;
                deeper = if level > 6 { format!("h{level}") } else { String::new() };
                (HEADINGS[level.clamp(1, 6) - 1], &*deeper)
            }
            Tag::Topic => ("p", "topic-title"),
            Tag::Sidebar => ("p", "sidebar-title"),
            Tag::Table { .. } => ("caption", ""),
            _ => ("p", "admonition-title"),
        };
        StartTag::new(name, placed).class(class).write(&mut self.out, "");
        let is_contents = class == "topic-title" && placed.parent.has_class("contents");
        let link = match backlink {
            Some(id) => {
                Some(StartTag::bare("a").class("toc-backref").set("href", format!("#{id}")))
            }
            None => (is_contents && self.options.toc_backlinks)
                .then(|| StartTag::bare("a").class("reference internal").set("href", "#top")),
        };
        match link {
            Some(link) => self.phrase(link, placed.element, "</a>"),
            None => self.children(placed.element, Edges::NONE),
        }
        self.out.extend(["</", name, ">\n"]);
    }

    fn admonition(&mut self, kind: AdmonitionKind, placed: Placed<'_>) {
        let start = StartTag::bare("div").class("admonition").own(placed.element);
        start.class(kind.as_str()).class(placed.edge).write(&mut self.out, "\n");
        let mut edges = Edges::BOTH;
        if kind != AdmonitionKind::Generic {
            self.out.push_str("<p class=\"first admonition-title\">");
            self.text(self.options.language.label(kind.as_str()).unwrap_or(kind.as_str()));
            self.out.push_str("</p>\n");
            edges = Edges::LAST;
        }
        self.children(placed.element, edges);
        self.out.push_str("</div>\n");
    }

    fn link(&mut self, placed: Placed<'_>, destination: &Destination<'_>) {
        let Placed { element, parent, .. } = placed;
        let is_internal = matches!(destination, Destination::Id(_));
        let holds_image =
            matches!(element.events(), [_, Event::Start(Tag::Image(_), _), Event::End(_), _]);
        let start = StartTag::new("a", placed)
            .class(if is_internal { "reference internal" } else { "reference external" })
            .class(if holds_image { "image-reference" } else { "" })
            .set_some("href", address(destination));
        if parent.holds_blocks() {
            self.block(start, element, Edges::NONE, "</a>\n");
        } else {
            self.phrase(start, element, "</a>");
        }
    }

    fn note_reference(&mut self, placed: Placed<'_>, destination: &Destination<'_>) {
        let is_footnote = placed.element.kind() == TagEnd::FootnoteReference;
        let is_raised = self.options.footnote_references == FootnoteReferences::Superscript;
        let (open, close) =
            if is_footnote && is_raised { ("<sup>", "</sup></a>") } else { ("[", "]</a>") };
        StartTag::new("a", placed)
            .class(if is_footnote { "footnote-reference" } else { "citation-reference" })
            .set_some("href", address(destination))
            .write(&mut self.out, open);
        self.children(placed.element, Edges::NONE);
        self.out.push_str(close);
    }

    /// The newer writer knows which words a browser must not break. Runs of spaces are kept here.
    fn literal(&mut self, placed: Placed<'_>) {
        StartTag::new("tt", placed).class("docutils literal").write(&mut self.out, "");
        let text = placed.element.text();
        for (index, line) in text.split('\n').enumerate() {
            self.out.push_str(if index > 0 { "\n" } else { "" });
            let mut words = line.split(' ').peekable();
            while let Some(word) = words.next() {
                let html =
                    self.html5.render([Event::start(Tag::Literal), Event::Text(word.into())]);
                let inside = html.split_once('>').and_then(|(_, it)| it.strip_suffix("</span>"));
                self.out.push_str(&inside.unwrap_or_default().replace('\u{a0}', "&nbsp;"));
                let has_more_spaces = words.peek() == Some(&"") && words.clone().nth(1).is_some();
                self.out.push_str(match words.peek() {
                    None => "",
                    Some(_) if has_more_spaces => "&nbsp;",
                    Some(_) => " ",
                });
            }
        }
        self.out.push_str("</tt>");
    }

    fn raw(&mut self, placed: Placed<'_>, html: &str) {
        let attributes = placed.element.attributes;
        if attributes.classes().is_empty() && attributes.ids().is_empty() && placed.edge.is_empty()
        {
            return self.out.push_str(html);
        }
        let name = if placed.parent.holds_blocks() { "div" } else { "span" };
        StartTag::new(name, placed).write(&mut self.out, "");
        self.out.extend([html, "</", name, ">"]);
    }
}

fn is_link(element: Element<'_>) -> bool {
    element.kind() == TagEnd::Reference
}

fn address(destination: &Destination<'_>) -> Option<String> {
    match destination {
        Destination::Id(id) => Some(format!("#{id}")),
        other => other.uri().map(String::from),
    }
}
