//! A toctree as nested lists of links, one entry at a time.

use super::output::Output;
use super::references::place;
use crate::project::numbers::dotted;
use crate::project::offer::{ItemKind, PageId};
use crate::project::tree::{GENERATED, Lead};
use crate::project::walk::{Line, Walk};
use crate::project::{Project, paths};
use crate::sphinx::parts::class;
use crate::{Attributes, Destination, Event, Tag, TagEnd};

pub struct Lists<'p> {
    project: &'p Project,
    page: PageId,
    caption: Option<&'p str>,
    walk: Walk<'p>,
    /// How many lists are open, each with an item.
    depth: u32,
}

impl<'p> Lists<'p> {
    pub fn new(project: &'p Project, page: PageId, position: usize) -> Self {
        let caption = project.pages[page].offer.toctrees[position].caption.as_deref();
        let walk = Walk::new(&project.pages, &project.tree.nodes, page, position);
        Lists { project, page, caption, walk, depth: 0 }
    }

    /// Adds the next entry, and returns whether there was one.
    pub fn advance(&mut self, out: &mut Output<'p>) -> bool {
        let line = self.walk.next();
        let depth = line.as_ref().map_or(0, |(depth, _)| *depth).min(self.depth + 1);
        for _ in depth..self.depth {
            out.end(TagEnd::ListItem);
            out.end(TagEnd::BulletList);
        }
        let Some((_, line)) = line else { return false };
        if let Some(caption) = self.caption.take() {
            out.leaf(Tag::Paragraph, "caption", caption);
        }
        if depth > self.depth {
            out.start(Tag::BulletList { bullet: None, simple: true }, Attributes::new());
        } else {
            out.end(TagEnd::ListItem);
        }
        self.depth = depth;
        out.event(Event::start(Tag::ListItem));
        out.event(Event::start(Tag::Paragraph));
        self.link(&line, out);
        out.end(TagEnd::Reference);
        out.end(TagEnd::Paragraph);
        true
    }

    fn link(&self, line: &Line<'p>, out: &mut Output<'p>) {
        let Project { pages, numbers, generated, .. } = self.project;
        match *line {
            Line::Link(owner, link) => {
                let (destination, title) = match &link.lead {
                    &Lead::Page(id) => (place(self.project, self.page, id, ""), pages[id].title()),
                    Lead::Own => (place(self.project, self.page, owner, ""), pages[owner].title()),
                    &Lead::Generated(at) => {
                        let uri = paths::link(&pages[self.page].address, &generated[at]);
                        (Destination::Uri(uri.into()), GENERATED[at].title)
                    }
                    Lead::Url(url) => (Destination::Uri(url.as_str().into()), url.as_str()),
                };
                out.start_link(destination);
                out.text(link.title.as_deref().unwrap_or(title));
            }
            Line::Item { page, position, title } => {
                let offer = &pages[page].offer;
                let item = &offer.outline[position];
                let is_top = item.depth == 1 && offer.first_section() == Some(position);
                out.start_link(place(
                    self.project,
                    self.page,
                    page,
                    if is_top { "" } else { &item.anchor },
                ));
                if let Some(number) = numbers.section(page, position) {
                    out.text(format!("{}. ", dotted(number)));
                }
                match title {
                    Some(title) => out.text(title),
                    None if item.kind == ItemKind::Object => {
                        out.start(Tag::Code { language: None }, class("object"));
                        out.text(item.title.as_str());
                        out.end(TagEnd::Code);
                    }
                    None if item.markup.is_empty() => out.text(item.title.as_str()),
                    None => item.markup.iter().for_each(|event| out.event(event.clone())),
                }
            }
        }
    }
}
