//! The parser's state, and the loop that drives it.
//!
//! Work that is still to do lies on a stack of frames, so nesting never recurses and parsing can
//! pause after any block.

use std::mem;
use std::ops::Range;

use super::block::{Body, Context, Quote, Sections, Verbatim};
use super::directive::{Held, Unfinished};
use super::host::Host;
use super::input::{Block, Input, Origin};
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
    Return(Origin<'a>),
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
    pub(super) passage: Passage,
    /// The piece of the passage that inline parsing has reached.
    pub(super) piece: usize,
    /// The last table, whose buffers the next can use.
    pub(super) spare_table: Option<Box<Table<'a>>>,
    pub(super) sections: Sections,
    pub(super) roles: Roles,
    pub(super) code: CodeDefaults<'a>,
    /// Diagnostics about inline markup, which follow the element that holds it.
    pub(super) messages: Vec<Diagnostic>,
    /// Whether the events are for the deferred pass, which needs docutils' recovery from mistakes.
    pub(super) resolving: bool,
    /// The parts of sources that are being included, outermost first.
    pub(super) includes: Vec<(SourceId, Range<usize>)>,
    pub(super) spent: Spent,
    /// The directives that hold tokens back, each with the index of its first.
    pub(super) holds: Vec<(usize, Held<'a>)>,
    /// The English names of directives that a document of another language has used.
    pub(super) untranslated: Vec<CowStr<'a>>,
    /// How many bodies lie around the work in hand.
    pub(super) depth: u32,
    frames: Vec<Entry<'a>>,
}

/// What the document has used of its allowances.
#[derive(Default)]
pub(super) struct Spent {
    pub included_bytes: usize,
    pub repeated_bytes: usize,
    /// Table cells that cost no input, such as those that pad a short row.
    pub free_cells: usize,
    pub meta_fields: usize,
    pub problems: u32,
    pub hints: u32,
}

/// What a copy of `classes` costs. Each is an allocation, however short it is.
pub(super) fn class_bytes(classes: &[impl AsRef<str>]) -> usize {
    classes.iter().map(|class| class.as_ref().len() + size_of::<String>()).sum()
}

impl<'a> Machine<'a> {
    pub(crate) fn new(source: &'a str, options: &Options, capacity: usize) -> Self {
        let fits = source.len() <= Limits::INPUT_BYTES;
        let mut machine = Machine {
            tape: Tape::with_capacity(capacity),
            input: Input::new(if fits { source } else { "" }, options.tab_width.into()),
            options: options.clone(),
            passage: Passage::with_capacity(40),
            piece: 0,
            spare_table: None,
            sections: Sections::default(),
            roles: Roles::default(),
            code: CodeDefaults {
                language: options.code_language.clone().map(CowStr::from),
                line_number_threshold: None,
            },
            messages: Vec::new(),
            resolving: false,
            includes: Vec::new(),
            spent: Spent::default(),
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
        self.resolving = true;
        if let Some((source, text)) = prelude {
            // One element around it tells the files that it includes from those of the document.
            self.open(TagEnd::Container, Span::new(source, 0..text.len()));
            let block = self.enter(Origin { text, source, tab_width: self.input.tab_width }, 0);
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
        self.spent.problems
    }

    /// Parses until the tape has at least `wanted` tokens, or the document ends.
    pub(crate) fn fill(&mut self, wanted: usize, host: Option<&dyn Host<'a>>) {
        while self.tape.tokens.len() < wanted || !self.holds.is_empty() {
            let Some(entry) = self.frames.last() else { return };
            self.input.listed.truncate(entry.listed as usize);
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
        let (frames, listed) = (self.frames.len(), self.input.listed.len());
        while self.body_step(body, host) {
            if self.frames.len() != frames || self.tape.tokens.len() >= wanted {
                return true;
            }
            self.input.listed.truncate(listed);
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
            Frame::Return(origin) => {
                self.input.switch(origin);
                self.includes.pop();
            }
            Frame::Finish => {
                let end = self.input.text.trim_end().len() as u32;
                self.close_sections(0, end);
            }
        }
    }

    #[inline]
    pub(super) fn push(&mut self, frame: Frame<'a>) {
        self.push_above(self.input.listed.len(), frame);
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
        let (listed, depth) = (self.input.listed.len() as u32, self.depth + 1);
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
        self.tape.report(self.nesting_limit(span));
        self.open(TagEnd::LiteralBlock, span);
        self.push_verbatim(block);
    }

    pub(super) fn nesting_limit(&self, span: Span) -> Diagnostic {
        let limit = self.options.limits.nesting_depth;
        let message =
            format!("this is nested more deeply than the limit `nesting_depth` ({limit})");
        Diagnostic::new(Code::LimitExceeded, span, message)
    }

    /// Turns to `origin` until the frames that are pushed next are done. Returns its lines.
    pub(super) fn enter(&mut self, origin: Origin<'a>, start: usize) -> Block {
        self.includes.push((origin.source, start..origin.text.len()));
        let back = self.input.switch(origin);
        self.push(Frame::Return(back));
        self.input.block_from(start)
    }

    #[inline]
    pub(super) fn flush_messages(&mut self) {
        if !self.messages.is_empty() {
            self.messages.drain(..).for_each(|diagnostic| self.tape.report(diagnostic));
        }
    }

    /// Has the waiting messages follow the frames that are pushed next.
    pub(super) fn defer_messages(&mut self) {
        if !self.messages.is_empty() {
            let messages = mem::take(&mut self.messages);
            self.push(Frame::Report(messages));
        }
    }

    /// The text of `block` as it was typed, less the margin.
    pub(super) fn typed(&self, block: Block) -> String {
        let mut passage = Passage::default();
        passage.read(block, &self.input);
        passage.exact(passage.range(), &self.input).trim_end().to_owned()
    }

    /// Whether a search for a hint is still worth its time: a flood of mistakes gets none.
    pub(super) fn may_hint(&mut self) -> bool {
        self.spent.hints = self.spent.hints.saturating_add(1);
        self.spent.hints <= 200
    }
}
