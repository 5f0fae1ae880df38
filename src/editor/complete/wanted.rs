//! What is being typed, and the steps of finding that out which both languages share.

use crate::editor::heads::Value;
use crate::lint::lines::{before, is_escaped, is_name_char, leading};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wanted<'t> {
    Directive,
    /// An option of this directive.
    Option(&'t str),
    Role,
    Language,
    Path,
    /// The target of a reference with this role.
    Reference(&'t str),
    /// What follows the `#` of a link to the page at this path, or to no other page.
    Anchor(&'t str),
    Substitution,
    /// A target's name between backquotes.
    Target,
    /// A target's name that needs no backquotes. It may as well be any word.
    Word,
    Note,
}

/// A name that has been begun.
#[derive(Clone, Copy, Debug)]
pub(super) struct Begun<'t> {
    pub wanted: Wanted<'t>,
    /// What there is of it. It ends at the cursor.
    pub typed: &'t str,
    /// What must follow it.
    pub closing: &'static str,
}

impl<'t> Wanted<'t> {
    pub fn begun(self, typed: &'t str, closing: &'static str) -> Option<Begun<'t>> {
        Some(Begun { wanted: self, typed, closing })
    }
}

/// The argument or the option's value that `rest` holds after a space.
pub(super) fn value(kind: Option<Value>, rest: &str) -> Option<Begun<'_>> {
    let typed = rest.strip_prefix(' ')?.trim_start();
    match kind? {
        Value::Path => Wanted::Path.begun(typed, ""),
        Value::Language => Wanted::Language.begun(typed, ""),
    }
}

/// What is typed on a `line` within a `directive`: an option in its head, or a toctree's entry.
pub(super) fn in_directive<'t>(
    directive: &'t str,
    is_head: bool,
    line: &'t str,
) -> Option<Begun<'t>> {
    let line = line.trim_start();
    match line.strip_prefix(':') {
        Some(_) if !is_head => None,
        Some(words) => match words.split_once(':') {
            Some((option, rest)) => value(Value::of_option(option), rest),
            None => Wanted::Option(directive)
                .begun(words, ":")
                .filter(|_| words.chars().all(is_name_char)),
        },
        None if directive != "toctree" => None,
        None => match line.rsplit_once('<') {
            Some((_, typed)) => Wanted::Reference("doc").begun(typed, ">"),
            None => Wanted::Reference("doc").begun(line, ""),
        },
    }
}

/// The target that is typed in `content`, which is the text of a `role` so far.
pub(super) fn in_role<'t>(role: &'t str, content: &'t str) -> Option<Begun<'t>> {
    let (typed, closing) =
        content.rsplit_once('<').map_or((content, "`"), |(_, typed)| (typed, ">`"));
    match role {
        "download" => Wanted::Path.begun(typed, closing),
        "doc" | "std:doc" => Wanted::Reference(role).begun(typed, closing),
        _ => Wanted::Reference(role).begun(typed.trim_start_matches(['~', '!', '.']), closing),
    }
}

/// Backquotes that are open at the cursor.
pub(super) struct Open<'t> {
    pub before: &'t str,
    pub count: usize,
    pub content: &'t str,
}

/// The backquotes that the paragraph before `offset` has opened and not closed.
pub(super) fn open_backquotes(text: &str, offset: usize) -> Option<Open<'_>> {
    let near = before(text, offset);
    let mut lines = near.split_inclusive('\n').rev().skip(usize::from(!near.ends_with('\n')));
    let blank = lines.find(|line| line.trim().is_empty() || line.trim_start().starts_with("```"));
    let paragraph = blank
        .map_or(near, |line| &near[line.as_ptr().addr() - near.as_ptr().addr() + line.len()..]);
    let (mut at, mut open) = (0, None);
    while let Some(found) = paragraph[at..].find('`').map(|found| at + found) {
        let count = leading(&paragraph[found..], |c| c == '`').len();
        at = found + count;
        let is_apart = !paragraph[..found].ends_with(char::is_alphanumeric);
        open = match open {
            Some((_, opened)) if count >= opened => None,
            None if is_apart
                && !is_escaped(paragraph, found)
                && !paragraph[at..].starts_with(' ') =>
            {
                Some((found, count))
            }
            _ => open,
        };
    }
    open.map(|(at, count)| Open {
        before: &paragraph[..at],
        count,
        content: &paragraph[at + count..],
    })
}
