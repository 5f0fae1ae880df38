//! A sequence of body elements: where it stands, and how far it has been read.

use super::input::Block;
use super::marker::Counter;
use crate::event::TagEnd;

/// Where a body stands, which decides what it may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Context {
    /// The top level, before the text begins: a header block may come.
    Opening,
    /// The top level: sections, transitions, topics and sidebars.
    Structure,
    /// The content of a `class` directive, which is no element: topics and sidebars too.
    Classed,
    /// A sidebar: topics too.
    Sidebar,
    /// The content of a directive that takes titles. They open no sections there.
    Headed,
    /// The content of a directive in which several terms may share a definition.
    Glossary,
    Nested,
}

impl Context {
    pub fn allows_sections(self) -> bool {
        matches!(self, Context::Opening | Context::Structure)
    }

    pub fn allows_titles(self) -> bool {
        self.allows_sections() || self == Context::Headed
    }
}

/// A sequence of body elements that is being parsed.
#[derive(Clone, Copy)]
pub(super) struct Body {
    pub block: Block,
    pub context: Context,
    /// What the last element was, if the next may continue it or must be set off from it.
    pub run: Run,
    /// Where that began.
    pub run_start: u32,
}

impl Body {
    #[inline]
    pub fn new(block: Block, context: Context) -> Self {
        Body { block, context, run: Run::None, run_start: 0 }
    }
}

/// Elements that follow each other and belong together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Run {
    None,
    Bullets(char),
    Enumerated(Counter),
    Definitions,
    Fields,
    HeaderFields,
    Options,
    Explicit,
    Quote,
    Literal,
}

impl Run {
    /// The element that it is, if it is one.
    pub fn list(self) -> Option<TagEnd> {
        match self {
            Run::Bullets(_) => Some(TagEnd::BulletList),
            Run::Enumerated(_) => Some(TagEnd::EnumeratedList),
            Run::Definitions => Some(TagEnd::DefinitionList),
            Run::Fields | Run::HeaderFields => Some(TagEnd::FieldList),
            Run::Options => Some(TagEnd::OptionList),
            Run::None | Run::Explicit | Run::Quote | Run::Literal => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Run::Bullets(_) => "bullet list",
            Run::Enumerated(_) => "enumerated list",
            Run::Definitions => "definition list",
            Run::Fields | Run::HeaderFields => "field list",
            Run::Options => "option list",
            Run::Quote => "block quote",
            Run::Literal => "literal block",
            Run::None | Run::Explicit => "explicit markup",
        }
    }
}
