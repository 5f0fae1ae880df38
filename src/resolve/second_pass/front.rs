//! The top of the document: its title, subtitle, `meta` fields, header, footer and bibliography.

use std::mem;

use super::Resolver;
use super::docinfo::Bibliography;
use crate::event::{Attributes, SourceId, Span, Tag, TagEnd};
use crate::parser::tape::Tape;
use crate::resolve::index::Fragment;

impl<'a> Resolver<'a> {
    pub(super) fn document_span(&self) -> Span {
        Span::new(SourceId::MAIN, 0..self.index.files.source(SourceId::MAIN).len())
    }

    /// Opens the document, and adds everything that comes before its body.
    pub fn front(&mut self) {
        let front = &self.index.front;
        let attributes = front.title.map(|title| self.section_attributes(title));
        let bibliography =
            front.docinfo.map(|fields| self.bibliography(fields)).unwrap_or_default();
        let title = match (&front.window_title, front.title) {
            (Some(title), _) => Some(title.as_str().into()),
            (None, Some(title)) => Some(self.title_text(title).into()),
            (None, None) => {
                Some(self.text(&bibliography.title)).filter(|text| !text.is_empty()).map(Into::into)
            }
        };
        let root = Tag::Document { title };
        self.out.start_with(root, attributes.unwrap_or_default(), self.document_span());
        match front.title {
            Some(title) => self.promoted_title(title, Tag::title(), Attributes::new()),
            None => self.out.append(&bibliography.title),
        }
        match front.subtitle {
            Some(subtitle) => {
                let attributes = self.section_attributes(subtitle);
                self.promoted_title(subtitle, Tag::Subtitle, attributes);
            }
            None => self.out.append(&bibliography.subtitle),
        }
        for &meta in &front.meta {
            let run = self.index.whole(meta);
            run.range.for_each(|at| self.out.copy(run.tape.tokens[at], run.tape));
        }
        self.decoration();
        self.out.append(&bibliography.rest);
        self.carry_mistakes_over();
        self.set_quotes();
    }

    fn section_attributes(&mut self, head: Fragment) -> Attributes<'a> {
        let anchor = self.anchor(head.ordinal);
        self.attributes(&Attributes::new(), anchor, self.index.edits.at(head.ordinal))
    }

    fn promoted_title(&mut self, head: Fragment, tag: Tag<'a>, own: Attributes<'a>) {
        let title = Fragment { start: head.start + 1, ordinal: head.ordinal + 1, ..head };
        let (element, span) = (tag.to_end(), self.fragment_span(title));
        self.out.start_with(tag, own, span);
        self.play(&self.index.content(title));
        self.out.end(element, span);
    }

    fn fragment_span(&self, fragment: Fragment) -> Span {
        self.index.fragments.tokens[fragment.start as usize].span()
    }

    /// The title's text with its substitutions, but before its references are resolved.
    fn title_text(&mut self, head: Fragment) -> String {
        let (earlier, run) = (mem::take(&mut self.out), self.index.content(head));
        let mut at = run.range.start;
        self.in_entry = true;
        while at < run.range.end {
            let token = run.tape.tokens[at];
            let is_passed = token.is_start() && token.element != TagEnd::SubstitutionReference;
            at = if is_passed { at + 1 } else { self.entry_token(&run, at) };
        }
        self.in_entry = false;
        let title = mem::replace(&mut self.out, earlier);
        self.text(&title)
    }

    fn text(&self, tape: &Tape<'a>) -> String {
        self.index.text(tape, 0..tape.tokens.len())
    }

    fn decoration(&mut self) {
        let front = &self.index.front;
        let Some(&first) = front.header.first().or(front.footer.first()) else { return };
        let span = self.fragment_span(first);
        self.out.start(TagEnd::Decoration, span);
        for (element, parts) in [(TagEnd::Header, &front.header), (TagEnd::Footer, &front.footer)] {
            let Some(span) = parts.first().map(|&part| self.fragment_span(part)) else { continue };
            self.out.start(element, span);
            for &part in parts {
                self.play(&self.index.content(part));
            }
            self.out.end(element, span);
        }
        self.out.end(TagEnd::Decoration, span);
    }

    /// Resolves the opening field list on its own, and reads it as bibliographic fields.
    fn bibliography(&mut self, list: Fragment) -> Bibliography<'a> {
        let earlier = mem::take(&mut self.out);
        self.keeps_hidden = true;
        self.play(&self.index.content(list));
        self.keeps_hidden = false;
        self.carry_mistakes_over();
        let fields = mem::replace(&mut self.out, earlier);
        Bibliography::read(&fields, self.fragment_span(list), self.index)
    }
}
