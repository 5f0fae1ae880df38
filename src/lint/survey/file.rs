//! A file to report on.

use std::path::{self, Component, Path, PathBuf};
use std::sync::Arc;

use crate::config::Config;

/// A file to report on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct File {
    /// Its [`real_path`].
    pub real: PathBuf,
    /// The settings that hold for it.
    pub config: Arc<Config>,
    /// The position of the manual in whose folder it is.
    pub manual: Option<usize>,
    /// Whether it was asked for by its name, and not found in a folder. Then it is checked even if
    /// it is no page of its manual, and the pages that it includes are left for when they are named.
    pub is_named: bool,
    /// Whether it is among the [`included_files`](super::included_files) of a document that is in
    /// no manual.
    pub is_included: bool,
}

impl File {
    /// A file that was found in a folder, and is in no manual.
    pub fn new(real: PathBuf, config: Arc<Config>) -> Self {
        File { real, config, manual: None, is_named: false, is_included: false }
    }

    /// Whether it can be read alone. Markdown and Python only mean something to a manual.
    pub(super) fn is_document(&self) -> bool {
        !has_ending(&self.real, &["md", "markdown", "py", "pyi"])
    }
}

pub(super) fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|it| endings.iter().any(|ending| it.eq_ignore_ascii_case(ending)))
}

/// The one name of the file at `path`: its own name in the real path of its folder. The file and
/// its folder needn't exist.
pub fn real_path(path: &Path) -> PathBuf {
    let path = path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let existing = path.ancestors().skip(1).find_map(|it| Some((it, it.canonicalize().ok()?)));
    let Some((folder, mut real)) = existing else { return path };
    for part in path.components().skip(folder.components().count()) {
        match part {
            Component::ParentDir => drop(real.pop()),
            _ => real.push(part),
        }
    }
    real
}

/// The file that was read by this `path`, which may be a symbolic link to it.
pub(super) fn read_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| real_path(path))
}
