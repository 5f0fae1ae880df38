//! The values that tags carry.

use super::{CowStr, Span};

/// Defines enums whose variants each have a keyword in reStructuredText or its document tree.
macro_rules! keywords {
    ($($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $keyword:literal,)* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)*
        }

        impl $name {
            /// The keyword that docutils uses for this value.
            pub fn as_str(self) -> &'static str {
                match self {
                    $(Self::$variant => $keyword,)*
                }
            }

            /// The value that has this keyword, for a handler that reads a name or an option.
            pub fn from_keyword(keyword: &str) -> Option<Self> {
                match keyword {
                    $($keyword => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    )*};
}

keywords! {
    /// Which admonition it is.
    AdmonitionKind {
        /// The `attention` directive.
        Attention = "attention",
        /// The `caution` directive.
        Caution = "caution",
        /// The `danger` directive.
        Danger = "danger",
        /// The `error` directive.
        Error = "error",
        /// The `hint` directive.
        Hint = "hint",
        /// The `important` directive.
        Important = "important",
        /// The `note` directive.
        Note = "note",
        /// The `tip` directive.
        Tip = "tip",
        /// The `warning` directive.
        Warning = "warning",
        /// The `admonition` directive, whose first child is its [`Title`](super::Tag::Title).
        Generic = "admonition",
    }

    /// A registered bibliographic field.
    BibliographicKind {
        /// One author.
        Author = "author",
        /// Several authors; each child is an `Author`.
        Authors = "authors",
        /// The author's organization.
        Organization = "organization",
        /// A postal address, whose line ends matter.
        Address = "address",
        /// How to reach the author.
        Contact = "contact",
        /// The document's version.
        Version = "version",
        /// The document's revision.
        Revision = "revision",
        /// A status such as "draft".
        Status = "status",
        /// The date of publication.
        Date = "date",
        /// The copyright notice.
        Copyright = "copyright",
    }

    /// The value of an `:align:` option.
    Align {
        /// At the left margin.
        Left = "left",
        /// Between the margins.
        Center = "center",
        /// At the right margin.
        Right = "right",
        /// An inline image, level with the top of the line.
        Top = "top",
        /// An inline image, centered on the line.
        Middle = "middle",
        /// An inline image, on the baseline.
        Bottom = "bottom",
    }

    /// The value of an image's `:loading:` option.
    Loading {
        /// The image is part of the output.
        Embed = "embed",
        /// The output refers to the image.
        Link = "link",
        /// The browser fetches the image when it comes into view.
        Lazy = "lazy",
    }

    /// What an enumerated list counts with.
    Sequence {
        /// 1, 2, 3
        Arabic = "arabic",
        /// a, b, c
        LowerAlpha = "loweralpha",
        /// A, B, C
        UpperAlpha = "upperalpha",
        /// i, ii, iii
        LowerRoman = "lowerroman",
        /// I, II, III
        UpperRoman = "upperroman",
    }

    /// Where the section titles in a table of contents link back to.
    Backlinks {
        /// To their entry.
        Entry = "entry",
        /// To the table of contents.
        Top = "top",
        /// Nowhere.
        None = "none",
    }
}

/// The punctuation around the enumerators of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum EnumeratorFormat {
    /// `1.`
    Period,
    /// `1)`
    Parenthesis,
    /// `(1)`
    Parentheses,
}

impl EnumeratorFormat {
    /// What stands before and after the number.
    pub fn affixes(self) -> (&'static str, &'static str) {
        match self {
            Self::Period => ("", "."),
            Self::Parenthesis => ("", ")"),
            Self::Parentheses => ("(", ")"),
        }
    }
}

/// How a footnote gets its label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum FootnoteKind {
    /// The author wrote the number: `[1]`.
    Manual,
    /// It is numbered automatically: `[#]` or `[#label]`.
    Auto,
    /// It gets the next symbol: `[*]`.
    Symbol,
}

/// Where a reference or target leads.
///
/// [`Parser`](crate::Parser) gives it as written. The references of a
/// [`Document`](crate::Document) have only `Uri`, `Id` and `Refused`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Destination<'a> {
    /// A URI, absolute or relative.
    Uri(CowStr<'a>),
    /// The element of this document that has this id.
    Id(CowStr<'a>),
    /// The target with this name. Compare names after [`normalize_name`](crate::normalize_name).
    Name(CowStr<'a>),
    /// An e-mail address, without `mailto:`.
    Email(CowStr<'a>),
    /// A Python Enhancement Proposal.
    Pep(u32),
    /// A Request for Comments: its number, perhaps followed by `#` and a fragment.
    Rfc(CowStr<'a>),
    /// Nothing is written, so position decides: an internal target stands for the next element,
    /// and an anonymous or automatic reference for the next target or footnote of its kind.
    Implied,
    /// A URI that could run a script, while [raw content](crate::Options::raw_enabled) is off.
    Refused,
}

impl<'a> Destination<'a> {
    /// The URI, if the destination is outside the document.
    pub fn uri(&self) -> Option<CowStr<'a>> {
        Some(match self {
            Self::Uri(uri) => uri.clone(),
            Self::Email(address) => ["mailto:", address].concat().into(),
            Self::Pep(number) => {
                let mut digits = itoa::Buffer::new();
                let digits = digits.format(*number);
                ["https://peps.python.org/pep-", &"0000"[digits.len().min(4)..], digits]
                    .concat()
                    .into()
            }
            Self::Rfc(text) => {
                let (number, fragment) = text.split_at(text.find('#').unwrap_or(text.len()));
                ["https://tools.ietf.org/html/rfc", number, ".html", fragment].concat().into()
            }
            Self::Id(_) | Self::Name(_) | Self::Implied | Self::Refused => return None,
        })
    }

    /// Copies whatever the destination borrows, so that it can outlive the input.
    pub fn into_owned(self) -> Destination<'static> {
        match self {
            Self::Uri(text) => Destination::Uri(text.into_owned()),
            Self::Id(text) => Destination::Id(text.into_owned()),
            Self::Name(text) => Destination::Name(text.into_owned()),
            Self::Email(text) => Destination::Email(text.into_owned()),
            Self::Pep(number) => Destination::Pep(number),
            Self::Rfc(text) => Destination::Rfc(text.into_owned()),
            Self::Implied => Destination::Implied,
            Self::Refused => Destination::Refused,
        }
    }
}

/// The units of CSS that a width or height may have.
pub(crate) const LENGTH_UNITS: [&str; 15] =
    ["em", "ex", "ch", "rem", "vw", "vh", "vmin", "vmax", "cm", "mm", "Q", "in", "pt", "pc", "px"];

/// An image and the options of its directive.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Image<'a> {
    /// Where the image is.
    pub uri: CowStr<'a>,
    /// Where the URI is written.
    pub span: Span,
    /// The text that stands in for the image.
    pub alt: Option<CowStr<'a>>,
    /// A length such as `20em`, a percentage, or a bare number of pixels.
    pub width: Option<CowStr<'a>>,
    /// A length such as `20em`, or a bare number of pixels.
    pub height: Option<CowStr<'a>>,
    /// The percentage by which width and height are multiplied.
    pub scale: Option<u32>,
    /// The alignment.
    pub align: Option<Align>,
    /// How the output should get at the image.
    pub loading: Option<Loading>,
    /// The file's width and height in pixels, if `scale` needs them and the file could be read.
    pub natural_size: Option<(u32, u32)>,
    /// The file's content, if it is to be embedded and could be read.
    pub data: Option<Vec<u8>>,
}

impl<'a> Image<'a> {
    /// An image without options.
    pub fn new(uri: impl Into<CowStr<'a>>) -> Self {
        Image { uri: uri.into(), ..Self::default() }
    }

    pub(super) fn into_owned(self) -> Image<'static> {
        Image {
            uri: self.uri.into_owned(),
            span: self.span,
            alt: self.alt.map(CowStr::into_owned),
            width: self.width.map(CowStr::into_owned),
            height: self.height.map(CowStr::into_owned),
            scale: self.scale,
            align: self.align,
            loading: self.loading,
            natural_size: self.natural_size,
            data: self.data,
        }
    }
}

/// One field of a `meta` directive.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Meta {
    /// The field's body.
    pub content: String,
    /// What the field's name sets: `name`, `lang`, `http-equiv` and the like, with their values.
    pub properties: Vec<(String, String)>,
}

impl Meta {
    /// The value of the `name` property.
    pub fn name(&self) -> Option<&str> {
        self.properties.iter().find(|(key, _)| key == "name").map(|(_, value)| value.as_str())
    }
}

/// A standard directive that acts on other parts of the document.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Pending {
    /// `class`: the classes of the next element.
    Class(Vec<String>),
    /// `contents`: the place of the entries, inside their [`Topic`](super::Tag::Topic).
    Contents {
        /// How many levels of sections to list.
        depth: Option<u32>,
        /// Whether to list only the subsections of the section around it.
        local: bool,
        /// The `:backlinks:` option.
        backlinks: Option<Backlinks>,
    },
    /// `sectnum`: number the sections.
    SectionNumbers {
        /// How many levels of sections to number.
        depth: Option<u32>,
        /// The first number.
        start: i64,
        /// What stands before each number.
        prefix: String,
        /// What stands after each number.
        suffix: String,
    },
    /// `target-notes`: the place of a footnote for each URI, and the classes of their references.
    TargetNotes(Vec<String>),
    /// `title`: the title for the browser's window.
    Title(String),
    /// `role`: the name of the new role.
    Role(String),
    /// `default-role`: the role of interpreted text from here on, or `None` for the standard one.
    DefaultRole(Option<String>),
}
