//! The vector scan for line ends and for the few bytes that inline markup needs.
//!
//! Prose is mostly neither, so it is passed over 32 bytes at a time. Sixteen-byte vectors are what
//! every x86-64 and AArch64 processor has, so no feature detection is needed.

use wide::u8x16;

const WIDTH: usize = 32;

#[inline(always)]
fn splat(byte: u8) -> u8x16 {
    u8x16::splat(byte)
}

/// Control characters, and the lead bytes of U+0085, U+2028 and U+2029.
#[inline(always)]
fn stops(bytes: u8x16) -> u8x16 {
    (bytes & splat(0xE0)).simd_eq(splat(0)) | (bytes | splat(0x20)).simd_eq(splat(0xE2))
}

/// `*` and `:`, `@` and `` ` ``, `\` and `|` differ in one bit each; `_` is on its own.
#[inline(always)]
fn markup(bytes: u8x16) -> u8x16 {
    let folded = bytes | splat(0x20);
    (bytes | splat(0x10)).simd_eq(splat(b':'))
        | folded.simd_eq(splat(b'`'))
        | folded.simd_eq(splat(b'|'))
        | bytes.simd_eq(splat(b'_'))
}

/// The 32 bytes at `at`. Line feeds stand in for those past the end.
#[derive(Clone, Copy)]
struct Chunk([u8x16; 2]);

impl Chunk {
    #[inline(always)]
    fn load(bytes: &[u8], at: usize) -> Self {
        let rest = bytes.get(at..).unwrap_or_default();
        let chunk = rest.first_chunk().copied().unwrap_or_else(|| padded(rest));
        let half = |from: usize| u8x16::new(std::array::from_fn(|i| chunk[from + i]));
        Chunk([half(0), half(16)])
    }

    #[inline(always)]
    fn mask(self, test: impl Fn(u8x16) -> u8x16) -> u32 {
        test(self.0[0]).to_bitmask() | test(self.0[1]).to_bitmask() << 16
    }
}

#[cold]
fn padded(rest: &[u8]) -> [u8; WIDTH] {
    std::array::from_fn(|i| rest.get(i).copied().unwrap_or(b'\n'))
}

/// Returns the offset of the first byte from `at` on that isn't a space.
#[inline]
pub(crate) fn skip_spaces(bytes: &[u8], mut at: usize) -> usize {
    loop {
        let spaces = Chunk::load(bytes, at).mask(|bytes| bytes.simd_eq(splat(b' ')));
        if spaces != u32::MAX {
            return at + spaces.trailing_ones() as usize;
        }
        at += WIDTH;
    }
}

/// Returns the offset of the first byte from `at` on that may end a line or be a tab, or else the
/// length, and whether a markup byte comes before it.
#[inline]
pub(crate) fn find_stop(bytes: &[u8], mut at: usize) -> (usize, bool) {
    let mut seen = 0;
    loop {
        let chunk = Chunk::load(bytes, at);
        let (stops, markup) = (chunk.mask(stops), chunk.mask(markup));
        if stops != 0 {
            let before = (stops - 1) & !stops;
            return (at + stops.trailing_zeros() as usize, seen | (markup & before) != 0);
        }
        seen |= markup;
        at += WIDTH;
    }
}

/// Returns the offset of the first markup byte in `at..end`.
#[inline]
pub(crate) fn find_markup(bytes: &[u8], mut at: usize, end: usize) -> Option<usize> {
    while at < end {
        let found = Chunk::load(bytes, at).mask(markup);
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize).filter(|&offset| offset < end);
        }
        at += WIDTH;
    }
    None
}

/// Panics unless the vector scans agree with plain ones from every offset of `bytes`.
#[cfg(any(test, fuzzing))]
pub fn assert_scans_agree(bytes: &[u8]) {
    let is_markup = |byte: &u8| b"*:@`\\|_".contains(byte);
    for at in 0..=bytes.len() {
        let rest = &bytes[at..];
        let stop = rest.iter().take_while(|byte| !matches!(byte, ..0x20 | 0xC2 | 0xE2)).count();
        assert_eq!(find_stop(bytes, at), (at + stop, rest[..stop].iter().any(is_markup)));
        assert_eq!(skip_spaces(bytes, at), at + rest.iter().take_while(|&&b| b == b' ').count());
        for end in [at + rest.len() / 2, bytes.len()] {
            let found = bytes[at..end].iter().position(is_markup);
            assert_eq!(find_markup(bytes, at, end), found.map(|offset| at + offset));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::assert_scans_agree;

    #[test]
    fn every_byte_is_classified_as_by_a_plain_scan() {
        for byte in 0..=u8::MAX {
            let mut bytes = [b'a'; 40];
            bytes[35] = byte;
            assert_scans_agree(&bytes);
        }
    }

    #[test]
    fn every_length_and_alignment_agrees_with_a_plain_scan() {
        for length in 0..70 {
            for place in 0..length {
                for (filler, byte) in [(b'a', b'\n'), (b' ', b'*')] {
                    let mut bytes = vec![filler; length];
                    bytes[place] = byte;
                    assert_scans_agree(&bytes);
                }
            }
        }
    }
}
