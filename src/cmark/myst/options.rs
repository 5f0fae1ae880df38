//! The values of a directive's options. They are strings in YAML's notations, but no YAML has to be
//! valid: `*x` and `a: b` are text.

use std::ops::Range;

/// Splits `key: value` into the length of the key and the offset of the value.
pub(crate) fn scan_key(line: &str) -> Option<(usize, usize)> {
    let mut colons = line.match_indices(':').map(|(at, _)| at);
    let colon =
        colons.find(|&at| matches!(line.as_bytes().get(at + 1), None | Some(b' ' | b'\t')))?;
    let key = line[..colon].trim_end();
    (!key.is_empty()).then(|| (key.len(), line.len() - line[colon + 1..].trim_start().len()))
}

/// Returns the string that `typed` stands for, and the part of `typed` that holds it.
///
/// `typed` is all that follows the key, with the further lines dedented.
pub(crate) fn value(typed: &str) -> (String, Range<usize>) {
    let (first, further) = typed.split_once('\n').unwrap_or((typed, ""));
    let is_header = |mark| {
        let rest = without_comment(first).strip_prefix(mark);
        rest.is_some_and(|rest: &str| rest.bytes().all(|byte| b"+-123456789".contains(&byte)))
    };
    let below = typed.len() - further.trim_start().len()..typed.len();
    if is_header('|') {
        return (further.to_owned(), below);
    } else if is_header('>') {
        return (folded(further.lines()), below);
    }
    if let Some((text, end)) = quoted(typed) {
        return (folded(text.split('\n')).replace(ESCAPED_LINE_END, "\n"), 1..end);
    }
    let start = typed.len() - typed.trim_start().len();
    let end = if further.is_empty() { without_comment(first).len() } else { typed.len() };
    (folded(typed.lines().map(without_comment)).trim().to_owned(), start.min(end)..end)
}

/// Stands for `\n` until the typed line ends are folded.
const ESCAPED_LINE_END: char = '\r';

fn without_comment(line: &str) -> &str {
    let mut marks = line.match_indices('#').map(|(at, _)| &line[..at]);
    marks
        .find(|before| before.is_empty() || before.ends_with([' ', '\t']))
        .unwrap_or(line)
        .trim_end()
}

/// Joins lines by spaces. An empty one is a line end.
fn folded<'t>(lines: impl Iterator<Item = &'t str>) -> String {
    let mut text = String::new();
    for (at, line) in lines.enumerate() {
        match line.trim_start() {
            _ if at == 0 => text.push_str(line),
            "" => text.push('\n'),
            line if text.ends_with('\n') => text.push_str(line),
            line => text.extend([" ", line]),
        }
    }
    text
}

/// If all of `typed` is in quotes, returns its text and the offset of the closing quote.
fn quoted(typed: &str) -> Option<(String, usize)> {
    let mut characters = typed.char_indices().peekable();
    let (_, quote) = characters.next().filter(|(_, c)| matches!(c, '"' | '\''))?;
    let mut text = String::new();
    loop {
        match characters.next()? {
            (_, '\'') if quote == '\'' && characters.next_if(|it| it.1 == '\'').is_some() => {
                text.push('\'');
            }
            (at, c) if c == quote => {
                return without_comment(typed[at + 1..].trim()).is_empty().then_some((text, at));
            }
            (at, '\\') if quote == '"' => match characters.next()?.1 {
                'n' => text.push(ESCAPED_LINE_END),
                't' => text.push('\t'),
                kind @ ('x' | 'u' | 'U') => {
                    let digits = [2, 4, 8]["xuU".find(kind)?];
                    let code = u32::from_str_radix(typed.get(at + 2..at + 2 + digits)?, 16).ok()?;
                    text.push(char::from_u32(code)?);
                    characters.nth(digits - 1);
                }
                other => text.push(other),
            },
            (_, c) => text.push(c),
        }
    }
}
