//! Keeping a stranger's text, and the names of a stranger's files, from steering the terminal.

use std::borrow::Cow;
use std::fmt::Write;

/// Whether a character can move the cursor, begin a command or reorder the text around it.
pub fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Returns `text` on one line, with control characters spelled out as in `\u{1b}`.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return text.into();
    }
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        if is_control(c) { out.extend(c.escape_default()) } else { out.push(c) }
    }
    out.into()
}

/// Returns `text` in quotes. This escapes more than JSON requires, since JSON gets printed too.
pub fn json_string(text: &str) -> String {
    let mut out = String::with_capacity(text.len() + 2);
    push_json_string(&mut out, text);
    out
}

pub fn push_json_string(out: &mut String, mut text: &str) {
    out.push('"');
    let is_plain = |byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\';
    while let Some(at) = text.bytes().position(|byte| !is_plain(byte)) {
        out.push_str(&text[..at]);
        let mut rest = text[at..].chars();
        match rest.next() {
            Some(c @ ('"' | '\\')) => out.extend(['\\', c]),
            Some(c) if is_control(c) => _ = write!(out, "\\u{:04x}", u32::from(c)),
            c => out.extend(c),
        }
        text = rest.as_str();
    }
    out.extend([text, "\""]);
}

pub fn github_data(text: &str) -> String {
    printable(text).replace('%', "%25")
}

pub fn github_property(text: &str) -> String {
    github_data(text).replace(':', "%3A").replace(',', "%2C")
}
