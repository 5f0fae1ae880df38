//! Where an element goes once it has been read: its tokens onto the tape, its text through the
//! inline parser, and its content onto the agenda.

use std::borrow::Cow;
use std::ops::Range;

use super::agenda::{Agenda, Task};
use super::allowance::{Allowance, too_deep};
use super::body::{Body, Context};
use super::inline::InlineParser;
use super::input::{Block, Input, Line, Source};
use super::messages::{Messages, Outcome};
#[cfg(feature = "myst")]
use super::myst_text::{self, Page, PhraseWriter, Transcript};
use super::passage::{Passage, typed};
use super::role::{Role, Roles};
use super::tape::Tape;
use super::trust;
use super::verbatim::Verbatim;
#[cfg(feature = "myst")]
use crate::cmark::myst::{html::StartTag, phrases::Phrase};
use crate::diagnostic::Diagnostic;
use crate::event::{Attributes, Destination, Span, Tag, TagEnd};
use crate::options::{Options, State};

pub(super) struct Output<'a> {
    pub tape: Tape<'a>,
    pub agenda: Agenda,
    pub messages: Messages,
    /// The text that `inline` parses. Between texts, it is scratch space for those who read.
    pub passage: Passage<'a>,
    /// What the handlers remember.
    pub state: State,
    options: Options,
    roles: Roles,
    allowance: Allowance,
    #[cfg(feature = "myst")]
    page: Option<Box<Page>>,
}

impl<'a> Output<'a> {
    pub fn new(options: Options, tokens: usize) -> Self {
        let mut out = Output {
            tape: Tape::with_capacity(tokens),
            agenda: Agenda::new(),
            messages: Messages::default(),
            passage: Passage::with_capacity(40),
            state: State::default(),
            roles: Roles::default(),
            allowance: Allowance::new(options.limits),
            #[cfg(feature = "myst")]
            page: None,
            options,
        };
        if let Some(name) = out.options.extensions.presets().and_then(|it| it.default_role.clone())
        {
            let role = out.existing_role(&name, Span::default()).ok();
            // A name in another language is no mistake of the document.
            out.messages.take();
            out.roles.set_default(role);
        }
        out
    }

    #[inline]
    pub fn options(&self) -> &Options {
        &self.options
    }

    pub fn prepare_for_resolving(&mut self) {
        (self.options.resolving, self.options.as_written) = (true, false);
    }

    #[inline]
    pub fn allowance(&mut self) -> &mut Allowance {
        &mut self.allowance
    }

    pub fn roles(&mut self) -> &mut Roles {
        &mut self.roles
    }

    /// Finds the role that a directive names.
    pub fn existing_role(&mut self, lower_name: &str, span: Span) -> Outcome<Role> {
        let Output { roles, options, messages, allowance, .. } = self;
        match roles.find(lower_name, span, options, messages).map(Cow::into_owned) {
            Some(role) => Ok(role),
            None if options.allow_unknown => Ok(Role::left_to_caller(lower_name)),
            None => Err(roles.unknown(lower_name, span, options, allowance).into()),
        }
    }

    /// Parses `range` of the passage for inline markup. Its diagnostics wait in `messages`.
    pub fn inline(&mut self, range: Range<usize>) {
        #[cfg(feature = "myst")]
        if self.passage.source().is_markdown() {
            return self.inline_markdown(range);
        }
        let Output { passage, options, roles, allowance, tape, messages, .. } = self;
        let first = tape.tokens.len();
        InlineParser::new(passage, options, roles, allowance, tape, messages).parse(range);
        self.give_scope(first);
    }

    /// Hands the handlers' scope to the cross-references from the token `first` on.
    #[inline]
    pub fn give_scope(&mut self, first: usize) {
        let Some(scope) = &self.state.scope else { return };
        for at in first..self.tape.tokens.len() {
            if self.tape.tokens[at].starts(TagEnd::CrossReference) {
                self.tape.edit_attributes(at, |attributes| attributes.push_data(scope.clone()));
            }
        }
    }

    /// Parses what `span` covers of `lines` for inline markup.
    pub fn inline_part(&mut self, lines: Block, span: Span, input: &Input<'a>) {
        self.passage.read(lines, input);
        self.inline(self.passage.range_of(span));
    }

    /// Adds an element without data, whose text is one line.
    pub fn line_element(&mut self, element: TagEnd, span: Span, line: Line, input: &Input<'a>) {
        self.passage.read_line(line, input.source());
        self.passage_element(element, span, self.passage.range());
    }

    /// Adds an element without data, whose text is `lines`.
    pub fn text_element(&mut self, element: TagEnd, span: Span, lines: Block, input: &Input<'a>) {
        self.passage.read(lines, input);
        self.passage_element(element, span, self.passage.range());
    }

    /// Adds an element without data, whose text is `range` of the passage.
    #[inline(always)]
    pub fn passage_element(&mut self, element: TagEnd, span: Span, range: Range<usize>) {
        self.tape.start(element, span);
        self.inline(range);
        self.tape.end(element, span);
    }

    #[inline]
    pub fn vetted(&mut self, destination: Destination<'a>, span: Span) -> Destination<'a> {
        trust::vetted(destination, span, &self.options, &mut self.messages)
    }

    pub fn vet_link(&mut self, tag: &mut Tag<'a>, span: Span) {
        trust::vet_link(tag, span, &self.options, &mut self.messages);
    }

    /// Opens an element without data, which closes after the tasks that are scheduled next.
    #[inline]
    pub fn open(&mut self, element: TagEnd, span: Span) {
        self.tape.start(element, span);
        self.agenda.push(Task::Close(element, span));
    }

    /// The same for any element.
    pub fn open_with(&mut self, tag: Tag<'a>, attributes: Attributes<'a>, span: Span) {
        self.agenda.push(Task::Close(tag.to_end(), span));
        self.tape.start_with(tag, attributes, span);
    }

    /// Whether another body may begin inside the work in hand.
    #[inline]
    pub fn may_nest(&self) -> bool {
        self.agenda.depth() < self.options.limits.nesting_depth
    }

    /// Has `block` parsed as the body elements of the open element.
    #[inline]
    pub fn body(&mut self, mut block: Block, context: Context, input: &Input<'a>) {
        input.skip_blank(&mut block);
        if block.is_done() {
            return;
        }
        if !self.may_nest() {
            return self.keep_as_typed(block, input);
        }
        self.agenda.push_nested(Task::Body(Body::new(block, context), input.listed() as u32));
    }

    /// Makes a literal block of a body that is nested too deeply.
    #[cold]
    fn keep_as_typed(&mut self, mut block: Block, input: &Input<'a>) {
        // White space around the text lies outside the element that holds it.
        let (mut rest, mut end) = (block, block);
        while !rest.is_done() {
            input.skip_text(&mut rest);
            end = rest;
            input.skip_blank(&mut rest);
        }
        block = block.until(&end);
        block.line.indent = block.margin;
        let span = input.span(block.line.start, end.passed);
        self.tape.report(too_deep(&self.options.limits, span));
        self.open(TagEnd::LiteralBlock, span);
        self.verbatim(block.into(), input);
    }

    /// Turns to `source` until the tasks that are scheduled next are done. Returns its lines.
    pub fn enter(&mut self, source: Source<'a>, start: usize, input: &mut Input<'a>) -> Block {
        self.agenda.push(Task::Leave);
        input.enter(source, start)
    }

    /// Makes `lines` the text of the open element.
    #[inline]
    pub fn verbatim(&mut self, mut lines: Verbatim, input: &Input<'a>) {
        if lines.step(input, &mut self.passage, &mut self.tape) {
            self.agenda.push(Task::Verbatim(lines));
        }
    }

    #[inline]
    pub fn flush_messages(&mut self) {
        self.messages.flush(&mut self.tape);
    }

    /// Has the waiting messages follow the tasks that are scheduled next.
    pub fn defer_messages(&mut self) {
        let messages = self.messages.take();
        if !messages.is_empty() {
            self.agenda.push(Task::Report(messages));
        }
    }

    /// Has `diagnostic` follow the tasks that are scheduled next.
    #[cold]
    pub fn report_later(&mut self, diagnostic: Diagnostic) {
        self.agenda.push(Task::Report(vec![diagnostic]));
    }

    /// Lets `diagnostic` stand in for the markup in `lines`, whose text it keeps.
    #[cold]
    pub fn reject(&mut self, diagnostic: Diagnostic, lines: Block, input: &Input<'a>) {
        self.flush_messages();
        self.tape.report(diagnostic.with_text(typed(lines, input)));
    }
}

/// Markdown.
#[cfg(feature = "myst")]
impl<'a> Output<'a> {
    pub fn page(&mut self) -> &mut Page {
        self.page.get_or_insert_with(|| Page::new(&self.options, "").into())
    }

    #[inline(never)]
    fn inline_markdown(&mut self, range: Range<usize>) {
        let (copy, first) = (Transcript::of_passage(&self.passage, range), self.tape.tokens.len());
        self.phrase_writer(&copy).add_copy();
        self.give_scope(first);
    }

    /// Adds inline markup that has been read from `copy`. Its diagnostics wait in `messages`.
    pub fn phrases(&mut self, copy: &Transcript<'a>, phrases: Vec<Phrase>) {
        let first = self.tape.tokens.len();
        self.phrase_writer(copy).add(phrases);
        self.give_scope(first);
    }

    /// Adds the attribution that is written at `place`, before the block quote that ends at `end`.
    pub fn attribution(&mut self, place: Span, end: u32, copy: &Transcript<'a>) {
        self.flush_messages();
        let (span, first) = (Span { start: end, end, ..place }, self.tape.tokens.len());
        self.tape.start(TagEnd::Attribution, span);
        self.phrase_writer(copy).add_unwritten(
            copy.source.slice(place.start, place.end),
            place,
            end,
            &[],
        );
        self.tape.end(TagEnd::Attribution, span);
        self.give_scope(first);
        for message in self.messages.take() {
            self.messages.push(Diagnostic { span: place, ..message });
        }
    }

    /// Adds the image that `tag` of `copy` stands for, as a block.
    pub fn image(&mut self, tag: &StartTag, copy: &Transcript<'a>, span: Span) {
        let PhraseWriter { page, options, tape, messages, .. } = self.phrase_writer(copy);
        let (Some(uri), alt) = (tag.attrs.get(&["src"]), tag.attrs.value(&["alt"])) else { return };
        let uri = (&*uri.value, &uri.place);
        match myst_text::image(uri, alt, &tag.attrs, copy, (page, options), messages) {
            Ok((image, attributes)) => tape.leaf(Tag::Image(image), attributes, span),
            Err(refusal) => tape.report(refusal.with_text(&copy.text()[tag.start..tag.end])),
        }
        self.flush_messages();
    }

    fn phrase_writer<'w>(&'w mut self, copy: &'w Transcript<'a>) -> PhraseWriter<'w, 'a> {
        let Output { page, options, roles, allowance, tape, messages, .. } = self;
        let page = page.get_or_insert_with(|| Page::new(options, "").into());
        PhraseWriter { copy, page, options, roles, allowance, tape, messages, substituted: &[] }
    }
}
