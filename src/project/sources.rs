//! Where a project's files come from. All that it reads goes through here.

use std::collections::{BTreeMap, HashSet};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError, RwLock};
use std::{fmt, fs};

use unicode_normalization::UnicodeNormalization;

use super::paths;
use crate::text::similar::nearest;
use crate::{FileLoader, Limits, Loader, Request};

const OUTSIDE: &str = "it is outside the allowed folders; `--trusted` allows every file";

/// The files of a project: those of a folder, or texts in memory. Cloning is cheap.
///
/// A path is from the project's folder, and has `/` between its parts.
#[derive(Clone)]
pub struct Sources {
    store: Store,
    conf_path: Arc<str>,
    skipped: Option<Arc<str>>,
    /// The folders with Python source that come before the repository's, and those after.
    #[cfg(feature = "api")]
    python_path: [Arc<[String]>; 2],
    /// What takes the place of stored files. A project shares this with its parts.
    unsaved: Arc<RwLock<BTreeMap<String, Unsaved>>>,
}

/// What a file is, whatever is stored.
#[derive(Clone)]
pub enum Unsaved {
    Content(Arc<[u8]>),
    Removed,
}

#[derive(Clone)]
enum Store {
    Folder(Folder),
    Memory(Arc<BTreeMap<String, Vec<u8>>>),
}

#[derive(Clone)]
struct Folder {
    top: PathBuf,
    loader: FileLoader,
    is_trusted: bool,
    watcher: Option<Arc<Watcher>>,
    observer: Option<Arc<Observer>>,
}

type Watcher = dyn Fn(&Path) + Send + Sync;
type Observer = dyn Fn(&Path, bool) + Send + Sync;

/// What a name in a folder stands for.
#[derive(Clone, Copy, PartialEq)]
enum Entry {
    File,
    Folder,
    LinkedFolder,
    /// Its name isn't UTF-8, so no path can name it.
    Unnameable {
        is_folder: bool,
    },
}

impl Sources {
    fn new(store: Store) -> Self {
        Sources {
            store,
            conf_path: "conf.py".into(),
            skipped: None,
            #[cfg(feature = "api")]
            python_path: Default::default(),
            unsaved: Arc::default(),
        }
    }

    /// The files under `folder`. Neither `..`, a symbolic link nor a setting leads out of it.
    ///
    /// # Errors
    ///
    /// If it isn't a folder.
    pub fn folder(folder: impl AsRef<Path>) -> io::Result<Self> {
        let (top, loader) = (folder.as_ref().to_owned(), FileLoader::confined(folder)?);
        let folder = Folder { top, loader, is_trusted: false, watcher: None, observer: None };
        Ok(Self::new(Store::Folder(folder)))
    }

    /// These paths with their contents. The file system isn't asked for anything.
    pub fn memory(files: impl IntoIterator<Item = (impl AsRef<str>, impl Into<Vec<u8>>)>) -> Self {
        let files = files.into_iter();
        let files = files.map(|(path, bytes)| (paths::join("", path.as_ref()), bytes.into()));
        Self::new(Store::Memory(Arc::new(files.collect())))
    }

    /// Lets a project in a folder name any file that the process may read.
    #[must_use]
    pub fn trusted(mut self) -> Self {
        if let Store::Folder(folder) = &mut self.store {
            (folder.loader, folder.is_trusted) = (FileLoader::unconfined(), true);
        }
        self
    }

    /// Lets a project in a folder name the files under `folder` as well.
    ///
    /// # Errors
    ///
    /// If it isn't a folder.
    pub fn with_root(mut self, folder: impl AsRef<Path>) -> io::Result<Self> {
        if let Store::Folder(own) = &mut self.store {
            own.loader = own.loader.clone().with_root(folder)?;
        }
        Ok(self)
    }

    /// Has `conf.py` read from `folder`, whose other files may then be named too.
    ///
    /// # Errors
    ///
    /// If it isn't a folder.
    pub fn with_conf_folder(self, folder: impl AsRef<Path>) -> io::Result<Self> {
        let real = folder.as_ref().canonicalize()?;
        let sources = self.with_root(folder)?;
        Ok(Sources { conf_path: sources.inner_path(&real.join("conf.py")).into(), ..sources })
    }

    /// Has Python modules looked for in `folder` before any other place, and lets them be read.
    ///
    /// # Errors
    ///
    /// If it isn't a folder.
    #[cfg(feature = "api")]
    pub fn with_python_path(self, folder: impl AsRef<Path>) -> io::Result<Self> {
        let real = folder.as_ref().canonicalize()?;
        Ok(self.with_root(folder)?.with_python_folder(0, &real))
    }

    /// Has Python modules looked for in `folder` if the repository lacks them. It holds modules,
    /// as an entry of `PYTHONPATH` does, or is a virtual environment. This grants no trust.
    #[cfg(feature = "api")]
    #[must_use]
    pub fn with_python_environment(self, folder: impl AsRef<Path>) -> Self {
        match folder.as_ref().canonicalize() {
            Ok(real) => self.with_python_folder(1, &real),
            Err(_) => self,
        }
    }

    #[cfg(feature = "api")]
    fn with_python_folder(mut self, rank: usize, real: &Path) -> Self {
        self.python_path[rank] =
            [&self.python_path[rank][..], &[self.inner_path(real)]].concat().into();
        self
    }

    /// The folders of [`with_python_path`](Self::with_python_path), and those of the environment.
    #[cfg(feature = "api")]
    pub(crate) fn python_path(&self) -> [&[String]; 2] {
        [&self.python_path[0], &self.python_path[1]]
    }

    /// Passes over a folder when files are listed, as that of the output should be.
    #[must_use]
    pub fn skipping(self, folder: &str) -> Self {
        Sources { skipped: Some(paths::join("", folder).into()), ..self }
    }

    /// Gives a file this content, whatever is stored.
    #[must_use]
    pub fn with_unsaved(self, path: &str, content: impl Into<Vec<u8>>) -> Self {
        let sources = self.detached();
        sources.set_unsaved(&paths::join("", path), Some(Unsaved::Content(content.into().into())));
        sources
    }

    /// Tells `watcher` of each file that is read from a folder, so that you know what a site
    /// depends on. It may hear of a file more than once.
    #[must_use]
    pub fn watched(mut self, watcher: impl Fn(&Path) + Send + Sync + 'static) -> Self {
        if let Store::Folder(folder) = &mut self.store {
            folder.watcher = Some(Arc::new(watcher));
        }
        self
    }

    /// Tells `observer` of each path before it is looked at, so also of those that don't exist,
    /// and whether it is listed as a folder. A change at any of them may change a site.
    #[must_use]
    pub fn observed(mut self, observer: impl Fn(&Path, bool) + Send + Sync + 'static) -> Self {
        if let Store::Folder(folder) = &mut self.store {
            folder.observer = Some(Arc::new(observer));
        }
        self
    }

    /// The path of `conf.py`, whether it exists or not.
    pub fn conf_path(&self) -> &str {
        &self.conf_path
    }

    /// The name of a file for the user and the file system.
    pub fn path(&self, path: &str) -> PathBuf {
        match &self.store {
            Store::Folder(Folder { top, .. }) if top != Path::new(".") || path.is_empty() => {
                top.join(path)
            }
            _ => path.into(),
        }
    }

    /// The inverse of [`path`](Self::path). It also takes an absolute name.
    pub fn inner_path(&self, path: &Path) -> String {
        let mut inner = path;
        if let Store::Folder(Folder { top, .. }) = &self.store {
            if let Ok(rest) = path.strip_prefix(top) {
                inner = rest;
            } else if let Some(top) = path.is_absolute().then(|| top.canonicalize().ok()).flatten()
            {
                return paths::between(&top, path);
            }
        }
        inner.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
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

    /// These sources, with unsaved files that no clone shares.
    pub(super) fn detached(self) -> Self {
        let unsaved = self.unsaved.read().unwrap_or_else(PoisonError::into_inner).clone();
        Sources { unsaved: Arc::new(RwLock::new(unsaved)), ..self }
    }

    /// With `None`, what is stored counts again.
    pub(super) fn set_unsaved(&self, path: &str, file: Option<Unsaved>) {
        let mut unsaved = self.unsaved.write().unwrap_or_else(PoisonError::into_inner);
        match file {
            Some(file) => unsaved.insert(path.to_owned(), file),
            None => unsaved.remove(path),
        };
    }

    pub(crate) fn is_trusted(&self) -> bool {
        matches!(self.store, Store::Folder(Folder { is_trusted: true, .. }))
    }

    pub(crate) fn is_in_memory(&self) -> bool {
        matches!(self.store, Store::Memory(_))
    }

    /// The path of what a setting names, which is absolute or starts at the folder of `conf.py`.
    pub(crate) fn beside_conf(&self, path: &str) -> String {
        match Path::new(path).is_absolute() && !self.is_in_memory() {
            true => paths::join("", &self.inner_path(Path::new(path))),
            false => paths::join(&self.conf_path, path),
        }
    }

    /// Reads at most one byte more than `max_bytes`.
    pub(crate) fn load(&self, path: &str, max_bytes: usize) -> io::Result<Vec<u8>> {
        match self.load_exactly(path, max_bytes) {
            // An author types a name composed, and some file systems keep it decomposed.
            Err(error) if error.kind() == ErrorKind::NotFound && !path.is_ascii() => {
                let forms = [String::from_iter(path.nfd()), String::from_iter(path.nfc())];
                forms.iter().find_map(|form| self.load_exactly(form, max_bytes).ok()).ok_or(error)
            }
            result => result,
        }
    }

    fn load_exactly(&self, path: &str, max_bytes: usize) -> io::Result<Vec<u8>> {
        let cut = |bytes: &[u8]| bytes[..bytes.len().min(max_bytes.saturating_add(1))].to_vec();
        let normal = paths::join("", path);
        match self.unsaved.read().unwrap_or_else(PoisonError::into_inner).get(&normal) {
            Some(Unsaved::Content(bytes)) => return Ok(cut(bytes)),
            Some(Unsaved::Removed) => return Err(ErrorKind::NotFound.into()),
            None => {}
        }
        match &self.store {
            Store::Memory(files) => Ok(cut(files.get(&normal).ok_or(ErrorKind::NotFound)?)),
            Store::Folder(folder) => {
                folder.observer.iter().for_each(|observer| observer(&self.path(path), false));
                folder.load(path, max_bytes)
            }
        }
    }

    /// The names in a folder, in order, each with whether it is a folder itself.
    pub(crate) fn list(&self, folder: &str) -> io::Result<Vec<(String, bool)>> {
        let is_absolute = Path::new(folder).is_absolute() && !self.is_in_memory();
        let folder =
            if is_absolute { folder.trim_end_matches('/').into() } else { paths::join("", folder) };
        let start = if folder.is_empty() && !is_absolute { folder } else { folder + "/" };
        let entries = self.entries(&start, &mut HashSet::new())?.into_iter();
        let named = entries.filter(|(_, entry)| !matches!(entry, Entry::Unnameable { .. }));
        Ok(named.map(|(name, entry)| (name, entry != Entry::File)).collect())
    }

    /// The name of the file beside `path` that is nearest to its own.
    pub(super) fn nearest(&self, path: &str) -> Option<String> {
        let (name, beside) = (paths::file_name(path), self.list(paths::folder(path)).ok()?);
        nearest(name, beside.iter().map(|it| &*it.0))
            .filter(|&near| near != name)
            .map(str::to_owned)
    }

    /// Lists the files under `folder`, but for the files and folders that aren't `wanted`. The path
    /// of a folder that has `failed` ends with a slash, unless it is empty.
    pub(crate) fn walk(
        &self,
        folder: &str,
        wanted: impl Fn(&str) -> bool,
        mut failed: impl FnMut(&str, io::Error),
    ) -> Vec<String> {
        let folder = paths::join("", folder);
        let (mut files, mut seen) = (Vec::new(), HashSet::new());
        // Linked folders wait, so that a folder which is reached in two ways has its own name.
        let (mut folders, mut linked) =
            (vec![if folder.is_empty() { folder } else { folder + "/" }], Vec::new());
        while let Some(folder) = folders.pop().or_else(|| linked.pop()) {
            let entries = self.entries(&folder, &mut seen).map_err(|error| failed(&folder, error));
            for (name, entry) in entries.unwrap_or_default().into_iter().rev() {
                let path = [&*folder, &name].concat();
                match entry {
                    _ if self.skipped.as_deref() == Some(&path) || !wanted(&path) => {}
                    Entry::File => files.push(path),
                    Entry::Folder => folders.push(path + "/"),
                    Entry::LinkedFolder => linked.push(path + "/"),
                    Entry::Unnameable { is_folder } => {
                        let error =
                            io::Error::new(ErrorKind::InvalidFilename, "its name isn't UTF-8");
                        failed(&(path + if is_folder { "/" } else { "" }), error);
                    }
                }
            }
        }
        files.sort_unstable();
        files
    }

    /// What a folder holds, unless it has been `seen`. Its path is empty or ends with a slash.
    fn entries(
        &self,
        folder: &str,
        seen: &mut HashSet<PathBuf>,
    ) -> io::Result<BTreeMap<String, Entry>> {
        let mut entries = match &self.store {
            Store::Memory(files) => {
                Ok(below(files, folder).map(|(name, entry, _)| (name.to_owned(), entry)).collect())
            }
            Store::Folder(own) => own.entries(folder, &self.path(folder), seen),
        };
        let unsaved = self.unsaved.read().unwrap_or_else(PoisonError::into_inner);
        for (name, entry, file) in below(&unsaved, folder) {
            // A folder may hold nothing but unsaved files.
            if entries.as_ref().is_err_and(|error| error.kind() == ErrorKind::NotFound) {
                entries = Ok(BTreeMap::new());
            }
            match (&mut entries, file) {
                (Ok(entries), Unsaved::Content(_)) => {
                    _ = entries.entry(name.to_owned()).or_insert(entry)
                }
                (Ok(entries), Unsaved::Removed) if entry == Entry::File => _ = entries.remove(name),
                _ => {}
            }
        }
        entries
    }
}

/// For each of `files` under `folder`, the name in that folder that leads to it.
fn below<'f, T>(
    files: &'f BTreeMap<String, T>,
    folder: &'f str,
) -> impl Iterator<Item = (&'f str, Entry, &'f T)> {
    let rests = files
        .range(folder.to_owned()..)
        .map_while(move |(path, file)| Some((path.strip_prefix(folder)?, file)));
    let named = rests.map(|(rest, file)| match rest.split_once('/') {
        Some((name, _)) => (name, Entry::Folder, file),
        None => (rest, Entry::File, file),
    });
    named.filter(|(name, ..)| *name != "..")
}

impl Folder {
    fn load(&self, path: &str, max_bytes: usize) -> io::Result<Vec<u8>> {
        let from = self.top.join("conf.py");
        let request = Request { location: path, is_url: false, from: Some(&from), max_bytes };
        let resource = self.loader.load(&request).map_err(|error| {
            let is_refusal =
                error.kind() == ErrorKind::PermissionDenied && error.raw_os_error().is_none();
            if is_refusal { io::Error::new(error.kind(), OUTSIDE) } else { error }
        })?;
        self.watcher.iter().for_each(|watcher| watcher(&resource.path));
        Ok(resource.bytes)
    }

    /// `place` is the name of `folder` for the file system.
    fn entries(
        &self,
        folder: &str,
        place: &Path,
        seen: &mut HashSet<PathBuf>,
    ) -> io::Result<BTreeMap<String, Entry>> {
        self.observer.iter().for_each(|observer| observer(place, true));
        // The loader knows what is outside. Of a folder inside it only says that it is no file.
        if let Err(error) = self.load(folder, 0)
            && error.kind() != ErrorKind::InvalidInput
        {
            return Err(error);
        }
        if !seen.insert(place.canonicalize()?) {
            return Ok(BTreeMap::new());
        }
        let entries = fs::read_dir(place)?.map(|entry| {
            let entry = entry?;
            let (name, kind) = (entry.file_name(), entry.file_type()?);
            let kind = match name.to_str() {
                None => Entry::Unnameable { is_folder: kind.is_dir() },
                Some(_) if kind.is_dir() => Entry::Folder,
                Some(_) if kind.is_symlink() && entry.path().is_dir() => Entry::LinkedFolder,
                Some(_) => Entry::File,
            };
            Ok((name.to_string_lossy().into_owned(), kind))
        });
        entries.collect()
    }
}

impl fmt::Debug for Sources {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.store {
            Store::Folder(folder) => f.debug_tuple("Sources").field(&folder.top).finish(),
            Store::Memory(files) => f.debug_tuple("Sources").field(&files.keys()).finish(),
        }
    }
}
