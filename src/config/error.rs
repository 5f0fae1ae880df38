//! Why a settings file can't be used.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::{fmt, io};

use crate::text::{Locator, Position};

/// A mistake in the text of a settings file, and the bytes that it is about.
pub(super) struct Mistake(pub Range<usize>, pub String);

/// A settings file that can't be read, or has a mistake. It shows as `path:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConfigError {
    path: PathBuf,
    place: Option<(Range<usize>, Position)>,
    message: String,
}

impl ConfigError {
    pub(super) fn unreadable(path: &Path, error: &io::Error) -> Self {
        ConfigError { path: path.to_owned(), place: None, message: error.to_string() }
    }

    pub(super) fn mistaken(path: &Path, text: &str, Mistake(range, message): Mistake) -> Self {
        let position = Locator::new(text).position(range.start);
        ConfigError { path: path.to_owned(), place: Some((range, position)), message }
    }

    /// The file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The bytes of the file that are wrong, unless it couldn't be read at all.
    pub fn range(&self) -> Option<Range<usize>> {
        self.place.as_ref().map(|(range, _)| range.clone())
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (path, message) = (self.path.display(), &self.message);
        match &self.place {
            Some((_, position)) => write!(f, "{path}:{position}: {message}"),
            None => write!(f, "can't read {path}: {message}"),
        }
    }
}

impl std::error::Error for ConfigError {}
