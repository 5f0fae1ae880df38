//! The iterators over a document's resolved events.

use std::fmt;
use std::iter::FusedIterator;
use std::mem::{self, ManuallyDrop};
use std::ops::ControlFlow;

use super::files::Files;
use super::index::Index;
use super::second_pass::SecondPass;
use crate::event::{Event, SourceId, Span};
use crate::parser::tape::Kind;

/// An iterator over the resolved events of a [`Document`](crate::Document).
pub struct Events<'a> {
    files: &'a Files<'a>,
    pass: SecondPass<'a>,
    /// The index of the next token on the pass's tape.
    next: usize,
}

impl<'a> Events<'a> {
    pub(super) fn new(index: &'a Index<'a>) -> Self {
        Events { files: &index.input.files, pass: SecondPass::new(index), next: 0 }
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
        let main = self.files.source(SourceId::MAIN);
        loop {
            let tape = self.pass.tape();
            for token in &tape.tokens[mem::take(&mut self.next)..] {
                let span = token.span();
                let source = || match span.source() {
                    SourceId::MAIN => main,
                    other => self.files.source(other),
                };
                // A call for each common kind lets the compiler join this test with the visitor's
                // own. An event that isn't stored owns nothing, so it needn't be dropped.
                if token.kind == Kind::Text {
                    visitor(&ManuallyDrop::new(token.plain_event(source())), span)
                } else if token.kind > Kind::End {
                    let plain;
                    let event = match tape.stored(*token) {
                        Some(event) => event,
                        None => {
                            plain = ManuallyDrop::new(token.plain_event(source()));
                            &*plain
                        }
                    };
                    visitor(event, span)
                } else if token.kind == Kind::End {
                    visitor(&ManuallyDrop::new(Event::End(token.element)), span)
                } else if token.kind == Kind::SoftBreak {
                    visitor(&ManuallyDrop::new(Event::SoftBreak), span)
                } else {
                    visitor(&ManuallyDrop::new(Event::start(token.plain_tag())), span)
                }?;
            }
            self.pass.refill();
            if self.pass.tape().tokens.is_empty() {
                return ControlFlow::Continue(());
            }
        }
    }

    #[inline(always)]
    fn next_with<T>(&mut self, make: impl FnOnce(Event<'a>, Span) -> T) -> Option<T> {
        if self.next >= self.pass.tape().tokens.len() {
            self.pass.refill();
            self.next = 0;
        }
        let tape = self.pass.tape_mut();
        let token = *tape.tokens.get(self.next)?;
        self.next += 1;
        tape.give(token, self.files.source_of(token), |event| Some(make(event, token.span())))
    }
}

impl<'a> Iterator for Events<'a> {
    type Item = Event<'a>;

    #[inline]
    fn next(&mut self) -> Option<Event<'a>> {
        self.next_with(|event, _| event)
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
        self.0.next_with(|event, span| (event, span))
    }
}

impl FusedIterator for SpanIter<'_> {}
