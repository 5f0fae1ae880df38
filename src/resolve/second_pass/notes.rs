//! Footnotes and citations get their labels and back-references, and their references the same.

use super::Resolver;
use crate::event::{Attributes, CowStr, Destination, FootnoteKind, Span, Tag, TagEnd};
use crate::resolve::index::anchors::{AnchorId, Role};
use crate::resolve::index::edits::Edit;
use crate::resolve::index::find_by_ordinal;
use crate::resolve::index::ids::Stem;
use crate::resolve::index::notes::{Match, NoteReference};
use crate::resolve::reader::Run;
use crate::text::normalize_name;

impl<'a> Resolver<'a> {
    /// Resolves the start of a footnote or citation.
    pub(super) fn note(
        &mut self,
        tag: Tag<'a>,
        own: &Attributes<'a>,
        ordinal: u32,
        span: Span,
        edits: &[Edit],
    ) {
        let anchor = self.anchor(ordinal);
        let attributes = self.attributes(own, anchor, edits);
        match anchor {
            Some(note) => self.start_note(note, tag, attributes, span),
            None => self.out.start_with(tag, attributes, span),
        }
    }

    fn start_note(
        &mut self,
        note: AnchorId,
        tag: Tag<'a>,
        mut attributes: Attributes<'a>,
        span: Span,
    ) {
        for reference in self.index.notes.backrefs(note) {
            attributes.push_backref(self.reference_id(reference));
        }
        self.out.start_with(tag, attributes, span);
        if let Some(label) = self.generated_label(note) {
            let place = Span { end: span.start, ..span };
            self.out.start(TagEnd::Label, place);
            self.out.text(label, place);
            self.out.end(TagEnd::Label, place);
        }
    }

    fn generated_label(&self, note: AnchorId) -> Option<CowStr<'a>> {
        let note = &self.index.anchors[note];
        match note.role {
            Role::NumberedNote => Some(note.name.into()),
            Role::NamedNote => Some(note.data.to_string().into()),
            Role::SymbolNote => Some(self.index.notes.symbol(note.data).into()),
            _ => None,
        }
    }

    fn reference_id(&self, reference: &NoteReference) -> String {
        let stem = reference.kind.map_or(Stem::CitationReference, |_| Stem::FootnoteReference);
        stem.id("", reference.number, self.options)
    }

    /// Resolves the start of a reference to a note, and returns the index of the next token.
    pub(super) fn note_reference(
        &mut self,
        run: &Run<'_, 'a>,
        at: usize,
        mut tag: Tag<'a>,
    ) -> usize {
        let (span, notes) = (run.tape.tokens[at].span(), &self.index.notes);
        let hint = &mut self.hints.note_reference;
        let found = find_by_ordinal(&notes.references, hint, run.ordinal(at), |r| r.ordinal);
        let (
            Some(reference),
            Tag::FootnoteReference { destination, .. } | Tag::CitationReference { destination },
        ) = (found.map(|position| &notes.references[position]), &mut tag)
        else {
            return self.as_typed(run, at, None, None);
        };
        let (id, mut label) = (self.reference_id(reference), None);
        let mut attributes = Attributes::new();
        if let (Match::Substitute(_), Destination::Name(name)) = (reference.matched, &*destination)
        {
            attributes.push_name(name.clone().map(normalize_name));
        }
        *destination = match (reference.matched, &*destination) {
            (Match::Note(note) | Match::Substitute(note), _) => {
                label = self.generated_label(note).filter(|_| is_automatic(reference));
                Destination::Id(self.index.anchors.id(note))
            }
            (Match::Labelled(_), Destination::Name(name))
                if reference.kind.is_none() && self.options.foreign_citations =>
            {
                Destination::Name(name.clone())
            }
            (Match::Labelled(_), Destination::Name(name)) => match self.by_name(name, span) {
                Ok(destination) => destination,
                Err(problem) => return self.as_typed(run, at, problem, Some(id)),
            },
            _ => {
                let (start, problem) =
                    (self.out.tokens.len(), reference.kind.and_then(|k| notes.surplus(k)));
                let next = self.as_typed(run, at, problem, None);
                self.out.edit_attributes(start, |attributes| attributes.push_id(id));
                return next;
            }
        };
        attributes.push_id(id);
        self.out.start_with(tag, attributes, span);
        if let Some(label) = label {
            self.out.text(label, span);
        }
        at + 1
    }

    /// Adds the footnotes of the `target-notes` directive at `ordinal`.
    pub(super) fn target_notes(&mut self, ordinal: u32) {
        let all = &self.index.target_notes.directives;
        let Ok(position) = all.binary_search_by_key(&ordinal, |known| known.ordinal) else {
            return;
        };
        let span = all[position].span;
        for &(note, uri) in &all[position].notes {
            let mut attributes = Attributes::new();
            self.identify(note, &mut attributes);
            let tag = Tag::Footnote { kind: FootnoteKind::Auto, name: None };
            self.start_note(note, tag, attributes, span);
            self.out.start(TagEnd::Paragraph, span);
            let (destination, name) = (Destination::Uri(uri.into()), CowStr::default());
            self.out.start_tag(Tag::Reference { destination, name, anonymous: false, span }, span);
            self.out.text(uri, span);
            for element in [TagEnd::Reference, TagEnd::Paragraph, TagEnd::Footnote] {
                self.out.end(element, span);
            }
        }
    }

    /// Adds the mark that follows the link at `link`.
    pub(super) fn target_note_mark(&mut self, mark: u32, link: Span) {
        let (all, span) = (&self.index.target_notes, Span { start: link.end, ..link });
        let mark = all.marks[mark as usize];
        let reference = &self.index.notes.references[mark.reference as usize];
        let Match::Note(note) = reference.matched else { return };
        let classes = all.directives[mark.directive as usize].classes.iter().map(String::as_str);
        let mut attributes = classes.fold(Attributes::new(), Attributes::with_class);
        match attributes.is_empty() {
            _ if self.options.trim_footnote_reference_space => {}
            true => self.out.text(" ", span),
            false => {
                self.out.start_with(Tag::Inline, attributes.clone(), span);
                self.out.text(" ", span);
                self.out.end(TagEnd::Inline, span);
            }
        }
        attributes.push_id(self.reference_id(reference));
        let destination = Destination::Id(self.index.anchors.id(note));
        let tag = Tag::FootnoteReference { kind: FootnoteKind::Auto, destination };
        self.out.start_with(tag, attributes, span);
        self.out.text(self.generated_label(note).unwrap_or_default(), span);
        self.out.end(TagEnd::FootnoteReference, span);
    }
}

fn is_automatic(reference: &NoteReference) -> bool {
    matches!(reference.kind, Some(FootnoteKind::Auto | FootnoteKind::Symbol))
}
