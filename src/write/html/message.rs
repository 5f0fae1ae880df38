//! Diagnostics, and the markup with mistakes that links to them.

use super::escape;
use super::start_tag::write_attribute;
use super::state::{Html, Mode};
use crate::diagnostic::Diagnostic;
use crate::event::{Attributes, TagEnd};

impl Html {
    pub fn start_problematic(&mut self, problem: u32, attributes: &Attributes<'_>) {
        let prefix = &self.options.id_prefix;
        let mut prefixed = attributes.only_classes();
        for id in attributes.ids() {
            let lacks_prefix = id.starts_with("problematic-");
            prefixed.push_id([if lacks_prefix { prefix } else { "" }, id].concat());
        }
        self.out.push_str("<a");
        write_attribute(&mut self.out, "href", &format!("#{prefix}system-message-{problem}"));
        self.out.push('>');
        self.element(TagEnd::Problematic, &prefixed, "<span class=\"problematic\">", "</span></a>");
    }

    pub fn system_message(&mut self, diagnostic: &Diagnostic) {
        if matches!(self.mode, Mode::Skip | Mode::Comment) {
            return;
        }
        self.interrupt();
        self.count_child(None);
        let (out, prefix) = (&mut self.out, &self.options.id_prefix);
        out.push_str("<aside class=\"system-message\"");
        if let Some(number) = diagnostic.number {
            write_attribute(out, "id", &format!("{prefix}system-message-{number}"));
        }
        out.extend([">\n<p class=\"system-message-title\">", diagnostic.level.as_str()]);
        out.extend([": <span class=\"docutils literal\">", diagnostic.code.as_str(), "</span>"]);
        if let Some(number) = diagnostic.number {
            out.push_str(" <a");
            write_attribute(out, "href", &format!("#{prefix}problematic-{number}"));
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
}
