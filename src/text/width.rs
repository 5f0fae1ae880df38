//! The width of text in titles and tables.
//!
//! This is docutils' measure and not a terminal's: a zero-width joiner takes a column.

use super::tables::characters::{COMBINING, WIDE};
use super::tables::search::in_ranges;

/// Kana and the common ideographs: wide, never combining, and most of any Japanese text.
#[inline]
fn is_common_wide(c: char) -> bool {
    matches!(c, '\u{3041}'..='\u{3096}' | '\u{309b}'..='\u{30ff}' | '\u{4e00}'..='\u{9fff}')
}

/// Tells whether the character's East Asian width is Wide or Fullwidth.
#[inline]
pub(crate) fn is_wide(c: char) -> bool {
    c >= '\u{300}' && (is_common_wide(c) || in_ranges(&WIDE, c))
}

/// Tells whether the character's combining class is other than 0.
#[inline]
pub(crate) fn is_combining(c: char) -> bool {
    c >= '\u{300}' && !is_common_wide(c) && in_ranges(&COMBINING, c)
}

/// Counts columns: one a character, one more if it is wide, one less if it combines.
#[inline]
pub(crate) fn width(text: &str) -> usize {
    if text.is_ascii() {
        return text.len();
    }
    text.chars().map(|c| 1 + usize::from(is_wide(c)) - usize::from(is_combining(c))).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn widths() {
        for (text, columns) in [
            ("abc", 3),
            ("日本語。", 8),
            ("ｱＡ", 3),
            ("e\u{301}", 1),
            ("a\u{200d}", 2),
            ("\u{915}\u{941}", 2),
            ("か\u{3099}", 3),
        ] {
            assert_eq!(width(text), columns, "{text}");
        }
    }

    #[test]
    fn shortcuts_agree_with_the_tables() {
        for c in '\0'..='\u{ffff}' {
            assert_eq!(is_wide(c), in_ranges(&WIDE, c), "{c:?}");
            assert_eq!(is_combining(c), in_ranges(&COMBINING, c), "{c:?}");
        }
    }
}
