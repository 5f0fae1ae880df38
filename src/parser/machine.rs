//! The parser's state, and the loop that drives it.
//!
//! Work that is still to do lies on a stack of frames, so nesting never recurses and parsing can
//! pause after any block.

use std::ops::Range;

use super::allowance::Allowance;
use super::block::{Body, Context, Quote, Sections, Verbatim};
use super::directive::{Held, Unfinished};
use super::host::Host;
use super::inline::InlineParser;
use super::input::{Block, Input, Line, Source};
use super::messages::Messages;
use super::passage::Passage;
use super::role::Roles;
use super::table::Table;
use super::tape::Tape;
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{CowStr, SourceId, Span, TagEnd};
use crate::options::{CodeDefaults, Limits, Options};

pub(super) enum Frame<'a> {
    /// Body elements to parse.
    Body(Body),
    /// An element to close.
    Close(TagEnd, Span),
    /// Lines to pass on as they are.
    Verbatim(Verbatim),
    /// Block quotes, one for each attribution.
    Quote(Quote),
    /// The attribution that ends the block quote with this span.
    Attribution(Block, Span),
    Table(Box<Table<'a>>),
    /// Diagnostics that follow an element.
    Report(Vec<Diagnostic>),
    /// The end of the tokens that the innermost of `holds` waits for.
    Release,
    /// The rest of a directive's output.
    Directive(Box<Unfinished<'a>>),
    /// The end of an included text.
    Return,
    /// The end of the document, where the open sections close.
    Finish,
}

struct Entry<'a> {
    frame: Frame<'a>,
    /// How many listed lines this frame and those below it need.
    listed: u32,
    depth: u32,
}

pub(crate) struct Machine<'a> {
    pub(crate) tape: Tape<'a>,
    pub(super) input: Input<'a>,
    pub(super) options: Options,
    pub(super) passage: Passage<'a>,
    /// The last table, whose buffers the next can use.
    pub(super) spare_table: Option<Box<Table<'a>>>,
    pub(super) sections: Sections,
    pub(super) roles: Roles,
    pub(super) code: CodeDefaults<'a>,
    /// Diagnostics about inline markup, which follow the element that holds it.
    pub(super) messages: Messages,
    pub(super) allowance: Allowance,
    /// The directives that hold tokens back, each with the index of its first.
    pub(super) holds: Vec<(usize, Held<'a>)>,
    /// The English names of directives that a document of another language has used.
    pub(super) untranslated: Vec<CowStr<'a>>,
    /// How many bodies lie around the work in hand.
    pub(super) depth: u32,
    frames: Vec<Entry<'a>>,
}

impl<'a> Machine<'a> {
    pub(crate) fn new(source: &'a str, options: &Options, capacity: usize) -> Self {
        let fits = source.len() <= Limits::INPUT_BYTES;
        let mut machine = Machine {
            tape: Tape::with_capacity(capacity),
            input: Input::new(if fits { source } else { "" }, options.tab_width.into()),
            options: options.clone(),
            passage: Passage::with_capacity(40),
            spare_table: None,
            sections: Sections::default(),
            roles: Roles::default(),
            code: CodeDefaults {
                language: options.code_language.clone().map(CowStr::from),
                line_number_threshold: None,
            },
            messages: Messages::default(),
            allowance: Allowance::new(options.limits),
            holds: Vec::new(),
            untranslated: Vec::new(),
            depth: 0,
            frames: Vec::with_capacity(16),
        };
        machine.push(Frame::Finish);
        machine.push(Frame::Body(Body::new(machine.input.block_from(0), Context::Opening)));
        if !fits {
            let message = format!("the input is longer than {} bytes", Limits::INPUT_BYTES);
            let diagnostic = Diagnostic::new(Code::LimitExceeded, Span::default(), message);
            machine.push(Frame::Report(vec![diagnostic]));
        }
        machine
    }

    /// Makes the events fit for the deferred pass, and has `prelude` parsed before the document.
    pub(crate) fn for_resolving(mut self, prelude: Option<(SourceId, &'a str)>) -> Self {
        self.options.resolving = true;
        if let Some((source, text)) = prelude {
            // One element around it tells the files that it includes from those of the document.
            self.open(TagEnd::Container, Span::new(source, 0..text.len()));
            let block = self
                .enter(Source { text, id: source, tab_width: self.input.source().tab_width }, 0);
            self.push(Frame::Body(Body::new(block, Context::Nested)));
        }
        self
    }

    /// The tokens that were made since the last `clear`.
    #[inline]
    pub(crate) fn tape(&self) -> &Tape<'a> {
        &self.tape
    }

    pub(crate) fn clear(&mut self) {
        self.tape.clear();
    }

    pub(crate) fn into_tape(self) -> Tape<'a> {
        self.tape
    }

    /// The greatest number that a `Problematic` element has so far.
    pub(crate) fn problems(&self) -> u32 {
        self.messages.problems()
    }

    /// Parses until the tape has at least `wanted` tokens, or the document ends.
    pub(crate) fn fill(&mut self, wanted: usize, host: Option<&dyn Host<'a>>) {
        while self.tape.tokens.len() < wanted || !self.holds.is_empty() {
            let Some(entry) = self.frames.last() else { return };
            self.input.keep_listed(entry.listed as usize);
            self.depth = entry.depth;
            match entry.frame {
                Frame::Body(mut body) => {
                    let index = self.frames.len() - 1;
                    if !self.body_steps(&mut body, wanted, host) {
                        self.frames.pop();
                    } else if let Some(entry) = self.frames.get_mut(index)
                        && let Frame::Body(place) = &mut entry.frame
                    {
                        *place = body;
                    }
                }
                Frame::Close(element, span) => {
                    self.tape.end(element, span);
                    self.frames.pop();
                }
                _ => self.other_step(),
            }
        }
    }

    /// Parses the elements of the topmost frame until one pushes a frame or the tape is full.
    /// Returns `false` if the body is at its end.
    #[inline]
    fn body_steps(&mut self, body: &mut Body, wanted: usize, host: Option<&dyn Host<'a>>) -> bool {
        let (frames, listed) = (self.frames.len(), self.input.listed());
        while self.body_step(body, host) {
            if self.frames.len() != frames || self.tape.tokens.len() >= wanted {
                return true;
            }
            self.input.keep_listed(listed);
        }
        false
    }

    fn other_step(&mut self) {
        let Some(entry) = self.frames.pop() else { return };
        match entry.frame {
            Frame::Body(_) | Frame::Close(..) => {}
            Frame::Verbatim(verbatim) => self.verbatim_step(verbatim),
            Frame::Quote(quote) => self.quote_step(quote),
            Frame::Attribution(block, quote) => self.attribution(block, quote),
            Frame::Table(table) => self.table_step(table),
            Frame::Report(diagnostics) => diagnostics.into_iter().for_each(|d| self.tape.report(d)),
            Frame::Release => self.release(),
            Frame::Directive(unfinished) => self.directive_step(*unfinished),
            Frame::Return => self.input.leave(),
            Frame::Finish => {
                let end = self.input.source().text.trim_end().len() as u32;
                self.close_sections(0, end);
            }
        }
    }

    #[inline]
    pub(super) fn push(&mut self, frame: Frame<'a>) {
        self.push_above(self.input.listed(), frame);
    }

    /// Pushes a frame that needs only the first `listed` of the listed lines.
    #[inline]
    pub(super) fn push_above(&mut self, listed: usize, frame: Frame<'a>) {
        self.frames.push(Entry { frame, listed: listed as u32, depth: self.depth });
    }

    /// Opens an element without data, which closes after the frames that are pushed next.
    #[inline]
    pub(super) fn open(&mut self, element: TagEnd, span: Span) {
        self.tape.start(element, span);
        self.push(Frame::Close(element, span));
    }

    /// Has `block` parsed as the body elements of the open element.
    #[inline]
    pub(super) fn push_body(&mut self, mut block: Block, context: Context) {
        self.input.skip_blank(&mut block);
        if block.is_done() {
            return;
        }
        if self.depth >= self.options.limits.nesting_depth {
            return self.too_deep(block);
        }
        let (listed, depth) = (self.input.listed() as u32, self.depth + 1);
        self.frames.push(Entry { frame: Frame::Body(Body::new(block, context)), listed, depth });
    }

    #[cold]
    fn too_deep(&mut self, mut block: Block) {
        // White space around the text lies outside the element that holds it.
        let (mut rest, mut end) = (block, block);
        while !rest.is_done() {
            self.input.skip_text(&mut rest);
            end = rest;
            self.input.skip_blank(&mut rest);
        }
        block = block.until(&end);
        block.line.indent = block.margin;
        let span = self.input.span(block.line.start, end.passed);
        self.tape.report(crate::parser::allowance::too_deep(&self.options.limits, span));
        self.open(TagEnd::LiteralBlock, span);
        self.push_verbatim(block);
    }

    /// Turns to `origin` until the frames that are pushed next are done. Returns its lines.
    pub(super) fn enter(&mut self, origin: Source<'a>, start: usize) -> Block {
        self.push(Frame::Return);
        self.input.enter(origin, start)
    }

    pub(super) fn inline(&mut self, range: Range<usize>) {
        let Machine { passage, options, roles, allowance, tape, messages, .. } = self;
        InlineParser::new(passage, options, roles, allowance, tape, messages).parse(range);
    }

    #[inline]
    pub(super) fn inline_line(&mut self, line: Line) {
        self.passage.read_line(line, self.input.source());
        self.inline(self.passage.range());
    }

    /// Adds an element whose text is one line.
    pub(super) fn line_element(&mut self, element: TagEnd, line: Line, span: Span) {
        self.tape.start(element, span);
        self.inline_line(line);
        self.tape.end(element, span);
    }

    /// Adds an element whose text is the whole passage.
    pub(super) fn text_element(&mut self, element: TagEnd, span: Span) {
        self.tape.start(element, span);
        self.inline(self.passage.range());
        self.tape.end(element, span);
    }

    #[inline]
    pub(super) fn flush_messages(&mut self) {
        self.messages.flush(&mut self.tape);
    }

    /// Has the waiting messages follow the frames that are pushed next.
    pub(super) fn defer_messages(&mut self) {
        let messages = self.messages.take();
        if !messages.is_empty() {
            self.push(Frame::Report(messages));
        }
    }

    /// The text of `block` as it was typed, less the margin.
    pub(super) fn typed(&self, block: Block) -> String {
        let mut passage = Passage::default();
        passage.read(block, &self.input);
        passage.exact(passage.range()).trim_end().to_owned()
    }
}
