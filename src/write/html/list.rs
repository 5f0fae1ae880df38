//! Bullet, enumerated, definition, field and option lists, and bibliographic fields.

use std::mem;

use super::escape;
use super::image::css_length;
use super::start_tag::{StartTag, has_class};
use super::state::{Html, Kind};
use crate::event::{Attributes, BibliographicKind, Sequence, TagEnd};

const END_OF_FIELD_NAME: &str = "<span class=\"colon\">:</span></dt>\n";

impl Html {
    /// The class `simple` if the list is compact. The author's classes overrule the deferred pass.
    fn simple_class(&mut self, simple: bool, attributes: &Attributes<'_>) -> &'static str {
        let by_default = simple || self.parent().kind == Kind::Contents;
        let compact =
            has_class(attributes, "compact") || by_default && !has_class(attributes, "open");
        if compact { "simple" } else { "" }
    }

    pub fn start_bullet_list(&mut self, simple: bool, attributes: &Attributes<'_>) {
        let compact = !self.simple_class(simple, attributes).is_empty();
        // Style sheets pass the class on from the bullet list around this one.
        let outer = self.open.iter().rfind(|frame| frame.end == TagEnd::BulletList);
        let inherited = outer.is_some_and(|frame| frame.kind == Kind::Compact);
        let open = if compact && !inherited { "<ul class=\"simple\">\n" } else { "<ul>\n" };
        let kind = if compact { Kind::Compact } else { Kind::Plain };
        self.element(TagEnd::BulletList, attributes, open, "</ul>\n").kind = kind;
    }

    pub fn start_enumerated_list(
        &mut self,
        sequence: Sequence,
        start: u64,
        simple: bool,
        attributes: &Attributes<'_>,
    ) {
        let start = (start != 1).then(|| start.to_string());
        StartTag::new("ol", attributes)
            .leading(&[sequence.as_str(), self.simple_class(simple, attributes)])
            .attribute("start", start.as_deref())
            .write(&mut self.out, "\n");
        self.enter(TagEnd::EnumeratedList, "</ol>\n");
    }

    pub fn start_definition_list(&mut self, simple: bool, attributes: &Attributes<'_>) {
        if has_class(attributes, "details") {
            self.element(TagEnd::DefinitionList, attributes, "<div>\n", "</div>\n").kind =
                Kind::Details { open: has_class(attributes, "open") };
        } else {
            let simple = self.simple_class(simple, attributes);
            StartTag::new("dl", attributes).leading(&[simple]).write(&mut self.out, "\n");
            self.enter(TagEnd::DefinitionList, "</dl>\n");
        }
    }

    pub fn start_definition_list_item(&mut self, attributes: &Attributes<'_>) {
        if let kind @ Kind::Details { open } = self.parent().kind {
            let tag =
                StartTag::new("details", attributes).attribute("open", open.then_some("open"));
            tag.write(&mut self.out, "\n");
            self.enter(TagEnd::DefinitionListItem, "</details>\n").kind = kind;
        } else {
            self.start_item(TagEnd::DefinitionListItem, attributes);
        }
    }

    pub fn start_field(&mut self, attributes: &Attributes<'_>) {
        self.start_item(TagEnd::Field, attributes);
    }

    /// HTML has no element for an item of a `<dl>`, so its attributes wait for the `<dt>`.
    fn start_item(&mut self, end: TagEnd, attributes: &Attributes<'_>) {
        self.held = attributes.clone().into_owned();
        self.enter(end, "");
    }

    fn start_item_name(&mut self, end: TagEnd, attributes: &Attributes<'_>, close: &'static str) {
        let kept =
            if end == TagEnd::FieldName { self.held.only_classes() } else { Attributes::new() };
        let mut all = mem::replace(&mut self.held, kept);
        all.extend(attributes);
        self.element(end, &all, "<dt>", close);
    }

    fn is_in_details(&mut self) -> bool {
        matches!(self.parent().kind, Kind::Details { .. })
    }

    pub fn start_term(&mut self, attributes: &Attributes<'_>) {
        if self.is_in_details() {
            self.element(TagEnd::Term, attributes, "<summary>", "</summary>\n");
        } else {
            self.start_item_name(TagEnd::Term, attributes, "</dt>\n");
        }
    }

    /// A classifier belongs inside the term before it.
    pub fn start_classifier(&mut self, attributes: &Attributes<'_>) {
        let close = if self.retract("</dt>\n") {
            "</span></dt>\n"
        } else if self.retract("</summary>\n") {
            "</span></summary>\n"
        } else {
            "</span>"
        };
        self.element(TagEnd::Classifier, attributes, "<span class=\"classifier\">", close);
    }

    pub fn start_definition(&mut self, attributes: &Attributes<'_>) {
        if self.is_in_details() {
            self.enter(TagEnd::Definition, "");
        } else {
            self.element(TagEnd::Definition, attributes, "<dd>", "</dd>\n");
        }
    }

    /// A class such as `field-indent-4em` sets the width of the names.
    pub fn start_field_list(&mut self, simple: bool, attributes: &Attributes<'_>) {
        const PREFIX: &str = "field-indent-";
        let class = attributes.classes().iter().find(|class| class.starts_with(PREFIX));
        let indent = class.and_then(|class| {
            let length = css_length(&class[PREFIX.len()..])?;
            Some((class, format!("--field-indent: {length};")))
        });
        StartTag::new("dl", attributes)
            .without_class(|class| indent.as_ref().is_some_and(|(used, _)| *used == class))
            .class("field-list")
            .class(self.simple_class(simple, attributes))
            .attribute("style", indent.as_ref().map(|(_, style)| style.as_str()))
            .write(&mut self.out, "\n");
        self.enter(TagEnd::FieldList, "</dl>\n");
    }

    pub fn start_field_name(&mut self, attributes: &Attributes<'_>) {
        self.start_item_name(TagEnd::FieldName, attributes, END_OF_FIELD_NAME);
    }

    pub fn start_field_body(&mut self, attributes: &Attributes<'_>) {
        let mut all = mem::take(&mut self.held);
        all.extend(attributes);
        self.element(TagEnd::FieldBody, &all, "<dd>", "</dd>\n");
    }

    pub fn start_docinfo(&mut self, simple: bool, attributes: &Attributes<'_>) {
        let classes = ["docinfo", self.simple_class(simple, attributes)];
        StartTag::new("dl", attributes).leading(&classes).write(&mut self.out, "\n");
        self.enter(TagEnd::Docinfo, "</dl>\n");
    }

    pub fn start_bibliographic(&mut self, kind: BibliographicKind, attributes: &Attributes<'_>) {
        self.front.field = Some(kind);
        if self.parent().end == TagEnd::Bibliographic {
            self.element(TagEnd::Bibliographic, attributes, "<p>", "</p>\n");
            return;
        }
        self.out.extend(["<dt class=\"", kind.as_str(), "\">"]);
        self.write_label(kind.as_str());
        self.out.push_str(END_OF_FIELD_NAME);
        let (inner, close) = match kind {
            BibliographicKind::Author => ("<p>", "</p></dd>\n"),
            BibliographicKind::Address => ("<pre class=\"address\">", "\n</pre>\n</dd>\n"),
            _ => ("", "</dd>\n"),
        };
        StartTag::new("dd", attributes).class(kind.as_str()).write(&mut self.out, inner);
        self.enter(TagEnd::Bibliographic, close);
    }

    pub fn start_option(&mut self, attributes: &Attributes<'_>) {
        if self.parent().last == Some(TagEnd::Option) {
            self.out.push_str(", ");
        }
        self.element(TagEnd::Option, attributes, "<span class=\"option\">", "</span>");
    }

    pub fn start_option_argument(&mut self, delimiter: Option<char>, attributes: &Attributes<'_>) {
        if let Some(delimiter) = delimiter {
            escape(&mut self.out, delimiter.encode_utf8(&mut [0; 4]));
        }
        self.element(TagEnd::OptionArgument, attributes, "<var>", "</var>");
    }
}
