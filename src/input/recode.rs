//! Writing a rearranged text in the encoding of the file that it came from.
//!
//! No encoder is needed: a character that isn't ASCII gets the bytes that it had in the file.

use std::collections::VecDeque;
use std::str;

use hashbrown::HashMap;

use super::decode::{choose, decode};
use super::encoding::{Decoder, Encoding, Endian};

/// Encodes `text`, which has the characters of the file with these `bytes` and any ASCII.
///
/// Returns `None` if the result wouldn't be [decoded](decode) as `text`.
pub(crate) fn recode(bytes: &[u8], name: Option<&str>, text: &str) -> Option<Vec<u8>> {
    let encoding = choose(bytes, name, || str::from_utf8(bytes).is_ok()).ok()?;
    let (mark, rest) = bytes.split_at(match Encoding::for_byte_order_mark(bytes) {
        Some(Encoding::Utf16(_)) => 2,
        Some(Encoding::Utf32(_)) => 4,
        Some(_) => 3,
        None => 0,
    });
    let mut out = mark.to_vec();
    match encoding {
        Encoding::Utf8 => out.extend(text.bytes()),
        Encoding::Utf16(Endian::Little) => {
            out.extend(text.encode_utf16().flat_map(u16::to_le_bytes))
        }
        Encoding::Utf16(Endian::Big) => out.extend(text.encode_utf16().flat_map(u16::to_be_bytes)),
        Encoding::Utf32(Endian::Little) => {
            out.extend(text.chars().flat_map(|c| u32::from(c).to_le_bytes()))
        }
        Encoding::Utf32(Endian::Big) => {
            out.extend(text.chars().flat_map(|c| u32::from(c).to_be_bytes()))
        }
        _ => {
            let mut spellings = spellings(rest, encoding)?;
            for c in text.chars() {
                match u8::try_from(c).ok().filter(u8::is_ascii) {
                    Some(byte) => out.push(byte),
                    None => out.extend(spellings.get_mut(&c)?.pop_front()?),
                }
            }
        }
    }
    (decode(&out, name).ok()? == text).then_some(out)
}

/// The bytes of each use of each character that isn't ASCII.
///
/// In an encoding with shifts, the one back to ASCII goes with the character before it.
fn spellings(bytes: &[u8], encoding: Encoding) -> Option<HashMap<char, VecDeque<Vec<u8>>>> {
    let mut all = HashMap::<char, VecDeque<Vec<u8>>>::new();
    let (mut decoder, mut decoded) = (Decoder::new(encoding), String::new());
    // Where the bytes of the next character begin, and how many the decoder has taken.
    let (mut start, mut taken, mut last) = (0, 0, None);
    for end in 1..=bytes.len() {
        decoded.clear();
        taken += decoder.decode(&bytes[taken..end], false, &mut decoded)?;
        for c in decoded.chars() {
            let own = &bytes[start..taken];
            if !c.is_ascii() {
                all.entry(c).or_default().push_back(own.to_vec());
            } else if let (Some(before), [shift @ .., _]) = (last, own) {
                all.get_mut(&before)?.back_mut()?.extend(shift);
            }
            (start, last) = (taken, Some(c).filter(|c| !c.is_ascii()));
        }
    }
    Some(all)
}
