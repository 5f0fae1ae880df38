//! Following the tokens into and out of elements, and passing over those that add nothing.

use std::cell::RefCell;

use bumpalo::Bump;

use super::front::Opening;
use super::handover::Handover;
use super::idle;
use super::naming::{Names, Place};
use super::pending::Operations;
use super::stack::{Frame, Stack};
use super::transition::Transitions;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Attributes, Event, SourceId, Span, Tag, TagEnd};
use crate::parser::tape::{Kind, Token};
use crate::resolve::files::Files;
use crate::resolve::index::Index;
use crate::resolve::index::budget::Budget;
use crate::resolve::index::edits::{Change, Edits};
use crate::resolve::index::fragments::{Fragment, Fragments};
use crate::resolve::index::problems::Problems;
use crate::resolve::reader::{Input, Run};
use crate::resolve::shape::holds_text;

/// The opening field list is resolved and rebuilt as a whole, which takes several copies of it.
const MOST_OPENING_EVENTS: usize = 1_000_000;

pub(super) struct Walk<'l, 'a> {
    input: Input<'a>,
    /// The parser adds to them between runs.
    files: &'l RefCell<Files<'a>>,
    stack: Stack,
    /// Whether the innermost element holds text, and how many inline elements are open in it.
    in_text: bool,
    inline_depth: u32,
    /// How many open elements are being copied.
    copying: u32,

    names: Names<'a>,
    opening: Opening,
    handover: Handover,
    transitions: Transitions,
    operations: Operations<'a>,

    fragments: Fragments<'a>,
    edits: Edits<'a>,
    problems: Problems<'a>,
    spacious_lists: Vec<u32>,
    hidden_problems: Vec<u32>,
}

impl<'l, 'a> Walk<'l, 'a> {
    pub fn new(input: Input<'a>, files: &'l RefCell<Files<'a>>, arena: &'a Bump) -> Self {
        let options = input.options;
        Walk {
            files,
            stack: Stack::new(),
            in_text: false,
            inline_depth: 0,
            copying: 0,
            names: Names::new(&input, arena),
            opening: Opening::default(),
            handover: Handover::default(),
            transitions: Transitions::default(),
            operations: Operations::default(),
            fragments: Fragments::default(),
            edits: Edits::new(options),
            problems: Problems::new(options, 0),
            spacious_lists: Vec::new(),
            hidden_problems: Vec::new(),
            input,
        }
    }

    /// Whether `count` tokens can be told apart. Only a hostile input of gigabytes has more.
    pub fn has_ordinals(&mut self, count: usize) -> bool {
        const MOST: usize = u32::MAX as usize / 2;
        if count > MOST {
            let message = format!("the document has more than {MOST} events");
            self.problems.report(Diagnostic::new(Code::LimitExceeded, Span::default(), message));
        }
        count <= MOST
    }

    /// Ends the pass. `end` is the ordinal after the last.
    pub fn end(mut self, end: u32) -> Index<'a> {
        if self.names.in_prelude {
            self.input.first_ordinal = end;
        }
        self.end_part();
        self.transitions.end_document(&mut self.edits);
        let length = self.input.files.source(SourceId::MAIN).len();
        Index {
            budget: Budget::new(&self.input.options.limits, length),
            front: self.opening.promote(self.operations.window_title, &mut self.edits),
            input: self.input,
            fragments: self.fragments,
            edits: self.edits,
            anchors: self.names.anchors,
            links: self.names.links,
            notes: self.names.notes,
            substitutions: self.names.substitutions,
            outline: self.operations.outline,
            target_notes: self.operations.target_notes,
            spacious_lists: self.spacious_lists,
            hidden_problems: self.hidden_problems,
            problems: self.problems,
        }
    }

    pub fn read(&mut self, run: &Run<'_, 'a>) {
        let (tokens, mut at) = (&run.tape.tokens[..run.range.end], run.range.start);
        while let Some(&token) = tokens.get(at) {
            if self.copying > 0 {
                self.fragments.tape.copy(token, run.tape);
            }
            if token.kind == Kind::End {
                match self.inline_depth {
                    0 => self.close(run, at),
                    _ => self.inline_depth -= 1,
                }
            } else if !token.is_start() {
                if token.kind == Kind::Diagnostic {
                    self.diagnostic(token, run, at);
                }
            } else if self.in_text {
                self.open_inline(token, run, at);
            } else if let Some(length) = self.pass_idle(run, at) {
                at += length - 1;
            } else {
                self.open(token, run, at);
            }
            at += 1;
        }
    }

    /// Passes the element that starts at `at` if it adds nothing to the index, as most don't.
    /// Returns the number of its tokens.
    #[inline(always)]
    fn pass_idle(&mut self, run: &Run<'_, 'a>, at: usize) -> Option<usize> {
        let tokens = &run.tape.tokens[at..run.range.end];
        if self.copying > 0
            || !self.opening.is_over()
            || !self.handover.is_empty()
            || tokens[0].element == TagEnd::Comment && self.input.options.strip_comments
        {
            return None;
        }
        let (length, shape) = idle::measure(tokens, run.tape)?;
        self.stack.top.shape.add(shape);
        if holds_sections(&self.stack.top) {
            self.opening.note_child(self.stack.depth());
            self.transitions.pass_content(run.ordinal(at), &mut self.edits);
        }
        Some(length)
    }

    #[inline]
    fn leave_prelude(&mut self, ordinal: u32) {
        if self.names.in_prelude && ordinal > 0 && self.stack.depth() == 0 {
            (self.names.in_prelude, self.input.first_ordinal) = (false, ordinal);
        }
    }

    #[inline]
    fn open_inline(&mut self, token: Token, run: &Run<'_, 'a>, at: usize) {
        self.inline_depth += 1;
        if !matches!(token.element, TagEnd::Target | TagEnd::SubstitutionReference) {
            self.stack.top.shape.add_other();
        }
        if let Some(Event::Start(tag, own)) = run.tape.stored(token) {
            self.names.inline(tag, own, token.span(), run.ordinal(at), &self.stack);
            self.claim_ids(own, run.ordinal(at));
            self.report_clashes();
        }
    }

    #[inline]
    fn open(&mut self, token: Token, run: &Run<'_, 'a>, at: usize) {
        let (element, ordinal, span) = (token.element, run.ordinal(at), token.span());
        self.leave_prelude(ordinal);
        let is_sibling = holds_sections(&self.stack.top);
        self.stack.push(element, ordinal);
        self.in_text = holds_text(element);
        let mut pending = None;
        if let Some(Event::Start(tag, own)) = run.tape.stored(token) {
            if let Tag::Pending(operation) = tag {
                pending = Some(&**operation);
            } else {
                self.stack.top.anchor = self.names.block(tag, own, run, at);
                self.claim_ids(own, ordinal);
                self.report_clashes();
            }
        }
        let mut is_wanted = element == TagEnd::SubstitutionDefinition;
        if !self.names.in_prelude {
            let Walk { stack, edits, input: Input { options, .. }, .. } = self;
            self.handover.open(&stack.top, pending, span, &mut self.names.anchors, edits);
            if is_sibling {
                if !(element == TagEnd::Comment && options.strip_comments) {
                    self.transitions.note_sibling(element, ordinal, span, edits);
                }
                is_wanted |= self.opening.may_move(element, ordinal, stack.depth() - 1, options);
            }
            is_wanted |= matches!(element, TagEnd::Meta | TagEnd::Header | TagEnd::Footer);
            if let Some(pending) = pending {
                self.operations.record(pending, span, stack, options);
            }
        }
        if is_wanted {
            if self.copying == 0 {
                self.fragments.tape.copy(token, run.tape);
            }
            self.copying += 1;
            self.stack.top.copy = Some(self.fragments.end() - 1);
        }
    }

    #[inline]
    fn close(&mut self, run: &Run<'_, 'a>, at: usize) {
        let Some(closed) = self.stack.pop() else {
            return debug_assert!(false, "an end closes nothing");
        };
        let after = run.ordinal(at + 1);
        self.in_text = false;
        match self.end_copy(closed) {
            Some(fragment) if closed.element == TagEnd::SubstitutionDefinition => {
                self.names.define_substitution(fragment, &self.fragments);
                self.report_clashes();
            }
            Some(fragment)
                if closed.element == TagEnd::FieldList
                    && fragment.range().len() > MOST_OPENING_EVENTS =>
            {
                let message = format!(
                    "these fields make more than the limit of {MOST_OPENING_EVENTS} events, \
                     so they aren't read as bibliographic fields"
                );
                let span = self.fragments.span(fragment);
                self.edits
                    .report_before(after, Diagnostic::new(Code::LimitExceeded, span, message));
            }
            Some(fragment) => self.opening.keep(closed.element, fragment, &mut self.edits),
            None => {}
        }
        match closed.element {
            TagEnd::BulletList
            | TagEnd::EnumeratedList
            | TagEnd::DefinitionList
            | TagEnd::FieldList
                if !closed.shape.is_simple() =>
            {
                self.spacious_lists.push(closed.ordinal);
            }
            TagEnd::Title if self.stack.top.element == TagEnd::Section => {
                self.end_section_title(run, run.index(closed.ordinal), at);
            }
            TagEnd::Section => {
                self.transitions.leave_section();
                self.opening.end_section(closed.ordinal, after - 1);
            }
            TagEnd::Topic => self.operations.end_topic(closed.ordinal..after),
            TagEnd::Comment if self.input.options.strip_comments => {
                self.edits.push(closed.ordinal, Change::Skip(after));
            }
            TagEnd::Header | TagEnd::Footer if !self.names.in_prelude => self.end_part(),
            _ => {}
        }
    }

    /// Keeps the ids that a handler gave an element apart from all others.
    #[inline]
    fn claim_ids(&mut self, own: &Attributes<'a>, ordinal: u32) {
        for (position, id) in (0..=u8::MAX).zip(own.ids()) {
            if let Some(number) = self.names.anchors.claim_given_id(id) {
                self.edits.push(ordinal, Change::Renumber(position, number));
            }
        }
    }

    /// Names the open section after its title, whose tokens are `start..=end`.
    fn end_section_title(&mut self, run: &Run<'_, 'a>, start: usize, end: usize) {
        if let Some(anchor) = self.stack.top.anchor
            && self.names.name_section(anchor, run, start..end, &self.files.borrow())
        {
            self.report_clashes();
            self.transitions.pass_content(run.ordinal(end), &mut self.edits);
        }
        // The copy of the section ends here: the rest stays where it is.
        if let Some(head) = self.end_copy(self.stack.top) {
            self.stack.top.copy = None;
            self.opening.end_section_head(head);
        }
    }

    /// Ends the document, or a part that moves to the top of it.
    fn end_part(&mut self) {
        for (ordinal, span) in self.handover.end_part(&mut self.names.anchors, &mut self.edits) {
            let message = "no element follows that could take these classes";
            let diagnostic = Diagnostic::new(Code::UnusedClass, span, message);
            self.edits
                .report_before(ordinal, diagnostic.with_text(self.files.borrow().typed(span)));
            self.transitions.insert_content(ordinal, &mut self.edits);
        }
    }

    #[inline]
    fn end_copy(&mut self, frame: Frame) -> Option<Fragment> {
        let start = frame.copy?;
        self.copying -= 1;
        Some(Fragment { start, end: self.fragments.end(), ordinal: frame.ordinal })
    }

    #[inline]
    fn report_clashes(&mut self) {
        if !self.names.clashes.is_empty() {
            self.place_clashes();
        }
    }

    #[cold]
    fn place_clashes(&mut self) {
        for (diagnostic, place) in self.names.clashes.drain(..) {
            match place {
                Place::Tail => self.problems.report(diagnostic),
                Place::Before(ordinal, steps) => {
                    if self.edits.report_before(ordinal, diagnostic) {
                        self.stack.note_message(steps);
                    }
                }
            }
        }
    }

    #[cold]
    fn diagnostic(&mut self, token: Token, run: &Run<'_, 'a>, at: usize) {
        let Some(Event::Diagnostic(diagnostic)) = run.tape.stored(token) else { return };
        self.leave_prelude(run.ordinal(at));
        if !self.input.options.reports(diagnostic.level) {
            self.hidden_problems.extend(diagnostic.number);
        } else if self.names.in_prelude {
            self.problems.report(Diagnostic::clone(diagnostic));
        } else {
            self.stack.note_message(0);
        }
        if !self.names.in_prelude && holds_sections(&self.stack.top) {
            self.transitions.pass_content(run.ordinal(at), &mut self.edits);
        }
    }
}

#[inline]
fn holds_sections(frame: &Frame) -> bool {
    matches!(frame.element, TagEnd::Document | TagEnd::Section)
}
