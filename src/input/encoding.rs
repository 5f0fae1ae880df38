//! Encodings: their names, how a file shows which one it has, and their decoders.
//!
//! Documents name encodings as Python does, while `encoding_rs` knows the web's labels, under which
//! Latin-1 and ASCII mean Windows-1252. So those two are decoded here, with the forms of Unicode.

use std::str;

/// How many bytes at the start of a file are searched for signs of its encoding.
const HEAD: usize = 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    Utf8,
    Utf16(Endian),
    Utf32(Endian),
    Latin1,
    Ascii,
    #[cfg(feature = "encoding")]
    Legacy(&'static encoding_rs::Encoding),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Endian {
    Little,
    Big,
}

impl Encoding {
    pub(super) fn for_name(name: &str) -> Option<Self> {
        let name = name.trim().to_ascii_lowercase().replace(['_', ' '], "-");
        // Emacs appends the kind of line end.
        let name = ["-unix", "-dos", "-mac"].iter().fold(&*name, |n, end| n.trim_end_matches(end));
        Some(match &*name.replace('-', "") {
            "utf8" | "utf8sig" | "u8" | "utf" | "cp65001" => Self::Utf8,
            "utf16" | "utf16le" | "u16" => Self::Utf16(Endian::Little),
            "utf16be" => Self::Utf16(Endian::Big),
            "utf32" | "utf32le" | "u32" => Self::Utf32(Endian::Little),
            "utf32be" => Self::Utf32(Endian::Big),
            "latin1" | "latin" | "l1" | "iso88591" | "isolatin1" | "8859" | "cp819" => Self::Latin1,
            "ascii" | "usascii" | "us" | "646" => Self::Ascii,
            _ => return Self::legacy(name),
        })
    }

    #[cfg(feature = "encoding")]
    fn legacy(name: &str) -> Option<Self> {
        let joined = name.replace('-', "");
        let label = match &*joined {
            "cp874" | "thai" => "windows-874",
            "cp932" | "shiftjis" | "mskanji" => "shift_jis",
            "cp936" | "ms936" | "euccn" => "gbk",
            "cp949" | "ms949" | "uhc" | "euckr" => "euc-kr",
            "cp950" | "ms950" | "big5hkscs" => "big5",
            "eucjp" | "ujis" => "euc-jp",
            "iso2022jp" => "iso-2022-jp",
            "koi8u" => "koi8-u",
            "latin7" => "iso-8859-13",
            "latin8" => "iso-8859-14",
            "latin9" | "isolatin9" => "iso-8859-15",
            "latin10" | "iso885916" => "iso-8859-16",
            "maccyrillic" => "x-mac-cyrillic",
            "macroman" => "macintosh",
            _ => name,
        };
        let find = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        find(label).or_else(|| find(&joined)).map(Self::Legacy)
    }

    #[cfg(not(feature = "encoding"))]
    fn legacy(_: &str) -> Option<Self> {
        None
    }

    /// A name that [`Encoding::for_name`] knows.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16(Endian::Little) => "UTF-16LE",
            Self::Utf16(Endian::Big) => "UTF-16BE",
            Self::Utf32(Endian::Little) => "UTF-32LE",
            Self::Utf32(Endian::Big) => "UTF-32BE",
            Self::Latin1 => "Latin-1",
            Self::Ascii => "ASCII",
            #[cfg(feature = "encoding")]
            Self::Legacy(encoding) => encoding.name(),
        }
    }

    pub(super) fn is_single_byte(self) -> bool {
        match self {
            Self::Utf8 | Self::Utf16(_) | Self::Utf32(_) => false,
            Self::Latin1 | Self::Ascii => true,
            #[cfg(feature = "encoding")]
            Self::Legacy(encoding) => encoding.is_single_byte(),
        }
    }

    pub(super) fn for_byte_order_mark(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0xef, 0xbb, 0xbf, ..] => Some(Self::Utf8),
            [0xff, 0xfe, 0, 0, ..] => Some(Self::Utf32(Endian::Little)),
            [0, 0, 0xfe, 0xff, ..] => Some(Self::Utf32(Endian::Big)),
            [0xff, 0xfe, ..] => Some(Self::Utf16(Endian::Little)),
            [0xfe, 0xff, ..] => Some(Self::Utf16(Endian::Big)),
            _ => None,
        }
    }

    /// Recognizes UTF-16 and UTF-32 without a mark by their zero bytes, which are valid UTF-8 too.
    pub(super) fn for_zero_bytes(bytes: &[u8]) -> Option<Self> {
        let (units, _) = bytes[..bytes.len().min(HEAD)].as_chunks::<4>();
        let zeros = [0, 1, 2, 3].map(|at| units.iter().filter(|unit| unit[at] == 0).count());
        let (even, odd, all) = (zeros[0] + zeros[2], zeros[1] + zeros[3], units.len());
        let lopsided = |many: usize, few: usize| many >= 4.max(all / 4) && many > 8 * few;
        if all >= 2 && zeros[3] == all && lopsided(2 * zeros[2], zeros[0]) {
            Some(Self::Utf32(Endian::Little))
        } else if all >= 2 && zeros[0] == all && lopsided(2 * zeros[1], zeros[3]) {
            Some(Self::Utf32(Endian::Big))
        } else if lopsided(odd, even) {
            Some(Self::Utf16(Endian::Little))
        } else {
            lopsided(even, odd).then_some(Self::Utf16(Endian::Big))
        }
    }

    /// Guesses the legacy encoding of `sample`, for a message.
    #[cfg(feature = "encoding")]
    pub(super) fn guess(sample: &[u8]) -> Self {
        use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(sample, false);
        Self::Legacy(detector.guess(None, Utf8Detection::Deny))
    }

    #[cfg(not(feature = "encoding"))]
    pub(super) fn guess(_: &[u8]) -> Self {
        Self::Latin1
    }
}

/// Returns the name after `coding:` or `coding=` in a comment on the first two lines, and the line.
///
/// It has to be in a comment, or a title such as "Encoding: Latin-1" would count.
pub(super) fn find_coding_comment(bytes: &[u8]) -> Option<(&str, usize)> {
    let head = &bytes[..bytes.len().min(HEAD)];
    memchr::memmem::find(head, b"coding")?;
    let mut in_comment = false;
    let lines = head.split(|&b| b == b'\n');
    let lines = lines.flat_map(|l| l.strip_suffix(b"\r").unwrap_or(l).split(|&b| b == b'\r'));
    lines.zip(1..=2).find_map(|(line, number)| {
        in_comment = match line {
            [b'.', b'.'] | [b'.', b'.', b' ' | b'\t', ..] => {
                memchr::memmem::find(line, b"::").is_none()
            }
            [b'#', ..] => true,
            [b' ' | b'\t', ..] => in_comment,
            _ => false,
        };
        let name = memchr::memmem::find_iter(line, b"coding").find_map(|at| {
            let [b':' | b'=', rest @ ..] = &line[at + "coding".len()..] else { return None };
            let is_end = |b: &u8| !b.is_ascii_alphanumeric() && !b"-_".contains(b);
            str::from_utf8(rest.trim_ascii_start().split(is_end).next()?).ok()
        })?;
        (in_comment && !name.is_empty()).then_some((name, number))
    })
}

/// Decodes a text piece by piece.
pub(super) struct Decoder {
    encoding: Encoding,
    #[cfg(feature = "encoding")]
    legacy: Option<encoding_rs::Decoder>,
}

impl Decoder {
    pub(super) fn new(encoding: Encoding) -> Self {
        Decoder {
            encoding,
            #[cfg(feature = "encoding")]
            legacy: None,
        }
    }

    /// Appends the text of `bytes` to `out` and returns how many it used, which leaves out a
    /// character that the next piece completes. After the text before a fault it returns `None`.
    pub(super) fn decode(&mut self, bytes: &[u8], last: bool, out: &mut String) -> Option<usize> {
        let used = match self.encoding {
            Encoding::Utf8 => {
                let valid = bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
                out.push_str(valid);
                valid.len()
            }
            Encoding::Utf16(endian) => {
                let units = bytes.as_chunks().0.iter().map(|&unit| match endian {
                    Endian::Little => u16::from_le_bytes(unit),
                    Endian::Big => u16::from_be_bytes(unit),
                });
                let chars = char::decode_utf16(units).map_while(Result::ok);
                chars.inspect(|&c| out.push(c)).map(|c| 2 * c.len_utf16()).sum()
            }
            Encoding::Utf32(endian) => {
                let units = bytes.as_chunks().0.iter().map(|&unit| match endian {
                    Endian::Little => u32::from_le_bytes(unit),
                    Endian::Big => u32::from_be_bytes(unit),
                });
                4 * units.map_while(char::from_u32).inspect(|&c| out.push(c)).count()
            }
            Encoding::Latin1 => {
                out.extend(bytes.iter().copied().map(char::from));
                bytes.len()
            }
            Encoding::Ascii => {
                bytes.iter().take_while(|b| b.is_ascii()).inspect(|&&b| out.push(b.into())).count()
            }
            #[cfg(feature = "encoding")]
            Encoding::Legacy(encoding) => {
                let decoder =
                    self.legacy.get_or_insert_with(|| encoding.new_decoder_without_bom_handling());
                out.reserve(decoder.max_utf8_buffer_length_without_replacement(bytes.len())?);
                let (result, used) = decoder.decode_to_string_without_replacement(bytes, out, last);
                return (result == encoding_rs::DecoderResult::InputEmpty).then_some(used);
            }
        };
        // No character takes more than four bytes.
        (bytes.len() - used <= if last { 0 } else { 3 }).then_some(used)
    }
}
