//! Links without markup: URIs, e-mail addresses, and mentions of PEPs and RFCs.

use std::ops::Range;

use super::boundary::Boundaries;
use crate::event::{CowStr, Destination};
use crate::parser::syntax::is_escaped;
use crate::text::class::{is_space, is_uri_scheme};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Link {
    Uri,
    Email,
    /// It has the form of a URI. docutils then sees no further link in the same run of text.
    UnknownScheme,
}

const URI: u8 = 1;
const URI_END: u8 = 2;
const EMAIL: u8 = 4;
const SCHEME: u8 = 8;

/// The places in a link where each byte may stand.
static PLACES: [u8; 256] = {
    let members: [(&[u8], u8); 4] = [
        (b"-_.!~*'()[];/:@&=+$,%\\", URI),
        (b"_~*/=+", URI_END),
        (b"-_!~*'{|}/#?^`&=+$%\\.", EMAIL),
        (b".+-", SCHEME),
    ];
    let mut places = [0; 256];
    let mut byte = 0;
    while byte < 128 {
        if (byte as u8).is_ascii_alphanumeric() {
            places[byte] = URI | URI_END | EMAIL | SCHEME;
        }
        byte += 1;
    }
    let mut set = 0;
    while set < members.len() {
        let (mut bytes, place) = members[set];
        while let [byte, rest @ ..] = bytes {
            places[*byte as usize] |= place;
            bytes = rest;
        }
        set += 1;
    }
    places
};

#[inline]
fn fits(byte: u8, place: u8) -> bool {
    PLACES[usize::from(byte)] & place != 0
}

/// Returns the end of the bytes from `from` on that fit `place`. An escaped backslash doesn't.
fn run_end(bytes: &[u8], from: usize, place: u8) -> usize {
    let mut at = from;
    while let Some(&byte) = bytes.get(at).filter(|&&byte| fits(byte, place)) {
        at += 1;
        if byte == b'\\' && bytes.get(at) == Some(&b'\\') {
            break;
        }
    }
    at
}

/// Punctuation at the end of a link belongs to the sentence, unless `>` follows it.
fn is_link_end(bytes: &[u8], end: usize) -> bool {
    let Some(&last) = bytes.get(end.wrapping_sub(1)) else { return false };
    fits(last, URI_END) || (fits(last, URI) && bytes.get(end) == Some(&b'>'))
}

fn last_end(rules: Boundaries<'_>, part: Range<usize>) -> Option<usize> {
    (part.start + 1..=part.end)
        .rev()
        .find(|&end| is_link_end(rules.text.as_bytes(), end) && rules.may_end(end))
}

fn uri_at(rules: Boundaries<'_>, colon: usize) -> Option<(Range<usize>, Link)> {
    let bytes = rules.text.as_bytes();
    let length =
        bytes[rules.floor..colon].iter().rev().take_while(|&&byte| fits(byte, SCHEME)).count();
    let start = (colon - length..colon)
        .find(|&at| bytes[at].is_ascii_alphabetic() && rules.may_start(at))?;
    // The path, the query and the fragment. Each needs the whole of the one before it.
    let mut parts = [colon + 1..run_end(bytes, colon + 1, URI), 0..0, 0..0];
    let mut last = parts[0].clone();
    for (part, mark) in parts[1..].iter_mut().zip([b'?', b'#']) {
        if bytes.get(last.end) == Some(&mark) && !last.is_empty() && is_link_end(bytes, last.end) {
            last = last.end + 1..run_end(bytes, last.end + 1, URI);
            *part = last.clone();
        }
    }
    let end = parts.into_iter().rev().find_map(|part| last_end(rules, part))?;
    let is_known = is_uri_scheme(&rules.text[start..colon]);
    Some((start..end, if is_known { Link::Uri } else { Link::UnknownScheme }))
}

fn email_at(rules: Boundaries<'_>, sign: usize) -> Option<(Range<usize>, Link)> {
    let bytes = rules.text.as_bytes();
    if is_escaped(rules.text, sign)
        || bytes.get(sign + 1).is_none_or(|&byte| byte == b'.' || !fits(byte, EMAIL))
    {
        return None;
    }
    let (mut start, mut after) = (None, b'.');
    for at in (rules.floor..sign).rev() {
        if !fits(bytes[at], EMAIL) || (bytes[at] == after && matches!(after, b'.' | b'\\')) {
            break;
        }
        after = bytes[at];
        if after != b'.' && rules.may_start(at) {
            start = Some(at);
        }
    }
    let longest = bytes.len().min(run_end(bytes, sign + 1, EMAIL) + 1);
    Some((start?..last_end(rules, sign + 2..longest)?, Link::Email))
}

/// Finds the first URI or e-mail address.
pub(super) fn find_link(rules: Boundaries<'_>) -> Option<(Range<usize>, Link)> {
    let bytes = rules.text.as_bytes();
    memchr::memchr2_iter(b':', b'@', bytes.get(rules.floor..)?).find_map(|offset| {
        let at = rules.floor + offset;
        if bytes[at] == b':' { uri_at(rules, at) } else { email_at(rules, at) }
    })
}

/// Whether `text` begins with something that has the form of a URI or an e-mail address.
pub(super) fn begins_with_link(text: &str) -> bool {
    find_link(Boundaries::of(text)).is_some_and(|(link, _)| link.start == 0)
}

/// Tells an e-mail address, which needs `mailto:`, from a URI.
pub(in crate::parser) fn uri_or_email(text: CowStr<'_>) -> Destination<'_> {
    let rules = Boundaries::of(&text);
    let address = memchr::memchr(b'@', text.as_bytes()).and_then(|sign| email_at(rules, sign));
    if address.is_some_and(|(range, _)| range == (0..text.len())) {
        Destination::Email(text)
    } else {
        Destination::Uri(text)
    }
}

#[derive(Clone, Copy)]
pub(super) enum Series {
    Pep,
    Rfc,
}

/// Finds the first mention such as `PEP 8`, `pep-0008.txt` or `RFC-2822`, and its number.
pub(super) fn find_mention(
    rules: Boundaries<'_>,
    peps: bool,
    rfcs: bool,
) -> Option<(Range<usize>, Series, Range<usize>)> {
    let text = rules.text;
    let candidates = memchr::memchr3_iter(b'P', b'p', b'R', text.as_bytes().get(rules.floor..)?);
    candidates.map(|offset| rules.floor + offset).find_map(|start| {
        let (word, rest) = text[start..].split_at_checked(3)?;
        let spaced = || rest.trim_start_matches(is_space);
        let (series, number) = match word {
            "pep" if peps => (Series::Pep, rest.strip_prefix('-')?),
            "PEP" if peps && rest.starts_with(is_space) => (Series::Pep, spaced()),
            "RFC" if rfcs => (Series::Rfc, rest.strip_prefix('-').unwrap_or_else(spaced)),
            _ => return None,
        };
        let from = text.len() - number.len();
        let digits = from..from + number.bytes().take_while(u8::is_ascii_digit).count();
        let is_file = word == "pep"
            && text[digits.end..].starts_with(".txt")
            && rules.may_end(digits.end + 4);
        let end = digits.end + if is_file { 4 } else { 0 };
        (!digits.is_empty() && rules.may_start(start) && rules.may_end(end)).then_some((
            start..end,
            series,
            digits,
        ))
    })
}
