//! Docstrings as lines that keep their origins.

use crate::python::modules::Traced;

pub fn is_blank(line: &str) -> bool {
    line.trim().is_empty()
}

/// The number of spaces before a line.
pub fn indent(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

/// The lines of a docstring, without its margin and the blank lines around it.
pub fn of_docstring(doc: &Traced) -> Vec<Traced> {
    let mut lines = doc.split('\n').map(|line| expand_tabs(doc.part(line.trim_end())));
    let first = lines.next().map(|it| it.trimmed());
    let rest = dedent(&Vec::from_iter(lines));
    trim(&Vec::from_iter(first.into_iter().chain(rest))).to_vec()
}

fn expand_tabs(line: Traced) -> Traced {
    if !line.contains('\t') {
        return line;
    }
    let (mut expanded, mut column) = (Traced::default(), 0);
    for (index, part) in line.split('\t').enumerate() {
        let spaces = if index == 0 { 0 } else { 8 - column % 8 };
        expanded.push(&line.part(part).between(&" ".repeat(spaces), ""));
        column += spaces + part.chars().count();
    }
    expanded
}

pub fn dedent(lines: &[Traced]) -> Vec<Traced> {
    let margin = lines.iter().filter(|it| !is_blank(it)).map(|it| indent(it)).min().unwrap_or(0);
    lines.iter().map(|it| it.slice(margin.min(indent(it))..it.len())).collect()
}

/// Without the blank lines at both ends.
pub fn trim(lines: &[Traced]) -> &[Traced] {
    let start = lines.iter().position(|it| !is_blank(it)).unwrap_or(0);
    &lines[start..lines.iter().rposition(|it| !is_blank(it)).map_or(0, |it| it + 1)]
}

pub fn indented(lines: &[Traced], spaces: usize) -> impl Iterator<Item = Traced> {
    let margin = " ".repeat(spaces);
    lines
        .iter()
        .map(move |it| if is_blank(it) { Traced::default() } else { it.between(&margin, "") })
}

/// The name of the field that a line begins, such as `param x`.
pub fn field_name(line: &str) -> Option<&str> {
    let rest = line.strip_prefix(':').filter(|it| !it.starts_with([' ', ':']))?;
    let ends = |&(at, _): &(usize, &str)| {
        !rest[..at].ends_with('\\') && !rest[at + 1..].starts_with(|c| c != ' ' && c != '`')
    };
    let (end, _) = rest.match_indices(':').find(ends)?;
    (!rest[end + 1..].starts_with('`')).then(|| &rest[..end])
}

/// Whether a docstring has a field such as `:meta private:`.
pub fn has_meta(doc: &str, word: &str) -> bool {
    doc.contains(":meta ")
        && doc
            .lines()
            .filter_map(|it| field_name(it.trim())?.strip_prefix("meta "))
            .any(|it| it.trim() == word)
}

/// Makes text safe to stand in a paragraph.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        let ends_word = chars.peek().is_none_or(|next| !next.is_alphanumeric());
        if matches!(c, '\\' | '*' | '`' | '|') || c == '_' && ends_word {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
