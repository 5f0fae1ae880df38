//! The user's copies of inventories, each under a digest of its URL.

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;
use std::{env, fs};

use crate::files::{Draft, folder_of};

/// The place of one URL's copy.
pub struct Entry(PathBuf);

impl Entry {
    /// A user without a home has no cache.
    pub fn of(url: &str) -> Option<Self> {
        let folder = |name| env::var_os(name).map(PathBuf::from).filter(|it| it.is_absolute());
        let usual = || match env::consts::OS {
            "windows" => folder("LOCALAPPDATA"),
            "macos" => Some(folder("HOME")?.join("Library/Caches")),
            _ => Some(folder("HOME")?.join(".cache")),
        };
        let name = format!("{:032x}.inv", xxhash_rust::xxh3::xxh3_128(url.as_bytes()));
        Some(Entry(
            folder("XDG_CACHE_HOME").or_else(usual)?.join("pulldown-rst/inventories").join(name),
        ))
    }

    pub fn read(&self) -> Option<Vec<u8>> {
        fs::read(&self.0).ok()
    }

    /// A copy from the future has no age.
    pub fn age(&self) -> Option<Duration> {
        self.0.metadata().and_then(|it| it.modified()).ok()?.elapsed().ok()
    }

    /// Replaces the copy in one step, so that another run never sees a part of it.
    pub fn write(&self, bytes: &[u8]) -> io::Result<()> {
        fs::create_dir_all(folder_of(&self.0))?;
        let mut draft = Draft::new(self.0.clone())?;
        draft.file.write_all(bytes)?;
        draft.commit()
    }
}
