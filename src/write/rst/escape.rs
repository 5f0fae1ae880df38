//! Backslashes, wherever text would otherwise be read as markup.

use crate::text::class::{
    is_space, is_uri_scheme, is_word, may_follow_markup, may_precede_markup, quotes,
};
use crate::text::name::collapse_spaces;

/// Whether a reader ends a line at the character.
pub(super) fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{1c}'..='\u{1e}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// What else than inline markup a run of text mustn't look like.
#[derive(Clone, Copy, Default)]
pub(super) struct Guards {
    /// It is no link, so URIs and addresses are broken up.
    pub links: bool,
    /// A standalone link follows, which docutils overlooks after anything like `word:word`.
    pub any_scheme: bool,
    /// A colon before white space would end a field's name or begin a classifier.
    pub colons: bool,
    /// More inline markup follows.
    pub is_followed: bool,
}

/// Appends text that stands outside inline markup.
pub(super) fn push_text(out: &mut String, text: &str, guards: Guards) {
    let mut before = None;
    for (at, c) in text.char_indices() {
        if matches!(c, '\\' | '*' | '`' | '|' | '_' | ':' | '@')
            && is_markup(text, at, before, guards)
        {
            out.push('\\');
        }
        out.push(c);
        before = Some(c);
    }
}

/// Whether the punctuation at `at` could be read as markup.
fn is_markup(text: &str, at: usize, before: Option<char>, guards: Guards) -> bool {
    let rest = &text[at + 1..];
    let (after, may_start) = (rest.chars().next(), before.is_none_or(may_precede_markup));
    let is_solid = |c: Option<char>| c.is_some_and(|c| !is_space(c));
    match text.as_bytes()[at] {
        // Alone, it is a start-string without an end.
        b'*' | b'`' | b'|' if text.trim_matches(is_space).len() == 1 && !guards.is_followed => true,
        b'*' | b'`' | b'|' => match after {
            Some(after) => {
                may_start && !is_space(after) && !before.is_some_and(|it| quotes(it, after))
            }
            None => may_start && (guards.is_followed || before.is_none()),
        },
        b'_' => {
            let next = rest.strip_prefix('_').unwrap_or(rest).chars().next();
            // The backslash before an `@` would end a reference too.
            let ends_name = before.is_some_and(|it| is_word(it) || it == ']');
            (ends_name && next.is_none_or(|c| may_follow_markup(c) || c == '@'))
                || (may_start && after == Some('`'))
        }
        b':' if guards.colons && !is_solid(after) => true,
        b':' if guards.links && (is_solid(after) || after.is_none() && guards.is_followed) => {
            let is_scheme = |c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '+' | '-');
            let word = &text[text[..at].trim_end_matches(is_scheme).len()..at];
            let last = word.rsplit('-').next().unwrap_or(word);
            after.is_some()
                && !word.is_empty()
                && (guards.any_scheme || is_uri_scheme(word) || is_uri_scheme(last))
        }
        b':' => false,
        b'@' => guards.links && is_solid(before) && is_solid(after),
        _ => true,
    }
}

/// Puts a backslash before each backslash and each of `special`.
pub(super) fn escaped(text: &str, special: &[char]) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        out.extend((c == '\\' || special.contains(&c)).then_some('\\'));
        out.push(c);
    }
    out
}

/// The text of a role or a phrase reference, which mustn't seem to end with a link.
pub(super) fn in_backquotes(text: &str) -> String {
    let parts = text.strip_suffix('>').and_then(|rest| rest.rsplit_once('<'));
    let has_link = parts.is_some_and(|(before, link)| {
        let is_set_off = before.is_empty() || before.ends_with(is_space);
        is_set_off && !link.starts_with(is_space) && !link.ends_with(is_space)
    });
    escaped(text, if has_link { &['`', '<'] } else { &['`'] })
}

pub(super) fn in_bars(name: &str) -> String {
    escaped(&collapse_spaces(name), &['|'])
}

pub(super) fn target_name(name: &str) -> String {
    let name = collapse_spaces(name);
    if name.starts_with(['_', '`']) || name.contains(':') {
        return format!("`{}`", escaped(&name, &['`']));
    }
    escaped(&name, &[])
}

/// A URI, in which white space counts only if it is escaped, and which mustn't end like a name.
pub(super) fn uri(uri: &str) -> String {
    let mut out = escaped(&uri.replace(is_space, " "), &[' ', '`', '<', '>']);
    if out.ends_with('_') {
        out.insert(out.len() - 1, '\\');
    }
    out
}

/// Whether `name` is words that are joined by single marks, so that it needs no backquotes.
pub(super) fn is_simple_name(name: &str) -> bool {
    name.split(['-', '.', '_', '+', ':']).all(|word| !word.is_empty() && word.chars().all(is_word))
}
