//! Typographic quotes, dashes and ellipses.
//!
//! The text is read once, as a row of marks. A dash or an ellipsis is known by its spelling, and a
//! quote by the mark before it and the two after it.

use std::iter;

use super::class::{is_space, is_word};
use super::tables::quotes::QUOTES;
use super::tables::search::lookup_language;

const ALTERNATIVE: &str = "-x-altquot";

/// What typists write for a character that their keyboard lacks, the longest first.
const SPELLINGS: [(&str, char); 4] = [("---", '—'), ("--", '–'), ("...", '…'), (". . .", '…')];

/// The quotation marks of one language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Quotes {
    /// The opening and closing marks that replace `"`.
    primary: [&'static str; 2],
    /// The opening and closing marks that replace `'`.
    secondary: [&'static str; 2],
    /// English shortens decades, as in `'80s`.
    english: bool,
}

impl Quotes {
    /// For a language without known marks: quotes stay straight, and the other rules still apply.
    pub(crate) const STRAIGHT: Self =
        Self { primary: ["\"", "\""], secondary: ["'", "'"], english: false };

    /// Finds the marks for a BCP 47 tag.
    ///
    /// `alternative` picks the language's second style, or its first if the tag names the second.
    pub(crate) fn for_language(tag: &str, alternative: bool) -> Option<Self> {
        let tag = match (alternative, tag.contains(ALTERNATIVE)) {
            (false, _) => tag.to_owned(),
            (true, false) => format!("{tag}{ALTERNATIVE}"),
            (true, true) => tag.replace(ALTERNATIVE, ""),
        };
        let (tag, marks) = lookup_language(QUOTES, &tag)?;
        let mut marks = marks.split('\t');
        Some(Self {
            primary: [marks.next()?, marks.next()?],
            secondary: [marks.next()?, marks.next()?],
            english: tag.starts_with("en"),
        })
    }
}

/// What a mark means to a quote beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Neighbour {
    Space,
    /// A line's end, or any other white space.
    Break,
    Word,
    /// An opening bracket or a hyphen. A quotation may begin after it, or break off.
    Threshold,
    /// It is like a threshold, but no quotation begins with it.
    Dash,
    /// `"` or `'`.
    Quote(char),
    Punctuation,
    Other,
}

impl Neighbour {
    fn of(c: char) -> Self {
        match c {
            '"' | '\'' => Neighbour::Quote(c),
            ' ' => Neighbour::Space,
            '(' | '[' | '{' | '-' => Neighbour::Threshold,
            '–' | '—' | '\u{200b}' | '\u{200c}' => Neighbour::Dash,
            _ if c == '_' || is_word(c) => Neighbour::Word,
            _ if is_space(c) => Neighbour::Break,
            _ if c.is_ascii_punctuation() => Neighbour::Punctuation,
            _ => Neighbour::Other,
        }
    }
}

/// One character of the result, and the text after its spelling.
#[derive(Clone, Copy)]
struct Mark<'t> {
    /// `None` for an escaped space, which parts words and isn't shown.
    shown: Option<char>,
    kind: Neighbour,
    rest: &'t str,
}

fn first_mark(text: &str) -> Option<Mark<'_>> {
    let mut chars = text.chars();
    let (shown, kind) = match chars.next()? {
        '\0' => match chars.next()? {
            ' ' | '\n' => (None, Neighbour::Space),
            c if c.is_ascii_punctuation() => (Some(c), Neighbour::Other),
            c => (Some(c), Neighbour::of(c)),
        },
        '-' | '.' if let Some((typed, c)) = SPELLINGS.iter().find(|it| text.starts_with(it.0)) => {
            return Some(Mark {
                shown: Some(*c),
                kind: Neighbour::of(*c),
                rest: &text[typed.len()..],
            });
        }
        c => (Some(c), Neighbour::of(c)),
    };
    Some(Mark { shown, kind, rest: chars.as_str() })
}

fn marks(text: &str) -> impl Iterator<Item = Mark<'_>> {
    iter::successors(first_mark(text), |mark| first_mark(mark.rest))
}

enum Role {
    Opens,
    Closes,
    Apostrophe,
}

/// Decides what `quote` does between `before` and the text `rest`.
fn role(before: Neighbour, quote: char, rest: &str, english: bool) -> Role {
    use Neighbour::*;

    let mut ahead = marks(rest).map(|mark| mark.kind);
    let is_single = quote == '\'';
    let is_decade = matches!(rest.as_bytes(), [b'0'..=b'9', b'0'..=b'9', b's', ..]);
    match (before, ahead.next(), ahead.next()) {
        // A quotation that begins with another, as in `"'Tis`.
        (_, Some(Quote(inner)), Some(Word)) if inner != quote => Role::Opens,
        (Quote(outer), Some(Word), _) if outer != quote => Role::Opens,
        (Word, Some(Word), _) if is_single => Role::Apostrophe,
        _ if is_single && english && is_decade => Role::Apostrophe,
        (Space | Break, Some(Break), _) if !is_single => Role::Closes,
        (Space | Break, ..) => Role::Opens,
        // Speech that breaks off, as in `"Wait--", she said`.
        (Threshold | Dash, Some(Threshold | Punctuation | Quote(_)), Some(Space)) => Role::Closes,
        (Threshold | Dash, Some(Word | Threshold | Punctuation | Quote(_)), _) => Role::Opens,
        _ => Role::Closes,
    }
}

/// Sets the quotes, dashes and ellipses of one text node.
///
/// `previous` is the last character of the block's previous text node. In `text`, U+0000 marks the
/// next character as escaped. Those marks are removed, and so is an escaped space or line end.
pub(crate) fn educate(text: &str, previous: Option<char>, quotes: Quotes) -> String {
    let mut out = String::with_capacity(text.len() + 8);
    let mut before = match previous.map_or(Neighbour::Space, Neighbour::of) {
        // It is settled, so it pairs with none here.
        Neighbour::Quote(_) => Neighbour::Punctuation,
        other => other,
    };
    let mut rest = text;
    loop {
        let (plain, special) = rest.split_at(plain_length(rest));
        out.push_str(plain);
        before = plain.chars().next_back().map_or(before, Neighbour::of);
        let Some(mark) = first_mark(special) else { return out };
        if let Neighbour::Quote(quote) = mark.kind {
            let [open, close] = if quote == '"' { quotes.primary } else { quotes.secondary };
            out.push_str(match role(before, quote, mark.rest, quotes.english) {
                Role::Opens => open,
                Role::Closes => close,
                Role::Apostrophe => "’",
            });
        } else {
            out.extend(mark.shown);
        }
        (before, rest) = (mark.kind, mark.rest);
    }
}

/// The length of the start of `text` that has no quote, escape, dash or ellipsis.
pub(crate) fn plain_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let is_special = |at: usize| match bytes[at] {
        b'-' | b'.' => SPELLINGS.iter().any(|it| bytes[at..].starts_with(it.0.as_bytes())),
        byte => matches!(byte, b'"' | b'\'' | 0),
    };
    // Letters, which most bytes are, come after all of these.
    (0..bytes.len()).find(|&at| bytes[at] <= b'.' && is_special(at)).unwrap_or(bytes.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn set(tag: &str, text: &str) -> String {
        let quotes = Quotes::for_language(tag, false).unwrap_or(Quotes::STRAIGHT);
        educate(text, None, quotes)
    }

    #[test]
    fn english() {
        for (plain, expected) in [
            ("\"'Tis so,' it's said.\"", "“‘Tis so,’ it’s said.”"),
            ("the '80s", "the ’80s"),
            ("1--2 --- so... on. . .", "1–2 — so… on…"),
            ("\"Wait--\", (\"she\") said", "“Wait–”, (“she”) said"),
            ("6\0'2\0\" \0-- \0... a\0 b", "6'2\" -- ... ab"),
        ] {
            assert_eq!(set("en", plain), expected);
        }
    }

    #[test]
    fn backslashes_and_character_references_are_text() {
        assert_eq!(set("en", "&#34;a&#92; \0\\\0\\b. C:\0\\\"x"), "&#34;a&#92; \\\\b. C:\\”x");
    }

    #[test]
    fn other_languages() {
        let plain = "\"a 'b' c'd\"";
        assert_eq!(set("de-AT", plain), "„a ‚b‘ c’d“");
        assert_eq!(set("de-CH", plain), "«a ‹b› c’d»");
        assert_eq!(set("fr", plain), "«\u{a0}a “b” c’d\u{a0}»");
        assert_eq!(set("tlh", plain), "\"a 'b' c’d\"");
    }

    #[test]
    fn the_alternative_style_is_a_toggle() {
        let find = |tag, alternative| Quotes::for_language(tag, alternative).unwrap();
        assert_eq!(find("de", true).primary, ["»", "«"]);
        assert_eq!(find("de-x-altquot", true), find("de", false));
        assert_eq!(find("de-CH", true), find("de-ch", false));
    }

    #[test]
    fn the_previous_node_decides_a_leading_quote() {
        let english = Quotes::for_language("en", false).unwrap();
        assert_eq!(educate("\"a", Some(' '), english), "“a");
        assert_eq!(educate("\"a", Some('é'), english), "”a");
        assert_eq!(educate("'s", Some('x'), english), "’s");
    }
}
