//! A file mapped into memory, which is how a gigabyte becomes a `&str` without being resident.
//!
//! All three unsafe operations rest on one condition that no program can enforce on another: the
//! file doesn't change while it is mapped. `SourceFile::open` states it. A temporary file has no
//! name by which anyone could change it.

#![allow(unsafe_code)]

use std::fs::File;
use std::{io, str};

use memmap2::Mmap;

/// How many bytes are validated between two releases.
const PIECE: usize = 4 << 20;
/// A file up to this length stays resident: reading its pages again would cost more than it saves.
const RESIDENT: usize = 16 << 20;

/// The bytes of a file.
#[derive(Debug)]
pub(super) struct Mapping(Mmap);

impl Mapping {
    pub(super) fn new(file: &File) -> io::Result<Self> {
        // SAFETY: The mapping is read-only, and the file doesn't change (see above).
        unsafe { Mmap::map(file) }.map(Mapping)
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// Takes the pages out of the process's resident set. Reading them brings them back.
    pub(super) fn release(&self) {
        if self.0.len() <= RESIDENT {
            return;
        }
        // SAFETY: The mapping is shared and backed by a file, so a page that is dropped comes back
        // with the same bytes and no reference can tell. A failure only leaves the pages in place.
        #[cfg(unix)]
        let _ = unsafe { self.0.unchecked_advise(memmap2::UncheckedAdvice::DontNeed) };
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
