//! What a document says about itself: the facts that a site generator needs before it renders.

use std::iter::Peekable;

use super::document::Document;
use super::events::Events;
use super::index::anchors::{AnchorId, Naming, Role};
use super::index::links::Lead;
use super::shape::is_preliminary;
use crate::adapt::{inner_events, plain_text};
use crate::event::{Destination, Event, Meta, Tag, TagEnd};
use crate::options::Options;
use crate::parser::Parser;
use crate::text::normalize_name;

/// A section, as [`Document::outline`] lists it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Heading {
    /// 1 for an outermost section below the document's title.
    pub level: u32,
    /// The title as plain text.
    pub title: String,
    /// The id that a link to it needs.
    pub id: String,
    /// Its other ids: those of the targets just above it.
    pub aliases: Vec<String>,
}

/// A field at the top of a document, as [`Document::fields`] lists it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Field {
    /// The name in lower case. That of a bibliographic field is English, whatever the language.
    pub name: String,
    /// The body as plain text, with a line for each paragraph or author.
    pub value: String,
}

/// A name that a document defines, as [`Document::targets`] lists it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Target<'a> {
    /// The normalized name.
    pub name: &'a str,
    /// An id in the document, or a URI.
    pub destination: Destination<'a>,
    /// Whether a target or a `:name:` option gives the name, and not a title or a link's text.
    pub is_explicit: bool,
}

/// Whether a child of the root belongs to the title block, and not to the body.
fn is_front(event: &Event<'_>) -> bool {
    use TagEnd::*;
    matches!(event, Event::Start(tag, _)
        if matches!(tag.to_end(), Title | Subtitle | Meta | Decoration | Docinfo))
}

impl<'a> Document<'a> {
    /// Reads only as far as the opening title and fields reach.
    ///
    /// It can't know what the rest would change. So the first section's title counts as the
    /// document's even if another section follows, as does that of a subsection right below it for
    /// the subtitle, and later substitutions are unknown.
    ///
    /// ```
    /// use pulldown_rst::{Document, Options};
    ///
    /// let post = "Hello\n=====\n\n:date: 2026-03-01\n\nA long text follows.\n";
    /// let opening = Document::opening(post, &Options::default());
    /// assert_eq!(opening.title().as_deref(), Some("Hello"));
    /// assert_eq!(opening.field("date").as_deref(), Some("2026-03-01"));
    /// ```
    pub fn opening(source: &'a str, options: &Options) -> Self {
        let events = Parser::with_options(source, options).into_offset_iter();
        let (mut end, mut depth, mut sections) = (0, 0usize, 0);
        for (event, range) in events {
            match event {
                Event::Start(Tag::Section { .. }, _) if sections < 2 => sections += 1,
                Event::End(TagEnd::Section) => break,
                Event::Start(tag, _) if depth == 0 && !may_open(tag.to_end()) => break,
                Event::Start(..) => depth += 1,
                Event::End(element) => {
                    (depth, end) = (depth.saturating_sub(1), end.max(range.end));
                    if depth == 0 && element == TagEnd::FieldList {
                        break;
                    }
                }
                _ => {}
            }
        }
        Self::with_options(&source[..source.floor_char_boundary(end)], options)
    }

    /// The events after the start of the root.
    fn children(&self) -> Peekable<Events<'_>> {
        let mut events = self.events().peekable();
        events.next();
        events
    }

    /// The events from inside the first element of this kind in the title block on.
    fn front_element(&self, wanted: TagEnd) -> Option<Peekable<Events<'_>>> {
        let mut events = self.children();
        while let Event::Start(tag, _) = events.next_if(is_front)? {
            if tag.to_end() == wanted {
                return Some(events);
            }
            inner_events(&mut events).for_each(drop);
        }
        None
    }

    /// The title as plain text: that of a section that holds the whole document.
    pub fn title(&self) -> Option<String> {
        Some(plain_text(inner_events(&mut self.front_element(TagEnd::Title)?)))
    }

    /// The subtitle as plain text: the title of a subsection that holds all the rest.
    pub fn subtitle(&self) -> Option<String> {
        Some(plain_text(inner_events(&mut self.front_element(TagEnd::Subtitle)?)))
    }

    /// The ids of the title and the subtitle. Links may point at them, and the
    /// [`body`](Self::body) lacks them, so a template should give them a place.
    pub fn title_ids(&self) -> Vec<String> {
        let (mut events, mut ids) = (self.events().peekable(), Vec::new());
        let mut next = events.next();
        while let Some(Event::Start(tag, attributes)) = next {
            if matches!(tag, Tag::Document { .. } | Tag::Subtitle) {
                ids.extend(attributes.ids().iter().map(ToString::to_string));
            }
            if !matches!(tag, Tag::Document { .. }) {
                inner_events(&mut events).for_each(drop);
            }
            next = events.next_if(is_front);
        }
        ids
    }

    /// The bibliographic and custom fields that open the document, in order.
    ///
    /// An abstract and a dedication aren't among them: they are topics of the body.
    pub fn fields(&self) -> Vec<Field> {
        let mut fields = Vec::new();
        let Some(mut events) = self.front_element(TagEnd::Docinfo) else { return fields };
        while let Some(Event::Start(tag, _)) = events.next() {
            let mut inside = inner_events(&mut events);
            let name = if let Tag::Bibliographic(kind) = tag {
                kind.as_str().to_owned()
            } else {
                inside.next();
                normalize_name(&plain_text(inner_events(&mut inside))).into_owned()
            };
            fields.push(Field { name, value: plain_text(inside) });
        }
        fields
    }

    /// The value of the first of the [`fields`](Self::fields) with this name.
    pub fn field(&self, name: &str) -> Option<String> {
        let name = normalize_name(name);
        self.fields().into_iter().find(|field| field.name == name).map(|field| field.value)
    }

    /// The fields of all `meta` directives.
    pub fn meta(&self) -> impl Iterator<Item = &Meta> {
        let index = self.index();
        index.front.meta.iter().filter_map(|&meta| {
            let Event::Start(Tag::Meta(meta), _) = index.fragments.start(meta)? else {
                return None;
            };
            Some(&**meta)
        })
    }

    /// Every section in order, without the title and the subtitle.
    pub fn outline(&self) -> Vec<Heading> {
        let (mut events, mut headings) = (self.events(), Vec::new());
        while let Some(event) = events.next() {
            if let Event::Start(Tag::Section { level }, attributes) = event
                && let Some((id, aliases)) = attributes.ids().split_first()
            {
                events.next();
                let title = plain_text(inner_events(&mut events));
                let aliases = aliases.iter().map(ToString::to_string).collect();
                headings.push(Heading { level, title, id: id.to_string(), aliases });
            }
        }
        headings
    }

    /// The names that references can use, apart from those of footnotes with generated names.
    pub fn targets(&self) -> impl Iterator<Item = Target<'_>> {
        let index = self.index();
        (0..).map(AnchorId).zip(&index.anchors.all).filter_map(|(id, anchor)| {
            let is_own = anchor.naming != Naming::Predefined && anchor.role != Role::NumberedNote;
            if !is_own || index.anchors.find(anchor.name) != Ok(id) {
                return None;
            }
            let destination = match index.links.lead(id, &index.anchors) {
                Lead::Uri(uri) => Destination::Uri(uri.into()),
                Lead::Anchor(place) => Destination::Id(index.anchors.id(place)),
                Lead::Refused | Lead::Broken(_) => return None,
            };
            let is_explicit = anchor.naming == Naming::Explicit;
            Some(Target { name: anchor.name, destination, is_explicit })
        })
    }

    /// The resolved events without the root, title, subtitle, `meta` fields, header, footer and
    /// bibliographic fields: what goes into a template that shows those in its own way.
    pub fn body(&self) -> impl Iterator<Item = Event<'_>> {
        let mut events = self.children();
        while events.next_if(is_front).is_some() {
            inner_events(&mut events).for_each(drop);
        }
        events.filter(|event| !matches!(event, Event::End(TagEnd::Document)))
    }
}

/// Whether an element may be or precede the opening title and fields.
fn may_open(element: TagEnd) -> bool {
    is_preliminary(element) || matches!(element, TagEnd::FieldList | TagEnd::Directive)
}
