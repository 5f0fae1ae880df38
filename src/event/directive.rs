//! Directives that the crate leaves to its caller.

use std::ops::Range;

use super::{CowStr, Span};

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
    /// The given bytes of the text. The span is narrowed too, if the text is as it was typed.
    ///
    /// # Panics
    ///
    /// If `range` can't index the text.
    #[must_use]
    pub fn slice(&self, range: Range<usize>) -> Spanned<'a> {
        let typed = self.span.range();
        let span = if typed.len() == self.text.len() {
            Span::new(self.span.source, typed.start + range.start..typed.start + range.end)
        } else {
            self.span
        };
        let text = match self.text.as_borrowed() {
            Some(text) => text[range].into(),
            None => self.text[range].to_owned().into(),
        };
        Spanned { text, span }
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
