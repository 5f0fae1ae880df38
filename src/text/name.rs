//! Reference names, and the ids that are made from them.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{decompose_compatible, is_combining_mark};

use super::class::{is_space, is_word};
use super::tables::search::lookup;
use super::tables::transliteration::LETTERS;
use crate::invariant::certain;

/// Returns the form in which reference names are compared.
///
/// Each run of white space becomes one space, the ends are trimmed, and letters are lower-cased.
/// They are not case-folded, so `ß` and `SS` stay different names.
pub fn normalize_name(name: &str) -> Cow<'_, str> {
    let is_lower = |c: char| match c.is_ascii() {
        true => !c.is_ascii_uppercase(),
        false => c.to_lowercase().eq([c]),
    };
    if name.chars().all(is_lower) {
        return collapse_spaces(name);
    }
    let mut out = String::with_capacity(name.len());
    push_normalized(&mut out, name);
    Cow::Owned(out)
}

/// Appends what [`normalize_name`] returns.
pub(crate) fn push_normalized(out: &mut String, name: &str) {
    if name.is_ascii() {
        let start = out.len();
        if is_collapsed_ascii(name) {
            out.push_str(name);
        } else {
            push_collapsed(out, name);
        }
        out[start..].make_ascii_lowercase();
    } else {
        // The whole string at once, since a sigma at the end of a word has a form of its own.
        push_collapsed(out, &name.to_lowercase());
    }
}

/// Whether an ASCII text has no white space but single spaces between words.
fn is_collapsed_ascii(text: &str) -> bool {
    let bytes = text.as_bytes();
    // Without an early exit, this is vectorized.
    let faults = bytes
        .iter()
        .zip(bytes.iter().skip(1))
        .fold(false, |found, (&this, &next)| found | (next < b' ') | (this.max(next) == b' '));
    !faults && bytes.first() > Some(&b' ') && bytes.last() > Some(&b' ')
}

/// Trims the text and turns each run of white space into one space.
pub(crate) fn collapse_spaces(text: &str) -> Cow<'_, str> {
    let text = text.trim_matches(is_space);
    if has_single_spaces(text) {
        return Cow::Borrowed(text);
    }
    let mut out = String::with_capacity(text.len());
    push_collapsed(&mut out, text);
    Cow::Owned(out)
}

fn has_single_spaces(text: &str) -> bool {
    let mut previous = '\0';
    text.chars().all(|c| {
        let fine = !is_space(c) || (c == ' ' && previous != ' ');
        previous = c;
        fine
    })
}

fn push_collapsed(out: &mut String, text: &str) {
    let mut words = text.split(is_space).filter(|word| !word.is_empty());
    out.push_str(words.next().unwrap_or_default());
    for word in words {
        out.push(' ');
        out.push_str(word);
    }
}

/// Appends docutils' id for a name: ASCII letters and digits, with a hyphen for each gap.
///
/// The id may be empty. It starts at the first letter, unless `keep_leading_digits` says that a
/// prefix does that duty; then a leading gap stays too, so `-3` keeps its hyphen.
pub(crate) fn push_id(out: &mut String, name: &str, keep_leading_digits: bool) {
    if !keep_leading_digits && name.len() < SHORT && name.is_ascii() {
        return push_short_ascii_id(out, name.as_bytes());
    }
    let mut started = keep_leading_digits;
    let mut gap = false;
    let mut push = |c: char| {
        if c.is_ascii_lowercase() || (started && c.is_ascii_digit()) {
            if gap {
                out.push('-');
            }
            out.push(c);
            (started, gap) = (true, false);
        } else if c.is_ascii() {
            gap = started;
        }
    };
    for c in name.chars() {
        if c.is_ascii() {
            push(c.to_ascii_lowercase());
            continue;
        }
        for lower in c.to_lowercase() {
            match transliterate(lower) {
                Some(letters) => letters.chars().for_each(&mut push),
                // Capitals that only decomposition reveals, as in `™`, count as a gap.
                None => decompose_compatible(lower, &mut push),
            }
        }
    }
}

const SHORT: usize = 128;

/// What each ASCII character becomes in an id.
const ID_BYTES: [u8; 128] = {
    let (mut table, mut byte) = ([b'-'; 128], 0u8);
    while byte.is_ascii() {
        if byte.is_ascii_alphanumeric() {
            table[byte as usize] = byte.to_ascii_lowercase();
        }
        byte += 1;
    }
    table
};

/// Word ends can't be predicted, so this has no branch on them: a hyphen is written every time,
/// and counted unless it follows another.
fn push_short_ascii_id(out: &mut String, name: &[u8]) {
    let first = name.iter().position(u8::is_ascii_alphabetic).unwrap_or(name.len());
    let (mut id, mut length, mut after_gap) = ([0; SHORT], 0, false);
    for &byte in &name[first..] {
        let byte = ID_BYTES[usize::from(byte) % ID_BYTES.len()];
        id[length % SHORT] = byte;
        length += usize::from(!(after_gap & (byte == b'-')));
        after_gap = byte == b'-';
    }
    out.push_str(certain(
        str::from_utf8(&id[..length - usize::from(after_gap)]).ok(),
        "an id isn't ASCII",
    ));
}

fn transliterate(c: char) -> Option<&'static str> {
    // The table ends with the Latin Extended-B block.
    if c > '\u{24f}' {
        return None;
    }
    lookup(LETTERS, &[c.encode_utf8(&mut [0; 4])])
}

/// Returns docutils' id for a name, which is also its form for a class name.
pub(crate) fn make_id(name: &str) -> String {
    let mut id = String::with_capacity(name.len());
    push_id(&mut id, name, false);
    id
}

/// Appends an id that keeps the letters, marks and digits of every script, lower-cased.
///
/// The id is composed (NFC), so that it doesn't depend on how an editor stores accents.
pub(crate) fn push_unicode_id(out: &mut String, name: &str) {
    let start = out.len();
    let mut in_word = false;
    for c in name.to_lowercase().nfc() {
        let keep = is_word(c) || (in_word && is_combining_mark(c));
        if keep {
            if !in_word && out.len() > start {
                out.push('-');
            }
            out.push(c);
        }
        in_word = keep;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names() {
        assert_eq!(normalize_name(" A\n  b\u{a0}C "), "a b c");
        assert_eq!(normalize_name("ΟΔΟΣ Straße"), "οδος straße");
        assert!(matches!(normalize_name("é b"), Cow::Borrowed("é b")));
        assert_eq!(collapse_spaces("A  B\x1f"), "A B");
        let mut out = String::from("KEPT");
        push_normalized(&mut out, " New\tName");
        assert_eq!(out, "KEPTnew name");
    }

    #[test]
    fn ids() {
        for (name, plain, prefixed, unicode) in [
            ("Hello, World!", "hello-world", "hello-world", "hello-world"),
            ("Éß ø 2", "esz-o-2", "esz-o-2", "éß-ø-2"),
            ("2 x", "x", "2-x", "2-x"),
            ("-3 e\u{301}.", "e", "-3-e", "3-é"),
            ("日本", "", "", "日本"),
            ("हिन्दी 1", "", "-1", "हिन्दी-1"),
            ("a™b_ﬁ", "a-b-fi", "a-b-fi", "a-b-ﬁ"),
        ] {
            assert_eq!(make_id(name), plain);
            let mut out = String::new();
            push_id(&mut out, name, true);
            assert_eq!(out, prefixed);
            out.clear();
            push_unicode_id(&mut out, name);
            assert_eq!(out, unicode);
        }
    }

    #[test]
    fn every_listed_letter_is_transliterated() {
        for row in LETTERS.lines() {
            let (letter, ascii) = row.split_once('\t').unwrap();
            assert_eq!(make_id(letter), ascii);
        }
    }
}
