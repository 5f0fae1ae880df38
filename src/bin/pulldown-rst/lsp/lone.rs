//! The documents of a workspace that are in no project, and what each includes.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// The real paths of the files that each includes, by its own.
#[derive(Default)]
pub struct LoneFiles(pub BTreeMap<PathBuf, Vec<PathBuf>>);

impl LoneFiles {
    /// The documents that include the file with this real path, and that no other includes.
    pub fn includers(&self, real: &Path) -> impl Iterator<Item = &PathBuf> {
        let includers =
            self.0.iter().filter(move |(_, parts)| parts.iter().any(|part| part == real));
        includers.map(|(path, _)| path).filter(|path| !self.is_included(path))
    }

    fn is_included(&self, real: &PathBuf) -> bool {
        self.0.values().any(|parts| parts.contains(real))
    }

    /// The other documents that a name in this file may reach, since included files join them.
    pub fn neighbours(&self, real: &Path) -> BTreeSet<&PathBuf> {
        let mut joined = BTreeSet::from([real]);
        let mut neighbours = BTreeSet::new();
        loop {
            let count = neighbours.len();
            for (path, parts) in self.0.iter().filter(|(_, parts)| !parts.is_empty()) {
                let files = || parts.iter().chain([path]).map(PathBuf::as_path);
                if files().any(|file| joined.contains(file)) && neighbours.insert(path) {
                    joined.extend(files());
                }
            }
            if neighbours.len() == count {
                neighbours.retain(|path| *path != real && !self.is_included(path));
                return neighbours;
            }
        }
    }
}
