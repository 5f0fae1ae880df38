//! Tags without their data, and the conversions that must name every tag.

use super::{BibliographicKind, CowStr, Tag};

macro_rules! tags {
    (plain { $($plain:ident)* } with_data { $($other:ident)* }) => {
        /// The kind of an element that closes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[non_exhaustive]
        pub enum TagEnd {
            $(#[doc = concat!("Closes a [`Tag::", stringify!($plain), "`].")] $plain,)*
            $(#[doc = concat!("Closes a [`Tag::", stringify!($other), "`].")] $other,)*
        }

        impl Tag<'_> {
            /// The end that closes this tag.
            #[inline(always)]
            pub fn to_end(&self) -> TagEnd {
                match self {
                    $(Tag::$plain => TagEnd::$plain,)*
                    $(Tag::$other { .. } => TagEnd::$other,)*
                }
            }
        }

        impl TagEnd {
            /// The tag that this closes, which carries no data or is a cell that spans nothing.
            #[inline(always)]
            pub(crate) fn to_plain_tag(self) -> Tag<'static> {
                match self {
                    $(TagEnd::$plain => Tag::$plain,)*
                    TagEnd::Entry => Tag::Entry { more_rows: 0, more_columns: 0 },
                    _ => {
                        debug_assert!(false, "{self:?} needs its data");
                        Tag::Inline
                    }
                }
            }
        }

        /// Matches the tags that carry no data.
        macro_rules! plain_tag {
            () => { $(Tag::$plain)|* };
        }
        pub(crate) use plain_tag;
    };
}

tags! {
    plain {
        Subtitle Transition Topic Sidebar Rubric Decoration Header Footer Paragraph ListItem
        DefinitionListItem Term Classifier Definition Field FieldName FieldBody OptionList
        OptionListItem OptionGroup Option OptionString Description LiteralBlock DoctestBlock
        MathBlock LineBlock Line BlockQuote Attribution Compound Container Caption Legend
        TableHead TableBody Row Label Comment Emphasis Strong Literal Math TitleReference
        Abbreviation Acronym Subscript Superscript Inline Generated
    }
    with_data {
        Document Section Title Meta Docinfo Bibliographic BulletList EnumeratedList DefinitionList
        FieldList OptionArgument CodeBlock Admonition Image Figure Table TableGroup ColumnSpec
        Entry Footnote Citation Target SubstitutionDefinition Raw Pending Directive Code Reference
        FootnoteReference CitationReference SubstitutionReference CrossReference Role Problematic
    }
}

/// Matches the tags that carry data and never stand in text.
macro_rules! block_tag {
    () => {
        Tag::Document { .. }
            | Tag::Section { .. }
            | Tag::Title { .. }
            | Tag::Meta { .. }
            | Tag::Docinfo { .. }
            | Tag::Bibliographic { .. }
            | Tag::BulletList { .. }
            | Tag::EnumeratedList { .. }
            | Tag::DefinitionList { .. }
            | Tag::FieldList { .. }
            | Tag::OptionArgument { .. }
            | Tag::CodeBlock { .. }
            | Tag::Admonition { .. }
            | Tag::Figure { .. }
            | Tag::Table { .. }
            | Tag::TableGroup { .. }
            | Tag::ColumnSpec { .. }
            | Tag::Entry { .. }
            | Tag::Footnote { .. }
            | Tag::Citation { .. }
            | Tag::SubstitutionDefinition { .. }
            | Tag::Pending { .. }
            | Tag::Directive { .. }
    };
}
pub(crate) use block_tag;

impl TagEnd {
    /// Whether the element's line ends and spaces are a part of its text.
    pub(crate) fn is_verbatim(self) -> bool {
        use TagEnd::*;
        matches!(self, LiteralBlock | CodeBlock | DoctestBlock | MathBlock | Comment | Raw)
    }

    /// Whether the element can stand in text. Images, targets and raw content can be blocks too.
    pub fn is_inline(self) -> bool {
        use TagEnd::*;
        matches!(
            self,
            Emphasis
                | Strong
                | Literal
                | Code
                | Math
                | TitleReference
                | Abbreviation
                | Acronym
                | Subscript
                | Superscript
                | Inline
                | Reference
                | FootnoteReference
                | CitationReference
                | SubstitutionReference
                | CrossReference
                | Role
                | Generated
                | Problematic
                | Image
                | Target
                | Raw
        )
    }
}

impl Tag<'_> {
    pub(crate) fn bibliographic_kind(&self) -> Option<BibliographicKind> {
        if let Tag::Bibliographic(kind) = *self { Some(kind) } else { None }
    }

    /// Copies whatever the tag borrows, so that it can outlive the input.
    pub fn into_owned(self) -> Tag<'static> {
        match self {
            plain_tag!() => self.to_end().to_plain_tag(),
            Tag::Document { title } => Tag::Document { title: title.map(CowStr::into_owned) },
            Tag::Section { level } => Tag::Section { level },
            Tag::Title { backlink, numbered } => {
                Tag::Title { backlink: backlink.map(CowStr::into_owned), numbered }
            }
            Tag::Meta(value) => Tag::Meta(value),
            Tag::Docinfo { simple } => Tag::Docinfo { simple },
            Tag::Bibliographic(value) => Tag::Bibliographic(value),
            Tag::BulletList { bullet, simple } => Tag::BulletList { bullet, simple },
            Tag::EnumeratedList { sequence, format, start, simple } => {
                Tag::EnumeratedList { sequence, format, start, simple }
            }
            Tag::DefinitionList { simple } => Tag::DefinitionList { simple },
            Tag::FieldList { simple } => Tag::FieldList { simple },
            Tag::OptionArgument { delimiter } => Tag::OptionArgument { delimiter },
            Tag::CodeBlock { language } => {
                Tag::CodeBlock { language: language.map(CowStr::into_owned) }
            }
            Tag::Admonition(value) => Tag::Admonition(value),
            Tag::Image(image) => Tag::Image(Box::new(image.into_owned())),
            Tag::Figure { align, width } => {
                Tag::Figure { align, width: width.map(CowStr::into_owned) }
            }
            Tag::Table { align, width } => {
                Tag::Table { align, width: width.map(CowStr::into_owned) }
            }
            Tag::TableGroup { columns } => Tag::TableGroup { columns },
            Tag::ColumnSpec { width, stub } => Tag::ColumnSpec { width, stub },
            Tag::Entry { more_rows, more_columns } => Tag::Entry { more_rows, more_columns },
            Tag::Footnote { kind, name } => {
                Tag::Footnote { kind, name: name.map(CowStr::into_owned) }
            }
            Tag::Citation { name } => Tag::Citation { name: name.into_owned() },
            Tag::Target { name, destination, span } => {
                Tag::Target { name: name.into_owned(), destination: destination.into_owned(), span }
            }
            Tag::SubstitutionDefinition { name, trim_left, trim_right } => {
                Tag::SubstitutionDefinition { name: name.into_owned(), trim_left, trim_right }
            }
            Tag::Raw { format } => Tag::Raw { format: format.into_owned() },
            Tag::Pending(value) => Tag::Pending(value),
            Tag::Directive(directive) => Tag::Directive(Box::new(directive.into_owned())),
            Tag::Code { language } => Tag::Code { language: language.map(CowStr::into_owned) },
            Tag::Reference { destination, name, anonymous, span } => Tag::Reference {
                destination: destination.into_owned(),
                name: name.into_owned(),
                anonymous,
                span,
            },
            Tag::FootnoteReference { kind, destination } => {
                Tag::FootnoteReference { kind, destination: destination.into_owned() }
            }
            Tag::CitationReference { destination } => {
                Tag::CitationReference { destination: destination.into_owned() }
            }
            Tag::SubstitutionReference { name } => {
                Tag::SubstitutionReference { name: name.into_owned() }
            }
            Tag::CrossReference { role, target, explicit_title, span } => Tag::CrossReference {
                role: role.into_owned(),
                target: target.into_owned(),
                explicit_title,
                span,
            },
            Tag::Role { name, span } => Tag::Role { name: name.into_owned(), span },
            Tag::Problematic { problem } => Tag::Problematic { problem },
        }
    }
}
