//! Moving text from the source to the result.

use std::mem;
use std::ops::Range;

use super::source::{Margins, Source};
use crate::text::class::is_space;
use crate::write::rst::lines::Lines;

/// The result so far, and the source that it is made from.
pub(super) struct Page<'t> {
    pub source: Source<'t>,
    pub out: Lines,
    /// Whether the blank lines after the last block must stay as they are.
    pub keeps_gap: bool,
}

impl Page<'_> {
    /// Writes the lines of `range` at their new margin, without tabs or trailing space.
    pub fn copy(&mut self, range: Range<usize>, margins: Margins) {
        for line in self.source.lines(range) {
            let text = self.source.dedented(line, margins.old);
            self.out.line(margins.new, text.trim_end_matches(is_space));
        }
    }

    /// Writes the lines of `range` at their new margin, and changes them no more than that takes.
    pub fn copy_exactly(&mut self, range: Range<usize>, margins: Margins) {
        for line in self.source.lines(range) {
            let text = &self.source.text[line.clone()];
            if text.trim_matches(is_space).is_empty() {
                self.out.line(0, "");
            } else if margins.old == margins.new && self.source.begins_line(line.start) {
                self.out.line(0, text);
            } else {
                self.out.line(margins.new, &self.source.dedented(line, margins.old));
            }
        }
    }

    /// Writes a block that may be wrong. docutils' message would quote it, and the blank lines
    /// after it.
    pub fn keep(&mut self, range: Range<usize>, margins: Margins) {
        self.copy_exactly(range, margins);
        self.keeps_gap = true;
    }

    /// Goes on as the source does between two offsets: in the line, in the next, or after a blank.
    pub fn follow(&mut self, from: usize, to: usize) {
        match self.source.breaks(from, to) {
            breaks if mem::take(&mut self.keeps_gap) => {
                (1..breaks).for_each(|_| self.out.line(0, ""))
            }
            0 => {}
            1 => self.out.close(),
            _ => self.out.blank(),
        }
    }

    /// Writes the marker at `range` with single spaces after its two periods and after itself.
    /// Returns where it ends in the result.
    pub fn marker(&mut self, range: Range<usize>, margin: usize) -> usize {
        let marker = self.source.expanded(range);
        let mut marker = marker.trim_end_matches(is_space);
        if let Some(rest) = marker.strip_prefix(".. ") {
            self.out.marker(margin, ".. ");
            marker = rest.trim_start_matches(' ');
        }
        self.out.marker(margin, marker);
        self.out.marker(margin, " ")
    }

    /// Writes a marker and its `value`, whose further lines stay aligned with it or are indented.
    pub fn marked_value(
        &mut self,
        marker: Range<usize>,
        value: Range<usize>,
        margin: usize,
        indent: usize,
    ) {
        self.marker(marker.clone(), margin);
        if value.is_empty() {
            return self.out.close();
        }
        self.follow(marker.end, value.start);
        let old = self.source.margin(value.clone()).unwrap_or(0);
        let is_aligned =
            !self.source.begins_line(value.start) && old == self.source.column(value.start);
        let new = if is_aligned { self.out.column(margin) } else { margin + indent };
        self.copy(value, Margins { old, new });
    }

    /// The margins of the verbatim text at `range`, which is indented from `outer`.
    ///
    /// Text with tabs stays where it is if it can, since moving it would turn them into spaces.
    pub fn verbatim_margins(
        &self,
        range: Range<usize>,
        old: usize,
        outer: usize,
        indent: usize,
    ) -> Margins {
        let stays = old > outer && self.source.has_tabs(range, old);
        Margins { old, new: if stays { old } else { outer + indent } }
    }
}
