//! The first pass: from tokens to the [`Index`].

mod front;
mod handover;
mod naming;
mod transition;

use bumpalo::Bump;

use self::front::Opening;
use self::handover::Waiting;
use self::transition::Transitions;
use super::files::{Files, Loading};
use super::index::anchors::{AnchorId, NAME_BYTES};
use super::index::contents::Contents;
use super::index::edits::Change;
use super::index::target_notes::Directive;
use super::index::{Fragment, Index, Input};
use super::reader::{BATCH, Pager, Run};
use super::shape::{Part, Shape};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{Event, Pending, Span, Tag, TagEnd};
use crate::options::Options;
use crate::parser::tape::{Kind, Token};

/// Up to this length of a document, its index may spend memory to save time.
const ORDINARY_BYTES: usize = 16 << 20;

/// An open element that isn't inline.
#[derive(Clone, Copy)]
struct Frame {
    element: TagEnd,
    ordinal: u32,
    shape: Shape,
    /// Its own first anchor.
    anchor: Option<AnchorId>,
    /// Where its copy begins on the tape of fragments, if one is being made.
    copy: Option<u32>,
}

struct FirstPass<'l, 'a> {
    index: Index<'a>,
    loading: &'l Loading<'a>,
    arena: &'a Bump,
    options: &'a Options,
    /// The innermost open element, at first the document, and those around it.
    top: Frame,
    below: Vec<Frame>,
    /// Whether `top` holds text, and how many inline elements are open in it.
    in_text: bool,
    inline_depth: u32,
    /// How many open elements are being copied.
    copying: u32,
    in_prelude: bool,
    opening: Opening,
    waiting: Waiting,
    /// What waits outside each open header or footer.
    suspended: Vec<Waiting>,
    transitions: Transitions,
    scratch: [String; 2],
}

/// Reads `source` and returns its index.
pub(super) fn index<'a>(
    source: &'a str,
    options: &'a Options,
    arena: &'a Bump,
    mut pager: Pager<'a>,
) -> Index<'a> {
    let mut files = Files::new(source);
    let prelude = options.prelude.as_deref().and_then(|text| files.add(text, None).ok());
    let input = Input { options, prelude, pager };
    // The tokens of a real document take one or two bytes for each of its own.
    let mut keeps = source.len() <= options.replay_bytes / 2;
    let mut machine = input.parser(&files, if keeps { source.len() / 10 + 16 } else { 2 * BATCH });
    let loading = Loading::new(files, arena, options);
    let mut pass = FirstPass::new(Index::new(input, source), &loading, arena);
    if source.len() <= ORDINARY_BYTES {
        pass.index.anchors.expect_few(source.len() / 256);
    }
    let (mut base, mut start) = (0u32, 0);
    loop {
        machine.fill(start + BATCH, Some(&loading));
        let end = machine.tape.tokens.len();
        if start == end || !pass.has_ordinals(base as usize + end) {
            break;
        }
        pass.read(&Run { tape: &machine.tape, range: start..end, base });
        start = end;
        keeps &= machine.tape.size() <= options.replay_bytes;
        if !keeps {
            pager.follow(&machine.tape);
            machine.tape.clear();
            (base, start) = (base + end as u32, 0);
        }
    }
    pass.index.problems.count = machine.problems();
    let mut index = pass.end(base + start as u32);
    (index.files, index.kept) = (loading.files.into_inner(), keeps.then_some(machine.tape));
    finish(&mut index, arena);
    index
}

/// Settles what needs the whole document, in the order in which docutils does.
fn finish<'a>(index: &mut Index<'a>, arena: &'a Bump) {
    index.measure_substitutions();
    index.pair_anonymous_links();
    index.follow_aliases(arena);
    index.make_target_notes(arena);
    index.make_contents();
    index.anchors.close_ids();
    index.number_notes(arena);
    index.edits.sort();
    index.spacious_lists.sort_unstable();
    index.hidden_problems.sort_unstable();
}

/// Whether the children of an element are text and inline elements.
#[inline]
pub(super) fn holds_text(element: TagEnd) -> bool {
    use TagEnd::*;
    matches!(
        element,
        Paragraph
            | Title
            | Subtitle
            | Rubric
            | Term
            | Classifier
            | FieldName
            | OptionString
            | OptionArgument
            | LiteralBlock
            | CodeBlock
            | DoctestBlock
            | MathBlock
            | Line
            | Attribution
            | Caption
            | Label
            | Comment
            | SubstitutionDefinition
            | Raw
    )
}

impl<'l, 'a> FirstPass<'l, 'a> {
    fn new(index: Index<'a>, loading: &'l Loading<'a>, arena: &'a Bump) -> Self {
        let shape = Shape::new(Part::Other);
        FirstPass {
            options: index.options(),
            in_prelude: index.input.prelude.is_some(),
            index,
            loading,
            arena,
            top: Frame { element: TagEnd::Document, ordinal: 0, shape, anchor: None, copy: None },
            below: Vec::with_capacity(16),
            in_text: false,
            inline_depth: 0,
            copying: 0,
            opening: Opening::default(),
            waiting: Waiting::default(),
            suspended: Vec::new(),
            transitions: Transitions::default(),
            scratch: [(); 2].map(|()| String::with_capacity(NAME_BYTES)),
        }
    }

    /// Whether `count` tokens can be told apart. Only a hostile input of gigabytes has more.
    fn has_ordinals(&mut self, count: usize) -> bool {
        const MOST: usize = u32::MAX as usize / 2;
        if count > MOST {
            let message = format!("the document has more than {MOST} events");
            let diagnostic = Diagnostic::new(Code::LimitExceeded, Span::default(), message);
            self.index.problems.report(diagnostic, self.options);
        }
        count <= MOST
    }

    fn read(&mut self, run: &Run<'_, 'a>) {
        let (tokens, mut at) = (&run.tape.tokens[..run.range.end], run.range.start);
        while let Some(&token) = tokens.get(at) {
            if self.copying > 0 {
                self.index.fragments.copy(token, run.tape);
            } else if let Some(end) = self.idle_block(token, run, at) {
                at = end + 1;
                continue;
            }
            match token.kind {
                Kind::Start | Kind::StoredStart if self.in_text => {
                    self.inline_depth += 1;
                    if !matches!(token.element, TagEnd::Target | TagEnd::SubstitutionReference) {
                        self.top.shape.add_other();
                    }
                    if let Some(Event::Start(tag, attributes)) = run.tape.stored(token) {
                        self.inline_start(tag, attributes, token.span(), run.ordinal(at));
                    }
                }
                Kind::Start | Kind::StoredStart => self.open(token, run, at),
                Kind::End if self.inline_depth > 0 => self.inline_depth -= 1,
                Kind::End => self.close(token, run, at),
                Kind::Diagnostic => self.diagnostic(token, run, at),
                _ => {}
            }
            at += 1;
        }
    }

    /// Passes a paragraph or other text that adds nothing to the index, as most don't, and
    /// returns the index of its end.
    #[inline(always)]
    fn idle_block(&mut self, start: Token, run: &Run<'_, 'a>, at: usize) -> Option<usize> {
        use TagEnd::*;
        let is_candidate = matches!(
            start.element,
            Paragraph | LiteralBlock | CodeBlock | DoctestBlock | Term | FieldName | Line | Label
        ) && start.is_start()
            && !self.in_text
            && self.opening.is_over()
            && self.waiting.is_empty();
        if !is_candidate {
            return None;
        }
        let is_idle = |token| match run.tape.stored(token) {
            Some(Event::Start(Tag::Reference { anonymous, .. }, own)) => {
                !anonymous && own.is_empty()
            }
            Some(Event::Start(Tag::CodeBlock { .. }, own)) => own.names().is_empty(),
            Some(event) => matches!(event, Event::Text(_)),
            None => true,
        };
        if !is_idle(start) {
            return None;
        }
        let rest = &run.tape.tokens[at + 1..run.range.end];
        let length =
            rest.iter().position(|&token| token.element == start.element || !is_idle(token))?;
        if rest[length].kind != Kind::End {
            return None;
        }
        self.top.shape.add(Shape::new(Part::of(start.element)));
        if matches!(self.top.element, Document | Section) {
            self.opening.note_child(self.below.len());
            self.transitions.pass_content(run.ordinal(at), &mut self.index);
        }
        Some(at + 1 + length)
    }

    #[inline]
    fn leave_prelude(&mut self, ordinal: u32) {
        if self.in_prelude && ordinal > 0 && self.top.element == TagEnd::Document {
            (self.in_prelude, self.index.first_ordinal) = (false, ordinal);
        }
    }

    #[inline]
    fn open(&mut self, token: Token, run: &Run<'_, 'a>, at: usize) {
        let (element, ordinal, event) = (token.element, run.ordinal(at), run.tape.stored(token));
        self.leave_prelude(ordinal);
        let shape = Shape::new(Part::of(element));
        self.below.push(self.top);
        self.top = Frame { element, ordinal, shape, anchor: None, copy: None };
        self.in_text = holds_text(element);
        let pending = match event {
            Some(Event::Start(Tag::Pending(pending), _)) => Some(&**pending),
            Some(Event::Start(tag, attributes)) => {
                self.block_start(tag, attributes, run, at);
                None
            }
            _ => None,
        };
        let mut is_wanted = element == TagEnd::SubstitutionDefinition;
        if !self.in_prelude {
            self.hand_over(pending, token.span());
            if matches!(self.parent(), TagEnd::Document | TagEnd::Section) {
                self.note_sibling(token.span());
                is_wanted |= self.opens_document();
            }
            is_wanted |= matches!(element, TagEnd::Meta | TagEnd::Header | TagEnd::Footer);
            if let Some(pending) = pending {
                self.pending(pending, token.span());
            }
        }
        if is_wanted {
            if self.copying == 0 {
                self.index.fragments.copy(token, run.tape);
            }
            self.copying += 1;
            self.top.copy = Some(self.index.fragments.tokens.len() as u32 - 1);
        }
    }

    #[inline]
    fn parent(&self) -> TagEnd {
        self.below.last().map_or(TagEnd::Document, |frame| frame.element)
    }

    #[inline]
    fn close(&mut self, token: Token, run: &Run<'_, 'a>, at: usize) {
        let Some(parent) = self.below.pop() else { return };
        let (closed, after) = (std::mem::replace(&mut self.top, parent), run.ordinal(at + 1));
        self.in_text = false;
        self.top.shape.add(closed.shape);
        if let Some(fragment) = self.end_copy(closed) {
            self.file_fragment(closed.element, fragment);
        }
        match token.element {
            TagEnd::BulletList
            | TagEnd::EnumeratedList
            | TagEnd::DefinitionList
            | TagEnd::FieldList
                if !closed.shape.is_simple() =>
            {
                self.index.spacious_lists.push(closed.ordinal);
            }
            TagEnd::Title if self.top.element == TagEnd::Section => {
                self.name_section(run, run.index(closed.ordinal), at);
                self.end_section_head();
            }
            TagEnd::Section => {
                self.transitions.leave_section();
                self.opening.end_section(closed.ordinal, after - 1);
            }
            TagEnd::Topic => {
                let table = self.index.outline.tables.last_mut();
                if let Some(table) = table.filter(|table| table.extent.start == closed.ordinal) {
                    table.extent.end = after;
                }
            }
            TagEnd::Comment if self.options.strip_comments => {
                self.index.edits.push(closed.ordinal, Change::Skip(after));
            }
            TagEnd::Header | TagEnd::Footer if !self.in_prelude => self.resume_waiting(),
            _ => {}
        }
    }

    #[inline]
    fn end_copy(&mut self, frame: Frame) -> Option<Fragment> {
        let start = frame.copy?;
        self.copying -= 1;
        let end = self.index.fragments.tokens.len() as u32;
        Some(Fragment { start, end, ordinal: frame.ordinal })
    }

    #[cold]
    fn diagnostic(&mut self, token: Token, run: &Run<'_, 'a>, at: usize) {
        let Some(Event::Diagnostic(diagnostic)) = run.tape.stored(token) else { return };
        self.leave_prelude(run.ordinal(at));
        if !self.options.reports(diagnostic.level) {
            self.index.hidden_problems.extend(diagnostic.number);
        } else if self.in_prelude {
            self.index.problems.tail.push(Diagnostic::clone(diagnostic));
        } else {
            self.top.shape.add_other();
        }
        if !self.in_prelude && matches!(self.top.element, TagEnd::Document | TagEnd::Section) {
            self.transitions.pass_content(run.ordinal(at), &mut self.index);
        }
    }

    #[cold]
    fn pending(&mut self, pending: &Pending, span: Span) {
        let ordinal = self.top.ordinal;
        match pending {
            Pending::Title(title) => self.index.front.window_title = Some(title.clone()),
            Pending::SectionNumbers { .. } => {
                self.index.outline.numberings.push((pending.clone(), span));
            }
            Pending::TargetNotes(classes) => {
                let notes =
                    Directive { ordinal, span, classes: classes.clone(), notes: Vec::new() };
                self.index.target_notes.directives.push(notes);
            }
            &Pending::Contents { depth, local, backlinks } => {
                let Some(&Frame { ordinal: start, anchor: Some(topic), .. }) = self.below.last()
                else {
                    return;
                };
                self.index.outline.tables.push(Contents {
                    ordinal,
                    topic,
                    extent: start..start,
                    span,
                    depth: depth.unwrap_or(u32::MAX),
                    is_local: local,
                    backlinks: backlinks.unwrap_or(self.options.toc_backlinks),
                    entries: Vec::new(),
                    section: None,
                });
            }
            _ => {}
        }
    }

    /// Ends the pass. `end` is the ordinal after the last.
    fn end(mut self, end: u32) -> Index<'a> {
        if self.in_prelude {
            self.index.first_ordinal = end;
        }
        self.end_waiting();
        self.transitions.end_document(&mut self.index);
        self.promote();
        self.index
    }
}
