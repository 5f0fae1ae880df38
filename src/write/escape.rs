//! Escaping, 16 bytes at a time.
//!
//! Most texts are shorter than a line and hold nothing to escape, so the search has no byte loop
//! for the remainder: it loads overlapping pieces instead.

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
pub(super) fn json(out: &mut String, text: &str) {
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
#[inline]
fn escape(
    out: &mut String,
    mut text: &str,
    special: impl Fn(u8x16) -> u8x16 + Copy,
    replace: impl Fn(&mut String, char),
) {
    while let Some(at) = find(text.as_bytes(), special) {
        let (plain, rest) = text.split_at(at);
        out.push_str(plain);
        let mut rest = rest.chars();
        if let Some(c) = rest.next() {
            replace(out, c);
        }
        text = rest.as_str();
    }
    out.push_str(text);
}

/// Returns the offset of the first byte that `special` marks.
#[inline]
fn find(bytes: &[u8], special: impl Fn(u8x16) -> u8x16) -> Option<usize> {
    let first = |chunk: [u8; 16]| {
        let mask = special(u8x16::from_array(chunk)).to_bitmask();
        (mask != 0).then(|| mask.trailing_zeros() as usize)
    };
    let length = bytes.len();
    if let Some(&last) = bytes.last_chunk() {
        for (index, &chunk) in bytes.as_chunks().0.iter().enumerate() {
            if let Some(at) = first(chunk) {
                return Some(index * 16 + at);
            }
        }
        first(last).map(|at| length - 16 + at)
    } else if let Some(chunk) = both_ends::<8>(bytes) {
        first(chunk).map(|at| if at < 8 { at } else { length + at - 16 })
    } else if let Some(chunk) = both_ends::<4>(bytes) {
        first(chunk).map(|at| if at < 4 { at } else { length + at - 8 })
    } else {
        bytes.iter().position(|&byte| first([byte; 16]).is_some())
    }
}

/// Fills a chunk with the first and the last `N` bytes, in turn.
#[inline]
fn both_ends<const N: usize>(bytes: &[u8]) -> Option<[u8; 16]> {
    let ends = [*bytes.first_chunk::<N>()?, *bytes.last_chunk::<N>()?];
    let mut chunk = [0; 16];
    for (index, part) in chunk.as_chunks_mut::<N>().0.iter_mut().enumerate() {
        *part = ends[index % 2];
    }
    Some(chunk)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_byte_is_found_at_every_place() {
        for length in 1..50 {
            for at in 0..length {
                for byte in 0..=u8::MAX {
                    let mut bytes = vec![b'a'; length];
                    bytes[length - 1] = b'<';
                    bytes[at] = byte;
                    let plain = bytes.iter().position(|byte| b"&<>\"@".contains(byte));
                    assert_eq!(find(&bytes, is_html_special), plain, "{bytes:?}");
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
