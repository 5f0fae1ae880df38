//! Backquotes and asterisks that don't pair up as the author meant.
//!
//! A slip shows in one of three ways: a mark is left in the running text, an element swallows the
//! marks of the next one, or an element is of another kind than its surroundings suggest.

use std::ops::Range;

use super::finding::Miss;
use super::lines::{after, is_escaped, is_name_char, leading, line_before};
use super::names::Names;
use super::passage::{Kind, Passage, Piece};
use super::{links, markdown, roles};
use crate::diagnostic::Code;
use crate::text::class::{may_follow_markup, quotes};

/// The roles whose text may hold a backquote of its own.
const VERBATIM: &[&str] = &["code", "kbd", "literal", "math", "regexp", "samp"];

/// Reports the slips in `passage` from the offset `from` on. One that the parser has a diagnostic
/// for comes with the number of that.
pub(super) fn check(
    passage: &Passage<'_>,
    mut from: usize,
    names: &Names<'_>,
    report: &mut dyn FnMut(Miss, Option<u32>),
) {
    // Where the running text before a piece begins. A field's marker is no part of that.
    let mut running = None;
    // After a slip, the backquotes that are left over are its consequence.
    let mut is_upset = false;
    for piece in &passage.pieces {
        if piece.kind == Kind::Text {
            let (floor, bytes) =
                (*running.get_or_insert(piece.range.start), passage.typed(piece).as_bytes());
            let marks = memchr::memchr3_iter(b'`', b':', b']', bytes);
            let link_end = bytes.starts_with(b">_").then_some(0);
            for at in link_end.into_iter().chain(marks).map(|at| piece.range.start + at) {
                if at >= from
                    && let Some(miss) = at_mark(passage, floor.min(at), at, is_upset, names)
                {
                    (from, is_upset) = (miss.range.end, miss.code != Code::MarkdownLink);
                    report(miss, None);
                }
            }
            continue;
        }
        let floor = running.take().unwrap_or(piece.range.start);
        let number = if let Kind::Problematic(number) = piece.kind { Some(number) } else { None };
        if piece.range.start >= from
            && !(passage.is_drawn && passage.typed(piece).contains(['\n', '\r']))
            && let Some(miss) = in_element(passage, floor.min(piece.range.start), piece, names)
        {
            from = miss.range.end;
            is_upset |= miss.code == Code::RunawayMarkup;
            // All anonymous references share one diagnostic, which is in another place.
            report(miss, number.filter(|_| !passage.typed(piece).ends_with("__")));
        }
        is_upset |= number.is_some() && passage.typed(piece).bytes().all(|byte| byte == b'`');
    }
}

/// Judges a mark at `at` in the running text that begins at `floor`.
fn at_mark(
    passage: &Passage<'_>,
    floor: usize,
    at: usize,
    is_upset: bool,
    names: &Names<'_>,
) -> Option<Miss> {
    let text = passage.bounded();
    match text.as_bytes()[at..] {
        [b']', b'(', ..] => markdown::link(passage, at, names),
        _ if is_escaped(text, at) => None,
        [b':', ..] => roles::at_colon(text, at, names),
        [b'>', ..] => links::without_backquotes(line_before(text, at), at),
        [b'`', ..] => at_backquote(text, floor, at, names)
            .filter(|miss| !is_upset || miss.code != Code::StrayBackquote),
        _ => None,
    }
}

fn at_backquote(text: &str, floor: usize, at: usize, names: &Names<'_>) -> Option<Miss> {
    let run = leading(after(text, at), |c| c == '`');
    let rest = after(text, at + run.len());
    let content = leading(rest, |c| c != '`');
    let end = (rest[content.len()..].starts_with(run) && content.trim_end() == content)
        .then_some(at + content.len() + 2 * run.len())
        .filter(|&end| text[end..].chars().next().is_none_or(|c| may_follow_markup(c) || c == '_'));
    if run.len() == 1
        && let Some(miss) = links::without_opening(text, at)
            .or_else(|| roles::before_backquote(text, floor, at, end, names))
    {
        return Some(miss);
    }
    let previous = text[..at].chars().next_back().unwrap_or(' ');
    let next = rest.chars().next().unwrap_or(' ');
    let is_mentioned = quotes(previous, next) || previous.is_whitespace() && next.is_whitespace();
    if is_mentioned || previous == '`' {
        return None;
    }
    Some(match end.filter(|_| !next.is_whitespace() && !previous.is_whitespace()) {
        Some(end) => {
            Miss::new(Code::StrayBackquote, at..end, "this markup is joined to the text before it")
                .hint("put a space or `\\ ` before it")
        }
        None => Miss::new(
            Code::StrayBackquote,
            at..at + run.len(),
            "this backquote is no part of any markup",
        )
        .hint("add the opening one, or escape it with a backslash"),
    })
}

/// Judges an element by how it was typed. The running text before it begins at `floor`.
fn in_element(
    passage: &Passage<'_>,
    floor: usize,
    piece: &Piece,
    names: &Names<'_>,
) -> Option<Miss> {
    let (text, typed, range) = (passage.bounded(), passage.typed(piece), piece.range.clone());
    let within = |open: &str, close: &str| typed.strip_prefix(open)?.strip_suffix(close);
    match typed.as_bytes() {
        [b'`'] => links::before_word(text, range.start),
        [b'`', b'`', ..] => roles::before_literal(text, floor, range.clone(), names)
            .or_else(|| in_literal(within("``", "``")?, range)),
        [b'`', .., b'`'] => {
            let content = within("`", "`")?;
            roles::before_interpreted(text, floor, range.clone(), names)
                .or_else(|| before_role(content, range.start))
                .or_else(|| overrun(content, range.start, range.start + 1, true))
                .or_else(|| links::without_underscore(passage, piece, names))
                .or_else(|| Some(Miss::new(Code::DefaultRole, range, "this text names no role")))
        }
        [b'`', .., b'_'] => {
            let content = typed.trim_end_matches('_').strip_prefix('`')?.strip_suffix('`')?;
            overrun(content, range.start, range.start + 1, false)
                .or_else(|| links::in_reference(passage, content, range, names))
        }
        [b'_', b'`', ..] => links::in_target(within("_`", "`")?, range.start + 2),
        [b':', .., b'`'] => {
            let (name, content) = within(":", "`")?.split_once(":`")?;
            let start = range.start + name.len() + 3;
            let is_verbatim = VERBATIM.contains(&name);
            let quotes_markup = is_verbatim && content.ends_with('`');
            let is_doubled = text[floor..range.start].ends_with(':')
                && !text[..range.start - 1].ends_with(|c: char| !c.is_whitespace() && c != '(');
            let doubled = is_doubled.then(|| {
                Miss::new(
                    Code::MalformedRole,
                    range.start - 1..range.end,
                    "this role begins with two colons",
                )
                .remove(range.start - 1..range.start)
            });
            doubled
                .or_else(|| {
                    overrun(content, range.start, start, !is_verbatim).filter(|_| !quotes_markup)
                })
                .or_else(|| roles::in_role(name, content, start))
        }
        [b'*', b'*', ..] => in_emphasis(within("**", "**")?, "**", range),
        [b'*', ..] => in_emphasis(within("*", "*")?, "*", range),
        _ => None,
    }
}

/// Finds the first `mark` in `content` that looks as if it opened markup.
fn inner_opening(content: &str, mark: &str) -> Option<usize> {
    content.match_indices(mark).map(|(at, _)| at).find(|&at| {
        let rest = content[at..].trim_start_matches(mark);
        let is_after_role = mark == "`" && content[..at].ends_with(':');
        (is_after_role || content[..at].ends_with(|c: char| c.is_whitespace() || c == '('))
            && rest.starts_with(|c: char| !c.is_whitespace())
    })
}

/// The element from `start` wasn't closed before `content`, which begins at `offset`, opens another.
fn runaway(content: &str, start: usize, offset: usize, opening: usize) -> Miss {
    let closing = content[..opening]
        .find('`')
        .filter(|&at| content[at..].trim_start_matches('`').starts_with(char::is_alphanumeric));
    let hint = match closing {
        Some(_) => "put `\\ ` between its end and the letters after it",
        None => "close it as it was opened",
    };
    let message = "this markup isn't closed, and runs on to the end of the next";
    Miss::new(Code::RunawayMarkup, start..offset + content.len(), message).hint(hint)
}

/// Looks for backquotes in the `content` of the element from `start`. It begins at `offset`.
fn overrun(content: &str, start: usize, offset: usize, is_name: bool) -> Option<Miss> {
    // The backquote that opens the next role closes this one, if punctuation follows it.
    if is_name
        && content.ends_with(':')
        && let Some((_, last)) = content.rsplit_once(char::is_whitespace)
        && last.len() > 2
        && last.starts_with(':')
        && last.chars().all(is_name_char)
    {
        return Some(runaway(content, start, offset, content.len()));
    }
    let first = memchr::memchr(b'`', content.as_bytes()).filter(|&at| !is_escaped(content, at))?;
    if is_name
        && content.ends_with('`')
        && content[..content.len() - 1].ends_with(char::is_whitespace)
    {
        return Some(runaway(content, start, offset, content.len() - 1));
    }

    if let Some(opening) = inner_opening(content, "`") {
        return Some(runaway(content, start, offset, opening));
    }
    let end = offset + content.len();
    (is_name && first > 0 && first + 1 == content.len()).then(|| {
        let miss = Miss::new(
            Code::StrayBackquote,
            start..end + 1,
            "one backquote opens this, and two close it",
        );
        // Without a role, a literal may be meant as well.
        miss.hint("use as many on each side").remove(end..end + 1).fixed_if(offset > start + 1)
    })
}

/// Judges interpreted text from `start` whose content is the rest of a role.
fn before_role(content: &str, start: usize) -> Option<Miss> {
    let (name, rest) = content.strip_prefix(':')?.split_once(":`")?;
    let range = start..start + content.len() + 2;
    (!name.contains(char::is_whitespace)).then(|| {
        Miss::new(
            Code::MalformedRole,
            range,
            format!("a backquote stands before the role `{name}`"),
        )
        .hint("remove it")
        .remove(start..start + 1)
        .fixed_if(!rest.contains('`'))
    })
}

fn in_literal(content: &str, range: Range<usize>) -> Option<Miss> {
    memchr::memchr(b'`', content.as_bytes())?;
    let (is_opened, is_closed) = (content.starts_with('`'), content.ends_with('`'));
    let inner = content.trim_matches('`');
    if !inner.contains(char::is_alphanumeric) {
        return None;
    }
    if let Some(opening) = inner_opening(content, "``").filter(|_| !is_closed) {
        return Some(runaway(content, range.start, range.start + 2, opening));
    }
    match content.len() - inner.len() {
        _ if inner.contains('`') => None,
        1 => Some(
            Miss::new(
                Code::StrayBackquote,
                range,
                "this literal has a third backquote on one side",
            )
            .hint("use two on each side"),
        ),
        2 if is_opened && is_closed => Some(
            Miss::new(
                Code::TripleBackquotes,
                range,
                "this literal has three backquotes on each side",
            )
            .hint("use two, unless the inner ones are to be shown"),
        ),
        _ => None,
    }
}

fn in_emphasis(content: &str, mark: &str, range: Range<usize>) -> Option<Miss> {
    memchr::memchr2(b'*', b'`', content.as_bytes())?;
    let opens_word = |&at: &usize| content[at + mark.len()..].starts_with(char::is_alphanumeric);
    // In `*args, *more*` the asterisks are Python's.
    let is_parameter = |&at: &usize| {
        content.starts_with(char::is_lowercase)
            && content[..at].ends_with(", ")
            && !content[..at - 2].contains(' ')
    };
    if let Some(opening) =
        inner_opening(content, mark).filter(opens_word).filter(|at| !is_parameter(at))
    {
        return Some(runaway(content, range.start, range.start + mark.len(), opening));
    }
    (content.matches('`').count() >= 2).then(|| {
        Miss::new(Code::NestedMarkup, range, "markup inside other markup is shown as typed")
            .hint("end the outer markup before the inner")
    })
}
