//! A table's lines as a picture with one byte for each column.
//!
//! An ASCII line is its own picture. Only a line with tabs or other characters is drawn, and keeps
//! the source offset of each column.

use std::ops::Range;

use crate::event::Span;
use crate::invariant::certain;
use crate::parser::input::{Block, Input, Line};
use crate::text::class::is_space;
use crate::text::scan::{is_ascii, trim_spaces};
use crate::text::width::{is_combining, is_wide};

/// Stands for any character that is neither ASCII nor white space.
const INK: u8 = b'x';

struct Stroke {
    line: Line,
    /// Where the picture lies: in the source, or in the drawn bytes.
    picture: Range<u32>,
    is_drawn: bool,
}

#[derive(Default)]
pub(super) struct Drawing<'a> {
    source: &'a [u8],
    lines: Vec<Stroke>,
    drawn: Vec<u8>,
    /// For each drawn byte, the offset at which its column begins.
    offsets: Vec<u32>,
}

impl<'a> Drawing<'a> {
    /// Makes this the picture of `block`.
    pub fn read(&mut self, block: Block, input: &Input<'a>) {
        self.source = input.source().text.as_bytes();
        self.lines.clear();
        self.drawn.clear();
        self.offsets.clear();
        for line in input.lines(block) {
            let indent = if line.is_blank() { 0 } else { line.indent.saturating_sub(block.margin) };
            let stroke = if is_own_picture(line, indent, input) {
                let picture = line.start - indent..line.end.max(line.start);
                Stroke { line, picture, is_drawn: false }
            } else {
                Stroke { line, picture: self.draw(line, indent, input), is_drawn: true }
            };
            self.lines.push(stroke);
        }
    }

    fn draw(&mut self, line: Line, indent: u32, input: &Input<'_>) -> Range<u32> {
        let first = self.drawn.len();
        let text = input.content(line);
        self.drawn.reserve(text.len());
        self.offsets.reserve(text.len());
        self.paint(b' ', line.start, indent);
        let mut protected = false;
        let mut start = line.start;
        for (index, c) in text.char_indices() {
            protected = !protected && line.escape != 0 && c as u32 == line.escape.into();
            if protected {
                continue;
            }
            let offset = line.start + index as u32;
            let (byte, columns) = match c {
                ' '..='~' => (c as u8, 1),
                '\t' => (b' ', input.source().tab_spaces(offset)),
                _ => {
                    let columns = 1 + u32::from(is_wide(c)) - u32::from(is_combining(c));
                    (if is_space(c) { b' ' } else { INK }, columns)
                }
            };
            self.paint(byte, start, columns);
            if let (0, Some(marked @ b' ')) = (columns, self.drawn[first..].last_mut()) {
                *marked = INK;
            }
            // A mark belongs to the character before it, or else to the one after it.
            if columns > 0 || start > line.start {
                start = offset + c.len_utf8() as u32;
            }
        }
        first as u32..self.drawn.len() as u32
    }

    #[inline]
    fn paint(&mut self, byte: u8, offset: u32, columns: u32) {
        for _ in 0..columns {
            self.drawn.push(byte);
            self.offsets.push(offset);
        }
    }

    pub fn height(&self) -> usize {
        self.lines.len()
    }

    /// The picture of one line, without the white space at its end.
    #[inline]
    pub fn line(&self, index: usize) -> &[u8] {
        let Some(Stroke { picture, is_drawn, .. }) = self.lines.get(index) else { return &[] };
        let bytes = if *is_drawn { &self.drawn } else { self.source };
        certain(bytes.get(picture.start as usize..picture.end as usize), "a line wasn't drawn")
    }

    /// The picture of a line and whatever follows it, so that whole vectors can be read.
    #[inline]
    pub fn onward(&self, index: usize) -> &[u8] {
        let Stroke { picture, is_drawn, .. } = &self.lines[index];
        &(if *is_drawn { &self.drawn } else { self.source })[picture.start as usize..]
    }

    /// As much of `columns` as the line has.
    #[inline]
    pub fn part(&self, index: usize, columns: Range<usize>) -> &[u8] {
        let line = self.line(index);
        line.get(columns.start..columns.end.min(line.len())).unwrap_or_default()
    }

    /// The offset in the source at which a column of a line begins.
    #[inline]
    pub fn offset(&self, index: usize, column: usize) -> u32 {
        let Some(stroke) = self.lines.get(index) else { return 0 };
        let place = stroke.picture.start as usize + column;
        if place >= stroke.picture.end as usize {
            stroke.line.end
        } else if stroke.is_drawn {
            self.offsets[place]
        } else {
            place as u32
        }
    }

    /// The span from the start of the line `first` to the end of the line `last`.
    pub fn span(&self, first: usize, last: usize, input: &Input<'_>) -> Span {
        input.span(self.offset(first, 0), self.lines.get(last).map_or(0, |last| last.line.end))
    }

    /// The text of a line in `columns`, as a line of its own.
    #[inline(always)]
    pub fn cut(&self, index: usize, columns: Range<usize>) -> Line {
        let end = columns.end.min(self.line(index).len());
        let Some(ink) = trim_spaces(self.onward(index), columns.start, end) else {
            let start = self.offset(index, columns.start);
            return Line { start, end: start, ..Line::default() };
        };
        let (start, end) = (self.offset(index, ink.start), self.offset(index, ink.end));
        Line { start, end, indent: (ink.start - columns.start) as u32, ..self.lines[index].line }
    }
}

fn is_own_picture(line: Line, indent: u32, input: &Input<'_>) -> bool {
    !line.has(Line::IRREGULAR)
        && line.escape == 0
        && is_ascii(input.source().text.as_bytes(), line.start as usize, line.end as usize)
        && (indent == 0
            || input
                .source()
                .indent_start(line.start, indent)
                .is_some_and(|at| at + indent == line.start))
}
