//! Changing a few places of a file in any encoding, and none of its other bytes.

use std::ops::Range;
use std::str;

use super::decode::choose;
use super::encoding::{Decoder, Encoding, Endian};

/// Returns `bytes` with each range of their [decoded](super::decode) text replaced by ASCII.
///
/// The ranges are in order and don't overlap. `None` means that they aren't of this text.
pub(crate) fn splice<'e>(
    bytes: &[u8],
    encoding: Option<&str>,
    edits: impl IntoIterator<Item = (Range<usize>, &'e str)>,
) -> Option<Vec<u8>> {
    let encoding = choose(bytes, encoding, || str::from_utf8(bytes).is_ok()).ok()?;
    let mut cursor = Cursor::new(bytes, encoding);
    let (mut out, mut kept) = (Vec::with_capacity(bytes.len()), 0);
    for (range, ascii) in edits {
        out.extend(&bytes[kept..cursor.advance(range.start)?]);
        kept = cursor.advance(range.end)?;
        for byte in ascii.bytes() {
            match encoding {
                Encoding::Utf16(Endian::Little) => out.extend([byte, 0]),
                Encoding::Utf16(Endian::Big) => out.extend([0, byte]),
                Encoding::Utf32(Endian::Little) => out.extend([byte, 0, 0, 0]),
                Encoding::Utf32(Endian::Big) => out.extend([0, 0, 0, byte]),
                _ => out.push(byte),
            }
        }
    }
    out.extend(&bytes[kept..]);
    Some(out)
}

/// Moves through a file and its text in step.
struct Cursor<'b> {
    bytes: &'b [u8],
    decoder: Decoder,
    in_bytes: usize,
    in_text: usize,
}

impl<'b> Cursor<'b> {
    fn new(bytes: &'b [u8], encoding: Encoding) -> Self {
        let in_bytes = match Encoding::for_byte_order_mark(bytes) {
            Some(Encoding::Utf16(_)) => 2,
            Some(Encoding::Utf32(_)) => 4,
            Some(_) => 3,
            None => 0,
        };
        Cursor { bytes, decoder: Decoder::new(encoding), in_bytes, in_text: 0 }
    }

    /// The offset in the file of this one in the text.
    fn advance(&mut self, offset: usize) -> Option<usize> {
        let (mut character, mut end) = (String::new(), self.in_bytes);
        while self.in_text < offset {
            end += 1;
            character.clear();
            let piece = self.bytes.get(self.in_bytes..end)?;
            self.in_bytes += self.decoder.decode(piece, false, &mut character)?;
            self.in_text += character.len();
        }
        (self.in_text == offset).then_some(self.in_bytes)
    }
}
