//! Small steps through the text around a place.

use crate::event::SourceId;
use crate::resolve::Document;

/// How far a lint looks from a place, so that its cost doesn't grow with a long line.
pub(crate) const REACH: usize = 400;

/// At most [`REACH`] bytes of `text` that end at `at`.
pub(crate) fn before(text: &str, at: usize) -> &str {
    &text[text.ceil_char_boundary(at.saturating_sub(REACH))..at]
}

/// At most [`REACH`] bytes of `text` that begin at `at`.
pub(crate) fn after(text: &str, at: usize) -> &str {
    &text[at..text.floor_char_boundary(at + REACH)]
}

/// What stands before `at` on its line, as far as lints look.
pub(crate) fn line_before(text: &str, at: usize) -> &str {
    let before = before(text, at);
    &before[before.rfind(['\n', '\r']).map_or(0, |end| end + 1)..]
}

/// What stands from `at` on its line, as far as lints look, without the white space at its end.
pub(crate) fn line_after(text: &str, at: usize) -> &str {
    let after = after(text, at);
    after[..memchr::memchr2(b'\n', b'\r', after.as_bytes()).unwrap_or(after.len())].trim_end()
}

/// The lines of `text` from `at` on, each with its offset and without its line end.
pub(crate) fn lines_from(text: &str, mut at: usize) -> impl Iterator<Item = (usize, &str)> {
    std::iter::from_fn(move || {
        let (start, rest) = (at, text.get(at..).filter(|rest| !rest.is_empty())?);
        let length = memchr::memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len());
        at += length + if rest[length..].starts_with("\r\n") { 2 } else { 1 };
        Some((start, &rest[..length]))
    })
}

/// The line end that is in use near `at`.
pub(crate) fn line_end(text: &str, at: usize) -> &'static str {
    let near = [before(text, at), after(text, at)];
    if near.iter().any(|part| part.contains("\r\n")) {
        "\r\n"
    } else if near.iter().any(|part| part.contains('\r')) {
        "\r"
    } else {
        "\n"
    }
}

/// How many bytes of white space `line` begins with.
pub(crate) fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

/// The start of `text` whose characters all pass `test`.
pub(crate) fn leading(text: &str, test: impl Fn(char) -> bool) -> &str {
    &text[..text.len() - text.trim_start_matches(test).len()]
}

/// The end of `text` whose characters all pass `test`.
pub(crate) fn trailing(text: &str, test: impl Fn(char) -> bool) -> &str {
    &text[text.trim_end_matches(test).len()..]
}

/// Whether an odd number of backslashes stands before `at`.
pub(crate) fn is_escaped(text: &str, at: usize) -> bool {
    trailing(before(text, at), |c| c == '\\').len() % 2 == 1
}

/// Whether `c` may be a part of the name of a directive or role.
pub(crate) fn is_name_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '-' | '_' | '+' | ':')
}

/// The name of a directive or role that `text` begins with, such as `py:func`.
pub(crate) fn leading_name(text: &str) -> &str {
    let bytes = text.as_bytes();
    let is_end = |&at: &usize| !is_name_char(bytes[at].into()) || bytes[at..].starts_with(b"::");
    text[..(0..bytes.len()).find(is_end).unwrap_or(bytes.len())].trim_end_matches(':')
}

/// The texts that a document is made of.
pub(crate) fn sources<'d>(document: &'d Document<'_>) -> impl Iterator<Item = (SourceId, &'d str)> {
    (0..=u16::MAX).map(SourceId).map_while(|id| Some((id, document.source(id)?.text())))
}

/// Whether a source is in Markdown, where the slips of reStructuredText are none.
#[cfg_attr(not(feature = "myst"), expect(unused_variables))]
pub(crate) fn is_markdown(document: &Document<'_>, source: SourceId) -> bool {
    cfg_select! {
        feature = "myst" => document.is_markdown(source),
        _ => false,
    }
}

/// Whether `path` names one of docutils' own files, such as `<isonum.txt>`.
#[cfg(all(feature = "config", feature = "project"))]
pub(crate) fn is_standard(path: &std::path::Path) -> bool {
    path.as_os_str().as_encoded_bytes().starts_with(b"<")
}
