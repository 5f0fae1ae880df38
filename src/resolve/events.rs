//! The iterators over a document's resolved events.

use std::fmt;
use std::iter::FusedIterator;
use std::mem::{self, ManuallyDrop};
use std::ops::ControlFlow;

use super::index::Index;
use super::reader::Reader;
use super::second_pass::{Resolver, Tail};
use crate::event::{Event, Span};
use crate::parser::tape::{Kind, Token};

/// An iterator over the resolved events of a [`Document`](crate::Document).
pub struct Events<'a> {
    index: &'a Index<'a>,
    resolver: Resolver<'a>,
    stage: Stage<'a>,
    /// The index of the next token on the resolver's tape.
    next: usize,
}

enum Stage<'a> {
    Front,
    Body(Reader<'a>),
    Tail(Tail<'a>),
    Done,
}

impl<'a> Events<'a> {
    pub(super) fn new(index: &'a Index<'a>) -> Self {
        Events { index, resolver: Resolver::new(index), stage: Stage::Front, next: 0 }
    }

    /// Pairs each event with its place, which may be in an included text.
    ///
    /// An element that has moved or is repeated keeps the place where it is written. A generated
    /// one has that of the markup that asked for it.
    pub fn into_offset_iter(self) -> SpanIter<'a> {
        SpanIter(self)
    }

    /// Lends each remaining event and its place to `visitor`, until that breaks.
    ///
    /// It is faster than iterating, since no event is moved or dropped.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use pulldown_rst::{Document, Event, Tag};
    ///
    /// let first_strong = Document::new("Say **no**.").events().visit(|event, span| match event {
    ///     Event::Start(Tag::Strong, _) => ControlFlow::Break(span.range()),
    ///     _ => ControlFlow::Continue(()),
    /// });
    /// assert_eq!(first_strong, ControlFlow::Break(4..10));
    /// ```
    #[inline]
    pub fn visit<B>(
        mut self,
        mut visitor: impl FnMut(&Event<'a>, Span) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        loop {
            let tape = &self.resolver.out;
            for &token in &tape.tokens[mem::take(&mut self.next)..] {
                let (source, span) = (self.index.source_of(token), token.span());
                // A call for each common kind lets the compiler join this test with the visitor's
                // own. An event that isn't stored owns nothing, so it needn't be dropped.
                match token.kind {
                    Kind::Text => visitor(&ManuallyDrop::new(token.plain_event(source)), span),
                    Kind::SoftBreak => visitor(&ManuallyDrop::new(Event::SoftBreak), span),
                    Kind::End => visitor(&ManuallyDrop::new(Event::End(token.element)), span),
                    _ => {
                        let plain = ManuallyDrop::new(token.plain_event(source));
                        visitor(tape.stored(token).unwrap_or(&plain), span)
                    }
                }?;
            }
            self.refill();
            if self.resolver.out.tokens.is_empty() {
                return ControlFlow::Continue(());
            }
        }
    }

    #[inline(always)]
    fn next_token(&mut self) -> Option<Token> {
        if self.next >= self.resolver.out.tokens.len() {
            self.refill();
        }
        let token = *self.resolver.out.tokens.get(self.next)?;
        self.next += 1;
        Some(token)
    }

    #[inline(never)]
    fn refill(&mut self) {
        self.resolver.out.clear();
        self.next = 0;
        while self.resolver.out.tokens.is_empty() {
            match &mut self.stage {
                Stage::Front => {
                    self.resolver.front();
                    self.stage = Stage::Body(Reader::new(self.index));
                }
                Stage::Body(reader) => match reader.run() {
                    Some(run) => reader.position = self.resolver.body(&run),
                    None => self.stage = Stage::Tail(self.resolver.begin_tail(reader.position)),
                },
                Stage::Tail(tail) => {
                    if self.resolver.tail(tail) {
                        self.stage = Stage::Done;
                    }
                }
                Stage::Done => return,
            }
        }
    }

    #[inline(always)]
    fn event(&mut self, token: Token) -> Event<'a> {
        if token.is_stored() {
            self.resolver.out.take(token)
        } else {
            token.plain_event(self.index.source_of(token))
        }
    }
}

impl<'a> Iterator for Events<'a> {
    type Item = Event<'a>;

    #[inline]
    fn next(&mut self) -> Option<Event<'a>> {
        let token = self.next_token()?;
        Some(self.event(token))
    }
}

impl FusedIterator for Events<'_> {}

impl fmt::Debug for Events<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Events").finish_non_exhaustive()
    }
}

/// Resolved events with their places. See [`Events::into_offset_iter`].
#[derive(Debug)]
pub struct SpanIter<'a>(Events<'a>);

impl<'a> Iterator for SpanIter<'a> {
    type Item = (Event<'a>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let token = self.0.next_token()?;
        Some((self.0.event(token), token.span()))
    }
}

impl FusedIterator for SpanIter<'_> {}
