//! Finding, reading and replacing files.

mod input;
mod output;
mod project;
mod walk;

use std::path::Path;

pub use input::Input;
pub use output::Output;
pub use walk::{Found, find};

/// Returns `None` for `-`, which stands for standard input or output.
pub fn unless_dash(path: &Path) -> Option<&Path> {
    (path != Path::new("-")).then_some(path)
}

/// Returns the folder that a file is in, which for a bare name is `.`.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether a file's name says that it is reStructuredText.
pub fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|it| ["rst", "rest"].iter().any(|to| it.eq_ignore_ascii_case(to)))
}

/// What all the names of one regular file have in common.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Identity(#[cfg(unix)] (u64, u64), #[cfg(not(unix))] std::path::PathBuf);

impl Identity {
    /// Returns `None` unless `path` leads to a regular file.
    pub fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok().filter(|metadata| metadata.is_file());
        #[cfg(unix)]
        let key = {
            use std::os::unix::fs::MetadataExt;
            metadata.map(|metadata| (metadata.dev(), metadata.ino()))
        };
        #[cfg(not(unix))]
        let key = metadata.and_then(|_| path.canonicalize().ok());
        key.map(Identity)
    }
}
