//! Paths and folders.

use std::path::Path;
use std::{fs, io};

use crate::outcome::Failure;

/// Returns `None` for `-`, which stands for standard input or output.
pub fn unless_dash(path: &Path) -> Option<&Path> {
    (path != Path::new("-")).then_some(path)
}

/// Returns the folder that a file is in, which for a bare name is `.`.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Makes a folder and those above it.
pub fn create_folder(path: &Path) -> Result<(), Failure> {
    // Even a refused `mkdir` locks the folder above against the other threads.
    if path.is_dir() {
        return Ok(());
    }
    fs::create_dir_all(path).map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => {
            Failure::writing(path, &io::Error::other("it isn't a folder"))
        }
        _ => Failure::writing(path, &error),
    })
}
