//! The size in pixels that an image file gives itself.

use memchr::memmem;

/// The pixels in each unit of CSS that doesn't depend on the page.
const PIXELS: [(&str, f64); 8] = [
    ("", 1.0),
    ("px", 1.0),
    ("in", 96.0),
    ("cm", 96.0 / 2.54),
    ("mm", 96.0 / 25.4),
    ("q", 96.0 / 101.6),
    ("pt", 96.0 / 72.0),
    ("pc", 96.0 / 6.0),
];

/// Returns the width and the height.
pub(crate) fn image_size(bytes: &[u8]) -> Option<(u32, u32)> {
    // A few formats have no signature, so the others' reader may take text for one of them.
    if let Some(attributes) = svg_attributes(bytes) {
        return svg_size(attributes);
    }
    let size = imagesize::blob_size(bytes).ok()?;
    Some((size.width.try_into().ok()?, size.height.try_into().ok()?))
}

/// What follows the name of the root element, if that is `svg`.
fn svg_attributes(bytes: &[u8]) -> Option<&[u8]> {
    let mut rest = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    loop {
        rest = rest.trim_ascii_start();
        rest = match rest {
            [b'<', b'?', ..] => after(rest, "?>")?,
            [b'<', b'!', b'-', b'-', comment @ ..] => after(comment, "-->")?,
            // The declarations in the brackets of a document type are passed like that itself.
            [b'<', b'!', ..] | [b']', ..] => after_declaration(rest)?,
            _ => break,
        };
    }
    let tag = rest.strip_prefix(b"<")?;
    let (name, attributes) = tag.split_at(tag.iter().position(u8::is_ascii_whitespace)?);
    (name == b"svg" || name.ends_with(b":svg")).then_some(attributes)
}

fn after<'b>(bytes: &'b [u8], end: &str) -> Option<&'b [u8]> {
    Some(&bytes[memmem::find(bytes, end.as_bytes())? + end.len()..])
}

/// What follows the first `>` or `[` that isn't in quotes.
fn after_declaration(mut rest: &[u8]) -> Option<&[u8]> {
    loop {
        rest = match rest.split_first()? {
            (b'>' | b'[', rest) => return Some(rest),
            (b'"', rest) => after(rest, "\"")?,
            (b'\'', rest) => after(rest, "'")?,
            (_, rest) => rest,
        };
    }
}

/// Splits off the next attribute of a tag, as its name and its value.
fn next_attribute<'b>(rest: &mut &'b [u8]) -> Option<(&'b [u8], &'b [u8])> {
    let (name, value) = rest.split_at(memchr::memchr2(b'=', b'>', rest)?);
    let [quote @ (b'"' | b'\''), value @ ..] = value.strip_prefix(b"=")?.trim_ascii_start() else {
        return None;
    };
    let end = memchr::memchr(*quote, value)?;
    *rest = &value[end + 1..];
    Some((name.trim_ascii(), &value[..end]))
}

/// A side that is missing or relative follows from the other and the proportions of the view box.
fn svg_size(mut attributes: &[u8]) -> Option<(u32, u32)> {
    let (mut width, mut height, mut view) = (None, None, None);
    while let Some((name, value)) = next_attribute(&mut attributes) {
        let value = str::from_utf8(value).ok();
        match name {
            b"width" => width = value.and_then(pixels),
            b"height" => height = value.and_then(pixels),
            b"viewBox" => view = value.and_then(view_box),
            _ => {}
        }
    }
    let (width, height) = match (width, height) {
        (Some(width), Some(height)) => (width, height),
        (Some(width), None) => view.map(|view| (width, width * view.1 / view.0))?,
        (None, Some(height)) => view.map(|view| (height * view.0 / view.1, height))?,
        (None, None) => view?,
    };
    let whole =
        |side: f64| (side > 0.0 && side <= u32::MAX.into()).then(|| side.round().max(1.0) as u32);
    whole(width).zip(whole(height))
}

fn pixels(length: &str) -> Option<f64> {
    let length = length.trim();
    let (number, unit) = length.split_at(length.trim_end_matches(char::is_alphabetic).len());
    let (_, factor) = PIXELS.iter().find(|(known, _)| known.eq_ignore_ascii_case(unit))?;
    Some(number.trim_end().parse::<f64>().ok()? * factor)
}

fn view_box(value: &str) -> Option<(f64, f64)> {
    let numbers = value.split([' ', ',', '\t', '\n', '\r']).filter(|number| !number.is_empty());
    let mut sides = numbers.skip(2).map(|number| number.parse().ok());
    sides.next()?.zip(sides.next()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_svg_file_is_measured_by_its_root() {
        let prolog = "\u{feff}<?xml version='1.0'?>\n<!-- <svg width='1' height='1'> -->\n\
            <!DOCTYPE svg PUBLIC 'a' 'b' [ <!ENTITY c '<d>]'> <!-- it's --> ]>\n";
        for (root, size) in [
            (r#"<svg width="200" height="100"/>"#, Some((200, 100))),
            ("<s:svg\n height = '1in' stroke-width='9' id='>' width='72.4PT'>", Some((97, 96))),
            ("<svg width='2.54cm' height='1e2'>", Some((96, 100))),
            ("<svg viewBox='-5,0, 40 30'>", Some((40, 30))),
            ("<svg width='100%' height='100%' viewBox='0 0 40 30'>", Some((40, 30))),
            ("<svg width='80px' viewBox='0 0 40 30'>", Some((80, 60))),
            ("<svg width='3em' height='60' viewBox='0 0 40 30'>", Some((80, 60))),
            ("<svg width='80' viewBox='0 0 0 0'>", None),
            ("<svg width='-1' height='1'>", None),
            ("<svg id='a'><rect width='1' height='1'/>", None),
            ("<svg width='1' height='1", None),
            ("<html width='1' height='1'>", None),
        ] {
            assert_eq!(image_size(root.as_bytes()), size, "{root}");
            assert_eq!(image_size([prolog, root].concat().as_bytes()), size, "{root}");
        }
    }
}
