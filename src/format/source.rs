//! The lines and columns of the text that is being formatted.

use std::borrow::Cow;
use std::iter::{self, repeat_n};
use std::ops::Range;

use crate::text::class::is_space;

/// Where a body's lines begin in the source, and where they shall.
#[derive(Clone, Copy, Default)]
pub(super) struct Margins {
    pub old: usize,
    pub new: usize,
}

/// A text whose lines end with line feeds.
#[derive(Clone, Copy)]
pub(super) struct Source<'t> {
    pub text: &'t str,
    pub tab_width: usize,
}

fn is_indent(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\u{b}' | '\u{c}')
}

impl<'t> Source<'t> {
    fn line_start(self, offset: usize) -> usize {
        self.text[..offset].rfind('\n').map_or(0, |end| end + 1)
    }

    pub fn line_end(self, offset: usize) -> usize {
        self.text[offset..].find('\n').map_or(self.text.len(), |length| offset + length)
    }

    /// Whether only white space stands before `offset` in its line.
    pub fn begins_line(self, offset: usize) -> bool {
        let before = self.text[..offset].trim_end_matches(is_indent);
        before.is_empty() || before.ends_with('\n')
    }

    fn advance(self, column: usize, c: char) -> usize {
        if c == '\t' { (column / self.tab_width + 1) * self.tab_width } else { column + 1 }
    }

    pub fn column(self, offset: usize) -> usize {
        let before = &self.text[self.line_start(offset)..offset];
        before.chars().fold(0, |column, c| self.advance(column, c))
    }

    /// How many line ends lie between two offsets.
    pub fn breaks(self, from: usize, to: usize) -> usize {
        self.text.get(from..to).map_or(0, |gap| gap.bytes().filter(|&byte| byte == b'\n').count())
    }

    /// The lines that `range` touches. The first begins where it does, if a marker is before it.
    pub fn lines(self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let is_whole = self.begins_line(range.start);
        let start = if is_whole { self.line_start(range.start) } else { range.start };
        iter::successors(Some(start..self.line_end(start)), move |last| {
            (last.end < range.end).then(|| last.end + 1..self.line_end(last.end + 1))
        })
    }

    /// The indent of a whole line that has text.
    fn indent(self, line: Range<usize>) -> Option<usize> {
        let text = self.text[line].trim_end_matches(is_space);
        let indent = text.chars().take_while(|&c| is_indent(c));
        (!text.is_empty()).then(|| indent.fold(0, |column, c| self.advance(column, c)))
    }

    /// The indents of the lines of `range` after its first.
    pub fn indents_below(self, range: Range<usize>) -> impl Iterator<Item = usize> {
        self.lines(range).skip(1).filter_map(move |line| self.indent(line))
    }

    /// The least indent of the lines that begin in `range`.
    pub fn margin(self, range: Range<usize>) -> Option<usize> {
        let lines = self.lines(range.clone()).skip(usize::from(!self.begins_line(range.start)));
        lines.filter_map(|line| self.indent(line)).min()
    }

    /// Whether a line of `range` has a tab that ends right of `margin`.
    pub fn has_tabs(self, range: Range<usize>, margin: usize) -> bool {
        self.text[range.clone()].contains('\t')
            && self.lines(range).any(|line| {
                let last = self.text[line.clone()].rfind('\t');
                last.is_some_and(|tab| self.column(line.start + tab + 1) > margin)
            })
    }

    /// A part of a line, with spaces for its tabs.
    pub fn expanded(self, part: Range<usize>) -> Cow<'t, str> {
        let text = &self.text[part.clone()];
        if !text.contains('\t') {
            return text.into();
        }
        let (mut expanded, mut column) = (String::new(), self.column(part.start));
        for c in text.chars() {
            let next = self.advance(column, c);
            expanded.extend(repeat_n(if c == '\t' { ' ' } else { c }, next - column));
            column = next;
        }
        expanded.into()
    }

    /// What one of the [`lines`](Self::lines) has right of `margin`, with spaces for its tabs.
    pub fn dedented(self, line: Range<usize>, margin: usize) -> Cow<'t, str> {
        let is_whole = line.start == 0 || self.text.as_bytes()[line.start - 1] == b'\n';
        let margin = if is_whole { margin } else { 0 };
        let indent =
            |text: &str| text.bytes().take(margin).take_while(|&b| is_indent(b.into())).count();
        match self.expanded(line) {
            Cow::Borrowed(text) => text[indent(text)..].into(),
            Cow::Owned(text) => text[indent(&text)..].to_owned().into(),
        }
    }
}
