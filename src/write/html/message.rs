//! Diagnostics, and the markup with mistakes that links to them.

use super::stack::Element;
use super::start_tag::{element, write_attribute};
use crate::diagnostic::Diagnostic;
use crate::event::Attributes;
use crate::write::escape::html as escape;

fn message_id(mark: &str, prefix: &str, number: u32) -> String {
    [mark, prefix, "system-message-", itoa::Buffer::new().format(number)].concat()
}

/// The id of marked markup, which gets the writer's prefix if the document has given it none.
fn mark_id(id: &str, prefix: &str) -> String {
    [if id.starts_with("problematic-") { prefix } else { "" }, id].concat()
}

pub(super) fn problematic(
    out: &mut String,
    problem: u32,
    prefix: &str,
    attributes: &Attributes<'_>,
) -> Element {
    out.push_str("<a");
    write_attribute(out, "href", &message_id("#", prefix, problem));
    out.push('>');
    let mut own = attributes.only_classes();
    attributes.ids().iter().for_each(|id| own.push_id(mark_id(id, prefix)));
    element(out, &own, "<span class=\"problematic\">", "</span></a>")
}

pub(super) fn system_message(out: &mut String, diagnostic: &Diagnostic, prefix: &str) {
    out.push_str("<aside class=\"system-message\"");
    if let Some(number) = diagnostic.number {
        write_attribute(out, "id", &message_id("", prefix, number));
    }
    out.extend([">\n<p class=\"system-message-title\">", diagnostic.level.as_str()]);
    out.extend([": <span class=\"docutils literal\">", diagnostic.code.as_str(), "</span>"]);
    if let Some(id) = diagnostic.backref() {
        out.push_str(" <a");
        write_attribute(out, "href", &["#", &mark_id(&id, prefix)].concat());
        out.push_str(" role=\"doc-backlink\">↩</a>");
    }
    out.push_str("</p>\n");
    for (open, text, close) in [
        ("<p>", Some(&diagnostic.message), "</p>\n"),
        ("<p class=\"hint\">", diagnostic.hint.as_ref(), "</p>\n"),
        ("<pre class=\"literal-block\">", diagnostic.text.as_ref(), "</pre>\n"),
    ] {
        if let Some(text) = text {
            out.push_str(open);
            escape(out, text);
            out.push_str(close);
        }
    }
    out.push_str("</aside>\n");
}
