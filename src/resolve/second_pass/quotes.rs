//! Smart quotes: a last step over the resolved tokens.

use std::mem;

use hashbrown::HashSet;

use super::escapes::marked_text;
use super::{Resolver, is_text};
use crate::diagnostic::{Code, Diagnostic};
use crate::event::{BibliographicKind, Event, Span, Tag, TagEnd};
use crate::options::{Options, SmartQuotes};
use crate::parser::tape::{Kind, Tape, Token};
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
    unknown_languages: HashSet<String>,
    /// They wait for the end, or their place among others would depend on where runs end.
    pub diagnostics: Vec<Diagnostic>,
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
                unknown_languages: HashSet::new(),
                diagnostics: Vec::new(),
            }
        })
    }

    /// Enters an element. Returns its language, if that is unknown and new.
    fn enter(&mut self, token: Token, event: Option<&Event<'_>>) -> Option<String> {
        use TagEnd::*;
        self.outer.push(self.scope);
        let (element, was_in_text) = (token.element, self.scope.in_text);
        let (kind, classes) = match event {
            Some(Event::Start(Tag::Bibliographic(kind), own)) => (Some(*kind), own.classes()),
            Some(Event::Start(_, own)) => (None, own.classes()),
            _ => (None, &[][..]),
        };
        let is_verbatim = kind == Some(BibliographicKind::Address)
            || matches!(
                element,
                LiteralBlock | CodeBlock | DoctestBlock | MathBlock | Comment | Raw
            );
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
}

impl<'a> Resolver<'a> {
    #[inline]
    pub(super) fn set_quotes(&mut self) {
        if let Some(mut quoter) = self.quoter.take() {
            let resolved = mem::take(&mut self.out);
            for piece in resolved.tokens.chunk_by(|a, b| is_text(a) && is_text(b)) {
                self.quote(piece, &resolved, &mut quoter);
            }
            self.quoter = Some(quoter);
        }
    }

    /// Passes on a run of text, or one other token.
    fn quote(&mut self, piece: &[Token], from: &Tape<'a>, quoter: &mut Quoter) {
        let (first, scope) = (piece[0], quoter.scope);
        if first.is_start() {
            if let Some(language) = quoter.enter(first, from.stored(first)) {
                let message =
                    format!("the quotation marks of the language `{language}` are unknown");
                let diagnostic = Diagnostic::new(Code::UnknownQuoteLanguage, first.span(), message);
                quoter.diagnostics.push(diagnostic);
            }
        } else if first.kind == Kind::End {
            quoter.scope = quoter.outer.pop().unwrap_or(scope);
        } else if is_text(&first) && scope.in_text && !scope.is_ignored {
            let text = marked_text(piece, from, self.index);
            let previous = mem::replace(&mut quoter.previous, text.chars().next_back());
            if !scope.is_literal && plain_length(&text) < text.len() {
                // What a substitution adds may be written in another file.
                let last = piece.iter().rfind(|last| last.span().source == first.span().source);
                let end = last.unwrap_or(&first).span().end;
                let span = Span { end: end.max(first.span().end), ..first.span() };
                return self.push_lines(&educate(&text, previous, scope.quotes), span);
            }
        }
        piece.iter().for_each(|&token| self.out.copy(token, from));
    }

    fn push_lines(&mut self, text: &str, span: Span) {
        for (position, line) in text.split('\n').enumerate() {
            if position > 0 {
                self.out.push(Kind::SoftBreak, span);
            }
            if !line.is_empty() {
                self.out.text(line.to_owned(), span);
            }
        }
    }
}
