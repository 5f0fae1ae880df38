//! Lines of punctuation: the adornments of titles and the borders of tables.

use crate::parser::syntax::{BLANKS, is_blank};
use crate::text::scan::consists_of;

/// Whether `line` repeats one punctuation character.
#[inline]
pub(in crate::parser) fn is_adornment(line: &[u8]) -> bool {
    may_be_adornment(line) && line[1..] == line[..line.len() - 1]
}

/// A quick test that rules out nearly all other lines.
#[inline(always)]
pub(in crate::parser) fn may_be_adornment(line: &[u8]) -> bool {
    let [first, ..] = line else { return false };
    (*first == line[line.len() / 2]) & (*first == line[line.len() - 1])
        && first.is_ascii_punctuation()
}

/// Whether the line is like `+---+---+`.
pub(super) fn is_grid_border(line: &str) -> bool {
    is_grid_rule(line.as_bytes(), b'-')
}

#[inline]
pub(in crate::parser) fn is_grid_rule(line: &[u8], stroke: u8) -> bool {
    matches!(line, [b'+', first, middle @ .., last, b'+']
        if *first == stroke && *last == stroke && !middle.is_empty() && is_grid_edge(middle, stroke))
}

pub(in crate::parser) fn is_grid_edge(part: &[u8], stroke: u8) -> bool {
    consists_of(part, [stroke, b'+'])
}

/// Whether the line is like `=== ===`. A single run is a title's adornment.
pub(super) fn is_simple_top(line: &str) -> bool {
    is_simple_rule(line.as_bytes(), b'=') && line.bytes().any(is_blank)
}

#[inline]
pub(in crate::parser) fn is_simple_rule(line: &[u8], stroke: u8) -> bool {
    let [a, b, c, d] = BLANKS;
    line.first() == Some(&stroke) && consists_of(line, [stroke, a, b, c, d])
}
