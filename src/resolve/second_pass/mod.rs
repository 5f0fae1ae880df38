//! The second pass: from tokens as written to resolved tokens, a run at a time.
//!
//! [`Resolver`](resolver::Resolver) chooses the concern for each token. A concern holds the parts of
//! the index that it reads and its own state, and is handed the [`Output`](output::Output).

mod attributes;
mod contents;
mod docinfo;
mod escapes;
mod flood;
mod front;
mod links;
mod notes;
mod output;
mod quotes;
mod resolver;
mod substitutions;
mod tail;
mod target_notes;

use self::quotes::Quoter;
use self::resolver::Resolver;
use self::tail::Tail;
use super::index::Index;
use super::reader::Reader;
use crate::parser::tape::Tape;

/// Makes the resolved tokens of a document, a batch at a time.
pub(super) struct SecondPass<'a> {
    index: &'a Index<'a>,
    resolver: Resolver<'a>,
    quoter: Option<Quoter>,
    stage: Stage<'a>,
}

enum Stage<'a> {
    Front,
    Body(Reader<'a>),
    Tail(Tail<'a>),
    Done,
}

impl<'a> SecondPass<'a> {
    pub fn new(index: &'a Index<'a>) -> Self {
        let (resolver, quoter) = (Resolver::new(index), Quoter::new(index.input.options));
        SecondPass { index, resolver, quoter, stage: Stage::Front }
    }

    /// The latest batch.
    #[inline]
    pub fn tape(&self) -> &Tape<'a> {
        &self.resolver.out.tape
    }

    #[inline]
    pub fn tape_mut(&mut self) -> &mut Tape<'a> {
        &mut self.resolver.out.tape
    }

    /// Makes the next batch, which is empty only at the end of the document.
    #[inline(never)]
    pub fn refill(&mut self) {
        let SecondPass { index, resolver, quoter, stage } = self;
        resolver.out.tape.clear();
        while resolver.out.tape.tokens.is_empty() {
            match stage {
                Stage::Front => {
                    front::add(index, resolver);
                    *stage = Stage::Body(Reader::new(&index.input));
                }
                Stage::Body(reader) => match reader.run() {
                    Some(run) => reader.position = run.ordinal(resolver.play(&run)),
                    None => {
                        let languages = quoter.take().map(|quoter| quoter.diagnostics);
                        let own =
                            resolver.end_body(reader.position, languages.into_iter().flatten());
                        *stage = Stage::Tail(Tail::begin(index, own, &mut resolver.out.tape));
                    }
                },
                Stage::Tail(tail) => {
                    if tail.add_some(&mut resolver.out.tape) {
                        *stage = Stage::Done;
                    }
                }
                Stage::Done => return,
            }
            resolver.out.end_batch();
            if let Some(quoter) = quoter {
                quoter.apply(&mut resolver.out.tape, &index.input.files);
            }
        }
    }
}
