//! The queue of Markdown's events. It opens and closes the blocks that text and HTML must be in.

use std::collections::VecDeque;
use std::mem;

use pulldown_cmark::{CodeBlockKind, CowStr, Event, HeadingLevel, Tag, TagEnd};

/// The block that takes the next inline or HTML event.
#[derive(Clone, Copy, Default, PartialEq)]
enum Leaf {
    #[default]
    None,
    /// The text of a tight item, which has no tags of its own.
    Bare,
    Text(TagEnd),
    /// The tags of what Markdown lacks. Those that follow each other share a block.
    Markup,
}

/// The place from which events are held back, and what was open there.
pub(super) struct Hold<'a> {
    start: usize,
    leaf: Leaf,
    is_tight: bool,
    lead: Vec<Event<'a>>,
}

#[derive(Default)]
pub(super) struct Output<'a> {
    events: VecDeque<Event<'a>>,
    holds: usize,
    leaf: Leaf,
    /// Whether a tight item has just started.
    is_tight: bool,
    has_text: bool,
    /// Anchors and labels, which wait for the next text.
    lead: Vec<Event<'a>>,
}

impl<'a> Output<'a> {
    /// The next event that is final.
    pub fn pop(&mut self) -> Option<Event<'a>> {
        if self.holds == 0 { self.events.pop_front() } else { None }
    }

    /// Whether the open term has any text yet.
    pub fn has_text(&self) -> bool {
        self.has_text
    }

    fn is_in_text(&self) -> bool {
        matches!(self.leaf, Leaf::Bare | Leaf::Text(_))
    }

    /// Gathers the blocks from here on, until [`take`](Self::take) is called.
    pub fn hold_blocks(&mut self) -> Hold<'a> {
        self.holds += 1;
        let (leaf, is_tight) = (mem::take(&mut self.leaf), mem::take(&mut self.is_tight));
        Hold { start: self.events.len(), leaf, is_tight, lead: mem::take(&mut self.lead) }
    }

    /// The same for inline events.
    pub fn hold_text(&mut self) -> Hold<'a> {
        let hold = self.hold_blocks();
        self.leaf = Leaf::Bare;
        hold
    }

    /// Removes what has gathered, and goes on as if it had never come.
    pub fn take(&mut self, hold: Hold<'a>) -> Vec<Event<'a>> {
        self.close();
        self.holds -= 1;
        (self.leaf, self.is_tight) = (hold.leaf, hold.is_tight);
        let later = mem::replace(&mut self.lead, hold.lead);
        self.lead.extend(later);
        self.events.drain(hold.start..).collect()
    }

    /// Adds whole blocks, or the parts of an open list or table.
    pub fn blocks(&mut self, events: impl IntoIterator<Item = Event<'a>>) {
        self.close();
        self.events.extend(events);
    }

    pub fn lead(&mut self, event: Event<'a>) {
        self.lead.push(event);
    }

    /// Gives the anchors and labels that wait a paragraph of their own.
    pub fn flush_lead(&mut self) {
        if !self.lead.is_empty() {
            self.enter_text();
        }
        self.close();
    }

    /// Starts a block that holds others.
    pub fn start(&mut self, tag: Tag<'a>) {
        self.flush_lead();
        self.events.push_back(Event::Start(tag));
    }

    /// Starts an item or a definition. The first paragraph of a tight one has no tags.
    pub fn start_item(&mut self, tag: Tag<'a>, is_tight: bool) {
        self.blocks([Event::Start(tag)]);
        self.is_tight = is_tight;
    }

    pub fn start_heading(&mut self, level: u32, id: Option<CowStr<'a>>) {
        let level = HeadingLevel::try_from(level.max(1) as usize).unwrap_or(HeadingLevel::H6);
        self.flush_lead();
        self.start_text(Tag::Heading { level, id, classes: Vec::new(), attrs: Vec::new() });
    }

    /// Starts a line of a line block, `depth` steps from the margin.
    pub fn start_line(&mut self, depth: usize) {
        if self.is_in_text() {
            self.inline(Event::HardBreak);
        }
        if depth > 0 {
            self.text("\u{2003}".repeat(depth));
        }
    }

    /// Starts a block that holds text.
    pub fn start_text(&mut self, tag: Tag<'a>) {
        let end = tag.to_end();
        self.blocks([Event::Start(tag)]);
        (self.leaf, self.has_text) = (Leaf::Text(end), false);
    }

    /// Starts a paragraph, unless text is open.
    fn enter_text(&mut self) {
        if self.is_tight {
            (self.leaf, self.is_tight) = (Leaf::Bare, false);
        } else if !self.is_in_text() {
            self.start_text(Tag::Paragraph);
        }
        self.events.extend(self.lead.drain(..));
    }

    /// Ends the open text, so that more of it is another paragraph.
    pub fn leave_text(&mut self) {
        if self.is_in_text() {
            self.close();
        }
    }

    pub fn inline(&mut self, event: Event<'a>) {
        self.enter_text();
        self.has_text = true;
        self.events.push_back(event);
    }

    pub fn text(&mut self, text: impl Into<CowStr<'a>>) {
        self.inline(Event::Text(text.into()));
    }

    /// A paragraph in bold.
    pub fn label(&mut self, text: impl Into<CowStr<'a>>) {
        self.inline(Event::Start(Tag::Strong));
        self.text(text);
        self.inline(Event::End(TagEnd::Strong));
        self.leave_text();
    }

    /// Adds tags of an element that Markdown lacks. Without a line end, text may follow directly.
    pub fn markup(&mut self, html: impl Into<CowStr<'a>>) {
        if self.leaf != Leaf::Markup {
            self.blocks([Event::Start(Tag::HtmlBlock)]);
            self.leaf = Leaf::Markup;
        }
        self.events.push_back(Event::Html(html.into()));
    }

    /// A block of HTML that shares its lines with no other.
    pub fn html_block(&mut self, html: String) {
        self.verbatim(Tag::HtmlBlock, vec![html.into()], Event::Html);
    }

    pub fn code_block(&mut self, language: CowStr<'a>, texts: Vec<CowStr<'a>>) {
        self.verbatim(Tag::CodeBlock(CodeBlockKind::Fenced(language)), texts, Event::Text);
    }

    fn verbatim(
        &mut self,
        tag: Tag<'a>,
        texts: Vec<CowStr<'a>>,
        event: fn(CowStr<'a>) -> Event<'a>,
    ) {
        let end = tag.to_end();
        let line_end = texts.last().filter(|text| !text.ends_with('\n')).map(|_| "\n".into());
        self.start(tag);
        self.events.extend(texts.into_iter().chain(line_end).map(event));
        self.events.push_back(Event::End(end));
    }

    fn close(&mut self) {
        self.is_tight = false;
        match mem::take(&mut self.leaf) {
            Leaf::None | Leaf::Bare => {}
            Leaf::Text(end) => self.events.push_back(Event::End(end)),
            Leaf::Markup => self.events.push_back(Event::End(TagEnd::HtmlBlock)),
        }
    }
}
