//! The entries of the general index, as the `index` directive writes them.

use super::facts::IndexEntry;

/// Short forms of `pair`, with the word that each adds.
const OLD_FORMS: [(&str, &str); 7] = [
    ("builtin", "built-in function"),
    ("exception", "exception"),
    ("keyword", "keyword"),
    ("module", "module"),
    ("object", "object"),
    ("operator", "operator"),
    ("statement", "statement"),
];

pub fn single(term: &str) -> IndexEntry {
    IndexEntry { term: term.to_owned(), ..IndexEntry::default() }
}

pub fn below(term: &str, subterm: &str) -> IndexEntry {
    IndexEntry { subterm: Some(subterm.to_owned()), ..single(term) }
}

/// The entries of lines such as `pair: loop; statement` or `tea, !cups`.
pub fn parse(lines: &str) -> Vec<IndexEntry> {
    let mut entries = Vec::new();
    lines.lines().for_each(|line| add(line, &mut entries));
    entries
}

fn add(line: &str, entries: &mut Vec<IndexEntry>) {
    let (is_main, entry) = unmarked(line);
    let mut push = |term: &str, subterm: Option<String>, is_main, is_linked: bool| {
        if !term.is_empty() {
            entries.push(IndexEntry { subterm, is_main, is_pointer: !is_linked, ..single(term) });
        }
    };
    let (form, value) = entry.split_once(':').map_or(("", entry), |(form, it)| (form, it.trim()));
    let old_form = OLD_FORMS.iter().find(|(name, _)| *name == form);
    let parts = match old_form {
        Some((_, word)) => vec![*word, value],
        None => {
            Vec::from_iter(value.splitn(if form == "triple" { 3 } else { 2 }, ';').map(str::trim))
        }
    };
    match (if old_form.is_some() { "pair" } else { form }, &parts[..]) {
        ("single" | "pair", &[term, subterm]) if !term.is_empty() && !subterm.is_empty() => {
            push(term, Some(subterm.to_owned()), is_main, true);
            if form != "single" {
                push(subterm, Some(term.to_owned()), is_main, true);
            }
        }
        ("triple", &[first, second, third]) => {
            push(first, Some(format!("{second} {third}")), is_main, true);
            push(second, Some(format!("{third}, {first}")), is_main, true);
            push(third, Some(format!("{first} {second}")), is_main, true);
        }
        ("see", &[term, other]) => push(term, Some(format!("see {other}")), false, false),
        ("seealso", &[term, other]) => push(term, Some(format!("see also {other}")), false, false),
        ("single" | "pair" | "triple" | "see" | "seealso", _) => push(value, None, is_main, true),
        _ => {
            for (is_main, word) in line.split(',').map(unmarked) {
                let (term, subterm) = word.split_once(';').unwrap_or((word, ""));
                let subterm = Some(subterm.trim().to_owned()).filter(|it| !it.is_empty());
                push(term.trim(), subterm, is_main, true);
            }
        }
    }
}

/// Takes off the `!` that marks a main entry.
fn unmarked(text: &str) -> (bool, &str) {
    let text = text.trim();
    text.strip_prefix('!').map_or((false, text), |rest| (true, rest.trim_start()))
}
