//! The `target-notes` directive: a footnote for each URI, and a mark after each link to it.

use std::mem;

use bumpalo::Bump;
use hashbrown::HashMap;

use super::Index;
use super::anchors::{Anchor, AnchorId, Naming, Role};
use super::budget::TOKEN_COST;
use super::edits::Change;
use super::ids::Stem;
use super::links::Lead;
use super::notes::{Match, NoteReference};
use crate::event::{Destination, Event, FootnoteKind, Span, Tag, TagEnd};
use crate::resolve::reader::Reader;
use crate::text::normalize_name;

/// What a mark costs: a link with an id, and a link back to it.
const MARK_COST: usize = 16 * TOKEN_COST;

#[derive(Debug)]
pub(in crate::resolve) struct Directive<'a> {
    pub ordinal: u32,
    pub span: Span,
    /// The classes of the marks.
    pub classes: Vec<String>,
    /// Each footnote, with its URI.
    pub notes: Vec<(AnchorId, &'a str)>,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::resolve) struct Mark {
    pub directive: u32,
    /// Its position among the references to notes.
    pub reference: u32,
}

#[derive(Debug, Default)]
pub(in crate::resolve) struct TargetNotes<'a> {
    pub directives: Vec<Directive<'a>>,
    pub marks: Vec<Mark>,
}

/// A reference that leads out of the document through a target.
#[derive(Clone, Copy)]
struct Use {
    /// The target that holds the URI, or for an anonymous reference a number beyond all of them.
    order: (u32, u32),
    target: Via,
    /// The ordinal of the reference's end.
    end: u32,
}

#[derive(Clone, Copy)]
enum Via {
    Named(AnchorId),
    Anonymous(usize),
}

impl<'a> Index<'a> {
    pub fn make_target_notes(&mut self, arena: &'a Bump) {
        let mut directives = mem::take(&mut self.target_notes.directives);
        let uses = if directives.is_empty() { Vec::new() } else { self.read_uses() };
        for (position, directive) in (0..).zip(&mut directives) {
            let mut notes = HashMap::new();
            let classes: usize = directive.classes.iter().map(String::len).sum();
            for &Use { target, end, .. } in &uses {
                let Some(uri) = self.uri_via(target) else { continue };
                if !self.afford(MARK_COST + 2 * (classes + uri.len()), directive.span) {
                    break;
                }
                let note = *notes.entry(uri).or_insert_with(|| {
                    let note = self.add_target_note(arena);
                    directive.notes.push((note, uri));
                    note
                });
                self.add_mark(position, note, end);
            }
        }
        self.target_notes.directives = directives;
    }

    fn uri_via(&self, target: Via) -> Option<&'a str> {
        let lead = match target {
            Via::Named(anchor) => self.lead(anchor),
            Via::Anonymous(position) => self.anonymous_lead(position)?,
        };
        if let Lead::Uri(uri) = lead { Some(uri) } else { None }
    }

    /// Finds the references that get a mark: named ones by their targets, then anonymous ones.
    fn read_uses(&self) -> Vec<Use> {
        let mut uses = Vec::new();
        Reader::new(self).for_each(|run| {
            for at in run.range.clone() {
                let token = run.tape.tokens[at];
                let Some(Event::Start(Tag::Reference { destination, .. }, _)) =
                    run.tape.stored(token).filter(|_| token.element == TagEnd::Reference)
                else {
                    continue;
                };
                let found = match destination {
                    Destination::Name(name) => {
                        self.anchors.find(&normalize_name(name)).ok().map(|anchor| {
                            ((self.speaker(anchor).0, u32::MAX - anchor.0), Via::Named(anchor))
                        })
                    }
                    _ => (self.links.anonymous_references.binary_search(&run.ordinal(at)).ok())
                        .map(|position| ((u32::MAX, 0), Via::Anonymous(position))),
                };
                if let Some((order, target)) = found.filter(|found| self.uri_via(found.1).is_some())
                {
                    uses.push(Use { order, target, end: run.ordinal(run.after_element(at) - 1) });
                }
            }
        });
        uses.sort_by_key(|used| used.order);
        uses
    }

    fn add_target_note(&mut self, arena: &'a Bump) -> AnchorId {
        let anchor = Anchor::new(u32::MAX, Stem::Footnote, Role::NamedNote, Naming::Explicit);
        let note = self.anchors.push(anchor);
        self.anchors.claim_id(note, arena);
        self.anchors[note].name =
            arena.alloc_str(&format!("TARGET_NOTE: {}", self.anchors.id(note)));
        note
    }

    fn add_mark(&mut self, directive: u32, note: AnchorId, after: u32) {
        let mark = Mark { directive, reference: self.notes.references.len() as u32 };
        self.notes.references.push(NoteReference {
            ordinal: u32::MAX,
            number: self.anchors.next_number(Stem::FootnoteReference),
            matched: Match::Note(note),
            kind: Some(FootnoteKind::Auto),
        });
        self.edits.push(after, Change::Mark(self.target_notes.marks.len() as u32));
        self.target_notes.marks.push(mark);
    }
}
