//! The comments that turn formatting off and on.

use crate::event::TagEnd;
use crate::write::rst::held::Node;

/// Whether the comment with this text turns formatting on or off, if it does either.
pub(super) fn switch(comment: &str) -> Option<bool> {
    match comment.lines().next()?.trim().strip_prefix("fmt:")?.trim_start() {
        "on" => Some(true),
        "off" => Some(false),
        _ => None,
    }
}

/// The same for any node.
pub(super) fn switch_of(node: Node<'_>) -> Option<bool> {
    node.is(TagEnd::Comment).then(|| switch(&node.children().text()))?
}
