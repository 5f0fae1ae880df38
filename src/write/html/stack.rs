//! The open elements.
//!
//! Whatever writes the start of an element returns an [`Element`], which says how it ends. Only the
//! dispatcher puts that on the [`Stack`]; the others may just look.

use crate::event::TagEnd;

/// Where text goes. Unless it is simply escaped, nested elements add only their text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Escape,
    Literal,
    /// Code for the highlighter. Line numbers and emphasized lines are written too.
    Code,
    /// What stands before a line of code: its number, or a prompt.
    Margin,
    SectionNumber,
    Formula,
    Comment,
    Raw,
    Skip,
}

/// What an element's children or its end need to know, beyond its tag.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Plain,
    /// It writes nothing itself.
    Silent,
    /// It has the class `contents`.
    Contents,
    /// A bullet list that is set without space between its items.
    Compact,
    /// A definition list that is written as `<details>`, or an item of one.
    Details {
        open: bool,
    },
    /// It is written as `<details>`, and its first child may be the summary.
    Collapsible,
    /// A cell of a table's head, or a stub.
    Heading,
    /// A reference that stands among body elements.
    BlockLink,
    /// A block whose content is inside `<code>`.
    Code,
    /// Lines of such a block that are emphasized.
    EmphasizedLines,
    /// A literal with classes, which may have chosen its HTML element.
    Phrase,
    LineNumber,
    Prompt,
    SectionNumber,
    /// A header or footer that is taken out of `<main>`.
    Moved,
}

/// An element whose start has been written.
#[derive(Clone, Copy)]
#[must_use]
pub(super) struct Element {
    pub close: &'static str,
    pub kind: Kind,
    pub mode: Mode,
}

impl Element {
    /// One that has no markup, but whose end may still need work.
    pub const BARE: Self = Self::until("");

    /// One that ends with the markup `close`.
    #[inline]
    pub const fn until(close: &'static str) -> Self {
        Element { close, kind: Kind::Plain, mode: Mode::Escape }
    }

    /// One that writes nothing itself, and whose text goes where `mode` says.
    #[inline]
    pub const fn silent(mode: Mode) -> Self {
        Element { close: "", kind: Kind::Silent, mode }
    }

    #[inline]
    pub const fn with_kind(self, kind: Kind) -> Self {
        Element { kind, ..self }
    }

    #[inline]
    pub const fn with_mode(self, mode: Mode) -> Self {
        Element { mode, ..self }
    }
}

/// An open element.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub end: TagEnd,
    pub kind: Kind,
    /// The mode to go back to.
    outer_mode: Mode,
    /// The last child that isn't text.
    pub last: Option<TagEnd>,
    /// How many children aren't text.
    pub children: u32,
    /// The position at which the content begins.
    pub content: usize,
    pub close: &'static str,
}

impl Frame {
    #[inline]
    fn new(end: TagEnd, element: Element, outer_mode: Mode, content: usize) -> Self {
        let Element { close, kind, .. } = element;
        Frame { end, kind, outer_mode, last: None, children: 0, content, close }
    }

    #[inline]
    pub fn holds_only(&self, child: TagEnd) -> bool {
        self.children == 1 && self.last == Some(child)
    }
}

pub(super) struct Stack {
    open: Vec<Frame>,
    /// Stands in as the parent of the outermost elements.
    root: Frame,
    mode: Mode,
}

impl Default for Stack {
    fn default() -> Self {
        let root = Frame::new(TagEnd::Document, Element::BARE, Mode::Escape, 0);
        Stack { open: Vec::with_capacity(16), root, mode: Mode::Escape }
    }
}

impl Stack {
    #[inline]
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// The open elements, the outermost first.
    #[inline]
    pub fn frames(&self) -> &[Frame] {
        &self.open
    }

    /// The innermost open element.
    #[inline]
    pub fn parent(&self) -> &Frame {
        self.open.last().unwrap_or(&self.root)
    }

    #[inline]
    fn parent_mut(&mut self) -> &mut Frame {
        self.open.last_mut().unwrap_or(&mut self.root)
    }

    /// Whether the next element stands in text, and not among body elements.
    #[inline]
    pub fn is_in_text(&self) -> bool {
        use TagEnd::*;
        self.open.last().is_none_or(|parent| match parent.end {
            Document | Section | Topic | Sidebar | Header | Footer | ListItem | Definition
            | FieldBody | Description | BlockQuote | Admonition | Compound | Container | Figure
            | Legend | Entry | Footnote | Citation | Directive => false,
            _ => parent.kind != Kind::BlockLink,
        })
    }

    /// Takes note of a child of the innermost element. `None` stands for a message.
    #[inline]
    pub fn count_child(&mut self, child: Option<TagEnd>) {
        let parent = self.parent_mut();
        (parent.last, parent.children) = (child, parent.children.saturating_add(1));
    }

    /// Lets an empty text count as a child of a line, which then isn't empty.
    #[cold]
    pub fn note_empty_text(&mut self) {
        if self.parent().end == TagEnd::Line {
            self.count_child(None);
        }
    }

    /// Takes note of the caller's own markup, which parts the elements around it.
    pub fn part_children(&mut self) {
        self.parent_mut().last = None;
    }

    /// Opens an element whose content begins at the position `content`.
    #[inline(always)]
    pub fn push(&mut self, end: TagEnd, element: Element, content: usize) {
        self.count_child(Some(end));
        self.open.push(Frame::new(end, element, self.mode, content));
        self.mode = element.mode;
    }

    /// Closes the innermost element. Its frame isn't moved out, since reading back what was just
    /// written in other pieces stalls the processor.
    #[inline(always)]
    pub fn pop(&mut self) {
        if let Some(frame) = self.open.last() {
            self.mode = frame.outer_mode;
            self.open.truncate(self.open.len() - 1);
        }
    }
}
