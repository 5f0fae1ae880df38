//! From the span of a diagnostic to a file, a line and a column.

use std::collections::HashMap;
use std::ops::Range;
use std::path::Path;

use pulldown_rst::{Document, Locator, Position, SourceFile, SourceId, Span};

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
    name: &'a Path,
    text: &'a str,
    /// What holds `text`, if that may be mapped.
    file: Option<&'a SourceFile>,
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
        Places {
            file: Some(&input.file),
            document,
            ..Self::of_text(input.name(), input.file.text())
        }
    }

    /// For a text that includes no other.
    pub fn of_text(name: &'a Path, text: &'a str) -> Self {
        Places {
            name,
            text,
            file: None,
            document: None,
            locators: HashMap::new(),
            counted: 0,
            found: 0,
        }
    }

    /// For a document that is in memory.
    pub fn of_document(name: &'a Path, document: &'a Document<'a>) -> Self {
        let text = document.source(SourceId::MAIN).map_or("", |main| main.text());
        Places { document: Some(document), ..Self::of_text(name, text) }
    }

    /// The name of the main source.
    pub fn name(&self) -> &'a Path {
        self.name
    }

    /// The name and the text of a source.
    pub fn source(&self, id: SourceId) -> (&'a Path, &'a str) {
        match self.document.filter(|_| id != SourceId::MAIN).and_then(|it| it.source(id)) {
            Some(source) => (source.path().unwrap_or(Path::new("<included>")), source.text()),
            None => (self.name, self.text),
        }
    }

    pub fn find(&mut self, span: Span) -> Place<'a> {
        let (name, text) = self.source(span.source());
        let locator = self.locators.entry(span.source()).or_insert_with(|| Locator::new(text));
        let start = text.floor_char_boundary(span.range().start);
        let end = text.floor_char_boundary(span.range().end).max(start);
        if let (Some(file), SourceId::MAIN) = (self.file, span.source()) {
            // Counting in one go would make all of a mapped input resident.
            while self.counted + Input::STRIDE < end {
                self.counted += Input::STRIDE;
                locator.position(self.counted);
                file.release();
            }
            self.found = (self.found + 1) % Self::PLACES_PER_RELEASE;
            if self.found == 0 {
                file.release();
            }
        }
        let range = start..end;
        Place { name, text, range, start: locator.position(start), end: locator.position(end) }
    }
}
