//! Footnotes and citations get their labels and back-references, and their references the same.

use super::links::References;
use super::output::Output;
use crate::event::{Attributes, CowStr, Destination, FootnoteKind, Span, Tag, TagEnd};
use crate::invariant::certain;
use crate::options::Options;
use crate::parser::tape::Tape;
use crate::resolve::index::anchors::{AnchorId, Anchors, Role};
use crate::resolve::index::cursor::Cursor;
use crate::resolve::index::ids::Stem;
use crate::resolve::index::notes::{Match, NoteReference, Notes};
use crate::resolve::reader::Run;
use crate::text::normalize_name;

pub(super) struct Labels<'a> {
    anchors: &'a Anchors<'a>,
    notes: &'a Notes<'a>,
    options: &'a Options,
    cursor: Cursor,
}

impl<'a> Labels<'a> {
    pub fn new(anchors: &'a Anchors<'a>, notes: &'a Notes<'a>, options: &'a Options) -> Self {
        Labels { anchors, notes, options, cursor: Cursor::default() }
    }

    /// Opens a footnote or citation, and adds its label if that isn't written.
    pub fn start_note(
        &self,
        note: AnchorId,
        tag: Tag<'a>,
        mut attributes: Attributes<'a>,
        span: Span,
        tape: &mut Tape<'a>,
    ) {
        for reference in self.notes.backrefs(note) {
            attributes.push_backref(self.reference_id(reference));
        }
        tape.start_with(tag, attributes, span);
        if let Some(label) = self.generated_label(note) {
            let place = Span { end: span.start, ..span };
            tape.start(TagEnd::Label, place);
            tape.text(label, place);
            tape.end(TagEnd::Label, place);
        }
    }

    fn generated_label(&self, note: AnchorId) -> Option<CowStr<'a>> {
        let note = &self.anchors[note];
        match note.role {
            Role::NumberedNote => Some(note.name.into()),
            Role::NamedNote => Some(itoa::Buffer::new().format(note.data).to_owned().into()),
            Role::SymbolNote => Some(self.notes.symbol(note.data).into()),
            _ => None,
        }
    }

    fn reference_id(&self, reference: &NoteReference) -> String {
        let stem = reference.kind.map_or(Stem::CitationReference, |_| Stem::FootnoteReference);
        stem.id("", reference.number, self.options)
    }

    /// Resolves the start of a reference to a note, and returns the index of the next token.
    pub fn reference(
        &mut self,
        run: &Run<'_, 'a>,
        at: usize,
        mut tag: Tag<'a>,
        references: &mut References<'a>,
        out: &mut Output<'a>,
    ) -> usize {
        let (span, notes) = (run.tape.tokens[at].span(), self.notes);
        let found = self.cursor.find(&notes.references, run.ordinal(at), |r| r.ordinal);
        let (
            Some(reference),
            Tag::FootnoteReference { destination, .. } | Tag::CitationReference { destination },
        ) = (found.map(|position| &notes.references[position]), &mut tag)
        else {
            return out.as_typed(run, at, None, None);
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
                Destination::Id(self.anchors.id(note))
            }
            (Match::Labelled(_), Destination::Name(name))
                if reference.kind.is_none() && self.options.foreign_citations =>
            {
                Destination::Name(name.clone())
            }
            (Match::Labelled(_), Destination::Name(name)) => {
                match references.by_name(name, span, out) {
                    Ok(destination) => destination,
                    Err(problem) => return out.as_typed(run, at, problem, Some(id)),
                }
            }
            _ => {
                let (start, problem) =
                    (out.tape.tokens.len(), reference.kind.and_then(|k| notes.surplus(k)));
                let next = out.as_typed(run, at, problem, None);
                out.tape.edit_attributes(start, |attributes| attributes.push_id(id));
                return next;
            }
        };
        attributes.push_id(id);
        out.tape.start_with(tag, attributes, span);
        if let Some(label) = label {
            out.tape.text(label, span);
        }
        at + 1
    }

    /// Adds a reference that isn't written: the one at `position` among all.
    pub fn add_reference(
        &self,
        position: u32,
        mut attributes: Attributes<'a>,
        span: Span,
        tape: &mut Tape<'a>,
    ) {
        let reference = &self.notes.references[position as usize];
        let Match::Note(note) = reference.matched else {
            return debug_assert!(false, "a reference was made for no note");
        };
        attributes.push_id(self.reference_id(reference));
        let destination = Destination::Id(self.anchors.id(note));
        tape.start_with(
            Tag::FootnoteReference { kind: FootnoteKind::Auto, destination },
            attributes,
            span,
        );
        tape.text(certain(self.generated_label(note), "a note that was made has no number"), span);
        tape.end(TagEnd::FootnoteReference, span);
    }
}

fn is_automatic(reference: &NoteReference) -> bool {
    matches!(reference.kind, Some(FootnoteKind::Auto | FootnoteKind::Symbol))
}
