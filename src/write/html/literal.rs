//! Inline literals. A word that a browser might break, such as `--help`, is marked so that the
//! style sheet can keep it whole.

use std::mem;

use super::stack::Stack;
use crate::event::TagEnd;
use crate::text::class::is_word;
use crate::write::escape::html as escape;
use crate::write::output::CHUNK;

/// The byte is punctuation.
const MARK: u8 = 1;
/// A browser may break a word after the byte.
const BREAK: u8 = 2;
/// The byte isn't written as it is.
const ESCAPED: u8 = 4;
/// The byte is a control character or a part of a wide one, which this table can't judge.
const UNKNOWN: u8 = 8;

static BYTES: [u8; 256] = {
    let mut table = [UNKNOWN; 256];
    let mut byte = b' ';
    while byte < 0x7f {
        table[byte as usize] = match byte {
            b'-' | b'?' => MARK | BREAK,
            b'&' | b'<' | b'>' | b'"' | b'@' => MARK | ESCAPED,
            b' ' | b'_' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => 0,
            _ => MARK,
        };
        byte += 1;
    }
    table
};

/// The text of the open literal. It is gathered, since a word may come in pieces.
#[derive(Default)]
pub(super) struct Literal(String);

impl Literal {
    #[inline]
    pub fn push(&mut self, out: &mut String, stack: &Stack, text: &str) {
        if self.0.len() > CHUNK && self.0.ends_with([' ', '\n']) {
            self.write(out, stack);
        }
        self.0.push_str(text);
    }

    /// Writes what has been gathered.
    #[inline(never)]
    pub fn write(&mut self, out: &mut String, stack: &Stack) {
        if survey(&self.0) == 0 {
            out.push_str(&self.0);
        } else {
            let mut around = stack.frames().iter().map(|frame| frame.end);
            let block = around.rfind(|&end| end != TagEnd::Literal);
            write_words(out, &self.0, if block == Some(TagEnd::LiteralBlock) { '\n' } else { ' ' });
        }
        self.0.clear();
    }
}

/// The flags of a text's bytes, with `MARK` for two marks in a row inside it, and `BREAK` only
/// before its end.
#[inline]
fn survey(text: &str) -> u8 {
    let kind = |byte: &u8| BYTES[usize::from(*byte)];
    let Some((last, before)) = text.as_bytes().split_last() else { return 0 };
    let Some((first, inside)) = before.split_first() else { return kind(last) & !(MARK | BREAK) };
    let (mut found, mut previous) = (kind(first) & !MARK | kind(last) & !(MARK | BREAK), 0);
    for kind in inside.iter().map(kind) {
        found |= kind & (previous | !MARK);
        previous = kind;
    }
    found
}

#[inline(never)]
fn write_words(out: &mut String, mut text: &str, line_end: char) {
    while let Some(end) = text.bytes().position(|byte| matches!(byte, b' ' | b'\n')) {
        write_word(out, &text[..end]);
        out.push(if text.as_bytes()[end] == b' ' { ' ' } else { line_end });
        text = &text[end + 1..];
    }
    write_word(out, text);
}

fn write_word(out: &mut String, word: &str) {
    let found = survey(word);
    if found == 0 {
        out.push_str(word);
    } else if found == ESCAPED || found & UNKNOWN != 0 && !could_break(word) {
        escape(out, word);
    } else {
        out.push_str("<span class=\"pre\">");
        escape(out, word);
        out.push_str("</span>");
    }
}

/// Whether a word has a `-` or `?` before its end, or two marks in a row inside it.
fn could_break(word: &str) -> bool {
    let mut chars = word.chars();
    chars.next_back();
    let mut follows_mark = false;
    let has_break = chars.enumerate().any(|(index, c)| {
        let is_mark = index > 0 && c != '_' && !is_word(c);
        matches!(c, '-' | '?') || mem::replace(&mut follows_mark, is_mark) && is_mark
    });
    has_break && !word.trim().is_empty()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_agrees_with_the_rule() {
        let mut words = vec![String::new()];
        for _ in 0..5 {
            let longer = |word: &String| "a_.-<é→".chars().map(|c| format!("{word}{c}")).collect();
            words = words.iter().flat_map::<Vec<_>, _>(longer).collect();
            for word in &words {
                let mut out = String::new();
                write_word(&mut out, word);
                assert_eq!(out.starts_with("<span"), could_break(word), "{word}");
            }
        }
    }
}
