//! The order of a dictionary, in which neither case nor accents count.
//!
//! Folding accents, with a table of the letters that an alphabet counts as its own, gives the
//! order of the Latin, Greek, Cyrillic, Japanese and Korean scripts without the megabytes of
//! Unicode's collation tables. Ideographs keep the order of their codes.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::decompose_compatible;

/// For some languages, groups of a letter and the letters that come right after it.
const ALPHABETS: &[(&[&str], &str)] = &[
    (&["cs", "sk"], "cč rř sš zž"),
    (&["da", "nb", "nn", "no"], "zæøå"),
    (&["es", "gl"], "nñ"),
    (&["et"], "sš zž wõäöü"),
    (&["fi", "sv"], "zåäö"),
    (&["hr", "bs", "sl"], "cčć dđ sš zž"),
    (&["hu"], "oö uü"),
    (&["pl"], "aą cć eę lł nń oó sś zźż"),
    (&["ro"], "aăâ iî sș tț"),
    (&["ru", "bg"], "ий"),
    (&["tr", "az"], "cç gğ hı oö sş uü"),
    (&["uk"], "гґ еє иіїй"),
];

/// Letters come after all other characters.
const LETTER: u32 = 1 << 30;

/// The bits of a weight that tell a letter from those which an alphabet puts right after it.
const RANK_BITS: u32 = 3;

/// A text's place in a dictionary. Texts that differ only in case or accents have the same.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SortKey(Vec<u32>);

/// The alphabet of a language.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Alphabet(&'static str);

impl Alphabet {
    /// `language` is a tag such as `sv` or `pt_BR`.
    pub fn of(language: &str) -> Self {
        let primary = language.split(['-', '_']).next().unwrap_or_default();
        let is_meant = |tag: &&str| tag.eq_ignore_ascii_case(primary);
        Alphabet(ALPHABETS.iter().find(|it| it.0.iter().any(is_meant)).map_or("", |it| it.1))
    }

    pub fn sort_key(self, text: &str) -> SortKey {
        let weight = |c: char, rank: u32| {
            (if c.is_alphabetic() { LETTER } else { 0 }) | u32::from(c) << RANK_BITS | rank
        };
        if text.is_ascii() {
            return SortKey(text.chars().map(|c| weight(c.to_ascii_lowercase(), 0)).collect());
        }
        let mut weights = Vec::with_capacity(text.len());
        for c in text.nfc().flat_map(char::to_lowercase) {
            match self.own_letter(c) {
                Some((before, rank)) => weights.push(weight(before, rank)),
                None => fold(c, |plain| weights.push(weight(plain, 0))),
            }
        }
        SortKey(weights)
    }

    /// The letter that a dictionary files `text` under, in lower case, if it begins with one.
    pub fn initial(self, text: &str) -> Option<char> {
        let first = text.nfc().next()?.to_lowercase().next()?;
        let mut plain = self.own_letter(first).map(|_| first);
        fold(first, |c| _ = plain.get_or_insert(c));
        plain.filter(|c| c.is_alphabetic())
    }

    /// The letter that `c` comes after, and how far.
    fn own_letter(self, c: char) -> Option<(char, u32)> {
        self.0.split(' ').find_map(|group| {
            let mut letters = group.chars();
            let before = letters.next()?;
            Some((before, letters.zip(1..).find(|it| it.0 == c)?.1))
        })
    }
}

/// Gives the plain letters of `c`: in lower case, without accents, and with ligatures spelled out.
///
/// `fold` in the site's `search.js` does the same.
pub(crate) fn fold(c: char, mut plain: impl FnMut(char)) {
    decompose_compatible(c, |c| {
        for c in c.to_lowercase() {
            match c {
                '\u{300}'..='\u{36f}' | '\u{3099}' | '\u{309a}' => {}
                'ß' => "ss".chars().for_each(&mut plain),
                'æ' => "ae".chars().for_each(&mut plain),
                'œ' => "oe".chars().for_each(&mut plain),
                'ø' => plain('o'),
                'ł' => plain('l'),
                'đ' => plain('d'),
                'ı' => plain('i'),
                'ς' => plain('σ'),
                // Katakana stand among the hiragana of the same sound.
                'ァ'..='ヶ' => {
                    char::from_u32(u32::from(c) - 0x60).into_iter().for_each(&mut plain)
                }
                _ => plain(c),
            }
        }
    });
}
