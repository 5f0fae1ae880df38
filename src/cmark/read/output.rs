//! Balanced events, with the sections and paragraphs that Markdown only implies.

use std::mem;
use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::event::{Attributes, CowStr, Event, SourceId, Span, Tag, TagEnd};

pub(super) struct Output<'a> {
    source: SourceId,
    events: Vec<(Event<'a>, Span)>,
    /// The open elements, each with the place of its `Start`.
    open: Vec<(TagEnd, usize)>,
    /// The levels of the headings whose sections are open.
    headings: Vec<u32>,
    /// Whether the open paragraph is one that a tight list or a cell implies.
    in_implied_paragraph: bool,
    /// Diagnostics that wait for the end of the text that they are about.
    waiting: Vec<Diagnostic>,
}

impl<'a> Output<'a> {
    pub(super) fn new(source: SourceId) -> Self {
        Output {
            source,
            events: Vec::new(),
            open: Vec::new(),
            headings: Vec::new(),
            in_implied_paragraph: false,
            waiting: Vec::new(),
        }
    }

    pub(super) fn span(&self, range: &Range<usize>) -> Span {
        Span::new(self.source, range.clone())
    }

    /// How many elements other than sections are open.
    pub(super) fn depth(&self) -> usize {
        self.open.len() - self.headings.len()
    }

    pub(super) fn innermost(&self) -> Option<TagEnd> {
        self.open.last().map(|&(element, _)| element)
    }

    pub(super) fn push(&mut self, event: Event<'a>, span: Span) {
        self.events.push((event, span));
    }

    pub(super) fn start(&mut self, tag: Tag<'a>, span: Span) {
        self.start_with(tag, Attributes::new(), span);
    }

    pub(super) fn start_with(&mut self, tag: Tag<'a>, attributes: Attributes<'a>, span: Span) {
        self.open.push((tag.to_end(), self.events.len()));
        self.push(Event::Start(tag, attributes), span);
    }

    /// Closes the innermost element, whose span grows to cover its content.
    pub(super) fn end(&mut self) {
        let Some((element, start)) = self.open.pop() else { return };
        let reach = self.events.last().map_or(0, |(_, span)| span.end);
        let span = &mut self.events[start].1;
        span.end = span.end.max(reach);
        let span = *span;
        self.push(Event::End(element), span);
    }

    /// An element that holds just `text`.
    pub(super) fn leaf(&mut self, tag: Tag<'a>, text: CowStr<'a>, span: Span) {
        self.start(tag, span);
        self.push(Event::Text(text), span);
        self.end();
    }

    /// Call this before text or an inline element.
    pub(super) fn enter_text(&mut self, span: Span) {
        if matches!(self.innermost(), Some(TagEnd::ListItem | TagEnd::Entry | TagEnd::Definition)) {
            self.start(Tag::Paragraph, span);
            self.in_implied_paragraph = true;
        }
    }

    /// Call this before a block starts or ends.
    pub(super) fn leave_text(&mut self) {
        if mem::take(&mut self.in_implied_paragraph) {
            self.end();
        }
        use TagEnd::*;
        if let None | Some(Section | ListItem | Entry | Definition | BlockQuote | Admonition) =
            self.innermost()
        {
            for diagnostic in mem::take(&mut self.waiting) {
                let span = diagnostic.span;
                self.push(Event::Diagnostic(Box::new(diagnostic)), span);
            }
        }
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.waiting.push(diagnostic);
    }

    /// Closes the sections that a heading of this level ends, and returns how many stay open.
    pub(super) fn close_sections(&mut self, heading: u32) -> u32 {
        while self.headings.pop_if(|open| *open >= heading).is_some() {
            self.end();
        }
        self.headings.len() as u32
    }

    /// A heading may skip levels, but its section is only one deeper than the one around it.
    pub(super) fn start_section(
        &mut self,
        heading: u32,
        outer_sections: u32,
        attributes: Attributes<'a>,
        span: Span,
    ) {
        let level = outer_sections.saturating_add(self.close_sections(heading) + 1);
        self.headings.push(heading);
        self.start_with(Tag::Section { level }, attributes, span);
    }

    /// Notes that the list around the open item has space between its items.
    pub(super) fn loosen_list(&mut self) {
        let list = match self.open[..] {
            [.., (_, list), (TagEnd::ListItem, _)] => list,
            [.., (_, list), _, (TagEnd::Definition, _)] => list,
            _ => return,
        };
        if let Event::Start(
            Tag::BulletList { simple, .. }
            | Tag::EnumeratedList { simple, .. }
            | Tag::DefinitionList { simple },
            _,
        ) = &mut self.events[list].0
        {
            *simple = false;
        }
    }

    pub(super) fn finish(mut self) -> Vec<(Event<'a>, Span)> {
        self.leave_text();
        self.close_sections(0);
        debug_assert!(self.open.is_empty());
        self.events
    }
}
