//! Where a project's files come from. All that it reads goes through here.

use std::collections::{BTreeMap, HashSet};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, fs};

use super::paths;
use crate::text::similar::nearest;
use crate::{FileLoader, Limits, Loader, Request, Resource};

const OUTSIDE: &str = "it is outside the allowed folders; `--trusted` allows every file";

/// The files of a project: those of a folder, or texts in memory. Cloning is cheap.
///
/// A path is from the project's folder, and has `/` between its parts.
#[derive(Clone)]
pub struct Sources(Store);

type Watcher = Arc<dyn Fn(&Path) + Send + Sync>;

#[derive(Clone)]
enum Store {
    Folder { top: PathBuf, loader: FileLoader, watcher: Option<Watcher> },
    Memory(Arc<BTreeMap<String, Vec<u8>>>),
}

impl Sources {
    /// The files under `folder`. Neither `..`, a symbolic link nor a setting leads out of it.
    ///
    /// # Errors
    ///
    /// If it isn't a folder.
    pub fn folder(folder: impl AsRef<Path>) -> io::Result<Self> {
        let top = folder.as_ref().to_owned();
        Ok(Sources(Store::Folder { loader: FileLoader::confined(&top)?, top, watcher: None }))
    }

    /// These paths with their contents. The file system isn't asked for anything.
    pub fn memory(files: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Vec<u8>>)>) -> Self {
        let files = files.into_iter();
        let files = files.map(|(path, bytes)| (paths::join("", path.as_ref()), bytes.into()));
        Sources(Store::Memory(Arc::new(files.collect())))
    }

    /// Lets a project in a folder name any file that the process may read.
    #[must_use]
    pub fn trusted(mut self) -> Self {
        if let Store::Folder { loader, .. } = &mut self.0 {
            *loader = FileLoader::unconfined();
        }
        self
    }

    /// Lets a project in a folder name the files under `folder` as well.
    ///
    /// # Errors
    ///
    /// If it isn't a folder.
    pub fn with_root(self, folder: impl AsRef<Path>) -> io::Result<Self> {
        let Store::Folder { top, loader, watcher } = self.0 else { return Ok(self) };
        Ok(Sources(Store::Folder { top, loader: loader.with_root(folder)?, watcher }))
    }

    /// Tells `watcher` of each file that is read from a folder, so that you know what a site
    /// depends on. It may hear of a file more than once.
    #[must_use]
    pub fn watched(mut self, watcher: impl Fn(&Path) + Send + Sync + 'static) -> Self {
        if let Store::Folder { watcher: slot, .. } = &mut self.0 {
            *slot = Some(Arc::new(watcher));
        }
        self
    }

    /// The name of a file for the user and the file system.
    pub fn path(&self, path: &str) -> PathBuf {
        match &self.0 {
            Store::Folder { top, .. } if top != Path::new(".") || path.is_empty() => top.join(path),
            _ => path.into(),
        }
    }

    /// The content of a file.
    ///
    /// # Errors
    ///
    /// If it can't be read or has 2 GiB, and with [`ErrorKind::PermissionDenied`] if it is outside.
    pub fn read(&self, path: &str) -> io::Result<Vec<u8>> {
        let bytes = self.load(path, Limits::INPUT_BYTES)?;
        if bytes.len() > Limits::INPUT_BYTES {
            return Err(ErrorKind::FileTooLarge.into());
        }
        Ok(bytes)
    }

    /// The paths of the files in `folder` and below it, in order. Some may be links that
    /// [`read`](Self::read) refuses.
    pub fn files(&self, folder: &str) -> Vec<String> {
        self.walk(folder, |_| true, |_, _| {})
    }

    /// Reads at most one byte more than `max_bytes`.
    pub(crate) fn load(&self, path: &str, max_bytes: usize) -> io::Result<Vec<u8>> {
        match &self.0 {
            Store::Folder { top, loader, watcher } => {
                let from = top.join("conf.py");
                let request =
                    Request { location: path, is_url: false, from: Some(&from), max_bytes };
                let watched = |resource: Resource| {
                    watcher.iter().for_each(|watcher| watcher(&resource.path));
                    resource.bytes
                };
                loader.load(&request).map(watched).map_err(|error| {
                    let is_refusal = error.kind() == ErrorKind::PermissionDenied
                        && error.raw_os_error().is_none();
                    if is_refusal { io::Error::new(error.kind(), OUTSIDE) } else { error }
                })
            }
            Store::Memory(files) => {
                let bytes = files.get(&paths::join("", path)).ok_or(ErrorKind::NotFound)?;
                Ok(bytes[..bytes.len().min(max_bytes.saturating_add(1))].to_vec())
            }
        }
    }

    /// The names in a folder, in order, each with whether it is a folder itself.
    #[allow(dead_code)]
    pub(crate) fn list(&self, folder: &str) -> io::Result<Vec<(String, bool)>> {
        let start = if folder.is_empty() {
            String::new()
        } else {
            format!("{}/", folder.trim_end_matches('/'))
        };
        let mut names = Vec::new();
        if let Store::Memory(_) = &self.0 {
            let skipped = paths::join("", &format!("{start}x")).len() - 1;
            for path in self.files(folder) {
                let (name, rest) =
                    path[skipped..].split_once('/').unwrap_or((&path[skipped..], ""));
                names.push((name.to_owned(), !rest.is_empty()));
            }
        } else {
            for (path, kind) in self.entries(&start, &mut HashSet::new())? {
                let is_folder = kind.is_dir() || kind.is_symlink() && self.path(&path).is_dir();
                names.push((path[start.len()..].to_owned(), is_folder));
            }
        }
        names.sort_unstable();
        names.dedup();
        Ok(names)
    }

    /// The name of the file beside `path` that is nearest to its own.
    pub(super) fn nearest(&self, path: &str) -> Option<String> {
        let folder = paths::folder(path);
        let beside = match &self.0 {
            Store::Folder { .. } => {
                self.entries(folder, &mut HashSet::new()).ok()?.into_iter().map(|it| it.0).collect()
            }
            Store::Memory(_) => self.files(folder),
        };
        let (name, names) = (paths::file_name(path), beside.iter().map(|it| &it[folder.len()..]));
        nearest(name, names).filter(|&near| near != name).map(str::to_owned)
    }

    /// The inverse of [`path`](Self::path).
    pub(super) fn inner_path(&self, path: &Path) -> String {
        let inner = match &self.0 {
            Store::Folder { top, .. } => path.strip_prefix(top).unwrap_or(path),
            Store::Memory(_) => path,
        };
        inner.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    }

    /// Lists the files under `folder`, but for the files and folders that aren't `wanted`.
    pub(super) fn walk(
        &self,
        folder: &str,
        wanted: impl Fn(&str) -> bool,
        mut failed: impl FnMut(&str, io::Error),
    ) -> Vec<String> {
        let folder = paths::join("", folder);
        let start = if folder.is_empty() { folder } else { folder + "/" };
        if let Store::Memory(files) = &self.0 {
            let below = files.range(start.clone()..).map(|(path, _)| path);
            let is_wanted = |path: &&String| {
                wanted(path) && path.match_indices('/').all(|(end, _)| wanted(&path[..end]))
            };
            return below
                .take_while(|it| it.starts_with(&start))
                .filter(is_wanted)
                .cloned()
                .collect();
        }
        let (mut files, mut seen) = (Vec::new(), HashSet::new());
        // Linked folders wait, so that a folder which is reached in two ways has its own name.
        let (mut folders, mut linked) = (vec![start], Vec::new());
        while let Some(folder) = folders.pop().or_else(|| linked.pop()) {
            let entries = self.entries(&folder, &mut seen).unwrap_or_else(|error| {
                failed(&folder, error);
                Vec::new()
            });
            for (path, kind) in entries.into_iter().filter(|(path, _)| wanted(path)) {
                if kind.is_dir() {
                    folders.push(path + "/");
                } else if kind.is_symlink() && self.path(&path).is_dir() {
                    linked.push(path + "/");
                } else {
                    files.push(path);
                }
            }
        }
        files.sort_unstable();
        files
    }

    /// What a folder holds, in order, unless it has been `seen`.
    fn entries(
        &self,
        folder: &str,
        seen: &mut HashSet<PathBuf>,
    ) -> io::Result<Vec<(String, fs::FileType)>> {
        // The loader knows what is outside. Of a folder inside it only says that it is no file.
        if let Err(error) = self.load(folder, 0)
            && error.kind() != ErrorKind::InvalidInput
        {
            return Err(error);
        }
        let mut entries = Vec::new();
        if seen.insert(self.path(folder).canonicalize()?) {
            for entry in fs::read_dir(self.path(folder))? {
                let entry = entry?;
                let path = [folder, &entry.file_name().to_string_lossy()].concat();
                entries.push((path, entry.file_type()?));
            }
        }
        entries.sort_unstable_by(|a, b| b.0.cmp(&a.0));
        Ok(entries)
    }
}

impl fmt::Debug for Sources {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Store::Folder { top, .. } => f.debug_tuple("Sources").field(top).finish(),
            Store::Memory(files) => f.debug_tuple("Sources").field(&files.keys()).finish(),
        }
    }
}

/// Reads what one page names. A relative path starts at the page, even in an included file.
pub(super) struct PageLoader {
    pub sources: Sources,
    pub page: String,
}

impl Loader for PageLoader {
    fn load(&self, request: &Request<'_>) -> io::Result<Resource> {
        if request.is_url {
            return Err(io::Error::new(ErrorKind::Unsupported, "only files are read, not URLs"));
        }
        let load = |from: &str| {
            let path = paths::join(from, request.location);
            Ok(Resource::new(
                self.sources.path(&path),
                self.sources.load(&path, request.max_bytes)?,
            ))
        };
        // `raw` and `csv-table` start at the file that holds them.
        load(&self.page).or_else(|error: io::Error| {
            let holder = request.from.map(|from| self.sources.inner_path(from));
            holder.filter(|holder| *holder != self.page).and_then(|it| load(&it).ok()).ok_or(error)
        })
    }
}
