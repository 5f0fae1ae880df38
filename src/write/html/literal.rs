//! Inline literals. A word that a browser might break, such as `--help`, is marked so that the
//! style sheet can keep it whole.

use std::mem;

use super::escape;
use super::state::{Html, Mode};
use crate::event::TagEnd;
use crate::text::class::is_word;
use crate::write::output::CHUNK;

/// The byte is punctuation.
const MARK: u8 = 1;
/// The byte calls for a closer look, whatever is next to it.
const UNUSUAL: u8 = 2;

static BYTES: [u8; 256] = {
    let mut table = [UNUSUAL; 256];
    let mut byte = b' ';
    while byte < 0x7f {
        table[byte as usize] = match byte {
            b'-' | b'?' | b'&' | b'<' | b'>' | b'"' | b'@' => UNUSUAL,
            b' ' | b'_' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => 0,
            _ => MARK,
        };
        byte += 1;
    }
    table
};

impl Html {
    #[inline]
    pub fn start_plain_literal(&mut self) {
        self.out.push_str("<span class=\"docutils literal\">");
        self.enter(TagEnd::Literal, "</span>");
        self.mode = Mode::Literal;
    }

    /// Gathers the text of a literal, since a word may come in pieces.
    #[inline]
    pub fn literal_text(&mut self, text: &str) {
        if self.captured.len() > CHUNK && self.captured.ends_with([' ', '\n']) {
            self.write_literal();
        }
        self.captured.push_str(text);
    }

    /// Writes what has been gathered of a literal.
    pub fn write_literal(&mut self) {
        if needs_nothing(&self.captured) {
            self.out.push_str(&self.captured);
        } else {
            let block =
                self.open.iter().map(|frame| frame.end).rfind(|&end| end != TagEnd::Literal);
            let line_end = if block == Some(TagEnd::LiteralBlock) { '\n' } else { ' ' };
            write_words(&mut self.out, &self.captured, line_end);
        }
        self.captured.clear();
    }
}

/// Whether a text surely has nothing to escape and no word to mark.
fn needs_nothing(text: &str) -> bool {
    let (mut found, mut previous) = (0, 0);
    for byte in text.bytes() {
        let kind = BYTES[usize::from(byte)];
        found |= kind & (previous | UNUSUAL);
        previous = kind;
    }
    found == 0
}

#[inline(never)]
fn write_words(out: &mut String, text: &str, line_end: char) {
    for piece in text.split_inclusive([' ', '\n']) {
        let word = piece.strip_suffix([' ', '\n']).unwrap_or(piece);
        if could_break(word) {
            out.push_str("<span class=\"pre\">");
            escape(out, word);
            out.push_str("</span>");
        } else {
            escape(out, word);
        }
        if word.len() < piece.len() {
            out.push(if piece.ends_with(' ') { ' ' } else { line_end });
        }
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
