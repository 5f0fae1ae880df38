//! From the span of a diagnostic to a file, a line and a column.

use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;

use pulldown_rst::{Document, Locator, Position, SourceId, Span};

use crate::files::Input;

/// Where a diagnostic points.
pub struct Place<'a> {
    pub name: &'a Path,
    /// The whole text of that file.
    pub text: &'a str,
    pub range: Range<usize>,
    pub start: Position,
    pub end: Position,
}

/// Finds places in a document and in the files that it includes.
pub struct Places<'a> {
    input: &'a Input<'a>,
    document: Option<&'a Document<'a>>,
    locators: HashMap<SourceId, Locator<'a>>,
    /// How far the lines of the input have been counted.
    counted: usize,
    /// Counts the places found since the input was last released.
    found: usize,
}

impl<'a> Places<'a> {
    /// Each place brings a few pages of a mapped input back into memory.
    const PLACES_PER_RELEASE: usize = 16;

    /// Without a `document`, all spans are in `input`.
    pub fn new(input: &'a Input<'a>, document: Option<&'a Document<'a>>) -> Self {
        Places { input, document, locators: HashMap::new(), counted: 0, found: 0 }
    }

    /// The name and the text of a source.
    pub fn source(&self, id: SourceId) -> (&'a Path, &'a str) {
        match self.document.filter(|_| id != SourceId::MAIN).and_then(|it| it.source(id)) {
            Some(source) => (source.path().unwrap_or(Path::new("<included>")), source.text()),
            None => (self.input.name(), self.input.file.text()),
        }
    }

    pub fn find(&mut self, span: Span) -> Place<'a> {
        let (name, text) = self.source(span.source());
        let locator = self.locators.entry(span.source()).or_insert_with(|| Locator::new(text));
        let start = text.floor_char_boundary(span.range().start);
        let end = text.floor_char_boundary(span.range().end).max(start);
        if span.source() == SourceId::MAIN {
            // Counting in one go would make all of a mapped input resident.
            while self.counted + Input::STRIDE < end {
                self.counted += Input::STRIDE;
                locator.position(self.counted);
                self.input.file.release();
            }
            self.found = (self.found + 1) % Self::PLACES_PER_RELEASE;
            if self.found == 0 {
                self.input.file.release();
            }
        }
        let range = start..end;
        Place { name, text, range, start: locator.position(start), end: locator.position(end) }
    }
}
