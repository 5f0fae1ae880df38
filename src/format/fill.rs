//! Refilling prose.

use std::ops::Range;

use super::page::Page;
use super::sentence::ends_sentence;
use super::style::Wrap;
use crate::event::Tag;
use crate::text::width::{is_wide, width};
use crate::write::rst::held::{Node, Nodes};

/// What may become of the white space before a word.
#[derive(Clone, Copy, PartialEq)]
enum Gap<'t> {
    /// A space or a line break. It says whether it was a line break.
    Free(bool),
    /// This text, and never a line break.
    Fixed(&'t str),
    Break,
}

/// A stretch of inline markup in which no line break is made.
pub(super) struct Atom {
    range: Range<usize>,
    /// Whether those that it has must stay, since a space would mean something else.
    keeps_breaks: bool,
}

/// The atoms among `nodes`, whose ranges in `source` are short by `offset`.
pub(super) fn atoms(nodes: Nodes<'_>, source: &str, offset: usize) -> Vec<Atom> {
    let atom = |node: Node<'_>| {
        let moved = |range: Range<usize>| range.start + offset..range.end + offset;
        let (tag, range) = (node.tag()?, moved(node.range()));
        let text = &source[range.clone()];
        if let Tag::Reference { span, .. } = tag {
            let link = moved(span.range());
            let is_embedded = source[..link.start].ends_with('<') && link.start > range.start;
            return is_embedded.then_some(Atom { range: link, keeps_breaks: true });
        }
        if let Tag::Role { name, .. } = tag {
            // In `title <target>`, the title is prose.
            let target = text.rfind('<').filter(|&at| {
                text.ends_with(">`") && text[..at].ends_with([' ', '\n']) && !is_code_role(name)
            });
            // A percent sign begins a comment in a formula.
            let keeps_breaks = text.contains('%');
            return Some(Atom {
                range: range.start + target.unwrap_or(0)..range.end,
                keeps_breaks,
            });
        }
        matches!(tag, Tag::Literal | Tag::SubstitutionReference { .. })
            .then_some(Atom { range, keeps_breaks: false })
    };
    nodes.walk().filter_map(atom).collect()
}

fn is_code_role(name: &str) -> bool {
    matches!(name, "code" | "literal" | "math" | "samp") || name.starts_with("raw")
}

/// Writes the prose at `range` with new line breaks. Returns `false` if it can't be refilled.
pub(super) fn fill(
    page: &mut Page<'_>,
    range: Range<usize>,
    atoms: &[Atom],
    wrap: Wrap,
    margin: usize,
) -> bool {
    let limit = match wrap {
        Wrap::Keep => return false,
        Wrap::Width(columns) => columns.into(),
        Wrap::Sentence => usize::MAX,
    };
    let Some(words) = words(page.source.text, range.clone(), atoms, limit.saturating_sub(margin))
    else {
        return false;
    };
    let is_ascii = page.source.text[range.clone()].is_ascii();
    let width = |text: &str| if is_ascii { text.len() } else { width(text) };
    let fixed = |gap| if let Gap::Fixed(text) = gap { text } else { "" };
    let mut line = String::with_capacity(range.len().min(limit));
    let (mut column, mut last) = (page.out.column(margin), "");
    for group in words.chunk_by(|_, (gap, _)| matches!(gap, Gap::Fixed(_))) {
        let needed: usize = group.iter().map(|&(gap, word)| fixed(gap).len() + width(word)).sum();
        let (gap, first) = group[0];
        let breaks = match gap {
            _ if line.is_empty() => false,
            Gap::Free(was_break) if wrap == Wrap::Sentence => ends_sentence(last, first, was_break),
            Gap::Free(_) | Gap::Fixed(_) => column + 1 + needed > limit,
            Gap::Break => true,
        };
        if breaks {
            page.out.line(margin, &line);
            line.clear();
            column = margin;
        } else if !line.is_empty() {
            line.push(' ');
            column += 1;
        }
        for &(gap, word) in group {
            if let Gap::Fixed(space) = gap {
                line.push_str(space);
            }
            line.push_str(word);
        }
        (column, last) = (column + needed, group[group.len() - 1].1);
    }
    page.out.line(margin, &line);
    true
}

/// Splits `range` at its white space. `room` is the width of a line.
///
/// The width of a tab in an atom depends on its column, so such a text gives `None`.
fn words<'t>(
    source: &'t str,
    range: Range<usize>,
    mut atoms: &[Atom],
    room: usize,
) -> Option<Vec<(Gap<'t>, &'t str)>> {
    let is_blank = |byte: u8| matches!(byte, b' ' | b'\t'..=b'\x0c');
    let mut words = Vec::<(Gap<'t>, &str)>::with_capacity(range.len() / 5 + 1);
    let mut at = range.start;
    // Whether the first of the atoms is too wide for a line, once that has been asked.
    let mut is_too_wide = None;
    while let Some(skipped) =
        source.as_bytes()[at..range.end].iter().position(|&byte| !is_blank(byte))
    {
        let (space, rest) = source[at..range.end].split_at(skipped);
        let word = &rest[..rest.bytes().position(is_blank).unwrap_or(rest.len())];
        while atoms.first().is_some_and(|atom| atom.range.end <= at) {
            (atoms, is_too_wide) = (&atoms[1..], None);
        }
        let (was_break, last) =
            (space.bytes().any(|byte| byte == b'\n'), words.last().map(|&(_, last)| last));
        let unbroken = Gap::Fixed(if was_break { " " } else { space });
        let gap = match (last, atoms.first().filter(|atom| atom.range.start < at)) {
            (None, _) => Gap::Break,
            (_, Some(_)) if !was_break && space.contains('\t') => return None,
            (_, Some(atom)) if was_break => {
                let text = &source[atom.range.clone()];
                let joined = || text.lines().map(|line| width(line.trim()) + 1).sum::<usize>() - 1;
                let stays =
                    atom.keeps_breaks || *is_too_wide.get_or_insert_with(|| joined() > room);
                if stays { Gap::Break } else { unbroken }
            }
            (_, Some(_)) => unbroken,
            (Some(last), None) if ends_with_escape(last) => unbroken,
            (Some(last), None) => gap_between(last, word, was_break),
        };
        words.push((gap, word));
        at += skipped + word.len();
    }
    Some(words)
}

fn ends_with_escape(word: &str) -> bool {
    word.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1
}

fn gap_between<'t>(last: &str, next: &str, was_break: bool) -> Gap<'t> {
    if next.as_bytes()[0].is_ascii_alphanumeric() {
        return Gap::Free(was_break);
    }
    // Between ideographs, a browser shows a space but drops a line break.
    let is_ideograph = |c: char| is_wide(c) && !matches!(c, '\u{ac00}'..='\u{d7af}');
    if last.ends_with(is_ideograph) && next.starts_with(is_ideograph) {
        return if was_break { Gap::Break } else { Gap::Fixed(" ") };
    }
    if next == "::" && was_break {
        return Gap::Break;
    }
    // At the start of a line, punctuation alone looks like a bullet or an underline.
    let is_punctuation = next.bytes().all(|byte| byte.is_ascii_punctuation());
    let is_mark = is_punctuation && next.bytes().all(|byte| byte == next.as_bytes()[0]);
    if is_mark { Gap::Fixed(" ") } else { Gap::Free(was_break) }
}
