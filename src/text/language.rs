//! The words that depend on a document's language.

use std::fmt;

use super::tables::languages::{DIRECTIVES, FIELDS, LABELS, LANGUAGES, ROLES};
use super::tables::search::{lookup, lookup_language};

/// The longest tag that BCP 47 asks implementations to hold.
const LONGEST_TAG: usize = 35;

/// A language, with the translation that gives its labels and its names for directives, roles and
/// bibliographic fields.
///
/// The default is English.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Language {
    translation: &'static str,
    /// The caller's tag, padded with zeros, if it says more than the translation's.
    own_tag: [u8; LONGEST_TAG],
}

impl Language {
    /// English.
    pub const ENGLISH: Self = Self::translated("en");

    const fn translated(translation: &'static str) -> Self {
        Language { translation, own_tag: [0; LONGEST_TAG] }
    }

    /// Finds the translation for a BCP 47 tag, or `None` if there is none.
    ///
    /// Case is ignored, `_` may stand for `-`, and subtags without a translation of their own are
    /// dropped: `de-AT` gives `de`, and `pt_BR` gives `pt-br`. [`Language::with_tag`] keeps them.
    pub fn new(tag: &str) -> Option<Self> {
        lookup_language(LANGUAGES, tag).map(|(tag, _)| Self::translated(tag))
    }

    /// The language with this whole tag, which goes on the page and picks the quotation marks.
    ///
    /// Its words are those that [`Language::new`] finds, or English ones. Returns `None` unless
    /// `tag` has the form of a BCP 47 tag, in at most 35 bytes.
    ///
    /// ```
    /// let swiss = pulldown_rst::Language::with_tag("de_CH").unwrap();
    /// assert_eq!((swiss.whole_tag(), swiss.tag()), ("de-CH", "de"));
    /// ```
    pub fn with_tag(tag: &str) -> Option<Self> {
        let tag = tag.replace('_', "-");
        let is_subtag = |it: &str| {
            (1..=8).contains(&it.len()) && it.bytes().all(|byte| byte.is_ascii_alphanumeric())
        };
        if !tag.starts_with(char::is_alphabetic) || !tag.split('-').all(is_subtag) {
            return None;
        }
        let mut language = Self::new(&tag).unwrap_or_default();
        if tag != language.translation {
            language.own_tag.get_mut(..tag.len())?.copy_from_slice(tag.as_bytes());
        }
        Some(language)
    }

    /// Returns the translation's tag in lower case, such as `de` or `zh-cn`.
    pub fn tag(self) -> &'static str {
        self.translation
    }

    /// Returns the tag that [`Language::with_tag`] was given, or else the translation's.
    pub fn whole_tag(&self) -> &str {
        match str::from_utf8(&self.own_tag).map(|tag| tag.trim_end_matches('\0')) {
            Ok(tag) if !tag.is_empty() => tag,
            _ => self.translation,
        }
    }

    /// Returns the heading for an admonition (`"note"`), a bibliographic field (`"author"`) or the
    /// table of contents (`"contents"`).
    pub fn label(self, key: &str) -> Option<&'static str> {
        lookup(LABELS, &[self.translation, key])
    }

    /// Returns the canonical name of a directive, without falling back on English.
    pub(crate) fn directive(self, lower_name: &str) -> Option<&'static str> {
        lookup(DIRECTIVES, &[self.translation, lower_name])
    }

    /// Returns the canonical name of a role, without falling back on English.
    pub(crate) fn role(self, lower_name: &str) -> Option<&'static str> {
        lookup(ROLES, &[self.translation, lower_name])
    }

    /// Returns the names that this language has for directives.
    #[cfg(feature = "lint")]
    pub(crate) fn directive_names(self) -> impl Iterator<Item = &'static str> {
        self.names_in(DIRECTIVES)
    }

    /// Returns the names that this language has for roles.
    #[cfg(feature = "lint")]
    pub(crate) fn role_names(self) -> impl Iterator<Item = &'static str> {
        self.names_in(ROLES)
    }

    #[cfg(feature = "lint")]
    fn names_in(self, table: &'static str) -> impl Iterator<Item = &'static str> {
        let start = table.find(&[self.translation, "\t"].concat()).filter(|&at| at == 0);
        let start =
            start.or_else(|| Some(table.find(&["\n", self.translation, "\t"].concat())? + 1));
        let start = start.unwrap_or(table.len());
        table[start..].lines().map_while(move |row| {
            row.strip_prefix(self.translation)?.strip_prefix('\t')?.split('\t').next()
        })
    }

    /// Returns the canonical name of a bibliographic field.
    pub(crate) fn bibliographic_field(self, lower_name: &str) -> Option<&'static str> {
        lookup(FIELDS, &[self.translation, lower_name])
    }

    /// Returns the characters that may separate authors, in the order in which to try them.
    pub(crate) fn author_separators(self) -> impl Iterator<Item = char> {
        lookup(LANGUAGES, &[self.translation]).unwrap_or_default().chars()
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Language").field(&self.whole_tag()).finish()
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
    fn a_whole_tag_is_kept_if_it_is_one() {
        let turkish = Language::with_tag("tr").unwrap();
        assert_eq!((turkish.whole_tag(), turkish.label("note")), ("tr", Some("Note")));
        assert_eq!(Language::with_tag("en"), Some(Language::ENGLISH));
        for tag in ["", "de-", "1a", "é", "de\"", "toolongsubtag", &"abc-".repeat(10)[..39]] {
            assert_eq!(Language::with_tag(tag), None, "{tag}");
        }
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
