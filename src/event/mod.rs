//! The vocabulary that every stage shares.

mod attributes;
mod cow_str;
mod data;
mod details;
mod directive;
mod example;
mod name;
mod places;
mod span;
mod spelling;
mod tag;
mod tag_end;

pub use attributes::Attributes;
pub use cow_str::CowStr;
pub(crate) use data::{
    Collapsible, Data, Internal, LabelTitle, PlainQuotes, ProblemSection, Prompt, Tooltip,
};
pub(crate) use details::LENGTH_UNITS;
pub use details::{
    AdmonitionKind, Align, Backlinks, BibliographicKind, Destination, EnumeratorFormat,
    FootnoteKind, Image, Loading, Meta, Pending, Sequence,
};
pub use directive::{BodyKind, Directive, DirectiveOption, Spanned};
pub(crate) use name::WrittenNames;
pub use name::{Name, NameKind};
pub(crate) use places::Places;
pub use span::{SourceId, Span};
pub use spelling::{LiteralMarker, Spelling};
pub use tag::Tag;
pub use tag_end::TagEnd;
pub(crate) use tag_end::{block_tag, plain_tag};

use crate::diagnostic::Diagnostic;

/// One step through a document. Every `Start` is matched by an `End`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Event<'a> {
    /// An element opens. Most elements have no [`Attributes`].
    Start(Tag<'a>, Attributes<'a>),
    /// The innermost open element closes.
    End(TagEnd),
    /// A piece of text. Indentation and escapes split a text, so pieces may be adjacent.
    ///
    /// In literal blocks, comments and other verbatim elements, line ends are part of the text.
    Text(CowStr<'a>),
    /// A line end in text that is parsed for inline markup.
    SoftBreak,
    /// A mistake in the markup, at the place where docutils puts its system message.
    Diagnostic(Box<Diagnostic>),
    /// Markup that the HTML writer copies unchanged, to replace how an element is written.
    ///
    /// No document gives this event: an author's raw content is a [`Tag::Raw`].
    Html(CowStr<'a>),
}

impl<'a> Event<'a> {
    /// A `Start` event without attributes.
    pub fn start(tag: Tag<'a>) -> Self {
        Event::Start(tag, Attributes::new())
    }

    /// The names that the element defines or uses, each with its own range in `source`.
    ///
    /// It is for the events that a [`Parser`](crate::Parser) makes of `source`. Only a `Start` has
    /// names, and the one that a section gets from its title isn't among them.
    ///
    /// ```
    /// use pulldown_rst::Parser;
    ///
    /// let source = "See `the menu <Old name_>`__.\n\n.. _old name: menu.html\n";
    /// let mut ranges = Vec::new();
    /// for event in Parser::new(source) {
    ///     ranges.extend(event.names(source).map(|name| name.range));
    /// }
    /// let mut renamed = source.to_owned();
    /// ranges.into_iter().rev().for_each(|range| renamed.replace_range(range, "new"));
    /// assert_eq!(renamed, "See `the menu <new_>`__.\n\n.. _new: menu.html\n");
    /// ```
    pub fn names<'e>(&'e self, source: &str) -> impl Iterator<Item = Name<'e>> + use<'e> {
        match self {
            Event::Start(tag, attributes) => name::names(tag, attributes, source).into_iter(),
            _ => Vec::new().into_iter(),
        }
    }

    /// Copies whatever the event borrows, so that it can outlive the input.
    pub fn into_owned(self) -> Event<'static> {
        match self {
            Event::Start(tag, attributes) => {
                Event::Start(tag.into_owned(), attributes.into_owned())
            }
            Event::End(end) => Event::End(end),
            Event::Text(text) => Event::Text(text.into_owned()),
            Event::SoftBreak => Event::SoftBreak,
            Event::Diagnostic(diagnostic) => Event::Diagnostic(diagnostic),
            Event::Html(html) => Event::Html(html.into_owned()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[cfg(target_pointer_width = "64")]
    fn an_event_fits_a_cache_line() {
        assert_eq!(size_of::<Event>(), 64);
        assert_eq!(size_of::<CowStr>(), 16);
        assert_eq!(size_of::<TagEnd>(), 1);
    }
}
