//! Encodings: their names, how a file shows which one it has, and their decoders.
//!
//! Documents name encodings as Python does, so its names come first and its tables hold. The web's
//! labels are known too, but under those Latin-1 and ASCII would mean Windows-1252.

#[cfg(feature = "encoding")]
mod legacy;
mod tables;

use std::str;

#[cfg(feature = "encoding")]
use self::legacy::{Legacy, LegacyDecoder};
use self::tables::names::NAMES;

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
    Legacy(Legacy),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Endian {
    Little,
    Big,
}

impl Encoding {
    pub(super) fn for_name(name: &str) -> Option<Self> {
        // As for Python, any run of punctuation only parts the words.
        let name = name.to_ascii_lowercase();
        let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        let mut words: Vec<_> = words.collect();
        // Emacs appends the kind of line end.
        while let [_, .., "unix" | "dos" | "mac"] = words[..] {
            words.pop();
        }
        let joined = words.concat();
        match python_codec(&joined).unwrap_or(&joined) {
            "utf_8" | "utf_8_sig" => Some(Self::Utf8),
            "utf_16" | "utf_16_le" => Some(Self::Utf16(Endian::Little)),
            "utf_16_be" => Some(Self::Utf16(Endian::Big)),
            "utf_32" | "utf_32_le" => Some(Self::Utf32(Endian::Little)),
            "utf_32_be" => Some(Self::Utf32(Endian::Big)),
            "latin_1" | "isolatin1" => Some(Self::Latin1),
            "ascii" => Some(Self::Ascii),
            codec => Self::legacy(codec, [name.trim(), &words.join("-"), &joined]),
        }
    }

    #[cfg(feature = "encoding")]
    fn legacy(codec: &str, labels: [&str; 3]) -> Option<Self> {
        // Emacs has this name too.
        let codec = if codec == "isolatin9" { "iso8859_15" } else { codec };
        Legacy::for_codec(codec)
            .or_else(|| labels.into_iter().find_map(Legacy::for_label))
            .map(Self::Legacy)
    }

    #[cfg(not(feature = "encoding"))]
    fn legacy(_: &str, _: [&str; 3]) -> Option<Self> {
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
            Self::Legacy(encoding) => encoding.name,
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
        Self::Legacy(Legacy::guess(sample))
    }

    #[cfg(not(feature = "encoding"))]
    pub(super) fn guess(_: &[u8]) -> Self {
        Self::Latin1
    }
}

/// Finds the codec that has a name of these letters and digits.
fn python_codec(joined: &str) -> Option<&'static str> {
    let is_it = |name: &str| name.bytes().filter(u8::is_ascii_alphanumeric).eq(joined.bytes());
    NAMES.lines().find(|line| line.split(' ').any(is_it))?.split(' ').next()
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
    legacy: Option<LegacyDecoder>,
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
                let decoder = self.legacy.get_or_insert_with(|| LegacyDecoder::new(encoding));
                return decoder.decode(bytes, last, out);
            }
        };
        // No character takes more than four bytes.
        (bytes.len() - used <= if last { 0 } else { 3 }).then_some(used)
    }
}
