//! What a caller can choose about formatting.

use std::error::Error;
use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// How a document is laid out. Start from the default and change fields.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// What becomes of the line breaks in prose.
    pub wrap: Wrap,
    /// By how many spaces nested blocks are indented: 3. A number outside [`Style::INDENTS`] is
    /// taken as the nearest one inside.
    pub indent: u8,
    /// Make the columns of drawn tables as wide as their text.
    ///
    /// docutils' tree has those widths, and LaTeX output follows them, so by default they stay.
    pub fit_tables: bool,
}

impl Style {
    /// The values that [`indent`](#structfield.indent) may have.
    pub const INDENTS: RangeInclusive<u8> = 2..=8;

    pub(super) fn indent(&self) -> usize {
        self.indent.clamp(*Self::INDENTS.start(), *Self::INDENTS.end()).into()
    }
}

impl Default for Style {
    fn default() -> Self {
        Style { wrap: Wrap::Keep, indent: 3, fit_tables: false }
    }
}

/// What becomes of the line breaks in prose.
///
/// It is parsed from `keep`, `sentence` or a number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wrap {
    /// They stay.
    #[default]
    Keep,
    /// Lines are filled up to this many columns.
    Width(u16),
    /// Each sentence has a line.
    Sentence,
}

impl FromStr for Wrap {
    type Err = ParseWrapError;

    fn from_str(text: &str) -> Result<Self, ParseWrapError> {
        match (text, text.parse()) {
            ("keep", _) => Ok(Wrap::Keep),
            ("sentence", _) => Ok(Wrap::Sentence),
            (_, Ok(width @ 1..)) => Ok(Wrap::Width(width)),
            _ => Err(ParseWrapError),
        }
    }
}

/// A text isn't the name of a [`Wrap`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseWrapError;

impl fmt::Display for ParseWrapError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("expected `keep`, `sentence`, or a width from 1 to 65535")
    }
}

impl Error for ParseWrapError {}
