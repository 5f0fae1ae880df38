//! The words that depend on a document's language.

use super::tables::languages::{DIRECTIVES, FIELDS, LABELS, LANGUAGES, ROLES};
use super::tables::search::{lookup, lookup_language};

/// A language with its own labels and its own names for directives, roles and bibliographic fields.
///
/// The default is English.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Language(&'static str);

impl Language {
    /// English.
    pub const ENGLISH: Self = Self("en");

    /// Finds the language for a BCP 47 tag, or `None` if there is no translation for it.
    ///
    /// Case is ignored, `_` may stand for `-`, and subtags without a translation of their own are
    /// dropped: `de-AT` gives `de`, and `pt_BR` gives `pt-br`.
    pub fn new(tag: &str) -> Option<Self> {
        lookup_language(LANGUAGES, tag).map(|(tag, _)| Self(tag))
    }

    /// Returns the translation's tag in lower case, such as `de` or `zh-cn`.
    pub fn tag(self) -> &'static str {
        self.0
    }

    /// Returns the heading for an admonition (`"note"`), a bibliographic field (`"author"`) or the
    /// table of contents (`"contents"`).
    pub fn label(self, key: &str) -> Option<&'static str> {
        lookup(LABELS, &[self.0, key])
    }

    /// Returns the canonical name of a directive, without falling back on English.
    pub(crate) fn directive(self, lower_name: &str) -> Option<&'static str> {
        lookup(DIRECTIVES, &[self.0, lower_name])
    }

    /// Returns the canonical name of a role, without falling back on English.
    pub(crate) fn role(self, lower_name: &str) -> Option<&'static str> {
        lookup(ROLES, &[self.0, lower_name])
    }

    /// Returns the canonical name of a bibliographic field.
    pub(crate) fn bibliographic_field(self, lower_name: &str) -> Option<&'static str> {
        lookup(FIELDS, &[self.0, lower_name])
    }

    /// Returns the characters that may separate authors, in the order in which to try them.
    pub(crate) fn author_separators(self) -> impl Iterator<Item = char> {
        lookup(LANGUAGES, &[self.0]).unwrap_or_default().chars()
    }
}

impl Default for Language {
    fn default() -> Self {
        Self::ENGLISH
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tags_fall_back() {
        for (tag, found) in [
            ("de-AT-1901", Some("de")),
            ("pt_BR", Some("pt-br")),
            ("zh-Hans-CN", Some("zh-cn")),
            ("pt", None),
            ("pt-x-br", None),
            ("", None),
        ] {
            assert_eq!(Language::new(tag).map(Language::tag), found, "{tag}");
        }
        assert_eq!(Language::new("EN-us"), Some(Language::default()));
    }

    #[test]
    fn words_are_translated() {
        let german = Language::new("de").unwrap();
        assert_eq!(german.label("contents"), Some("Inhalt"));
        assert_eq!(german.directive("warnung"), Some("warning"));
        assert_eq!(german.directive("warning"), None);
        assert_eq!(german.role("tiefgestellt"), Some("subscript"));
        assert_eq!(german.bibliographic_field("datum"), Some("date"));
        assert!(german.author_separators().eq([';', ',']));
    }
}
