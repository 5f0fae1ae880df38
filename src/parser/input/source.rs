//! One of the texts that a document is made of: its slices, spans and columns.

use std::ops::Range;

use super::line::{Line, is_line_end};
use crate::event::{SourceId, Span};
use crate::invariant::certain;
use crate::text::class::{is_space, without_byte_order_mark};

/// A text, and how its tabs are read: each stands for the spaces up to the next stop.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::parser) struct Source<'a> {
    pub text: &'a str,
    pub id: SourceId,
    pub tab_width: u32,
    #[cfg(feature = "myst")]
    pub markup: Markup,
}

#[cfg(feature = "myst")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::parser) enum Markup {
    #[default]
    ReStructuredText,
    Markdown,
}

impl<'a> Source<'a> {
    /// A text in reStructuredText.
    pub fn new(text: &'a str, id: SourceId, tab_width: u32) -> Self {
        Source {
            text,
            id,
            tab_width,
            #[cfg(feature = "myst")]
            markup: Markup::ReStructuredText,
        }
    }

    /// The same text as Markdown, whose tab stops are four columns apart.
    #[cfg(feature = "myst")]
    pub fn into_markdown(self) -> Self {
        Source { markup: Markup::Markdown, tab_width: 4, ..self }
    }

    #[inline]
    pub fn is_markdown(&self) -> bool {
        cfg_select! {
            feature = "myst" => self.markup == Markup::Markdown,
            _ => false,
        }
    }

    /// All of the text but its byte-order mark.
    pub fn whole(&self) -> Range<usize> {
        self.text.len() - without_byte_order_mark(self.text).len()..self.text.len()
    }

    #[inline]
    pub fn span(&self, start: u32, end: u32) -> Span {
        Span { source: self.id, start, end: end.max(start) }
    }

    #[inline]
    pub fn slice(&self, start: u32, end: u32) -> &'a str {
        certain(self.text.get(start as usize..end as usize), "a range isn't one of the source")
    }

    #[inline]
    pub fn bytes(&self, line: Line) -> &'a [u8] {
        let bytes = self.text.as_bytes().get(line.start as usize..line.end as usize);
        certain(bytes, "a line isn't one of the source")
    }

    #[inline]
    pub fn has_line_feed(&self, at: u32) -> bool {
        self.text.as_bytes().get(at as usize) == Some(&b'\n')
    }

    /// The number of columns from the start of `line` to `offset`, with one for each character.
    #[inline]
    pub fn columns(&self, line: Line, offset: u32) -> u32 {
        let before = self.bytes(Line { end: offset, ..line });
        let characters = before.iter().filter(|&&byte| byte as i8 >= -0x40).count() as u32;
        if !line.has(Line::IRREGULAR) {
            return characters;
        }
        let tabs = memchr::memchr_iter(b'\t', before);
        tabs.fold(characters, |sum, at| {
            sum.saturating_add(self.tab_spaces(line.start + at as u32) - 1)
        })
    }

    /// Where the `width` columns of white space before `end` begin, if each is one character.
    pub fn indent_start(&self, end: u32, width: u32) -> Option<u32> {
        let before = self.slice(0, end).char_indices().rev();
        let mut spaces = before.take_while(|&(_, c)| is_space(c) && !c.is_control());
        spaces.nth(width.checked_sub(1)? as usize).map(|(offset, _)| offset as u32)
    }

    /// How many spaces the tab at `offset` stands for.
    pub fn tab_spaces(&self, offset: u32) -> u32 {
        // Only the way from the last tab stop counts, which keeps a line of many tabs linear.
        let before = without_byte_order_mark(self.slice(0, offset)).chars().rev();
        let column = before.take_while(|&c| c != '\t' && !is_line_end(c)).count() as u32;
        self.next_tab_stop(column) - column
    }

    pub(super) fn next_tab_stop(&self, column: u32) -> u32 {
        let width = self.tab_width.max(1);
        column.saturating_add(width - column % width)
    }
}
