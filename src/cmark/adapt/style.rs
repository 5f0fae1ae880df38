//! The nearest that Markdown has to a kind of admonition, phrase or list.

use pulldown_cmark::BlockQuoteKind;

use crate::event::{AdmonitionKind, Attributes, Sequence};

/// The classes that choose the HTML element of a phrase, with its tags.
const PHRASES: [(&str, &str, &str); 9] = [
    ("bdi", "<bdi>", "</bdi>"),
    ("ins", "<ins>", "</ins>"),
    ("kbd", "<kbd>", "</kbd>"),
    ("mark", "<mark>", "</mark>"),
    ("q", "<q>", "</q>"),
    ("samp", "<samp>", "</samp>"),
    ("small", "<small>", "</small>"),
    ("u", "<u>", "</u>"),
    ("var", "<var>", "</var>"),
];

pub(super) fn has_class(attributes: &Attributes<'_>, names: &[&str]) -> bool {
    attributes.classes().iter().any(|class| names.contains(&&**class))
}

/// The tags of a phrase that only HTML has.
pub(super) fn phrase(attributes: &Attributes<'_>) -> Option<(&'static str, &'static str)> {
    let found = PHRASES.iter().find(|(class, ..)| has_class(attributes, &[class]));
    found.map(|&(_, start, end)| (start, end))
}

/// The alert for an admonition, and the title that a reader gives it. A generic one goes by class.
pub(super) fn alert(
    kind: AdmonitionKind,
    attributes: &Attributes<'_>,
) -> (BlockQuoteKind, &'static str) {
    use AdmonitionKind::*;
    let by_class = attributes.classes().iter().find_map(|it| AdmonitionKind::from_keyword(it));
    match by_class.filter(|_| kind == Generic).unwrap_or(kind) {
        Note | Generic => (BlockQuoteKind::Note, "Note"),
        Tip | Hint => (BlockQuoteKind::Tip, "Tip"),
        Important | Attention => (BlockQuoteKind::Important, "Important"),
        Warning => (BlockQuoteKind::Warning, "Warning"),
        Caution | Danger | Error => (BlockQuoteKind::Caution, "Caution"),
    }
}

/// The start tag of a list that Markdown can't number: it has only digits, and at most nine.
pub(super) fn html_list(sequence: Sequence, start: u64) -> Option<String> {
    let kind = match sequence {
        Sequence::Arabic if start < 1_000_000_000 => return None,
        Sequence::Arabic => '1',
        Sequence::LowerAlpha => 'a',
        Sequence::UpperAlpha => 'A',
        Sequence::LowerRoman => 'i',
        Sequence::UpperRoman => 'I',
    };
    let start = if start == 1 { String::new() } else { format!(" start=\"{start}\"") };
    Some(format!("<ol type=\"{kind}\"{start}>\n"))
}
