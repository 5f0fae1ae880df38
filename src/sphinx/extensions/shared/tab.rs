//! A tab is a container that begins with its label. The site's script makes a set of each run of
//! them, so without the script they follow each other like small sections.

use std::fmt::Write;

use crate::sphinx::parts::class;
use crate::{Attributes, Expansion, Spanned, Tag};

/// What holds the tabs of one set.
pub fn set<'a>() -> Attributes<'a> {
    class("tab-set")
}

/// The attributes of a tab. Those with the same `key` are chosen together.
pub fn page<'a>(key: Option<&str>) -> Attributes<'a> {
    let keys = key.map(|key| encoded("tab-key-", key));
    keys.into_iter().fold(class("tab-page"), Attributes::with_class)
}

pub fn label<'a>() -> Attributes<'a> {
    class("tab-label")
}

/// Opens a tab whose label is `title`.
pub fn start<'a>(page: Attributes<'a>, title: &Spanned<'a>, out: &mut Expansion<'a>) {
    out.start_with(Tag::Container, page).start_with(Tag::Rubric, label()).markup(title).end();
}

/// A class for any text, in which `C` and `C++` stay apart.
pub fn encoded(prefix: &str, text: &str) -> String {
    text.trim().chars().fold(prefix.to_owned(), |mut class, c| {
        match c.is_alphanumeric() {
            true => class.push(c),
            false => _ = write!(class, "_{:x}_", u32::from(c)),
        }
        class
    })
}
