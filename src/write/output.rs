//! What all writers share: what they read, and how their text gets out.
//!
//! A writer appends to a `String`, which can't fail and needs no generic code. The loops here hand
//! that text on in chunks, so memory doesn't grow with the document.

use std::ops::Range;
use std::{fmt, io, mem};

use crate::event::{Event, SourceId, Span};

/// How much text a writer gathers before it hands it on.
pub(super) const CHUNK: usize = 64 * 1024;

/// What a writer reads: an [`Event`], alone or with its [`Span`] or range, or a reference to that.
pub trait AsEvent {
    /// The event.
    fn event(&self) -> &Event<'_>;

    /// Where the event is written, or an empty span if that isn't known.
    #[inline]
    fn span(&self) -> Span {
        Span::default()
    }
}

impl AsEvent for Event<'_> {
    #[inline]
    fn event(&self) -> &Event<'_> {
        self
    }
}

impl<T: AsEvent> AsEvent for (T, Span) {
    #[inline]
    fn event(&self) -> &Event<'_> {
        self.0.event()
    }

    #[inline]
    fn span(&self) -> Span {
        self.1
    }
}

impl AsEvent for (Event<'_>, Range<usize>) {
    #[inline]
    fn event(&self) -> &Event<'_> {
        &self.0
    }

    #[inline]
    fn span(&self) -> Span {
        Span::new(SourceId::MAIN, self.1.clone())
    }
}

impl<T: AsEvent> AsEvent for &T {
    #[inline]
    fn event(&self) -> &Event<'_> {
        T::event(self)
    }

    #[inline]
    fn span(&self) -> Span {
        T::span(self)
    }
}

/// One output format.
pub(super) trait Format: Sized {
    /// The text that has not been handed on.
    fn buffer(&mut self) -> &mut String;

    fn write(&mut self, event: &impl AsEvent);

    /// Closes whatever is open.
    fn end_document(&mut self);

    /// Returns how many bytes of a full buffer are final. The caller removes them.
    fn release(&mut self) -> usize {
        self.buffer().len()
    }

    /// Hands on the final part of the buffer, once there is a chunk of it.
    #[inline]
    fn drain<E>(&mut self, sink: impl FnOnce(&str) -> Result<(), E>) -> Result<(), E> {
        if self.buffer().len() < CHUNK { Ok(()) } else { self.drain_chunk(sink) }
    }

    #[cold]
    fn drain_chunk<E>(&mut self, sink: impl FnOnce(&str) -> Result<(), E>) -> Result<(), E> {
        let length = self.release();
        sink(self.buffer().drain(..length).as_str())
    }

    fn take_rest(&mut self) -> String {
        self.end_document();
        mem::take(self.buffer())
    }

    fn stream<E>(
        &mut self,
        events: impl IntoIterator<Item: AsEvent>,
        mut sink: impl FnMut(&str) -> Result<(), E>,
    ) -> Result<(), E> {
        for event in events {
            self.write(&event);
            self.drain(&mut sink)?;
        }
        sink(&self.take_rest())
    }

    fn stream_io(
        &mut self,
        mut out: impl io::Write,
        events: impl IntoIterator<Item: AsEvent>,
    ) -> io::Result<()> {
        self.stream(events, |text| out.write_all(text.as_bytes()))
    }

    fn stream_fmt(
        &mut self,
        mut out: impl fmt::Write,
        events: impl IntoIterator<Item: AsEvent>,
    ) -> fmt::Result {
        self.stream(events, |text| out.write_str(text))
    }

    fn append(&mut self, out: &mut String, events: impl IntoIterator<Item: AsEvent>) {
        if out.is_empty() && self.buffer().is_empty() {
            // Writing straight into the caller's allocation saves a copy.
            mem::swap(out, self.buffer());
            events.into_iter().for_each(|event| self.write(&event));
            *out = self.take_rest();
        } else {
            // Writing to a `String` never fails.
            let _ = self.stream_fmt(out, events);
        }
    }
}

/// Gives a public writer the methods for taking one event at a time.
macro_rules! event_methods {
    () => {
        /// Writes one event.
        #[inline(always)]
        pub fn push(&mut self, event: impl $crate::AsEvent) {
            self.0.write(&event);
        }

        /// Moves finished text to `out` once some tens of kilobytes have gathered. Call it after
        /// each [`push`](Self::push) to write a document of any size in constant memory.
        ///
        /// # Errors
        ///
        /// Those of `out`.
        #[inline]
        pub fn drain_to(&mut self, mut out: impl std::io::Write) -> std::io::Result<()> {
            self.0.drain(|text| out.write_all(text.as_bytes()))
        }

        /// Ends the document and returns the text that hasn't been drained. The writer is then
        /// ready for another document.
        #[must_use]
        pub fn finish(&mut self) -> String {
            self.0.take_rest()
        }
    };
}
pub(super) use event_methods;

/// The methods of [`Render`](super::Render) that are the same for all of our writers.
macro_rules! render_methods {
    () => {
        #[inline(always)]
        fn push(&mut self, event: &$crate::Event<'_>, span: $crate::Span) {
            self.0.write(&(event, span));
        }

        #[inline(always)]
        fn drain_to(&mut self, out: &mut dyn std::io::Write) -> std::io::Result<()> {
            self.0.drain(|text| out.write_all(text.as_bytes()))
        }

        fn finish(&mut self) -> String {
            self.0.take_rest()
        }
    };
}
pub(super) use render_methods;

/// Appends a number without the machinery of `fmt`.
pub(super) fn push_number(out: &mut String, number: u64) {
    out.push_str(itoa::Buffer::new().format(number));
}
