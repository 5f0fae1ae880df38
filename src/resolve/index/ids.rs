//! Ids: how they are made from names, and kept apart.
//!
//! An id needn't be stored. It is a stem, which a name or the kind of the element gives, and a
//! number.

use hashbrown::HashMap;

use crate::event::{AdmonitionKind, Tag, plain_tag};
use crate::options::Options;
use crate::text::name::{normalize_name, push_id, push_unicode_id};

macro_rules! stems {
    ($($stem:ident = $word:literal,)*) => {
        /// What an id begins with.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(in crate::resolve) enum Stem {
            /// The letters and digits of the element's name.
            Name,
            /// The same of a name that an earlier element has. docutils gives it no prefix.
            LostName,
            Admonition(AdmonitionKind),
            $($stem,)*
        }

        impl Stem {
            fn word(self) -> Option<&'static str> {
                match self {
                    Stem::Name | Stem::LostName => None,
                    Stem::Admonition(kind) => Some(kind.as_str()),
                    $(Stem::$stem => Some($word),)*
                }
            }
        }
    };
}

stems! {
    Section = "section",
    Target = "target",
    Footnote = "footnote",
    FootnoteReference = "footnote-reference",
    Citation = "citation",
    CitationReference = "citation-reference",
    TocEntry = "toc-entry",
    Topic = "topic",
    Sidebar = "sidebar",
    Rubric = "rubric",
    Image = "image",
    Figure = "figure",
    Table = "table",
    LiteralBlock = "literal-block",
    MathBlock = "math-block",
    LineBlock = "line-block",
    Compound = "compound",
    Container = "container",
    Other = "id",
}

impl Stem {
    /// The stem for an element whose name gives none.
    #[expect(unreachable_patterns, reason = "some of the plain tags are named before")]
    pub fn of(tag: &Tag<'_>) -> Stem {
        match tag {
            Tag::Section { .. } => Stem::Section,
            Tag::Target { .. } => Stem::Target,
            Tag::Footnote { .. } => Stem::Footnote,
            Tag::Citation { .. } => Stem::Citation,
            Tag::Admonition(kind) => Stem::Admonition(*kind),
            Tag::Topic => Stem::Topic,
            Tag::Sidebar => Stem::Sidebar,
            Tag::Rubric => Stem::Rubric,
            Tag::Image(_) => Stem::Image,
            Tag::Figure { .. } => Stem::Figure,
            Tag::Table { .. } => Stem::Table,
            Tag::LiteralBlock | Tag::CodeBlock { .. } => Stem::LiteralBlock,
            Tag::MathBlock => Stem::MathBlock,
            Tag::LineBlock => Stem::LineBlock,
            Tag::Compound => Stem::Compound,
            Tag::Container => Stem::Container,
            plain_tag!()
            | Tag::Document { .. }
            | Tag::Title { .. }
            | Tag::Meta(_)
            | Tag::Docinfo { .. }
            | Tag::Bibliographic(_)
            | Tag::BulletList { .. }
            | Tag::EnumeratedList { .. }
            | Tag::DefinitionList { .. }
            | Tag::FieldList { .. }
            | Tag::OptionArgument { .. }
            | Tag::TableGroup { .. }
            | Tag::ColumnSpec { .. }
            | Tag::Entry { .. }
            | Tag::SubstitutionDefinition { .. }
            | Tag::Raw { .. }
            | Tag::Pending(_)
            | Tag::Directive(_)
            | Tag::Code { .. }
            | Tag::Reference { .. }
            | Tag::FootnoteReference { .. }
            | Tag::CitationReference { .. }
            | Tag::SubstitutionReference { .. }
            | Tag::CrossReference { .. }
            | Tag::Role { .. }
            | Tag::Problematic { .. } => Stem::Other,
        }
    }

    /// Appends the stem, without the prefix of all ids. That of a name may be empty.
    pub fn push(self, out: &mut String, name: &str, options: &Options) {
        match self.word() {
            Some(word) => out.push_str(word),
            None if options.unicode_ids => push_unicode_id(out, name),
            None => push_id(out, name, !self.prefix(options).is_empty()),
        }
    }

    pub fn prefix(self, options: &Options) -> &str {
        if self == Stem::LostName { "" } else { &options.id_prefix }
    }

    /// The whole id. The number 0 stands for none.
    pub fn id(self, name: &str, number: u32, options: &Options) -> String {
        let length = self.word().map_or(name.len(), str::len) + if number > 0 { 8 } else { 0 };
        let mut id = String::with_capacity(options.id_prefix.len() + length);
        id.push_str(self.prefix(options));
        self.push(&mut id, name, options);
        push_number(&mut id, number);
        id
    }
}

impl Options {
    /// The id that a title or a name gets, unless another element has it already. It is empty if
    /// nothing in `name` can be part of an id.
    ///
    /// ```
    /// assert_eq!(pulldown_rst::Options::default().id_for("2. Green Tea!"), "green-tea");
    /// ```
    pub fn id_for(&self, name: &str) -> String {
        let id = Stem::Name.id(&normalize_name(name), 0, self);
        if id.len() > self.id_prefix.len() { id } else { String::new() }
    }
}

/// Ends an id with its number, unless that is 0.
pub(in crate::resolve) fn push_number(id: &mut String, number: u32) {
    if number > 0 {
        id.extend(["-", itoa::Buffer::new().format(number)]);
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Counter {
    /// Every id with this stem and a number up to this one is taken.
    pub last: u32,
    /// Whether the stem alone is known to be taken too.
    pub is_bare_taken: bool,
}

/// The last number of each stem. It spares the index a record for each numbered id.
#[derive(Debug, Default)]
pub(super) struct Counters(HashMap<String, Counter>);

impl Counters {
    pub fn get(&self, stem: &str) -> Counter {
        self.0.get(stem).copied().unwrap_or_default()
    }

    pub fn set(&mut self, stem: &str, counter: Counter) {
        *self.0.entry_ref(stem).or_default() = counter;
    }

    /// Whether the counters alone show that `id` is taken.
    pub fn cover(&self, id: &str) -> bool {
        if self.0.is_empty() {
            return false;
        }
        let is_counted = |(stem, digits): (&str, &str)| {
            digits.starts_with(|c| matches!(c, '1'..='9'))
                && digits.parse().is_ok_and(|number: u32| number <= self.get(stem).last)
        };
        self.get(id).is_bare_taken || id.rsplit_once('-').is_some_and(is_counted)
    }
}
