//! Small scanners that block and inline markup share.

use std::borrow::Cow;

use crate::event::{Destination, FootnoteKind, Spanned};
use crate::invariant::certain;
use crate::text::class::{is_space, is_word};

/// A space, and the control characters that are read as one.
pub(super) const BLANKS: [u8; 4] = [b' ', b'\t', 0x0B, 0x0C];

#[inline]
pub(super) fn is_blank(byte: u8) -> bool {
    let [a, b, c, d] = BLANKS;
    (byte == a) | (byte == b) | (byte == c) | (byte == d)
}

/// Returns the offset after the spaces at `at`, if there are any or the line ends there.
#[inline]
pub(super) fn spaces_or_end(line: &str, at: usize) -> Option<usize> {
    let rest = line.as_bytes().get(at..)?;
    let spaces = rest.iter().take_while(|&&byte| is_blank(byte)).count();
    (spaces > 0 || rest.is_empty()).then_some(at + spaces)
}

pub(super) fn is_name_separator(c: char) -> bool {
    matches!(c, '-' | '.' | '_' | '+' | ':')
}

/// Returns the length of the simple reference name that begins `text`: words joined by single
/// hyphens, periods, underscores, plus signs or colons.
pub(super) fn scan_simple_name(text: &str) -> usize {
    let (bytes, mut length, mut at) = (text.as_bytes(), 0, 0);
    loop {
        let word =
            bytes[at..].iter().take_while(|&&byte| IS_ALPHANUMERIC[usize::from(byte)]).count();
        at += word;
        length = if word > 0 { at } else { length };
        match text[at..].chars().next() {
            Some(c) if is_name_separator(c) && at > 0 && at == length => at += 1,
            Some(c) if !c.is_ascii() && is_word(c) => {
                at += c.len_utf8();
                length = at;
            }
            _ => return length,
        }
    }
}

/// One look here replaces three comparisons that can't be predicted.
static IS_ALPHANUMERIC: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0u8);
    while byte.is_ascii() {
        table[byte as usize] = byte.is_ascii_alphanumeric();
        byte += 1;
    }
    table
};

pub(super) fn is_simple_name(text: &str) -> bool {
    !text.is_empty() && scan_simple_name(text) == text.len()
}

pub(super) fn lower_case(name: &str) -> Cow<'_, str> {
    let is_lower = name.bytes().all(|byte| byte.is_ascii() && !byte.is_ascii_uppercase());
    if is_lower { Cow::Borrowed(name) } else { Cow::Owned(name.to_lowercase()) }
}

/// What stands between the brackets of a footnote or citation, or of a reference to one.
#[derive(Clone, Copy)]
pub(super) enum NoteLabel {
    Footnote(FootnoteKind),
    Citation,
}

impl NoteLabel {
    pub fn classify(label: &str) -> Option<Self> {
        Some(match label.strip_prefix('#') {
            Some(name) if name.is_empty() || is_simple_name(name) => {
                Self::Footnote(FootnoteKind::Auto)
            }
            None if label == "*" => Self::Footnote(FootnoteKind::Symbol),
            None if is_simple_name(label) && label.bytes().all(|byte| byte.is_ascii_digit()) => {
                Self::Footnote(FootnoteKind::Manual)
            }
            None if is_simple_name(label) => Self::Citation,
            _ => return None,
        })
    }

    /// The length of the `#` or `*` that is no part of the name.
    pub fn marker_length(self) -> usize {
        usize::from(matches!(self, Self::Footnote(FootnoteKind::Auto | FootnoteKind::Symbol)))
    }
}

/// Whether an odd number of backslashes stands before `at`.
#[inline]
pub(super) fn is_escaped(text: &str, at: usize) -> bool {
    let before = certain(text.as_bytes().get(..at), "an offset is past its text");
    before.iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1
}

/// Whether `text` ends with a character that is neither white space nor an escaping backslash.
#[inline]
pub(super) fn ends_solid(text: &str) -> bool {
    !text.ends_with(is_space) && !is_escaped(text, text.len())
}

/// Carries out the backslash escapes. An escaped space or line end vanishes.
pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return Cow::Borrowed(text);
    }
    let (mut plain, mut chars) = (String::with_capacity(text.len()), text.chars());
    while let Some(c) = chars.next() {
        match c {
            '\\' => plain.extend(chars.next().filter(|c| !matches!(c, ' ' | '\n'))),
            _ => plain.push(c),
        }
    }
    Cow::Owned(plain)
}

/// Joins the lines of a URI. White space goes, unless it is escaped.
pub(super) fn join_uri(text: &str) -> Cow<'_, str> {
    let text = text.trim_matches(is_space);
    if text.bytes().fold(true, |plain, byte| plain & byte.is_ascii_graphic() & (byte != b'\\')) {
        return Cow::Borrowed(text);
    }
    let (mut uri, mut chars) = (String::with_capacity(text.len()), text.chars());
    while let Some(c) = chars.next() {
        match c {
            '\\' => uri.extend(chars.next().map(|c| if is_space(c) { ' ' } else { c })),
            _ if is_space(c) => {}
            _ => uri.push(c),
        }
    }
    Cow::Owned(uri)
}

/// Reads `name_` or `` `a name`_ ``, the link block of an indirect target.
pub(super) fn reference_name(text: &str) -> Option<&str> {
    let name = text.trim_matches(is_space).strip_suffix('_')?;
    match name.strip_prefix('`').and_then(|name| name.strip_suffix('`')) {
        Some(phrase) => (!phrase.is_empty() && !phrase.starts_with(is_space) && ends_solid(phrase))
            .then_some(phrase),
        None => is_simple_name(name).then_some(name),
    }
}

/// Reads a link block: nothing, a reference name or a URI.
pub(super) fn link_block(block: Spanned<'_>) -> Destination<'_> {
    if let Some(name) = reference_name(&block.text) {
        let start = name.as_ptr().addr() - block.text.as_ptr().addr();
        return Destination::Name(block.slice(start..start + name.len()).map_text(unescape));
    }
    let uri = block.text.map(join_uri);
    if uri.is_empty() { Destination::Implied } else { Destination::Uri(uri) }
}
