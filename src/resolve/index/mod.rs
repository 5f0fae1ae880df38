//! What one place in a document needs to know about another.
//!
//! The records are small and few, since a document of a gigabyte has millions of them. Their
//! strings lie in the source or in the arena.

pub(super) mod anchors;
pub(super) mod budget;
pub(super) mod contents;
pub(super) mod cursor;
pub(super) mod edits;
pub(super) mod fragments;
pub(super) mod ids;
pub(super) mod links;
pub(super) mod missing;
pub(super) mod notes;
pub(super) mod problems;
pub(super) mod substitutions;
pub(super) mod target_notes;

use bumpalo::Bump;

use self::anchors::Anchors;
use self::budget::{Budget, Purse};
use self::contents::Outline;
use self::edits::Edits;
use self::fragments::{Fragments, Front};
use self::links::Links;
use self::notes::Notes;
use self::problems::Problems;
use self::substitutions::Substitutions;
use self::target_notes::TargetNotes;
use super::reader::Input;

pub(super) struct Index<'a> {
    pub input: Input<'a>,
    pub fragments: Fragments<'a>,
    pub front: Front,
    pub edits: Edits<'a>,
    pub anchors: Anchors<'a>,
    pub links: Links<'a>,
    pub notes: Notes<'a>,
    pub substitutions: Substitutions<'a>,
    pub outline: Outline,
    pub target_notes: TargetNotes<'a>,
    /// The ordinals of the lists that aren't simple, in order.
    pub spacious_lists: Vec<u32>,
    /// The numbers of the parser's diagnostics that aren't reported, in order.
    pub hidden_problems: Vec<u32>,
    pub problems: Problems<'a>,
    pub budget: Budget,
}

impl<'a> Index<'a> {
    /// Settles what needs the whole document, in the order in which docutils does.
    pub fn settle(&mut self, arena: &'a Bump) {
        let Index { input, fragments, front, edits, anchors, links, notes, .. } = self;
        let Index { substitutions, outline, target_notes, problems, budget, .. } = self;
        substitutions.measure(fragments, input, edits);
        links.pair_anonymous(anchors, front, problems);
        links.follow_aliases(anchors, input.options, problems, arena);
        let purse = &mut Purse { budget, problems };
        target_notes.make(input, links, anchors, notes, purse, arena);
        target_notes.place_marks(edits);
        if outline.is_needed() {
            outline.read(input, front.levels(), anchors, fragments);
            outline.weigh(fragments, &input.files, anchors, substitutions);
            outline.settle(anchors, edits, purse);
        }
        anchors.close_ids();
        notes.number(anchors, purse, arena);
        edits.sort();
        self.spacious_lists.sort_unstable();
        self.hidden_problems.sort_unstable();
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::*;

    #[test]
    fn records_have_the_sizes_that_the_architecture_states() {
        assert_eq!(size_of::<anchors::Anchor>(), 32);
        assert_eq!(size_of::<links::Link>(), 64);
        assert_eq!(size_of::<notes::NoteReference>(), 20);
        assert_eq!(size_of::<edits::Edit>(), 12);
    }
}
