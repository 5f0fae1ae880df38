//! One line of a source, and the characters that end or stretch one.

/// A line without the white space around it.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::parser) struct Line {
    pub start: u32,
    pub end: u32,
    /// The column of `start`, counted from 0.
    pub indent: u32,
    /// In a CSV cell, the character that protects the next one and isn't text itself.
    pub escape: u16,
    pub flags: u16,
}

impl Line {
    /// In a passage, it begins right of the margin.
    pub const INSET: u16 = 1;
    /// It holds tabs or the like, so its text isn't just a slice of the source.
    pub const IRREGULAR: u16 = 2;
    /// It is cut from a table's row, so other text lies between it and the next line.
    pub const CELL: u16 = 4;
    /// Its indent holds white space that isn't ASCII, such as a no-break space.
    pub(super) const ODD_INDENT: u16 = 8;

    /// A line that begins at `at`, with spaces up to its text.
    #[inline]
    pub(super) fn plain(at: usize, start: usize, end: usize) -> Self {
        let indent = (start - at) as u32;
        Line { start: start as u32, end: end as u32, indent, escape: 0, flags: 0 }
    }

    #[inline]
    pub fn is_blank(self) -> bool {
        self.start >= self.end
    }

    #[inline]
    pub fn has(self, flag: u16) -> bool {
        self.flags & flag != 0
    }
}

pub(super) fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{1c}'..='\u{1e}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// A tab, vertical tab or form feed, all of which are read as spaces.
pub(in crate::parser) fn is_blank_control(c: char) -> bool {
    matches!(c, '\t' | '\u{b}' | '\u{c}')
}
