//! Start tags with ids, classes and other attributes.

use hashbrown::HashSet;
use smallvec::SmallVec;

use super::stack::{Element, Kind};
use crate::event::{Attributes, CowStr};
use crate::write::escape::html_attribute;

/// A start tag that is being put together. Its methods are inlined, since it is costly to move.
pub(super) struct StartTag<'t> {
    name: &'t str,
    ids: &'t [CowStr<'t>],
    classes: SmallVec<[&'t str; 6]>,
    others: SmallVec<[(&'t str, &'t str); 4]>,
}

impl<'t> StartTag<'t> {
    /// A tag with the ids and classes of an element.
    #[inline(always)]
    pub fn new(name: &'t str, attributes: &'t Attributes<'_>) -> Self {
        Self::without_classes(name, attributes).classes(attributes.classes())
    }

    /// A tag with the ids of an element.
    #[inline(always)]
    pub fn without_classes(name: &'t str, attributes: &'t Attributes<'_>) -> Self {
        StartTag { ids: attributes.ids(), ..Self::bare(name) }
    }

    #[inline(always)]
    pub fn bare(name: &'t str) -> Self {
        StartTag { name, ids: &[], classes: SmallVec::new(), others: SmallVec::new() }
    }

    /// Writes markup such as `<li>` or `<div class="line">`, with `attributes` added to it.
    fn amend(out: &mut String, markup: &str, attributes: &Attributes<'_>) {
        let bytes = markup.as_bytes();
        let after = |from, ends: &[u8]| (from..bytes.len()).find(|&at| ends.contains(&bytes[at]));
        let (name, end) = after(1, b" >").zip(after(1, b">")).expect("the markup is a whole tag");
        let classes =
            markup[name..end].strip_prefix(" class=").map(|it| it.trim_matches(['"', ' ', '/']));
        let tag = StartTag::new(&markup[1..name], attributes);
        tag.classes(classes.into_iter().flat_map(str::split_ascii_whitespace))
            .write(out, &markup[end + 1..]);
    }

    /// Adds a class after the others, unless it is empty.
    #[inline(always)]
    pub fn class(mut self, class: &'t str) -> Self {
        self.classes.push(class);
        self
    }

    #[inline(always)]
    pub fn classes<T>(mut self, classes: impl IntoIterator<Item = &'t T>) -> Self
    where
        T: AsRef<str> + ?Sized + 't,
    {
        classes.into_iter().for_each(|class| self.classes.push(class.as_ref()));
        self
    }

    /// Puts classes before the others.
    #[inline(always)]
    pub fn leading(mut self, classes: &[&'t str]) -> Self {
        self.classes.insert_from_slice(0, classes);
        self
    }

    pub fn without_class(mut self, unwanted: impl Fn(&str) -> bool) -> Self {
        self.classes.retain(|class| !unwanted(class));
        self
    }

    #[inline(always)]
    pub fn attribute(mut self, name: &'t str, value: impl Into<Option<&'t str>>) -> Self {
        if let Some(value) = value.into() {
            self.others.push((name, value));
        }
        self
    }

    /// Writes the tag and `suffix`.
    ///
    /// HTML allows one id, so each further one gets an empty `<span>`: inside the element, or
    /// before it if it can't hold one.
    #[inline(always)]
    pub fn write(mut self, out: &mut String, suffix: &str) {
        self.write_in_place(out, suffix);
    }

    fn write_in_place(&mut self, out: &mut String, suffix: &str) {
        let is_void = matches!(self.name, "hr" | "img" | "meta");
        let anchors_first = is_void || matches!(self.name, "ul" | "ol" | "dl" | "table");
        let further_ids = self.ids.get(1..).unwrap_or_default();
        if anchors_first {
            write_anchors(out, further_ids);
        }
        out.push('<');
        out.push_str(self.name);
        self.write_attributes(out);
        out.push_str(if is_void { " />" } else { ">" });
        out.push_str(suffix);
        if !anchors_first {
            write_anchors(out, further_ids);
        }
    }

    /// Writes the attributes in alphabetical order. A class `language-de` becomes `lang="de"`.
    fn write_attributes(&mut self, out: &mut String) {
        let StartTag { ids, classes, others, .. } = self;
        if let Some(language) = classes.iter().find_map(|class| class.strip_prefix("language-")) {
            others.push(("lang", language));
        }
        if let Some(id) = ids.first() {
            others.push(("id", id));
        }
        // Comparing by hand spares a call, and the first letter nearly always decides.
        others.sort_unstable_by(|a, b| a.0.bytes().cmp(b.0.bytes()));
        let is_before = |(name, _): &&(&str, &str)| name.bytes().lt("class".bytes());
        let (before, after) = others.split_at(others.iter().take_while(is_before).count());
        before.iter().for_each(|(name, value)| write_attribute(out, name, value));
        write_classes(out, classes);
        after.iter().for_each(|(name, value)| write_attribute(out, name, value));
    }
}

/// Starts an element that has no classes but its own.
///
/// `open` is the markup for an element without attributes, such as `<p>`.
#[inline(always)]
pub(super) fn element(
    out: &mut String,
    attributes: &Attributes<'_>,
    open: &'static str,
    close: &'static str,
) -> Element {
    if attributes.is_empty() {
        out.push_str(open);
    } else {
        StartTag::amend(out, open, attributes);
    }
    Element::until(close)
}

#[inline]
pub(super) fn write_attribute(out: &mut String, name: &str, value: &str) {
    out.push(' ');
    out.push_str(name);
    out.push_str("=\"");
    html_attribute(out, value);
    out.push('"');
}

pub(super) fn has_class(attributes: &Attributes<'_>, wanted: &str) -> bool {
    attributes.classes().iter().any(|class| class == wanted)
}

/// The lists in a block of the class `contents` are compact.
pub(super) fn contents_or_plain(attributes: &Attributes<'_>) -> Kind {
    if has_class(attributes, "contents") { Kind::Contents } else { Kind::Plain }
}

fn write_anchors(out: &mut String, ids: &[CowStr<'_>]) {
    for id in ids {
        out.push_str("<span");
        write_attribute(out, "id", id);
        out.push_str("></span>");
    }
}

/// Writes each class once, less the empty ones and those that name a language.
fn write_classes(out: &mut String, classes: &[&str]) {
    // The usual few classes need no hash table.
    let mut seen = (classes.len() > 8).then(|| HashSet::with_capacity(classes.len()));
    let start = out.len();
    for (at, &class) in classes.iter().enumerate() {
        let is_new = match &mut seen {
            Some(seen) => seen.insert(class),
            None => !classes[..at].contains(&class),
        };
        if is_new && !class.is_empty() && !class.starts_with("language-") {
            if out.len() == start {
                out.push_str(" class=\"")
            } else {
                out.push(' ')
            }
            html_attribute(out, class);
        }
    }
    if out.len() > start {
        out.push('"');
    }
}
