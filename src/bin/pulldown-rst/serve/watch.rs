//! From the paths that a build looks at to the changes that matter to it.
//!
//! Folders are watched and not files, since many editors save by putting a new file in the old
//! one's place. None is watched with all that is below it, which may be a huge `.venv`.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::io;
use std::path::{self, Path, PathBuf};

use notify::event::{AccessKind, AccessMode, ModifyKind};
use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use crate::outcome::{Failure, say};
use crate::project::Purpose;

/// What has happened since the last update.
#[derive(Default)]
pub struct Changes {
    /// Whether the project must be read anew.
    pub settings: bool,
    pub template: bool,
    /// The files of the project, spelled as it spells them.
    pub sources: BTreeSet<PathBuf>,
    /// Whether one of them has been asked for. A new file may be no more than an editor's backup.
    pub has_known_source: bool,
}

impl Changes {
    pub fn is_empty(&self) -> bool {
        !self.settings && !self.template && self.sources.is_empty()
    }
}

pub struct Watch {
    watcher: RecommendedWatcher,
    noted: HashSet<(PathBuf, Purpose)>,
    /// What is `noted`, by the paths that events have for it.
    by_real_path: HashMap<PathBuf, Vec<(PathBuf, Purpose)>>,
    folders: HashSet<PathBuf>,
    has_failed: bool,
}

impl Watch {
    /// `tell` gets each event for [`Self::judge`], and `None` if some may have been lost.
    pub fn new(tell: impl Fn(Option<Event>) + Send + 'static) -> Result<Self, Failure> {
        let watcher =
            notify::recommended_watcher(move |event: notify::Result<Event>| match event {
                Ok(event) if event.need_rescan() => tell(None),
                Ok(event) if is_change(event.kind) => tell(Some(event)),
                Ok(_) => {}
                Err(_) => tell(None),
            });
        let watcher =
            watcher.map_err(|error| Failure::new(format!("can't watch files: {error}")))?;
        let (noted, by_real_path, folders) = Default::default();
        Ok(Watch { watcher, noted, by_real_path, folders, has_failed: false })
    }

    /// Begins to watch a path, which needn't exist.
    pub fn note(&mut self, path: &Path, purpose: Purpose) {
        if !self.noted.insert((path.to_owned(), purpose)) {
            return;
        }
        let Ok(whole) = path::absolute(Path::new(".").join(path)) else { return };
        // A link can be replaced, and so can the file that it leads to.
        let mut places = Vec::from_iter(first_step(&whole).into_iter().chain(whole.canonicalize()));
        places.dedup();
        for real in places {
            real.parent().into_iter().for_each(|folder| self.watch(folder));
            if purpose == Purpose::Listing && real.is_dir() {
                self.watch(&real);
            }
            self.by_real_path.entry(real).or_default().push((path.to_owned(), purpose));
        }
    }

    /// Finds all paths anew, since folders or links have come or gone.
    pub fn renew(&mut self) {
        for folder in self.folders.drain() {
            let _ = self.watcher.unwatch(&folder);
        }
        self.by_real_path.clear();
        for (path, purpose) in std::mem::take(&mut self.noted) {
            self.note(&path, purpose);
        }
    }

    /// Adds what an event means for the build, and returns whether it means anything.
    pub fn judge(&self, event: &Event, changes: &mut Changes) -> bool {
        let is_move = matches!(
            event.kind,
            EventKind::Any
                | EventKind::Create(_)
                | EventKind::Remove(_)
                | EventKind::Modify(ModifyKind::Name(_))
        );
        let noted = |real: Option<&Path>| {
            real.and_then(|it| self.by_real_path.get(it)).into_iter().flatten()
        };
        let judge = |real: &PathBuf| {
            let mut matters = false;
            for (path, purpose) in noted(Some(real)) {
                match purpose {
                    Purpose::Settings => changes.settings = true,
                    Purpose::Template => changes.template = true,
                    Purpose::Source if !real.is_dir() => {
                        changes.sources.insert(path.clone());
                        changes.has_known_source = true;
                    }
                    Purpose::Source | Purpose::Listing => {}
                }
                matters = true;
            }
            let listed = noted(real.parent()).filter(|it| is_move && it.1 == Purpose::Listing);
            for ((folder, _), name) in listed.zip(real.file_name().into_iter().cycle()) {
                changes.sources.insert(folder.join(name));
                matters = true;
            }
            let reshapes = || real.is_dir() || real.is_symlink();
            changes.settings |= is_move && (self.folders.contains(real) || matters && reshapes());
            matters || changes.settings
        };
        event.paths.iter().map(judge).fold(false, |any, matters| any | matters)
    }

    fn watch(&mut self, folder: &Path) {
        if self.folders.insert(folder.to_owned())
            && let Err(error) = self.watcher.watch(folder, RecursiveMode::NonRecursive)
            && !matches!(error.kind, notify::ErrorKind::PathNotFound)
            && !std::mem::replace(&mut self.has_failed, true)
        {
            say(
                &mut io::stderr(),
                &format!("changes in {} won't be seen: {error}", folder.display()),
            );
        }
    }
}

/// Reading a file is an event too.
fn is_change(kind: EventKind) -> bool {
    !kind.is_access() || kind == EventKind::Access(AccessKind::Close(AccessMode::Write))
}

/// The real path of the entry that is, or would lead to, `whole` in the nearest folder that exists.
fn first_step(whole: &Path) -> Option<PathBuf> {
    whole.ancestors().find_map(|path| {
        let folder = path.parent()?.canonicalize().ok().filter(|it| it.is_dir())?;
        Some(folder.join(path.file_name()?))
    })
}
