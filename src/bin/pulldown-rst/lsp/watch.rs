//! Changes on disk. Not every editor tells of them, so the folders that matter are watched here.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use notify::event::{AccessKind, AccessMode};
use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use super::transport::Event;

/// Watches single folders. A whole workspace may hold more than the system allows.
pub struct Watch {
    /// Without one, only what the editor tells is known.
    watcher: Option<RecommendedWatcher>,
    folders: HashSet<PathBuf>,
}

impl Watch {
    pub fn new(events: Sender<Event>) -> Self {
        let tell = move |change: notify::Result<notify::Event>| {
            let event = match change {
                Ok(change) if change.need_rescan() => Event::Overflow,
                Ok(change) if is_change(change.kind) => Event::Disk(change.paths),
                _ => return,
            };
            // The server may have ended.
            let _ = events.send(event);
        };
        Watch { watcher: notify::recommended_watcher(tell).ok(), folders: HashSet::new() }
    }

    pub fn add(&mut self, folder: &Path) {
        if let Some(watcher) = &mut self.watcher
            && !self.folders.contains(folder)
            && watcher.watch(folder, RecursiveMode::NonRecursive).is_ok()
        {
            self.folders.insert(folder.to_owned());
        }
    }

    /// Forgets the folders at and below `path`, which may be others by now.
    pub fn forget(&mut self, path: &Path) {
        if self.folders.contains(path) {
            self.folders.retain(|folder| !folder.starts_with(path));
        }
    }
}

/// The server's own reading is an event too.
fn is_change(kind: EventKind) -> bool {
    !kind.is_access() || kind == EventKind::Access(AccessKind::Close(AccessMode::Write))
}
