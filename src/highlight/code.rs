//! The cursor that every lexer moves.
//!
//! A lexer doesn't make tokens: it gives a class to each byte that it passes. So it can't change
//! or lose text, and one language inside another is a cursor over a part of the same bytes.
//!
//! Lexers stay linear by one rule: what a scan has looked at is then passed, unless the scan is
//! confined to [`Code::near`] or runs once for a line.

use std::ops::Range;

use super::class::Class;
use super::scan::{self, is_blank};

/// How deep languages and interpolations may nest. Each level may read its text once more.
const MAX_DEPTH: u8 = 6;

/// How far a lexer may look without then passing the text.
const NEAR: usize = 160;

/// The way from one lexer to another, which it knows only by the name of its language.
pub(super) struct Languages {
    pub lex_as: fn(&[u8], &mut Code),
    pub lex_by_table: fn(&[u8], &mut Code),
}

pub(super) struct Code<'a> {
    text: &'a [u8],
    classes: &'a mut [Class],
    at: usize,
    depth: u8,
    languages: &'a Languages,
}

impl<'a> Code<'a> {
    pub fn new(text: &'a [u8], classes: &'a mut [Class], languages: &'a Languages) -> Self {
        debug_assert_eq!(text.len(), classes.len());
        Code { text, classes, at: 0, depth: 0, languages }
    }

    /// Lexes the text in the language of that name, if there is one.
    pub fn lex_as(&mut self, alias: impl AsRef<[u8]>) {
        (self.languages.lex_as)(alias.as_ref(), self);
    }

    /// Like [`Self::lex_as`], but by the language's rows alone, without a lexer of its own.
    pub fn lex_by_table(&mut self, alias: &str) {
        (self.languages.lex_by_table)(alias.as_bytes(), self);
    }

    pub fn offset(&self) -> usize {
        self.at
    }

    pub fn peek(&self) -> Option<u8> {
        self.text.get(self.at).copied()
    }

    pub fn before(&self) -> &'a [u8] {
        &self.text[..self.at]
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    /// The rest of the line, without its end.
    pub fn line(&self) -> &'a [u8] {
        scan::line(self.rest())
    }

    /// The next few bytes of the line.
    pub fn near(&self) -> &'a [u8] {
        scan::line(&self.rest()[..NEAR.min(self.rest().len())])
    }

    pub fn is_at(&self, prefix: &str) -> bool {
        scan::has_prefix(self.rest(), prefix)
    }

    /// Whether nothing stands before the cursor on its line.
    pub fn is_at_margin(&self) -> bool {
        self.before().last().is_none_or(|&byte| byte == b'\n')
    }

    /// Whether only indentation stands before the cursor on its line.
    pub fn is_first_on_line(&self) -> bool {
        self.before().iter().rfind(|&&byte| !is_blank(byte)).is_none_or(|&byte| byte == b'\n')
    }

    pub fn is_after_space(&self) -> bool {
        self.before().last().is_none_or(u8::is_ascii_whitespace)
    }

    /// Passes `length` bytes, or as many as there are, and gives them a class.
    pub fn take(&mut self, length: usize, class: Class) -> &'a [u8] {
        let range = self.pass(length);
        self.classes[range.clone()].fill(class);
        &self.text[range]
    }

    pub fn take_while(&mut self, is_part: impl Fn(u8) -> bool, class: Class) -> &'a [u8] {
        self.take(scan::run(self.rest(), is_part), class)
    }

    pub fn take_line(&mut self, class: Class) -> &'a [u8] {
        self.take(self.line().len(), class)
    }

    pub fn take_rest(&mut self, class: Class) {
        self.take(self.rest().len(), class);
    }

    /// Takes `prefix` if it is next.
    pub fn eat(&mut self, prefix: &str, class: Class) -> bool {
        let is_next = self.is_at(prefix);
        if is_next {
            self.take(prefix.len(), class);
        }
        is_next
    }

    /// If `opener` is next, takes all up to the end of `closer`, or of the text.
    pub fn eat_enclosed(&mut self, opener: &str, closer: &str, class: Class) -> bool {
        let is_next = self.eat(opener, class);
        if is_next {
            self.take(scan::until(self.rest(), closer) + closer.len(), class);
        }
        is_next
    }

    /// Passes bytes and leaves their classes alone.
    pub fn pass(&mut self, length: usize) -> Range<usize> {
        let start = self.at;
        self.at += length.min(self.rest().len());
        start..self.at
    }

    pub fn pass_blanks(&mut self) -> usize {
        self.pass(scan::run(self.rest(), is_blank)).len()
    }

    /// Passes blanks and line ends, and returns the byte after them.
    pub fn next_visible(&mut self) -> Option<u8> {
        self.pass(scan::run(self.rest(), |byte| byte.is_ascii_whitespace()));
        self.peek()
    }

    /// Passes `length` bytes, and returns a cursor over them alone.
    pub fn part(&mut self, length: usize) -> Code<'_> {
        let range = self.pass(length);
        self.over(range)
    }

    /// Passes a line, and returns a cursor over it without its end.
    pub fn next_line(&mut self) -> Option<Code<'_>> {
        self.peek()?;
        let line = self.pass(self.line().len());
        self.pass(1);
        Some(self.over(line))
    }

    /// A cursor over any part of the text.
    pub fn over(&mut self, range: Range<usize>) -> Code<'_> {
        let (text, classes) = (&self.text[range.clone()], &mut self.classes[range]);
        Code { text, classes, at: 0, depth: self.depth, languages: self.languages }
    }

    /// Hands the next `length` bytes to a lexer that may lead back to the caller.
    pub fn embed(&mut self, length: usize, lexer: impl FnOnce(&mut Code)) {
        let mut part = self.part(length);
        part.depth += 1;
        if part.depth <= MAX_DEPTH {
            lexer(&mut part);
        }
    }

    /// Hands scattered pieces to a lexer as one text, such as a command without its prompts.
    pub fn embed_pieces(&mut self, pieces: &[Range<usize>], lexer: impl FnOnce(&mut Code)) {
        if let [piece] = pieces {
            return self.over(piece.clone()).embed(piece.len(), lexer);
        }
        let text: Vec<u8> = pieces.iter().flat_map(|it| &self.text[it.clone()]).copied().collect();
        let mut classes = vec![Class::Plain; text.len()];
        let whole = Code::new(&text, &mut classes, self.languages);
        Code { depth: self.depth, ..whole }.embed(text.len(), lexer);
        for (at, class) in pieces.iter().cloned().flatten().zip(classes) {
            self.classes[at] = class;
        }
    }

    /// Takes an opener of `length` bytes that ends in a bracket, as `${` does, and the matching
    /// bracket. What they enclose goes to `lexer`.
    pub fn embed_bracketed(&mut self, length: usize, class: Class, lexer: impl FnOnce(&mut Code)) {
        let bracket = self.take(length, class).last().copied().unwrap_or_default();
        self.embed(scan::until_balanced(self.rest(), bracket), lexer);
        self.take(1, class);
    }

    /// Takes back all classes if any byte is [`Class::Invalid`].
    pub fn clear_if_invalid(&mut self) {
        if self.classes.contains(&Class::Invalid) {
            self.classes.fill(Class::Plain);
        }
    }
}
