//! Text that shares a line with HTML's tags, as a short cell or term does.

use pulldown_cmark::{Event, Tag, TagEnd};

/// The tags of a phrase.
pub(super) fn tags(element: TagEnd) -> Option<(&'static str, &'static str)> {
    Some(match element {
        TagEnd::Emphasis => ("<em>", "</em>"),
        TagEnd::Strong => ("<strong>", "</strong>"),
        TagEnd::Strikethrough => ("<del>", "</del>"),
        TagEnd::Superscript => ("<sup>", "</sup>"),
        TagEnd::Subscript => ("<sub>", "</sub>"),
        _ => return None,
    })
}

/// The events as one line of HTML, unless they hold something that tools look for in Markdown alone:
/// a link, an image, a note or a formula.
pub(super) fn phrases(events: &[Event<'_>]) -> Option<String> {
    let mut out = String::new();
    for event in events {
        match event {
            Event::Start(tag) => out.push_str(tags(Tag::to_end(tag))?.0),
            Event::End(end) => out.push_str(tags(*end)?.1),
            Event::Text(text) => escape(&mut out, text),
            Event::Code(code) => {
                out.push_str("<code>");
                escape(&mut out, code);
                out.push_str("</code>");
            }
            Event::InlineHtml(html) if !html.contains(['\n', '\r']) => out.push_str(html),
            Event::SoftBreak => out.push(' '),
            Event::HardBreak => out.push_str("<br />"),
            _ => return None,
        }
    }
    Some(out)
}

fn escape(out: &mut String, text: &str) {
    for c in text.chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '\n' | '\r' => out.push(' '),
            _ => out.push(c),
        }
    }
}
