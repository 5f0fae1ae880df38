//! Recognizing a block by its first line. All of this is functions from a line to a value.

mod enumerator;
mod explicit;
mod option;
mod prefix;
mod rule;

pub(super) use enumerator::{Counter, Enumerator};
pub(super) use explicit::{
    Explicit, scan_directive_marker, scan_substitution_name, scan_target_name,
};
pub(super) use option::{Synonym, synonyms};
pub(super) use prefix::{scan_dash, scan_field_marker, scan_header_marker};
pub(super) use rule::{is_adornment, is_grid_edge, is_grid_rule, is_simple_rule, may_be_adornment};

use self::enumerator::is_roman;
use super::input::{Block, Input};
use super::syntax::spaces_or_end;

/// What a line looks like. The lines after it may still make it plain text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Marker {
    Indent,
    /// The offsets are those of the text after the marker.
    Bullet(char, usize),
    Enumerator(Enumerator),
    Field(usize, usize),
    Options(usize),
    Doctest,
    LineBlock,
    GridTable,
    SimpleTable,
    Explicit(usize),
    AnonymousTarget(usize),
    Adornment,
    Text,
}

impl Marker {
    #[inline(always)]
    pub fn at(block: &Block, input: &Input<'_>) -> Marker {
        match input.bytes(block.line) {
            _ if block.is_indented() => Marker::Indent,
            [b'A'..=b'Z', b'a'..=b'z' | b' ', ..] | [b'`', b'`', b'a'..=b'z', ..] => Marker::Text,
            &[first @ b'a'..=b'z', second @ b'a'..=b'z', ..]
                if !(is_roman(first) & is_roman(second)) =>
            {
                Marker::Text
            }
            [bullet @ (b'*' | b'-'), b' ', b'!'..=b'~', ..] => Marker::Bullet((*bullet).into(), 2),
            _ => Marker::of(input.content(block.line)),
        }
    }

    fn of(line: &str) -> Marker {
        let bytes = line.as_bytes();
        let Some(first) = bytes.first() else { return Marker::Text };
        let found = match first {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' => {
                return Enumerator::scan(line).map_or(Marker::Text, Marker::Enumerator);
            }
            b'(' | b'#' => Enumerator::scan(line).map(Marker::Enumerator),
            b'-' | b'+' | b'*' | b'/' | 0xE2 => prefix::scan_bullet(line)
                .map(|(bullet, rest)| Marker::Bullet(bullet, rest))
                .or_else(|| option::scan_options(line).map(Marker::Options))
                .or_else(|| rule::is_grid_border(line).then_some(Marker::GridTable)),
            b':' => scan_field_marker(line).map(|(colon, rest)| Marker::Field(colon, rest)),
            b'>' if line.starts_with(">>>") => spaces_or_end(line, 3).map(|_| Marker::Doctest),
            b'|' => spaces_or_end(line, 1).map(|_| Marker::LineBlock),
            b'=' => rule::is_simple_top(line).then_some(Marker::SimpleTable),
            b'.' if line.starts_with("..") => spaces_or_end(line, 2).map(Marker::Explicit),
            b'_' if line.starts_with("__") => spaces_or_end(line, 2).map(Marker::AnonymousTarget),
            _ => None,
        };
        found.unwrap_or_else(|| if is_adornment(bytes) { Marker::Adornment } else { Marker::Text })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_known_by_its_marker() {
        for (line, marker) in [
            (" a", Marker::Indent),
            ("- a", Marker::Bullet('-', 2)),
            ("•  a", Marker::Bullet('•', 5)),
            ("-5", Marker::Options(2)),
            ("-a, --all  b", Marker::Options(11)),
            ("-a b c", Marker::Text),
            (":a: b", Marker::Field(2, 4)),
            (":a:`b`", Marker::Text),
            (">>> a", Marker::Doctest),
            ("| a", Marker::LineBlock),
            ("+---+", Marker::GridTable),
            ("== ==", Marker::SimpleTable),
            ("=====", Marker::Adornment),
            (".. a", Marker::Explicit(3)),
            ("__ a", Marker::AnonymousTarget(3)),
            ("*a* b", Marker::Text),
        ] {
            let input = Input::new(line, 8);
            assert_eq!(Marker::at(&input.block_from(0), &input), marker, "{line:?}");
        }
    }

    #[test]
    fn the_short_cuts_agree_with_the_rules() {
        let bytes = || (b' '..=b'~').map(char::from);
        for (first, second) in bytes().skip(1).flat_map(|a| bytes().map(move |b| (a, b))) {
            for rest in [". a", "a", ") a"] {
                let line = format!("{first}{second}{rest}");
                let input = Input::new(&line, 8);
                assert_eq!(Marker::at(&input.block_from(0), &input), Marker::of(&line), "{line:?}");
            }
        }
    }
}
