//! A document's text, from a file or a stream of any size, in little memory.
//!
//! The parser wants one `&str`, which must not change under it. A small input is simply read. A
//! large one is copied to a temporary file that nobody else can reach, and that is mapped.

use std::fs::{File, Metadata};
use std::io::{self, Read, Seek};
use std::path::Path;

use super::decode::{choose, decode, transcode};
use super::encoding::Encoding;
use super::mapping::{MappedText, Mapping, RESIDENT, Spool};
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
    /// Opens the file at `path`. What happens to it afterwards has no effect on the text.
    ///
    /// A file over 16 MiB is copied to one in [`std::env::temp_dir`], which the system removes
    /// however the process ends. If there is no room for that, it is held in memory.
    ///
    /// # Errors
    ///
    /// Those of reading, also if a large file changes meanwhile;
    /// [`FileTooLarge`](io::ErrorKind::FileTooLarge) past [`Limits::INPUT_BYTES`]; and
    /// [`InvalidData`](io::ErrorKind::InvalidData) around a [`DecodeError`](crate::DecodeError).
    pub fn open(path: impl AsRef<Path>, encoding: Option<&str>) -> io::Result<Self> {
        let file = File::open(path)?;
        let before = file.metadata()?;
        let length = length_of(&before)?;
        if length <= SMALL {
            return Self::read(file, Vec::with_capacity(length as usize + 1), encoding);
        }
        let copy = private_copy(&file, length);
        let after = file.metadata()?;
        if (after.len(), after.modified().ok()) != (length, before.modified().ok()) {
            return Err(io::Error::other("the file changed while it was read"));
        }
        Self::from_mapping(copy?, encoding)
    }

    /// As [`SourceFile::open`], but maps a file over 4 MiB itself, which saves the copy.
    ///
    /// # Safety
    ///
    /// No process may change the file in place while this value lives. Replacing or removing it is
    /// harmless.
    ///
    /// # Errors
    ///
    /// As for [`SourceFile::open`].
    #[allow(unsafe_code, reason = "it hands the caller's promise on to `Mapping`")]
    pub unsafe fn map(path: impl AsRef<Path>, encoding: Option<&str>) -> io::Result<Self> {
        let file = File::open(path)?;
        if length_of(&file.metadata()?)? > SMALL
            // SAFETY: The caller promises that the file doesn't change.
            && let Ok(mapping) = unsafe { Mapping::of(&file) }
        {
            return Self::from_mapping(mapping, encoding);
        }
        // Not every file system can map a file.
        Self::read(file, Vec::new(), encoding)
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
        let mut spool = Spooler::new()?;
        while !bytes.is_empty() {
            spool.write(&bytes)?;
            bytes.clear();
            // Once a large block is freed, glibc serves later ones from the heap and wastes more.
            bytes.shrink_to(PIECE as usize);
            reader.by_ref().take(PIECE).read_to_end(&mut bytes)?;
        }
        drop(bytes);
        Self::from_mapping(spool.spool.into_mapping()?, encoding)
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
        let mapping = match utf8 {
            Ok(text) if encoding == Encoding::Utf8 => return Ok(SourceFile(Storage::Mapped(text))),
            Ok(ref text) => text.mapping(),
            Err(ref mapping) => mapping,
        };
        let mut spool = Spooler::new()?;
        transcode(mapping.bytes(), encoding, |piece| {
            mapping.release();
            spool.write(piece.as_bytes())
        })?;
        let text = spool.spool.into_mapping()?.into_text();
        let text = text.map_err(|_| io::Error::other("the temporary copy is damaged"))?;
        Ok(SourceFile(Storage::Mapped(text)))
    }
}

/// Returns the length of a regular file, and 0 for a stream.
fn length_of(metadata: &Metadata) -> io::Result<u64> {
    let length = if metadata.is_file() { metadata.len() } else { 0 };
    check_length(length).map(|()| length)
}

fn private_copy(mut file: &File, length: u64) -> io::Result<Mapping> {
    if length > RESIDENT
        && let Ok(mut spool) = Spool::new()
        && spool.append(&mut file.take(length)).is_ok()
        && let Ok(mapping) = spool.into_mapping()
    {
        return Ok(mapping);
    }
    file.rewind()?;
    Mapping::read(file, length as usize)
}

/// Fills a [`Spool`] with text whose length isn't known beforehand.
struct Spooler {
    spool: Spool,
    length: u64,
}

impl Spooler {
    fn new() -> io::Result<Self> {
        Ok(Spooler { spool: Spool::new().map_err(Self::explain)?, length: 0 })
    }

    fn write(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        self.length += bytes.len() as u64;
        check_length(self.length)?;
        self.spool.append(&mut bytes).map(drop).map_err(Self::explain)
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
