//! Escaping, 16 bytes at a time.
//!
//! Most texts are shorter than a line and hold nothing to escape, and their lengths are too varied
//! for a loop's end to be predicted. So a first test covers them with a fixed number of overlapping
//! loads.

use std::fmt::Write;

use wide::u8x16;

/// Escapes text for an HTML element or a double-quoted attribute, and appends it to `out`.
///
/// As in docutils, `@` is escaped too, which hides addresses from the simplest harvesters.
///
/// ```
/// let mut html = String::from("<b>");
/// pulldown_rst::html::escape(&mut html, "a < b & \"c\"");
/// assert_eq!(html, "<b>a &lt; b &amp; &quot;c&quot;");
/// ```
pub fn html(out: &mut String, text: &str) {
    escape(out, text, is_html_special, push_html_char);
}

/// Like [`html`], but each kind of white space becomes a space.
pub(super) fn html_attribute(out: &mut String, text: &str) {
    let special = |bytes| is_html_special(bytes) | is_control(bytes);
    escape(out, text, special, |out, c| match c {
        '\t'..='\r' => out.push(' '),
        _ => push_html_char(out, c),
    });
}

pub(super) fn xml(out: &mut String, text: &str) {
    escape(out, text, is_xml_special, push_xml_char);
}

pub(super) fn xml_attribute(out: &mut String, text: &str) {
    escape(out, text, is_xml_special, |out, c| match c {
        '"' => out.push_str("&quot;"),
        '\t' => out.push_str("&#9;"),
        '\n' => out.push_str("&#10;"),
        _ => push_xml_char(out, c),
    });
}

/// Replaces only the characters that XML can't hold.
pub(super) fn printable(out: &mut String, text: &str) {
    escape(out, text, is_xml_special, |out, c| out.push(in_xml(c)));
}

/// Escapes the inside of a JSON string. Whatever a terminal would obey or a reader would take for
/// a line end is escaped too.
pub(crate) fn json(out: &mut String, text: &str) {
    let special = |bytes| {
        let leads = is(bytes, 0x7f) | is(bytes, 0xc2) | is(bytes, 0xe2);
        is_control(bytes) | is(bytes, b'"') | is(bytes, b'\\') | leads
    };
    escape(out, text, special, |out, c| match c {
        '"' | '\\' => out.extend(['\\', c]),
        '\n' => out.push_str("\\n"),
        '\t' => out.push_str("\\t"),
        ..' ' | '\x7f'..='\u{9f}' | '\u{2028}' | '\u{2029}' => {
            _ = write!(out, "\\u{:04x}", u32::from(c));
        }
        _ => out.push(c),
    });
}

#[inline]
fn push_html_char(out: &mut String, c: char) {
    match c {
        '&' => out.push_str("&amp;"),
        '<' => out.push_str("&lt;"),
        '>' => out.push_str("&gt;"),
        '"' => out.push_str("&quot;"),
        '@' => out.push_str("&#64;"),
        _ => out.push(c),
    }
}

fn push_xml_char(out: &mut String, c: char) {
    match c {
        '&' | '<' | '>' => push_html_char(out, c),
        '\r' => out.push_str("&#13;"),
        _ => out.push(in_xml(c)),
    }
}

fn in_xml(c: char) -> char {
    match c {
        '\t' | '\n' | '\r' => c,
        ..' ' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}

#[inline]
fn is(bytes: u8x16, byte: u8) -> u8x16 {
    bytes.simd_eq(u8x16::splat(byte))
}

#[inline]
fn is_control(bytes: u8x16) -> u8x16 {
    is(bytes & u8x16::splat(0xe0), 0)
}

/// Finds `"`, `&`, `<` and `>`. Each pair differs in one bit.
#[inline]
fn is_markup(bytes: u8x16) -> u8x16 {
    is(bytes | u8x16::splat(b'"' ^ b'&'), b'&') | is(bytes | u8x16::splat(b'<' ^ b'>'), b'>')
}

#[inline]
fn is_html_special(bytes: u8x16) -> u8x16 {
    is_markup(bytes) | is(bytes, b'@')
}

/// U+FFFE and U+FFFF begin with 0xEF.
#[inline]
fn is_xml_special(bytes: u8x16) -> u8x16 {
    is_markup(bytes) | is_control(bytes) | is(bytes, 0xef)
}

/// Appends `text`, with `replace` writing each character whose first byte is `special`.
#[inline(always)]
fn escape(
    out: &mut String,
    text: &str,
    special: impl Fn(u8x16) -> u8x16 + Copy,
    replace: impl Fn(&mut String, char),
) {
    if is_plain_line(text.as_bytes(), special) {
        out.push_str(text);
    } else {
        escape_each(out, text, special, replace);
    }
}

/// Whether `bytes` are at most 80, and none of them is `special`.
#[inline(always)]
fn is_plain_line(bytes: &[u8], special: impl Fn(u8x16) -> u8x16) -> bool {
    let marks = match bytes.len() {
        0 => return true,
        length @ 1..4 => {
            let piece = [bytes[0], bytes[length / 2], bytes[length - 1], bytes[0]];
            special(join([piece; 4]))
        }
        4..16 => {
            special(join([piece(bytes, 0), piece(bytes, 4), piece(bytes, 8), piece(bytes, 12)]))
        }
        16..=80 => {
            let marks = |at| special(u8x16::from_array(piece(bytes, at)));
            marks(0) | marks(16) | marks(32) | marks(48) | marks(64)
        }
        _ => return false,
    };
    marks.to_bitmask() == 0
}

/// The `N` bytes at `at`, or the last `N` if there aren't enough after it.
#[inline(always)]
fn piece<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    *bytes[at.min(bytes.len() - N)..].first_chunk().expect("that many bytes were left")
}

#[inline(always)]
fn join(pieces: [[u8; 4]; 4]) -> u8x16 {
    wide::bytemuck::cast(pieces)
}

#[inline(never)]
fn escape_each(
    out: &mut String,
    text: &str,
    special: impl Fn(u8x16) -> u8x16,
    replace: impl Fn(&mut String, char),
) {
    let (bytes, mut written, mut offset) = (text.as_bytes(), 0, 0);
    while offset < text.len() {
        let (mut marks, length) = match bytes.len() {
            64.. => (long_step(bytes, offset, &special), 64),
            _ => (special(chunk_at(bytes, offset)).to_bitmask().into(), 16),
        };
        // The last step may reach back into the one before it.
        marks >>= offset - offset.min(text.len().saturating_sub(length));
        while marks != 0 {
            let at = offset + marks.trailing_zeros() as usize;
            if let Some(c) = text[at..].chars().next() {
                out.push_str(&text[written..at]);
                replace(out, c);
                written = at + c.len_utf8();
            }
            marks &= marks - 1;
        }
        offset += length;
    }
    out.push_str(&text[written..]);
}

/// A bit for each `special` one of the 64 bytes at `at` or at the end.
#[inline(always)]
fn long_step(bytes: &[u8], at: usize, special: impl Fn(u8x16) -> u8x16) -> u64 {
    let step = &bytes[at.min(bytes.len() - 64)..][..64];
    let marks =
        step.as_chunks().0.iter().map(|&chunk| special(u8x16::from_array(chunk)).to_bitmask());
    marks.enumerate().fold(0, |all, (index, marks)| all | u64::from(marks) << (16 * index))
}

/// The 16 bytes at `at` or at the end. A shorter text is padded with spaces.
#[inline(always)]
fn chunk_at(bytes: &[u8], at: usize) -> u8x16 {
    let mut padded = [b' '; 16];
    if bytes.len() >= padded.len() {
        return u8x16::from_array(piece(bytes, at));
    }
    padded[..bytes.len()].copy_from_slice(bytes);
    u8x16::from_array(padded)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_is_found_at_every_place() {
        for length in (0..100).chain([127, 128, 150]) {
            for at in 0..=length {
                for c in ('\0'..'\u{80}').chain(['¢', '¦', '¼', '¾']) {
                    let text = format!("{}{c}{}", "a".repeat(at), "a".repeat(length - at));
                    let (mut vector, mut plain) = (String::new(), String::new());
                    html(&mut vector, &text);
                    text.chars().for_each(|c| push_html_char(&mut plain, c));
                    assert_eq!(vector, plain);
                }
            }
        }
    }

    #[test]
    fn each_context_has_its_escapes() {
        let escaped = |escape: fn(&mut String, &str)| {
            let mut out = String::new();
            escape(&mut out, "<é\"@&\n\0\u{ffff}ﬁ>");
            out
        };
        assert_eq!(escaped(html), "&lt;é&quot;&#64;&amp;\n\0\u{ffff}ﬁ&gt;");
        assert_eq!(escaped(html_attribute), "&lt;é&quot;&#64;&amp; \0\u{ffff}ﬁ&gt;");
        assert_eq!(escaped(xml), "&lt;é\"@&amp;\n\u{fffd}\u{fffd}ﬁ&gt;");
        assert_eq!(escaped(xml_attribute), "&lt;é&quot;@&amp;&#10;\u{fffd}\u{fffd}ﬁ&gt;");
        assert_eq!(escaped(printable), "<é\"@&\n\u{fffd}\u{fffd}ﬁ>");
    }
}
