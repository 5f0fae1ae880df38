//! Attributes in braces: `{#id .class key=value}`.

use std::ops::Range;

/// Longer braces are text, which keeps many unclosed ones linear.
const MOST_BYTES: usize = 2048;

/// `#id` has the key `id`, and `.class` the key `class`.
#[derive(Clone, Debug)]
pub(crate) struct Attr {
    pub key: String,
    pub value: String,
    /// Where the value is written.
    pub place: Range<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Attrs(pub Vec<Attr>);

impl Attrs {
    /// Reads the braces that begin at `start`. Returns where they end.
    pub fn scan(text: &str, start: usize) -> Option<(Self, usize)> {
        let text = &text[..text.floor_char_boundary(start + MOST_BYTES)];
        let (mut attrs, mut rest) = (Vec::new(), text[start..].strip_prefix('{')?);
        let offset = |rest: &str| text.len() - rest.len();
        loop {
            rest = rest.trim_ascii_start();
            let (key, value) = match rest.as_bytes().first()? {
                b'}' => return Some((Attrs(attrs), offset(rest) + 1)),
                b'%' => {
                    let end = rest[1..].find(['%', '}'])? + 1;
                    rest = rest[end..].strip_prefix('%').unwrap_or(&rest[end..]);
                    continue;
                }
                b'#' => ("id", &rest[1..]),
                b'.' => ("class", &rest[1..]),
                _ => {
                    let (key, after) = rest.split_at(scan_word(rest)?);
                    (key, after.strip_prefix('=')?)
                }
            };
            let (value, place) = match value.strip_prefix('"') {
                Some(quoted) => {
                    let (value, length) = scan_quoted(quoted)?;
                    rest = &quoted[length + 1..];
                    (value, offset(quoted)..offset(quoted) + length)
                }
                None => {
                    let length = scan_word(value)?;
                    rest = &value[length..];
                    (value[..length].to_owned(), offset(value)..offset(rest))
                }
            };
            attrs.push(Attr { key: key.to_owned(), value, place });
        }
    }

    /// The last one that has any of these keys.
    pub fn get(&self, keys: &[&str]) -> Option<&Attr> {
        self.0.iter().rfind(|attr| keys.contains(&&*attr.key))
    }

    pub fn value(&self, keys: &[&str]) -> Option<&str> {
        self.get(keys).map(|attr| &*attr.value)
    }

    pub fn classes(&self) -> impl Iterator<Item = &str> {
        let lists = self.0.iter().filter(|attr| attr.key == "class");
        lists.flat_map(|attr| attr.value.split_whitespace())
    }
}

fn scan_word(text: &str) -> Option<usize> {
    let length = text.find(|c: char| !c.is_alphanumeric() && !"_:-".contains(c));
    Some(length.unwrap_or(text.len())).filter(|&length| length > 0)
}

/// Returns the text up to the closing quote without its escapes, and its length with them.
fn scan_quoted(text: &str) -> Option<(String, usize)> {
    let (mut value, mut characters) = (String::new(), text.char_indices());
    loop {
        match characters.next()? {
            (at, '"') => return Some((value, at)),
            (at, '\\') if text[at + 1..].starts_with(['"', '\\']) => {
                value.push(characters.next()?.1);
            }
            (_, c) => value.push(c),
        }
    }
}
