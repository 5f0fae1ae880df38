//! The events of one top-level block, held until it ends.
//!
//! How an element is written depends on what it holds and on what follows it: a title on its
//! width, a paragraph on the literal block after it.

use std::iter;
use std::ops::Range;

use crate::event::{Attributes, Event, Span, Spelling, Tag, TagEnd};

/// How many elements may be open, which bounds the recursion of those who walk a block.
const MOST_OPEN: usize = 320;

#[derive(Debug)]
struct Item<'a> {
    event: Event<'a>,
    span: Span,
    /// How many items it is, with those inside it.
    size: usize,
}

/// Events without their `End`s, in a form that can be walked.
#[derive(Debug, Default)]
pub(crate) struct Held<'a> {
    items: Vec<Item<'a>>,
    open: Vec<usize>,
    /// How many open elements were left out, since they are nested too deeply.
    excess: usize,
    too_deep: Option<Span>,
}

impl<'a> Held<'a> {
    pub fn push(&mut self, event: Event<'a>, span: Span) {
        match event {
            Event::End(_) if self.excess > 0 => self.excess -= 1,
            Event::End(_) => self.close(Some(span)),
            Event::Start(..) if self.open.len() == MOST_OPEN => {
                self.excess += 1;
                self.too_deep.get_or_insert(span);
            }
            _ => {
                self.open.extend(matches!(event, Event::Start(..)).then_some(self.items.len()));
                self.items.push(Item { event, span, size: 1 });
            }
        }
    }

    /// The same for an event of a parser.
    #[cfg(feature = "format")]
    pub fn push_range(&mut self, event: Event<'a>, range: Range<usize>) {
        self.push(event, Span::new(crate::event::SourceId::MAIN, range));
    }

    /// The `End` of a list is the first to know all of its span.
    fn close(&mut self, span: Option<Span>) {
        let Some(start) = self.open.pop() else { return };
        let size = self.items.len() - start;
        let item = &mut self.items[start];
        (item.size, item.span) = (size, span.unwrap_or(item.span));
    }

    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn close_all(&mut self) {
        while self.is_open() {
            self.close(None);
        }
    }

    /// The first element that was left out, of which only the text is held.
    pub fn too_deep(&self) -> Option<Span> {
        self.too_deep
    }

    /// The outermost nodes.
    pub fn nodes(&self) -> Nodes<'_> {
        Nodes(&self.items)
    }

    pub fn clear(&mut self) {
        self.items.clear();
        self.open.clear();
        (self.excess, self.too_deep) = (0, None);
    }
}

/// An element with all that it holds, or a leaf.
#[derive(Clone, Copy)]
pub(crate) struct Node<'h> {
    item: &'h Item<'h>,
    inside: &'h [Item<'h>],
}

/// Nodes that follow each other.
#[derive(Clone, Copy, Default)]
pub(crate) struct Nodes<'h>(&'h [Item<'h>]);

impl<'h> Iterator for Nodes<'h> {
    type Item = Node<'h>;

    fn next(&mut self) -> Option<Node<'h>> {
        let (item, inside) = self.0.split_off(..self.0.first()?.size)?.split_first()?;
        Some(Node { item, inside })
    }
}

impl<'h> Nodes<'h> {
    pub fn peek(mut self) -> Option<Node<'h>> {
        self.next()
    }

    /// Takes the next node, if it is an element of this kind.
    pub fn take_if(&mut self, element: TagEnd) -> Option<Node<'h>> {
        self.peek().filter(|next| next.is(element)).and_then(|_| self.next())
    }

    /// Takes the nodes up to the first that isn't wanted.
    pub fn take_run(&mut self, is_wanted: impl Fn(&Node<'h>) -> bool) -> Nodes<'h> {
        let size = (*self).take_while(is_wanted).map(|node| node.item.size).sum();
        let (run, rest) = self.0.split_at(size);
        self.0 = rest;
        Nodes(run)
    }

    /// Those that are elements.
    pub fn elements(self) -> impl Iterator<Item = Node<'h>> + Clone {
        self.filter(|node| node.tag().is_some())
    }

    /// These nodes and all that they hold, each before its children.
    pub fn walk(mut self) -> impl Iterator<Item = Node<'h>> {
        iter::from_fn(move || {
            let node = self.peek()?;
            self.0 = &self.0[1..];
            Some(node)
        })
    }

    /// All of their text, with a line feed for each line end.
    pub fn text(self) -> String {
        let pieces = self.0.iter().map(|item| match &item.event {
            Event::Text(text) => &**text,
            Event::SoftBreak => "\n",
            _ => "",
        });
        pieces.collect()
    }
}

impl<'h> Node<'h> {
    pub fn event(self) -> &'h Event<'h> {
        &self.item.event
    }

    pub fn span(self) -> Span {
        self.item.span
    }

    pub fn range(self) -> Range<usize> {
        self.item.span.range()
    }

    pub fn tag(self) -> Option<&'h Tag<'h>> {
        if let Event::Start(tag, _) = self.event() { Some(tag) } else { None }
    }

    pub fn element(self) -> Option<TagEnd> {
        self.tag().map(Tag::to_end)
    }

    pub fn is(self, element: TagEnd) -> bool {
        self.element() == Some(element)
    }

    pub fn attributes(self) -> &'h Attributes<'h> {
        static NONE: Attributes<'static> = Attributes::new();
        if let Event::Start(_, attributes) = self.event() { attributes } else { &NONE }
    }

    pub fn spelling(self) -> Option<Spelling> {
        self.attributes().spelling()
    }

    pub fn children(self) -> Nodes<'h> {
        Nodes(self.inside)
    }

    /// The body elements of an item of any list.
    pub fn content(self) -> Nodes<'h> {
        let bodies = [TagEnd::Definition, TagEnd::FieldBody, TagEnd::Description];
        bodies.into_iter().find_map(|body| self.child(body)).unwrap_or(self).children()
    }

    /// The first child that is an element of this kind.
    pub fn child(self, element: TagEnd) -> Option<Node<'h>> {
        self.children().find(|child| child.is(element))
    }
}
