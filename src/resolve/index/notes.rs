//! Footnotes and citations: their numbers and symbols, and the references to them.

use bumpalo::Bump;

use super::anchors::{AnchorId, Anchors, Naming, Role};
use super::budget::Purse;
use super::problems::{Problem, Problems};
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

/// Numbering.
impl<'a> Notes<'a> {
    /// Labels the automatic footnotes, and matches every reference with its note.
    pub fn number(
        &mut self,
        anchors: &mut Anchors<'a>,
        purse: &mut Purse<'_, '_>,
        arena: &'a Bump,
    ) {
        self.match_labels(anchors);
        self.assign_labels(anchors, purse, arena);
        self.match_in_order(FootnoteKind::Auto, Role::NumberedNote, anchors, purse.problems);
        self.match_in_order(FootnoteKind::Symbol, Role::SymbolNote, anchors, purse.problems);
        let Notes { references, backrefs, labels, .. } = self;
        *labels = Vec::new();
        backrefs.extend((0..).zip(&*references).filter_map(|(at, r)| r.note().map(|_| at)));
        backrefs.sort_unstable_by_key(|&at| (references[at as usize].note(), at));
    }

    fn match_labels(&mut self, anchors: &Anchors<'_>) {
        for reference in &mut self.references {
            if let Match::Labelled(label) = reference.matched
                && let Ok(note) = anchors.find(self.labels[label as usize])
                && matches!(anchors[note].role, Role::Note | Role::NamedNote)
            {
                reference.matched = Match::Note(note);
            }
        }
    }

    fn assign_labels(
        &mut self,
        anchors: &mut Anchors<'a>,
        purse: &mut Purse<'_, '_>,
        arena: &'a Bump,
    ) {
        let (mut number, mut symbols) = (0u32, 0);
        for note in (0..anchors.all.len() as u32).map(AnchorId) {
            match anchors[note].role {
                role @ (Role::NamedNote | Role::NumberedNote) => {
                    let label = loop {
                        number += 1;
                        let label = number.to_string();
                        if !anchors.has_name(&label) {
                            break label;
                        }
                    };
                    anchors[note].data = number;
                    if role == Role::NumberedNote {
                        anchors[note].name = arena.alloc_str(&label);
                        anchors[note].naming = Naming::Explicit;
                        anchors.claim_name(note, |_| false);
                    }
                }
                Role::SymbolNote => {
                    anchors[note].data = symbols;
                    self.spell_symbol(symbols, purse);
                    symbols += 1;
                }
                _ => {}
            }
        }
    }

    fn spell_symbol(&mut self, position: u32, purse: &mut Purse<'_, '_>) {
        let (symbol, count) = symbol_and_count(position);
        // It shows at the note and at the reference.
        if count == 1 || purse.afford(2 * count * symbol.len(), self.last[1]) {
            self.spelled_symbols = position + 1;
        }
    }

    /// Gives each reference of `kind` that has no note yet the next note of `role`.
    fn match_in_order(
        &mut self,
        kind: FootnoteKind,
        role: Role,
        anchors: &Anchors<'_>,
        problems: &mut Problems<'_>,
    ) {
        let notes = (0..).zip(&anchors.all).filter(|(_, anchor)| anchor.role == role);
        let mut notes = notes.map(|(position, _)| AnchorId(position));
        let mut surplus = 0;
        for reference in &mut self.references {
            // In Markdown, a label that no note has is only that.
            let is_exempt = reference.matched != Match::Unlabelled && anchors.options.is_markdown();
            if reference.kind != Some(kind) || reference.note().is_some() || is_exempt {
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
            let diagnostic = Diagnostic::new(Code::MissingFootnote, self.last[place], message)
                .with_hint(format!("write one `.. [{mark}] text` for each reference"));
            self.surplus[place] = problems.number(diagnostic);
        }
    }
}
