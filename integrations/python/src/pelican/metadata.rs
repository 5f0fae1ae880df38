//! The opening fields, before Pelican makes dates, tags and authors of them.

use pulldown_rst::{BibliographicKind, Tag, TagEnd};
use pyo3::IntoPyObject;

use super::element::{Element, Node};
use super::writer::Writer;

#[derive(IntoPyObject)]
pub enum Value {
    Text(String),
    Authors(Vec<String>),
}

/// The fields that `formatted` names are HTML, and the others plain text.
pub fn fields(
    root: Element<'_>,
    formatted: &[String],
    writer: &mut Writer<'_>,
) -> Vec<(String, Value)> {
    let fields = root.child(TagEnd::Docinfo).into_iter().flat_map(Element::children);
    let entries = fields.filter_map(|field| match *field.tag {
        Tag::Bibliographic(BibliographicKind::Authors) => {
            Some(("authors".into(), Value::Authors(field.children().map(plain).collect())))
        }
        Tag::Bibliographic(kind) => Some((kind.as_str().into(), Value::Text(plain(field)))),
        _ => {
            let name = plain(field.child(TagEnd::FieldName)?).to_lowercase();
            let body = field.child(TagEnd::FieldBody)?;
            let text = if formatted.contains(&name) { writer.content(body) } else { plain(body) };
            Some((name, Value::Text(text)))
        }
    });
    entries.collect()
}

/// The text, with a blank line between blocks.
fn plain(element: Element<'_>) -> String {
    match element.tag {
        Tag::Image(image) => image.alt.as_deref().unwrap_or_default().into(),
        _ => {
            let texts = element.nodes().map(|node| match node {
                Node::Text(text) => text.to_owned(),
                Node::Element(child) => plain(child),
            });
            Vec::from_iter(texts).join(if element.holds_blocks() { "\n\n" } else { "" })
        }
    }
}
