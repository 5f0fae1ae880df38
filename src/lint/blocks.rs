//! Blocks that lack the blank line before them, and so are read as lines of a paragraph.

use std::ops::Range;

use super::finding::Miss;
use super::lines::{indent, leading, leading_name, line_after, line_before, line_end, lines_from};
use super::names::Names;
use super::usage::Family;
use crate::diagnostic::Code;

/// A line that is shorter than this wasn't ended to wrap the text.
const SHORT: usize = 45;

/// One line of a paragraph, from its first character that isn't white space.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub start: usize,
    pub text: &'a str,
}

impl<'a> Line<'a> {
    pub fn at(source: &'a str, start: usize) -> Self {
        Line { start, text: line_after(source, start) }
    }

    fn range(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

/// Whether a line that begins with this byte may begin a block.
pub(super) fn may_begin_block(byte: u8) -> bool {
    byte.is_ascii_punctuation() || byte.is_ascii_digit()
}

/// The bullet or the first enumerator that `line` begins with, and that of a second item.
fn markers(line: &str) -> Option<(&str, &'static str)> {
    let pairs = [
        ("- ", "- "),
        ("* ", "* "),
        ("+ ", "+ "),
        ("#. ", "#. "),
        ("1. ", "2. "),
        ("1) ", "2) "),
        ("(1) ", "(2) "),
    ];
    pairs.into_iter().find(|(first, _)| line.starts_with(first))
}

/// What the markers of one list have in common: the first word of `line`, but for its digits.
fn without_number(line: &str) -> impl Iterator<Item = char> {
    line.chars().take_while(|&c| c != ' ').filter(|c| !c.is_ascii_digit())
}

/// Judges a `line` of a paragraph that isn't its first.
pub(super) fn in_paragraph(source: &str, line: Line<'_>, names: &Names<'_>) -> Option<Miss> {
    let margin = line_before(source, line.start);
    let line_start = line.start - margin.len();
    let previous = line_before(source, source[..line_start].trim_end().len());
    // A repair must not cut a sentence in two, neither above the line nor below it.
    let is_after_sentence = previous.ends_with([':', '.', '!', '?']);
    let is_whole = |width: usize, is_sibling: &dyn Fn(&str) -> bool| {
        let below = lines_from(source, line.start).skip(1).map(|(_, line)| line);
        below.take_while(|line| !line.trim().is_empty() && indent(line) >= margin.len()).all(
            |line| match indent(line) - margin.len() {
                0 => is_sibling(line.trim_start()),
                deeper => deeper >= width,
            },
        )
    };
    let (noun, is_certain) = if let Some((first, second)) = markers(line.text) {
        let mut below = lines_from(source, line.start).skip(1).map(|(_, line)| line);
        let next = below.next().unwrap_or_default();
        let width = first.len() + indent(&line.text[first.len()..]);
        let is_continued = indent(next) == margin.len() + width && !next.trim().is_empty();
        let is_last = next.trim().is_empty();
        let next = if is_last { below.next().unwrap_or_default() } else { next };
        let has_second = indent(next) == margin.len() && next.trim_start().starts_with(second);
        let is_announced = previous.ends_with(':');
        // A dash or a number may just happen to begin a line of wrapped text.
        let is_ended = previous.len() < SHORT || previous.ends_with('.') && is_last;
        let is_list = is_announced || has_second || is_continued || is_ended || first == "#. ";
        let is_item = |line: &str| without_number(line).eq(without_number(first));
        is_list.then(|| ("list", (is_announced || has_second) && is_whole(width, &is_item)))?
    } else if let Some(words) = line.text.strip_prefix(".. ") {
        let is_directive = words[leading_name(words).len()..].starts_with("::");
        let is_target = words.starts_with('_') && words.contains(':');
        let noun = match words.as_bytes() {
            _ if is_target => "target",
            _ if is_directive => "directive",
            [b'|', ..] if words.contains("::") => "substitution definition",
            [b'[', ..] if words.contains(']') => "footnote",
            _ => return None,
        };
        (noun, is_whole(1, &|line| line.starts_with(".. ")))
    } else if line.text.starts_with(">>> ") {
        // Its output can't be told from more text.
        let is_input = |line: &str| line.starts_with(">>> ") || line.starts_with("... ");
        ("doctest block", is_after_sentence && is_whole(1, &is_input))
    } else if is_field(line.text, names) {
        ("field list", is_after_sentence && is_whole(1, &|line| is_field(line, names)))
    } else if line.text.starts_with("+--") && line.text.ends_with("-+") {
        ("table", is_whole(usize::MAX, &|line| line.starts_with(['+', '|'])))
    } else if is_adornment(line.text) {
        let message = "this title or transition is read as text, since no blank line precedes it";
        return Some(
            Miss::new(Code::UnseparatedBlock, line.range(), message).hint("put one before it"),
        );
    } else {
        return None;
    };
    let miss = unseparated(source, line, noun);
    Some(miss.fixed_if(is_certain && !previous.ends_with("::")))
}

fn unseparated(source: &str, line: Line<'_>, noun: &str) -> Miss {
    let margin = line_before(source, line.start);
    let message = format!("this {noun} is read as text, since no blank line precedes it");
    Miss::new(Code::UnseparatedBlock, line.range(), message)
        .hint("put one before it")
        .insert(line.start - margin.len(), line_end(source, line.start))
        .fixed_if(margin.trim().is_empty())
}

fn is_field(line: &str, names: &Names<'_>) -> bool {
    let Some(words) = line.strip_prefix(':') else { return false };
    let name = leading(words, |c| !matches!(c, ':' | '`'));
    let rest = &words[name.len()..];
    name.starts_with(char::is_alphabetic)
        && (rest == ":" || rest.starts_with(": "))
        && !names.is_familiar(Family::Role, name)
}

fn is_adornment(line: &str) -> bool {
    let bytes = line.as_bytes();
    bytes.len() > 3
        && b"=-~^*#+\"".contains(&bytes[0])
        && bytes.iter().all(|&byte| byte == bytes[0])
}

/// Judges a `::` that ends at `at`, at the end of a line of a paragraph or of a term.
///
/// The paragraph goes on in the next line, or that is the term's definition.
pub(super) fn after_colons(source: &str, at: usize, is_term: bool) -> Option<Miss> {
    let (start, next) = lines_from(source, at).nth(1)?;
    let line = Line::at(source, start + indent(next));
    let miss = unseparated(source, line, "literal block");
    let miss = Miss {
        range: at - 2..at,
        message: "no blank line follows this `::`, so no literal block does".into(),
        ..miss
    };
    Some(if is_term {
        miss.hint("put a blank line after it")
    } else {
        miss.hint("put a blank line after it, and indent the block").fixed_if(false)
    })
}

/// Judges the term in `range`, which may be a sentence that announces an indented list.
pub(super) fn before_list(source: &str, range: Range<usize>) -> Option<Miss> {
    let term = &source[range.clone()];
    let (start, next) = lines_from(source, range.end).nth(1)?;
    let line = Line::at(source, start + indent(next));
    markers(line.text).filter(|_| term.ends_with(':') && term.split(' ').count() > 4)?;
    let message = "no blank line precedes this list, so the sentence before it is read as a term";
    Some(Miss::new(Code::UnseparatedBlock, line.range(), message).hint("put one before it"))
}

/// Judges a literal block in `range` whose first line is indented further than another.
pub(super) fn in_literal_block(source: &str, range: Range<usize>) -> Option<Miss> {
    let start = range.start - line_before(source, range.start).len();
    let mut lines = lines_from(source.get(..range.end)?, start);
    let (mut margin, mut is_after_blank) = (indent(lines.next()?.1), false);
    for (at, line) in lines {
        if is_after_blank && indent(line) < margin && line.trim_end().ends_with("::") {
            let line = Line::at(source, at + indent(line));
            let message = "this text is read as a part of the literal block above";
            let miss = Miss::new(Code::MisalignedText, line.range(), message);
            return Some(miss.hint("indent it like the paragraph before the block"));
        }
        is_after_blank = line.trim().is_empty();
        if !is_after_blank {
            margin = margin.min(indent(line));
        }
    }
    None
}
