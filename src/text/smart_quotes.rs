//! Typographic quotes, dashes and ellipses, as docutils' `--smart-quotes` sets them.
//!
//! Each rule is one pass over the text, and sees the marks that earlier rules have set. That shows
//! in French, where a quotation mark brings a space with it.

use super::class::{is_space, is_word};
use super::tables::quotes::QUOTES;
use super::tables::search::lookup_language;

const APOSTROPHE: &str = "’";
const ALTERNATIVE: &str = "-x-altquot";

/// The characters that an escape protects, and what stands in for them while the rules run.
///
/// docutils uses the same stand-ins, so it too decodes these six references where an author
/// typed them.
const STAND_INS: [(char, &str); 6] = [
    ('\\', "&#92;"),
    ('"', "&#34;"),
    ('\'', "&#39;"),
    ('.', "&#46;"),
    ('-', "&#45;"),
    ('`', "&#96;"),
];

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

/// Sets the quotes, dashes and ellipses of one text node.
///
/// `previous` is the last character of the block's previous text node. In `text`, U+0000 marks the
/// next character as escaped. The marks are removed, and so is an escaped space or line end.
pub(crate) fn educate(text: &str, previous: Option<char>, quotes: Quotes) -> String {
    if !text.contains(['"', '\'', '-', '.', '\\', '&', '\0']) {
        return text.to_owned();
    }
    let mut text = protect(text);
    for (plain, set) in [("---", "—"), ("--", "–"), ("...", "…"), (". . .", "…")] {
        replace(&mut text, plain, set, |_, _| true);
    }
    if text.contains(['"', '\'']) {
        // A quote in the previous node is settled, and counts as any other punctuation.
        let context = match previous {
            Some('"' | '\'') => ';',
            other => other.unwrap_or(' '),
        };
        text.insert(0, context);
        set_quotes(&mut text, quotes);
        text.remove(0);
    }
    for (c, stand_in) in STAND_INS {
        replace(&mut text, stand_in, c.encode_utf8(&mut [0; 4]), |_, _| true);
    }
    for mark in ["\0 ", "\0\n", "\0"] {
        replace(&mut text, mark, "", |_, _| true);
    }
    text
}

/// Hides escaped punctuation from the rules.
///
/// A backslash that is part of the text protects the next character as well, and is used up.
fn protect(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    let mut previous = ' ';
    for c in text.chars() {
        if previous == '\0' && matches!(c, '"' | '\'' | '.' | '-' | '`') {
            out.push('\\');
        }
        out.push(c);
        previous = c;
    }
    if out.contains('\\') {
        for (c, stand_in) in STAND_INS {
            out = out.replace(&format!("\\{c}"), stand_in);
        }
    }
    out
}

fn set_quotes(text: &mut String, quotes: Quotes) {
    let ([open, close], [open_inner, close_inner]) = (quotes.primary, quotes.secondary);

    // Two kinds of quote before a word open a quotation within a quotation.
    let before_word = |_, rest: &str| rest.starts_with(is_word_part);
    replace(text, "\"'", &[open, open_inner].concat(), before_word);
    replace(text, "'\"", &[open_inner, open].concat(), before_word);

    // Speech that breaks off, as in `"Wait--", she said`.
    let breaks_off = |before, rest: &str| {
        let after_mark = rest.strip_prefix(is_punctuation).unwrap_or(rest);
        is_bracket_or_dash(before) && (rest.starts_with(' ') || after_mark.starts_with(' '))
    };
    replace(text, "'", close_inner, breaks_off);
    replace(text, "\"", close, breaks_off);

    replace(text, "'", APOSTROPHE, |before, rest| {
        (is_word_part(before) && rest.starts_with(is_word_part))
            || (quotes.english && matches!(rest.as_bytes(), [b'0'..=b'9', b'0'..=b'9', b's', ..]))
    });

    replace(text, "'", open_inner, opens);
    replace(text, "'", close_inner, |before, _| !is_space(before));
    replace(text, "'", open_inner, |_, _| true);

    replace(text, "\"", open, opens);
    replace(text, "\"", close, |before, rest| !is_space(before) || rest.starts_with(is_space));
    replace(text, "\"", open, |_, _| true);
}

fn opens(before: char, rest: &str) -> bool {
    (is_space(before) || is_bracket_or_dash(before) || matches!(before, '\u{200b}' | '\u{200c}'))
        && rest.starts_with(|c| is_word(c) || is_punctuation(c) || c == ' ')
}

fn is_word_part(c: char) -> bool {
    is_word(c) || c == '_'
}

fn is_bracket_or_dash(c: char) -> bool {
    matches!(c, '(' | '[' | '{' | '-' | '–' | '—')
}

fn is_punctuation(c: char) -> bool {
    c.is_ascii_punctuation() && c != '&'
}

/// Replaces `plain` wherever `applies` accepts the character before it and the text after it.
fn replace(text: &mut String, plain: &str, set: &str, applies: impl Fn(char, &str) -> bool) {
    let mut out = String::new();
    let mut copied = 0;
    for (start, _) in text.match_indices(plain) {
        let end = start + plain.len();
        let before = text[..start].chars().next_back().unwrap_or(' ');
        if applies(before, &text[end..]) {
            out.extend([&text[copied..start], set]);
            copied = end;
        }
    }
    if copied > 0 {
        out.push_str(&text[copied..]);
        *text = out;
    }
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
    fn other_languages() {
        let plain = "\"a 'b' c'd\"";
        assert_eq!(set("de-AT", plain), "„a ‚b‘ c’d“");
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
