//! Directives and roles that no one has expanded. They are shown plainly, with all their text.

use super::escape;
use super::start_tag::StartTag;
use super::state::Html;
use crate::event::{Attributes, BodyKind, Directive, TagEnd};
use crate::text::name::make_id;

impl Html {
    pub fn start_directive(&mut self, directive: &Directive<'_>, attributes: &Attributes<'_>) {
        let out = &mut self.out;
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
            self.enter(TagEnd::Directive, "</pre>\n</div>\n");
        } else {
            self.enter(TagEnd::Directive, "</div>\n");
        }
    }

    /// Ends a directive, without the `<pre>` of a literal body that turned out to be empty.
    pub fn end_directive(&mut self, close: &str) {
        let close = if self.retract(LITERAL_BODY) { "</div>\n" } else { close };
        self.out.push_str(close);
    }

    /// Starts a role or cross-reference, with classes such as `xref` and `xref-py-class`.
    pub fn start_role(&mut self, end: TagEnd, kind: &str, name: &str, attributes: &Attributes<'_>) {
        let class = [kind, "-", &make_id(name)].concat();
        StartTag::new("span", attributes).leading(&[kind, &class]).write(&mut self.out, "");
        self.enter(end, "</span>");
    }
}

const LITERAL_BODY: &str = "<pre class=\"literal-block\">";
