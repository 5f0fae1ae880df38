//! Lines that share a margin. [`Input`](super::Input) moves the cursor.

use super::line::Line;

/// A cursor over some lines that share a left margin.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::parser) struct Block {
    /// The line at the cursor. It is blank at the block's end.
    pub line: Line,
    pub margin: u32,
    /// Where the last text before the cursor ends.
    pub passed: u32,
    /// The place of `line`, of the next line and of the block's end: indices if the lines are
    /// listed, and offsets if not.
    pub(super) place: u32,
    pub(super) next: u32,
    pub(super) end: u32,
    pub(super) listed: bool,
    pub(super) after_blank: bool,
}

impl Block {
    /// A block of one line, which needn't be listed.
    #[inline]
    pub fn of(line: Line) -> Self {
        let (margin, passed) = (line.indent, line.start);
        Block { line, margin, passed, place: 0, next: 1, end: 1, listed: true, after_blank: true }
    }

    /// `line` at the margin, and then these lines. The cursor must be as the input left it, and
    /// not at the first line of all.
    #[cfg(feature = "myst")]
    pub fn preceded_by(self, line: Line) -> Self {
        if self.is_done() {
            return Block::of(line);
        }
        let (line, place) = (Line { indent: self.margin, ..line }, self.place.saturating_sub(1));
        Block { line, passed: line.start, place, next: self.place, after_blank: true, ..self }
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.place >= self.end
    }

    #[inline]
    pub fn is_at_last_line(&self) -> bool {
        self.next >= self.end
    }

    /// Whether the line has text that begins right of the margin.
    #[inline]
    pub fn is_indented(&self) -> bool {
        self.line.indent > self.margin && !self.line.is_blank()
    }

    /// Whether the line has text that begins at the margin.
    #[inline]
    pub fn is_flush(&self) -> bool {
        self.line.indent <= self.margin && !self.line.is_blank()
    }

    /// Whether text follows what was passed, with no blank line between.
    #[inline]
    pub fn runs_on(&self) -> bool {
        !self.after_blank && !self.line.is_blank()
    }

    /// The lines from this cursor up to `later`, a cursor over the same block.
    pub fn until(mut self, later: &Block) -> Block {
        self.end = later.place;
        if self.is_done() {
            self.line.end = self.line.start;
        }
        self
    }
}
