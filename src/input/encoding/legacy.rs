//! The encodings from before Unicode, with Python's characters.
//!
//! Those of one byte have tables here. Those of several are left to `encoding_rs`, which has the
//! web's tables, and the few sequences where Python's differ are taken out of its way. What only
//! the web's table has is read too, since no other character could be meant.

use encoding_rs::DecoderResult;

use super::tables::characters::{Corrections, MULTI_BYTE, SINGLE_BYTE};

/// The web's characters for six codes of JIS X 0208, and the standard's, which Python has.
const JIS_MARKS: [(char, &str); 6] =
    [('～', "〜"), ('∥', "‖"), ('－', "−"), ('￠', "¢"), ('￡', "£"), ('￢', "¬")];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) struct Legacy {
    pub(super) name: &'static str,
    table: Table,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Table {
    /// The characters of the last bytes. The first are as in ASCII.
    SingleByte(&'static str),
    Web(&'static encoding_rs::Encoding, Corrections),
}

impl Legacy {
    /// Finds one of Python's codecs by its own name.
    pub(super) fn for_codec(codec: &str) -> Option<Self> {
        if let Some(&(name, characters)) = SINGLE_BYTE.iter().find(|row| row.0 == codec) {
            return Some(Legacy { name, table: Table::SingleByte(characters) });
        }
        let &(name, label, corrections) = MULTI_BYTE.iter().find(|row| row.0 == codec)?;
        let web = encoding_rs::Encoding::for_label(label.as_bytes())?;
        Some(Legacy { name, table: Table::Web(web, corrections) })
    }

    /// Finds an encoding of the web by one of its labels.
    pub(super) fn for_label(label: &str) -> Option<Self> {
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(Self::web)
    }

    pub(super) fn guess(sample: &[u8]) -> Self {
        use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(sample, false);
        Self::web(detector.guess(None, Utf8Detection::Deny))
    }

    fn web(encoding: &'static encoding_rs::Encoding) -> Self {
        Legacy { name: encoding.name(), table: Table::Web(encoding, &[]) }
    }

    pub(super) fn is_single_byte(self) -> bool {
        match self.table {
            Table::SingleByte(_) => true,
            Table::Web(encoding, _) => encoding.is_single_byte(),
        }
    }
}

pub(super) enum LegacyDecoder {
    /// A character for each byte.
    SingleByte(Vec<char>),
    Web(encoding_rs::Decoder, Corrections),
}

impl LegacyDecoder {
    pub(super) fn new(encoding: Legacy) -> Self {
        match encoding.table {
            Table::SingleByte(last) => {
                let first = ('\0'..).take(256 - last.chars().count());
                Self::SingleByte(first.chain(last.chars()).collect())
            }
            Table::Web(web, corrections) => {
                Self::Web(web.new_decoder_without_bom_handling(), corrections)
            }
        }
    }

    /// As [`super::Decoder::decode`].
    pub(super) fn decode(&mut self, bytes: &[u8], last: bool, out: &mut String) -> Option<usize> {
        match self {
            Self::SingleByte(table) => {
                for &byte in bytes {
                    out.push(Some(table[usize::from(byte)]).filter(|&c| c != '\u{fffd}')?);
                }
                Some(bytes.len())
            }
            // Its bytes mean nothing without the escapes before them, so its text is corrected.
            Self::Web(web, _) if web.encoding() == encoding_rs::ISO_2022_JP => {
                let mut text = String::new();
                let done = run(web, bytes, last, &mut text);
                out.push_str(&JIS_MARKS.iter().fold(text, |text, it| text.replace(it.0, it.1)));
                done.map(|()| bytes.len())
            }
            Self::Web(web, []) => run(web, bytes, last, out).map(|()| bytes.len()),
            Self::Web(web, corrections) => run_corrected(web, corrections, bytes, last, out),
        }
    }
}

fn run(web: &mut encoding_rs::Decoder, bytes: &[u8], last: bool, out: &mut String) -> Option<()> {
    out.reserve(web.max_utf8_buffer_length_without_replacement(bytes.len())?);
    let (result, _) = web.decode_to_string_without_replacement(bytes, out, last);
    (result == DecoderResult::InputEmpty).then_some(())
}

fn run_corrected(
    web: &mut encoding_rs::Decoder,
    corrections: Corrections,
    bytes: &[u8],
    last: bool,
    out: &mut String,
) -> Option<usize> {
    let (mut done, mut at) = (0, 0);
    while let Some(&lead) = bytes.get(at)
        && let Some(sequence) = bytes.get(at..at + sequence_length(web.encoding(), lead))
    {
        let key = sequence.iter().fold(0, |key, &byte| key << 8 | u32::from(byte));
        if !lead.is_ascii()
            && let Ok(row) = corrections.binary_search_by_key(&key, |row| row.0)
        {
            run(web, &bytes[done..at], false, out)?;
            out.push(corrections[row].1);
            done = at + sequence.len();
        }
        at += sequence.len();
    }
    let end = if last { bytes.len() } else { at };
    run(web, &bytes[done..end], last, out).map(|()| end)
}

/// The four bytes of a rare character of GB 18030 count as two sequences, which no table has.
fn sequence_length(encoding: &'static encoding_rs::Encoding, lead: u8) -> usize {
    match lead {
        ..=0x80 => 1,
        0xa0..=0xdf | 0xfd.. if encoding == encoding_rs::SHIFT_JIS => 1,
        0x8f if encoding == encoding_rs::EUC_JP => 3,
        _ => 2,
    }
}
