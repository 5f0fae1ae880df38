//! What formatting gives.

use std::fmt;

/// A formatted document.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Formatted {
    /// The new text.
    pub text: String,
    /// How many blocks the document has, at all levels: paragraphs, lists, items and so on.
    pub blocks: usize,
    /// The blocks that are left as they were, in the order of the text.
    pub kept: Vec<Kept>,
}

/// A block that stays as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Kept {
    /// The line of the source at which it begins, counted from 1.
    pub line: usize,
    /// How many blocks it is, with those inside it.
    pub blocks: usize,
    /// Why it stays.
    pub reason: Reason,
}

/// Why a block stays as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// It has a mistake, so what the author meant isn't known.
    Mistake,
    /// It would have been read in another way.
    Meaning,
    /// Each run would have changed it again. That is a bug, which leaves all of the document alone.
    Unsettled,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Reason::Mistake => "it has a mistake",
            Reason::Unsettled => "a second run would change it again",
            Reason::Meaning => "formatting would change how it is read",
        })
    }
}
