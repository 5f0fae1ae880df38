//! What a build may write and remove in its output folder.
//!
//! It never writes over a source, and removes only what a build wrote and nobody has changed.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};
use std::time::SystemTime;
use std::{fs, io, mem};

use pulldown_rst::project::Project;
use pulldown_rst::site::Part;

use super::folder::Folder;
use super::manifest::{Digest, Manifest};
use super::overlap::Overlap;
use crate::files::{Identity, Reads};
use crate::lock::lock;
use crate::outcome::Failure;

/// What the folder is to hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Site,
    /// These files may become the sources, so none is ever stale.
    Markdown,
}

pub struct Keeper<'p> {
    folder: Folder,
    reads: Reads,
    overlap: Option<Overlap<'p>>,
    /// The name of the manifest, if one is kept.
    list: Option<&'static str>,
    old: Manifest,
    /// The paths that are this build's, and those that it must leave alone.
    claimed: BTreeSet<&'p str>,
    spared: HashSet<&'p str>,
    /// Whether the manifest lists what is `claimed`, so that an interrupted build forgets nothing.
    announced: OnceLock<bool>,
    new: Mutex<Manifest>,
}

impl<'p> Keeper<'p> {
    /// Makes the folder, and waits for another build that is writing there.
    pub fn open(
        out_dir: &Path,
        kind: Kind,
        project: &'p Project,
        reads: Reads,
    ) -> Result<Self, Failure> {
        let (folder, overlap) = (Folder::create(out_dir)?, Overlap::find(project, out_dir));
        let list = match kind {
            Kind::Site => Some(".pulldown-rst-site"),
            Kind::Markdown => overlap.is_some().then_some(".pulldown-rst-markdown"),
        };
        let old = list.map(|it| Manifest::read(&folder.path(it))).transpose()?.unwrap_or_default();
        let (claimed, spared, announced, new) = Default::default();
        let keeper = Keeper { folder, reads, overlap, list, old, claimed, spared, announced, new };
        *lock(&keeper.new) = keeper.old.clone();
        Ok(keeper)
    }

    /// Decides about each path of the `parts`, and keeps those that have to be made.
    pub fn claim(&mut self, parts: &mut Vec<Part<'p>>, project: &Project) {
        // A file that is only copied hasn't been read yet.
        let source = |part: &Part<'_>| Identity::of(&project.sources().path(part.source()?));
        let copies = parts.iter().filter(|part| part.page().is_none());
        copies.for_each(|part| self.reads.add(source(part), "a file of the project"));

        parts.retain(|part| {
            let is_in_place = |path| source(part).is_some_and(|it| Some(it) == self.identity(path));
            let is_wanted = |path| match part.page() {
                Some(_) => true,
                None if part.is_optional() => self.is_free(path),
                None => !is_in_place(path) && self.list != Some(path),
            };
            part.paths().all(is_wanted)
        });
        for path in parts.iter().flat_map(|part| part.paths()) {
            if self.is_source(path) {
                self.spared.insert(path)
            } else {
                self.claimed.insert(path)
            };
        }
        lock(&self.new).0.retain(|path, _| !self.spared.contains(&**path));
    }

    /// Removes what only earlier builds wrote. It comes first, so that a file can become a folder.
    /// Returns the files that stay, since they aren't as a build left them.
    pub fn remove_stale(&self) -> Result<Vec<PathBuf>, Failure> {
        let is_stale =
            |path: &&String| !self.claimed.contains(&***path) && !self.spared.contains(&***path);
        let (last_build, mut kept) = (OnceLock::new(), Vec::new());
        for path in self.old.0.keys().filter(is_stale).filter(|it| self.list != Some(it)) {
            if !self.discard(path, || *last_build.get_or_init(|| self.end_of_last_build()))? {
                kept.push(self.folder.path(path));
            }
        }
        Ok(kept)
    }

    /// Removes what an earlier build wrote for a part that now gives nothing.
    pub fn withdraw(&self, part: Part<'_>) -> Result<(), Failure> {
        part.paths().try_for_each(|path| self.discard(path, || None).map(drop))
    }

    /// Gives a file this content. One that has it already isn't touched.
    pub fn write(&self, path: &str, content: &[u8]) -> Result<(), Failure> {
        let is_spared = self.spared.contains(path);
        if !self.folder.has(path, content) {
            let refusal = |error| Failure::writing(&self.folder.path(path), &error);
            self.reads.spare(self.identity(path).as_ref()).map_err(refusal)?;
            if is_spared {
                let reason = "it is in the project's folder, and isn't as a build left it";
                return Err(refusal(io::Error::other(format!(
                    "{reason}; move it, or write elsewhere"
                ))));
            }
            self.announced.get_or_init(|| {
                let mut listed = lock(&self.new).clone();
                listed.0.extend(self.claimed.iter().map(|&path| (path.to_owned(), None)));
                self.record(&listed).is_ok()
            });
            self.folder.write(path, content)?;
        }
        if !is_spared {
            let digest = Digest::of(content);
            lock(&self.new).0.insert(path.to_owned(), Some(digest));
        }
        Ok(())
    }

    /// Writes the manifest. A file that this build couldn't make keeps its entry.
    pub fn finish(self) -> Result<(), Failure> {
        self.record(&mem::take(&mut *lock(&self.new)))
    }

    fn record(&self, manifest: &Manifest) -> Result<(), Failure> {
        let text = manifest.to_text();
        let list = self.list.filter(|list| !self.folder.has(list, text.as_bytes()));
        list.map_or(Ok(()), |list| self.folder.write(list, text.as_bytes()))
    }

    /// Forgets a file, and removes it if it is as a build left it. Returns false if it has changed.
    fn discard(
        &self,
        path: &str,
        last_build: impl Fn() -> Option<SystemTime>,
    ) -> Result<bool, Failure> {
        lock(&self.new).0.remove(path);
        let Some(found) = self.folder.find(path).filter(|_| !self.is_read(path)) else {
            return Ok(true);
        };
        // Without a digest, only its time tells whether it has been edited. An empty one holds no work.
        let is_old_enough = || {
            let is_generated = path.ends_with(".html") || path.starts_with("_search/");
            found.modified().ok().zip(last_build()).is_some_and(|(own, end)| own <= end)
                && (is_generated || !self.may_be_source(path))
        };
        let is_unchanged = match self.old.0.get(path) {
            Some(None) => self.is_ours(path) && (found.len() == 0 || is_old_enough()),
            _ => self.is_ours(path),
        };
        if is_unchanged {
            self.folder.remove(path)?;
        }
        Ok(is_unchanged)
    }

    /// The time of the newest file that both the last build and this one have.
    fn end_of_last_build(&self) -> Option<SystemTime> {
        let kept = self.claimed.iter().copied().filter(|path| self.old.0.contains_key(*path));
        kept.chain(self.list).filter_map(|path| self.folder.find(path)?.modified().ok()).max()
    }

    /// Whether the user has nothing at a path in the folder's top, in any letter case.
    fn is_free(&self, path: &str) -> bool {
        let names = fs::read_dir(self.folder.path("")).into_iter().flatten().flatten();
        let names = names.filter_map(|entry| entry.file_name().into_string().ok());
        names
            .filter(|name| name.eq_ignore_ascii_case(path))
            .all(|name| self.is_ours(&name) && !self.is_read(&name))
    }

    fn is_source(&self, path: &str) -> bool {
        self.folder.find(path).is_some()
            && (self.is_read(path) || self.may_be_source(path) && !self.is_ours(path))
    }

    fn may_be_source(&self, path: &str) -> bool {
        self.overlap.as_ref().is_some_and(|it| it.may_be_source(path))
    }

    fn is_ours(&self, path: &str) -> bool {
        self.old.0.contains_key(path)
            && self.folder.read(path).is_some_and(|it| self.old.vouches_for(path, &it))
    }

    fn is_read(&self, path: &str) -> bool {
        self.reads.spare(self.identity(path).as_ref()).is_err()
    }

    fn identity(&self, path: &str) -> Option<Identity> {
        Identity::of(&self.folder.path(path))
    }
}
