//! What is being typed in reStructuredText.

use super::wanted::{Begun, Open, Wanted, in_directive, in_role, open_backquotes, value};
use crate::editor::heads::{Value, after_dots, head};
use crate::lint::lines::{indent, is_name_char, line_before, trailing};
use crate::text::class::may_precede_markup;

/// How many lines above the cursor are searched for the directive around it.
const MOST_LINES: usize = 5000;

pub(super) fn begun(text: &str, offset: usize) -> Option<Begun<'_>> {
    let line = line_before(text, offset);
    if let Some((directive, rest)) = head(line, false) {
        return value(Value::of_argument(directive), rest).or_else(|| inline(text, offset));
    }
    if let Some(words) = after_dots(line).filter(|it| it.chars().all(is_name_char)) {
        return Wanted::Directive.begun(words, ":: ").filter(|_| !words.starts_with('_'));
    }
    let around = directive_around(&text[..offset - line.len()], indent(line));
    around
        .and_then(|(name, is_head)| in_directive(name, is_head, line))
        .or_else(|| inline(text, offset))
}

/// The directive whose block holds a line with this indent after the text `above`, and whether no
/// blank line parts the two.
fn directive_around(above: &str, margin: usize) -> Option<(&str, bool)> {
    let mut is_head = true;
    let line = above.lines().rev().take(MOST_LINES).find(|line| {
        let is_blank = line.trim().is_empty();
        is_head &= !is_blank;
        !is_blank && indent(line) < margin
    })?;
    Some((head(line, false)?.0, is_head))
}

fn inline(text: &str, offset: usize) -> Option<Begun<'_>> {
    if let Some(Open { before, count, content }) = open_backquotes(text, offset) {
        let role = trailing(before, is_name_char);
        let role = role.find(':').and_then(|colon| role[colon + 1..].strip_suffix(':'));
        return match (role, content.rsplit_once('<')) {
            _ if count > 1 => None,
            (Some(role), _) => in_role(role, content),
            (None, Some((_, alias))) => Wanted::Target.begun(alias, "_>`__"),
            (None, None) => Wanted::Target.begun(content, "`_"),
        };
    }
    let line = line_before(text, offset);
    let may_begin = |before: &str| before.chars().next_back().is_none_or(may_precede_markup);
    let after = |mark| {
        line.rsplit_once(mark).filter(|(before, _)| may_begin(before)).map(|(_, typed)| typed)
    };
    let word = trailing(line, |c| c.is_alphanumeric() || "-_.+:".contains(c));
    let is_apart = may_begin(&line[..line.len() - word.len()]);
    if let Some(name) = word.strip_prefix(':').filter(|_| is_apart) {
        Wanted::Role.begun(name, ":`")
    } else if let Some(name) =
        after('|').filter(|it| !it.starts_with(' ') && !line.trim_start().starts_with(".. |"))
    {
        Wanted::Substitution.begun(name, "|")
    } else if let Some(name) = after('[').filter(|it| it.strip_prefix('#').unwrap_or(it) == word) {
        Wanted::Note.begun(name, "]_")
    } else {
        Wanted::Word.begun(word, "_").filter(|_| is_apart && word.len() > 1)
    }
}
