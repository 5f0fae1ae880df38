//! The second pass: from tokens as written to resolved tokens, a run at a time.
//!
//! Most tokens need no change, and are copied in bulk up to the next stored token or edit.

mod attributes;
mod contents;
mod docinfo;
mod escapes;
mod flood;
mod front;
mod links;
mod notes;
mod problematic;
mod quotes;
mod substitutions;
mod tail;

use std::ops::Range;

use self::flood::Flood;
use self::quotes::Quoter;
pub(super) use self::tail::Tail;
use super::index::anchors::AnchorId;
use super::index::budget::Budget;
use super::index::edits::{Change, Edit};
use super::index::links::HINT_EFFORT;
use super::index::{Index, Problem, Problems};
use super::reader::{BATCH, Run};
use crate::diagnostic::{Diagnostic, Level};
use crate::event::{Attributes, Event, Pending, Span, Tag};
use crate::options::Options;
use crate::parser::tape::{Kind, Tape, Token};

pub(super) struct Resolver<'a> {
    /// The resolved tokens, which the caller takes and clears.
    pub out: Tape<'a>,
    index: &'a Index<'a>,
    options: &'a Options,
    /// Those that this pass finds. The index has the earlier ones.
    problems: Problems,
    budget: Budget,
    flood: Flood,
    hint_effort: usize,
    /// Which anchors have been referred to, if unused targets are reported.
    used: Option<Vec<bool>>,
    /// The targets that may turn out to be unused.
    targets: Vec<(AnchorId, Span)>,
    /// Whether a title is being copied, as into a table of contents.
    in_entry: bool,
    /// Whether diagnostics below the report level stay, since they affect what is being built.
    keeps_hidden: bool,
    hints: Hints,
    quoter: Option<Quoter>,
    scratch: String,
}

/// Where in the index the next record of each kind is likely to be.
#[derive(Default)]
struct Hints {
    anchor: usize,
    note_reference: usize,
    heading: usize,
}

impl<'a> Resolver<'a> {
    pub fn new(index: &'a Index<'a>) -> Self {
        let options = index.options();
        Resolver {
            out: Tape::with_capacity(
                index.kept.as_ref().map_or(BATCH, |all| all.tokens.len().min(BATCH)) + 64,
            ),
            index,
            options,
            problems: Problems { count: index.problems.count, tail: Vec::new() },
            budget: index.budget,
            flood: Flood::default(),
            hint_effort: HINT_EFFORT,
            used: options.reports(Level::Info).then(|| vec![false; index.anchors.all.len()]),
            targets: Vec::new(),
            in_entry: false,
            keeps_hidden: false,
            hints: Hints::default(),
            quoter: Quoter::new(options),
            scratch: String::new(),
        }
    }

    /// Resolves a run of the body. Returns the ordinal of the next token, which may lie beyond it.
    pub fn body(&mut self, run: &Run<'_, 'a>) -> u32 {
        let next = self.play(run);
        self.carry_mistakes_over();
        self.set_quotes();
        run.ordinal(next)
    }

    /// Resolves the tokens of `run`, and returns the index of the next.
    fn play(&mut self, run: &Run<'_, 'a>) -> usize {
        let (mut at, end) = (run.range.start, run.range.end);
        let mut edits = self.index.edits.from(run.ordinal(at));
        while at < end {
            while let [first, rest @ ..] = edits
                && run.index(first.ordinal) < at
            {
                edits = rest;
            }
            let stop = edits.first().map_or(end, |edit| end.min(run.index(edit.ordinal)));
            at = self.unedited(run, at..stop);
            if at == stop && stop < end {
                let count = edits.iter().take_while(|edit| edit.ordinal == run.ordinal(at)).count();
                at = self.edited(run, at, &edits[..count]);
            }
        }
        at
    }

    /// Resolves tokens that have no edits, and returns the index of the next.
    #[inline]
    fn unedited(&mut self, run: &Run<'_, 'a>, Range { mut start, end }: Range<usize>) -> usize {
        while start < end {
            let tokens = &run.tape.tokens[start..end];
            let plain = tokens.iter().position(|token| token.is_stored()).unwrap_or(tokens.len());
            self.out.tokens.extend_from_slice(&tokens[..plain]);
            start += plain;
            if start < end {
                start = self.token(run, start, &[]);
            }
        }
        start
    }

    /// Adds what comes before a token. Returns the ordinal to go on at, if the token is left out.
    fn insert_before(&mut self, edits: &[Edit]) -> Option<u32> {
        let all = &self.index.edits;
        for edit in edits {
            match edit.change {
                Change::Transition(moved) => {
                    let (ordinal, span) = all.transitions[moved as usize];
                    let attributes = self.attributes(&Attributes::new(), None, all.at(ordinal));
                    self.out.leaf(Tag::Transition, attributes, span);
                }
                Change::Report(report) => self.out.report(all.reports[report as usize].clone()),
                Change::Skip(end) => return Some(end),
                _ => {}
            }
        }
        None
    }

    fn edited(&mut self, run: &Run<'_, 'a>, at: usize, edits: &[Edit]) -> usize {
        if let Some(next) = self.insert_before(edits) {
            return run.index(next);
        }
        let next = self.token(run, at, edits);
        for edit in edits {
            if let Change::Mark(mark) = edit.change {
                self.target_note_mark(mark, run.tape.tokens[at].span());
            }
        }
        next
    }

    /// Resolves the token at `at`, perhaps with its whole element. Returns the index of the next.
    fn token(&mut self, run: &Run<'_, 'a>, at: usize, edits: &[Edit]) -> usize {
        let token = run.tape.tokens[at];
        match run.tape.stored(token) {
            Some(Event::Start(tag, own)) => return self.start(run, at, tag, own, edits),
            Some(Event::Diagnostic(diagnostic)) if !self.shows(diagnostic) => {}
            None if token.kind == Kind::Start && !edits.is_empty() => {
                if let Event::Start(tag, own) = token.plain_event("") {
                    let attributes = self.attributes(&own, None, edits);
                    self.out.start_with(tag, attributes, token.span());
                }
            }
            _ => self.out.copy(token, run.tape),
        }
        at + 1
    }

    fn shows(&self, diagnostic: &Diagnostic) -> bool {
        self.keeps_hidden || self.options.reports(diagnostic.level)
    }

    #[inline]
    fn start(
        &mut self,
        run: &Run<'_, 'a>,
        at: usize,
        tag: &Tag<'a>,
        own: &Attributes<'a>,
        edits: &[Edit],
    ) -> usize {
        if self.is_in_flood(run.tape.tokens[at].element) {
            return self.as_typed(run, at, None, None);
        }
        let (ordinal, span) = (run.ordinal(at), run.tape.tokens[at].span());
        let (mut tag, mut is_named) = (tag.clone(), !own.names().is_empty());
        match &mut tag {
            Tag::Reference { destination, anonymous, span: written, .. } => {
                match self.destination(destination, anonymous.then_some(ordinal), *written) {
                    Ok(resolved) => *destination = resolved,
                    Err(problem) => return self.as_typed(run, at, problem, None),
                }
            }
            Tag::Section { level } => {
                (*level, is_named) = (level.saturating_sub(self.index.front.levels()), true);
            }
            Tag::Title { .. } if !self.index.outline.headings.is_empty() => {
                return self.title(run, at, own, edits);
            }
            Tag::BulletList { simple, .. }
            | Tag::EnumeratedList { simple, .. }
            | Tag::DefinitionList { simple }
            | Tag::FieldList { simple } => {
                *simple = self.index.spacious_lists.binary_search(&ordinal).is_err();
            }
            Tag::Target { .. } => return self.target(run, at, tag, own, edits),
            Tag::Footnote { .. } | Tag::Citation { .. } => {
                self.note(tag, own, ordinal, span, edits);
                return at + 1;
            }
            Tag::FootnoteReference { .. } | Tag::CitationReference { .. } => {
                return self.note_reference(run, at, tag);
            }
            Tag::SubstitutionReference { name } => return self.substitution(run, at, name),
            Tag::SubstitutionDefinition { .. } => {
                self.substitution_definition(tag, own, ordinal, span);
                return at + 1;
            }
            Tag::Problematic { problem } => {
                let is_hidden = self.index.hidden_problems.binary_search(problem).is_ok();
                if is_hidden {
                    let end = run.after_element(at);
                    self.unedited(run, at + 1..end - 1);
                    return end;
                }
                self.start_problematic(*problem, None, span);
                return at + 1;
            }
            Tag::Pending(pending) => {
                match **pending {
                    Pending::Contents { .. } => self.table_of_contents(ordinal),
                    Pending::TargetNotes(_) => self.target_notes(ordinal),
                    _ => {}
                }
                return run.after_element(at);
            }
            Tag::Topic => is_named = true,
            _ => {}
        }
        let anchor = if is_named { self.anchor(ordinal) } else { None };
        let attributes = self.attributes(own, anchor, edits);
        self.out.start_with(tag, attributes, span);
        at + 1
    }

    /// Pays for `bytes` of repeated output. The first thing that can't be paid for is reported.
    #[inline]
    fn afford(&mut self, bytes: usize, span: Span) -> Result<(), Problem> {
        if self.budget.spend(bytes) {
            return Ok(());
        }
        let refusal = self.budget.refusal(span);
        Err(refusal.and_then(|refusal| self.problems.number(refusal, self.options)))
    }
}

fn is_text(token: &Token) -> bool {
    !token.is_start() && !matches!(token.kind, Kind::End | Kind::Diagnostic)
}
