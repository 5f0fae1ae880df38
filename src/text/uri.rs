//! URIs: their escapes, and how to tell one from a path.

use std::borrow::Cow;

/// Whether `text` begins with a scheme or a host, and so is no path.
#[cfg(any(feature = "lint", feature = "pages"))]
pub(crate) fn is_url(text: &str) -> bool {
    let scheme = text.split_once(':').map_or("", |(scheme, _)| scheme);
    let is_scheme = scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c));
    is_scheme || text.starts_with("//")
}

/// The path that a link stands for.
pub(crate) fn unescape(link: &str) -> Cow<'_, str> {
    let Some((first, rest)) = link.split_once('%') else { return link.into() };
    let mut bytes = Vec::from(first);
    for piece in rest.split('%') {
        let digits = piece.get(..2).filter(|digits| !digits.starts_with('+'));
        match digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].iter().chain(&piece.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    String::from_utf8(bytes).map_or(link.into(), Cow::Owned)
}
