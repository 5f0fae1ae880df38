//! The names by which links lead to headings.

use hashbrown::HashMap;

use crate::text::name::make_id;

/// The slug of a section or rubric, as data among its attributes.
pub(crate) struct Slug(pub String);

/// The kind of the definitions by which a project finds headings.
#[cfg(feature = "pages")]
pub(crate) const HEADING: &str = "myst:heading";

/// The name of such a definition.
#[cfg(feature = "pages")]
pub(crate) fn heading_name(page: &str, slug: &str) -> String {
    format!("{page}#{slug}")
}

/// Whose rules make a slug of a heading's text.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Style {
    GitHub,
    GitLab,
    Docutils,
}

/// The slugs of a page, each with the last number that was put after it.
#[derive(Default)]
pub(crate) struct Slugs(HashMap<String, u32>);

impl Slugs {
    /// A slug for `title` that no earlier heading has.
    pub fn make(&mut self, title: &str, style: Style) -> String {
        let stem = match style {
            Style::GitHub => github(title),
            Style::GitLab => gitlab(title),
            Style::Docutils => make_id(title),
        };
        let mut slug = stem.clone();
        while self.0.contains_key(&slug) {
            let count = self.0.entry_ref(&stem).or_default();
            *count += 1;
            slug = format!("{stem}-{count}");
        }
        self.0.insert(slug.clone(), 0);
        slug
    }
}

fn github(title: &str) -> String {
    let kept = |c: char| match c {
        ' ' => Some('-'),
        _ => (c.is_alphanumeric() || matches!(c, '-' | '_')).then_some(c),
    };
    title.to_lowercase().chars().filter_map(kept).collect()
}

fn gitlab(title: &str) -> String {
    let mut characters = Vec::from_iter(github(title.trim()).chars());
    characters.dedup_by(|a, b| (*a, *b) == ('-', '-'));
    let is_number = !characters.is_empty() && characters.iter().all(char::is_ascii_digit);
    let prefix = if is_number { "anchor-" } else { "" };
    prefix.chars().chain(characters).collect()
}
