//! Character classes, as docutils sees them through Python.
//!
//! Rust's own predicates are close but not equal: they leave U+001C to U+001F out of white space
//! and count many marks as letters.

use super::tables::characters::WORD;
use super::tables::punctuation::{AFTER_MARKUP, BEFORE_MARKUP, PAIRS};
use super::tables::schemes::SCHEMES;
use super::tables::search::{in_ranges, lookup};

/// Tells whether the character is white space, which includes the no-break space.
#[inline]
pub(crate) const fn is_space(c: char) -> bool {
    matches!(c, '\t'..='\r' | '\x1c'..=' ') || (!c.is_ascii() && c.is_whitespace())
}

/// The text after the byte order mark that it may begin with.
#[inline]
pub(crate) fn without_byte_order_mark(text: &str) -> &str {
    text.strip_prefix('\u{feff}').unwrap_or(text)
}

/// Tells whether the character is a letter or a number. The underscore is neither.
#[inline]
pub(crate) fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || (!c.is_ascii() && in_ranges(&WORD, c))
}

/// Tells whether an inline markup start-string may come right after the character.
#[inline]
pub(crate) fn may_precede_markup(c: char) -> bool {
    const ASCII: [bool; 128] = spaces_and(b"\"'(<[{-/:");
    ASCII.get(c as usize).copied().unwrap_or_else(|| is_space_or_in(&BEFORE_MARKUP, c))
}

/// Tells whether the character may come right after an inline markup end-string.
#[inline]
pub(crate) fn may_follow_markup(c: char) -> bool {
    const ASCII: [bool; 128] = spaces_and(b"\"')>]}-/:\\.,;!?");
    ASCII.get(c as usize).copied().unwrap_or_else(|| is_space_or_in(&AFTER_MARKUP, c))
}

/// A table of the ASCII white space and `others`, which spares a branch for each of them.
const fn spaces_and(mut others: &[u8]) -> [bool; 128] {
    let (mut table, mut byte) = ([false; 128], 0);
    while byte < 128 {
        table[byte as usize] = is_space(byte as u8 as char);
        byte += 1;
    }
    while let [byte, rest @ ..] = others {
        (table[*byte as usize], others) = (true, rest);
    }
    table
}

#[inline(never)]
fn is_space_or_in(ranges: &[(u32, u32)], c: char) -> bool {
    c.is_whitespace() || in_ranges(ranges, c)
}

/// Tells whether two characters are a matching pair, so that `(*)` starts no markup.
#[inline]
pub(crate) fn quotes(open: char, close: char) -> bool {
    if open.is_ascii() {
        return matches!(
            (open, close),
            ('"', '"') | ('\'', '\'') | ('(', ')') | ('<', '>') | ('[', ']') | ('{', '}')
        );
    }
    PAIRS.binary_search(&(open.into(), close.into())).is_ok()
}

/// Tells whether a standalone URI with this scheme, in any case, becomes a link.
#[inline]
pub(crate) fn is_uri_scheme(scheme: &str) -> bool {
    matches!(scheme, "https" | "http") || is_listed_scheme(scheme)
}

fn is_listed_scheme(scheme: &str) -> bool {
    // Longer than every known scheme.
    let mut buffer = [0; 24];
    let Some(lower) = buffer.get_mut(..scheme.len()) else {
        return false;
    };
    lower.copy_from_slice(scheme.as_bytes());
    lower.make_ascii_lowercase();
    str::from_utf8(lower).is_ok_and(|lower| lookup(SCHEMES, &[lower]).is_some())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spaces_and_words_are_pythons() {
        assert!(" \t\x1f\u{85}\u{a0}\u{3000}".chars().all(is_space));
        assert!(!"a\0\u{200b}\u{feff}".chars().any(is_space));
        assert!("a9é日²".chars().all(is_word));
        assert!(!"_-\u{301}\u{941}。".chars().any(is_word));
    }

    #[test]
    fn punctuation_around_markup() {
        assert!(" (-«»。「".chars().all(may_precede_markup));
        assert!(!"a).\\*」".chars().any(may_precede_markup));
        assert!(" ).\\«»。」".chars().all(may_follow_markup));
        assert!(!"a(*=「".chars().any(may_follow_markup));
    }

    #[test]
    fn pairs_match() {
        for (open, close) in PAIRS {
            let [open, close] = [open, close].map(|point| char::from_u32(point).unwrap());
            assert!(quotes(open, close), "{open}{close}");
        }
        assert!(quotes('„', '“'));
        assert!(!quotes('(', ']') && !quotes('」', '「'));
    }

    #[test]
    fn schemes_are_caseless() {
        assert!(SCHEMES.to_uppercase().lines().all(is_uri_scheme));
        for unknown in ["", "htt", "git", "日本", &"x".repeat(99)] {
            assert!(!is_uri_scheme(unknown));
        }
    }
}
