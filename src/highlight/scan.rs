//! Pure functions from bytes to a length, which many lexers share.

use memchr::{memchr, memchr_iter, memmem};

use super::class::Class;

pub(super) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r')
}

pub(super) fn is_visible(byte: u8) -> bool {
    !byte.is_ascii_whitespace()
}

/// All characters beyond ASCII count as letters.
pub(super) fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_' || !byte.is_ascii()
}

pub(super) fn is_word(byte: u8) -> bool {
    is_letter(byte) || byte.is_ascii_digit()
}

pub(super) fn is_word_or_hyphen(byte: u8) -> bool {
    is_word(byte) || byte == b'-'
}

/// Like `starts_with`, but without a call of `memcmp` for what mostly fails at the first byte.
pub(super) fn has_prefix(text: &[u8], prefix: &str) -> bool {
    text.len() >= prefix.len() && prefix.bytes().zip(text).all(|(wanted, &byte)| wanted == byte)
}

/// Whether `word` is one of the words that `list` separates by spaces, in any letter case.
pub(super) fn is_among(word: &[u8], list: &str) -> bool {
    list.as_bytes().split(|&byte| byte == b' ').any(|it| it.eq_ignore_ascii_case(word))
}

pub(super) fn run(text: &[u8], is_part: impl Fn(u8) -> bool) -> usize {
    text.iter().position(|&byte| !is_part(byte)).unwrap_or(text.len())
}

pub(super) fn leading(text: &[u8], is_part: impl Fn(u8) -> bool) -> &[u8] {
    &text[..run(text, is_part)]
}

pub(super) fn after_blanks(text: &[u8]) -> &[u8] {
    &text[run(text, is_blank)..]
}

/// Whether a space or the end of the text stands at `at`.
pub(super) fn is_gap(text: &[u8], at: usize) -> bool {
    text.get(at).is_none_or(u8::is_ascii_whitespace)
}

pub(super) fn line(text: &[u8]) -> &[u8] {
    &text[..memchr(b'\n', text).unwrap_or(text.len())]
}

/// The length of a line with those that a backslash joins to it.
pub(super) fn continued_line(text: &[u8]) -> usize {
    memchr_iter(b'\n', text).find(|&end| !text[..end].ends_with(b"\\")).unwrap_or(text.len())
}

/// The length of the lines before the first one that `is_end` accepts.
pub(super) fn lines_until(text: &[u8], mut is_end: impl FnMut(&[u8]) -> bool) -> usize {
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    lines.take_while(|line| !is_end(line)).map(<[u8]>::len).sum()
}

/// The length of the lines that are empty or indented by more than `indent`.
pub(super) fn indented_lines(text: &[u8], indent: usize) -> usize {
    lines_until(text, |line| run(line, is_blank) <= indent && !line.trim_ascii().is_empty())
}

/// The offset of `closer`, a short delimiter, or the length of the text.
pub(super) fn until(text: &[u8], closer: &str) -> usize {
    for (misses, at) in memchr_iter(closer.as_bytes()[0], text).enumerate() {
        if has_prefix(&text[at..], closer) {
            return at;
        }
        // The full search is slower to start, but doesn't mind how common the first byte is.
        if misses == 3 {
            return memmem::find(&text[at..], closer.as_bytes()).map_or(text.len(), |it| at + it);
        }
    }
    text.len()
}

/// The offset of the bracket that closes one before `text`, or the length of the text.
pub(super) fn until_balanced(text: &[u8], opener: u8) -> usize {
    let closer = match opener {
        b'(' => b')',
        b'[' => b']',
        _ => b'}',
    };
    let mut depth = 1_usize;
    let closes = |&byte: &u8| {
        depth = depth + usize::from(byte == opener) - usize::from(byte == closer);
        depth == 0
    };
    text.iter().position(closes).unwrap_or(text.len())
}

/// The length of a string from its quote, with backslash escapes. The line's end closes it too.
pub(super) fn quoted(text: &[u8]) -> usize {
    let mut at = 1;
    while let Some(&byte) = text.get(at) {
        match byte {
            b'\n' => return at,
            b'\\' => at += 2,
            _ if byte == text[0] => return at + 1,
            _ => at += 1,
        }
    }
    text.len()
}

/// The length of an escape in the manner of C, from its backslash.
pub(super) fn escape(text: &[u8]) -> usize {
    let digits = |most| text.iter().skip(2).take(most).take_while(|it| it.is_ascii_hexdigit());
    match text.get(1) {
        Some(b'x') => 2 + digits(2).count(),
        Some(b'u') => 2 + digits(4).count(),
        Some(b'U') => 2 + digits(8).count(),
        Some(b'0'..=b'7') => 2 + digits(2).take_while(|it| it.is_ascii_digit()).count(),
        _ => 2,
    }
}

/// The length and the kind of the number that `text` begins with, without a suffix or a unit.
pub(super) fn number(text: &[u8]) -> (usize, Class) {
    let digits = |at: usize| at + run(&text[at..], |it| it.is_ascii_digit() || it == b'_');
    let prefixed = |class| (2 + run(&text[2..], |it| it.is_ascii_hexdigit() || it == b'_'), class);
    match text {
        [b'0', b'x' | b'X', ..] => return prefixed(Class::Hex),
        [b'0', b'b' | b'B', b'0' | b'1', ..] => return prefixed(Class::Binary),
        [b'0', b'o' | b'O', b'0'..=b'7', ..] => return prefixed(Class::Octal),
        _ => {}
    }
    let whole = digits(0);
    let fraction = match text[whole..] {
        // A range, or a method of a number.
        [b'.', next, ..] if next == b'.' || is_letter(next) => whole,
        [b'.', ..] => digits(whole + 1),
        _ => whole,
    };
    let end = match text[fraction..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits(fraction + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits(fraction + 2),
        _ => fraction,
    };
    (end, if end == whole { Class::Integer } else { Class::Float })
}

pub(super) fn starts_number(text: &[u8]) -> bool {
    matches!(text, [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])
}

/// The length of what follows `<<` in the opener of a here-document, and the word that ends it.
pub(super) fn heredoc_opener(text: &[u8]) -> Option<(usize, &[u8])> {
    let start = run(text, |byte| b"-~ '\"\\".contains(&byte));
    let word = leading(&text[start..], is_word);
    let end = start + word.len();
    let is_quoted = matches!(text.get(end), Some(b'\'' | b'"'));
    word.first().filter(|&&it| is_letter(it)).map(|_| (end + usize::from(is_quoted), word))
}

/// The length of a here-document's lines, with the `word` that ends them.
pub(super) fn heredoc_body(text: &[u8], word: &[u8]) -> usize {
    let body = lines_until(text, |line| leading(after_blanks(line), is_word) == word);
    body + run(&text[body..], is_blank) + word.len()
}
