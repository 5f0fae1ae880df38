//! The names that an element defines or uses, with their own ranges.

use std::ops::Range;

use super::{Attributes, CowStr, Destination, Tag, block_tag, plain_tag};

/// A name where it is defined or used. See [`Event::names`](super::Event::names).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name<'e> {
    /// The name. Compare names after [`normalize_name`](crate::normalize_name).
    pub text: &'e str,
    /// Where it is written, without the backquotes, bars, brackets or underscores around it.
    pub range: Range<usize>,
    /// What it is the name of.
    pub kind: NameKind,
    /// Whether it is defined here, and not used.
    pub is_definition: bool,
}

/// What a [`Name`] is the name of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NameKind {
    /// A hyperlink target, or an element with a `:name:`.
    Link,
    /// A footnote.
    Footnote,
    /// A citation.
    Citation,
    /// A substitution.
    Substitution,
    /// What a [`Tag::CrossReference`] refers to.
    CrossReference,
}

/// The names of an element as written, for a writer that doesn't have the source.
#[derive(Debug)]
pub(crate) struct WrittenNames(pub Vec<(Range<usize>, NameKind, bool)>);

/// The names of an element that are written in `source`.
pub(super) fn names<'e>(
    tag: &'e Tag<'_>,
    attributes: &'e Attributes<'_>,
    source: &str,
) -> Vec<Name<'e>> {
    let find = |text: &'e CowStr<'_>, kind, is_definition| {
        let range = text.range_in(source).filter(|range| !range.is_empty())?;
        Some(Name { text, range, kind, is_definition })
    };
    let defined = |name, kind| find(name, kind, true);
    let used = |destination: &'e Destination<'_>, kind| match destination {
        Destination::Name(name) => find(name, kind, false),
        _ => None,
    };
    #[expect(unreachable_patterns, reason = "the macros name some tags again")]
    let own = match tag {
        Tag::Target { name, destination, .. } => {
            // The reference before it has given the alias in `text <alias_>`_ already.
            let is_new = |alias: &Name<'_>| !source[alias.range.end..].starts_with("_>");
            [defined(name, NameKind::Link), used(destination, NameKind::Link).filter(is_new)]
        }
        Tag::Footnote { name: Some(name), .. } => [defined(name, NameKind::Footnote), None],
        Tag::Citation { name } => [defined(name, NameKind::Citation), None],
        Tag::SubstitutionDefinition { name, .. } => [defined(name, NameKind::Substitution), None],
        Tag::Directive(directive) => {
            let name = directive.option("name").filter(|_| attributes.names().is_empty());
            [name.and_then(|name| defined(&name.text, NameKind::Link)), None]
        }
        Tag::Reference { destination, .. } => [used(destination, NameKind::Link), None],
        Tag::FootnoteReference { destination, .. } => [used(destination, NameKind::Footnote), None],
        Tag::CitationReference { destination } => [used(destination, NameKind::Citation), None],
        Tag::SubstitutionReference { name } => [find(name, NameKind::Substitution, false), None],
        Tag::CrossReference { target, span, .. } => {
            let (range, kind) = (span.range(), NameKind::CrossReference);
            let is_written = source.get(range.clone()).is_some_and(|text| !text.is_empty());
            [is_written.then_some(Name { text: target, range, kind, is_definition: false }), None]
        }
        plain_tag!()
        | block_tag!()
        | Tag::Image(_)
        | Tag::Raw { .. }
        | Tag::Code { .. }
        | Tag::Role { .. }
        | Tag::Problematic { .. } => [None, None],
    };
    let given = attributes.names().iter().filter_map(|name| defined(name, NameKind::Link));
    own.into_iter().flatten().chain(given).collect()
}
