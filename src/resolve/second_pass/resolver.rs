//! From tokens to the concern that resolves them.
//!
//! Most tokens need no change, and are copied in bulk up to the next stored start or edit.

use std::mem;
use std::ops::Range;

use super::attributes::Identities;
use super::contents::Headings;
use super::links::References;
use super::notes::Labels;
use super::output::Output;
use super::substitutions::Definitions;
use super::target_notes;
use crate::diagnostic::Diagnostic;
use crate::event::{Attributes, Destination, Event, Pending, Tag, TagEnd, plain_tag};
use crate::parser::tape::{Kind, Tape};
use crate::resolve::index::Index;
use crate::resolve::index::edits::{Change, Edit};
use crate::resolve::reader::{Input, Run};

pub(super) struct Resolver<'a> {
    pub out: Output<'a>,
    index: &'a Index<'a>,
    identities: Identities<'a>,
    references: References<'a>,
    labels: Labels<'a>,
    headings: Headings<'a>,
    definitions: Definitions<'a>,
    /// Whether a title is being copied, as into a table of contents.
    in_entry: bool,
    /// Whether diagnostics below the report level stay, since they affect what is being built.
    keeps_hidden: bool,
}

impl<'a> Resolver<'a> {
    pub fn new(index: &'a Index<'a>) -> Self {
        let Index { anchors, substitutions, fragments, .. } = index;
        let Input { options, files, .. } = &index.input;
        Resolver {
            out: Output::new(index),
            index,
            identities: Identities::new(anchors, &index.edits, &options.id_prefix),
            references: References::new(anchors, &index.links, options),
            labels: Labels::new(anchors, &index.notes, options),
            headings: Headings::new(&index.outline, anchors, options),
            definitions: Definitions { substitutions, fragments, files, limits: &options.limits },
            in_entry: false,
            keeps_hidden: false,
        }
    }

    /// Resolves the tokens of `run`. Returns the index of the next, which may lie beyond it.
    pub fn play(&mut self, run: &Run<'_, 'a>) -> usize {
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

    /// Resolves `run` onto a tape of its own, with the diagnostics that aren't reported.
    pub fn play_apart(&mut self, run: &Run<'_, 'a>) -> Tape<'a> {
        let earlier = mem::take(&mut self.out.tape);
        self.keeps_hidden = true;
        self.play(run);
        self.keeps_hidden = false;
        self.out.end_batch();
        mem::replace(&mut self.out.tape, earlier)
    }

    /// The text of `run` with its substitutions, but before its references are resolved.
    pub fn plain_text(&mut self, run: &Run<'_, 'a>) -> String {
        let (earlier, mut at) = (mem::take(&mut self.out.tape), run.range.start);
        self.in_entry = true;
        while at < run.range.end {
            let token = run.tape.tokens[at];
            let is_passed = token.is_start() && token.element != TagEnd::SubstitutionReference;
            at = if is_passed { at + 1 } else { self.entry_token(run, at) };
        }
        self.in_entry = false;
        let text = mem::replace(&mut self.out.tape, earlier);
        self.index.input.files.plain_text(&text, 0..text.tokens.len())
    }

    /// What the section that starts at `ordinal` has of ids, names and classes.
    pub fn section_attributes(&mut self, ordinal: u32) -> Attributes<'a> {
        let anchor = self.identities.anchor(ordinal);
        self.identities.attributes(&Attributes::new(), anchor, self.index.edits.at(ordinal))
    }

    /// Ends the body before the ordinal `end`. Returns the diagnostics that have no place of their
    /// own, `others` among them.
    pub fn end_body(
        &mut self,
        end: u32,
        others: impl Iterator<Item = Diagnostic>,
    ) -> Vec<Diagnostic> {
        self.insert_before(self.index.edits.at(end));
        others.for_each(|diagnostic| self.out.problems.report(diagnostic));
        self.references.report_unused_targets(&mut self.out.problems);
        mem::take(&mut self.out.problems.tail)
    }

    /// Resolves tokens that have no edits, and returns the index of the next.
    #[inline]
    fn unedited(&mut self, run: &Run<'_, 'a>, Range { mut start, end }: Range<usize>) -> usize {
        while start < end {
            let tokens = &run.tape.tokens[start..end];
            let plain = tokens.iter().take_while(|token| !token.is_stored()).count();
            self.out.tape.tokens.extend_from_slice(&tokens[..plain]);
            start += plain;
            if start < end {
                start = self.token(run, start, &[]);
            }
        }
        start
    }

    /// Adds what comes before a token. Returns the ordinal to go on at, if the token is left out.
    fn insert_before(&mut self, edits: &[Edit]) -> Option<u32> {
        let (all, tape) = (&self.index.edits, &mut self.out.tape);
        for edit in edits {
            match edit.change {
                Change::Transition(moved) => {
                    let (ordinal, span) = all.transitions[moved as usize];
                    let given =
                        self.identities.attributes(&Attributes::new(), None, all.at(ordinal));
                    tape.leaf(Tag::Transition, given, span);
                }
                Change::Report(report) => tape.report(all.reports[report as usize].clone()),
                Change::Skip(end) => return Some(end),
                Change::Adopt(_) | Change::Classes(_) | Change::Renumber(..) | Change::Mark(_) => {}
            }
        }
        None
    }

    fn edited(&mut self, run: &Run<'_, 'a>, at: usize, edits: &[Edit]) -> usize {
        if let Some(next) = self.insert_before(edits) {
            return run.index(next);
        }
        let (next, link) = (self.token(run, at, edits), run.tape.tokens[at].span());
        let (all, options) = (&self.index.target_notes, self.index.input.options);
        for edit in edits {
            if let Change::Mark(mark) = edit.change {
                target_notes::add_mark(all, mark, link, &self.labels, options, &mut self.out.tape);
            }
        }
        next
    }

    /// Resolves the token at `at`, perhaps with its whole element. Returns the index of the next.
    fn token(&mut self, run: &Run<'_, 'a>, at: usize, edits: &[Edit]) -> usize {
        let token = run.tape.tokens[at];
        match run.tape.stored(token) {
            Some(Event::Start(tag, own)) => return self.start(run, at, tag, own, edits),
            Some(Event::Diagnostic(it))
                if !self.keeps_hidden && !self.index.input.options.reports(it.level) => {}
            None if token.kind == Kind::Start && !edits.is_empty() => {
                let attributes = self.identities.attributes(&Attributes::new(), None, edits);
                self.out.tape.start_with(token.plain_tag(), attributes, token.span());
            }
            _ => self.out.tape.copy(token, run.tape),
        }
        at + 1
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
        let Resolver { out, index, identities, references, labels, headings, .. } = self;
        let (token, ordinal) = (run.tape.tokens[at], run.ordinal(at));
        let span = token.span();
        let changed = match tag {
            Tag::Reference { .. }
            | Tag::FootnoteReference { .. }
            | Tag::CitationReference { .. }
            | Tag::SubstitutionReference { .. }
                if out.is_flooded() =>
            {
                return out.as_typed(run, at, None, None);
            }
            Tag::Reference { destination: Destination::Uri(_), .. } => None,
            &Tag::Reference { ref destination, ref name, anonymous, span } => {
                match references.destination(destination, anonymous.then_some(ordinal), span, out) {
                    Ok(destination) => {
                        Some(Tag::Reference { destination, name: name.clone(), anonymous, span })
                    }
                    Err(problem) => return out.as_typed(run, at, problem, None),
                }
            }
            Tag::Section { level } => {
                Some(Tag::Section { level: level.saturating_sub(index.front.levels()) })
            }
            Tag::Title { .. } if !headings.is_empty() => {
                let attributes = identities.attributes(own, None, edits);
                headings.start_title(ordinal, attributes, span, &mut out.tape);
                return at + 1;
            }
            Tag::BulletList { .. }
            | Tag::EnumeratedList { .. }
            | Tag::DefinitionList { .. }
            | Tag::FieldList { .. } => {
                Some(list(tag, index.spacious_lists.binary_search(&ordinal).is_err()))
            }
            Tag::Target { .. } => {
                let anchor = identities.anchor(ordinal);
                let attributes = identities.attributes(own, anchor, edits);
                return references.target(run, at, tag.clone(), anchor, attributes, out);
            }
            Tag::Footnote { .. } | Tag::Citation { .. } => {
                let anchor = identities.anchor(ordinal);
                let attributes = identities.attributes(own, anchor, edits);
                match anchor {
                    Some(note) => {
                        labels.start_note(note, tag.clone(), attributes, span, &mut out.tape)
                    }
                    None => out.tape.start_with(tag.clone(), attributes, span),
                }
                return at + 1;
            }
            Tag::FootnoteReference { .. } | Tag::CitationReference { .. } => {
                return labels.reference(run, at, tag.clone(), references, out);
            }
            Tag::SubstitutionReference { name } => return self.substitution(run, at, name),
            Tag::SubstitutionDefinition { .. } => {
                out.tape.start_with(tag.clone(), self.definitions.attributes(own, ordinal), span);
                return at + 1;
            }
            Tag::Problematic { problem } => return self.problematic(run, at, *problem),
            Tag::Pending(pending) => {
                self.pending(pending, ordinal);
                return run.after_element(at);
            }
            plain_tag!()
            | Tag::Document { .. }
            | Tag::Title { .. }
            | Tag::Meta(_)
            | Tag::Docinfo { .. }
            | Tag::Bibliographic(_)
            | Tag::OptionArgument { .. }
            | Tag::CodeBlock { .. }
            | Tag::Admonition(_)
            | Tag::Image(_)
            | Tag::Figure { .. }
            | Tag::Table { .. }
            | Tag::TableGroup { .. }
            | Tag::ColumnSpec { .. }
            | Tag::Entry { .. }
            | Tag::Raw { .. }
            | Tag::Directive(_)
            | Tag::Code { .. }
            | Tag::CrossReference { .. }
            | Tag::Role { .. } => None,
        };
        let is_named =
            matches!(token.element, TagEnd::Section | TagEnd::Topic) || !own.names().is_empty();
        let anchor = if is_named { identities.anchor(ordinal) } else { None };
        if changed.is_none() && anchor.is_none() && edits.is_empty() && own.has_only_classes() {
            out.tape.copy(token, run.tape);
        } else {
            let attributes = identities.attributes(own, anchor, edits);
            out.tape.start_with(changed.unwrap_or_else(|| tag.clone()), attributes, span);
        }
        at + 1
    }

    /// Markup whose diagnostic isn't reported is just its text.
    #[cold]
    fn problematic(&mut self, run: &Run<'_, 'a>, at: usize, problem: u32) -> usize {
        if self.index.hidden_problems.binary_search(&problem).is_err() {
            self.out.start_problematic(problem, None, run.tape.tokens[at].span());
            return at + 1;
        }
        let end = run.after_element(at);
        self.unedited(run, at + 1..end - 1);
        end
    }

    #[cold]
    fn pending(&mut self, pending: &Pending, ordinal: u32) {
        if let Pending::TargetNotes(_) = pending {
            let Resolver { out, index, identities, labels, .. } = self;
            target_notes::add_notes(
                &index.target_notes,
                ordinal,
                identities,
                labels,
                &mut out.tape,
            );
        } else if let Some(mut entries) = self.headings.entries(ordinal) {
            self.in_entry = true;
            while let Some(title) = self.headings.next_entry(&mut entries, &mut self.out.tape) {
                let title = self.index.fragments.content(title);
                let mut at = title.range.start;
                while at < title.range.end {
                    at = self.entry_token(&title, at);
                }
            }
            self.in_entry = false;
        }
    }

    /// Copies a token of a title, without what a link can't hold. Returns the index of the next.
    fn entry_token(&mut self, run: &Run<'_, 'a>, at: usize) -> usize {
        let token = run.tape.tokens[at];
        if !token.is_start() && token.kind != Kind::End {
            self.out.tape.copy(token, run.tape);
            return at + 1;
        }
        if let Some(Event::Start(Tag::Image(image), _)) = run.tape.stored(token) {
            if let Some(alt) = &image.alt {
                self.out.tape.text(alt.clone(), token.span());
            }
            return run.after_element(at);
        }
        match token.element {
            TagEnd::Reference | TagEnd::Target | TagEnd::Problematic => at + 1,
            TagEnd::FootnoteReference | TagEnd::CitationReference => run.after_element(at),
            _ => self.token(run, at, &[]),
        }
    }

    /// Replaces the reference at `at`, and returns the index of the next token.
    #[inline(never)]
    fn substitution(&mut self, run: &Run<'_, 'a>, at: usize, name: &str) -> usize {
        let span = run.tape.tokens[at].span();
        let definition = match self.definitions.paid(name, span, self.in_entry, &mut self.out) {
            Ok(definition) => definition,
            Err(problem) => return self.out.as_typed(run, at, problem, None),
        };
        let mut expansion = self.definitions.expand(definition, &mut self.out.tape);
        while let Some(inner) = self.definitions.advance(&mut expansion, &mut self.out.tape) {
            expansion.at = match self.in_entry {
                true => self.entry_token(&inner, expansion.at),
                false => self.token(&inner, expansion.at, &[]),
            };
        }
        self.definitions.after_reference(run, at, definition, &mut self.out.tape)
    }
}

/// A copy of the tag of a list, which says whether that `is_simple`.
fn list<'a>(tag: &Tag<'a>, is_simple: bool) -> Tag<'a> {
    let mut list = tag.clone();
    if let Tag::BulletList { simple, .. }
    | Tag::EnumeratedList { simple, .. }
    | Tag::DefinitionList { simple }
    | Tag::FieldList { simple } = &mut list
    {
        *simple = is_simple;
    }
    list
}
