//! What one place in a document needs to know about another.
//!
//! The records are small and few, since a document of a gigabyte has millions of them. Their
//! strings lie in the source or in the arena.

pub(super) mod anchors;
pub(super) mod budget;
pub(super) mod contents;
pub(super) mod edits;
pub(super) mod ids;
pub(super) mod links;
pub(super) mod notes;
pub(super) mod substitutions;
pub(super) mod target_notes;

use std::ops::Range;

use bumpalo::Bump;

use self::anchors::Anchors;
use self::budget::Budget;
use self::contents::Outline;
use self::edits::{Change, Edits};
use self::links::Links;
use self::notes::Notes;
use self::substitutions::Substitutions;
use self::target_notes::TargetNotes;
use super::files::Files;
use super::reader::{Pager, Run};
use crate::diagnostic::Diagnostic;
use crate::event::{CowStr, SourceId, Span};
use crate::options::Options;
use crate::parser::Machine;
use crate::parser::tape::{Tape, Token};

/// What it takes to parse the document, the first time or again.
#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    pub options: &'a Options,
    pub prelude: Option<SourceId>,
    pub pager: Pager<'a>,
}

impl<'a> Input<'a> {
    pub fn parser(&self, files: &Files<'a>, capacity: usize) -> Machine<'a> {
        let prelude = self.prelude.map(|source| (source, files.source(source)));
        Machine::new(files.source(SourceId::MAIN), self.options, capacity).for_resolving(prelude)
    }
}

/// A copy of an element that is needed in another place than its own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fragment {
    /// Where its tokens lie on [`Index::fragments`].
    pub start: u32,
    pub end: u32,
    /// The ordinal of its start.
    pub ordinal: u32,
}

impl Fragment {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The ordinal of the token that follows it where it is written.
    pub fn next_ordinal(self) -> u32 {
        self.ordinal + (self.end - self.start)
    }
}

/// The elements that move to the top of the document.
#[derive(Debug, Default)]
pub(super) struct Front {
    /// The start and the title of the section that holds the whole document.
    pub title: Option<Fragment>,
    /// The same of the subsection that holds all the rest.
    pub subtitle: Option<Fragment>,
    /// The argument of the last `title` directive.
    pub window_title: Option<String>,
    pub meta: Vec<Fragment>,
    pub header: Vec<Fragment>,
    pub footer: Vec<Fragment>,
    pub docinfo: Option<Fragment>,
}

impl Front {
    /// How many levels of sections became the title and the subtitle.
    pub fn levels(&self) -> u32 {
        u32::from(self.title.is_some()) + u32::from(self.subtitle.is_some())
    }
}

/// The diagnostics of the deferred pass that have no place of their own.
#[derive(Debug, Default)]
pub(super) struct Problems {
    /// The greatest number that a `Problematic` element has.
    pub count: u32,
    pub tail: Vec<Diagnostic>,
}

/// The number of a diagnostic that markup can point at, or `None` if it isn't reported.
pub(super) type Problem = Option<u32>;

impl Problems {
    pub fn report(&mut self, diagnostic: Diagnostic, options: &Options) {
        if options.reports(diagnostic.level) {
            self.tail.push(diagnostic);
        }
    }

    pub fn number(&mut self, mut diagnostic: Diagnostic, options: &Options) -> Problem {
        options.reports(diagnostic.level).then(|| {
            diagnostic.number = Some(self.next_number());
            self.tail.push(diagnostic);
            self.count
        })
    }

    pub fn next_number(&mut self) -> u32 {
        self.count = self.count.saturating_add(1);
        self.count
    }
}

pub(super) struct Index<'a> {
    pub input: Input<'a>,
    pub files: Files<'a>,
    /// Every token, unless the document is too large for that.
    pub kept: Option<Tape<'a>>,
    /// The ordinal of the first token after the prelude.
    pub first_ordinal: u32,
    pub fragments: Tape<'a>,
    pub front: Front,
    pub edits: Edits,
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
    pub problems: Problems,
    pub budget: Budget,
}

impl<'a> Index<'a> {
    /// An index of nothing yet.
    pub fn new(input: Input<'a>, main: &'a str) -> Self {
        Index {
            input,
            files: Files::new(main),
            kept: None,
            first_ordinal: 0,
            fragments: Tape::default(),
            front: Front::default(),
            edits: Edits::default(),
            anchors: Anchors::new(input.options),
            links: Links::default(),
            notes: Notes::default(),
            substitutions: Substitutions::default(),
            outline: Outline::default(),
            target_notes: TargetNotes::default(),
            spacious_lists: Vec::new(),
            hidden_problems: Vec::new(),
            problems: Problems::default(),
            budget: Budget::new(&input.options.limits, main.len()),
        }
    }

    #[inline]
    pub fn options(&self) -> &'a Options {
        self.input.options
    }

    /// All the tokens of a fragment.
    pub fn whole(&self, fragment: Fragment) -> Run<'_, 'a> {
        let base = fragment.ordinal.wrapping_sub(fragment.start);
        Run { tape: &self.fragments, range: fragment.range(), base }
    }

    /// The tokens between a fragment's start and its end.
    pub fn content(&self, fragment: Fragment) -> Run<'_, 'a> {
        let range = fragment.start as usize + 1..fragment.end.saturating_sub(1) as usize;
        Run { range, ..self.whole(fragment) }
    }

    /// The text that a token points into.
    #[inline]
    pub fn source_of(&self, token: Token) -> &'a str {
        self.files.source(token.span().source())
    }

    /// The text of the tokens in `range`, without their markup.
    pub fn text(&self, tape: &Tape<'a>, range: Range<usize>) -> String {
        tape.tokens[range].iter().map(|&token| tape.text_of(token, self.source_of(token))).collect()
    }

    /// Spends `bytes` of the budget, or reports that they aren't there.
    fn afford(&mut self, bytes: usize, span: Span) -> bool {
        let is_paid = self.budget.spend(bytes);
        if !is_paid && let Some(refusal) = self.budget.refusal(span) {
            self.problems.report(refusal, self.input.options);
        }
        is_paid
    }

    /// Has `diagnostic` stand before the token `ordinal`. Returns whether it shows.
    pub fn report_before(&mut self, ordinal: u32, diagnostic: Diagnostic) -> bool {
        let shows = self.options().reports(diagnostic.level);
        if shows {
            self.edits.push(ordinal, Change::Report(self.edits.reports.len() as u32));
            self.edits.reports.push(diagnostic);
        }
        shows
    }
}

/// Gives a string the lifetime of the index, without a copy if it lies in a source.
pub(super) fn intern<'a>(text: &CowStr<'a>, arena: &'a Bump) -> &'a str {
    text.as_borrowed().unwrap_or_else(|| arena.alloc_str(text))
}

/// Finds the record of the token `ordinal`. The tokens are mostly visited in order, so the record
/// after the one last found is tried first.
#[inline]
pub(super) fn find_by_ordinal<T>(
    records: &[T],
    hint: &mut usize,
    ordinal: u32,
    key: impl Fn(&T) -> u32,
) -> Option<usize> {
    let is_first_of_token = |at: usize| at == 0 || key(&records[at - 1]) < ordinal;
    let at = match records.get(*hint) {
        Some(record) if key(record) == ordinal && is_first_of_token(*hint) => *hint,
        _ => records.partition_point(|record| key(record) < ordinal),
    };
    (key(records.get(at)?) == ordinal).then(|| {
        *hint = at + 1;
        at
    })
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
