//! The extension `replacements`.

use std::ops::Range;

use super::containers::run_length;

/// The parts of `text` that become symbols, each with its symbol.
pub(super) fn replacements(text: &str) -> impl Iterator<Item = (Range<usize>, &'static str)> {
    let mut from = 0;
    std::iter::from_fn(move || {
        loop {
            let at = from + text[from..].find(['(', '+', '.', '?', '!', ',', '-'])?;
            let (length, symbol) = scan(&text[..at], &text[at..]);
            from = at + length;
            if let Some(symbol) = symbol {
                return Some((at..from, symbol));
            }
        }
    })
}

/// Returns how much of `text` belongs together, and what that becomes.
fn scan(before: &str, text: &str) -> (usize, Option<&'static str>) {
    let signs = [("(c)", "©"), ("(r)", "®"), ("(tm)", "™"), ("+-", "±")];
    let begins =
        |typed: &str| text.get(..typed.len()).is_some_and(|it| it.eq_ignore_ascii_case(typed));
    if let Some((typed, sign)) = signs.into_iter().find(|(typed, _)| begins(typed)) {
        return (typed.len(), Some(sign));
    }
    let mark = text.as_bytes()[0];
    if matches!(mark, b'(' | b'+') {
        return (1, None);
    }
    let length = run_length(text, mark);
    let is_set_off = |c: Option<char>| c.is_none_or(char::is_whitespace);
    // An option such as `--help` has space on one side only.
    let is_even =
        is_set_off(before.chars().next_back()) == is_set_off(text[length..].chars().next());
    let symbol = match (mark, length) {
        (b'.', 2..) if before.ends_with(['?', '!']) => Some(".."),
        (b'.', 2..) => Some("…"),
        (b'?', 4..) => Some("???"),
        (b'!', 4..) => Some("!!!"),
        (b',', 2..) => Some(","),
        (b'-', 3) => Some("—"),
        (b'-', 2) if is_even => Some("–"),
        _ => None,
    };
    (length, symbol)
}
