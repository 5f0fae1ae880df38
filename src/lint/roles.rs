//! Text that is nearly a role.

use std::ops::Range;

use super::finding::Miss;
use super::lines::{after, before, is_name_char, leading, leading_name, trailing};
use super::links::is_surely_url;
use super::names::Names;
use super::usage::Family;
use crate::diagnostic::Code;
use crate::text::class::may_precede_markup;
use crate::text::has_word;

/// The names of roles that are no plain words.
const COINED: &str = "\
    abbr attr confval const dfn envvar exc func guilabel kbd menuselection meth mod numref obj ref \
    samp";

/// The roles that are meant to touch the word before them, so that a space would show.
const JOINED: &str = "math sub subscript sup superscript";

fn malformed(range: Range<usize>, message: impl Into<String>) -> Miss {
    Miss::new(Code::MalformedRole, range, message)
}

/// The name characters and colons that end at `at`, from `floor` at the earliest, and their start.
fn token_before(text: &str, floor: usize, at: usize) -> (usize, &str) {
    let token = trailing(before(&text[floor..], at - floor), is_name_char);
    let token = token.trim_start_matches(['-', '_', '+']);
    (at - token.len(), token)
}

/// The name in `:name:`.
fn between_colons(token: &str) -> Option<&str> {
    let name = token.strip_prefix(':')?.strip_suffix(':')?;
    name.starts_with(|c: char| c.is_ascii_alphanumeric()).then_some(name)
}

fn may_start(text: &str, at: usize) -> bool {
    text[..at].chars().next_back().is_none_or(may_precede_markup)
}

/// Looks for what is left of a role in the running text from `floor` to the interpreted text in
/// `range`, which was read without one.
pub(super) fn before_interpreted(
    text: &str,
    floor: usize,
    range: Range<usize>,
    names: &Names<'_>,
) -> Option<Miss> {
    let is_role = |name: &str| names.is_familiar(Family::Role, name);
    let end = floor + text[floor..range.start].trim_end().len();
    let (start, token) = token_before(text, floor, end);
    let whole = start..range.end;
    if end < range.start {
        let name = between_colons(token).filter(|_| may_start(text, start))?;
        let miss = malformed(whole, format!("a space parts `:{name}:` from its text"));
        let is_certain = is_role(name) && !text[end..range.start].contains(['\n', '\r']);
        return Some(miss.hint("remove the space").remove(end..range.start).fixed_if(is_certain));
    }
    let name = token.strip_suffix(':')?;
    if let Some(name) = between_colons(name) {
        let miss = malformed(whole, format!("the role `{name}` has two colons before its text"));
        return Some(miss.hint("remove one").remove(end - 1..end).fixed_if(is_role(name)));
    }
    if is_role(name) {
        return Some(without_first_colon(text, whole, name));
    }
    // The longest name that is a role's wins, so `the:c:func:` has `c:func`.
    let mut colons = name.match_indices(':').map(|(at, _)| at);
    let known = colons.clone().find(|&at| is_role(&name[at + 1..]));
    if let Some(colon) = known.or_else(|| colons.next()) {
        let at = start + colon;
        let miss = malformed(at..range.end, "this role is joined to the text before it");
        let is_word =
            text[..at].ends_with(|c: char| c.is_ascii_alphanumeric() || ",.;".contains(c));
        // In `pz:func:` the first part may be a misspelt domain.
        let is_apart = !(1..=2).contains(&colon) && !has_word(JOINED, &name[colon + 1..]);
        let is_certain = known.is_some() && is_word && is_apart;
        return Some(
            miss.hint("put a space or `\\ ` before it").insert(at, " ").fixed_if(is_certain),
        );
    }
    let is_word = !name.is_empty() && !name.contains(|c: char| c.is_ascii_uppercase());
    is_word.then(|| without_first_colon(text, whole, name).fixed_if(false))
}

fn without_first_colon(text: &str, range: Range<usize>, name: &str) -> Miss {
    let (start, hint) = (range.start, format!("write `:{name}:`"));
    // In "edit this file:`a.py`" a space may be what is missing, and a role would swallow the word.
    let is_coined = name.contains([':', '-']) || has_word(COINED, name);
    if text[..start].ends_with(" : ") {
        let miss =
            malformed(start - 2..range.end, format!("a space parts `{name}` from its colon"));
        return miss.hint(hint).remove(start - 1..start).fixed_if(is_coined);
    }
    let miss = malformed(range, format!("the role `{name}` lacks its first colon")).hint(hint);
    if text[..start].ends_with(';') && may_start(text, start - 1) {
        miss.replace(start - 1..start, ":")
    } else {
        // In `see: ref:` the colon may belong to either word.
        let is_apart = may_start(text, start) && !text[..start].ends_with(": ");
        miss.insert(start, ":").fixed_if(is_coined && is_apart)
    }
}

/// Looks for a role's name before the inline literal in `range`, which may lack a closing backquote.
pub(super) fn before_literal(
    text: &str,
    floor: usize,
    range: Range<usize>,
    names: &Names<'_>,
) -> Option<Miss> {
    let (start, token) = token_before(text, floor, range.start);
    let name = between_colons(token)?;
    let content = leading(after(text, range.start + 2), |c| c != '`');
    let close = range.start + 2 + content.len();
    let closers = leading(after(text, close), |c| c == '`').len();
    let message = format!("the text of the role `{name}` has doubled backquotes");
    let mut miss = malformed(start..close + closers, message).hint("a role takes one on each side");
    miss = miss.remove(range.start..range.start + 1);
    if closers == 2 {
        miss = miss.remove(close..close + 1);
    }
    let is_whole = matches!(closers, 1 | 2) && !content.is_empty() && content.trim() == content;
    Some(miss.fixed_if(is_whole && names.is_familiar(Family::Role, name)))
}

/// Looks for a role's name before a backquote at `at` that opens nothing. `end` is the offset after
/// the backquote that would close it, if there is one.
pub(super) fn before_backquote(
    text: &str,
    floor: usize,
    at: usize,
    end: Option<usize>,
    names: &Names<'_>,
) -> Option<Miss> {
    let mark = usize::from(text[floor..at].ends_with([';', '.']));
    let (start, token) = token_before(text, floor, at - mark);
    let whole = start..end.unwrap_or(at + 1);
    if let Some(name) = between_colons(token).filter(|_| mark == 0) {
        let spaces = leading(after(text, at + 1), |c| c == ' ').len();
        let miss = malformed(whole, format!("the text of the role `{name}` begins with a space"));
        let miss = miss.hint("remove the space").remove(at + 1..at + 1 + spaces);
        return Some(miss.fixed_if(end.is_some() && spaces > 0));
    }
    if let Some(name) = between_colons(token) {
        let message = format!("a `{}` parts `:{name}:` from its text", &text[at - 1..at]);
        return Some(malformed(whole, message).hint("put it after the backquote, or remove it"));
    }
    let name = token.strip_prefix(':').unwrap_or(token);
    let is_role = names.is_familiar(Family::Role, name);
    if name.len() < token.len() && !name.is_empty() && (is_role || end.is_some()) {
        let miss = malformed(whole, format!("the role `{name}` lacks its second colon"));
        let miss = miss.hint(format!("write `:{name}:`")).replace(at - mark..at, ":");
        return Some(miss.fixed_if(is_role && end.is_some() && may_start(text, start)));
    }
    (is_role && mark == 0 && end.is_some()).then(|| {
        malformed(whole, format!("the role `{name}` lacks its colons"))
            .hint(format!("write `:{name}:`"))
    })
}

/// Judges the colon at `at` in running text, which may begin a role that has no opening backquote.
pub(super) fn at_colon(text: &str, at: usize, names: &Names<'_>) -> Option<Miss> {
    let rest = after(text, at + 1);
    if !rest.starts_with(|c: char| c.is_ascii_lowercase()) || !may_start(text, at) {
        return None;
    }
    let token = leading(rest, is_name_char);
    let is_role = |&end: &usize| names.is_familiar(Family::Role, &token[..end]);
    let end = token.rmatch_indices(':').map(|(end, _)| end).find(is_role)?;
    let (name, start) = (&token[..end], at + 1 + end + 1);
    let content = leading(after(text, start), |c| c != '`' && !c.is_whitespace());
    let is_name = |c: char| c.is_alphanumeric() || "_~!./-'\"\u{b4}\u{2018}".contains(c);
    if !content.starts_with(is_name) || !content.contains(char::is_alphanumeric) {
        return None;
    }
    let close = start + content.len();
    let is_closed = text[close..].starts_with('`');
    // Another role's name, so `before_interpreted` has judged it.
    if is_closed && content.ends_with(':') || text[..at].ends_with(':') {
        return None;
    }
    let lack = if is_closed { "its opening backquote" } else { "its backquotes" };
    let miss =
        malformed(at..close + usize::from(is_closed), format!("the role `{name}` lacks {lack}"));
    let is_certain = is_closed && leading(&text[close..], |c| c == '`').len() == 1;
    Some(miss.hint(format!("write :{name}:`text`")).insert(start, "`").fixed_if(is_certain))
}

/// Judges the content of a role that the parser has read. It begins at `start`.
pub(super) fn in_role(name: &str, content: &str, start: usize) -> Option<Miss> {
    let range = start..start + content.len();
    let kind = name.rsplit(':').next().unwrap_or(name);
    if let Some(target) = content.strip_prefix("!~").or_else(|| content.strip_prefix("~!")) {
        let last = target.rsplit('.').next().unwrap_or(target);
        let miss = malformed(range, "`!` and `~` don't work together in a role");
        return Some(miss.hint(format!("write `!{last}`")));
    }
    let target = content.strip_suffix('>').and_then(|it| it.rsplit('<').next()).unwrap_or(content);
    if matches!(kind, "ref" | "doc") && is_surely_url(target) && target.contains("://") {
        let message = format!("the role `{name}` takes a name, and this is a URL");
        return Some(malformed(range, message).hint("write `text <address>`_"));
    }
    if matches!(kind, "ref" | "doc" | "numref" | "download") && !content.contains("\\<") {
        let message = match (content.contains('<'), content.ends_with('>')) {
            (true, false) if !content.contains('>') => "the target of this role lacks its `>`",
            (false, true) => "the target of this role lacks its `<`",
            _ => return None,
        };
        return Some(malformed(range, message).hint("write `title <target>`"));
    }
    let has_parentheses = matches!(kind, "func" | "meth") && content.ends_with("()");
    has_parentheses.then(|| {
        Miss::new(Code::NeedlessParentheses, range.clone(), "Sphinx adds these parentheses itself")
            .remove(range.end - 2..range.end)
    })
}

/// Judges a field that begins at `start`. At the start of a block, ``:ref: `x` `` is read as one.
pub(super) fn as_field(text: &str, start: usize, names: &Names<'_>) -> Option<Miss> {
    let rest = after(text, start).strip_prefix(':')?;
    let name = leading_name(rest);
    let content = rest[name.len()..].strip_prefix(": `")?;
    let (content, tail) = content.split_once('`').filter(|(content, _)| !content.is_empty())?;
    // These are names of real fields as well.
    let is_field = matches!(name, "type" | "title" | "var" | "file" | "code" | "data" | "url");
    if is_field || tail.starts_with('_') || !names.is_familiar(Family::Role, name) {
        return None;
    }
    let space = start + name.len() + 2;
    let message = format!("a space parts `:{name}:` from its text, so it is read as a field");
    Some(malformed(start..space + content.len() + 3, message).hint("remove the space"))
}
