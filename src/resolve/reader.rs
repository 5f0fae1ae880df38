//! The two sources of tokens for a later pass: the kept tape, or the parser once more.

use std::ops::Range;

use super::files::Files;
use crate::event::SourceId;
use crate::options::{Options, State};
use crate::parser::Machine;
use crate::parser::tape::{Kind, Tape};

/// About how many tokens are handled at a time. The stages don't fit the instruction cache
/// together, so each should run for a while. Tests want many seams between batches instead.
pub(super) const BATCH: usize = if cfg!(debug_assertions) { 64 } else { 2048 };

/// Tokens that follow each other. No text that has inline markup is split between two runs.
#[derive(Clone)]
pub(super) struct Run<'t, 'a> {
    pub tape: &'t Tape<'a>,
    pub range: Range<usize>,
    /// The ordinal that index 0 of the tape has, or would have. It may have wrapped around.
    pub base: u32,
}

impl Run<'_, '_> {
    #[inline]
    pub fn ordinal(&self, index: usize) -> u32 {
        self.base.wrapping_add(index as u32)
    }

    /// The index of a token that doesn't come before the run.
    #[inline]
    pub fn index(&self, ordinal: u32) -> usize {
        ordinal.wrapping_sub(self.base) as usize
    }

    /// The index after the end of the element that starts at `start`.
    pub fn after_element(&self, start: usize) -> usize {
        self.tape.after_element(start)
    }
}

/// Gives back the memory of a mapped input every few megabytes.
#[derive(Clone, Copy)]
pub(super) struct Pager<'a> {
    release: Option<&'a (dyn Fn() + Sync)>,
    released: usize,
}

impl<'a> Pager<'a> {
    const STRIDE: usize = 2 << 20;

    pub fn new(release: Option<&'a (dyn Fn() + Sync)>) -> Self {
        Pager { release, released: 0 }
    }

    pub fn follow(&mut self, tape: &Tape<'_>) {
        if let (Some(release), Some(last)) = (self.release, tape.tokens.last())
            && last.span().source() == SourceId::MAIN
            && last.span().range().start > self.released + Self::STRIDE
        {
            self.released = last.span().range().start;
            release();
        }
    }
}

/// What it takes to read the document's tokens, the first time or again.
pub(super) struct Input<'a> {
    pub options: &'a Options,
    pub files: Files<'a>,
    pub prelude: Option<SourceId>,
    pub pager: Pager<'a>,
    /// Every token, unless the document is too large for that.
    pub kept: Option<Tape<'a>>,
    /// The ordinal of the first token after the prelude.
    pub first_ordinal: u32,
    /// What the handlers knew at the end.
    pub state: State,
}

impl<'a> Input<'a> {
    pub fn new(source: &'a str, options: &'a Options, pager: Pager<'a>) -> Self {
        let mut files = Files::new(source);
        let has_presets =
            options.extensions.presets().is_some_and(|it| !it.substitutions.is_empty());
        let prelude = options.prelude.as_deref().or(has_presets.then_some(""));
        let prelude = prelude.and_then(|text| files.add(text, None).ok());
        Input {
            options,
            files,
            prelude,
            pager,
            kept: None,
            first_ordinal: 0,
            state: State::default(),
        }
    }

    pub fn parser(&self, capacity: usize) -> Machine<'a> {
        let prelude = self.prelude.map(|source| (source, self.files.source(source)));
        let main = self.files.source(SourceId::MAIN);
        Machine::new(main, self.options, capacity).for_resolving(prelude)
    }
}

pub(super) struct Reader<'a> {
    files: &'a Files<'a>,
    origin: Origin<'a>,
    /// The ordinal of the next token to read.
    pub position: u32,
}

enum Origin<'a> {
    Kept(&'a Tape<'a>),
    Parsed { machine: Box<Machine<'a>>, base: u32, pager: Pager<'a> },
}

impl<'a> Reader<'a> {
    pub fn new(input: &'a Input<'a>) -> Self {
        let origin = match &input.kept {
            Some(tape) => Origin::Kept(tape),
            None => {
                let machine = Box::new(input.parser(2 * BATCH));
                Origin::Parsed { machine, base: 0, pager: input.pager }
            }
        };
        Reader { files: &input.files, origin, position: input.first_ordinal }
    }

    /// The tokens from `position` on. The caller moves `position` past those that it has used.
    pub fn run(&mut self) -> Option<Run<'_, 'a>> {
        match &mut self.origin {
            Origin::Kept(tape) => {
                let start = self.position as usize;
                let beyond = tape.tokens.get(start..).filter(|rest| !rest.is_empty())?.iter();
                let length = beyond
                    .skip(BATCH)
                    .position(|token| token.kind == Kind::End && !token.element.is_inline());
                let end = length.map_or(tape.tokens.len(), |length| start + BATCH + length + 1);
                Some(Run { tape, range: start..end, base: 0 })
            }
            Origin::Parsed { machine, base, pager } => {
                while self.position.checked_sub(*base)? as usize >= machine.tape().tokens.len() {
                    *base += machine.tape().tokens.len() as u32;
                    pager.follow(machine.tape());
                    machine.clear();
                    machine.fill(BATCH, Some(self.files));
                    if machine.tape().tokens.is_empty() {
                        return None;
                    }
                }
                let range = (self.position - *base) as usize..machine.tape().tokens.len();
                Some(Run { tape: machine.tape(), range, base: *base })
            }
        }
    }

    /// Hands every remaining run to `visit`.
    pub fn for_each(mut self, mut visit: impl FnMut(&Run<'_, 'a>)) {
        while let Some(run) = self.run() {
            visit(&run);
            self.position = run.ordinal(run.range.end);
        }
    }
}
