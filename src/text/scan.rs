//! The vector scans for line ends and for the few bytes that inline markup needs.
//!
//! Prose is mostly neither, so it is passed over many bytes at a time. Sixteen-byte vectors are
//! what every x86-64 and AArch64 processor has, so no feature detection is needed.

use std::ops::Range;

use wide::bytemuck::cast;
use wide::{i8x16, u8x16};

/// How many bytes one step of a search reads, where its goal is likely to be near or far.
const NEAR: usize = 32;
const FAR: usize = 64;

/// Most lines are shorter than this, so their end is found without a loop to mispredict.
const LINE: usize = 80;

/// How far ahead of a line the text is fetched into the cache.
#[cfg(target_arch = "x86_64")]
const AHEAD: usize = 1024;

#[inline(always)]
fn splat(byte: u8) -> u8x16 {
    u8x16::splat(byte)
}

/// Control characters, and everything that isn't ASCII: as signed bytes, both are below a space.
#[inline(always)]
fn unprintable(bytes: u8x16) -> u8x16 {
    cast(i8x16::splat(0x20).simd_gt(cast::<_, i8x16>(bytes)))
}

/// Control characters, and the lead bytes of U+0085, U+2028 and U+2029.
#[inline(always)]
fn stops(bytes: u8x16) -> u8x16 {
    controls(bytes) | (bytes | splat(0x20)).simd_eq(splat(0xE2))
}

#[inline(always)]
fn controls(bytes: u8x16) -> u8x16 {
    (bytes & splat(0xE0)).simd_eq(splat(0))
}

/// `*` and `:`, `@` and `` ` ``, `\` and `|` differ in one bit each. One comparison finds the last
/// two and `_`, along with the rare `]^}~` and U+007F.
#[inline(always)]
fn markup(bytes: u8x16) -> u8x16 {
    let folded = bytes | splat(0x20);
    (bytes | splat(0x10)).simd_eq(splat(b':'))
        | folded.simd_eq(splat(b'`'))
        | cast::<_, u8x16>(cast::<_, i8x16>(folded).simd_gt(i8x16::splat(b'{' as i8)))
}

/// A bit for each of up to 64 bytes that passes `test`.
#[inline(always)]
fn mask(bytes: &[u8], test: impl Fn(u8x16) -> u8x16) -> u64 {
    let mut mask = 0;
    for (index, &vector) in bytes.as_chunks().0.iter().enumerate() {
        mask |= u64::from(test(u8x16::from_array(vector)).to_bitmask()) << (16 * index);
    }
    mask
}

/// The mask of `STEP` bytes at `at`, or of as many as there are.
#[inline(always)]
fn step<const STEP: usize>(bytes: &[u8], at: usize, test: impl Fn(u8x16) -> u8x16) -> u64 {
    match bytes.get(at..).and_then(<[u8]>::first_chunk::<STEP>) {
        Some(step) => mask(step, test),
        None => last_step(bytes, at, test),
    }
}

#[cold]
fn last_step(bytes: &[u8], at: usize, test: impl Fn(u8x16) -> u8x16) -> u64 {
    let (rest, mut step) = (bytes.get(at..).unwrap_or_default(), [0; FAR]);
    step[..rest.len()].copy_from_slice(rest);
    mask(&step, test)
}

/// Returns the offset of the first byte in `at..end` that passes `test`.
///
/// It reads past `end` where `bytes` goes on, so that the last step is like the others.
#[inline(always)]
fn find<const STEP: usize>(
    bytes: &[u8],
    mut at: usize,
    end: usize,
    test: impl Fn(u8x16) -> u8x16,
) -> Option<usize> {
    while at < end {
        let found = step::<STEP>(bytes, at, &test);
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize).filter(|&offset| offset < end);
        }
        at += STEP;
    }
    None
}

/// Returns the indent and the length of the line at `at`, if it is an ordinary one.
///
/// That is a short line of printable ASCII with no space at its end, and then a line feed.
#[inline(always)]
pub(crate) fn ordinary_line(bytes: &[u8], at: usize) -> Option<(usize, usize)> {
    let line: &[u8; LINE] = bytes.get(at..at + LINE)?.try_into().ok()?;
    // The next line's place depends on this one's bytes, so a cache miss here stalls everything.
    #[cfg(target_arch = "x86_64")]
    if let Some(ahead) = bytes.get(at + AHEAD) {
        safe_arch::prefetch_t0(ahead);
    }
    let (head, tail) = (mask(&line[..64], unprintable), mask(&line[64..], unprintable));
    let length = (u128::from(head) | u128::from(tail) << 64).trailing_zeros() as usize;
    let indent = mask(&line[..16], |bytes| bytes.simd_eq(splat(b' '))).trailing_ones() as usize;
    let is_ordinary =
        *line.get(length)? == b'\n' && line[length.saturating_sub(1)] != b' ' && indent < 16;
    is_ordinary.then_some((indent, length))
}

/// Returns the offset of the first byte from `at` on that isn't a space.
#[inline]
pub(crate) fn skip_spaces(bytes: &[u8], at: usize) -> usize {
    find_other(bytes, at, bytes.len(), b' ').unwrap_or(bytes.len())
}

/// Returns the offset of the first byte in `at..end` that isn't `byte`.
#[inline(always)]
pub(crate) fn find_other(bytes: &[u8], at: usize, end: usize, byte: u8) -> Option<usize> {
    find::<NEAR>(bytes, at, end, |bytes| bytes.simd_ne(splat(byte)))
}

/// Returns `at..end` without the spaces at either end, unless nothing is left.
#[inline(always)]
pub(crate) fn trim_spaces(bytes: &[u8], mut at: usize, end: usize) -> Option<Range<usize>> {
    let mut kept: Option<Range<usize>> = None;
    while at < end {
        let within = (1 << (end - at).min(NEAR)) - 1;
        let found = step::<NEAR>(bytes, at, |bytes| bytes.simd_ne(splat(b' '))) & within;
        if found != 0 {
            let start = kept.map_or(at + found.trailing_zeros() as usize, |kept| kept.start);
            kept = Some(start..at + found.ilog2() as usize + 1);
        }
        at += NEAR;
    }
    kept
}

/// Whether `at..end` is ASCII. For a line, this has fewer branches than the slice's own method.
#[inline(always)]
pub(crate) fn is_ascii(bytes: &[u8], at: usize, end: usize) -> bool {
    find::<FAR>(bytes, at, end, |bytes| bytes.simd_gt(splat(0x7F))).is_none()
}

/// Returns the offset of the first backslash or ASCII control character in `at..end`.
#[inline]
pub(crate) fn find_backslash_or_control(bytes: &[u8], at: usize, end: usize) -> Option<usize> {
    find::<NEAR>(bytes, at, end, |bytes| controls(bytes) | bytes.simd_eq(splat(b'\\')))
}

/// Returns the offset of the first byte from `at` on that may end a line or be a tab, or else the
/// length.
#[inline]
pub(crate) fn find_stop(bytes: &[u8], at: usize) -> usize {
    find::<FAR>(bytes, at, bytes.len(), stops).unwrap_or(bytes.len())
}

/// Whether any byte in `at..end` may be inline markup.
#[inline(always)]
pub(crate) fn has_markup(bytes: &[u8], at: usize, end: usize) -> bool {
    find::<NEAR>(bytes, at, end, markup).is_some()
}

/// Whether each of `bytes` is one of `set`. The last vector overlaps the one before it.
#[inline(always)]
pub(crate) fn consists_of<const N: usize>(bytes: &[u8], set: [u8; N]) -> bool {
    let Some(last) = bytes.last_chunk() else { return bytes.iter().all(|byte| set.contains(byte)) };
    let others = |&vector: &[u8; 16]| {
        let vector = u8x16::from_array(vector);
        set.iter().fold(splat(0xFF), |others, &byte| others & vector.simd_ne(splat(byte)))
    };
    bytes.as_chunks().0.iter().fold(others(last), |all, vector| all | others(vector)).to_bitmask()
        == 0
}

/// Finds the bytes that may be inline markup. They come in clusters, so it keeps its last step.
#[derive(Default)]
pub(crate) struct MarkupScan {
    /// The offset after the last step, and a bit for each of the 64 bytes before it.
    scanned: usize,
    found: u64,
}

impl MarkupScan {
    /// Returns the offset of the first such byte in `at..end`. `at` lies after the last one found.
    #[inline(always)]
    pub fn find(&mut self, bytes: &[u8], mut at: usize, end: usize) -> Option<usize> {
        let mut found = 0;
        if at < self.scanned {
            found = self.found >> ((at + FAR - self.scanned) % FAR);
        }
        while found == 0 {
            at = at.max(self.scanned);
            if at >= end {
                return None;
            }
            found = step::<FAR>(bytes, at, markup);
            (self.scanned, self.found) = (at + FAR, found);
        }
        Some(at + found.trailing_zeros() as usize).filter(|&offset| offset < end)
    }
}

/// Returns the offset of the first `byte` in `at..end`. For short distances, this beats `memchr`.
#[inline(always)]
pub(crate) fn find_byte(bytes: &[u8], at: usize, end: usize, byte: u8) -> Option<usize> {
    find::<NEAR>(bytes, at, end, |bytes| bytes.simd_eq(splat(byte)))
}

/// Panics unless the vector scans agree with plain ones from every offset of `bytes`.
#[cfg(any(test, fuzzing))]
pub fn assert_scans_agree(bytes: &[u8]) {
    let (mut resumed, mut passed) = (MarkupScan::default(), 0);
    for at in 0..=bytes.len() {
        let rest = &bytes[at..];
        let run = |test: fn(&u8) -> bool| rest.iter().take_while(|byte| test(byte)).count();
        let (indent, length) = (run(|&byte| byte == b' '), run(|byte| matches!(byte, 0x20..0x80)));
        assert_eq!(find_stop(bytes, at), at + run(|byte| !matches!(byte, ..0x20 | 0xC2 | 0xE2)));
        assert_eq!(skip_spaces(bytes, at), at + indent);
        let is_ordinary = rest.get(..LINE).and_then(|line| line.get(length)) == Some(&b'\n')
            && !rest[..length].ends_with(b" ")
            && indent < 16;
        assert_eq!(ordinary_line(bytes, at), is_ordinary.then_some((indent, length)));
        for end in [at + rest.len() / 2, bytes.len()] {
            let first_of = |set: &[u8]| (at..end).find(|&offset| set.contains(&bytes[offset]));
            let markup = first_of(b"*:@`\\|_]^}~\x7f");
            assert_eq!(MarkupScan::default().find(bytes, at, end), markup);
            assert_eq!(has_markup(bytes, at, end), markup.is_some());
            let is_filler = bytes[at..end].iter().all(|byte| b"a ".contains(byte));
            assert_eq!(consists_of(&bytes[at..end], *b"a "), is_filler);
            if end == bytes.len() && at >= passed {
                assert_eq!(resumed.find(bytes, at, end), markup);
                // As after an escape, a byte is skipped now and then.
                passed = markup.map_or(usize::MAX, |found| found + 1 + found % 2);
            }
            assert_eq!(find_byte(bytes, at, end, b'*'), first_of(b"*"));
            assert_eq!(is_ascii(bytes, at, end), bytes[at..end].is_ascii());
            let special = (at..end).find(|&offset| matches!(bytes[offset], ..0x20 | b'\\'));
            assert_eq!(find_backslash_or_control(bytes, at, end), special);
            let mut ink = (at..end).filter(|&offset| bytes[offset] != b' ');
            let kept = ink.next().map(|first| first..ink.next_back().unwrap_or(first) + 1);
            assert_eq!(trim_spaces(bytes, at, end), kept);
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::assert_scans_agree;

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(2001),
            failure_persistence: None,
            ..Default::default()
        })]

        #[test]
        fn any_bytes_agree_with_a_plain_scan(
            bytes in vec(prop_oneof![any::<u8>(), b' '..b'~', Just(b' '), Just(b'\n')], 0..200),
        ) {
            assert_scans_agree(&bytes);
        }
    }

    #[test]
    fn every_byte_is_classified_as_by_a_plain_scan() {
        for byte in 0..=u8::MAX {
            let mut bytes = [b'a'; 120];
            (bytes[35], bytes[36]) = (byte, b'\n');
            assert_scans_agree(&bytes);
        }
    }

    #[test]
    fn every_length_and_alignment_agrees_with_a_plain_scan() {
        for length in (0..40).chain(78..84) {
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
