//! Types as docstrings write them: `int or None, optional`.

use super::settings::Styles;
use crate::python::modules::Traced;

const SEPARATORS: [&str; 8] = [", or ", " or ", " of ", " to ", ", and ", " and ", ", ", ": "];

/// Whether the words before a colon are more likely a type than the start of a sentence.
pub fn is_type(text: &str) -> bool {
    let is_word = |part: &str| !part.contains(' ') || part.contains(['[', '(', '`', '|']);
    !text.is_empty() && parts(text).iter().all(|(part, _)| is_word(part))
}

/// The parts of a type, each with the separator after it. Brackets and quotes stay whole.
fn parts(text: &str) -> Vec<(&str, &str)> {
    let (mut parts, mut start, mut depth, mut quote) = (Vec::new(), 0, 0_usize, None);
    for (at, c) in text.char_indices() {
        match c {
            _ if at < start => {}
            _ if quote.is_some() => quote = quote.filter(|&it| it != c),
            '\'' | '"' | '`' => quote = Some(c),
            '{' | '(' | '[' => depth += 1,
            '}' | ')' | ']' => depth = depth.saturating_sub(1),
            _ if depth > 0 => {}
            _ => {
                let after_default = (c == ' ' && &text[start..at] == "default").then_some(" ");
                if let Some(separator) =
                    SEPARATORS.into_iter().find(|it| text[at..].starts_with(it)).or(after_default)
                {
                    parts.push((&text[start..at], separator));
                    start = at + separator.len();
                }
            }
        }
    }
    parts.push((&text[start..], ""));
    parts
}

/// Marks up the names and values in a type, if the settings ask for that.
pub fn prepared(kind: &Traced, styles: &Styles) -> Traced {
    if !styles.preprocesses_types {
        return kind.clone();
    }
    let mut whole = Traced::default();
    for (part, separator) in parts(kind) {
        let part = part.trim();
        let name = styles.type_aliases.get(part).map_or(part, String::as_str);
        let (before, after) = match name {
            _ if name.is_empty() || name.contains('`') => ("", ""),
            "optional" | "default" => ("*", "*"),
            "None" | "True" | "False" | "Ellipsis" | "..." => (":py:obj:`", "`"),
            _ if name.starts_with(['{', '\'', '"']) || name.parse::<f64>().is_ok() => ("``", "``"),
            _ => (":py:class:`", "`"),
        };
        whole.push(&kind.part(name).between(before, after));
        whole.push_str(separator);
    }
    whole
}
