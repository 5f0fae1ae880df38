//! The output folder as a place for files. Nothing is written or removed outside it.

use std::collections::HashSet;
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::Mutex;

use crate::files::{Draft, create_folder};
use crate::lock::lock;
use crate::outcome::Failure;

pub struct Folder {
    path: PathBuf,
    /// The folders inside that are known to exist, and to be no links.
    ready: Mutex<HashSet<PathBuf>>,
    /// Another build into this folder waits until this is closed.
    _turn: Option<File>,
}

impl Folder {
    pub fn create(path: &Path) -> Result<Self, Failure> {
        create_folder(path)?;
        // Where a folder can't be locked, builds at once still write each file in one step.
        let turn = File::open(path).ok().filter(|folder| folder.lock().is_ok());
        Ok(Folder { path: path.to_owned(), ready: Mutex::default(), _turn: turn })
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.path.join(path)
    }

    /// What is at `path`, unless the way there leads out of the folder. A link isn't followed.
    pub fn find(&self, path: &str) -> Option<Metadata> {
        self.enter(path, |_| Err(ErrorKind::NotFound.into())).ok()?;
        self.path(path).symlink_metadata().ok()
    }

    /// The content of the plain file at `path`.
    pub fn read(&self, path: &str) -> Option<Vec<u8>> {
        self.find(path).filter(Metadata::is_file).and_then(|_| fs::read(self.path(path)).ok())
    }

    pub fn has(&self, path: &str, content: &[u8]) -> bool {
        let is_as_long = |it: Metadata| it.is_file() && it.len() == content.len() as u64;
        self.find(path).is_some_and(is_as_long)
            && fs::read(self.path(path)).is_ok_and(|it| it == content)
    }

    /// Gives a file this content, in one step.
    pub fn write(&self, path: &str, content: &[u8]) -> Result<(), Failure> {
        let write = || {
            self.enter(path, |folder| match fs::create_dir(folder) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists && folder.is_dir() => Ok(()),
                made => made,
            })?;
            let mut draft = Draft::new(self.path(path))?;
            draft.file.write_all(content)?;
            draft.commit()
        };
        write().map_err(|error| Failure::writing(&self.path(path), &error))
    }

    /// Removes a file that [`Self::find`] has found, and the folders that this leaves empty.
    pub fn remove(&self, path: &str) -> Result<(), Failure> {
        let path = self.path(path);
        match fs::remove_file(&path) {
            Err(error) if error.kind() != ErrorKind::NotFound => {
                return Err(Failure::new(format!("can't remove {}: {error}", path.display())));
            }
            _ => {}
        }
        let folders = path.ancestors().skip(1).take_while(|folder| *folder != self.path);
        for folder in folders.take_while(|folder| fs::remove_dir(folder).is_ok()) {
            lock(&self.ready).remove(folder);
        }
        Ok(())
    }

    /// Makes sure that the way to `path` stays inside. `missing` gets each folder on it that
    /// doesn't exist.
    fn enter(&self, path: &str, missing: impl Fn(&Path) -> io::Result<()>) -> io::Result<()> {
        let mut parts = Path::new(path).components();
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
