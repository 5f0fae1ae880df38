//! From a text to the words under which it is found. `theme/rank.js` does the same to a query.

use hashbrown::HashMap;
use wide::u8x16;

use crate::text::collate;

/// In characters. The rest of a longer word isn't indexed.
const LONGEST_WORD: usize = 24;

/// For each byte, itself in lower case if it is a letter or a digit of ASCII, and else a space.
static PLAIN: [u8; 256] = {
    let (mut table, mut byte) = ([b' '; 256], 0_u8);
    while byte < 128 {
        if byte.is_ascii_alphanumeric() {
            table[byte as usize] = byte.to_ascii_lowercase();
        }
        byte += 1;
    }
    table
};

/// How many bytes of a word fit into a number.
const SHORT: usize = size_of::<u128>();

/// A value for each word.
///
/// Nearly all words are short. As numbers they are hashed and compared in a few instructions, and
/// need no memory of their own.
pub struct ByWord<T> {
    /// The first byte is the highest, and zeros follow the last.
    short: HashMap<u128, T>,
    long: HashMap<Box<[u8]>, T>,
}

impl<T> Default for ByWord<T> {
    fn default() -> Self {
        ByWord { short: HashMap::new(), long: HashMap::new() }
    }
}

impl<T: Default> ByWord<T> {
    /// Calls `add` with the values that this and `other` have for each word of `other`.
    pub fn merge<U>(&mut self, other: ByWord<U>, add: impl Fn(&mut T, U)) {
        other.short.into_iter().for_each(|(word, it)| add(self.short.entry(word).or_default(), it));
        other.long.into_iter().for_each(|(word, it)| add(self.long.entry(word).or_default(), it));
    }

    /// Visits the short words in their order, and then the long ones.
    pub fn for_each(&mut self, mut visit: impl FnMut(&str, &mut T)) {
        let mut short = Vec::from_iter(self.short.iter_mut().map(|(word, it)| (*word, it)));
        short.sort_unstable_by_key(|it| it.0);
        for (word, value) in short {
            visit(String::from_utf8_lossy(&word.to_be_bytes()).trim_end_matches('\0'), value);
        }
        let mut long = Vec::from_iter(&mut self.long);
        long.sort_unstable_by(|a, b| a.0.cmp(b.0));
        long.into_iter().for_each(|(word, value)| visit(&String::from_utf8_lossy(word), value));
    }
}

/// How often each word appears in `text`.
pub fn count(text: &str) -> ByWord<u32> {
    let mut folded = fold(text);
    // So that a number can be read at any word.
    folded.extend([b' '; SHORT]);
    let short = HashMap::with_capacity(folded.len().isqrt() * 6);
    let (mut counts, mut rest) = (ByWord { short, long: HashMap::new() }, &folded[..]);
    while let Some(bytes) = rest.first_chunk::<SHORT>() {
        let spaces = u8x16::from(*bytes).simd_eq(u8x16::splat(b' ')).to_bitmask();
        let mut length = spaces.trailing_zeros() as usize;
        if length >= SHORT {
            length = rest.iter().take_while(|&&byte| byte != b' ').count();
            *counts.long.entry(cut(&rest[..length]).into()).or_default() += 1;
        } else if length > 0 {
            let word = u128::from_be_bytes(*bytes) & !(u128::MAX >> (8 * length));
            *counts.short.entry(word).or_default() += 1;
        }
        rest = &rest[length + 1..];
    }
    counts
}

/// The words of a text in plain letters, as UTF-8 with spaces between them.
fn fold(text: &str) -> Vec<u8> {
    let (mut folded, mut rest) = (Vec::with_capacity(text.len() + SHORT), text);
    loop {
        let (ascii, other) = rest.split_at(ascii_length(rest.as_bytes()));
        folded.extend(ascii.bytes().map(|byte| PLAIN[usize::from(byte)]));
        let mut chars = other.chars();
        let Some(c) = chars.next() else { return folded };
        collate::fold(c, |c| {
            let mut buffer = [0; 4];
            let bytes = c.encode_utf8(&mut buffer).as_bytes();
            match c {
                // Chinese and Japanese have no spaces, so each of their characters is a word.
                '\u{3040}'..='\u{9fff}' => folded.extend([b" ", bytes, b" "].into_iter().flatten()),
                _ if c.is_alphanumeric() => folded.extend(bytes),
                _ => folded.push(b' '),
            }
        });
        rest = chars.as_str();
    }
}

fn ascii_length(bytes: &[u8]) -> usize {
    let whole = bytes.chunks_exact(16).take_while(|chunk| chunk.is_ascii()).count() * 16;
    whole + bytes[whole..].iter().take_while(|byte| byte.is_ascii()).count()
}

fn cut(word: &[u8]) -> &[u8] {
    if word.len() <= LONGEST_WORD {
        return word;
    }
    let mut starts = (0..word.len()).filter(|&at| word[at] & 0xc0 != 0x80);
    &word[..starts.nth(LONGEST_WORD).unwrap_or(word.len())]
}
