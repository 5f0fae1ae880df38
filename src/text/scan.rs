//! The vector scans for line ends and for the few bytes that inline markup needs.
//!
//! Prose is mostly neither, so it is passed over many bytes at a time. Sixteen-byte vectors are
//! what every x86-64 and AArch64 processor has, so no feature detection is needed.

use wide::bytemuck::cast;
use wide::{i8x16, u8x16};

/// How many bytes one step of a search reads, where its goal is likely to be near or far.
const NEAR: usize = 32;
const FAR: usize = 64;

/// Most lines are shorter than this, so their end is found without a loop to mispredict.
const LINE: usize = 80;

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

/// A bit for each of up to 64 bytes that passes `test`.
#[inline(always)]
fn mask(bytes: &[u8], test: impl Fn(u8x16) -> u8x16) -> u64 {
    let mut mask = 0;
    for (index, &vector) in bytes.as_chunks().0.iter().enumerate() {
        mask |= u64::from(test(u8x16::new(vector)).to_bitmask()) << (16 * index);
    }
    mask
}

/// Returns the offset of the first byte in `at..end` that passes `test`.
///
/// The last step reads past `end`, or else before `at`, so that it is like the others.
#[inline(always)]
fn find<const STEP: usize>(
    bytes: &[u8],
    mut at: usize,
    end: usize,
    test: impl Fn(u8x16) -> u8x16,
) -> Option<usize> {
    let spare;
    let bytes = if bytes.len() >= STEP {
        bytes
    } else {
        spare = padded::<STEP>(bytes);
        &spare
    };
    while at < end {
        let from = at.min(bytes.len() - STEP);
        let found = mask(&bytes[from..][..STEP], &test) >> ((at - from) % 64);
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize).filter(|&offset| offset < end);
        }
        at += STEP;
    }
    None
}

#[cold]
fn padded<const STEP: usize>(bytes: &[u8]) -> [u8; STEP] {
    let mut step = [0; STEP];
    step[..bytes.len()].copy_from_slice(bytes);
    step
}

/// Returns the indent and the length of the line at `at`, if it is an ordinary one.
///
/// That is a short line of printable ASCII with no space at its end, and then a line feed.
#[inline(always)]
pub(crate) fn ordinary_line(bytes: &[u8], at: usize) -> Option<(usize, usize)> {
    let line: &[u8; LINE] = bytes.get(at..at + LINE)?.try_into().ok()?;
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
    find::<NEAR>(bytes, at, bytes.len(), |bytes| bytes.simd_ne(splat(b' '))).unwrap_or(bytes.len())
}

/// Returns the offset of the first byte from `at` on that may end a line or be a tab, or else the
/// length.
#[inline]
pub(crate) fn find_stop(bytes: &[u8], at: usize) -> usize {
    find::<FAR>(bytes, at, bytes.len(), stops).unwrap_or(bytes.len())
}

/// Returns the offset of the first markup byte in `at..end`.
#[inline(always)]
pub(crate) fn find_markup(bytes: &[u8], at: usize, end: usize) -> Option<usize> {
    find::<FAR>(bytes, at, end, markup)
}

/// Returns the offset of the first `byte` in `at..end`. For short distances, this beats `memchr`.
#[inline(always)]
pub(crate) fn find_byte(bytes: &[u8], at: usize, end: usize, byte: u8) -> Option<usize> {
    find::<NEAR>(bytes, at, end, |bytes| bytes.simd_eq(splat(byte)))
}

/// Panics unless the vector scans agree with plain ones from every offset of `bytes`.
#[cfg(any(test, fuzzing))]
pub fn assert_scans_agree(bytes: &[u8]) {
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
            assert_eq!(find_markup(bytes, at, end), first_of(b"*:@`\\|_"));
            assert_eq!(find_byte(bytes, at, end, b'*'), first_of(b"*"));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::assert_scans_agree;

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
