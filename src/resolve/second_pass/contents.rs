//! Section numbers, and the entries of tables of contents.

use std::slice;

use crate::event::{Attributes, CowStr, Destination, Span, Tag, TagEnd};
use crate::options::Options;
use crate::parser::tape::Tape;
use crate::resolve::index::anchors::Anchors;
use crate::resolve::index::contents::{Backlink, Heading, Outline};
use crate::resolve::index::cursor::Cursor;
use crate::resolve::index::fragments::Fragment;
use crate::resolve::index::ids::Stem;

pub(super) struct Headings<'a> {
    outline: &'a Outline,
    anchors: &'a Anchors<'a>,
    options: &'a Options,
    cursor: Cursor,
}

/// A table of contents that is being added.
pub(super) struct Entries<'a> {
    rest: slice::Iter<'a, (u32, u32)>,
    /// The level of the headings in each open list.
    open: Vec<u32>,
    span: Span,
}

impl<'a> Headings<'a> {
    pub fn new(outline: &'a Outline, anchors: &'a Anchors<'a>, options: &'a Options) -> Self {
        Headings { outline, anchors, options, cursor: Cursor::default() }
    }

    /// Whether no title can get a number or a link.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.outline.headings.is_empty()
    }

    /// Opens the title that starts at `ordinal`.
    pub fn start_title(
        &mut self,
        ordinal: u32,
        attributes: Attributes<'a>,
        span: Span,
        tape: &mut Tape<'a>,
    ) {
        let headings = &self.outline.headings;
        let found = self.cursor.find(headings, ordinal, |heading| heading.title.ordinal);
        let heading = found.map(|position| &headings[position]);
        let backlink =
            heading.and_then(|heading| heading.backlink).map(|backlink| match backlink {
                Backlink::Entry(number) => Stem::TocEntry.id("", number, self.options).into(),
                Backlink::Topic(topic) => self.anchors.id(topic),
            });
        let numbered = heading.is_some_and(|heading| !heading.numbers.is_empty());
        tape.start_with(Tag::Title { backlink, numbered }, attributes, span);
        if let Some(heading) = heading {
            add_numbers(heading, Span { end: span.start, ..span }, tape);
        }
    }

    /// The entries of the `contents` directive at `ordinal`.
    pub fn entries(&self, ordinal: u32) -> Option<Entries<'a>> {
        let tables = &self.outline.tables;
        let table = &tables[tables.binary_search_by_key(&ordinal, |table| table.ordinal).ok()?];
        Some(Entries { rest: table.entries.iter(), open: Vec::new(), span: table.span })
    }

    /// Closes the latest entry and opens the next. Returns the title that goes into it.
    pub fn next_entry(&self, entries: &mut Entries<'a>, tape: &mut Tape<'a>) -> Option<Fragment> {
        let (open, span) = (&mut entries.open, entries.span);
        if !open.is_empty() {
            tape.end(TagEnd::Reference, span);
            tape.end(TagEnd::Paragraph, span);
        }
        let next =
            entries.rest.next().map(|&(at, number)| (&self.outline.headings[at as usize], number));
        while open.pop_if(|level| next.is_none_or(|(heading, _)| *level > heading.level)).is_some()
        {
            tape.end(TagEnd::ListItem, span);
            tape.end(TagEnd::BulletList, span);
        }
        let (heading, number) = next?;
        if open.last() == Some(&heading.level) {
            tape.end(TagEnd::ListItem, span);
        } else {
            let class = (!heading.numbers.is_empty()).then_some("auto-toc");
            let attributes = class.into_iter().fold(Attributes::new(), Attributes::with_class);
            tape.start_with(Tag::BulletList { bullet: None, simple: true }, attributes, span);
            open.push(heading.level);
        }
        let mut attributes = Attributes::new();
        attributes.push_id(Stem::TocEntry.id("", number, self.options));
        let destination = Destination::Id(self.anchors.id(heading.anchor));
        let link = Tag::Reference { destination, name: CowStr::default(), anonymous: false, span };
        tape.start(TagEnd::ListItem, span);
        tape.start(TagEnd::Paragraph, span);
        tape.start_with(link, attributes, span);
        add_numbers(heading, span, tape);
        Some(heading.title)
    }
}

fn add_numbers<'a>(heading: &'a Heading, span: Span, tape: &mut Tape<'a>) {
    for number in heading.numbers.iter().rev() {
        tape.start_with(Tag::Generated, Attributes::new().with_class("sectnum"), span);
        tape.text(number.as_str(), span);
        tape.end(TagEnd::Generated, span);
    }
}
