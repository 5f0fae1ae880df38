//! Telling which markup a node needs.

use super::held::{Node, Nodes};
use super::leaf;
use crate::event::{Event, Spelling, Tag, TagEnd};

/// Takes the text and inline elements that stand among blocks, and so need a paragraph.
pub(super) fn take_text<'h>(nodes: &mut Nodes<'h>) -> Option<Nodes<'h>> {
    let is_inline = |node: &Node<'_>| match node.element() {
        Some(element) => element.is_inline(),
        None => matches!(node.event(), Event::Text(_) | Event::SoftBreak),
    };
    // These can be blocks too.
    let is_block = |node: Node<'_>| match node.element() {
        Some(TagEnd::Reference) => node.child(TagEnd::Image).is_some(),
        Some(TagEnd::Target) => node.children().peek().is_none(),
        element => matches!(element, Some(TagEnd::Image | TagEnd::Raw)),
    };
    nodes.peek().filter(|first| is_inline(first) && !is_block(*first))?;
    Some(nodes.take_run(is_inline))
}

/// Whether a node gives no text.
pub(super) fn is_silent(node: Node<'_>) -> bool {
    use TagEnd::*;
    match node.event() {
        Event::Diagnostic(diagnostic) => diagnostic.text.is_none(),
        Event::Start(Tag::Pending(pending), _) => leaf::pending(pending).is_none(),
        Event::Start(tag, _) => match tag.to_end() {
            Label => true,
            LiteralBlock | CodeBlock | MathBlock | DoctestBlock | Raw => {
                node.children().text().trim().is_empty()
                    && node.children().elements().next().is_none()
            }
            _ => false,
        },
        _ => false,
    }
}

/// Whether a node is a literal block that `::` can begin.
pub(super) fn is_plain_literal(node: Node<'_>) -> bool {
    node.is(TagEnd::LiteralBlock)
        && node.spelling() != Some(Spelling::Content)
        && node.attributes().classes().is_empty()
        && node.attributes().names().is_empty()
        && node.children().elements().next().is_none()
}

/// Whether the element is written as a directive that takes its classes and a name.
pub(super) fn has_common_options(element: TagEnd) -> bool {
    use TagEnd::*;
    matches!(
        element,
        Admonition
            | CodeBlock
            | Compound
            | Container
            | Figure
            | Image
            | LiteralBlock
            | MathBlock
            | Raw
            | Rubric
            | Sidebar
            | Table
            | Topic
    )
}

/// Whether the element gets its name from its own markup.
pub(super) fn is_self_named(element: TagEnd) -> bool {
    use TagEnd::*;
    matches!(
        element,
        Target | Footnote | Citation | SubstitutionDefinition | Section | Subtitle | Directive
    )
}
