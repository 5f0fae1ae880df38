//! A toctree as nested lists of links, one entry at a time.

use std::collections::VecDeque;

use super::places::{at_address, place};
use crate::event::Internal;
use crate::project::model::Model;
use crate::project::numbers::dotted;
use crate::project::pages::PageId;
use crate::project::read::ItemKind;
use crate::project::tree::{GENERATED, Lead};
use crate::project::walk::{Line, Walk};
use crate::sphinx::parts::class;
use crate::{Attributes, CowStr, Destination, Event, Span, Tag, TagEnd};

pub struct Lists<'p> {
    model: &'p Model,
    page: PageId,
    caption: Option<&'p str>,
    walk: Walk<'p>,
    /// How many lists are open, each with an item.
    depth: u32,
    queue: VecDeque<Event<'p>>,
}

impl<'p> Lists<'p> {
    pub fn new(model: &'p Model, page: PageId, position: usize) -> Self {
        let caption = model.pages[page].offer.toctrees[position].caption.as_deref();
        let walk = Walk::new(&model.pages, &model.tree.nodes, page, position);
        Lists { model, page, caption, walk, depth: 0, queue: VecDeque::new() }
    }

    /// Adds the next entry, or ends the lists.
    fn advance(&mut self) {
        let line = self.walk.next();
        let depth = line.as_ref().map_or(0, |(depth, _)| *depth).min(self.depth + 1);
        let outer = std::mem::replace(&mut self.depth, depth);
        for _ in depth..outer {
            self.queue.extend([TagEnd::ListItem, TagEnd::BulletList].map(Event::End));
        }
        let Some((_, line)) = line else { return };
        if let Some(caption) = self.caption.take() {
            self.leaf(Tag::Paragraph, "caption", caption);
        }
        self.queue.push_back(match depth > outer {
            true => Event::start(Tag::BulletList { bullet: None, simple: true }),
            false => Event::End(TagEnd::ListItem),
        });
        self.queue.extend([Tag::ListItem, Tag::Paragraph].map(Event::start));
        self.link(&line);
        self.queue.extend([TagEnd::Reference, TagEnd::Paragraph].map(Event::End));
    }

    fn link(&mut self, line: &Line<'p>) {
        let (model, pages) = (self.model, &self.model.pages);
        match *line {
            Line::Link(owner, link) => {
                let (destination, title) = match &link.lead {
                    &Lead::Page(id) => (place(model, self.page, id, ""), pages[id].title()),
                    Lead::Own => (place(model, self.page, owner, ""), pages[owner].title()),
                    &Lead::Generated(at) => (
                        at_address(model, self.page, &model.generated[at], ""),
                        GENERATED[at].title,
                    ),
                    Lead::Url(url) => (Destination::Uri(url.as_str().into()), url.as_str()),
                };
                self.start_link(destination, !matches!(link.lead, Lead::Url(_)));
                self.text(link.title.as_deref().unwrap_or(title));
            }
            Line::Item { page, position, title } => {
                let offer = &pages[page].offer;
                let item = &offer.outline[position];
                let is_top = item.depth == 1 && offer.first_section() == Some(position);
                self.start_link(
                    place(model, self.page, page, if is_top { "" } else { &item.anchor }),
                    true,
                );
                if let Some(number) = model.numbers.section(page, position) {
                    self.text(format!("{}. ", dotted(number)));
                }
                match title {
                    Some(title) => self.text(title),
                    None if item.kind == ItemKind::Object => {
                        self.leaf(Tag::Code { language: None }, "object", &item.title);
                    }
                    None if item.markup.is_empty() => self.text(item.title.as_str()),
                    None => self.queue.extend(item.markup.iter().cloned()),
                }
            }
        }
    }

    fn start_link(&mut self, destination: Destination<'p>, is_internal: bool) {
        let (name, span) = (CowStr::default(), Span::default());
        let attributes =
            if is_internal { Attributes::new().with_data(Internal) } else { Attributes::new() };
        let tag = Tag::Reference { destination, name, anonymous: false, span };
        self.queue.push_back(Event::Start(tag, attributes));
    }

    fn text(&mut self, text: impl Into<CowStr<'p>>) {
        self.queue.push_back(Event::Text(text.into()));
    }

    fn leaf(&mut self, tag: Tag<'p>, class_name: &'static str, text: &'p str) {
        let end = Event::End(tag.to_end());
        self.queue.extend([Event::Start(tag, class(class_name)), Event::Text(text.into()), end]);
    }
}

impl<'p> Iterator for Lists<'p> {
    type Item = Event<'p>;

    fn next(&mut self) -> Option<Event<'p>> {
        if self.queue.is_empty() {
            self.advance();
        }
        self.queue.pop_front()
    }
}
