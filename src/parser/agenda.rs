//! The work that is still to do.
//!
//! It lies on a stack, so nesting never recurses and parsing can pause after any task. Of two
//! tasks, the one that is scheduled later is done first.

use std::sync::Arc;

use super::body::Body;
use super::input::Block;
use super::verbatim::Verbatim;
use crate::diagnostic::Diagnostic;
use crate::event::{Span, TagEnd};
use crate::options::{Generated, State};

pub(super) enum Task {
    /// Body elements to parse, and how many of the input's listed lines they need.
    Body(Body, u32),
    /// The rest of the innermost table.
    Table,
    /// The rest of the innermost directive whose output is made a part at a time.
    Stream,
    /// The rest of the innermost body of Markdown.
    #[cfg(feature = "myst")]
    Markdown,
    /// The end of the reStructuredText inside it, at this offset.
    #[cfg(feature = "myst")]
    EndEvaluation(u32),
    /// An element to close.
    Close(TagEnd, Span),
    /// Lines to pass on as they are.
    Verbatim(Verbatim),
    Quotes(Quotes),
    /// The attribution that ends the block quote with this span.
    Attribution(Block, Span),
    /// Diagnostics that follow an element.
    Report(Vec<Diagnostic>),
    /// The end of the tokens that the innermost directive holds back.
    Release,
    /// What a handler does once its directive has been read.
    Handler(fn(&mut State)),
    /// The prolog or the epilog.
    Surrounding(Arc<Generated>),
    /// The end of an included text.
    Leave,
    /// The start of an included text that has title styles of its own, and its end.
    BeginTitleStyles,
    EndTitleStyles,
    /// The start and the end of content whose sections go on after it, but not its new styles.
    SaveTitleStyles,
    RestoreTitleStyles,
    /// The end of the document, where the open sections close.
    Finish,
}

/// Indented text. Each attribution in it ends one block quote.
#[derive(Clone, Copy)]
pub(super) struct Quotes {
    pub block: Block,
    /// The name of the directive that it is the content of.
    pub class: Option<&'static str>,
    /// Where that directive begins, which is where its first quote does.
    pub start: Option<u32>,
}

pub(super) struct Agenda {
    /// Each task has the number of bodies around it.
    tasks: Vec<(Task, u32)>,
    depth: u32,
}

impl Agenda {
    pub fn new() -> Self {
        Agenda { tasks: Vec::with_capacity(16), depth: 0 }
    }

    /// How many bodies lie around the work in hand.
    #[inline]
    pub fn depth(&self) -> u32 {
        self.depth
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.tasks.len()
    }

    #[inline]
    pub fn push(&mut self, task: Task) {
        self.tasks.push((task, self.depth));
    }

    /// Schedules a task after all others but the end of the document.
    pub fn insert_before_finish(&mut self, task: Task) {
        self.tasks.insert(1, (task, 0));
    }

    /// Schedules a task one level deeper than the work in hand.
    #[inline]
    pub fn push_nested(&mut self, task: Task) {
        self.tasks.push((task, self.depth + 1));
    }

    /// Makes the topmost task the work in hand. It stays until it is popped.
    #[inline]
    pub fn take_up(&mut self) -> Option<&Task> {
        let (task, depth) = self.tasks.last()?;
        self.depth = *depth;
        Some(task)
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Task> {
        self.tasks.pop().map(|(task, _)| task)
    }

    /// Notes how far the body has been read that was topmost when there were `len` tasks.
    #[inline]
    pub fn pause(&mut self, len: usize, body: Body) {
        match self.tasks.get_mut(len - 1) {
            Some((Task::Body(place, _), _)) => *place = body,
            _ => debug_assert!(false, "a body left the agenda while it was read"),
        }
    }
}
