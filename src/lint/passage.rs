//! A text with inline markup, as the pieces that the parser made of it.
//!
//! The lints look at how each piece was typed. So they see the same whatever a role expands to, and
//! never what a substitution or a directive put there.

use std::ops::Range;

use crate::event::{Event, SourceId, Span, Tag, TagEnd};

/// What a piece of a passage is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Running text.
    Text,
    /// A whole inline element.
    Element(TagEnd),
    /// Markup that the parser has a diagnostic for, with the number of that.
    Problematic(u32),
}

#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub kind: Kind,
    pub range: Range<usize>,
    /// Whether a line of the passage ends before it.
    pub follows_break: bool,
}

/// A paragraph, title or other text.
pub(super) struct Passage<'a> {
    pub element: TagEnd,
    /// The element that it stands in.
    pub parent: Option<TagEnd>,
    pub source: SourceId,
    /// The whole text of the source.
    pub text: &'a str,
    pub range: Range<usize>,
    pub pieces: Vec<Piece>,
    /// Whether it is in a drawn table, where other cells stand between its lines.
    pub is_drawn: bool,
    /// How many inline elements are open.
    depth: u32,
    is_after_break: bool,
}

impl<'a> Passage<'a> {
    /// Whether an element holds inline markup as running text.
    pub fn begins_at(tag: &Tag<'_>) -> bool {
        matches!(
            tag,
            Tag::Paragraph
                | Tag::Title { .. }
                | Tag::Subtitle
                | Tag::Rubric
                | Tag::Term
                | Tag::Classifier
                | Tag::FieldName
                | Tag::Line
                | Tag::Attribution
                | Tag::Caption
                | Tag::SubstitutionDefinition { .. }
        )
    }

    /// An empty passage. It takes over `pieces` for their memory.
    pub fn new(
        element: TagEnd,
        parent: Option<TagEnd>,
        span: Span,
        text: &'a str,
        mut pieces: Vec<Piece>,
    ) -> Self {
        pieces.clear();
        let (source, range) = (span.source(), span.range());
        Passage {
            element,
            parent,
            source,
            text,
            range,
            pieces,
            is_drawn: false,
            depth: 0,
            is_after_break: false,
        }
    }

    /// Takes the next event, and returns whether that ends the passage.
    #[inline]
    pub fn push(&mut self, event: &Event<'_>, span: Span) -> bool {
        match event {
            Event::Start(tag, _) => {
                if self.depth == 0 {
                    let kind = if let Tag::Problematic { problem } = tag {
                        Kind::Problematic(*problem)
                    } else {
                        Kind::Element(tag.to_end())
                    };
                    self.add(kind, span);
                }
                self.depth += 1;
            }
            Event::End(_) if self.depth == 0 => return true,
            Event::End(_) => self.depth -= 1,
            Event::Text(text) if self.depth == 0 => {
                // A role may expand to bare text.
                let is_typed = self.text.get(span.range()) == Some(&**text);
                self.add(if is_typed { Kind::Text } else { Kind::Element(TagEnd::Inline) }, span);
            }
            Event::SoftBreak if self.depth == 0 => self.is_after_break = true,
            _ => {}
        }
        false
    }

    #[inline]
    fn add(&mut self, kind: Kind, span: Span) {
        let (range, follows_break) = (span.range(), std::mem::take(&mut self.is_after_break));
        let is_inside = span.source() == self.source
            && self.range.start <= range.start
            && range.end <= self.range.end
            && self.text.get(range.clone()).is_some_and(|typed| !typed.is_empty());
        // What a directive puts before the text, as `versionadded` does, has the span of all of it.
        self.pieces.pop_if(|last| is_inside && last.range != range && range.start < last.range.end);
        if is_inside && self.pieces.last().is_none_or(|last| last.range != range) {
            self.pieces.push(Piece { kind, range, follows_break });
        }
    }

    /// How `piece` was typed.
    pub fn typed(&self, piece: &Piece) -> &'a str {
        &self.text[piece.range.clone()]
    }

    /// The source up to the end of the passage, so that no look ahead leaves it.
    pub fn bounded(&self) -> &'a str {
        &self.text[..self.text.floor_char_boundary(self.range.end)]
    }

    /// Where its lines begin, but for those that begin inside an element or with an escape.
    pub fn line_starts(&self) -> impl Iterator<Item = (usize, &Piece)> {
        let starts = self.pieces.iter().filter(|piece| {
            (piece.follows_break || piece.range.start == self.range.start)
                && !self.text[..piece.range.start].ends_with('\\')
        });
        starts.map(|piece| (piece.range.start, piece))
    }
}
