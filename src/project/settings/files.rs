//! What `conf.py` sees of the machine: no more than the project may read.

use std::cell::Cell;
use std::env;
use std::io::{self, ErrorKind};

use crate::project::sources::Sources;
use crate::python::conf::{Entry, Packages, World};

pub struct Files<'s> {
    sources: &'s Sources,
    packages: &'s dyn Packages,
    /// Something was asked for that only a trusted project may see.
    pub has_refused: Cell<bool>,
}

impl<'s> Files<'s> {
    pub fn new(sources: &'s Sources, packages: &'s dyn Packages) -> Self {
        Files { sources, packages, has_refused: Cell::new(false) }
    }

    fn load(&self, path: &str, max_bytes: usize) -> io::Result<Vec<u8>> {
        self.sources.load(path, max_bytes).inspect_err(|error| {
            self.has_refused
                .update(|earlier| earlier || error.kind() == ErrorKind::PermissionDenied);
        })
    }
}

impl World for Files<'_> {
    fn read(&self, path: &str, max_bytes: usize) -> Option<Vec<u8>> {
        self.load(path, max_bytes).ok().filter(|it| it.len() <= max_bytes)
    }

    fn entry(&self, path: &str) -> Option<Entry> {
        let is_folder = || self.sources.list(path).map(|it| !it.is_empty());
        match self.load(path, 0).map_err(|it| it.kind()) {
            Ok(_) => Some(Entry::File),
            // In memory, a folder is there only through its files.
            Err(ErrorKind::NotFound) if matches!(is_folder(), Ok(true)) => Some(Entry::Folder),
            Err(ErrorKind::NotFound) => Some(Entry::Nothing),
            Err(_) => is_folder().ok().map(|_| Entry::Folder),
        }
    }

    /// A stranger's project learns only that a variable isn't set, which is what is guessed anyway.
    fn variable(&self, name: &str) -> Option<Option<String>> {
        if self.sources.is_in_memory() || name.is_empty() || name.contains(['=', '\0']) {
            return None;
        }
        match env::var_os(name) {
            None => Some(None),
            Some(value) if self.sources.is_trusted() => value.into_string().ok().map(Some),
            Some(_) => {
                self.has_refused.set(true);
                None
            }
        }
    }

    fn packages(&self) -> &dyn Packages {
        self.packages
    }
}
