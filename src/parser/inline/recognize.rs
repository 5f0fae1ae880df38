//! The inline markup recognition rules.
//!
//! Every construct has one of a few rare bytes, so the scan jumps between those. A reference name
//! or a footnote label is found by looking back from its underscore.

use std::ops::Range;

use super::boundary::Boundaries;
use crate::event::{FootnoteKind, TagEnd};
use crate::options::Options;
use crate::parser::draft;
use crate::parser::syntax::{NoteLabel, is_escaped, is_name_separator, scan_simple_name};
use crate::text::class::{is_space, is_word, may_follow_markup, may_precede_markup, quotes};
use crate::text::scan::{MarkupScan, find_byte};

pub(super) struct Found {
    pub markup: Markup,
    /// All of it, with its start-string, end-string and role.
    pub whole: Range<usize>,
    pub content: Range<usize>,
}

pub(super) enum Markup {
    /// Text between a start-string and its end-string.
    Enclosed(Pair),
    /// The name of the role, which is empty for the default one.
    Interpreted(Range<usize>),
    /// This and the next two have the number of their trailing underscores.
    Name(usize),
    Phrase(usize),
    Substitution(usize),
    Note(NoteLabel),
    Unclosed(Pair),
    AmbiguousRole(&'static str),
}

/// A start-string and its end-string.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pair {
    Emphasis,
    Strong,
    Literal,
    Target,
    Substitution,
    Backquote,
}

impl Pair {
    pub fn end_string(self) -> &'static str {
        ["*", "**", "``", "`", "|", "`"][self as usize]
    }

    fn start_length(self) -> usize {
        1 + usize::from(matches!(self, Pair::Strong | Pair::Literal | Pair::Target))
    }

    pub fn element(self) -> TagEnd {
        match self {
            Pair::Emphasis => TagEnd::Emphasis,
            Pair::Strong => TagEnd::Strong,
            Pair::Literal => TagEnd::Literal,
            Pair::Target => TagEnd::Target,
            Pair::Substitution => TagEnd::SubstitutionReference,
            Pair::Backquote => TagEnd::Role,
        }
    }
}

/// What may follow an end-string as a part of the markup.
#[derive(Default)]
struct Suffix {
    role: Range<usize>,
    underscores: usize,
    end: usize,
}

/// What the plain text before some markup holds.
#[derive(Clone, Copy, Default)]
pub(super) struct Seen {
    pub escape: bool,
    pub link_byte: bool,
}

#[derive(Default)]
pub(super) struct Recognizer {
    scan: MarkupScan,
    at: usize,
    /// The end of the last start-string or markup, where the text counts as beginning anew.
    floor: usize,
    /// A bit for each pair whose end-string is nowhere in the rest of the text.
    unclosed: u8,
    /// No colon before this offset begins a role.
    roleless: usize,
    pub seen: Seen,
}

impl Recognizer {
    #[inline]
    pub fn new(start: usize) -> Self {
        Recognizer { at: start, floor: start, ..Recognizer::default() }
    }

    /// Finds the next byte before `end` that may be markup.
    #[inline(always)]
    pub fn candidate(&mut self, bytes: &[u8], end: usize) -> Option<usize> {
        let at = self.scan.find(bytes, self.at, end)?;
        self.at = at + 1;
        Some(at)
    }

    /// Returns the end of the inline literal at `at`, if one is there beyond doubt.
    ///
    /// This is a short cut for most of the markup in technical text. `markup` would find the same.
    #[inline(always)]
    pub fn plain_literal(&mut self, bytes: &[u8], at: usize, end: usize) -> Option<usize> {
        let text = bytes.get(..end)?;
        let &[b'`', b'`', first @ b'!'..=b'~'] = text.get(at..)?.first_chunk()? else {
            return None;
        };
        let opens = |open| may_precede_markup(open) && !quotes(open, first.into());
        if at > self.floor
            && !matches!(text[at - 1], open @ ..0x80 if open == b' ' || opens(open.into()))
        {
            return None;
        }
        let close = find_byte(bytes, at + 2, end, b'`').filter(|&close| close > at + 2)?;
        let [b'!'..=b'~', _, b'`', after @ ..] = &text[close - 1..] else { return None };
        after.first().is_none_or(|&next| next.is_ascii() && may_follow_markup(next.into())).then(
            || {
                (self.at, self.floor) = (close + 2, close + 2);
                close + 2
            },
        )
    }

    /// Finds the markup that the candidate at `at` belongs to. It ends before `end`.
    #[inline]
    pub fn markup(
        &mut self,
        text: &str,
        at: usize,
        end: usize,
        options: &Options,
    ) -> Option<Found> {
        let rules = Boundaries::new(text, self.floor..end, options.character_level_inline_markup);
        let found = self.recognize(rules, at, options)?;
        (self.at, self.floor) = (found.whole.end, found.whole.end);
        Some(found)
    }

    fn recognize(&mut self, rules: Boundaries<'_>, at: usize, options: &Options) -> Option<Found> {
        let pair = match *rules.text.as_bytes().get(at..)? {
            [b'`', b'`', ..] => Pair::Literal,
            [b'`', ..] => Pair::Backquote,
            [b'*', b'*', ..] => Pair::Strong,
            [b'*', ..] => match symbol_note(rules, at) {
                None => Pair::Emphasis,
                found => return found,
            },
            [b'|', b'|', ..] => return None,
            [b'|', ..] => Pair::Substitution,
            [b'_', ref rest @ ..] => match reference(rules, at, options) {
                None if rest.first() == Some(&b'`') => Pair::Target,
                found => return found,
            },
            [b'\\', ..] => {
                (self.at, self.seen.escape) = (at + 2, true);
                return None;
            }
            [_, b' ' | b'\n', ..] | [_] | [] => return None,
            [byte @ (b':' | b'@'), ..] => {
                let found = (byte == b':').then(|| self.role_prefix(rules, at)).flatten();
                self.seen.link_byte |= found.as_ref().is_none_or(|role| role.whole.start != at);
                return found;
            }
            _ => return None,
        };
        self.pair(rules, pair, at)
    }

    fn role_prefix(&mut self, rules: Boundaries<'_>, colon: usize) -> Option<Found> {
        if colon < self.roleless || !rules.may_start(colon) {
            return None;
        }
        let role = colon + 1..colon + 1 + scan_simple_name(&rules.text[colon + 1..]);
        self.roleless = role.end;
        let content = rules.text[role.end..].strip_prefix(":`").filter(|_| !role.is_empty())?;
        if content.starts_with(|c| c == '`' || is_space(c)) {
            return None;
        }
        let mut found = self.close(rules, Pair::Backquote, role.end + 1);
        found.markup = match found.markup {
            Markup::Interpreted(suffix) if suffix.is_empty() => Markup::Interpreted(role),
            Markup::Phrase(_) => Markup::AmbiguousRole("a role and a reference's underscore"),
            Markup::Unclosed(_) => return Some(found),
            _ => Markup::AmbiguousRole("a role before it and a role after it"),
        };
        found.whole.start = colon;
        Some(found)
    }

    #[inline]
    fn pair(&mut self, rules: Boundaries<'_>, pair: Pair, start: usize) -> Option<Found> {
        let inside = start + pair.start_length();
        let first = rules.after(inside);
        if first.is_some_and(is_space) || !rules.may_start(start) {
            return None;
        }
        // A start-string in quotes or brackets is only mentioned.
        if rules.before(start).is_some_and(|open| first.is_none_or(|close| quotes(open, close))) {
            (self.at, self.floor) = (inside, inside);
            return None;
        }
        Some(self.close(rules, pair, start))
    }

    #[inline]
    fn close(&mut self, rules: Boundaries<'_>, pair: Pair, start: usize) -> Found {
        let inside = start + pair.start_length();
        let Some((end, suffix)) =
            self.find_end(rules, pair, inside).filter(|(end, _)| *end > inside)
        else {
            return Found {
                markup: Markup::Unclosed(pair),
                whole: start..inside,
                content: start..inside,
            };
        };
        let markup = match (pair, suffix.underscores) {
            (Pair::Substitution, underscores) => Markup::Substitution(underscores),
            (Pair::Backquote, 0) => Markup::Interpreted(suffix.role),
            (Pair::Backquote, underscores) if suffix.role.is_empty() => Markup::Phrase(underscores),
            (Pair::Backquote, _) => Markup::AmbiguousRole("a role and a reference's underscore"),
            _ => Markup::Enclosed(pair),
        };
        Found { markup, whole: start..suffix.end, content: inside..end }
    }

    #[inline]
    fn find_end(
        &mut self,
        rules: Boundaries<'_>,
        pair: Pair,
        inside: usize,
    ) -> Option<(usize, Suffix)> {
        let (bytes, wanted) = (rules.text.as_bytes(), pair.end_string().as_bytes());
        let mut from = inside;
        while self.unclosed & 1 << pair as u8 == 0
            && let Some(at) = find_byte(rules.bytes, from, bytes.len(), wanted[0])
        {
            from = at + 1;
            let is_string = wanted.len() == 1 || bytes.get(from) == wanted.get(1);
            if is_string
                && may_close(Boundaries { floor: inside, ..rules }, at, pair)
                && let Some(suffix) = scan_suffix(rules, pair, at + wanted.len())
            {
                return Some((at, suffix));
            }
        }
        self.unclosed |= 1 << pair as u8;
        None
    }
}

/// Whether the candidate that begins `rest` is surely just text.
#[inline(always)]
pub(super) fn is_inert(rest: &[u8], options: &Options) -> bool {
    match rest {
        [b':', b' ' | b'\n', ..] | [b']', ..] => true,
        [b'_', b'a'..=b'z' | b'A'..=b'Z', ..] => !options.character_level_inline_markup,
        _ => false,
    }
}

#[inline]
fn may_close(content: Boundaries<'_>, end: usize, pair: Pair) -> bool {
    let Some(last) = content.before(end) else { return true };
    match pair {
        Pair::Literal => !is_space(last),
        Pair::Backquote if is_space(last) => is_escaped(content.text, end - last.len_utf8()),
        _ => !is_space(last) && !is_escaped(content.text, end),
    }
}

#[inline]
fn scan_suffix(rules: Boundaries<'_>, pair: Pair, at: usize) -> Option<Suffix> {
    let with_underscores = |role: Range<usize>, from: usize| {
        let underscores = rules.underscores(from)?;
        Some(Suffix { role, underscores, end: from + underscores })
    };
    match pair {
        Pair::Backquote => {
            let role = rules.text[at..].strip_prefix(':').and_then(|rest| {
                let longest = scan_simple_name(rest);
                let colon =
                    rest.as_bytes().iter().take(longest + 1).rposition(|&byte| byte == b':');
                with_underscores(
                    at + 1..at + 1 + colon.filter(|&length| length > 0)?,
                    at + colon? + 2,
                )
            });
            role.or_else(|| with_underscores(0..0, at))
        }
        Pair::Substitution => with_underscores(0..0, at),
        _ => rules.may_end(at).then_some(Suffix { end: at, ..Suffix::default() }),
    }
}

/// Finds `[*]_` from its asterisk, which would otherwise pass for a quoted start-string.
#[inline]
fn symbol_note(rules: Boundaries<'_>, asterisk: usize) -> Option<Found> {
    let whole = asterisk.checked_sub(1).filter(|&start| start >= rules.floor)?..asterisk + 3;
    let is_note = rules.text.as_bytes().get(whole.clone())? == b"[*]_"
        && rules.may_start(whole.start)
        && rules.may_end(whole.end);
    let markup = Markup::Note(NoteLabel::Footnote(FootnoteKind::Symbol));
    is_note.then_some(Found { markup, whole, content: asterisk..asterisk + 1 })
}

/// Finds `name_`, `name__` or `[label]_` from its first underscore.
#[inline]
fn reference(rules: Boundaries<'_>, underscore: usize, options: &Options) -> Option<Found> {
    let underscores = rules.underscores(underscore).filter(|&count| count > 0)?;
    let before = &rules.text[rules.floor..underscore];
    if let Some(before) = before.strip_suffix(']') {
        let start = rules.floor + before.rfind(|c| matches!(c, '[' | ']') || is_space(c))?;
        let label = rules.text[start..underscore - 1].strip_prefix('[')?;
        let kind = draft::note_label(options, label)
            .filter(|_| rules.may_start(start) && rules.may_end(underscore + 1))?;
        return Some(Found {
            markup: Markup::Note(kind),
            whole: start..underscore + 1,
            content: start + 1..underscore - 1,
        });
    }
    let (mut start, mut after_word) = (None, false);
    for (offset, c) in before.char_indices().rev() {
        if !(is_word(c) || (after_word && is_name_separator(c))) {
            break;
        }
        after_word = is_word(c);
        if after_word && rules.may_start(rules.floor + offset) {
            start = Some(rules.floor + offset);
        }
    }
    let start = start?;
    let (end, underscores) = if rules.in_words {
        // Any underscore may end a name here, and the last one does.
        let longest = scan_simple_name(&rules.text[start..]);
        let end =
            start + rules.text[start..].bytes().take(longest + 1).rposition(|byte| byte == b'_')?;
        (end, rules.underscores(end)?)
    } else {
        (underscore, underscores)
    };
    Some(Found {
        markup: Markup::Name(underscores),
        whole: start..end + underscores,
        content: start..end,
    })
}
