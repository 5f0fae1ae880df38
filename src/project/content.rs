//! A page with its events.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::extensions;
use super::link::{self, Linked};
use super::model::Model;
use super::pages::{PageId, Parsed};
use crate::sphinx::extensions::log_cabinet::{self, Cabinet};
use crate::{Diagnostic, Document, Event, Options, Source, SourceId, Span};

/// The events and diagnostics of a page, as [`Page::read`](super::Page::read) gives them.
pub struct Content<'p> {
    model: &'p Model,
    id: PageId,
    /// Diagnostics alone need no events.
    parsed: OnceLock<Arc<Parsed>>,
}

impl<'p> Content<'p> {
    pub(super) fn new(model: &'p Model, id: PageId) -> Self {
        Content { model, id, parsed: OnceLock::new() }
    }

    fn parsed(&self) -> &Parsed {
        self.parsed.get_or_init(|| self.model.parsed(self.id))
    }

    /// The linked events with their places, from the start of a
    /// [`Tag::Document`](crate::Tag::Document) to its end.
    ///
    /// The page's title is that of its first section. A reference that leads nowhere stays a
    /// [`Tag::CrossReference`](crate::Tag::CrossReference). Every mistake is an
    /// [`Event::Diagnostic`], and those that the project finds come last.
    pub fn events(&self) -> impl Iterator<Item = (Event<'_>, Span)> {
        log_cabinet::filed(self.cabinet(), self.linked())
    }

    fn linked(&self) -> Linked<'_> {
        Linked::new(self.model, self.id, self.parsed().borrow_dependent())
    }

    fn cabinet(&self) -> Option<Cabinet> {
        extensions::cabinet(&self.model.context.settings)
    }

    /// Lends each of the [`events`](Self::events), which is faster since none is copied.
    pub(crate) fn visit(&self, mut visitor: impl FnMut(&Event<'_>, Span)) {
        match self.cabinet() {
            Some(_) => self.events().for_each(|(event, span)| visitor(&event, span)),
            None => self.linked().visit(visitor),
        }
    }

    /// The events of its [`document`](Self::document), which have been kept.
    #[cfg(feature = "lint")]
    pub(crate) fn resolved(&self) -> &crate::resolve::Resolved<'_> {
        self.parsed().borrow_dependent()
    }

    /// The diagnostics among the [`events`](Self::events), without the work of making those.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        link::diagnostics(self.model, self.id)
    }

    /// The text that a [`Span`] of this page points into, with its path as
    /// [`Sources::path`](super::Sources::path) gives it.
    pub fn source(&self, source: SourceId) -> Option<Source<'_>> {
        self.parsed().borrow_owner().source(source)
    }

    /// The page on its own, before it is linked.
    pub fn document(&self) -> Option<&Document<'p>> {
        Some(self.parsed().borrow_owner())
    }

    /// The options that the page is read with.
    pub fn options(&self) -> &Options {
        self.parsed().borrow_owner().options()
    }
}

impl fmt::Debug for Content<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let page = self.model.pages[self.id].name();
        f.debug_struct("Content").field("page", &page).finish_non_exhaustive()
    }
}
