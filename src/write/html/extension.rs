//! Directives and roles that no one has expanded. They are shown plainly, with all their text.

use super::buffer::Buffer;
use super::stack::{Element, Frame};
use super::start_tag::StartTag;
use crate::event::{Attributes, BodyKind, Directive};
use crate::text::name::{make_id, push_id};
use crate::write::escape::html as escape;

pub(super) fn directive(
    out: &mut String,
    directive: &Directive<'_>,
    attributes: &Attributes<'_>,
) -> Element {
    let class = ["directive-", &make_id(&directive.name.text)].concat();
    StartTag::new("div", attributes).leading(&["directive", &class]).write(out, "\n");
    out.push_str("<p class=\"directive-title\"><span class=\"directive-name\">");
    escape(out, &directive.name.text);
    out.push_str("</span>");
    for argument in &directive.arguments {
        out.push(' ');
        escape(out, &argument.text);
    }
    out.push_str("</p>\n");
    if !directive.options.is_empty() {
        out.push_str("<dl class=\"field-list simple\">\n");
        for option in &directive.options {
            out.push_str("<dt>");
            escape(out, &option.name.text);
            out.push_str("<span class=\"colon\">:</span></dt>\n<dd><p>");
            escape(out, &option.value.text);
            out.push_str("</p></dd>\n");
        }
        out.push_str("</dl>\n");
    }
    if directive.body == BodyKind::Literal {
        out.push_str(LITERAL_BODY);
        Element::until("</pre>\n</div>\n")
    } else {
        Element::until("</div>\n")
    }
}

/// Ends a directive, without the `<pre>` of a literal body that turned out to be empty.
pub(super) fn end_directive(out: &mut Buffer, directive: &Frame) {
    let close = if out.retract(LITERAL_BODY) { "</div>\n" } else { directive.close };
    out.push_str(close);
}

/// Starts a role or cross-reference, with classes such as `xref` and `xref-py-class`.
pub(super) fn role(
    out: &mut String,
    kind: &str,
    name: &str,
    attributes: &Attributes<'_>,
) -> Element {
    let mut class = String::with_capacity(kind.len() + 1 + name.len());
    class.extend([kind, "-"]);
    push_id(&mut class, name, false);
    StartTag::new("span", attributes).leading(&[kind, &class]).write(out, "");
    Element::until("</span>")
}

const LITERAL_BODY: &str = "<pre class=\"literal-block\">";
