//! Markdown's links, headings and fences.

use super::finding::Miss;
use super::lines::{after, before, is_escaped, leading, lines_from};
use super::links::{is_address, must_be_anonymous};
use super::names::Names;
use super::passage::Passage;
use crate::diagnostic::Code;
use crate::text::class::{may_follow_markup, may_precede_markup};

/// How many lines are searched for the end of a fence.
const LONGEST_FENCE: usize = 200;
/// After one `#`, these begin "number of" and the lines that editors read their settings from.
const NO_TITLES: &[&str] = &["of ", "vim:", "vi:", "-*-"];

/// Judges the `](` at `at` in the running text of `passage`.
pub(super) fn link(passage: &Passage<'_>, at: usize, names: &Names<'_>) -> Option<Miss> {
    let (source, floor) = (passage.text, passage.range.start);
    let (target, _) = after(source, at + 2).split_once(')')?;
    let address = target.split_whitespace().next()?;
    let (_, title) = before(&source[floor..], at - floor).rsplit_once('[')?;
    let (open, close) = (at - title.len() - 1, at + 2 + target.len());
    let is_apart = source[..open].chars().next_back().is_none_or(may_precede_markup);
    // In `table[key](a/b)` and `[x](y)` the brackets are those of code or a formula.
    let is_path = is_apart
        && address == target
        && address.contains(['/', '-'])
        && is_words(title)
        && is_words(address);
    if !(is_address(address) || is_path) || is_escaped(source, open) || is_escaped(source, at) {
        return None;
    }
    if source[..open].ends_with('!') {
        let miss = Miss::new(Code::MarkdownLink, open - 1..close + 1, "this is Markdown's image");
        return Some(miss.hint(format!("write `.. image:: {address}`")));
    }
    let is_plain = !title.is_empty()
        && title.trim() == title
        && !title.contains(['`', '*', '<', '\\', ']', '|'])
        && address == target
        && !address.contains(['(', '`', '>', '\\'])
        && !address.ends_with('_');
    let stands_alone = is_apart && source[close + 1..].chars().next().is_none_or(may_follow_markup);
    let miss = Miss::new(Code::MarkdownLink, open..close + 1, "this is Markdown's link")
        .hint("write `text <address>`_")
        .replace(open..open + 1, "`")
        .replace(at..at + 2, " <")
        .replace(
            close..close + 1,
            if must_be_anonymous(passage, title, names) { ">`__" } else { ">`_" },
        );
    Some(miss.fixed_if(is_plain && stands_alone))
}

/// Whether `text` has three letters in a row, as the names in a formula seldom do.
fn is_words(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 2)
}

/// Judges a line of a paragraph, which begins at `start`.
///
/// One `#` also begins a comment or means "number", so it counts only where a title `may_stand`.
pub(super) fn heading(line: &str, start: usize, may_stand: bool) -> Option<Miss> {
    let level = leading(line, |c| c == '#').len();
    let title = line[level..].strip_prefix(' ').filter(|_| (1..=6).contains(&level))?;
    let is_heading = title.contains(char::is_alphanumeric)
        && (level > 1 || may_stand && !NO_TITLES.iter().any(|start| title.starts_with(start)));
    is_heading.then(|| {
        Miss::new(Code::MarkdownHeading, start..start + line.len(), "this is Markdown's heading")
            .hint("underline the title instead, as with `=====`")
    })
}

/// Judges a line of a paragraph, which begins at `start`. Returns the end of the fenced code too.
pub(super) fn fence(source: &str, line: &str, start: usize) -> Option<(Miss, usize)> {
    let mark = ["```", "~~~"].into_iter().find(|mark| line.starts_with(mark))?;
    let language = line[3..].trim_start();
    let is_language = |c: char| c.is_ascii_alphanumeric() || "+-#_{}.".contains(c);
    if !language.chars().all(is_language) {
        return None;
    }
    let mut lines = lines_from(source, start).skip(1).take(LONGEST_FENCE);
    let end = lines.find(|(_, line)| line.trim() == mark).map(|(at, line)| at + line.len());
    if end.is_none() && (language.is_empty() || mark == "~~~") {
        return None;
    }
    let miss =
        Miss::new(Code::MarkdownFence, start..start + line.len(), "this is Markdown's fence").hint(
            match language {
                "" => "write `::`, a blank line, and the code indented".to_owned(),
                _ => format!("write `.. code:: {language}`, a blank line, and the code indented"),
            },
        );
    Some((miss, end.unwrap_or(start + line.len())))
}
