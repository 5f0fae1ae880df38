//! From a text to the words under which it is found. `theme/rank.js` does the same to a query.

use hashbrown::HashMap;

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

/// The words of a text in plain letters, as UTF-8 with spaces between them.
pub struct Folded(Vec<u8>);

impl Folded {
    pub fn new(text: &str) -> Self {
        let (mut folded, mut rest) = (Vec::with_capacity(text.len() + 8), text);
        loop {
            let (ascii, other) = rest.split_at(ascii_length(rest.as_bytes()));
            folded.extend(ascii.bytes().map(|byte| PLAIN[usize::from(byte)]));
            let mut chars = other.chars();
            let Some(c) = chars.next() else { return Folded(folded) };
            collate::fold(c, |c| {
                let mut buffer = [0; 4];
                let bytes = c.encode_utf8(&mut buffer).as_bytes();
                match c {
                    // Chinese and Japanese have no spaces, so each of their characters is a word.
                    '\u{3040}'..='\u{9fff}' => {
                        folded.extend([b" ", bytes, b" "].into_iter().flatten())
                    }
                    _ if c.is_alphanumeric() => folded.extend(bytes),
                    _ => folded.push(b' '),
                }
            });
            rest = chars.as_str();
        }
    }

    /// How often each word appears.
    pub fn counts(&self) -> HashMap<&[u8], u32> {
        let mut counts = HashMap::with_capacity(self.0.len().isqrt() * 8);
        for word in self.0.split(|&byte| byte == b' ').filter(|word| !word.is_empty()) {
            *counts.entry(cut(word)).or_default() += 1;
        }
        counts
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
