//! The places among a page's events at which the finished page differs.

use std::sync::Arc;

use crate::sphinx::facts::SourceLink;
use crate::sphinx::scope::Scope;
use crate::{Span, Tag};

#[derive(Debug)]
pub struct Hole {
    /// The position of its event, which is a start unless it is a diagnostic.
    pub at: usize,
    /// Whether it lies in no hidden element.
    pub is_shown: bool,
    pub gap: Gap,
}

/// The gaps at one event are filled in this order.
#[derive(Debug)]
pub enum Gap {
    /// An empty target with this id goes before the element.
    Place(String),
    /// The element or diagnostic is left out, but links may lead to these of its ids.
    Hidden(Vec<String>),
    /// The element gets another tag.
    Tag(Box<Tag<'static>>),
    Reference(Box<Reference>),
    /// A link whose URI may be the path of a page.
    Link(Box<str>),
    /// A reference to a citation that isn't on this page.
    Citation(Box<str>, Span),
    Image(Box<Image>),
    Source(Box<SourceLink>),
    /// After the start comes the number of the section at this position of the outline.
    SectionNumber(usize),
    /// After the start comes the number of the numbered element at this position.
    Number(usize),
    /// After the start come the lists of the page's toctree at this position.
    Toctree(usize),
    /// The todos of all pages go before the element.
    Todos,
}

/// A cross-reference, apart from its text.
#[derive(Debug)]
pub struct Reference {
    pub role: Arc<str>,
    pub target: Box<str>,
    /// Where the target is written, and the whole reference.
    pub span: Span,
    pub whole: Span,
    pub scope: Option<Arc<Scope>>,
    pub has_title: bool,
    /// The title of a `numref`, in which the number takes its place.
    pub pattern: Option<Box<str>>,
    /// The position of what it downloads among the page's files.
    pub file: Option<usize>,
    /// A link can't hold another.
    pub is_in_link: bool,
}

#[derive(Debug)]
pub struct Image {
    /// As it is written, and where.
    pub uri: Box<str>,
    pub span: Span,
    /// Its position among the page's files.
    pub file: usize,
    /// Whether it is shown in another size than its own, and becomes a link to the file.
    pub links_to_file: bool,
}
