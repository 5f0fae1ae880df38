//! Places in the input.

use std::fmt;
use std::ops::Range;

/// Names one of the texts that a document is made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SourceId(pub(crate) u16);

impl SourceId {
    /// The text that the caller gave, as opposed to an included one.
    pub const MAIN: SourceId = SourceId(0);
}

/// A range of bytes in one source.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Span {
    pub(crate) source: SourceId,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    /// The given bytes of `source`.
    #[inline]
    pub fn new(source: SourceId, range: Range<usize>) -> Self {
        let narrow = |offset| u32::try_from(offset).unwrap_or(u32::MAX);
        Span { source, start: narrow(range.start), end: narrow(range.end) }
    }

    /// The text that the range points into.
    #[inline]
    pub fn source(self) -> SourceId {
        self.source
    }

    /// The byte offsets.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The empty span at `offset` of the same source.
    #[inline]
    pub(crate) fn at(self, offset: u32) -> Span {
        Span { start: offset, end: offset, ..self }
    }

    #[inline]
    pub(crate) fn contains(self, other: Span) -> bool {
        self.source == other.source && self.start <= other.start && other.end <= self.end
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.source {
            SourceId::MAIN => write!(f, "{:?}", self.range()),
            source => write!(f, "{:?} in {source:?}", self.range()),
        }
    }
}
