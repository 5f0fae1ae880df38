//! The parts that elements play in the structure, above all which lists are *simple*: short
//! enough to be set without space between their items.
//!
//! An item of a simple list holds one paragraph or one simple list, or a paragraph and then a
//! simple bullet, enumerated or field list. What doesn't show, such as a comment, doesn't count.

use crate::event::{BibliographicKind, TagEnd};

/// Whether the children of an element are text and inline elements.
#[inline]
pub(super) fn holds_text(element: TagEnd) -> bool {
    use TagEnd::*;
    matches!(
        element,
        Paragraph
            | Title
            | Subtitle
            | Rubric
            | Term
            | Classifier
            | FieldName
            | OptionString
            | OptionArgument
            | LiteralBlock
            | CodeBlock
            | DoctestBlock
            | MathBlock
            | Line
            | Attribution
            | Caption
            | Label
            | Comment
            | SubstitutionDefinition
            | Raw
    )
}

/// Whether an element may stand before the title and the bibliographic fields.
#[inline]
pub(super) fn is_preliminary(element: TagEnd) -> bool {
    use TagEnd::*;
    matches!(
        element,
        Title | Comment | SubstitutionDefinition | Target | Pending | Raw | Meta | Header | Footer
    )
}

/// The part that an element plays in the rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Invisible,
    Paragraph,
    /// Text whose markup doesn't matter.
    Phrase,
    /// Text that must have no markup.
    Plain,
    /// A list that may follow a paragraph in an item.
    Sublist,
    /// An element that is as simple as its children.
    Group,
    Item,
    Other,
}

impl Part {
    #[inline]
    pub fn of(element: TagEnd) -> Part {
        use TagEnd::*;
        match element {
            Paragraph => Part::Paragraph,
            Term | FieldName => Part::Phrase,
            Classifier => Part::Plain,
            BulletList | EnumeratedList | FieldList => Part::Sublist,
            DefinitionList | DefinitionListItem | Field | Docinfo => Part::Group,
            ListItem | Definition | FieldBody => Part::Item,
            Comment | SubstitutionDefinition | Target | Pending | Meta | Header | Footer => {
                Part::Invisible
            }
            _ => Part::Other,
        }
    }

    pub fn of_bibliographic(kind: BibliographicKind) -> Part {
        match kind {
            BibliographicKind::Authors => Part::Item,
            BibliographicKind::Address | BibliographicKind::Contact => Part::Plain,
            BibliographicKind::Revision => Part::Other,
            _ => Part::Phrase,
        }
    }
}

/// What is known of an open element's children.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape {
    part: Part,
    children: u8,
    first: Part,
    last: Part,
    all_simple: bool,
}

impl Shape {
    #[inline]
    pub fn new(part: Part) -> Self {
        Shape { part, children: 0, first: Part::Other, last: Part::Other, all_simple: true }
    }

    /// Takes note of a child that has closed.
    #[inline]
    pub fn add(&mut self, child: Shape) {
        if child.part == Part::Invisible {
            return;
        }
        if self.children == 0 {
            self.first = child.part;
        }
        (self.children, self.last) = (self.children.saturating_add(1), child.part);
        self.all_simple &= child.is_simple();
    }

    /// Takes note of a diagnostic that shows, or of an inline element.
    #[inline]
    pub fn add_other(&mut self) {
        self.all_simple = false;
    }

    #[inline]
    pub fn is_simple(self) -> bool {
        match self.part {
            Part::Invisible | Part::Paragraph | Part::Phrase => true,
            Part::Plain | Part::Sublist | Part::Group => self.all_simple,
            Part::Item => {
                let has_sublist = self.first == Part::Paragraph && self.last == Part::Sublist;
                self.all_simple && self.children <= 1 + u8::from(has_sublist)
            }
            Part::Other => false,
        }
    }
}
