//! What a `conf.py` may learn about the machine.

use super::packages::Packages;

/// Files, variables and packages. A path is absolute, or starts at the project's folder.
pub trait World {
    /// The content of a file, if it may be read and has at most `max_bytes`.
    fn read(&self, path: &str, max_bytes: usize) -> Option<Vec<u8>>;

    /// What is at a path, if that may be known.
    fn entry(&self, path: &str) -> Option<Entry>;

    /// A variable of the environment, if it may be known. `Some(None)` is one that isn't set.
    fn variable(&self, name: &str) -> Option<Option<String>>;

    fn packages(&self) -> &dyn Packages;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entry {
    Nothing,
    File,
    Folder,
}

/// A world of which nothing is known.
pub struct Void;

impl World for Void {
    fn read(&self, _: &str, _: usize) -> Option<Vec<u8>> {
        None
    }

    fn entry(&self, _: &str) -> Option<Entry> {
        None
    }

    fn variable(&self, _: &str) -> Option<Option<String>> {
        None
    }

    fn packages(&self) -> &dyn Packages {
        &super::packages::NoPackages
    }
}
