//! A page that has been parsed.

use std::fmt;

use super::link::Linked;
use super::markup::Dialect;
use super::offer::{PageFile, PageId};
use super::read::Reader;
use super::{Markup, Project, Sources};
use crate::{Diagnostic, Document, Event, Options, Source, SourceId, Span};

/// What both passes read a page from.
pub(super) struct Parsed<'p> {
    pub page: &'p PageFile,
    pub options: Options,
    /// Markdown is read as its events are asked for.
    pub document: Option<Document<'p>>,
}

impl<'p> Parsed<'p> {
    pub fn new(page: &'p PageFile, dialect: &Dialect, sources: &Sources) -> Self {
        let options = dialect.options_of(&page.path, sources);
        let document = (page.markup == Markup::ReStructuredText)
            .then(|| Document::with_options(&page.text, &options));
        Parsed { page, options, document }
    }

    pub fn source(&self, source: SourceId) -> Option<Source<'_>> {
        match &self.document {
            Some(document) => document.source(source),
            None => (source == SourceId::MAIN)
                .then(|| Source::new(&self.page.text, self.options.path.as_deref())),
        }
    }
}

/// A page that has been parsed, as [`Page::read`](super::Page::read) gives it.
pub struct Content<'p> {
    project: &'p Project,
    id: PageId,
    parsed: Parsed<'p>,
}

impl<'p> Content<'p> {
    pub(super) fn new(project: &'p Project, id: PageId) -> Self {
        let parsed = Parsed::new(&project.pages[id], &project.dialect, &project.sources);
        Content { project, id, parsed }
    }

    /// The linked events with their places, from the start of a
    /// [`Tag::Document`](crate::Tag::Document) to its end.
    ///
    /// The page's title is that of its first section. A reference that leads nowhere stays a
    /// [`Tag::CrossReference`](crate::Tag::CrossReference). Every mistake is an
    /// [`Event::Diagnostic`], and those that the project finds come last.
    pub fn events(&self) -> impl Iterator<Item = (Event<'_>, Span)> {
        Linked::new(self.project, self.id, self.reader())
    }

    /// The diagnostics among the [`events`](Self::events). It spares the work of toctrees' lists.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.diagnostics_of(self.reader())
    }

    /// The same, but sooner, and perhaps without those about unknown directives and roles.
    #[cfg(feature = "lint")]
    pub(crate) fn digested_diagnostics(&self) -> Vec<Diagnostic> {
        self.diagnostics_of(self.reader().digested())
    }

    fn diagnostics_of(&self, reader: Reader<'_>) -> Vec<Diagnostic> {
        let events = Linked::new(self.project, self.id, reader).without_lists();
        let diagnostics = events.filter_map(|(event, _)| match event {
            Event::Diagnostic(diagnostic) => Some(*diagnostic),
            _ => None,
        });
        diagnostics.collect()
    }

    /// The text that a [`Span`] of this page points into, with its path as
    /// [`Sources::path`] gives it.
    pub fn source(&self, source: SourceId) -> Option<Source<'_>> {
        self.parsed.source(source)
    }

    /// The page on its own, before it is linked. A page in Markdown has none.
    pub fn document(&self) -> Option<&Document<'p>> {
        self.parsed.document.as_ref()
    }

    /// The options that the page is read with.
    pub fn options(&self) -> &Options {
        &self.parsed.options
    }

    fn reader(&self) -> Reader<'_> {
        Reader::new(&self.parsed, &self.project.settings, &self.project.dialect)
    }
}

impl fmt::Debug for Content<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Content").field("page", &self.parsed.page.name).finish_non_exhaustive()
    }
}
