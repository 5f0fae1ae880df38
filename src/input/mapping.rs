//! Bytes mapped into memory, which is how a gigabyte becomes a `&str` without being resident.
//!
//! All of it rests on one condition: the bytes don't change while they are mapped. The safe ways to
//! a [`Mapping`] meet it by owning them, in memory or in a file without a name.

#![allow(unsafe_code)]

use std::fs::File;
use std::io::{self, Read};
use std::str;

use memmap2::{Mmap, MmapMut};

/// How many bytes are validated between two releases.
const PIECE: usize = 4 << 20;
/// A text up to this length stays resident: reading its pages again would cost more than it saves.
pub(super) const RESIDENT: u64 = 16 << 20;

/// A temporary file that has no name, so that only this value can write to it.
pub(super) struct Spool(File);

impl Spool {
    pub(super) fn new() -> io::Result<Self> {
        tempfile::tempfile().map(Spool)
    }

    /// Appends all of `reader`, and returns how much that was. The system copies between files by
    /// itself, and shares their blocks where it can.
    pub(super) fn append(&mut self, reader: &mut impl Read) -> io::Result<u64> {
        io::copy(reader, &mut self.0)
    }

    pub(super) fn into_mapping(self) -> io::Result<Mapping> {
        // SAFETY: This is the file's only handle, and it is closed on return.
        unsafe { Mapping::of(&self.0) }
    }
}

/// Bytes that don't change.
#[derive(Debug)]
pub(super) struct Mapping {
    map: Mmap,
    has_file: bool,
}

impl Mapping {
    /// # Safety
    ///
    /// Nothing may change the file while the mapping lives.
    pub(super) unsafe fn of(file: &File) -> io::Result<Self> {
        // SAFETY: The caller's promise is what this asks for.
        unsafe { Mmap::map(file) }.map(|map| Mapping { map, has_file: true })
    }

    /// Reads `length` bytes into memory of its own, which is filled faster than the heap.
    pub(super) fn read(mut reader: impl Read, length: usize) -> io::Result<Self> {
        let mut map = MmapMut::map_anon(length)?;
        #[cfg(target_os = "linux")]
        let _ = map.advise(memmap2::Advice::HugePage);
        reader.read_exact(&mut map)?;
        Ok(Mapping { map: map.make_read_only()?, has_file: false })
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.map
    }

    /// Takes the pages out of the process's resident set. Reading them brings them back.
    pub(super) fn release(&self) {
        if self.has_file && self.map.len() as u64 > RESIDENT {
            // SAFETY: The mapping is shared and backed by a file, so a page that is dropped comes
            // back with the same bytes. A failure only leaves the pages in place.
            #[cfg(unix)]
            let _ = unsafe { self.map.unchecked_advise(memmap2::UncheckedAdvice::DontNeed) };
        }
    }

    /// Validates the bytes as UTF-8, with only a piece of them resident at a time.
    pub(super) fn into_text(self) -> Result<MappedText, Self> {
        let mut rest = self.bytes();
        while !rest.is_empty() {
            let piece = &rest[..rest.len().min(PIECE)];
            let valid = str::from_utf8(piece).map_or_else(|error| error.valid_up_to(), str::len);
            self.release();
            // A character that the piece's end cuts in two begins the next piece.
            if valid == 0 {
                return Err(self);
            }
            rest = &rest[valid..];
        }
        Ok(MappedText(self))
    }
}

/// A mapping that is known to be UTF-8.
#[derive(Debug)]
pub(super) struct MappedText(Mapping);

impl MappedText {
    pub(super) fn text(&self) -> &str {
        // SAFETY: Only `into_text` makes this type, after it has validated every byte.
        unsafe { str::from_utf8_unchecked(self.0.bytes()) }
    }

    pub(super) fn mapping(&self) -> &Mapping {
        &self.0
    }
}
