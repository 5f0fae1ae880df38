//! Section numbers, and the entries of tables of contents.

use super::Resolver;
use crate::event::{Attributes, CowStr, Destination, Event, Span, Tag, TagEnd};
use crate::parser::tape::Kind;
use crate::resolve::index::contents::{Backlink, Heading};
use crate::resolve::index::edits::Edit;
use crate::resolve::index::find_by_ordinal;
use crate::resolve::index::ids::Stem;
use crate::resolve::reader::Run;

impl<'a> Resolver<'a> {
    /// Resolves the start of a title, and returns the index of the next token.
    pub(super) fn title(
        &mut self,
        run: &Run<'_, 'a>,
        at: usize,
        own: &Attributes<'a>,
        edits: &[Edit],
    ) -> usize {
        let (headings, span) = (&self.index.outline.headings, run.tape.tokens[at].span());
        let hint = &mut self.hints.heading;
        let found = find_by_ordinal(headings, hint, run.ordinal(at), |h| h.title.ordinal);
        let heading = found.map(|position| &headings[position]);
        let backlink =
            heading.and_then(|heading| heading.backlink).map(|backlink| match backlink {
                Backlink::Entry(number) => Stem::TocEntry.id("", number, self.options).into(),
                Backlink::Topic(topic) => self.index.anchors.id(topic),
            });
        let numbered = heading.is_some_and(|heading| !heading.numbers.is_empty());
        let attributes = self.attributes(own, None, edits);
        self.out.start_with(Tag::Title { backlink, numbered }, attributes, span);
        if let Some(heading) = heading {
            self.section_numbers(heading, Span { end: span.start, ..span });
        }
        at + 1
    }

    fn section_numbers(&mut self, heading: &'a Heading, span: Span) {
        for number in heading.numbers.iter().rev() {
            self.out.start_with(Tag::Generated, Attributes::new().with_class("sectnum"), span);
            self.out.text(number.as_str(), span);
            self.out.end(TagEnd::Generated, span);
        }
    }

    /// Adds the entries of the `contents` directive at `ordinal`.
    pub(super) fn table_of_contents(&mut self, ordinal: u32) {
        let (tables, headings) = (&self.index.outline.tables, &self.index.outline.headings);
        let Ok(position) = tables.binary_search_by_key(&ordinal, |table| table.ordinal) else {
            return;
        };
        let (span, mut open) = (tables[position].span, Vec::new());
        for &(heading, number) in &tables[position].entries {
            let heading = &headings[heading as usize];
            while open.pop_if(|level| *level > heading.level).is_some() {
                self.end_entries(span);
            }
            if open.last() == Some(&heading.level) {
                self.out.end(TagEnd::ListItem, span);
            } else {
                let mut attributes = Attributes::new();
                if !heading.numbers.is_empty() {
                    attributes.push_class("auto-toc");
                }
                self.out.start_with(
                    Tag::BulletList { bullet: None, simple: true },
                    attributes,
                    span,
                );
                open.push(heading.level);
            }
            self.out.start(TagEnd::ListItem, span);
            self.entry(heading, number, span);
        }
        open.iter().for_each(|_| self.end_entries(span));
    }

    fn end_entries(&mut self, span: Span) {
        self.out.end(TagEnd::ListItem, span);
        self.out.end(TagEnd::BulletList, span);
    }

    fn entry(&mut self, heading: &'a Heading, number: u32, span: Span) {
        let mut attributes = Attributes::new();
        attributes.push_id(Stem::TocEntry.id("", number, self.options));
        let destination = Destination::Id(self.index.anchors.id(heading.anchor));
        let link = Tag::Reference { destination, name: CowStr::default(), anonymous: false, span };
        self.out.start(TagEnd::Paragraph, span);
        self.out.start_with(link, attributes, span);
        self.section_numbers(heading, span);
        let title = self.index.content(heading.title);
        let mut at = title.range.start;
        self.in_entry = true;
        while at < title.range.end {
            at = self.entry_token(&title, at);
        }
        self.in_entry = false;
        self.out.end(TagEnd::Reference, span);
        self.out.end(TagEnd::Paragraph, span);
    }

    /// Copies a token of a title, without what a link can't hold. Returns the index of the next.
    pub(super) fn entry_token(&mut self, run: &Run<'_, 'a>, at: usize) -> usize {
        let token = run.tape.tokens[at];
        if !token.is_start() && token.kind != Kind::End {
            self.out.copy(token, run.tape);
            return at + 1;
        }
        match (token.element, run.tape.stored(token)) {
            (TagEnd::Reference | TagEnd::Target | TagEnd::Problematic, _) => at + 1,
            (TagEnd::FootnoteReference | TagEnd::CitationReference, _) => run.after_element(at),
            (_, Some(Event::Start(Tag::Image(image), _))) => {
                if let Some(alt) = &image.alt {
                    self.out.text(alt.clone(), token.span());
                }
                run.after_element(at)
            }
            _ => self.token(run, at, &[]),
        }
    }
}
