//! Smart quotes: a last step over the resolved tokens.

use std::mem;

use hashbrown::HashSet;

use super::escapes::{mark_all, read_marked};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{BibliographicKind, Event, PlainQuotes, Span, TagEnd};
use crate::options::{Options, SmartQuotes};
use crate::parser::tape::{Kind, Tape, Token};
use crate::resolve::files::Files;
use crate::resolve::shape::holds_text;
use crate::text::smart_quotes::{Quotes, educate, plain_length};

/// How the text inside an open element is treated.
#[derive(Clone, Copy)]
struct Scope {
    quotes: Quotes,
    in_text: bool,
    /// Whether the text stays as it is, and whether it doesn't even count as context.
    is_literal: bool,
    is_ignored: bool,
}

pub(super) struct Quoter {
    scope: Scope,
    outer: Vec<Scope>,
    /// The last character of the text so far in the open block.
    previous: Option<char>,
    is_alternative: bool,
    plain_marks: String,
    unknown_languages: HashSet<String>,
    /// They wait for the end, or their place among others would depend on where runs end.
    pub diagnostics: Vec<Diagnostic>,
    scratch: (Vec<Token>, String),
}

impl Quoter {
    pub fn new(options: &Options) -> Option<Self> {
        let is_alternative = options.smart_quotes == SmartQuotes::Alternative;
        (options.smart_quotes != SmartQuotes::Off).then(|| {
            let quotes = Quotes::for_language(options.language.whole_tag(), is_alternative);
            let quotes = quotes.unwrap_or(Quotes::STRAIGHT);
            Quoter {
                scope: Scope { quotes, in_text: false, is_literal: false, is_ignored: false },
                outer: Vec::new(),
                previous: None,
                is_alternative,
                plain_marks: options
                    .extensions
                    .presets()
                    .map(|it| it.plain_marks.clone())
                    .unwrap_or_default(),
                unknown_languages: HashSet::new(),
                diagnostics: Vec::new(),
                scratch: Default::default(),
            }
        })
    }

    /// Enters an element. Returns its language, if that is unknown and new.
    fn enter(&mut self, token: Token, event: Option<&Event<'_>>) -> Option<String> {
        use TagEnd::*;
        self.outer.push(self.scope);
        let (element, was_in_text) = (token.element, self.scope.in_text);
        let (mut kind, mut classes) = (None, &[][..]);
        if let Some(Event::Start(tag, own)) = event {
            (kind, classes) = (tag.bibliographic_kind(), own.classes());
            self.scope.is_literal |= own.has_data::<PlainQuotes>();
        }
        let is_verbatim = element.is_verbatim() || kind == Some(BibliographicKind::Address);
        self.scope.is_literal |=
            is_verbatim || matches!(element, Literal | Code | Math | Problematic);
        self.scope.is_ignored |= element == OptionString
            || (!was_in_text && (is_verbatim || element == SubstitutionDefinition));
        if was_in_text {
            return None;
        }
        self.previous = None;
        self.scope.in_text =
            holds_text(element) || kind.is_some_and(|kind| kind != BibliographicKind::Authors);
        let language = classes.iter().find_map(|class| class.strip_prefix("language-"))?;
        let quotes = Quotes::for_language(language, self.is_alternative);
        self.scope.quotes = quotes.unwrap_or(Quotes::STRAIGHT);
        (quotes.is_none() && self.unknown_languages.insert(language.to_owned()))
            .then(|| language.to_owned())
    }

    /// Sets the quotes in the next batch of resolved tokens.
    pub fn apply<'a>(&mut self, tape: &mut Tape<'a>, files: &Files<'a>) {
        // The tokens are written anew, and their events stay where they are.
        let resolved = mem::replace(&mut tape.tokens, mem::take(&mut self.scratch.0));
        tape.tokens.clear();
        for piece in resolved.chunk_by(|a, b| a.is_text() && b.is_text()) {
            self.pass_on(piece, files, tape);
        }
        self.scratch.0 = resolved;
    }

    /// Passes on a run of text, or one other token.
    #[inline]
    fn pass_on<'a>(&mut self, piece: &[Token], files: &Files<'a>, out: &mut Tape<'a>) {
        let (first, scope) = (piece[0], self.scope);
        if first.is_start() {
            if let Some(language) = self.enter(first, out.stored(first)) {
                let message =
                    format!("the quotation marks of the language `{language}` are unknown");
                let diagnostic = Diagnostic::new(Code::UnknownQuoteLanguage, first.span(), message);
                self.diagnostics.push(diagnostic);
            }
        } else if first.kind == Kind::End {
            debug_assert!(!self.outer.is_empty(), "an end closes nothing");
            self.scope = self.outer.pop().unwrap_or(scope);
        } else if first.is_text() && scope.in_text && !scope.is_ignored {
            let text = &mut self.scratch.1;
            read_marked(text, piece, out, files);
            let previous = mem::replace(&mut self.previous, text.chars().next_back());
            if !scope.is_literal && plain_length(text) < text.len() {
                if !self.plain_marks.is_empty() {
                    mark_all(text, &self.plain_marks);
                }
                // What a substitution adds may be written in another file.
                let last = piece.iter().rfind(|last| last.span().source == first.span().source);
                let end = last.unwrap_or(&first).span().end;
                let span = Span { end: end.max(first.span().end), ..first.span() };
                return push_lines(&educate(text, previous, scope.quotes), span, out);
            }
        }
        piece.iter().for_each(|&token| out.tokens.push(token));
    }
}

fn push_lines(text: &str, span: Span, out: &mut Tape<'_>) {
    for (position, line) in text.split('\n').enumerate() {
        if position > 0 {
            out.push(Kind::SoftBreak, span);
        }
        if !line.is_empty() {
            out.text(line.to_owned(), span);
        }
    }
}
