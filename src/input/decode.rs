//! From bytes to text, without ever guessing.
//!
//! A guess that is wrong garbles a page in silence, so an encoding has to be marked or named, and
//! a guess only ever appears in an error. The work is done in pieces, so that a mapped file can let
//! go of its pages between them.

use std::borrow::Cow;
use std::{fmt, io, str};

use super::encoding::{Decoder, Encoding, find_coding_comment};
use crate::text::Locator;
use crate::text::class::without_byte_order_mark;

/// How many bytes are read between two pauses.
const PIECE: usize = 1 << 20;
/// How many bytes on each side of a fault the guess is made from.
const SAMPLE: usize = 16 << 10;

/// Returns the text of a file, without its byte-order mark. UTF-8 is borrowed.
///
/// The first of these gives the encoding:
///
/// 1. a byte-order mark of UTF-8, UTF-16 or UTF-32;
/// 2. `encoding`, named as in Python (`latin-1`, `cp1252`, `shift_jis`) or on the web;
/// 3. a comment such as `.. -*- coding: koi8-r -*-` on the first two lines, unless it names an
///    unknown or single-byte encoding and the file has since been saved as valid UTF-8;
/// 4. UTF-8.
///
/// Encodings other than those of Unicode, Latin-1 and ASCII need the feature `encoding`.
///
/// ```
/// use pulldown_rst::decode;
///
/// assert_eq!(decode(b"caf\xe9", Some("latin-1")).unwrap(), "café");
/// assert_eq!(decode(b"Menu\n\ncaf\xe9", None).unwrap_err().line(), Some(3));
/// ```
///
/// # Errors
///
/// If the encoding is unknown or the bytes aren't valid in it. Nothing is replaced or dropped.
pub fn decode<'a>(bytes: &'a [u8], encoding: Option<&str>) -> Result<Cow<'a, str>, DecodeError> {
    let utf8 = str::from_utf8(bytes);
    let encoding = choose(bytes, encoding, || utf8.is_ok())?;
    if let (Encoding::Utf8, Ok(text)) = (encoding, utf8) {
        return Ok(Cow::Borrowed(without_byte_order_mark(text)));
    }
    let mut text = String::new();
    transcode(bytes, encoding, |piece| {
        text.push_str(piece);
        Ok::<_, DecodeError>(())
    })?;
    Ok(Cow::Owned(text))
}

/// Applies the rules of [`decode`] to find the encoding.
pub(super) fn choose(
    bytes: &[u8],
    given: Option<&str>,
    is_utf8: impl Fn() -> bool,
) -> Result<Encoding, DecodeError> {
    let unknown = |name: &str, line| DecodeError(Fault::Unknown { name: name.to_owned(), line });
    let given = given.map(|name| Encoding::for_name(name).ok_or_else(|| unknown(name, None)));
    if let Some(encoding) = Encoding::for_byte_order_mark(bytes).or(given.transpose()?) {
        return Ok(encoding);
    }
    if let Some(likely) = Encoding::for_zero_bytes(bytes) {
        let (encoding, likely) = (Encoding::Utf8, Some(likely));
        return Err(DecodeError(Fault::Malformed { encoding, line: 1, likely }));
    }
    let Some((name, line)) = find_coding_comment(bytes) else { return Ok(Encoding::Utf8) };
    match Encoding::for_name(name) {
        // The comment couldn't have been read if it were right.
        Some(Encoding::Utf16(_) | Encoding::Utf32(_)) => Ok(Encoding::Utf8),
        Some(encoding) if !encoding.is_single_byte() => Ok(encoding),
        _ if is_utf8() => Ok(Encoding::Utf8),
        encoding => encoding.ok_or_else(|| unknown(name, Some(line))),
    }
}

/// Hands the text of `bytes` to `sink` in pieces, without its byte-order mark.
pub(super) fn transcode<E: From<DecodeError>>(
    bytes: &[u8],
    encoding: Encoding,
    mut sink: impl FnMut(&str) -> Result<(), E>,
) -> Result<(), E> {
    let mut decoder = Decoder::new(encoding);
    let mut piece = String::new();
    let (mut at, mut line, mut after_cr) = (0, 1, false);
    while at < bytes.len() {
        let end = bytes.len().min(at + PIECE);
        piece.clear();
        let used = decoder.decode(&bytes[at..end], end == bytes.len(), &mut piece);
        line += Locator::new(&piece).position(piece.len()).line - 1;
        line -= usize::from(after_cr && piece.starts_with('\n'));
        after_cr = piece.ends_with('\r');
        let Some(used) = used else {
            let likely = guess(bytes, encoding, at + piece.len());
            return Err(DecodeError(Fault::Malformed { encoding, line, likely }).into());
        };
        sink(if at == 0 { without_byte_order_mark(&piece) } else { &piece })?;
        at += used;
    }
    Ok(())
}

/// Returns what `bytes` look like, given that they aren't valid in `tried` near `fault`.
fn guess(bytes: &[u8], tried: Encoding, fault: usize) -> Option<Encoding> {
    if Encoding::for_byte_order_mark(bytes).is_some() {
        return None;
    }
    let fault = fault.min(bytes.len());
    let sample = &bytes[fault.saturating_sub(SAMPLE)..bytes.len().min(fault + SAMPLE)];
    // Begin at a line, and so at a character.
    let start = if fault > SAMPLE { memchr::memchr(b'\n', &sample[..SAMPLE]) } else { None };
    let sample = &sample[start.unwrap_or(0)..];
    let is_utf8 = str::from_utf8(sample).err().is_none_or(|error| error.error_len().is_none());
    let likely = match Encoding::for_zero_bytes(bytes) {
        Some(wide) => wide,
        None if is_utf8 && tried != Encoding::Utf8 => Encoding::Utf8,
        None => Encoding::guess(sample),
    };
    (Encoding::for_name(likely.name()) != Some(tried)).then_some(likely)
}

/// Why bytes couldn't be read as text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodeError(Fault);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Fault {
    Unknown { name: String, line: Option<usize> },
    Malformed { encoding: Encoding, line: usize, likely: Option<Encoding> },
}

impl DecodeError {
    /// The line, from 1, of the first bad byte or of the comment with an unknown name.
    pub fn line(&self) -> Option<usize> {
        match self.0 {
            Fault::Unknown { line, .. } => line,
            Fault::Malformed { line, .. } => Some(line),
        }
    }

    /// The encoding that the bytes seem to have, by a name that [`decode`] accepts.
    pub fn likely_encoding(&self) -> Option<&'static str> {
        match self.0 {
            Fault::Unknown { .. } => None,
            Fault::Malformed { likely, .. } => likely.map(Encoding::name),
        }
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Fault::Unknown { name, line } => {
                write!(f, "the encoding {name:?} ")?;
                if let Some(line) = line {
                    write!(f, "named on line {line} ")?;
                }
                f.write_str(if cfg!(feature = "encoding") {
                    "isn't supported; check the name, or save the file as UTF-8"
                } else {
                    "isn't built in; legacy encodings need pulldown-rst's feature `encoding`"
                })
            }
            Fault::Malformed { encoding, line, likely } => {
                write!(f, "line {line} isn't {} text", encoding.name())?;
                match likely.map(Encoding::name) {
                    Some(likely) => write!(
                        f,
                        " and looks like {likely}; save the file as UTF-8, or name its encoding"
                    ),
                    None => f.write_str("; the file may be damaged, or mix two encodings"),
                }
            }
        }
    }
}

impl std::error::Error for DecodeError {}

impl From<DecodeError> for io::Error {
    fn from(error: DecodeError) -> Self {
        io::Error::new(io::ErrorKind::InvalidData, error)
    }
}
