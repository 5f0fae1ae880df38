//! The `target-notes` directive: a footnote for each URI, and a mark after each link to it.

use bumpalo::Bump;
use hashbrown::HashMap;

use super::anchors::{Anchor, AnchorId, Anchors, Naming, Role};
use super::budget::{Purse, TOKEN_COST};
use super::edits::{Change, Edits};
use super::ids::Stem;
use super::links::{Lead, Links};
use super::notes::{Match, NoteReference, Notes};
use crate::event::{Destination, Event, FootnoteKind, Span, Tag};
use crate::resolve::reader::{Input, Reader};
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
    /// The ordinal of the end of the link that it follows.
    after: u32,
}

#[derive(Debug, Default)]
pub(in crate::resolve) struct TargetNotes<'a> {
    pub directives: Vec<Directive<'a>>,
    pub marks: Vec<Mark>,
}

/// A reference that leads out of the document through a target.
struct Use<'a> {
    /// The target that holds the URI, or for an anonymous reference a number beyond all of them.
    order: (u32, u32),
    uri: &'a str,
    /// The ordinal of the reference's end.
    end: u32,
}

impl<'a> TargetNotes<'a> {
    pub fn make(
        &mut self,
        input: &Input<'_>,
        links: &Links<'a>,
        anchors: &mut Anchors<'a>,
        notes: &mut Notes<'_>,
        purse: &mut Purse<'_, '_>,
        arena: &'a Bump,
    ) {
        if self.directives.is_empty() {
            return;
        }
        let uses = read_uses(input, links, anchors);
        for (position, directive) in (0..).zip(&mut self.directives) {
            let mut by_uri = HashMap::new();
            let classes: usize = directive.classes.iter().map(String::len).sum();
            for &Use { uri, end, .. } in &uses {
                if !purse.afford(MARK_COST + 2 * (classes + uri.len()), directive.span) {
                    break;
                }
                let note = *by_uri.entry(uri).or_insert_with(|| {
                    let note = add_note(anchors, arena);
                    directive.notes.push((note, uri));
                    note
                });
                let reference = notes.references.len() as u32;
                self.marks.push(Mark { directive: position, reference, after: end });
                notes.references.push(NoteReference {
                    ordinal: u32::MAX,
                    number: anchors.next_number(Stem::FootnoteReference),
                    matched: Match::Note(note),
                    kind: Some(FootnoteKind::Auto),
                });
            }
        }
    }

    pub fn place_marks(&self, edits: &mut Edits<'_>) {
        for (position, mark) in (0..).zip(&self.marks) {
            edits.push(mark.after, Change::Mark(position));
        }
    }
}

/// Finds the references that get a mark: named ones by their targets, then anonymous ones.
fn read_uses<'a>(input: &Input<'_>, links: &Links<'a>, anchors: &Anchors<'_>) -> Vec<Use<'a>> {
    let mut uses = Vec::new();
    let follow = |destination: &Destination<'_>, ordinal| match destination {
        Destination::Name(name) => {
            let anchor = anchors.find(&normalize_name(name)).ok()?;
            Some(((anchors.speaker(anchor).0, u32::MAX - anchor.0), links.lead(anchor, anchors)))
        }
        _ => {
            let position = links.anonymous_references.binary_search(&ordinal).ok()?;
            Some(((u32::MAX, 0), links.anonymous_lead(position, anchors)?))
        }
    };
    Reader::new(input).for_each(|run| {
        for at in run.range.clone() {
            if let Some(Event::Start(Tag::Reference { destination, .. }, _)) =
                run.tape.stored(run.tape.tokens[at])
                && let Some((order, Lead::Uri(uri))) = follow(destination, run.ordinal(at))
            {
                uses.push(Use { order, uri, end: run.ordinal(run.after_element(at) - 1) });
            }
        }
    });
    uses.sort_by_key(|used| used.order);
    uses
}

fn add_note<'a>(anchors: &mut Anchors<'a>, arena: &'a Bump) -> AnchorId {
    let note =
        anchors.push(Anchor::new(u32::MAX, Stem::Footnote, Role::NamedNote, Naming::Explicit));
    anchors.claim_id(note, arena);
    anchors[note].name = arena.alloc_str(&format!("TARGET_NOTE: {}", anchors.id(note)));
    note
}
