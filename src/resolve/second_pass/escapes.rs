//! Finding escapes again in resolved text, for the rules that they protect a character from.
//!
//! The parser drops a backslash by ending a text before it, so an escape is a gap between tokens.

use crate::parser::tape::{Kind, Tape, Token};
use crate::resolve::files::Files;

/// Stands for a backslash that was an escape.
const MARK: char = '\0';

/// Sets `text` to that of `tokens`, with a mark for each escape and before an escaped space.
pub(super) fn read_marked(text: &mut String, tokens: &[Token], tape: &Tape<'_>, files: &Files<'_>) {
    text.clear();
    let mut end = None;
    for &token in tokens {
        let (source, range) = (files.source_of(token), token.span().range());
        if token.kind == Kind::Text && end != Some(range.start) {
            match source.as_bytes().get(..range.start) {
                Some([.., b'\\']) => text.push(MARK),
                Some([.., b'\\', b' ']) => text.extend([MARK, ' ']),
                _ => {}
            }
        }
        text.push_str(tape.text_of(token, source));
        end = Some(range.end);
    }
}

/// Marks each of `characters` in a marked text, as if the author had escaped it.
pub(super) fn mark_all(text: &mut String, characters: &str) {
    let mut marked = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if characters.contains(c) && !marked.ends_with(MARK) {
            marked.push(MARK);
        }
        marked.push(c);
    }
    *text = marked;
}

/// Splits a marked text at each `separator` that isn't escaped, and removes the marks.
pub(super) fn split_marked(text: &str, separator: char) -> Vec<String> {
    let (mut parts, mut part, mut chars) = (Vec::new(), String::new(), text.chars());
    while let Some(c) = chars.next() {
        match c {
            MARK => part.extend(chars.next().filter(|&escaped| escaped != ' ')),
            _ if c == separator => parts.push(std::mem::take(&mut part)),
            _ => part.push(c),
        }
    }
    parts.push(part);
    parts
}
