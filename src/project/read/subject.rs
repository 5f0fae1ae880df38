//! The page that is being read, and the element in hand.

use crate::project::settings::Settings;
use crate::resolve::Resolved;
use crate::{Attributes, Document, Span, Tag, TagEnd};

pub struct Subject<'a> {
    pub name: &'a str,
    pub path: &'a str,
    pub document: &'a Document<'a>,
    pub events: &'a Resolved<'a>,
    pub settings: &'a Settings,
    pub has_section_labels: bool,
    pub links_scaled_images: bool,
}

pub struct Element<'e, 'a> {
    /// The position of its start.
    pub at: usize,
    pub kind: TagEnd,
    /// Its tag, if that or its attributes hold any data.
    pub tag: Option<&'e Tag<'a>>,
    pub attributes: &'e Attributes<'a>,
    pub span: Span,
}
