//! A post's events as elements. The older markup depends on what follows, such as whether a
//! paragraph is the last of its item, so it can't be written one event at a time.

use std::iter;

use pulldown_rst::{Attributes, Event, Tag, TagEnd};

pub struct Elements<'a> {
    events: Vec<Event<'a>>,
    /// For each event, the index after it, or after the element that it starts.
    ends: Vec<usize>,
}

impl<'a> Elements<'a> {
    /// `events` are those of a whole document.
    pub fn new(events: Vec<Event<'a>>) -> Self {
        let (mut ends, mut open) = (Vec::from_iter(1..=events.len()), Vec::new());
        for (index, event) in events.iter().enumerate() {
            match event {
                Event::Start(..) => open.push(index),
                Event::End(_) => open.pop().into_iter().for_each(|start| ends[start] = index + 1),
                _ => {}
            }
        }
        Elements { events, ends }
    }

    pub fn root(&self) -> Element<'_> {
        self.element(0).expect("a document starts with its root")
    }

    fn element(&self, index: usize) -> Option<Element<'_>> {
        let Event::Start(tag, attributes) = &self.events[index] else { return None };
        Some(Element { tag, attributes, all: self, index })
    }
}

#[derive(Clone, Copy)]
pub struct Element<'a> {
    pub tag: &'a Tag<'a>,
    pub attributes: &'a Attributes<'a>,
    all: &'a Elements<'a>,
    index: usize,
}

pub enum Node<'a> {
    Text(&'a str),
    Element(Element<'a>),
}

impl PartialEq for Element<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl<'a> Element<'a> {
    pub fn kind(self) -> TagEnd {
        self.tag.to_end()
    }

    pub fn has_class(self, name: &str) -> bool {
        self.attributes.classes().iter().any(|class| *class == name)
    }

    /// Its events, from its start to its end.
    pub fn events(self) -> &'a [Event<'a>] {
        &self.all.events[self.index..self.all.ends[self.index]]
    }

    pub fn nodes(self) -> impl Iterator<Item = Node<'a>> {
        let Element { all, index, .. } = self;
        let starts = iter::successors(Some(index + 1), |&at| all.ends.get(at).copied());
        starts.take_while(move |at| at + 1 < all.ends[index]).filter_map(|at| {
            match &all.events[at] {
                Event::Text(text) => Some(Node::Text(text)),
                Event::SoftBreak => Some(Node::Text("\n")),
                _ => all.element(at).map(Node::Element),
            }
        })
    }

    pub fn children(self) -> impl Iterator<Item = Element<'a>> {
        self.nodes().filter_map(|node| match node {
            Node::Element(element) => Some(element),
            Node::Text(_) => None,
        })
    }

    pub fn child(self, kind: TagEnd) -> Option<Element<'a>> {
        self.children().find(|child| child.kind() == kind)
    }

    /// The children that take up room on the page.
    pub fn visible_children(self) -> impl Iterator<Item = Element<'a>> {
        use TagEnd::{Comment, Label, Pending, SubstitutionDefinition, Target};
        self.children().filter(|it| {
            !matches!(it.kind(), Comment | Label | Pending | SubstitutionDefinition | Target)
        })
    }

    /// All its text, with nothing between the blocks.
    pub fn text(self) -> String {
        let pieces = self.events().iter().map(|event| match event {
            Event::Text(text) => &**text,
            Event::SoftBreak => "\n",
            _ => "",
        });
        pieces.collect()
    }

    /// Whether its children are blocks, or items and the like, and not text.
    pub fn holds_blocks(self) -> bool {
        use TagEnd::*;
        matches!(
            self.kind(),
            Document
                | Section
                | Topic
                | Sidebar
                | ListItem
                | Definition
                | FieldBody
                | Description
                | BlockQuote
                | Admonition
                | Compound
                | Container
                | Figure
                | Legend
                | Entry
                | Footnote
                | Citation
                | BulletList
                | EnumeratedList
                | DefinitionList
                | DefinitionListItem
                | FieldList
                | Field
                | LineBlock
        )
    }
}
