//! The limits of a source.

use std::fmt;

/// How long a source may be.
pub const MAX_BYTES: usize = 2 << 20;

/// How deeply blocks, brackets and operators may nest.
pub const MAX_DEPTH: usize = 300;

/// Why a source isn't parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    TooLong,
    TooDeep,
    BrokenInterpolation,
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Refusal::TooLong => write!(f, "the Python code has more than {} MiB", MAX_BYTES >> 20),
            Refusal::TooDeep => write!(f, "the Python code nests more than {MAX_DEPTH} deep"),
            Refusal::BrokenInterpolation => f.write_str("an f-string of the Python code is broken"),
        }
    }
}
