//! Events in a compact form, as they wait to be yielded or replayed.
//!
//! Nine events in ten are a piece of the source or a tag without data. Those are 16 plain bytes
//! here, with nothing to drop or clone, and become an [`Event`] only as they leave.

use std::ops::Range;
use std::{mem, ptr};

use crate::diagnostic::Diagnostic;
use crate::event::{Attributes, CowStr, Event, SourceId, Span, Tag, TagEnd, plain_tag};
use crate::invariant::certain;
use crate::text::class::is_space;

const SPACES: &str = "                                                                ";

/// The common kinds come first, up to `End`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd)]
pub(crate) enum Kind {
    /// The source text of the token's span.
    Text,
    SoftBreak,
    /// A tag with neither data nor attributes.
    Start,
    End,
    /// As many spaces as `data` says, for a tab.
    Spaces,
    /// A line end in verbatim text, however the source spells it.
    Newline,
    /// This and the following kinds have their event in the side table, at `data`.
    StoredStart,
    StoredText,
    Diagnostic,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    /// The element that a start or end belongs to.
    pub element: TagEnd,
    source: SourceId,
    start: u32,
    end: u32,
    data: u32,
}

impl Token {
    #[inline]
    pub fn new(kind: Kind, element: TagEnd, span: Span) -> Self {
        Token { kind, element, source: span.source, start: span.start, end: span.end, data: 0 }
    }

    #[inline]
    pub fn span(self) -> Span {
        Span { source: self.source, start: self.start, end: self.end }
    }

    pub fn set_span(&mut self, span: Span) {
        (self.source, self.start, self.end) = (span.source, span.start, span.end);
    }

    #[inline]
    pub fn is_start(self) -> bool {
        matches!(self.kind, Kind::Start | Kind::StoredStart)
    }

    pub fn starts(self, element: TagEnd) -> bool {
        self.is_start() && self.element == element
    }

    /// Whether it is a text or a line end.
    pub fn is_text(self) -> bool {
        !self.is_start() && !matches!(self.kind, Kind::End | Kind::Diagnostic)
    }

    #[inline]
    pub fn is_stored(self) -> bool {
        matches!(self.kind, Kind::StoredStart | Kind::StoredText | Kind::Diagnostic)
    }

    /// The event of a token that isn't stored. `source` is the text that its span points into.
    #[inline(always)]
    pub fn plain_event(self, source: &str) -> Event<'_> {
        match self.kind {
            Kind::SoftBreak => Event::SoftBreak,
            Kind::Start => Event::start(self.plain_tag()),
            Kind::End => Event::End(self.element),
            _ => Event::Text(self.plain_text(source).into()),
        }
    }

    /// The tag of a start that isn't stored.
    #[inline(always)]
    pub fn plain_tag(self) -> Tag<'static> {
        self.element.to_plain_tag()
    }

    #[inline(always)]
    fn plain_text(self, source: &str) -> &str {
        match self.kind {
            Kind::Text => certain(source.get(self.span().range()), "a span isn't one of its text"),
            Kind::Spaces => certain(SPACES.get(..self.data as usize), "too many spaces"),
            Kind::SoftBreak | Kind::Newline => "\n",
            _ => "",
        }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Tape<'a> {
    pub tokens: Vec<Token>,
    stored: Vec<Event<'a>>,
    /// The stored events of a tape that outlives this one, so that copies of them needn't be made.
    /// They take the first places.
    lent: &'a [Event<'a>],
}

impl<'a> Tape<'a> {
    pub fn with_capacity(tokens: usize) -> Self {
        Tape {
            tokens: Vec::with_capacity(tokens),
            stored: Vec::with_capacity(tokens / 8),
            lent: &[],
        }
    }

    /// Lets this empty tape refer to the events of `lender`, where its tokens are copied.
    pub fn borrowing_from(self, lender: Option<&'a Tape<'a>>) -> Self {
        debug_assert!(self.tokens.is_empty() && lender.is_none_or(|it| it.lent.is_empty()));
        Tape { lent: lender.map_or(&[], |lender| &lender.stored), ..self }
    }

    pub fn clear(&mut self) {
        self.tokens.clear();
        self.stored.clear();
    }

    /// The bytes that the tape takes, apart from what its events point to.
    pub fn size(&self) -> usize {
        size_of_val(&*self.tokens) + size_of_val(&*self.stored)
    }

    #[inline]
    pub fn push(&mut self, kind: Kind, span: Span) {
        self.tokens.push(Token::new(kind, TagEnd::Inline, span));
    }

    pub fn spaces(&mut self, mut count: u32, span: Span) {
        let mut span = span;
        while count > 0 {
            let data = count.min(SPACES.len() as u32);
            self.tokens.push(Token { data, ..Token::new(Kind::Spaces, TagEnd::Inline, span) });
            count -= data;
            span.start = span.end;
        }
    }

    /// Opens an element whose tag has no data.
    #[inline]
    pub fn start(&mut self, element: TagEnd, span: Span) {
        self.tokens.push(Token::new(Kind::Start, element, span));
    }

    /// Opens any element, in the compact form if it has one.
    #[inline(always)]
    pub fn start_any(&mut self, tag: Tag<'a>, attributes: Attributes<'a>, span: Span) {
        // The resolver looks for tables of contents only among stored topics.
        if attributes.is_unallocated() && matches!(tag, plain_tag!()) && !matches!(tag, Tag::Topic)
        {
            self.start(tag.to_end(), span);
            // Neither owns anything.
            mem::forget((tag, attributes));
        } else {
            self.start_with(tag, attributes, span);
        }
    }

    #[inline(always)]
    pub fn start_tag(&mut self, tag: Tag<'a>, span: Span) {
        self.start_with(tag, Attributes::new(), span);
    }

    #[inline(always)]
    pub fn start_with(&mut self, tag: Tag<'a>, attributes: Attributes<'a>, span: Span) {
        let token = Token::new(Kind::StoredStart, tag.to_end(), span);
        self.store(token, Event::Start(tag, attributes));
    }

    #[inline]
    pub fn end(&mut self, element: TagEnd, span: Span) {
        self.tokens.push(Token::new(Kind::End, element, span));
    }

    /// Adds an element whose tag has no data, and whose only child is the source text of `text`.
    #[inline]
    pub fn text_element(&mut self, element: TagEnd, span: Span, text: Span) {
        let text = Token::new(Kind::Text, TagEnd::Inline, text);
        let edge = |kind| Token::new(kind, element, span);
        self.tokens.extend_from_slice(&[edge(Kind::Start), text, edge(Kind::End)]);
    }

    /// Adds a paragraph that is the source text of `text`, and closes the `element` around it.
    #[inline]
    pub fn sole_paragraph(&mut self, text: Span, element: TagEnd, span: Span) {
        self.tokens.extend_from_slice(&[
            Token::new(Kind::Start, TagEnd::Paragraph, text),
            Token::new(Kind::Text, TagEnd::Inline, text),
            Token::new(Kind::End, TagEnd::Paragraph, text),
            Token::new(Kind::End, element, span),
        ]);
    }

    /// Adds an element without children.
    pub fn leaf(&mut self, tag: Tag<'a>, attributes: Attributes<'a>, span: Span) {
        let element = tag.to_end();
        self.start_with(tag, attributes, span);
        self.end(element, span);
    }

    /// Adds text that isn't the source text of `span`.
    pub fn text(&mut self, text: impl Into<CowStr<'a>>, span: Span) {
        self.store(Token::new(Kind::StoredText, TagEnd::Inline, span), Event::Text(text.into()));
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        let token = Token::new(Kind::Diagnostic, TagEnd::Inline, diagnostic.span);
        self.store(token, Event::Diagnostic(Box::new(diagnostic)));
    }

    #[inline(always)]
    fn store(&mut self, token: Token, event: Event<'a>) {
        let data = (self.lent.len() + self.stored.len()) as u32;
        self.stored.push(event);
        self.tokens.push(Token { data, ..token });
    }

    /// Adds a token of another tape.
    #[inline]
    pub fn copy(&mut self, token: Token, from: &Tape<'a>) {
        if token.is_stored() && (from.stored.is_empty() || !ptr::eq(self.lent, &*from.stored)) {
            self.copy_event(token, from);
        } else {
            self.tokens.push(token);
        }
    }

    #[inline(never)]
    fn copy_event(&mut self, token: Token, from: &Tape<'a>) {
        from.stored(token).into_iter().for_each(|event| self.store(token, event.clone()));
    }

    #[inline]
    pub fn stored(&self, token: Token) -> Option<&Event<'a>> {
        if !token.is_stored() {
            return None;
        }
        let place = token.data as usize;
        self.lent.get(place).or_else(|| self.stored.get(place - self.lent.len()))
    }

    /// The event of the token at `index`, which is stored on this tape from now on.
    fn event_mut(&mut self, index: usize) -> &mut Event<'a> {
        let token = &mut self.tokens[index];
        if !token.is_stored() || (token.data as usize) < self.lent.len() {
            self.stored.push(match token.kind {
                Kind::Start => Event::start(token.plain_tag()),
                _ => self.lent[token.data as usize].clone(),
            });
            token.data = (self.lent.len() + self.stored.len() - 1) as u32;
            token.kind = if token.is_start() { Kind::StoredStart } else { token.kind };
        }
        &mut self.stored[token.data as usize - self.lent.len()]
    }

    /// Adds all the tokens of another tape.
    pub fn append(&mut self, other: &Tape<'a>) {
        other.tokens.iter().for_each(|&token| self.copy(token, other));
    }

    /// Moves all tokens here from a tape that borrows from the same lender.
    #[cfg(feature = "pages")]
    pub fn take_all(&mut self, other: &mut Tape<'a>) {
        debug_assert!(self.lent.len() == other.lent.len());
        let (lent, shift) = (self.lent.len() as u32, self.stored.len() as u32);
        self.tokens.extend(other.tokens.drain(..).map(|token| {
            match token.is_stored() && token.data >= lent {
                true => Token { data: token.data + shift, ..token },
                false => token,
            }
        }));
        self.stored.append(&mut other.stored);
    }

    pub fn into_owned(self) -> Tape<'static> {
        let stored = self.lent.iter().cloned().chain(self.stored).map(Event::into_owned).collect();
        Tape { tokens: self.tokens, stored, lent: &[] }
    }

    /// The index after the element or leaf that begins at `start`.
    pub fn after_element(&self, start: usize) -> usize {
        let length = self.tokens.get(start..).and_then(element_length);
        length.map_or(self.tokens.len(), |length| start + length)
    }

    /// Hands the event of a token to `take`. `source` is the text that its span points into.
    ///
    /// With a call for each kind, the event is made where `take` wants it and isn't moved, and the
    /// compiler knows that most own nothing.
    #[inline(always)]
    pub fn give<T>(
        &mut self,
        token: Token,
        source: &'a str,
        take: impl FnOnce(Event<'a>) -> T,
    ) -> T {
        // Tests one after the other are predicted better than one jump by a table.
        if token.kind == Kind::Text {
            take(Event::Text(token.plain_text(source).into()))
        } else if token.kind > Kind::End {
            take(self.rare_event(token, source))
        } else if token.kind == Kind::SoftBreak {
            take(Event::SoftBreak)
        } else if token.kind == Kind::End {
            take(Event::End(token.element))
        } else {
            take(Event::start(token.plain_tag()))
        }
    }

    /// A stored event is moved out of the tape.
    #[inline(never)]
    fn rare_event(&mut self, token: Token, source: &'a str) -> Event<'a> {
        match (token.data as usize).checked_sub(self.lent.len()) {
            _ if !token.is_stored() => token.plain_event(source),
            Some(place) => mem::replace(&mut self.stored[place], Event::SoftBreak),
            None => self.lent[token.data as usize].clone(),
        }
    }

    /// What the token adds to the plain text of its element.
    pub fn text_of<'t>(&'t self, token: Token, source: &'t str) -> &'t str {
        match self.stored(token) {
            Some(Event::Text(text)) => text,
            _ => token.plain_text(source),
        }
    }

    /// Removes the white space that the tape ends with. `source` gives what a text points into.
    pub fn trim_end<'s>(&mut self, source: impl Fn(Token) -> &'s str) {
        while let Some(last) = self.tokens.last_mut()
            && matches!(last.kind, Kind::Text | Kind::SoftBreak | Kind::Spaces)
        {
            let kept = last.plain_text(source(*last)).trim_end_matches(is_space).len();
            if kept > 0 {
                last.end = last.start + kept as u32;
                return;
            }
            self.tokens.pop();
        }
    }

    /// Lets `change` edit the attributes of the start at `index`.
    pub fn edit_attributes(&mut self, index: usize, change: impl FnOnce(&mut Attributes<'a>)) {
        if self.tokens.get(index).is_some_and(|token| token.is_start())
            && let Event::Start(_, attributes) = self.event_mut(index)
        {
            change(attributes);
        }
    }

    pub fn edit_diagnostics(&mut self, change: impl Fn(&mut Diagnostic)) {
        for index in 0..self.tokens.len() {
            if self.tokens[index].kind == Kind::Diagnostic
                && let Event::Diagnostic(diagnostic) = self.event_mut(index)
            {
                change(diagnostic);
            }
        }
    }

    /// The tokens of each element or leaf in `range` that lies in no other of them.
    pub fn children(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let mut end = range.start;
        let ranges = elements(&self.tokens[range]).map(|element| {
            end += element.len();
            end - element.len()..end
        });
        ranges.collect()
    }

    /// Adds a title that the author didn't write.
    pub fn generated_title(&mut self, text: &'static str, span: Span) {
        self.start_tag(Tag::title(), span);
        self.text(text, span);
        self.end(TagEnd::Title, span);
    }
}

/// How many tokens the element or leaf that begins `tokens` has, if it ends there.
fn element_length(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0usize;
    let last = tokens.iter().position(|token| {
        depth += usize::from(token.is_start());
        depth = depth.saturating_sub(usize::from(token.kind == Kind::End));
        depth == 0
    });
    last.map(|last| last + 1)
}

/// Splits balanced tokens into those of each outermost element or leaf.
pub(super) fn elements(mut tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    std::iter::from_fn(move || tokens.split_off(..element_length(tokens)?))
}

/// The tokens between an element's start and its end.
pub(super) fn inside(element: &[Token]) -> &[Token] {
    match element {
        [_, inside @ .., _] => inside,
        _ => &[],
    }
}
