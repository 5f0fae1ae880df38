//! The short forms of a docstring and of a signature.

use crate::api::lines::{field_name, indent, is_blank, trim};
use crate::python::modules::Traced;

const ABBREVIATIONS: [&str; 4] = ["et al.", "e.g.", "i.e.", "vs."];

fn is_rule(line: &str) -> bool {
    let first = line.chars().next().filter(char::is_ascii_punctuation);
    line.len() > 2 && line.chars().all(|c| Some(c) == first)
}

/// The first sentence of a docstring, or its title.
pub fn sentence(docstring: &[Traced]) -> Traced {
    let lines = trim(docstring);
    let lines = &lines[..lines.iter().position(|it| is_blank(it)).unwrap_or(lines.len())];
    let paragraph = match lines {
        [first, ..] if field_name(first).is_some() || first.starts_with(".. ") => {
            return Traced::default();
        }
        [rule, title, ..] | [title, rule, ..] if is_rule(rule) => return title.trimmed(),
        [first, second, ..] if indent(second) > 0 => first.clone(),
        _ => Traced::join(&Vec::from_iter(lines.iter().map(Traced::trimmed)), " "),
    };
    let is_whole = |text: &&str| {
        let is_closed = |mark: char| marks(text, mark).is_multiple_of(2);
        !ABBREVIATIONS.iter().any(|it| text.ends_with(it))
            && is_closed('`')
            && (text.contains('`') || is_closed('*'))
    };
    let mut ends = paragraph.match_indices(". ").map(|(at, _)| &paragraph[..=at]);
    let text = ends.find(is_whole).unwrap_or(&paragraph);
    match text.strip_suffix("::") {
        Some(text) => paragraph.part(text).between("", "."),
        None => paragraph.part(text),
    }
}

/// How many runs of `mark` there are.
fn marks(text: &str, mark: char) -> usize {
    text.split(|c| c != mark).filter(|it| !it.is_empty()).count()
}

/// The parameters between the first parentheses, each with whether it has a default.
fn parameters(signature: &str) -> Vec<(&str, bool)> {
    let list = signature.split_once('(').map_or("", |it| it.1);
    let (mut items, mut start, mut depth, mut quote) = (Vec::new(), 0, 0_usize, None);
    let (mut name_end, mut has_default, mut is_escaped) = (None, false, false);
    for (at, c) in list.char_indices() {
        match c {
            _ if std::mem::replace(&mut is_escaped, c == '\\' && quote.is_some()) => {
                is_escaped = false
            }
            _ if quote.is_some() => quote = quote.filter(|&it| it != c),
            '\'' | '"' => quote = Some(c),
            ',' | ')' if depth == 0 => {
                items.push((
                    list[start..name_end.take().unwrap_or(at)].trim(),
                    std::mem::take(&mut has_default),
                ));
                start = at + 1;
                if c == ')' {
                    break;
                }
            }
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            ':' | '=' if depth == 0 => {
                (name_end, has_default) = (name_end.or(Some(at)), has_default || c == '=')
            }
            _ => {}
        }
    }
    items.retain(|it| !it.0.is_empty());
    items
}

/// As many names as fit, and `...` for the rest.
fn fitting(names: &[&str], room: usize) -> String {
    let all = names.join(", ");
    if all.chars().count() <= room {
        return all;
    }
    let mut used = 0;
    let fits = |name: &&str| {
        used += name.chars().count() + 2;
        used + 3 < room
    };
    Vec::from_iter(names.iter().copied().take_while(fits).chain(["..."])).join(", ")
}

/// `(a, b[, c])` in about `room` characters: no types, and only the names of what has a default.
pub fn signature(signature: &str, room: usize) -> String {
    let all = parameters(signature);
    let required = Vec::from_iter(all.iter().take_while(|it| !it.1).map(|it| it.0));
    let optional = Vec::from_iter(all.iter().filter(|it| it.1).map(|it| it.0));
    let mut text = fitting(&required, room - 2);
    let used = text.chars().count();
    if !optional.is_empty() && used == 0 {
        text = format!("[{}]", fitting(&optional, room - 4));
    } else if !optional.is_empty() && used + 9 < room {
        text += &format!("[, {}]", fitting(&optional, room - used - 6));
    }
    format!("({text})")
}

pub fn has_parameters(signature: &str) -> bool {
    !parameters(signature).is_empty()
}
