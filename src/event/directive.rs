//! Directives that the crate leaves to its caller.

use std::borrow::Cow;
use std::ops::Range;

use super::{CowStr, Places, Span};
use crate::text::normalize_name;

/// A piece of text with the place where it is written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Spanned<'a> {
    /// The text, without the indentation of its lines.
    pub text: CowStr<'a>,
    /// Where it is written.
    pub span: Span,
}

impl<'a> Spanned<'a> {
    /// The given bytes of the text, with the place where they are written.
    ///
    /// That is exact for all text that comes from the parser, also across lines and escapes. In a
    /// value that you made, the span is narrowed only if it is as long as the text.
    ///
    /// # Panics
    ///
    /// If `range` can't index the text.
    #[must_use]
    pub fn slice(&self, range: Range<usize>) -> Spanned<'a> {
        let (text, typed) = (self.text.slice(range.clone()), self.span.range());
        if let Some(span) = text.origin().filter(|&span| self.span.contains(span)) {
            return Spanned { text, span };
        }
        if typed.len() != self.text.len() {
            return Spanned { text, span: self.span };
        }
        let span = Span::new(self.span.source, typed.start + range.start..typed.start + range.end);
        Spanned { text: Spanned { text, span }.map_text(|text| text.into()), span }
    }

    /// The text less each `unwanted` string in it. Its slices are as exact as those of the whole.
    pub(crate) fn without(&self, unwanted: &str) -> Spanned<'a> {
        let (mut text, mut places, mut start) = (String::new(), Places::default(), 0);
        for kept in self.text.split(unwanted) {
            let part = self.slice(start..start + kept.len());
            match part.text.places() {
                _ if kept.is_empty() => {}
                Some(own) => places.append(own),
                None => places.push(kept.len(), part.span),
            }
            text.push_str(kept);
            start += kept.len() + unwanted.len();
        }
        Spanned { text: CowStr::copied(text, places), span: self.span }
    }

    /// Applies `change`. If the result is a copy, it knows that it stands for this span.
    pub(crate) fn map_text(
        self,
        change: impl for<'t> FnOnce(&'t str) -> Cow<'t, str>,
    ) -> CowStr<'a> {
        let text = self.text.map(change);
        match text.as_borrowed() {
            Some(_) => text,
            None => CowStr::standing_for(text.into(), self.span),
        }
    }

    /// The text as a reference name that knows where it is written.
    pub(crate) fn to_name(&self) -> CowStr<'a> {
        self.clone().map_text(normalize_name)
    }

    fn into_owned(self) -> Spanned<'static> {
        Spanned { text: self.text.into_owned(), span: self.span }
    }
}

/// What a directive's content is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum BodyKind {
    /// It has none.
    #[default]
    None,
    /// Body elements, which arrive as events like any others.
    Markup,
    /// Text to be taken as it is, which arrives as `Text` events.
    Literal,
}

/// One option of a directive.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct DirectiveOption<'a> {
    /// The name, in lower case and without its colons.
    pub name: Spanned<'a>,
    /// The value, which is empty for a flag.
    pub value: Spanned<'a>,
}

/// The head of a directive: everything but its content.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Directive<'a> {
    /// The name, in lower case.
    pub name: Spanned<'a>,
    /// The arguments. An unregistered directive has at most one.
    pub arguments: Vec<Spanned<'a>>,
    /// The options, in the order written.
    pub options: Vec<DirectiveOption<'a>>,
    /// What the events between the directive's `Start` and `End` are.
    pub body: BodyKind,
}

impl<'a> Directive<'a> {
    /// The value of the option `name`, which is empty for a flag.
    pub fn option(&self, name: &str) -> Option<&Spanned<'a>> {
        self.options.iter().find(|option| option.name.text == name).map(|option| &option.value)
    }

    pub(super) fn into_owned(self) -> Directive<'static> {
        let option = |DirectiveOption { name, value }| DirectiveOption {
            name: Spanned::into_owned(name),
            value: Spanned::into_owned(value),
        };
        Directive {
            name: self.name.into_owned(),
            arguments: self.arguments.into_iter().map(Spanned::into_owned).collect(),
            options: self.options.into_iter().map(option).collect(),
            body: self.body,
        }
    }
}
