//! Finding, reading and replacing files.

mod draft;
mod identity;
mod input;
mod output;
mod project;
mod reads;
mod sources;
mod walk;

use std::path::Path;
use std::{fs, io};

pub use draft::{Draft, tidy_on_signals};
pub use identity::Identity;
pub use input::Input;
pub use output::{Output, Waiting};
pub use project::ProjectLoader;
pub use reads::Reads;
pub use sources::{is_source, spare_page, spare_source};
pub use walk::{Found, find, find_wanted};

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
