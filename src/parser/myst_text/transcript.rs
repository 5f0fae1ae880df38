//! Lines of a source, copied together without their margin, since pulldown-cmark reads one string.
//!
//! Every offset in the copy maps back to the source, and text events borrow from there.

use std::ops::Range;

use crate::cmark::myst::phrases::LINE_GUARD;
use crate::event::{CowStr, Span};
use crate::parser::input::{Line, Source};
use crate::parser::passage::Passage;
use crate::parser::tape::{Kind, Tape};

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Typed,
    /// It stands for its part of the source, which may be empty.
    Made,
    /// It is there only for pulldown-cmark.
    Guard,
}

/// A stretch of the copy, up to the next one.
#[derive(Clone, Copy)]
struct Piece {
    at: usize,
    start: u32,
    end: u32,
    origin: Origin,
}

pub(in crate::parser) struct Transcript<'a> {
    pub source: Source<'a>,
    text: String,
    pieces: Vec<Piece>,
}

impl<'a> Transcript<'a> {
    pub fn new(source: &Source<'a>) -> Self {
        Transcript { source: *source, text: String::new(), pieces: Vec::new() }
    }

    /// `range` of `passage`, to be read for inline markup alone.
    pub fn of_passage(passage: &Passage<'a>, range: Range<usize>) -> Self {
        let (mut copy, mut tape) = (Self::new(passage.source()), Tape::default());
        copy.guard(passage.span(range.clone()).start);
        passage.emit(range, &mut 0, false, &mut tape);
        for &token in &tape.tokens {
            let Span { start, end, .. } = token.span();
            match token.kind {
                Kind::Text => copy.push_typed(start, end),
                _ => copy.push_made(tape.text_of(token, copy.source.text), start, end),
            }
            if token.kind == Kind::SoftBreak {
                copy.guard(end);
            }
        }
        copy
    }

    /// All of `source`, to be read for inline markup alone.
    pub fn of_source(source: &Source<'a>) -> Self {
        let (mut copy, mut start) = (Self::new(source), 0);
        for line in source.text.split_inclusive('\n') {
            copy.guard(start);
            copy.push_typed(start, start + line.len() as u32);
            start += line.len() as u32;
        }
        copy
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// Adds the `width` columns of white space before `line`. Tabs stay, since code may need them.
    pub fn push_indent(&mut self, line: Line, width: u32) {
        let (bytes, mut start, mut left) = (self.source.text.as_bytes(), line.start, width);
        while left > 0 && start > 0 {
            let columns = match bytes[start as usize - 1] {
                b' ' => 1,
                b'\t' => self.source.tab_spaces(start - 1),
                _ => break,
            };
            let Some(rest) = left.checked_sub(columns) else { break };
            (start, left) = (start - 1, rest);
        }
        self.push_made(&" ".repeat(left as usize), start, start);
        self.push_typed(start, line.start);
    }

    /// Adds the text of `line`, without the escapes of a CSV cell.
    pub fn push_text(&mut self, line: Line) {
        let (mut start, mut is_protected) = (line.start, false);
        let escape = char::from_u32(line.escape.into()).filter(|&c| c != '\0');
        let text = escape.map_or("", |_| self.source.slice(line.start, line.end));
        for (at, c) in text.char_indices() {
            is_protected = Some(c) == escape && !is_protected;
            if is_protected {
                self.push_typed(start, line.start + at as u32);
                start = line.start + (at + c.len_utf8()) as u32;
            }
        }
        self.push_typed(start, line.end);
    }

    /// Adds the end of `line` with the spaces before it, which can make a line break.
    pub fn push_line_end(&mut self, line: Line) {
        let after = if line.has(Line::CELL) { "" } else { &self.source.text[line.end as usize..] };
        let end = line.end + (after.len() - after.trim_start_matches([' ', '\t']).len()) as u32;
        let has_line_feed = !line.has(Line::CELL) && self.source.has_line_feed(end);
        self.push_typed(line.end, end + u32::from(has_line_feed));
        if !has_line_feed {
            self.push_made("\n", end, end);
        }
    }

    fn push_typed(&mut self, start: u32, end: u32) {
        match self.pieces.last_mut() {
            Some(last) if last.origin == Origin::Typed && last.end == start => {
                last.end = end;
                self.text.push_str(self.source.slice(start, end));
            }
            _ => self.push(self.source.slice(start, end), start, end, Origin::Typed),
        }
    }

    pub fn push_made(&mut self, text: &str, start: u32, end: u32) {
        self.push(text, start, end, Origin::Made);
    }

    fn guard(&mut self, at: u32) {
        self.push(LINE_GUARD, at, at, Origin::Guard);
    }

    fn push(&mut self, text: &str, start: u32, end: u32, origin: Origin) {
        if !text.is_empty() {
            self.pieces.push(Piece { at: self.text.len(), start, end, origin });
            self.text.push_str(text);
        }
    }

    fn piece_at(&self, offset: usize) -> usize {
        self.pieces.partition_point(|piece| piece.at <= offset).saturating_sub(1)
    }

    pub fn span(&self, range: &Range<usize>) -> Span {
        // An end belongs to the piece of the byte before it.
        let place = |offset: usize, is_end: bool| {
            let Some(piece) = self.pieces.get(self.piece_at(offset - usize::from(is_end))) else {
                return 0;
            };
            match piece.origin {
                Origin::Typed => piece.end.min(piece.start + (offset - piece.at) as u32),
                Origin::Made | Origin::Guard if is_end => piece.end,
                Origin::Made | Origin::Guard => piece.start,
            }
        };
        let start = place(range.start, false);
        self.source.span(start, if range.is_empty() { start } else { place(range.end, true) })
    }

    /// `text`, borrowed if the source has it `offset` bytes into `span`.
    pub fn borrowed(&self, text: &str, span: Span, offset: usize) -> CowStr<'a> {
        let start = span.range().start + offset;
        let typed = self.source.text.get(start..start + text.len()).filter(|typed| *typed == text);
        typed.map_or_else(|| text.to_owned().into(), CowStr::from)
    }

    /// Adds `range` as text.
    pub fn emit(&self, mut range: Range<usize>, tape: &mut Tape<'_>) {
        let mut index = self.piece_at(range.start);
        while let Some(piece) = self.pieces.get(index).filter(|_| !range.is_empty()) {
            index += 1;
            let end = self.pieces.get(index).map_or(range.end, |next| next.at.min(range.end));
            let (part, span) = (&self.text[range.start..end], self.span(&(range.start..end)));
            match piece.origin {
                Origin::Typed => tape.push(Kind::Text, span),
                Origin::Made if part == "\n" => tape.push(Kind::Newline, span),
                Origin::Made => tape.text(part.to_owned(), span),
                Origin::Guard => {}
            }
            range.start = end;
        }
    }

    /// The lines of the source that `range` covers, without the white space around them.
    pub fn lines(&self, range: Range<usize>) -> impl Iterator<Item = Line> {
        let mut at = range.start;
        self.text[range].split('\n').map(move |whole| {
            let indent = whole.len() - whole.trim_start().len();
            let span = self.span(&(at + indent..at + indent + whole.trim().len()));
            at += whole.len() + 1;
            Line { start: span.start, end: span.end, indent: indent as u32, ..Line::default() }
        })
    }
}
