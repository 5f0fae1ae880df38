//! A string that borrows from the input where it can.
//!
//! `Cow<str>` takes three words. Nearly all text is borrowed, so the owned case pays for a second
//! pointer and the type takes two.

use std::borrow::{Borrow, Cow};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Deref;

/// Text that is borrowed from the input or, rarely, owned. It dereferences to `str`.
#[derive(Clone)]
pub struct CowStr<'a>(Repr<'a>);

#[derive(Clone)]
enum Repr<'a> {
    Borrowed(&'a str),
    #[expect(clippy::box_collection, reason = "a thin pointer keeps the type at two words")]
    Owned(Box<String>),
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
            Repr::Owned(text) => change(&text).into_owned().into(),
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
            Repr::Owned(text) => text,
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
        CowStr(Repr::Owned(Box::new(text)))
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
            Repr::Owned(text) => *text,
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
