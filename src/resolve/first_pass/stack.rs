//! The open elements that aren't inline.

use std::mem;

use crate::event::TagEnd;
use crate::resolve::index::anchors::AnchorId;
use crate::resolve::shape::{Part, Shape};

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub element: TagEnd,
    pub ordinal: u32,
    pub shape: Shape,
    /// Its own first anchor.
    pub anchor: Option<AnchorId>,
    /// Where its copy begins among the fragments, if one is being made.
    pub copy: Option<u32>,
}

impl Frame {
    #[inline]
    fn new(element: TagEnd, ordinal: u32) -> Self {
        Frame { element, ordinal, shape: Shape::new(Part::of(element)), anchor: None, copy: None }
    }
}

pub(super) struct Stack {
    /// The innermost element, at first the document, and those around it.
    pub top: Frame,
    below: Vec<Frame>,
}

impl Stack {
    pub fn new() -> Self {
        Stack { top: Frame::new(TagEnd::Document, 0), below: Vec::with_capacity(16) }
    }

    #[inline]
    pub fn push(&mut self, element: TagEnd, ordinal: u32) {
        self.below.push(mem::replace(&mut self.top, Frame::new(element, ordinal)));
    }

    /// Closes the innermost element, and lets its parent take note of it.
    #[inline]
    pub fn pop(&mut self) -> Option<Frame> {
        let closed = mem::replace(&mut self.top, self.below.pop()?);
        self.top.shape.add(closed.shape);
        Some(closed)
    }

    /// How many elements lie around the innermost.
    #[inline]
    pub fn depth(&self) -> usize {
        self.below.len()
    }

    /// The element that is `steps` out from the innermost, for one step or more.
    #[inline]
    pub fn outer(&self, steps: usize) -> Option<&Frame> {
        self.below.get(self.below.len().checked_sub(steps)?)
    }

    /// Takes note of a diagnostic that shows in the element `steps` out from the innermost.
    pub fn note_message(&mut self, steps: usize) {
        let outer = self.below.len().checked_sub(steps).and_then(|at| self.below.get_mut(at));
        outer.unwrap_or(&mut self.top).shape.add_other();
    }
}
