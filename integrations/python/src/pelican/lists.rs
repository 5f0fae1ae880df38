//! Lists, and the rule by which a paragraph in a compact one has no tags.

use std::mem;

use pulldown_rst::{Tag, TagEnd};

use super::element::Element;
use super::markup::{Placed, StartTag};
use super::writer::{Edges, Writer};

/// Which paragraphs are written without `<p>`.
#[derive(Clone, Copy, Default)]
pub struct Spacing {
    /// In a simple list, the first of each item has none.
    pub in_simple_list: bool,
    /// Likewise in a field list whose bodies are all short.
    pub in_compact_fields: bool,
    /// Outside lists, a paragraph that is alone in its parent has none.
    pub in_list: bool,
    /// In the HTML of a summary, all have them.
    pub is_open: bool,
}

impl Spacing {
    pub const FIELD: Spacing =
        Spacing { in_simple_list: false, in_compact_fields: false, in_list: true, is_open: true };

    pub fn omits_tags(self, Placed { element, parent, .. }: Placed<'_>) -> bool {
        let mut siblings = parent.visible_children();
        !self.is_open
            && !matches!(parent.kind(), TagEnd::Document | TagEnd::Compound | TagEnd::Admonition)
            && element.attributes.is_empty()
            && siblings.next() == Some(element)
            && (self.in_simple_list
                || self.in_compact_fields
                || !self.in_list && siblings.next().is_none())
    }
}

/// Whether each item is at most a paragraph and a simple list.
fn is_simple(list: Element<'_>) -> bool {
    use TagEnd::{BulletList, DefinitionList, EnumeratedList, FieldList, ListItem, Paragraph};
    list.children().all(|item| {
        let body =
            if item.kind() == ListItem { item } else { item.children().last().unwrap_or(item) };
        let mut blocks = body.visible_children().peekable();
        let has_text = blocks.next_if(|block| block.kind() == Paragraph).is_some();
        blocks.next_if(|&block| match block.kind() {
            BulletList | EnumeratedList | FieldList => is_simple(block),
            DefinitionList => !has_text && is_simple(block),
            _ => false,
        });
        blocks.next().is_none()
    })
}

pub fn list(writer: &mut Writer<'_>, placed: Placed<'_>) {
    let Placed { element, parent, .. } = placed;
    let outer = writer.spacing;
    let in_simple_list = element.has_class("compact")
        || !element.has_class("open")
            && (outer.in_simple_list || parent.has_class("contents") || is_simple(element));
    writer.spacing = Spacing { in_simple_list, in_list: true, ..outer };
    let (start, end) = match element.tag {
        Tag::EnumeratedList { sequence, start, .. } => {
            let start = (*start != 1).then(|| start.to_string());
            (
                StartTag::new("ol", placed).class(sequence.as_str()).set_some("start", start),
                "</ol>\n",
            )
        }
        _ => (StartTag::new("ul", placed), "</ul>\n"),
    };
    let class = if in_simple_list && !outer.in_simple_list { "simple" } else { "" };
    start.class(class).write(&mut writer.out, "\n");
    for item in element.children() {
        StartTag::bare("li").own(item).write(&mut writer.out, "");
        // A comment can be the first child too, and then nothing shows the class.
        let starts_visibly = item.children().next() == item.visible_children().next();
        writer.children(item, if starts_visibly { Edges::FIRST } else { Edges::NONE });
        writer.out.push_str("</li>\n");
    }
    writer.out.push_str(end);
    writer.spacing = outer;
}

pub fn definitions(writer: &mut Writer<'_>, placed: Placed<'_>) {
    StartTag::new("dl", placed).class("docutils").write(&mut writer.out, "\n");
    for item in placed.element.children() {
        let mut is_first = true;
        for part in item.children() {
            match part.kind() {
                TagEnd::Term => {
                    let start = StartTag::bare("dt").own(part);
                    let has_own = mem::take(&mut is_first) && !item.attributes.is_empty();
                    writer.phrase(if has_own { start.own(item) } else { start }, part, "");
                }
                TagEnd::Classifier => {
                    writer.out.push_str(" <span class=\"classifier-delimiter\">:</span> ");
                    writer.phrase(
                        StartTag::bare("span").own(part).class("classifier"),
                        part,
                        "</span>",
                    );
                }
                _ => {
                    writer.out.push_str("</dt>\n");
                    StartTag::bare("dd").own(part).write(&mut writer.out, "");
                    writer.children(part, Edges::BOTH);
                    writer.out.push_str("</dd>\n");
                }
            }
        }
    }
    writer.out.push_str("</dl>\n");
}
