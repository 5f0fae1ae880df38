//! From byte offsets to lines and columns.
//!
//! A table of every line would outweigh everything else that a huge document needs, and counting
//! from the line's start is quadratic on one long line. So the count is saved at even distances,
//! as far as anyone has asked, and a query goes on from the nearest saved count before it.

use std::fmt;
use std::ops::Range;

use super::class::without_byte_order_mark;

const MIN_STRIDE: usize = 512;
const MAX_MARKS: usize = 1 << 16;

/// A place in a text, as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The character in the line, from 1.
    pub column: usize,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Turns byte offsets into [`Position`]s, in any order and in at most a few megabytes.
///
/// Lines end where the parser ends them: at LF, CRLF, CR, U+001C to U+001E, U+0085, U+2028 and
/// U+2029. A byte-order mark at the start takes no column. An offset past the end counts as the
/// end, and one inside a character as that character.
///
/// ```
/// use pulldown_rst::{Locator, Position};
///
/// let text = "Title\r\nnaïve *text\r\n";
/// let mut locator = Locator::new(text);
/// let offset = text.find('*').unwrap();
/// assert_eq!(locator.position(offset), Position { line: 2, column: 7 });
/// assert_eq!(&text[locator.line_range(offset)], "naïve *text");
/// ```
#[derive(Clone, Debug)]
pub struct Locator<'a> {
    text: &'a str,
    stride: usize,
    /// One for each `stride` bytes, never empty.
    marks: Vec<Mark>,
    /// The last answer, since most queries come in order.
    recent: Mark,
}

#[derive(Clone, Copy, Debug)]
struct Mark {
    offset: usize,
    line_start: usize,
    position: Position,
}

impl<'a> Locator<'a> {
    /// A locator for `text`, which it reads only as far as it is asked about.
    pub fn new(text: &'a str) -> Self {
        let offset = text.len() - without_byte_order_mark(text).len();
        let start = Mark { offset, line_start: offset, position: Position { line: 1, column: 1 } };
        let stride = MIN_STRIDE.max(text.len() / MAX_MARKS);
        Locator { text, stride, marks: vec![start], recent: start }
    }

    /// Returns the line and column of the character at `offset`.
    pub fn position(&mut self, offset: usize) -> Position {
        self.seek(offset).position
    }

    /// Returns the bytes of the line that `offset` is in, without its line end.
    pub fn line_range(&mut self, offset: usize) -> Range<usize> {
        let here = self.seek(offset);
        let in_line = |mark: &Mark| mark.position.line <= here.position.line;
        while self.marks.last().is_some_and(in_line) && self.push_mark() {}
        let from = self.marks[self.marks.partition_point(in_line) - 1].offset.max(here.offset);
        let line = match find_line_end(self.text, from..self.text.len()) {
            Some(end) => &self.text[here.line_start..end.start],
            None => &self.text[here.line_start..],
        };
        here.line_start..here.line_start + line.strip_suffix('\r').unwrap_or(line).len()
    }

    fn seek(&mut self, offset: usize) -> Mark {
        let offset = self.text.floor_char_boundary(offset).max(self.marks[0].offset);
        let index = offset / self.stride;
        while self.marks.len() <= index && self.push_mark() {}
        let mut from = self.marks[index];
        if (from.offset..=offset).contains(&self.recent.offset) {
            from = self.recent;
        }
        self.recent = self.advance(from, offset);
        self.recent
    }

    /// Saves one more count, unless the text ends first.
    fn push_mark(&mut self) -> bool {
        let offset = self.marks.len() * self.stride;
        let fits = offset <= self.text.len();
        if fits {
            let last = self.marks[self.marks.len() - 1];
            self.marks.push(self.advance(last, self.text.floor_char_boundary(offset)));
        }
        fits
    }

    fn advance(&self, mut mark: Mark, to: usize) -> Mark {
        while let Some(end) = find_line_end(self.text, mark.offset..to) {
            let position = Position { line: mark.position.line + 1, column: 1 };
            mark = Mark { offset: end.end, line_start: end.end, position };
        }
        mark.position.column += self.text[mark.offset..to].chars().count();
        Mark { offset: to, ..mark }
    }
}

/// Finds the first character in `within` that completes a line end: of CRLF, that is the LF.
fn find_line_end(text: &str, within: Range<usize>) -> Option<Range<usize>> {
    let bytes = text.as_bytes();
    let mut at = within.start;
    loop {
        at += bytes[at..within.end].iter().position(|b| matches!(b, ..0x1f | 0xc2 | 0xe2))?;
        match bytes[at..] {
            [b'\r', b'\n', ..] => {}
            [b'\n' | b'\r' | 0x1c..=0x1e, ..] => return Some(at..at + 1),
            [0xc2, 0x85, ..] => return Some(at..at + 2),
            [0xe2, 0x80, 0xa8 | 0xa9, ..] => return Some(at..at + 3),
            _ => {}
        }
        at += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_offset_in_any_order() {
        let ends = ["\n", "\r\n", "\r", "\x1c", "\x1d", "\x1e", "\u{85}", "\u{2028}", "\u{2029}"];
        let mut text = String::from("\u{feff}");
        let mut expected = Vec::new();
        for line in 1..=60 {
            let content = "a\u{a0}—\x0c😀".repeat(1 + line * line * 7 % 190);
            let range = text.len()..text.len() + content.len();
            let starts = content.char_indices().map(|(at, _)| at).chain([content.len()]);
            for (at, column) in starts.zip(1..) {
                expected.push((range.start + at, Position { line, column }, range.clone()));
            }
            text += &content;
            text += ends[line % ends.len()];
        }
        for step in [1, 7919, expected.len() - 1] {
            let mut locator = Locator::new(&text);
            for i in 0..expected.len() {
                let (offset, position, range) = &expected[i * step % expected.len()];
                assert_eq!(locator.position(*offset), *position);
                assert_eq!(locator.line_range(*offset), *range);
            }
        }
    }

    #[test]
    fn odd_offsets_are_clamped() {
        for (text, offset, position, line) in [
            ("", 9, "1:1", 0..0),
            ("\u{feff}a", 0, "1:1", 3..4),
            ("aé", 2, "1:2", 0..3),
            ("a\r\n", 2, "1:3", 0..1),
            ("a\n", usize::MAX, "2:1", 2..2),
        ] {
            let mut locator = Locator::new(text);
            assert_eq!(locator.position(offset).to_string(), position, "{text:?}");
            assert_eq!(locator.line_range(offset), line, "{text:?}");
        }
    }
}
