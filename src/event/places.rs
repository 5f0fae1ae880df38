//! Where each part of a copied text is written.

use std::ops::Range;

use super::Span;

/// A stretch of a text, and the source that it stands for.
///
/// If the two are equally long, they agree byte for byte. If not, as with an escape or a tab, the
/// piece has no parts.
#[derive(Clone, Copy, Debug)]
struct Piece {
    start: u32,
    end: u32,
    span: Span,
}

impl Piece {
    fn is_literal(self) -> bool {
        self.end - self.start == self.span.end - self.span.start
    }

    /// What lies in `start..end` of the text, counted from `start`.
    fn clipped(self, start: u32, end: u32) -> Piece {
        let (from, to) = (self.start.max(start), self.end.min(end));
        let mut span = self.span;
        if self.is_literal() {
            (span.start, span.end) = (span.start + (from - self.start), span.end - (self.end - to));
        }
        Piece { start: from - start, end: to - start, span }
    }
}

/// The pieces of a text, in order. A text that nobody wrote has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Places(Vec<Piece>);

impl Places {
    /// Says that the next `length` bytes of the text are written at `span`.
    pub fn push(&mut self, length: usize, span: Span) {
        let start = self.0.last().map_or(0, |last| last.end);
        let piece = Piece { start, end: start.saturating_add(length as u32), span };
        match self.0.last_mut() {
            Some(last)
                if last.span.end == span.start && last.is_literal() && piece.is_literal() =>
            {
                (last.end, last.span.end) = (piece.end, span.end);
            }
            _ => self.0.push(piece),
        }
    }

    /// Adds the places of a text that follows.
    pub(super) fn append(&mut self, other: &Places) {
        other.0.iter().for_each(|piece| self.push((piece.end - piece.start) as usize, piece.span));
    }

    /// The span from the first piece to the last.
    pub(super) fn whole(&self) -> Option<Span> {
        Some(Span { end: self.0.last()?.span.end, ..self.0.first()?.span })
    }

    /// The places of `range` of the text. An empty range keeps its position.
    pub(super) fn slice(&self, range: Range<usize>) -> Places {
        let (start, end) = (range.start as u32, range.end as u32);
        let rest = &self.0[self.0.partition_point(|piece| piece.end <= start)..];
        if start < end {
            let inside = rest.iter().take_while(|piece| piece.start < end);
            return Places(inside.map(|piece| piece.clipped(start, end)).collect());
        }
        let next = rest.first().map(|next| next.clipped(start, start).span.start);
        let span = self.whole().map(|all| all.at(next.unwrap_or(all.end)));
        Places(Vec::from_iter(span.map(|span| Piece { start: 0, end: 0, span })))
    }
}
