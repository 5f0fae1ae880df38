//! Start tags, spelled as docutils spells them.

use std::borrow::Cow;

use pulldown_rst::html::escape;
use pulldown_rst::{Align, CowStr};

use super::element::Element;

/// An element at its place.
#[derive(Clone, Copy)]
pub struct Placed<'a> {
    pub element: Element<'a>,
    pub parent: Element<'a>,
    /// The classes that tell a style sheet that it is the first or last in its parent.
    pub edge: &'static str,
}

#[must_use]
pub struct StartTag<'a> {
    name: &'static str,
    classes: Vec<&'a str>,
    ids: &'a [CowStr<'a>],
    attributes: Vec<(&'static str, Cow<'a, str>)>,
}

impl<'a> StartTag<'a> {
    pub fn bare(name: &'static str) -> Self {
        StartTag { name, classes: Vec::new(), ids: &[], attributes: Vec::new() }
    }

    pub fn new(name: &'static str, placed: Placed<'a>) -> Self {
        Self::bare(name).own(placed.element).class(placed.edge)
    }

    /// Adds an element's ids and classes.
    pub fn own(mut self, element: Element<'a>) -> Self {
        self.ids = element.attributes.ids();
        element.attributes.classes().iter().fold(self, |tag, class| tag.class(class))
    }

    /// Adds the classes that `names` lists. One such as `language-de` is an attribute.
    pub fn class(mut self, names: &'a str) -> Self {
        for name in names.split_ascii_whitespace() {
            match name.strip_prefix("language-") {
                Some(language) => self.attributes.push(("lang", language.into())),
                None if self.classes.contains(&name) => {}
                None => self.classes.push(name),
            }
        }
        self
    }

    pub fn without_class(mut self, unwanted: impl Fn(&str) -> bool) -> Self {
        self.classes.retain(|class| !unwanted(class));
        self
    }

    pub fn aligned(self, align: Option<Align>) -> Self {
        self.class(match align {
            Some(Align::Left) => "align-left",
            Some(Align::Center) => "align-center",
            Some(Align::Right) => "align-right",
            Some(Align::Top) => "align-top",
            Some(Align::Middle) => "align-middle",
            Some(Align::Bottom) => "align-bottom",
            _ => "",
        })
    }

    pub fn set(self, name: &'static str, value: impl Into<Cow<'a, str>>) -> Self {
        self.set_some(name, Some(value))
    }

    pub fn set_some(mut self, name: &'static str, value: Option<impl Into<Cow<'a, str>>>) -> Self {
        self.attributes.extend(value.map(|value| (name, value.into())));
        self
    }

    /// Writes the tag and `suffix`. Each id but the first gets an empty `<span>`.
    pub fn write(mut self, out: &mut String, suffix: &str) {
        let is_empty = matches!(self.name, "img" | "hr" | "col");
        let takes_text = !is_empty && !matches!(self.name, "ul" | "ol" | "dl" | "table");
        let (id, more_ids) = self.ids.split_at(self.ids.len().min(1));
        let write_more_ids = |out: &mut String| {
            for id in more_ids {
                out.push_str("<span id=\"");
                escape(out, id);
                out.push_str("\"></span>");
            }
        };
        if !takes_text {
            write_more_ids(out);
        }
        self.attributes.extend(id.first().map(|id| ("id", Cow::from(&**id))));
        if !self.classes.is_empty() {
            self.attributes.push(("class", self.classes.join(" ").into()));
        }
        self.attributes.sort_by_key(|(name, _)| *name);
        self.attributes.dedup_by_key(|(name, _)| *name);
        out.extend(["<", self.name]);
        for (name, value) in &self.attributes {
            out.extend([" ", name, "=\""]);
            if value.contains(['\n', '\t']) {
                escape(out, &value.replace(['\n', '\t'], " "));
            } else {
                escape(out, value);
            }
            out.push('"');
        }
        out.extend([if is_empty { " />" } else { ">" }, suffix]);
        if takes_text {
            write_more_ids(out);
        }
    }
}

/// A length as CSS has it, where a bare number needs a unit.
pub fn css_length(length: &str) -> String {
    [length, if length.ends_with(|c: char| c.is_ascii_digit() || c == '.') { "px" } else { "" }]
        .concat()
}
