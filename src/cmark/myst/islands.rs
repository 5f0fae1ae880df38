//! Inline markup whose content isn't Markdown: formulas, substitutions, attributes, bare URLs and
//! the labels of footnotes.
//!
//! One reading by pulldown-cmark tells where there is plain text, in which an island can begin.
//! For the second, what would be markup inside the islands is masked.

use std::ops::Range;

use pulldown_cmark as md;

use super::attrs::Attrs;
use super::settings::{Extension, Myst};

pub(super) type Placed<'t> = (md::Event<'t>, Range<usize>);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// With the number of dollar signs on each side.
    Math(usize),
    Substitution,
    Attrs,
    NoteReference,
    /// What follows the scheme of a bare URL, which may hold `_` and `*`.
    Url,
}

pub(super) struct Island {
    pub kind: Kind,
    pub range: Range<usize>,
}

pub(super) struct Finder<'f> {
    text: &'f str,
    myst: &'f Myst,
    pub islands: Vec<Island>,
    /// Up to where `$`, `$$` and `}}` have been sought in vain.
    unclosed: [usize; 3],
}

impl<'f> Finder<'f> {
    pub fn new(text: &'f str, myst: &'f Myst) -> Self {
        Finder { text, myst, islands: Vec::new(), unclosed: [0; 3] }
    }

    /// Finds the islands among the inline events of one block.
    pub fn search(&mut self, events: &[Placed<'_>]) {
        let end = events.iter().map(|(_, range)| range.end).max().unwrap_or(0);
        let mut from = 0;
        for (event, range) in events {
            use md::LinkType::{Autolink, Email};
            match event {
                md::Event::Start(md::Tag::Link { link_type: Autolink | Email, .. }) => {
                    from = from.max(range.end);
                }
                md::Event::Text(_) => {
                    from = self.search_text(from.max(range.start)..range.end, end)
                }
                _ => {}
            }
        }
    }

    /// Returns where the search is to go on.
    fn search_text(&mut self, mut range: Range<usize>, end: usize) -> usize {
        let bytes = self.text.as_bytes();
        let is_mark = |byte: &u8| matches!(byte, b'$' | b'{' | b'[' | b':');
        while let Some(found) = bytes.get(range.clone()).and_then(|it| it.iter().position(is_mark))
        {
            let at = range.start + found;
            range.start = at + 1;
            if !is_escaped(self.text, at)
                && let Some((kind, end)) = self.island(at, end)
            {
                self.islands.push(Island { kind, range: at..end });
                range.start = end;
            }
        }
        range.start
    }

    fn island(&mut self, at: usize, end: usize) -> Option<(Kind, usize)> {
        let (text, myst) = (&self.text[..end], self.myst);
        match text.as_bytes()[at..] {
            [b'$', ..] if myst.has(Extension::Dollarmath) => self.math(at, end),
            [b'{', b'{', ..] if myst.has(Extension::Substitution) => {
                Some((Kind::Substitution, self.find("}}", 2, at + 2..end)? + 2))
            }
            [b'{', ..] if myst.has(Extension::AttrsInline) => {
                let follows_attrs = self.islands.last().is_some_and(|last| last.range.end == at);
                let may_apply = follows_attrs || text[..at].ends_with([']', ')', '`', '>']);
                Some((Kind::Attrs, may_apply.then(|| Attrs::scan(text, at))??.1))
            }
            [b'[', b'^', ..] if myst.has_own_syntax => {
                let label = &text[at + 2..];
                let length = label.find(|c: char| c.is_whitespace() || matches!(c, '[' | ']'))?;
                (length > 0 && label[length..].starts_with(']'))
                    .then_some((Kind::NoteReference, at + length + 3))
            }
            [b':', b'/', b'/', ..]
                if myst.has(Extension::Linkify) || myst.has(Extension::GfmAutolink) =>
            {
                let rest = &text[at..];
                let length = rest.find(|c: char| c.is_whitespace() || "<>`[]\"'\\&".contains(c));
                let url = rest[..length.unwrap_or(rest.len())]
                    .trim_end_matches(['*', '_', '~', '.', ',', ':', ';', '!', '?', ')']);
                Some((Kind::Url, at + url.len()))
            }
            _ => None,
        }
    }

    fn math(&mut self, at: usize, end: usize) -> Option<(Kind, usize)> {
        let (text, myst) = (&self.text[..end], self.myst);
        let signs = if myst.dmath_double_inline && text[at..].starts_with("$$") { 2 } else { 1 };
        let close = self.find(&"$$"[..signs], signs - 1, at + signs..end)?;
        let formula = &text[at + signs..close];
        let is_digit = |c: char| c.is_ascii_digit();
        let has_space = formula.trim().len() < formula.len();
        let has_digit =
            text[..at].ends_with(is_digit) || text[close + signs..].starts_with(is_digit);
        let is_refused = formula.is_empty()
            || has_space && !myst.dmath_allow_space
            || has_digit && !myst.dmath_allow_digits;
        (!is_refused).then_some((Kind::Math(signs), close + signs))
    }

    /// Finds `mark` without a backslash before it. `memo` is its place in `unclosed`.
    fn find(&mut self, mark: &str, memo: usize, range: Range<usize>) -> Option<usize> {
        if range.end <= self.unclosed[memo] {
            return None;
        }
        let places = self.text[range.clone()].match_indices(mark).map(|(at, _)| range.start + at);
        let found = places.into_iter().find(|&at| !is_escaped(self.text, at));
        if found.is_none() {
            self.unclosed[memo] = range.end;
        }
        found
    }
}

/// Replaces what would be markup by punctuation that is none.
pub(super) fn mask(bytes: &mut [u8], islands: &[Island]) {
    for at in islands.iter().flat_map(|island| island.range.clone()) {
        // In a table, that backslash keeps the cell whole.
        if b"*_`[]<&\\~!\"'".contains(&bytes[at]) && !bytes[at..].starts_with(b"\\|") {
            bytes[at] = b';';
        }
    }
}

pub(super) fn is_escaped(text: &str, at: usize) -> bool {
    text.as_bytes()[..at].iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1
}
