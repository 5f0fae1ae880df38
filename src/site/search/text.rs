//! The words of a page, as a reader sees them.

use std::ops::Range;

use super::row::{push_row, push_string};
use crate::project::Page;
use crate::site::address;
use crate::sphinx::facts::Fact;
use crate::{Attributes, Event, Tag, TagEnd};

/// Where [`Text::script`] is in the site.
pub fn text_path(page: Page<'_>) -> String {
    format!("_search/{}.js", address::file(page.address()))
}

#[derive(Default)]
pub struct Text {
    text: String,
    /// The anchors, each with the place in `text` where its part begins.
    parts: Vec<(String, usize)>,
    /// How many elements are open from one on that isn't searched.
    hidden: usize,
    /// How many elements are open, but for the document and sections.
    depth: usize,
    /// The first paragraph that is in no other element.
    summary: Range<usize>,
}

impl Text {
    #[inline]
    pub fn push(&mut self, event: &Event<'_>) {
        match event {
            Event::Start(..) if self.hidden > 0 => self.hidden += 1,
            Event::End(_) if self.hidden > 0 => self.hidden -= 1,
            _ if self.hidden > 0 => {}
            Event::Text(text) => self.text.push_str(text),
            Event::Start(
                Tag::Comment | Tag::Raw { .. } | Tag::SubstitutionDefinition { .. },
                _,
            ) => {
                self.hidden = 1;
            }
            Event::Start(Tag::Compound | Tag::Container | Tag::Reference { .. }, attributes)
                if is_navigation(attributes) =>
            {
                self.hidden = 1
            }
            Event::Start(tag, attributes) => {
                if let (Tag::Section { .. } | Tag::Term, [anchor, ..]) = (tag, attributes.ids()) {
                    self.parts.push((anchor.to_string(), self.text.len()));
                }
                if self.depth == 0 && self.summary.is_empty() {
                    self.summary = self.text.len()..self.text.len();
                }
                self.depth +=
                    usize::from(!matches!(tag, Tag::Document { .. } | Tag::Section { .. }));
            }
            Event::End(end) => {
                self.depth = self.depth.saturating_sub(1);
                if self.depth == 0 && *end == TagEnd::Paragraph && self.summary.is_empty() {
                    self.summary.end = self.text.len();
                }
                if !end.is_inline() {
                    self.push_space();
                }
            }
            Event::SoftBreak => self.push_space(),
            _ => {}
        }
    }

    fn push_space(&mut self) {
        if !self.text.ends_with(' ') {
            self.text.push(' ');
        }
    }

    pub fn all(&self) -> &str {
        &self.text
    }

    pub fn summary(&self) -> &str {
        &self.text[self.summary.clone()]
    }

    /// What gives the search its excerpts.
    pub fn script(&self, page: Page<'_>) -> String {
        let mut out = String::with_capacity(self.text.len() * 9 / 8 + self.parts.len() * 32 + 64);
        out.push_str("siteSearch.text(");
        push_string(&mut out, &address::url("", page.address()));
        out.push_str(",[\n");
        let starts = self.parts.iter().map(|(anchor, start)| (anchor.as_str(), *start));
        let ends = self.parts.iter().map(|(_, start)| *start).chain([self.text.len()]);
        for ((anchor, start), end) in [("", 0)].into_iter().chain(starts).zip(ends) {
            push_row(&mut out, None, &[anchor, &self.text[start..end]]);
        }
        out + "]);\n"
    }
}

/// A toctree repeats the titles of other pages, and a link to the source is on every signature.
fn is_navigation(attributes: &Attributes<'_>) -> bool {
    attributes.data::<Fact>().any(|fact| matches!(fact, Fact::Toctree(_) | Fact::Source(_)))
}
