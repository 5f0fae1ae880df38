//! Matters of style, which change nothing in the output. They are off unless they are asked for.

use super::finding::Miss;
use super::lines::{line_after, line_before, line_end, lines_from};
use crate::diagnostic::Code;

/// The codes that are off by default.
pub(super) const CODES: &[Code] = &[
    Code::TrailingWhitespace,
    Code::TabCharacter,
    Code::CarriageReturn,
    Code::MissingFinalNewline,
    Code::LongLine,
    Code::DanglingHyphen,
    Code::DefaultRole,
    Code::TripleBackquotes,
    Code::NeedlessParentheses,
    Code::NestedMarkup,
    Code::InvalidPython,
];

/// Judges the white space of a whole source.
pub(super) fn white_space(text: &str, report: &mut dyn FnMut(Miss)) {
    for (start, line) in lines_from(text, 0) {
        let end = start + line.len();
        let kept = start + line.trim_end_matches([' ', '\t']).len();
        if let Some(at) = text[start..kept].find('\t').map(|at| start + at) {
            report(Miss::new(Code::TabCharacter, at..at + 1, "this line holds a tab"));
        }
        if kept < end {
            let message = "this line ends with white space";
            report(Miss::new(Code::TrailingWhitespace, kept..end, message).remove(kept..end));
        }
    }
    if let Some(at) = text.find('\r') {
        report(Miss::new(Code::CarriageReturn, at..at + 1, "lines end with a carriage return"));
    }
    if !text.is_empty() && !text.ends_with(['\n', '\r']) {
        let end = text.len();
        let miss = Miss::new(Code::MissingFinalNewline, end..end, "the last line has no line end");
        report(miss.insert(end, line_end(text, end)));
    }
}

/// Judges the line of a paragraph that goes on from `start`, unless there is no place to break it.
pub(super) fn long_line(text: &str, start: usize, most: usize) -> Option<Miss> {
    let margin = line_before(text, start).chars().count();
    let (_, line) = lines_from(text, start).next()?;
    let (excess, _) = line.trim_end().char_indices().nth(most.saturating_sub(margin))?;
    // A link's text and its address belong together.
    let is_breakable =
        line[..excess].contains(' ') && !(line.starts_with('`') && line.contains("://"));
    is_breakable.then(|| {
        let message = format!("this line has more than {most} characters");
        Miss::new(Code::LongLine, start + excess..start + line.len(), message)
    })
}

/// Judges the running text that ends its line at `end`. The next line goes on at `next`.
pub(super) fn dangling_hyphen(text: &str, end: usize, next: usize) -> Option<Miss> {
    let word = text[..end].strip_suffix('-')?;
    // In "pre- and post-" the space is meant.
    let is_suspended = ["and ", "or "].iter().any(|it| line_after(text, next).starts_with(it));
    (word.ends_with(char::is_alphabetic) && !is_suspended).then(|| {
        Miss::new(Code::DanglingHyphen, end - 1..end, "the line end puts a space after this hyphen")
            .hint("keep the word on one line")
    })
}
