//! Text to events, lazily and as written.

mod agenda;
mod allowance;
mod block;
mod body;
mod directive;
mod dispatch;
pub(crate) mod draft;
mod host;
mod inline;
mod input;
mod machine;
mod marker;
mod messages;
#[cfg(feature = "myst")]
mod myst;
#[cfg(feature = "myst")]
mod myst_text;
mod output;
mod passage;
mod placement;
mod role;
mod syntax;
mod table;
pub(crate) mod tape;
mod trust;
mod verbatim;

#[cfg(feature = "format")]
pub(crate) use directive::knows_directive;
#[cfg(feature = "editor")]
pub(crate) use directive::option_names;
pub(crate) use host::{Host, ImageFile, Unread, Wanted};
pub(crate) use machine::Machine;
#[cfg(feature = "format")]
pub(crate) use table::{CutTable, cut_table};
pub(crate) use trust::can_run_script;
#[cfg(feature = "pages")]
pub(crate) use {directive::nearest_directive, role::nearest_role};

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;
use std::sync::Arc;

use self::tape::Tape;
use crate::event::{Event, Span, WrittenNames};
#[cfg(feature = "mmap")]
use crate::input::SourceFile;
use crate::options::Options;

/// An iterator over the events of a document, as it is written.
///
/// It reads no further than the block that it is in, and it does no I/O. References stay names,
/// and a directive that needs a file or the clock arrives as a
/// [`Tag::Directive`](crate::Tag::Directive).
/// For the finished document, use [`Document`](crate::Document).
///
/// ```
/// use pulldown_rst::{Event, Parser, Tag, TagEnd};
///
/// let events: Vec<Event> = Parser::new("*Hello*").collect();
/// assert_eq!(events, [
///     Event::start(Tag::Paragraph),
///     Event::start(Tag::Emphasis),
///     Event::Text("Hello".into()),
///     Event::End(TagEnd::Emphasis),
///     Event::End(TagEnd::Paragraph),
/// ]);
/// ```
pub struct Parser<'a> {
    source: &'a str,
    machine: Machine<'a>,
    /// The index of the next token on the machine's tape.
    next: usize,
    as_written: bool,
    /// The file whose memory is given back, and how far that was last done.
    #[cfg(feature = "mmap")]
    file: Option<(&'a SourceFile, usize)>,
}

/// How many tokens the parser makes at a time, where blocks are shorter than that.
const BATCH: usize = 256;

/// How many bytes of a file are read between two releases of its memory.
#[cfg(feature = "mmap")]
const RELEASE_STRIDE: usize = 2 << 20;

impl<'a> Parser<'a> {
    /// A parser with the default options.
    pub fn new(source: &'a str) -> Self {
        Self::with_options(source, &Options::default())
    }

    /// A parser with the given options. Those that concern only the deferred pass have no effect.
    pub fn with_options(source: &'a str, options: &Options) -> Self {
        Parser {
            source,
            machine: Machine::new(source, options, 512),
            next: 0,
            as_written: options.as_written,
            #[cfg(feature = "mmap")]
            file: None,
        }
    }

    /// Reads a file of any size in little memory: it releases the parts that it has left.
    ///
    /// Events and ranges stay valid, since the system reads a part again when it is used.
    #[cfg(feature = "mmap")]
    pub fn from_file(file: &'a SourceFile, options: &Options) -> Self {
        Parser { file: Some((file, 0)), ..Self::with_options(file.text(), options) }
    }

    /// Pairs each event with its range of bytes in the source.
    ///
    /// Both the `Start` and the `End` of an element cover all of it, markers included. The
    /// exceptions are sections and lists, whose end isn't known as they open: their `Start` covers
    /// the title or the first line.
    ///
    /// ```
    /// use pulldown_rst::{Event, Parser, Tag};
    ///
    /// let source = "Say **no**.";
    /// let mut events = Parser::new(source).into_offset_iter();
    /// let (_, range) = events.find(|(event, _)| *event == Event::start(Tag::Strong)).unwrap();
    /// assert_eq!(&source[range], "**no**");
    /// ```
    pub fn into_offset_iter(self) -> OffsetIter<'a> {
        OffsetIter(self)
    }

    /// The token is read in place: an `Option` of it would be copied in pieces that overlap.
    #[inline(always)]
    fn next_with<T>(&mut self, make: impl FnOnce(Event<'a>, Span) -> T) -> Option<T> {
        if self.next >= self.machine.tape().tokens.len() && !self.refill() {
            return None;
        }
        let tape = self.machine.tape_mut();
        let token = tape.tokens[self.next];
        self.next += 1;
        tape.give(token, self.source, |event| Some(make(event, token.span())))
    }

    /// Returns `false` at the end of the document.
    #[cold]
    #[inline(never)]
    fn refill(&mut self) -> bool {
        self.machine.clear();
        self.machine.fill(BATCH, None);
        self.next = 0;
        if self.as_written {
            note_names(self.machine.tape_mut(), self.source);
        }
        #[cfg(feature = "mmap")]
        if let (Some((file, released)), Some(last)) =
            (&mut self.file, self.machine.tape().tokens.last())
            && last.span().range().start > *released + RELEASE_STRIDE
        {
            *released = last.span().range().start;
            file.release();
        }
        !self.machine.tape().tokens.is_empty()
    }
}

/// Has each element carry the ranges of its names.
fn note_names(tape: &mut Tape<'_>, source: &str) {
    for index in 0..tape.tokens.len() {
        let names = tape.stored(tape.tokens[index]).into_iter().flat_map(|it| it.names(source));
        let names = Vec::from_iter(names.map(|name| (name.range, name.kind, name.is_definition)));
        if !names.is_empty() {
            tape.edit_attributes(index, |own| own.push_data(Arc::new(WrittenNames(names))));
        }
    }
}

impl<'a> Iterator for Parser<'a> {
    type Item = Event<'a>;

    #[inline]
    fn next(&mut self) -> Option<Event<'a>> {
        self.next_with(|event, _| event)
    }

    #[inline]
    fn fold<B, F: FnMut(B, Event<'a>) -> B>(mut self, mut folded: B, mut step: F) -> B {
        loop {
            let tape = self.machine.tape_mut();
            for at in self.next..tape.tokens.len() {
                folded = tape.give(tape.tokens[at], self.source, |event| step(folded, event));
            }
            if !self.refill() {
                return folded;
            }
        }
    }
}

impl FusedIterator for Parser<'_> {}

impl fmt::Debug for Parser<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").finish_non_exhaustive()
    }
}

/// The events of a [`Parser`] with their ranges. See [`Parser::into_offset_iter`].
#[derive(Debug)]
pub struct OffsetIter<'a>(Parser<'a>);

impl<'a> Iterator for OffsetIter<'a> {
    type Item = (Event<'a>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next_with(|event, span| (event, span.range()))
    }
}

impl FusedIterator for OffsetIter<'_> {}
