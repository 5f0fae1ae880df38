//! The entries of a section such as `Args`: a name, a type and a description.

use super::settings::Style;
use crate::api::lines::{dedent, indent, is_blank, trim};
use crate::python::modules::Traced;

#[derive(Clone, Default)]
pub struct Entry {
    pub name: Traced,
    pub kind: Traced,
    pub description: Vec<Traced>,
}

impl Entry {
    /// Takes a lone name for a type.
    pub fn typed(mut self) -> Self {
        if self.kind.is_empty() {
            std::mem::swap(&mut self.name, &mut self.kind);
        }
        self
    }
}

/// Splits a line at its first single colon that isn't part of a role or between backquotes.
pub fn split_at_colon(line: &Traced) -> Option<(Traced, Traced)> {
    let mut at = 0;
    while let Some(found) = line[at..].find([':', '`']) {
        at += found;
        let rest = &line[at..];
        let role =
            rest.find(|c: char| !c.is_ascii_alphanumeric() && !"-_+.:".contains(c)).unwrap_or(0);
        let opening = if rest.starts_with('`') { 0 } else { role };
        let is_markup = rest[opening..].starts_with('`')
            && (opening == 0 || opening > 2 && rest[..opening].ends_with(':'));
        if is_markup {
            let inner = rest[opening..].trim_start_matches('`');
            let after = inner.find('`').map_or(inner, |end| inner[end..].trim_start_matches('`'));
            at = line.len() - after.len();
        } else if rest.starts_with("::") || rest.starts_with("://") {
            at = line.len() - rest.trim_start_matches(':').len();
        } else {
            return Some((line.part(line[..at].trim()), line.part(rest[1..].trim())));
        }
    }
    None
}

/// Each line that isn't indented further than the first, with the block below it.
pub fn blocks(mut lines: &[Traced]) -> impl Iterator<Item = (Traced, Vec<Traced>)> {
    std::iter::from_fn(move || {
        let (head, rest) = trim(lines).split_first()?;
        let length = rest.iter().take_while(|it| is_blank(it) || indent(it) > indent(head)).count();
        lines = &rest[length..];
        Some((head.trimmed(), dedent(&rest[..length])))
    })
}

fn below(first: Traced, rest: &[Traced]) -> Vec<Traced> {
    trim(&[&[first], rest].concat()).to_vec()
}

/// Unless `has_types`, the parentheses after a name belong to it.
pub fn entries(lines: &[Traced], style: Style, has_types: bool) -> Vec<Entry> {
    let entry = |(head, block): (Traced, Vec<Traced>)| {
        let split = (has_types || style == Style::Google).then(|| split_at_colon(&head)).flatten();
        let (before, after) = split.unwrap_or((head, Traced::default()));
        if style == Style::NumPy {
            return Entry { name: before, kind: after, description: trim(&block).to_vec() };
        }
        let typed = before.strip_suffix(')').and_then(|it| it.split_once('('));
        let typed = typed.filter(|it| has_types && !it.0.is_empty() && !is_blank(it.1));
        let (name, kind) = typed.unwrap_or((&before, ""));
        Entry {
            name: before.part(name.trim()),
            kind: before.part(kind.trim()),
            description: below(after, &block),
        }
    };
    blocks(lines).map(entry).collect()
}

/// The entries of a section such as `Returns`. In Google's style there is one.
pub fn results(lines: &[Traced], style: Style) -> Vec<Entry> {
    if style == Style::NumPy {
        return entries(lines, style, true).into_iter().map(Entry::typed).collect();
    }
    let lines = dedent(trim(lines));
    let Some((first, rest)) = lines.split_first() else { return Vec::new() };
    vec![match split_at_colon(first) {
        Some((kind, after)) => {
            Entry { kind, description: below(after, &dedent(rest)), ..Entry::default() }
        }
        None => Entry { description: lines, ..Entry::default() },
    }]
}
