//! What is kept of an open element.

use pulldown_cmark as md;

use super::leaf::Verbatim;
use super::output::{Hold, Output};
use super::style::has_class;
use super::table::Cell;
use crate::event::{Attributes, BibliographicKind, BodyKind, Tag, TagEnd, block_tag, plain_tag};

pub(super) struct Frame<'a> {
    pub element: TagEnd,
    pub content: Content,
    /// Whether it is a compact list, or a part of one that holds the items' bodies.
    pub is_tight: bool,
    /// Whether the paragraph that its text is in ends with it.
    pub ends_text: bool,
    pub close: Close<'a>,
}

/// What an element's children can become.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    Blocks,
    /// Items, rows or the like, between which no block can stand.
    Parts,
    Text,
    /// Text whose line ends matter.
    Lines,
}

impl Content {
    pub fn is_text(self) -> bool {
        matches!(self, Content::Text | Content::Lines)
    }

    fn of(tag: &Tag<'_>) -> Self {
        use TagEnd::*;
        let kind = tag.bibliographic_kind();
        let is_literal = matches!(tag, Tag::Directive(it) if it.body == BodyKind::Literal);
        match tag.to_end() {
            Bibliographic if kind == Some(BibliographicKind::Address) => Content::Lines,
            Bibliographic if kind == Some(BibliographicKind::Authors) => Content::Parts,
            Directive if is_literal => Content::Text,
            Document | Section | Topic | Sidebar | Header | Footer | ListItem | Definition
            | FieldBody | Description | BlockQuote | Admonition | Compound | Container | Figure
            | Legend | Entry | Footnote | Citation | Directive => Content::Blocks,
            Decoration | Docinfo | BulletList | EnumeratedList | DefinitionList
            | DefinitionListItem | FieldList | Field | OptionList | OptionListItem | LineBlock
            | Table | TableGroup | TableHead | TableBody | Row => Content::Parts,
            Title
            | Subtitle
            | Transition
            | Rubric
            | Meta
            | Bibliographic
            | Paragraph
            | Term
            | Classifier
            | FieldName
            | OptionGroup
            | Option
            | OptionString
            | OptionArgument
            | LiteralBlock
            | CodeBlock
            | DoctestBlock
            | MathBlock
            | Line
            | Attribution
            | Image
            | Caption
            | ColumnSpec
            | Label
            | Target
            | SubstitutionDefinition
            | Comment
            | Raw
            | Pending
            | Emphasis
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
            | Problematic => Content::Text,
        }
    }
}

impl Frame<'_> {
    pub fn new(tag: &Tag<'_>, attributes: &Attributes<'_>, parent: Option<&Self>) -> Self {
        let element = tag.to_end();
        let around = parent.map_or(Content::Blocks, |parent| parent.content);
        #[expect(unreachable_patterns, reason = "the macros name some tags again")]
        let is_simple = match *tag {
            Tag::BulletList { bullet, simple } => simple || bullet.is_none(),
            Tag::EnumeratedList { simple, .. }
            | Tag::DefinitionList { simple }
            | Tag::FieldList { simple }
            | Tag::Docinfo { simple } => simple,
            Tag::DefinitionListItem | Tag::Field => parent.is_some_and(|parent| parent.is_tight),
            plain_tag!()
            | block_tag!()
            | Tag::Image(_)
            | Tag::Target { .. }
            | Tag::Raw { .. }
            | Tag::Code { .. }
            | Tag::Reference { .. }
            | Tag::FootnoteReference { .. }
            | Tag::CitationReference { .. }
            | Tag::SubstitutionReference { .. }
            | Tag::CrossReference { .. }
            | Tag::Role { .. }
            | Tag::Problematic { .. } => false,
        };
        // Classifiers continue their term, and the lines of a block share a paragraph.
        let is_continued = matches!(element, TagEnd::Term | TagEnd::Classifier)
            || parent.is_some_and(|parent| parent.element == TagEnd::LineBlock);
        Frame {
            element,
            content: if around.is_text() { around } else { Content::of(tag) },
            is_tight: has_class(attributes, &["compact"])
                || is_simple && !has_class(attributes, &["open"]),
            ends_text: !around.is_text() && !is_continued,
            close: Close::Nothing,
        }
    }
}

/// What the end of an element does.
pub(super) enum Close<'a> {
    Nothing,
    Block(md::TagEnd),
    Inline(md::Event<'a>),
    BracketedLink,
    Markup(&'static str),
    Verbatim(Hold<'a>, Verbatim<'a>),
    /// Ends a note that is written as paragraphs.
    Note,
    Table,
    Cell(Hold<'a>, Cell<'a>),
    Header(Hold<'a>),
    Footer(Hold<'a>),
    Docinfo(Hold<'a>),
    /// Ends an opening field, which goes into the front matter.
    Field(Hold<'a>, Option<BibliographicKind>),
}

/// Each of these starts something, and returns what ends it.
impl<'a> Close<'a> {
    pub fn block(out: &mut Output<'a>, tag: md::Tag<'a>) -> Self {
        let end = tag.to_end();
        out.start(tag);
        Close::Block(end)
    }

    pub fn item(out: &mut Output<'a>, tag: md::Tag<'a>, is_tight: bool) -> Self {
        let end = tag.to_end();
        out.start_item(tag, is_tight);
        Close::Block(end)
    }

    pub fn inline(out: &mut Output<'a>, tag: md::Tag<'a>) -> Self {
        let end = tag.to_end();
        out.inline(md::Event::Start(tag));
        Close::Inline(md::Event::End(end))
    }

    pub fn verbatim(out: &mut Output<'a>, kind: Verbatim<'a>) -> Self {
        Close::Verbatim(out.hold_text(), kind)
    }

    pub fn ends_link(&self) -> bool {
        matches!(self, Close::Inline(md::Event::End(md::TagEnd::Link)) | Close::BracketedLink)
    }
}
