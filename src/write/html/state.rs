//! The writer's stack and buffer.
//!
//! Some of docutils' markup depends on what follows: whether a footnote is the last of its group,
//! whether a link holds only an image. Instead of holding events back, the writer writes the usual
//! case and amends the end of its buffer when the other one turns up. So the last few bytes of the
//! buffer are never handed on.

use std::mem;

use super::code::{Code, Effort};
use super::inline::Link;
use super::note::Backlinks;
use super::page::Front;
use super::start_tag::StartTag;
use super::table::Table;
use super::{Options, escape};
use crate::diagnostic::Diagnostic;
use crate::event::{Attributes, Event, Span, TagEnd};
use crate::write::output::{AsEvent, CHUNK, Format};

/// No end tag that may be taken back is longer than this.
const AMENDABLE: usize = 32;

/// What is done with text. In most modes, nested elements add only their text.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Escape,
    /// It is gathered, to be written word by word.
    Literal,
    /// It is gathered for the highlighter.
    Highlight,
    /// It is gathered for the end of the element.
    Capture,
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
    /// A reference that stands among body elements.
    BlockLink,
    /// A block whose content is inside `<code>`.
    Code,
    /// A literal with classes, which may have chosen its HTML element.
    Phrase,
    LineNumber,
    SectionNumber,
    /// A header or footer that is taken out of `<main>`.
    Moved,
}

/// An open element.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub end: TagEnd,
    pub kind: Kind,
    /// The mode to go back to.
    pub outer_mode: Mode,
    /// The last child that isn't text.
    pub last: Option<TagEnd>,
    /// How many children aren't text.
    pub children: u32,
    /// The position at which the content begins.
    pub content: usize,
    pub close: &'static str,
}

impl Frame {
    fn new(end: TagEnd, outer_mode: Mode, content: usize, close: &'static str) -> Self {
        Frame { end, kind: Kind::Plain, outer_mode, last: None, children: 0, content, close }
    }
}

pub(super) struct Html {
    pub options: Options,
    pub out: String,
    /// The position of the buffer's first byte. It wraps below zero for the head of a page.
    origin: usize,
    pub open: Vec<Frame>,
    /// Stands in as the parent of the outermost elements.
    root: Frame,
    pub mode: Mode,
    pub captured: String,
    /// The attributes of a formula or list item, which are written after its `Start`.
    pub held: Attributes<'static>,
    /// The classes of the formulas so far, each after a space.
    pub math_classes: String,
    pub section_level: u32,
    pub link: Link,
    pub backlinks: Backlinks,
    pub code: Code,
    pub highlighted: Effort,
    pub tables: Vec<Table>,
    pub front: Front,
    pub diagnostics: Vec<Diagnostic>,
}

impl Html {
    pub fn new(options: Options) -> Self {
        Html {
            options,
            out: String::new(),
            origin: 0,
            open: Vec::with_capacity(16),
            root: Frame::new(TagEnd::Document, Mode::Escape, 0, ""),
            mode: Mode::Escape,
            captured: String::new(),
            held: Attributes::new(),
            math_classes: String::new(),
            section_level: 1,
            link: Link::default(),
            backlinks: Backlinks::default(),
            code: Code::default(),
            highlighted: Effort::default(),
            tables: Vec::new(),
            front: Front::default(),
            diagnostics: Vec::new(),
        }
    }

    /// How much has been written, including what has left the buffer.
    #[inline]
    pub fn position(&self) -> usize {
        self.origin.wrapping_add(self.out.len())
    }

    /// Where a position is in the buffer, if it still is.
    pub fn offset(&self, position: usize) -> Option<usize> {
        Some(position.wrapping_sub(self.origin)).filter(|&at| self.out.is_char_boundary(at))
    }

    /// Whether so little has been written that all of it is certain to be in the buffer.
    pub fn is_near_start(&self) -> bool {
        self.position() < CHUNK
    }

    /// Puts text before everything else, leaving positions as they are.
    pub fn prepend(&mut self, text: &str) {
        self.out.insert_str(0, text);
        self.origin = self.origin.wrapping_sub(text.len());
    }

    /// Takes back `markup` if it is the last thing written.
    #[inline]
    pub fn retract(&mut self, markup: &str) -> bool {
        debug_assert!(markup.len() <= AMENDABLE);
        let rest = self.out.strip_suffix(markup).map(str::len);
        rest.map(|length| self.out.truncate(length)).is_some()
    }

    /// The innermost open element.
    #[inline]
    pub fn parent(&mut self) -> &mut Frame {
        self.open.last_mut().unwrap_or(&mut self.root)
    }

    #[inline]
    pub fn count_child(&mut self, child: Option<TagEnd>) {
        let parent = self.parent();
        (parent.last, parent.children) = (child, parent.children.saturating_add(1));
    }

    /// Opens an element whose start has been written.
    #[inline]
    pub fn enter(&mut self, end: TagEnd, close: &'static str) -> &mut Frame {
        self.count_child(Some(end));
        self.open.push_mut(Frame::new(end, self.mode, self.position(), close))
    }

    /// Opens an element that writes nothing itself, and treats its text according to `mode`.
    pub fn enter_silently(&mut self, end: TagEnd, mode: Mode) {
        self.enter(end, "").kind = Kind::Silent;
        self.mode = mode;
    }

    /// Writes the start of an element that has no classes but its own, and opens it.
    ///
    /// `open` is the markup for an element without attributes, such as `<p>`.
    #[inline(always)]
    pub fn element(
        &mut self,
        end: TagEnd,
        attributes: &Attributes<'_>,
        open: &'static str,
        close: &'static str,
    ) -> &mut Frame {
        if attributes.is_empty() {
            self.out.push_str(open);
        } else {
            StartTag::amend(&mut self.out, open, attributes);
        }
        self.enter(end, close)
    }

    /// Closes the innermost element of the kind `end`, and those inside it.
    pub fn end(&mut self, end: TagEnd, span: Span) {
        if self.open.last().is_some_and(|frame| frame.end == end) {
            self.leave(span);
        } else {
            self.end_unbalanced(end, span);
        }
    }

    #[cold]
    fn end_unbalanced(&mut self, end: TagEnd, span: Span) {
        if let Some(depth) = self.open.iter().rposition(|frame| frame.end == end) {
            (depth..self.open.len()).for_each(|_| self.leave(span));
        }
    }

    fn text(&mut self, text: &str) {
        match self.mode {
            Mode::Escape => escape(&mut self.out, text),
            Mode::Literal => self.literal_text(text),
            Mode::Highlight => self.code_text(text),
            Mode::Capture => self.captured.push_str(text),
            Mode::Comment => self.comment_text(text),
            Mode::Raw => self.out.push_str(text),
            Mode::Skip => {}
        }
    }

    /// Writes the text that has been gathered, so that markup can follow it.
    pub fn interrupt(&mut self) {
        match self.mode {
            Mode::Literal => self.write_literal(),
            Mode::Highlight => self.stop_highlighting(),
            _ => {}
        }
    }

    fn markup(&mut self, html: &str) {
        if self.mode != Mode::Skip {
            self.interrupt();
            self.parent().last = None;
            self.out.push_str(html);
        }
    }
}

impl Format for Html {
    #[inline]
    fn buffer(&mut self) -> &mut String {
        &mut self.out
    }

    #[inline(always)]
    fn write(&mut self, event: &impl AsEvent) {
        match event.event() {
            Event::Start(tag, attributes) => self.start(tag, attributes),
            Event::End(end) => self.end(*end, event.span()),
            Event::Text(text) if self.mode == Mode::Escape => escape(&mut self.out, text),
            Event::Text(text) if self.mode == Mode::Literal => self.literal_text(text),
            Event::Text(text) => self.text(text),
            Event::SoftBreak if self.mode == Mode::Escape => self.out.push('\n'),
            Event::SoftBreak => self.text("\n"),
            Event::Diagnostic(diagnostic) => self.system_message(diagnostic),
            Event::Html(html) => self.markup(html),
        }
    }

    fn end_document(&mut self) {
        (0..self.open.len()).for_each(|_| self.leave(Span::default()));
        self.end_page();
        let fresh = Html::new(mem::take(&mut self.options));
        let Html { out, diagnostics, .. } = mem::replace(self, fresh);
        (self.out, self.diagnostics) = (out, diagnostics);
    }

    fn release(&mut self) -> usize {
        if self.front.is_in_footer {
            return 0;
        }
        self.write_head();
        let mut length = self.out.floor_char_boundary(self.out.len().saturating_sub(AMENDABLE));
        if let Some(undecided) = self.undecided_link() {
            length = length.min(undecided);
        }
        self.origin = self.origin.wrapping_add(length);
        length
    }
}
