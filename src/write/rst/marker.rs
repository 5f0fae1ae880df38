//! The markers that begin blocks: making them, and keeping text from looking like one.

use super::held::Node;
use crate::event::{EnumeratorFormat, Sequence, Spelling, Tag, TagEnd};
use crate::text::class::is_space;

/// What a block means for the one after it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Sibling {
    /// There is none before.
    #[default]
    None,
    /// Anything may follow.
    Closed,
    /// It would take in indented text.
    Indented,
    /// This and the following would also take in a list of their kind.
    Bullets(char),
    /// It has the number that would come next.
    Enumerated(Sequence, EnumeratorFormat, u64),
    List(TagEnd),
}

impl Sibling {
    /// What `node` is to the block after it.
    pub fn of(node: Node<'_>) -> Self {
        let has_text = node.children().next().is_some();
        match (node.tag(), node.element()) {
            _ if !node.attributes().classes().is_empty() => Sibling::Indented,
            (Some(&Tag::BulletList { bullet, .. }), _) => Sibling::Bullets(usable_bullet(bullet)),
            (Some(&Tag::EnumeratedList { sequence, format, start, .. }), _) => {
                let count = node.children().elements().count() as u64;
                Sibling::Enumerated(sequence, format, start.saturating_add(count))
            }
            (_, Some(TagEnd::Docinfo)) => Sibling::List(TagEnd::FieldList),
            (_, Some(list @ (TagEnd::DefinitionList | TagEnd::FieldList | TagEnd::OptionList))) => {
                Sibling::List(list)
            }
            (_, Some(TagEnd::Comment)) if !has_text => Sibling::Closed,
            (_, Some(TagEnd::BlockQuote)) if node.child(TagEnd::Attribution).is_some() => {
                Sibling::Closed
            }
            (_, Some(TagEnd::Table)) if node.spelling().is_some() => Sibling::Closed,
            (_, Some(TagEnd::LiteralBlock))
                if matches!(node.spelling(), Some(Spelling::Literal { quoted: true, .. })) =>
            {
                Sibling::Closed
            }
            (_, Some(element)) if is_closed(element) => Sibling::Closed,
            _ => Sibling::Indented,
        }
    }

    /// Whether `next` would be read as a part of this block, unless a comment parts them.
    pub fn takes_in(self, next: Node<'_>) -> bool {
        match (self, next.tag()) {
            (Sibling::Indented | Sibling::List(_), Some(Tag::BlockQuote)) => {
                quotation(next).is_none()
            }
            (
                Sibling::Enumerated(own, form, number),
                Some(&Tag::EnumeratedList { sequence, format, start, .. }),
            ) => {
                let is_automatic = next.children().elements().next().is_some_and(is_automatic);
                form == format && (is_automatic || (own, number) == (sequence, start))
            }
            (Sibling::Bullets(_) | Sibling::List(_), _) => self == Sibling::of(next),
            _ => false,
        }
    }
}

fn is_closed(element: TagEnd) -> bool {
    use TagEnd::*;
    matches!(element, Paragraph | Title | Subtitle | Transition | DoctestBlock | LineBlock | Target)
}

/// The directive that gives a block quote its class.
pub(super) fn quotation(quote: Node<'_>) -> Option<&'static str> {
    let first = quote.attributes().classes().first()?;
    ["epigraph", "highlights", "pull-quote"].into_iter().find(|name| first == name)
}

pub(super) fn usable_bullet(bullet: Option<char>) -> char {
    bullet.filter(|&bullet| "-+*•‣⁃".contains(bullet)).unwrap_or('-')
}

pub(super) fn is_automatic(item: Node<'_>) -> bool {
    item.spelling() == Some(Spelling::AutoEnumerator)
}

/// A number in a sequence, if that reaches so far.
pub(super) fn numeral(sequence: Sequence, number: u64) -> Option<String> {
    let letter =
        || (1..=26).contains(&number).then(|| char::from(b'a' + number as u8 - 1).to_string());
    match sequence {
        Sequence::Arabic => Some(number.to_string()),
        Sequence::LowerAlpha => letter(),
        Sequence::UpperAlpha => letter().map(|it| it.to_uppercase()),
        Sequence::LowerRoman => roman(number),
        Sequence::UpperRoman => roman(number).map(|it| it.to_uppercase()),
    }
}

fn roman(number: u64) -> Option<String> {
    const VALUES: [u64; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    const DIGITS: [&str; 13] =
        ["m", "cm", "d", "cd", "c", "xc", "l", "xl", "x", "ix", "v", "iv", "i"];
    let mut rest = Some(number).filter(|number| (1..5000).contains(number))?;
    let parts = VALUES.into_iter().zip(DIGITS).map(|(value, digits)| {
        let count = rest / value;
        rest %= value;
        digits.repeat(count as usize)
    });
    Some(parts.collect())
}

/// What stands below a line of text.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Below<'t> {
    Nothing,
    Line(&'t str),
    Indented,
}

/// Whether a block that begins with `line` would be read as something else than text.
pub(super) fn begins_block(line: &str, below: Below<'_>) -> bool {
    let (word, rest) = line.split_once(' ').unwrap_or((line, ""));
    let is_item = || match below {
        Below::Line(next) => is_enumerator(next.split(' ').next().unwrap_or(next)),
        Below::Nothing | Below::Indented => true,
    };
    let is_option = word.strip_prefix(['-', '+', '/']).is_some_and(|name| {
        name.trim_start_matches('-').starts_with(|c: char| c.is_ascii_alphanumeric())
    });
    let is_border = |strokes: &[char]| line.len() > 2 && line.trim_matches(strokes).is_empty();
    matches!(word, "-" | "+" | "*" | "•" | "‣" | "⁃" | "|" | ".." | "__" | ">>>")
        || (is_enumerator(word) && is_item())
        || (is_option && (rest.starts_with(' ') || rest.contains("  ") || below == Below::Indented))
        || is_field(line)
        || (is_adornment(line) && (line.len() >= 4 || below != Below::Nothing))
        || (line.starts_with("+-") && is_border(&['+', '-']))
        || (line.contains("= ") && is_border(&['=', ' ']))
}

/// Whether a paragraph of a block quote that begins with `line` would be its attribution.
pub(super) fn begins_attribution(line: &str) -> bool {
    line.starts_with("--") || line.starts_with('—')
}

pub(super) fn is_adornment(line: &str) -> bool {
    line.starts_with(|c: char| c.is_ascii_punctuation())
        && line.bytes().all(|it| it == line.as_bytes()[0])
}

fn is_enumerator(word: &str) -> bool {
    let closed = word.strip_prefix('(').unwrap_or(word).strip_suffix(')');
    closed.or_else(|| word.strip_suffix('.')).is_some_and(|number| {
        let consists_of = |digits: &str| number.chars().all(|c| digits.contains(c));
        let is_single =
            number.len() == 1 && number.starts_with(|c: char| c.is_ascii_alphabetic() || c == '#');
        is_single
            || (!number.is_empty()
                && ["0123456789", "ivxlcdm", "IVXLCDM"].into_iter().any(consists_of))
    })
}

/// A colon before a backquote makes it a role.
fn is_field(line: &str) -> bool {
    let Some(rest) = line.strip_prefix(':').filter(|rest| !rest.starts_with([' ', ':'])) else {
        return false;
    };
    let mut after_colons = rest.match_indices(':').map(|(at, _)| rest[at + 1..].chars().next());
    after_colons
        .find(|next| next.is_none_or(|c| is_space(c) || c == '`'))
        .is_some_and(|next| next != Some('`'))
}

/// Keeps the start of `line` from being read as a marker.
pub(super) fn disarm(line: &str) -> String {
    // An escaped space is nothing, and leaves any inline markup after it whole.
    let is_plain = !line.starts_with(['\\', '*', '`', '|', '_']) && !line.starts_with(is_space);
    let is_markup = line.starts_with(':') && line.contains('`');
    format!("{}{line}", if is_plain && !is_markup { "\\" } else { "\\ " })
}
