//! A document's text, from a file or a stream of any size, in little memory.
//!
//! The parser wants one `&str`. A small input is simply read, which is faster than mapping it. A
//! large one is mapped, by way of a temporary file if it is a stream or isn't UTF-8.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use super::decode::{choose, decode, transcode};
use super::encoding::Encoding;
use super::mapping::{MappedText, Mapping};
use crate::options::Limits;

/// The length of the longest input that is held on the heap.
const SMALL: u64 = 4 << 20;
/// How much of a pipe is copied at a time.
const PIECE: u64 = 64 << 10;
const LARGEST: u64 = Limits::INPUT_BYTES as u64;

/// The decoded text of a file or stream, of which only the parts in use take memory.
///
/// The encoding is found as by [`decode`]. The text of a UTF-8 input is its bytes, byte-order mark
/// included, so that ranges are offsets in the file.
///
/// ```
/// use pulldown_rst::SourceFile;
///
/// let file = SourceFile::from_reader(&b"caf\xe9"[..], Some("latin-1"))?;
/// assert_eq!(file.text(), "café");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct SourceFile(Storage);

#[derive(Debug)]
enum Storage {
    Heap(String),
    Mapped(MappedText),
}

impl SourceFile {
    /// Opens the file at `path`.
    ///
    /// A file over 4 MiB is mapped into memory, and **must not be changed in place** while this
    /// value lives: as with any mapping, the process could crash or read text that isn't UTF-8.
    /// Replacing or removing it is harmless. [`SourceFile::from_reader`] takes a private copy.
    ///
    /// # Errors
    ///
    /// Those of reading; [`FileTooLarge`](io::ErrorKind::FileTooLarge) past
    /// [`Limits::INPUT_BYTES`]; and [`InvalidData`](io::ErrorKind::InvalidData) around a
    /// [`DecodeError`](crate::DecodeError).
    pub fn open(path: impl AsRef<Path>, encoding: Option<&str>) -> io::Result<Self> {
        let file = File::open(path)?;
        let metadata = file.metadata()?;
        let length = if metadata.is_file() { metadata.len() } else { 0 };
        check_length(length)?;
        // Not every file system can map a file.
        if length > SMALL
            && let Ok(mapping) = Mapping::new(&file)
        {
            return Self::from_mapping(mapping, encoding);
        }
        Self::read(file, Vec::with_capacity(length.min(SMALL) as usize + 1), encoding)
    }

    /// Reads `reader` to its end.
    ///
    /// More than 4 MiB go to a file in [`std::env::temp_dir`], which the system removes however
    /// the process ends.
    ///
    /// # Errors
    ///
    /// As for [`SourceFile::open`], and those of writing the temporary file.
    pub fn from_reader(reader: impl Read, encoding: Option<&str>) -> io::Result<Self> {
        Self::read(reader, Vec::new(), encoding)
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        match &self.0 {
            Storage::Heap(text) => text,
            Storage::Mapped(mapped) => mapped.text(),
        }
    }

    /// Gives back the memory of the parts that have been read so far. Call it every few megabytes.
    ///
    /// The text and all slices of it stay valid: the system reads a part again when it is used.
    /// This does nothing for a small input, or on systems other than Unix.
    pub fn release(&self) {
        if let Storage::Mapped(mapped) = &self.0 {
            mapped.mapping().release();
        }
    }

    fn read(mut reader: impl Read, mut bytes: Vec<u8>, encoding: Option<&str>) -> io::Result<Self> {
        if reader.by_ref().take(SMALL + 1).read_to_end(&mut bytes)? as u64 <= SMALL {
            return Self::from_bytes(bytes, encoding);
        }
        let mut spool = Spool::new()?;
        while !bytes.is_empty() {
            spool.write(&bytes)?;
            bytes.clear();
            // Once a large block is freed, glibc serves later ones from the heap and wastes more.
            bytes.shrink_to(PIECE as usize);
            reader.by_ref().take(PIECE).read_to_end(&mut bytes)?;
        }
        drop(bytes);
        Self::from_mapping(Mapping::new(&spool.file)?, encoding)
    }

    fn from_bytes(bytes: Vec<u8>, encoding: Option<&str>) -> io::Result<Self> {
        let bytes = match String::from_utf8(bytes) {
            Ok(text) if choose(text.as_bytes(), encoding, || true)? == Encoding::Utf8 => {
                return Ok(SourceFile(Storage::Heap(text)));
            }
            Ok(text) => text.into_bytes(),
            Err(error) => error.into_bytes(),
        };
        Ok(SourceFile(Storage::Heap(decode(&bytes, encoding)?.into_owned())))
    }

    fn from_mapping(mapping: Mapping, encoding: Option<&str>) -> io::Result<Self> {
        let utf8 = mapping.into_text();
        let mapping = utf8.as_ref().map_or_else(|mapping| mapping, MappedText::mapping);
        let encoding = choose(mapping.bytes(), encoding, || utf8.is_ok())?;
        if encoding != Encoding::Utf8 || utf8.is_err() {
            let mut spool = Spool::new()?;
            transcode(mapping.bytes(), encoding, |piece| {
                mapping.release();
                spool.write(piece.as_bytes())
            })?;
            return Self::from_utf8(Mapping::new(&spool.file)?.into_text());
        }
        Self::from_utf8(utf8)
    }

    fn from_utf8(text: Result<MappedText, Mapping>) -> io::Result<Self> {
        let text = text.map_err(|_| io::Error::other("the file changed while it was read"))?;
        Ok(SourceFile(Storage::Mapped(text)))
    }
}

/// A temporary file without a name.
struct Spool {
    file: File,
    length: u64,
}

impl Spool {
    fn new() -> io::Result<Self> {
        Ok(Spool { file: tempfile::tempfile().map_err(Self::explain)?, length: 0 })
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.length += bytes.len() as u64;
        check_length(self.length)?;
        self.file.write_all(bytes).map_err(Self::explain)
    }

    fn explain(error: io::Error) -> io::Error {
        let folder = std::env::temp_dir();
        let message = format!("can't write a temporary copy in {}: {error}", folder.display());
        io::Error::new(error.kind(), message)
    }
}

fn check_length(length: u64) -> io::Result<()> {
    if length > LARGEST {
        let message = format!("the input is longer than the limit of {LARGEST} bytes (2 GiB)");
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
    }
    Ok(())
}
