//! A source document and its name.

use std::io;
use std::path::Path;

use pulldown_rst::{DecodeError, Options, SourceFile};

use super::project::ProjectLoader;
use crate::args::DialectName;
use crate::outcome::Failure;

/// The text of a file or of standard input.
pub struct Input<'p> {
    path: Option<&'p Path>,
    pub file: SourceFile,
}

impl<'p> Input<'p> {
    /// How many bytes to read between two calls of [`SourceFile::release`].
    pub const STRIDE: usize = 4 << 20;

    /// Reads the file at `path`, or standard input.
    pub fn open(path: Option<&'p Path>, encoding: Option<&str>) -> Result<Self, Failure> {
        let file = match path {
            Some(path) => SourceFile::open(path, encoding),
            None => SourceFile::from_reader(io::stdin().lock(), encoding),
        };
        match file {
            Ok(file) => Ok(Input { path, file }),
            Err(error) => Err(Failure::reading(name(path), explain(&error))),
        }
    }

    /// What messages call it.
    pub fn name(&self) -> &'p Path {
        name(self.path)
    }

    /// Returns `shared` for this document.
    pub fn options(&self, shared: &Options, dialect: DialectName) -> Options {
        let mut options = shared.clone();
        options.path = self.path.map(Path::to_owned);
        if dialect == DialectName::Sphinx {
            options.loader = options.loader.map(|files| ProjectLoader::wrap(files, self.name()));
        }
        options
    }
}

fn name(path: Option<&Path>) -> &Path {
    path.unwrap_or(Path::new("<stdin>"))
}

/// Adds the flag that would help.
fn explain(error: &io::Error) -> String {
    let decoding = error.get_ref().and_then(|inner| inner.downcast_ref::<DecodeError>());
    match decoding.and_then(DecodeError::likely_encoding) {
        Some(likely) => format!("{error} with --input-encoding={}", likely.to_lowercase()),
        None if error.kind() == io::ErrorKind::IsADirectory => {
            "it is a folder; to convert the files in it, add --out-dir DIR".into()
        }
        None => error.to_string(),
    }
}
