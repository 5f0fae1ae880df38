//! Footnotes and citations: their numbers and symbols, and the references to them.

use bumpalo::Bump;

use super::anchors::{AnchorId, Naming, Role};
use super::{Index, Problem};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{FootnoteKind, Span};

/// The symbols of footnotes, which are doubled and trebled once all are used.
const SYMBOLS: [&str; 10] = ["*", "†", "‡", "§", "¶", "#", "♠", "♥", "♦", "♣"];

/// What a footnote or citation reference has been matched with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::resolve) enum Match {
    /// Nothing so far. It has no label.
    Unlabelled,
    /// Nothing so far. Its label is this one of the `labels`.
    Labelled(u32),
    Note(AnchorId),
    /// The next automatic footnote, since no note has its label.
    Substitute(AnchorId),
    /// There are fewer notes than references.
    Surplus,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::resolve) struct NoteReference {
    pub ordinal: u32,
    /// The number in its id.
    pub number: u32,
    pub matched: Match,
    /// `None` for a citation.
    pub kind: Option<FootnoteKind>,
}

#[derive(Debug, Default)]
pub(in crate::resolve) struct Notes<'a> {
    /// In the order of their ordinals.
    pub references: Vec<NoteReference>,
    pub labels: Vec<&'a str>,
    /// The positions of the matched references, in the order of their notes.
    backrefs: Vec<u32>,
    /// Of automatic references and of those to symbols: the last one's place, and the diagnostic
    /// if there are too many.
    last: [Span; 2],
    surplus: [Problem; 2],
    /// How many symbols are spelled out. The later ones get a count instead.
    spelled_symbols: u32,
}

impl NoteReference {
    fn note(&self) -> Option<AnchorId> {
        match self.matched {
            Match::Note(note) | Match::Substitute(note) => Some(note),
            _ => None,
        }
    }
}

impl Notes<'_> {
    pub fn push(&mut self, reference: NoteReference, span: Span) {
        if let Some(kind @ (FootnoteKind::Auto | FootnoteKind::Symbol)) = reference.kind {
            self.last[usize::from(kind == FootnoteKind::Symbol)] = span;
        }
        self.references.push(reference);
    }

    pub fn surplus(&self, kind: FootnoteKind) -> Problem {
        self.surplus[usize::from(kind == FootnoteKind::Symbol)]
    }

    pub fn backrefs(&self, note: AnchorId) -> impl Iterator<Item = &NoteReference> {
        let reference = |&position: &u32| &self.references[position as usize];
        let first = self.backrefs.partition_point(|at| reference(at).note() < Some(note));
        self.backrefs[first..].iter().map(reference).take_while(move |r| r.note() == Some(note))
    }

    pub fn symbol(&self, position: u32) -> String {
        let (symbol, count) = symbol_and_count(position);
        match position < self.spelled_symbols {
            true => symbol.repeat(count),
            false => format!("{symbol}×{count}"),
        }
    }
}

fn symbol_and_count(position: u32) -> (&'static str, usize) {
    (SYMBOLS[position as usize % SYMBOLS.len()], position as usize / SYMBOLS.len() + 1)
}

impl<'a> Index<'a> {
    /// Labels the automatic footnotes, and matches every reference with its note.
    pub fn number_notes(&mut self, arena: &'a Bump) {
        self.match_labels();
        self.assign_labels(arena);
        self.match_in_order(FootnoteKind::Auto, Role::NumberedNote);
        self.match_in_order(FootnoteKind::Symbol, Role::SymbolNote);
        let Notes { references, backrefs, labels, .. } = &mut self.notes;
        *labels = Vec::new();
        backrefs.extend((0..).zip(&*references).filter_map(|(at, r)| r.note().map(|_| at)));
        backrefs.sort_unstable_by_key(|&at| (references[at as usize].note(), at));
    }

    fn match_labels(&mut self) {
        for reference in &mut self.notes.references {
            if let Match::Labelled(label) = reference.matched
                && let Ok(note) = self.anchors.find(self.notes.labels[label as usize])
                && matches!(self.anchors[note].role, Role::Note | Role::NamedNote)
            {
                reference.matched = Match::Note(note);
            }
        }
    }

    fn assign_labels(&mut self, arena: &'a Bump) {
        let (mut number, mut symbols) = (0u32, 0);
        for note in (0..self.anchors.all.len() as u32).map(AnchorId) {
            match self.anchors[note].role {
                role @ (Role::NamedNote | Role::NumberedNote) => {
                    let label = loop {
                        number += 1;
                        let label = number.to_string();
                        if !self.anchors.has_name(&label) {
                            break label;
                        }
                    };
                    self.anchors[note].data = number;
                    if role == Role::NumberedNote {
                        self.anchors[note].name = arena.alloc_str(&label);
                        self.anchors[note].naming = Naming::Explicit;
                        self.anchors.claim_name(note, |_| false);
                    }
                }
                Role::SymbolNote => {
                    self.anchors[note].data = symbols;
                    self.spell_symbol(symbols);
                    symbols += 1;
                }
                _ => {}
            }
        }
    }

    fn spell_symbol(&mut self, position: u32) {
        let (symbol, count) = symbol_and_count(position);
        // It shows at the note and at the reference.
        if count == 1 || self.budget.spend(2 * count * symbol.len()) {
            self.notes.spelled_symbols = position + 1;
        } else if let Some(refusal) = self.budget.refusal(self.notes.last[1]) {
            self.problems.report(refusal, self.input.options);
        }
    }

    /// Gives each reference of `kind` that has no note yet the next note of `role`.
    fn match_in_order(&mut self, kind: FootnoteKind, role: Role) {
        let notes = (0..).zip(&self.anchors.all).filter(|(_, anchor)| anchor.role == role);
        let mut notes = notes.map(|(position, _)| AnchorId(position));
        let mut surplus = 0;
        for reference in &mut self.notes.references {
            if reference.kind != Some(kind) || reference.note().is_some() {
                continue;
            }
            let next = notes.next();
            surplus += usize::from(next.is_none());
            reference.matched = match (reference.matched, next) {
                (Match::Unlabelled, Some(note)) => Match::Note(note),
                (Match::Unlabelled, None) => Match::Surplus,
                (_, Some(note)) => Match::Substitute(note),
                (labelled, None) => labelled,
            };
        }
        if surplus > 0 {
            let is_symbol = kind == FootnoteKind::Symbol;
            let (place, mark) = (usize::from(is_symbol), if is_symbol { '*' } else { '#' });
            let message =
                format!("references to `[{mark}]` outnumber those footnotes by {surplus}");
            let diagnostic =
                Diagnostic::new(Code::MissingFootnote, self.notes.last[place], message)
                    .with_hint(format!("write one `.. [{mark}] text` for each reference"));
            self.notes.surplus[place] = self.problems.number(diagnostic, self.input.options);
        }
    }
}
