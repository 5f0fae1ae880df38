//! The output that hasn't been handed on.
//!
//! Some of docutils' markup depends on what follows: whether a footnote is the last of its group,
//! whether a link holds only an image. Instead of holding events back, the writer writes the usual
//! case and amends the end of its buffer when the other one turns up. So the last few bytes of the
//! buffer are never handed on.

use std::ops::{Deref, DerefMut};

use crate::write::output::CHUNK;

/// No markup that may be taken back is longer than this.
const AMENDABLE: usize = 32;

/// Text, with *positions* that stay valid when its beginning is handed on.
#[derive(Default)]
pub(super) struct Buffer {
    text: String,
    /// The position of the first byte. It wraps below zero for the head of a page.
    origin: usize,
}

impl Buffer {
    pub fn new(text: String) -> Self {
        Buffer { text, origin: 0 }
    }

    /// How much has been written, including what has left the buffer.
    #[inline]
    pub fn position(&self) -> usize {
        self.origin.wrapping_add(self.text.len())
    }

    /// Where a position is in the buffer, if it still is.
    pub fn offset(&self, position: usize) -> Option<usize> {
        Some(position.wrapping_sub(self.origin)).filter(|&at| self.text.is_char_boundary(at))
    }

    /// Whether so little has been written that all of it is certain to be in the buffer.
    pub fn is_near_start(&self) -> bool {
        self.position() < CHUNK
    }

    /// Puts text before everything else, leaving positions as they are.
    pub fn prepend(&mut self, text: &str) {
        self.text.insert_str(0, text);
        self.origin = self.origin.wrapping_sub(text.len());
    }

    /// Takes back `markup` if it is the last thing written.
    #[inline]
    pub fn retract(&mut self, markup: &str) -> bool {
        debug_assert!(markup.len() <= AMENDABLE);
        let rest = self.text.strip_suffix(markup).map(str::len);
        rest.map(|length| self.text.truncate(length)).is_some()
    }

    /// Takes back all from `position` on, if that is still in the buffer.
    pub fn cut_from(&mut self, position: usize) -> Option<String> {
        self.offset(position).map(|at| self.text.split_off(at))
    }

    /// Returns how many bytes are final, at most `most`. The caller must remove them.
    pub fn release(&mut self, most: usize) -> usize {
        let settled = self.text.floor_char_boundary(self.text.len().saturating_sub(AMENDABLE));
        let length = settled.min(most);
        self.origin = self.origin.wrapping_add(length);
        length
    }
}

impl Deref for Buffer {
    type Target = String;

    #[inline]
    fn deref(&self) -> &String {
        &self.text
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut String {
        &mut self.text
    }
}
