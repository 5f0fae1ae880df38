//! Places in files.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::lint::lines::{is_markdown, is_standard};
use crate::{Document, SourceId, Span};

/// Some bytes of a file.
#[derive(Clone)]
pub struct Location {
    file: Arc<File>,
    /// The bytes, in the file's [`text`](Self::text).
    pub range: Range<usize>,
}

struct File {
    path: Option<PathBuf>,
    text: String,
    is_markup: bool,
}

impl Location {
    /// The file's path, as [`Source::path`](crate::Source::path) has it. Only the text of the view
    /// itself may have none.
    pub fn path(&self) -> Option<&Path> {
        self.file.path.as_deref()
    }

    /// The whole text of the file, as it was read. It is empty for a file that is only linked to.
    pub fn text(&self) -> &str {
        &self.file.text
    }

    /// The start of a file that hasn't been read.
    pub(super) fn of_file(path: PathBuf) -> Self {
        Self::of_code(path, String::new())
    }

    /// The start of a file that is no source of a document.
    pub(super) fn of_code(path: PathBuf, text: String) -> Self {
        let file = File { path: Some(path), text, is_markup: false };
        Location { file: Arc::new(file), range: 0..0 }
    }

    /// Other bytes of the same file.
    pub(super) fn at(&self, range: Range<usize>) -> Self {
        Location { file: self.file.clone(), range }
    }

    pub(super) fn typed(&self) -> &str {
        self.text().get(self.range.clone()).unwrap_or_default()
    }

    /// Whether all of the file is reStructuredText.
    pub(super) fn is_in_markup(&self) -> bool {
        self.file.is_markup
    }

    /// What locations are sorted and compared by.
    pub(super) fn key(&self) -> (Option<&Path>, usize, usize) {
        (self.path(), self.range.start, self.range.end)
    }
}

impl PartialEq for Location {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Location {}

impl fmt::Debug for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} in {:?}", self.range, self.path())
    }
}

/// Makes the locations of one answer, with one copy of each file's text.
#[derive(Default)]
pub(super) struct Locations(HashMap<Option<PathBuf>, Arc<File>>);

impl Locations {
    /// Where the text at `span` was written, unless that is in no file.
    pub fn find(&mut self, document: &Document<'_>, span: Span) -> Option<Location> {
        let span = document.origin(span);
        let (id, source) = (span.source(), document.source(span.source())?);
        let path = source.path().filter(|path| !is_standard(path));
        if path.is_none() && id != SourceId::MAIN {
            return None;
        }
        let file = self.0.entry(path.map(Path::to_owned)).or_insert_with_key(|path| {
            let is_markup = document.origin_file(id).is_none() && !is_markdown(document, id);
            Arc::new(File { path: path.clone(), text: source.text().to_owned(), is_markup })
        });
        Some(Location { file: file.clone(), range: span.range() })
    }
}
