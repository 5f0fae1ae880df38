//! The marks before the text of a list item, a field or an attribution.

use crate::parser::syntax::{is_blank, spaces_or_end};

/// Returns a line's bullet, and the offset of the text after it.
///
/// A bullet needs a space or the line's end after it, so `-5` and `*word*` start paragraphs.
#[inline]
pub(super) fn scan_bullet(line: &str) -> Option<(char, usize)> {
    let bullet = line.chars().next().filter(|c| matches!(c, '-' | '+' | '*' | '•' | '‣' | '⁃'))?;
    Some((bullet, spaces_or_end(line, bullet.len_utf8())?))
}

/// Returns the offsets of the colon that ends a field's name, and of the text after it.
///
/// A colon inside the name may not precede a backquote, so ``:role:`text` `` starts a paragraph.
pub(in crate::parser) fn scan_field_marker(line: &str) -> Option<(usize, usize)> {
    let bytes = line.as_bytes();
    if !matches!(bytes, &[b':', second, ..] if second != b':' && !is_blank(second)) {
        return None;
    }
    let mut at = 1;
    loop {
        match bytes.get(at)? {
            b'\\' => at += 1,
            b':' => match spaces_or_end(line, at + 1) {
                Some(rest) => return (!is_blank(bytes[at - 1])).then_some((at, rest)),
                None if bytes.get(at + 1) == Some(&b'`') => return None,
                None => {}
            },
            _ => {}
        }
        at += 1;
    }
}

/// The same for `Name: value`.
pub(in crate::parser) fn scan_header_marker(line: &str) -> Option<(usize, usize)> {
    let colon = line.bytes().position(|byte| !byte.is_ascii_graphic() || byte == b':')?;
    let is_marker = colon > 0 && line.as_bytes()[colon] == b':';
    Some((colon, spaces_or_end(line, colon + 1).filter(|_| is_marker)?))
}

/// Returns the offset of the text after an attribution's dash.
pub(in crate::parser) fn scan_dash(line: &str) -> Option<usize> {
    let dashes = line.bytes().take(4).take_while(|&byte| byte == b'-').count();
    let dash = match dashes {
        2 | 3 => dashes,
        _ => line.starts_with('—').then_some('—'.len_utf8())?,
    };
    let rest = dash + line.bytes().skip(dash).take_while(|&byte| is_blank(byte)).count();
    (rest < line.len()).then_some(rest)
}
