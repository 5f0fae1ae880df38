//! The events that the linker adds.

use std::collections::VecDeque;

use crate::{Attributes, CowStr, Destination, Event, Span, Tag, TagEnd};

#[derive(Default)]
pub struct Output<'a> {
    pub queue: VecDeque<(Event<'a>, Span)>,
    /// The place of the markup that asks for them.
    pub span: Span,
}

impl<'a> Output<'a> {
    pub fn event(&mut self, event: Event<'a>) {
        self.queue.push_back((event, self.span));
    }

    pub fn start(&mut self, tag: Tag<'a>, attributes: Attributes<'a>) {
        self.event(Event::Start(tag, attributes));
    }

    pub fn start_link(&mut self, destination: Destination<'a>) {
        let (name, span) = (CowStr::default(), self.span);
        self.event(Event::start(Tag::Reference { destination, name, anonymous: false, span }));
    }

    pub fn end(&mut self, element: TagEnd) {
        self.event(Event::End(element));
    }

    pub fn text(&mut self, text: impl Into<CowStr<'a>>) {
        self.event(Event::Text(text.into()));
    }

    /// Adds an element of one class that holds just a text.
    pub fn leaf(&mut self, tag: Tag<'a>, class: &'static str, text: impl Into<CowStr<'a>>) {
        let end = tag.to_end();
        self.start(tag, Attributes::new().with_class(class));
        self.text(text);
        self.end(end);
    }
}
