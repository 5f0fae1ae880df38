//! The output folder. Nothing is written outside it, or over a file that was read.

use std::collections::HashSet;
use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::Mutex;

use crate::files::{Draft, Identity, Reads, create_folder};
use crate::outcome::Failure;
use crate::parallel::lock;

pub struct Folder {
    path: PathBuf,
    reads: Reads,
    /// The folders inside that are known to exist, and to be no links.
    ready: Mutex<HashSet<PathBuf>>,
}

impl Folder {
    pub fn create(path: &Path, reads: Reads) -> Result<Self, Failure> {
        create_folder(path)?;
        Ok(Folder { path: path.to_owned(), reads, ready: Mutex::default() })
    }

    pub fn path(&self, address: &str) -> PathBuf {
        self.path.join(address)
    }

    /// Spares a file that has yet to be read.
    pub fn protect(&self, file: &Path) {
        self.reads.add(Identity::of(file), "a file of the project");
    }

    /// Gives a file this content, in one step. One that has it already isn't touched.
    pub fn write(&self, address: &str, content: &[u8]) -> Result<(), Failure> {
        let path = self.path(address);
        let write = || {
            self.enter(address, |folder| fs::create_dir(folder))?;
            if let Ok(old) = path.symlink_metadata() {
                let is_as_long = old.is_file() && old.len() == content.len() as u64;
                if is_as_long && fs::read(&path).is_ok_and(|old| old == content) {
                    return Ok(());
                }
                self.reads.spare(Identity::of(&path).as_ref())?;
            }
            let mut draft = Draft::new(path.clone())?;
            draft.file.write_all(content)?;
            draft.commit()
        };
        write().map_err(|error| Failure::writing(&path, &error))
    }

    /// Removes a file, unless it was read, and the folders that this leaves empty.
    pub fn remove(&self, address: &str) -> Result<(), Failure> {
        let path = self.path(address);
        if self.enter(address, |_| Err(ErrorKind::NotFound.into())).is_err()
            || !path.symlink_metadata().is_ok_and(|it| it.is_file())
            || self.reads.spare(Identity::of(&path).as_ref()).is_err()
        {
            return Ok(());
        }
        fs::remove_file(&path).map_err(|error| Failure::writing(&path, &error))?;
        let folders = path.ancestors().skip(1).take_while(|folder| *folder != self.path);
        for folder in folders.take_while(|folder| fs::remove_dir(folder).is_ok()) {
            lock(&self.ready).remove(folder);
        }
        Ok(())
    }

    /// Makes sure that the way to `address` stays inside. `missing` gets each folder on it that
    /// doesn't exist.
    fn enter(&self, address: &str, missing: impl Fn(&Path) -> io::Result<()>) -> io::Result<()> {
        let mut parts = Path::new(address).components();
        if !parts.clone().all(|part| matches!(part, Component::Normal(_))) {
            return Err(io::Error::other("it is outside the output folder"));
        }
        parts.next_back();
        let (mut folder, mut ready) = (self.path.clone(), lock(&self.ready));
        for part in parts {
            folder.push(part);
            if ready.contains(&folder) {
                continue;
            }
            match folder.symlink_metadata() {
                Ok(found) if found.is_dir() => {}
                Ok(found) => {
                    let what = if found.is_symlink() { "a link" } else { "a file" };
                    let message = format!("{} is {what}, not a folder", folder.display());
                    return Err(io::Error::other(message));
                }
                Err(_) => missing(&folder)?,
            }
            ready.insert(folder.clone());
        }
        Ok(())
    }
}
