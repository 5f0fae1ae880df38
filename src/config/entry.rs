//! One key with its value, read as the type that the key takes.

use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::error::Mistake;
use crate::text::similar::nearest;

/// A key of a table, with its value.
#[derive(Clone, Copy)]
pub(super) struct Entry<'t> {
    pub key: &'t str,
    key_start: usize,
    key_end: usize,
    pub value: &'t Spanned<DeValue<'t>>,
}

/// The entries of a table.
pub(super) fn entries<'t>(table: &'t DeTable<'t>) -> impl Iterator<Item = Entry<'t>> {
    table.iter().map(|(key, value)| {
        let Range { start, end } = key.span();
        Entry { key: key.get_ref(), key_start: start, key_end: end, value }
    })
}

impl<'t> Entry<'t> {
    /// A mistake in the key.
    pub fn wrong_key(self, message: String) -> Mistake {
        Mistake(self.key_start..self.key_end, message)
    }

    /// The mistake that the key is none of the `known` ones.
    pub fn unknown(self, known: &[&str]) -> Mistake {
        let hint = suggestion(self.key, known.iter().copied());
        let hint = hint.unwrap_or_else(|| format!("there are `{}`", known.join("`, `")));
        self.wrong_key(format!("there is no setting `{}`; {hint}", self.key))
    }

    /// The mistake that the value isn't of this `kind`, such as "a table".
    pub fn wants(self, kind: &str) -> Mistake {
        Mistake(self.value.span(), format!("`{}` takes {kind}", self.key))
    }

    pub fn table(self) -> Result<&'t DeTable<'t>, Mistake> {
        self.value.get_ref().as_table().ok_or_else(|| self.wants("a table"))
    }

    pub fn flag(self) -> Result<bool, Mistake> {
        self.value.get_ref().as_bool().ok_or_else(|| self.wants("`true` or `false`"))
    }

    /// A number above 0.
    pub fn count(self) -> Result<usize, Mistake> {
        let number = self.value.get_ref().as_integer();
        let count = number.and_then(|it| usize::from_str_radix(it.as_str(), it.radix()).ok());
        count.filter(|&count| count > 0).ok_or_else(|| self.wants("a number above 0"))
    }

    /// A list of strings, each with its place.
    pub fn texts(self) -> Result<Vec<(&'t str, Range<usize>)>, Mistake> {
        const KIND: &str = "a list of strings, as in `[\"one\", \"two\"]`";
        let items = self.value.get_ref().as_array().ok_or_else(|| self.wants(KIND))?;
        let text = |value: &'t Spanned<DeValue<'t>>| match value.get_ref().as_str() {
            Some(text) => Ok((text, value.span())),
            None => Err(Entry { value, ..self }.wants(KIND)),
        };
        items.iter().map(text).collect()
    }

    /// A list of the names of directives or roles.
    pub fn names(self) -> Result<Vec<String>, Mistake> {
        self.texts()?.into_iter().map(|(name, place)| markup_name(self.key, name, place)).collect()
    }
}

/// Takes `name` as that of a directive or role. One that no document could use is a mistake.
pub(super) fn markup_name(key: &str, name: &str, place: Range<usize>) -> Result<String, Mistake> {
    let is_name = |name: &str| {
        let mut parts = name.split(['-', '_', '.', '+', ':']);
        parts.all(|part| !part.is_empty() && part.chars().all(char::is_alphanumeric))
    };
    // `wiki:*` stands for all names that begin so.
    if is_name(name.strip_suffix(":*").or_else(|| name.strip_suffix("+*")).unwrap_or(name)) {
        return Ok(name.to_owned());
    }
    let bare = name.trim_matches(|c: char| !c.is_alphanumeric());
    let hint = match is_name(bare) {
        true => format!("did you mean `{bare}`?"),
        false => "a name is letters and digits, joined by one of `-_.+:`".to_owned(),
    };
    Err(Mistake(place, format!("`{key}` takes names, and `{name}` is none; {hint}")))
}

/// The hint that names the one of `known` that `name` may be a slip for.
pub(super) fn suggestion<'k>(name: &str, known: impl Iterator<Item = &'k str>) -> Option<String> {
    nearest(name, known).map(|near| format!("did you mean `{near}`?"))
}
