//! The file that a question is about, and the documents around it.

use std::fmt;
use std::ops::Range;
use std::path::Path;

use crate::lint::lines::{is_markdown, sources};
use crate::project::{Content, Page, Project, Sources};
use crate::{Document, SourceId, Span};

/// One file, within the document that reads it.
///
/// A file that is included is seen from the first document that includes it.
pub struct View<'a> {
    pub(super) unit: Unit<'a>,
    /// The file among the sources of that document.
    pub(super) source: SourceId,
    pub(super) project: Option<&'a Project>,
    /// Without a project, all documents that are known.
    documents: Vec<&'a Document<'a>>,
    /// Without a project, the files around it.
    folder: Option<Sources>,
}

/// A document, which may be a page.
pub(super) enum Unit<'a> {
    Alone(&'a Document<'a>),
    Page(Page<'a>, Content<'a>),
}

impl<'a> Unit<'a> {
    pub fn of_page(page: Page<'a>) -> Self {
        Unit::Page(page, page.read())
    }

    pub fn document(&self) -> &Document<'_> {
        match self {
            Unit::Alone(document) => document,
            Unit::Page(_, content) => content.document().expect("every page is a document"),
        }
    }

    pub fn page(&self) -> Option<Page<'a>> {
        if let Unit::Page(page, _) = self { Some(*page) } else { None }
    }

    /// The source that is the file at `path`.
    pub fn source_at(&self, path: &Path) -> Option<SourceId> {
        let document = self.document();
        let mut ids = sources(document).map(|(id, _)| id);
        ids.find(|&id| document.source(id).and_then(|source| source.path()) == Some(path))
    }
}

impl<'a> View<'a> {
    /// The file of a project at `path`, from the project's folder, if any page reads it.
    pub fn new(project: &'a Project, path: &str) -> Option<Self> {
        let own = project.pages().find(|page| page.path() == path);
        let reads =
            |page: &Page<'_>| !page.is_fragment() && page.dependencies().any(|it| it == path);
        let readers = project.pages().filter(|_| own.is_none_or(Page::is_fragment)).filter(reads);
        readers.chain(own).find_map(|page| {
            let unit = Unit::of_page(page);
            let source = unit.source_at(&project.sources().path(path))?;
            Some(View { unit, source, project: Some(project), documents: Vec::new(), folder: None })
        })
    }

    /// A document that is in no project.
    pub fn alone(document: &'a Document<'a>) -> Self {
        Self::among(document, &[])
    }

    /// A document that is in no project, with `others` that may include it or share a file with it.
    pub fn among(document: &'a Document<'a>, others: &'a [Document<'a>]) -> Self {
        let path = document.source(SourceId::MAIN).and_then(|source| source.path());
        let including = |other| Some((Unit::Alone(other), Unit::Alone(other).source_at(path?)?));
        let mut documents = Vec::from_iter(others);
        let (unit, source) = others.iter().find_map(including).unwrap_or_else(|| {
            documents.push(document);
            (Unit::Alone(document), SourceId::MAIN)
        });
        View { unit, source, project: None, documents, folder: None }
    }

    /// Lets a document that is in no project have paths completed and linked, from its own folder.
    #[must_use]
    pub fn with_folder(self, folder: Option<Sources>) -> Self {
        View { folder, ..self }
    }

    /// The text that offsets point into.
    pub fn text(&self) -> &str {
        self.document().source(self.source).map_or("", |source| source.text())
    }

    pub(super) fn document(&self) -> &Document<'_> {
        self.unit.document()
    }

    pub(super) fn is_markdown(&self) -> bool {
        is_markdown(self.document(), self.source)
    }

    /// The bytes of this file that a span of its document was written in.
    pub(super) fn range_of(&self, span: Span) -> Option<Range<usize>> {
        let span = self.document().origin(span);
        (span.source() == self.source).then(|| span.range())
    }

    /// The files that it may name, and the path among them that relative ones start at.
    pub(super) fn files(&self) -> Option<(&Sources, &str)> {
        match self.project.zip(self.unit.page()) {
            Some((project, page)) => Some((project.sources(), page.path())),
            None => Some((self.folder.as_ref()?, "")),
        }
    }

    /// Every document of the project, or all that are known.
    pub(super) fn units(&self) -> impl Iterator<Item = Unit<'a>> {
        let pages = self.project.into_iter().flat_map(Project::pages).map(Unit::of_page);
        pages.chain(self.documents.iter().map(|document| Unit::Alone(document)))
    }
}

impl fmt::Debug for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path = self.document().source(self.source).and_then(|source| source.path());
        f.debug_tuple("View").field(&path).finish()
    }
}
