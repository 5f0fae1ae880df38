//! What the reader hands to the linker.

use std::collections::VecDeque;
use std::sync::Arc;

use super::Digest;
use crate::project::domain::Scope;
use crate::{Attributes, CowStr, Destination, Event, Span, Tag, TagEnd};

/// An event, or the place of something that only the whole project knows.
#[derive(Clone, Debug)]
pub enum Piece<'a> {
    Event(Event<'a>),
    /// Where the references from here on are looked up.
    Scope(Arc<Scope>),
    /// The lists of the page's toctree at this position.
    Toctree(usize),
    /// The number of the section at this position of the outline.
    SectionNumber(usize),
    /// The number of the numbered element at this position.
    Number(usize),
    /// The todos of all pages.
    Todos,
}

pub struct Output<'a> {
    pub queue: VecDeque<(Piece<'a>, Span)>,
    /// The first pass wants only the page's offer.
    pub is_wanted: bool,
    /// What the first pass keeps for a check.
    pub digest: Option<Digest>,
    /// How many open elements hide their content.
    pub hidden: usize,
    /// A copy of the open todo.
    pub copy: Option<Vec<Piece<'static>>>,
    /// The place of the event that is being read.
    pub span: Span,
}

impl<'a> Output<'a> {
    pub fn new() -> Self {
        Output {
            queue: VecDeque::new(),
            is_wanted: true,
            digest: None,
            hidden: 0,
            copy: None,
            span: Span::default(),
        }
    }

    #[inline]
    pub fn piece(&mut self, piece: Piece<'a>) {
        if self.hidden > 0 || self.copy.is_some() {
            self.rare_piece(piece);
        } else if self.is_wanted {
            self.queue.push_back((piece, self.span));
        } else if let Some(digest) = &mut self.digest {
            digest.add(piece, self.span);
        }
    }

    #[cold]
    fn rare_piece(&mut self, piece: Piece<'a>) {
        let is_shown = match &piece {
            Piece::Scope(_) | Piece::Event(Event::Diagnostic(_)) => true,
            // Links to what is hidden still need a place to lead to.
            Piece::Event(Event::Start(_, own)) if self.hidden > 0 && !own.ids().is_empty() => {
                let mut attributes = Attributes::new();
                own.ids().iter().for_each(|id| attributes.push_id(id.clone()));
                let events = [Event::Start(place(), attributes), Event::End(TagEnd::Target)];
                self.queue.extend(events.map(|event| (Piece::Event(event), self.span)));
                false
            }
            _ => self.hidden == 0,
        };
        if is_shown {
            self.copy.iter_mut().for_each(|copy| copy.extend(copied(&piece)));
            self.queue.push_back((piece, self.span));
        }
        if !self.is_wanted {
            for (piece, span) in self.queue.drain(..) {
                if let Some(digest) = &mut self.digest {
                    digest.add(piece, span);
                }
            }
        }
    }

    #[inline]
    pub fn event(&mut self, event: Event<'a>) {
        self.piece(Piece::Event(event));
    }

    pub fn start(&mut self, tag: Tag<'a>, attributes: Attributes<'a>) {
        self.event(Event::Start(tag, attributes));
    }

    pub fn end(&mut self, element: TagEnd) {
        self.event(Event::End(element));
    }

    /// Adds an element that holds just a text.
    pub fn leaf(&mut self, tag: Tag<'a>, attributes: Attributes<'a>, text: impl Into<CowStr<'a>>) {
        let end = tag.to_end();
        self.start(tag, attributes);
        self.event(Event::Text(text.into()));
        self.end(end);
    }

    /// Adds an empty target with these ids, if there are any.
    pub fn target(&mut self, attributes: Attributes<'a>) {
        if !attributes.ids().is_empty() {
            self.start(place(), attributes);
            self.end(TagEnd::Target);
        }
    }
}

/// A target that is only a place.
fn place() -> Tag<'static> {
    Tag::Target {
        name: CowStr::default(),
        destination: Destination::Implied,
        span: Span::default(),
    }
}

/// What another page may repeat of `piece`: no id, and nothing that is counted.
fn copied(piece: &Piece<'_>) -> Option<Piece<'static>> {
    match piece {
        Piece::Event(Event::Start(tag, own)) => {
            Some(Piece::Event(Event::Start(tag.clone(), own.only_classes()).into_owned()))
        }
        Piece::Event(Event::Diagnostic(_)) => None,
        Piece::Event(event) => Some(Piece::Event(event.clone().into_owned())),
        Piece::Scope(scope) => Some(Piece::Scope(scope.clone())),
        Piece::Toctree(_) | Piece::SectionNumber(_) | Piece::Number(_) | Piece::Todos => None,
    }
}

pub fn with_id<'a>(mut attributes: Attributes<'a>, id: &str) -> Attributes<'a> {
    attributes.push_id(id.to_owned());
    attributes
}
