//! What the adaptor and the writer share.

use pulldown_cmark as md;

use crate::event::CowStr;

pub(super) fn theirs(text: CowStr<'_>) -> md::CowStr<'_> {
    text.as_borrowed().map_or_else(|| String::from(text).into(), md::CowStr::Borrowed)
}

/// An empty element that a link can lead to.
pub(super) fn anchor(id: &str) -> String {
    let mut html = String::from("<a id=\"");
    crate::html::escape(&mut html, &id.replace(['\n', '\r'], " "));
    html + "\"></a>"
}

pub(super) fn is_inline(element: md::TagEnd) -> bool {
    use md::TagEnd::*;
    matches!(element, Emphasis | Strong | Strikethrough | Superscript | Subscript | Link | Image)
}
