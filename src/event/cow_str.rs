//! A string that borrows from the input where it can.
//!
//! `Cow<str>` takes three words. Nearly all text is borrowed, so the owned case pays for a second
//! pointer and the type takes two. Behind that pointer there is room to say where a copy is from.

use std::borrow::{Borrow, Cow};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::{Deref, Range};

use super::Span;
use super::places::Places;

/// Text that is borrowed from the input or, rarely, owned. It dereferences to `str`.
#[derive(Clone)]
pub struct CowStr<'a>(Repr<'a>);

#[derive(Clone)]
enum Repr<'a> {
    Borrowed(&'a str),
    Owned(Box<Owned>),
}

#[derive(Clone)]
struct Owned {
    text: String,
    places: Places,
}

impl<'a> CowStr<'a> {
    /// The text with the lifetime of the input, if it is borrowed.
    #[inline]
    pub fn as_borrowed(&self) -> Option<&'a str> {
        match self.0 {
            Repr::Borrowed(text) => Some(text),
            Repr::Owned(_) => None,
        }
    }

    /// Where this text is written in `source`, the text that it was parsed from.
    ///
    /// The range holds the text as it was typed, with its escapes and the indents of its lines.
    /// Text that the crate or a handler made up has none, and nor has a copy that you make.
    ///
    /// ```
    /// use pulldown_rst::{Event, Options, Parser, sphinx};
    ///
    /// let mut options = Options::default();
    /// sphinx::configure(&mut options);
    /// let source = ":func:`brew`";
    /// let texts = Parser::with_options(source, &options).filter_map(|event| match event {
    ///     Event::Text(text) => Some((text.to_string(), text.range_in(source))),
    ///     _ => None,
    /// });
    /// assert_eq!(Vec::from_iter(texts), [("brew".into(), Some(7..11)), ("()".into(), None)]);
    /// ```
    pub fn range_in(&self, source: &str) -> Option<Range<usize>> {
        let range = match &self.0 {
            Repr::Borrowed(text) => {
                let start = text.as_ptr().addr().checked_sub(source.as_ptr().addr())?;
                start..start.checked_add(text.len())?
            }
            Repr::Owned(owned) => owned.places.whole()?.range(),
        };
        source.get(range.clone()).map(|_| range)
    }

    /// A copy of text that is written at `places`.
    pub(crate) fn copied(text: String, places: Places) -> Self {
        CowStr(Repr::Owned(Box::new(Owned { text, places })))
    }

    /// Text that stands for what is written at `span`.
    pub(crate) fn standing_for(text: String, span: Span) -> Self {
        let mut places = Places::default();
        places.push(text.len(), span);
        Self::copied(text, places)
    }

    /// Where a copy is from, if it knows.
    pub(crate) fn origin(&self) -> Option<Span> {
        self.places()?.whole()
    }

    /// The places of a copy that knows them.
    pub(super) fn places(&self) -> Option<&Places> {
        match &self.0 {
            Repr::Borrowed(_) => None,
            Repr::Owned(owned) => Some(&owned.places).filter(|places| places.whole().is_some()),
        }
    }

    /// The given bytes, which know as well as the whole where they are from.
    pub(crate) fn slice(&self, range: Range<usize>) -> Self {
        match &self.0 {
            Repr::Borrowed(text) => text[range].into(),
            Repr::Owned(owned) => {
                Self::copied(owned.text[range.clone()].to_owned(), owned.places.slice(range))
            }
        }
    }

    /// Copies borrowed text, so that it can outlive the input.
    pub fn into_owned(self) -> CowStr<'static> {
        match self.0 {
            Repr::Borrowed("") => CowStr::default(),
            Repr::Borrowed(text) => text.to_owned().into(),
            Repr::Owned(text) => CowStr(Repr::Owned(text)),
        }
    }

    /// Applies `change`, and goes on borrowing if it returns a part of borrowed text.
    pub(crate) fn map(self, change: impl for<'t> FnOnce(&'t str) -> Cow<'t, str>) -> Self {
        match self.0 {
            Repr::Borrowed(text) => change(text).into(),
            Repr::Owned(owned) => change(&owned.text).into_owned().into(),
        }
    }
}

impl Default for CowStr<'_> {
    #[inline]
    fn default() -> Self {
        CowStr(Repr::Borrowed(""))
    }
}

impl Deref for CowStr<'_> {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        match &self.0 {
            Repr::Borrowed(text) => text,
            Repr::Owned(owned) => &owned.text,
        }
    }
}

impl AsRef<str> for CowStr<'_> {
    fn as_ref(&self) -> &str {
        self
    }
}

impl Borrow<str> for CowStr<'_> {
    fn borrow(&self) -> &str {
        self
    }
}

impl<'a> From<&'a str> for CowStr<'a> {
    #[inline]
    fn from(text: &'a str) -> Self {
        CowStr(Repr::Borrowed(text))
    }
}

impl From<String> for CowStr<'_> {
    fn from(text: String) -> Self {
        Self::copied(text, Places::default())
    }
}

impl<'a> From<Cow<'a, str>> for CowStr<'a> {
    #[inline]
    fn from(text: Cow<'a, str>) -> Self {
        match text {
            Cow::Borrowed(text) => text.into(),
            Cow::Owned(text) => text.into(),
        }
    }
}

impl From<CowStr<'_>> for String {
    fn from(text: CowStr<'_>) -> Self {
        match text.0 {
            Repr::Borrowed(text) => text.to_owned(),
            Repr::Owned(owned) => owned.text,
        }
    }
}

impl<T: AsRef<str> + ?Sized> PartialEq<T> for CowStr<'_> {
    fn eq(&self, other: &T) -> bool {
        **self == *other.as_ref()
    }
}

impl Eq for CowStr<'_> {}

impl Hash for CowStr<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}

impl fmt::Debug for CowStr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}

impl fmt::Display for CowStr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (**self).fmt(f)
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for CowStr<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for CowStr<'_> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer).map(CowStr::from)
    }
}
