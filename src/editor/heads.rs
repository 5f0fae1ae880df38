//! The first line of a directive, read from the text alone. One that is half typed has no event.

use crate::lint::lines::{leading, leading_name};
use crate::text::has_word;

/// The directives whose argument is a path, and those whose argument is a language.
const WITH_PATH: &str = "figure image include literalinclude";
const WITH_LANGUAGE: &str = "code code-block highlight sourcecode";

/// What a directive's argument or an option's value is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    Path,
    Language,
}

impl Value {
    pub fn of_argument(directive: &str) -> Option<Self> {
        let mut kinds = [(WITH_PATH, Value::Path), (WITH_LANGUAGE, Value::Language)].into_iter();
        kinds.find(|(names, _)| has_word(names, directive)).map(|(_, kind)| kind)
    }

    pub fn of_option(option: &str) -> Option<Self> {
        match option {
            "diff" | "file" => Some(Value::Path),
            "language" => Some(Value::Language),
            _ => None,
        }
    }
}

/// What follows the marker of a directive that `line` begins, such as `image:: a.png`.
pub(super) fn after_dots(line: &str) -> Option<&str> {
    let (before, words) = line.split_once(".. ")?;
    // It may be the first block of a list's item or of a table's cell.
    if before.contains(char::is_alphabetic)
        || before.ends_with(|c: char| !c.is_whitespace() && c != '\u{feff}')
    {
        return None;
    }
    let words = words.trim_start();
    match words.strip_prefix('|') {
        Some(rest) => Some(rest.split_once("| ")?.1.trim_start()),
        None => Some(words),
    }
}

/// The run of backquotes, tildes or colons that `line` begins with, and the rest, if it is a fence.
pub(super) fn fence(line: &str) -> Option<(&str, &str)> {
    let line = line.trim_start_matches([' ', '>', '-', '*', '\u{feff}']);
    let mark = line.chars().next().filter(|c| "`~:".contains(*c))?;
    let run = leading(line, |c| c == mark);
    Some((run, &line[run.len()..])).filter(|(run, rest)| run.len() >= 3 && !rest.contains('`'))
}

/// The name of the directive that `line` begins, and the rest of the line.
pub(super) fn head(line: &str, is_markdown: bool) -> Option<(&str, &str)> {
    if is_markdown && let Some((_, info)) = fence(line) {
        return info.trim_start().strip_prefix('{')?.split_once('}');
    }
    let words = after_dots(line)?;
    let name = leading_name(words);
    Some((name, words[name.len()..].strip_prefix("::")?))
}
