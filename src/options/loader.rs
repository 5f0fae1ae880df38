//! The one way by which a document reaches files.

use std::fmt;
use std::io;
use std::path::{Path, PathBuf};

/// Reads what `include`, `raw`, `csv-table` and images name.
pub trait Loader: Send + Sync {
    /// Returns the content of the file or URL.
    ///
    /// # Errors
    ///
    /// Any error becomes a diagnostic that quotes it.
    fn load(&self, request: &Request<'_>) -> io::Result<Resource>;
}

impl fmt::Debug for dyn Loader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Loader")
    }
}

/// What a directive asks a [`Loader`] for.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Request<'a> {
    /// The path or URL, as the author wrote it.
    pub location: &'a str,
    /// Whether it is the value of a `:url:` option.
    pub is_url: bool,
    /// The path of the file that holds the directive, if it is known.
    pub from: Option<&'a Path>,
    /// How many bytes the [`Limits`](super::Limits) still allow. More will be refused.
    pub max_bytes: usize,
}

/// What a [`Loader`] found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Resource {
    /// The name for diagnostics and for paths relative to it. One file should always have the same.
    pub path: PathBuf,
    /// The content, not yet decoded.
    pub bytes: Vec<u8>,
}

impl Resource {
    /// A file's name and content.
    pub fn new(path: impl Into<PathBuf>, bytes: impl Into<Vec<u8>>) -> Self {
        Resource { path: path.into(), bytes: bytes.into() }
    }
}
