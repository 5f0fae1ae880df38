//! The lines of one text block, as a single string that scanners can work on.
//!
//! To inline markup, a line end and the indent after it are just white space, so the string is
//! normally the source itself. Only the lines of a table cell must be copied together. Either way,
//! offsets map back to the source, and text events borrow from there.

use std::ops::Range;

use super::input::{Block, Input, Line, Source};
use super::syntax::{is_blank, unescape};
use super::tape::{Kind, Tape, Token};
use crate::event::{CowStr, Places, Span, Spanned, TagEnd};
use crate::invariant::certain;
use crate::text::scan::find_backslash_or_control;

/// A stretch of the passage that is one stretch of the source.
#[derive(Clone, Copy, Debug)]
struct Piece {
    start: u32,
    end: u32,
    source_start: u32,
    /// How far it begins right of the margin.
    indent: u32,
    flags: u32,
}

impl Piece {
    /// A flag besides those of a line: it goes on with the previous piece's line.
    const JOINED: u16 = 1 << 15;

    #[inline]
    fn has(&self, flag: u16) -> bool {
        self.flags & u32::from(flag) != 0
    }

    #[inline]
    fn in_source(&self, offset: u32) -> u32 {
        self.source_start + (offset.clamp(self.start, self.end) - self.start)
    }
}

#[derive(Debug, Default)]
pub(super) struct Passage<'a> {
    source: Source<'a>,
    pieces: Vec<Piece>,
    /// The text, if it can't be read from the source.
    copy: String,
    /// The flags of all lines together.
    flags: u16,
}

impl<'a> Passage<'a> {
    pub fn with_capacity(lines: usize) -> Self {
        Passage { pieces: Vec::with_capacity(lines), ..Passage::default() }
    }

    /// Makes this an empty passage of `source`.
    #[inline]
    pub fn begin(&mut self, source: &Source<'a>) {
        self.source = *source;
        self.pieces.clear();
        self.copy.clear();
        self.flags = 0;
    }

    #[inline]
    pub fn push(&mut self, line: Line, margin: u32) {
        let Line { start, end, flags, .. } = line;
        let indent = if line.is_blank() { 0 } else { line.indent.saturating_sub(margin) };
        let end = end.max(start);
        let piece = || Piece { start, end, source_start: start, indent, flags: flags.into() };
        self.flags |= flags | if indent > 0 { Line::INSET } else { 0 };
        if line.has(Line::CELL) {
            self.push_copy(piece(), line.escape);
        } else {
            self.pieces.push(piece());
        }
    }

    /// Adds a line without its indent. If it `may_join` the last piece, and only a line feed lies
    /// between them, that piece grows instead.
    #[inline(always)]
    pub fn push_flush(&mut self, line: Line, may_join: bool) {
        if may_join
            && self.flags | line.flags == 0
            && let Some(last) = self.pieces.last_mut()
            && last.end + 1 == line.start
            && self.source.has_line_feed(last.end)
        {
            last.end = line.end;
        } else {
            self.push(line, u32::MAX);
        }
    }

    fn push_copy(&mut self, mut piece: Piece, escape: u16) {
        if !self.pieces.is_empty() {
            self.copy.push('\n');
        }
        let escape = char::from_u32(escape.into()).filter(|&c| c != '\0');
        let mut rest = self.source.slice(piece.start, piece.end);
        loop {
            let protected =
                rest.chars().next().filter(|_| piece.has(Piece::JOINED)).map_or(0, char::len_utf8);
            let cut = escape.and_then(|escape| rest[protected..].find(escape));
            let length = cut.map_or(rest.len(), |cut| protected + cut);
            piece.start = self.copy.len() as u32;
            self.copy.push_str(&rest[..length]);
            piece.end = self.copy.len() as u32;
            self.pieces.push(piece);
            let Some(escape) = escape.filter(|_| cut.is_some()) else { return };
            rest = &rest[length + escape.len_utf8()..];
            piece.source_start += (length + escape.len_utf8()) as u32;
            (piece.indent, piece.flags) = (0, piece.flags | u32::from(Piece::JOINED));
        }
    }

    /// Makes this the lines of `block`.
    pub fn read(&mut self, block: Block, input: &Input<'a>) {
        self.begin(input.source());
        input.lines(block).for_each(|line| self.push(line, block.margin));
    }

    /// Makes this one line, without its indent.
    #[inline]
    pub fn read_line(&mut self, line: Line, source: &Source<'a>) {
        self.begin(source);
        self.push(line, u32::MAX);
    }

    #[inline]
    pub fn source(&self) -> &Source<'a> {
        &self.source
    }

    /// The string that the pieces' offsets point into. It may go on before and after them.
    #[inline]
    pub fn text(&self) -> &str {
        if self.is_copy() { &self.copy } else { self.source.text }
    }

    /// The text of `range` as it was typed, with whatever lies between its lines.
    #[inline]
    pub fn slice(&self, range: Range<usize>) -> &str {
        certain(self.text().get(range), "a range isn't one of the passage")
    }

    #[inline]
    fn is_copy(&self) -> bool {
        self.flags & Line::CELL != 0
    }

    #[inline]
    pub fn range(&self) -> Range<usize> {
        let (first, last) = (self.pieces.first(), self.pieces.last());
        first.map_or(0, |piece| piece.start as usize)..last.map_or(0, |piece| piece.end as usize)
    }

    /// The index of the piece that `offset` lies in, or of the last one before it.
    fn piece_at(&self, offset: usize) -> usize {
        self.pieces.partition_point(|piece| piece.start as usize <= offset).saturating_sub(1)
    }

    #[inline(always)]
    pub fn span(&self, range: Range<usize>) -> Span {
        let (mut start, mut end) = (range.start as u32, range.end as u32);
        if self.is_copy() {
            (start, end) = self.source_range(range);
        }
        self.source.span(start, end)
    }

    fn source_range(&self, range: Range<usize>) -> (u32, u32) {
        let in_source = |offset: usize, inside: usize| {
            self.pieces.get(self.piece_at(inside)).map_or(0, |piece| piece.in_source(offset as u32))
        };
        let last = range.end.saturating_sub(1).max(range.start);
        (in_source(range.start, range.start), in_source(range.end, last))
    }

    /// The offsets of what `span` covers.
    pub fn range_of(&self, span: Span) -> Range<usize> {
        let offset = |source: u32| {
            let before = self.pieces.partition_point(|piece| piece.source_start <= source);
            self.pieces.get(before.saturating_sub(1)).map_or(0, |piece| {
                piece.end.min(piece.start + source.saturating_sub(piece.source_start)) as usize
            })
        };
        offset(span.start)..offset(span.end)
    }

    /// The text of `range` with whatever white space lies between its lines, as will do for a name.
    #[inline]
    pub fn loose(&self, range: Range<usize>) -> CowStr<'a> {
        if self.is_copy() {
            return self.exact(range);
        }
        self.source.slice(range.start as u32, range.end as u32).into()
    }

    /// The text of `range` with its lines dedented and its tabs expanded.
    pub fn exact(&self, range: Range<usize>) -> CowStr<'a> {
        if let Some(piece) = self.pieces.get(self.piece_at(range.start))
            && range.end <= piece.end as usize
            && !piece.has(Line::IRREGULAR)
        {
            let span = self.span(range);
            return self.source.slice(span.start, span.end).into();
        }
        self.copied(range, false, Tape::default())
    }

    /// The same, with its escapes carried out.
    pub fn unescaped(&self, range: Range<usize>) -> CowStr<'a> {
        match self.slice(range.clone()).contains('\\') {
            true => self.copied(range, true, Tape::default()),
            false => self.exact(range),
        }
    }

    /// The text of `range` as a name: it is `loose`, and its escapes are carried out.
    pub fn name(&self, range: Range<usize>) -> CowStr<'a> {
        Spanned { text: self.loose(range.clone()), span: self.span(range) }.map_text(unescape)
    }

    /// A copy of the text on `tape` and then that of `range`, which knows where each part is from.
    fn copied(&self, range: Range<usize>, unescape: bool, mut tape: Tape<'_>) -> CowStr<'a> {
        let (mut index, mut passed) = (self.piece_at(range.start), self.span(range.clone()).start);
        tape.tokens.reserve(3 * (self.piece_at(range.end).saturating_sub(index) + 1));
        let (mut text, mut places) = (String::with_capacity(range.len()), Places::default());
        self.emit(range, &mut index, unescape, &mut tape);
        for &token in &tape.tokens {
            let (piece, mut span) = (tape.text_of(token, self.source.text), token.span());
            let follows_escape = token.kind == Kind::Text
                && span.start > passed
                && self.source.text.as_bytes()[span.start as usize - 1] == b'\\';
            // A backslash goes with the character that it escapes.
            let escaped = piece.chars().next().filter(|_| follows_escape).map_or(0, char::len_utf8);
            if escaped > 0 {
                let end = span.start + escaped as u32;
                places.push(escaped, Span { start: span.start - 1, end, ..span });
                span.start = end;
            }
            places.push(piece.len() - escaped, span);
            text.push_str(piece);
            passed = span.end;
        }
        CowStr::copied(text, places)
    }

    pub fn spanned(&self, range: Range<usize>) -> Spanned<'a> {
        Spanned { text: self.exact(range.clone()), span: self.span(range) }
    }

    /// All of the text, as `exact` has it.
    pub fn whole(&self) -> Spanned<'a> {
        self.spanned(self.range())
    }

    /// The same, with the indent of the first line too.
    pub fn whole_with_indent(&self) -> Spanned<'a> {
        let mut indent = Tape::default();
        self.emit_first_indent(&mut indent);
        let Some(start) = indent.tokens.first().map(|token| token.span().start) else {
            return self.whole();
        };
        let span = Span { start, ..self.span(self.range()) };
        Spanned { text: self.copied(self.range(), false, indent), span }
    }

    /// Adds all the text to `tape`. The passage must hold no backslash escape.
    #[inline]
    pub fn emit_all(&self, tape: &mut Tape<'_>) {
        self.emit(self.range(), &mut 0, false, tape);
    }

    /// Whether each line is a slice of the source that begins at the margin.
    #[inline]
    pub fn is_plain(&self) -> bool {
        self.flags == 0
    }

    /// Whether the passage is plain, and `range` ends in the piece at `cursor`.
    #[inline]
    pub fn is_in_plain_line(&self, cursor: usize, range: &Range<usize>) -> bool {
        self.is_plain()
            && self.pieces.get(cursor).is_some_and(|piece| range.end <= piece.end as usize)
    }

    /// Does what `emit` does, for a plain passage and a range without escapes.
    #[inline(always)]
    pub fn emit_plain(&self, range: Range<usize>, cursor: &mut usize, tape: &mut Tape<'_>) {
        let (from, to) = (range.start as u32, range.end as u32);
        let token = |kind, span| Token::new(kind, TagEnd::Inline, span);
        let text = |start, end| token(Kind::Text, Span { source: self.source.id, start, end });
        while let Some(piece) = self.pieces.get(*cursor) {
            let start = from.max(piece.start);
            if to <= piece.end {
                if start < to {
                    tape.tokens.push(text(start, to));
                }
                return;
            }
            let soft_break = token(Kind::SoftBreak, line_end(piece.end, &self.source));
            if start < piece.end {
                tape.tokens.extend_from_slice(&[text(start, piece.end), soft_break]);
            } else if start == piece.end {
                tape.tokens.push(soft_break);
            }
            *cursor += 1;
        }
    }

    /// Adds the text of `range` to `tape`. `cursor` is a piece not after its start, and moves on.
    pub fn emit(
        &self,
        range: Range<usize>,
        cursor: &mut usize,
        unescape: bool,
        tape: &mut Tape<'_>,
    ) {
        let (from, to) = (range.start as u32, range.end as u32);
        while let Some(piece) = self.pieces.get(*cursor) {
            let (start, end) = (piece.in_source(from), piece.in_source(to));
            let mut escapes_end = false;
            if start < end {
                if unescape || piece.has(Line::IRREGULAR) {
                    escapes_end = emit_split(start..end, unescape, &self.source, tape);
                } else {
                    tape.push(Kind::Text, self.source.span(start, end));
                }
            }
            let Some(next) = self.pieces.get(*cursor + 1).filter(|_| to > piece.end) else {
                return;
            };
            if from <= piece.end && !next.has(Piece::JOINED) {
                if !escapes_end {
                    tape.push(Kind::SoftBreak, line_end(piece.in_source(piece.end), &self.source));
                }
                if next.indent > 0 {
                    emit_indent(next.source_start, next.indent, &self.source, tape);
                }
            }
            *cursor += 1;
        }
    }

    /// Adds the first line's indent, which only a parsed literal block keeps.
    pub fn emit_first_indent(&self, tape: &mut Tape<'_>) {
        if let Some(first) = self.pieces.first().filter(|first| first.indent > 0) {
            emit_indent(first.source_start, first.indent, &self.source, tape);
        }
    }
}

/// The text of `block` as it was typed, less the margin.
pub(super) fn typed(block: Block, input: &Input<'_>) -> String {
    let mut passage = Passage::default();
    passage.read(block, input);
    passage.whole().text.trim_end().to_owned()
}

/// The span of the line feed at `at`. It is empty if the line ends in another way.
#[inline]
fn line_end(at: u32, source: &Source<'_>) -> Span {
    let width = u32::from(source.has_line_feed(at));
    Span { source: source.id, start: at, end: at + width }
}

/// Adds the `width` columns of white space that end at `end`.
pub(super) fn emit_indent(end: u32, width: u32, source: &Source<'_>, tape: &mut Tape<'_>) {
    match source.indent_start(end, width) {
        Some(start) => tape.push(Kind::Text, source.span(start, end)),
        None => tape.spaces(width, source.span(end, end)),
    }
}

/// Adds a part of one piece, split at its tabs and escapes. Returns whether it escapes the line end.
#[inline(never)]
fn emit_split(range: Range<u32>, unescape: bool, source: &Source<'_>, tape: &mut Tape<'_>) -> bool {
    let (bytes, end) = (source.text.as_bytes(), range.end as usize);
    let (mut start, mut from) = (range.start, range.start as usize);
    // The offset of the byte that the last backslash escapes.
    let mut escaped = usize::MAX;
    loop {
        let is_space = from == escaped && from < end && bytes[from] == b' ';
        let found = if is_space { Some(from) } else { find_backslash_or_control(bytes, from, end) };
        let Some(at) = found else { break };
        let (offset, is_escaped) = (at as u32, at == escaped);
        from = at + 1;
        let spaces = match bytes[at] {
            b'\t' => source.tab_spaces(offset),
            b'\\' if unescape && !is_escaped => {
                escaped = from;
                0
            }
            b'\n' if is_escaped => 0,
            byte if is_blank(byte) => 1,
            _ => continue,
        };
        if start < offset {
            tape.push(Kind::Text, source.span(start, offset));
        }
        tape.spaces(spaces.saturating_sub(is_escaped.into()), source.span(offset, offset + 1));
        start = offset + 1;
    }
    if start < range.end {
        tape.push(Kind::Text, source.span(start, range.end));
    }
    escaped == end
}
