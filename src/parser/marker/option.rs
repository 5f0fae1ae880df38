//! The options that begin an item of an option list.

use crate::parser::syntax::spaces_or_end;

/// The offsets of one option's parts.
#[derive(Clone, Copy)]
pub(in crate::parser) struct Synonym {
    pub start: usize,
    pub string_end: usize,
    pub argument_start: usize,
    pub end: usize,
}

fn scan_word(bytes: &[u8]) -> usize {
    bytes
        .iter()
        .take_while(|&&byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))
        .count()
}

/// Returns the length of a placeholder: a word, or anything in angle brackets.
fn scan_argument(bytes: &[u8]) -> Option<usize> {
    match bytes.first()? {
        b'<' => {
            let inner = memchr::memchr2(b'<', b'>', &bytes[1..])?;
            (inner > 0 && bytes[inner + 1] == b'>').then_some(inner + 2)
        }
        first => first.is_ascii_alphabetic().then(|| scan_word(bytes)),
    }
}

fn scan_synonym(line: &str, start: usize) -> Option<Synonym> {
    let bytes = line.as_bytes().get(start..)?;
    let (string, is_long) = match bytes {
        [b'-', b'-', first, ..] if first.is_ascii_alphanumeric() => {
            (2 + scan_word(&bytes[2..]), true)
        }
        [b'/', first, ..] if first.is_ascii_alphanumeric() => (1 + scan_word(&bytes[1..]), true),
        [b'-' | b'+', letter, ..] if letter.is_ascii_alphanumeric() => (2, false),
        _ => return None,
    };
    let has_delimiter =
        matches!((bytes.get(string), is_long), (Some(b' '), _) | (Some(b'='), true));
    let argument = string + usize::from(has_delimiter);
    let (argument, end) = match scan_argument(&bytes[argument..]) {
        Some(length) if has_delimiter || !is_long => (argument, argument + length),
        _ => (string, string),
    };
    Some(Synonym {
        start,
        string_end: start + string,
        argument_start: start + argument,
        end: start + end,
    })
}

pub(in crate::parser) fn synonyms(line: &str) -> impl Iterator<Item = Synonym> {
    std::iter::successors(scan_synonym(line, 0), |last| {
        line[last.end..].starts_with(", ").then(|| scan_synonym(line, last.end + 2))?
    })
}

/// Returns the offset of the description, which two spaces set off from the options.
pub(super) fn scan_options(line: &str) -> Option<usize> {
    let end = synonyms(line).last()?.end;
    spaces_or_end(line, end).filter(|&rest| rest != end + 1 || line.as_bytes()[end] == b'\t')
}
