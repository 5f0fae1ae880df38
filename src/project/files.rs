//! The files that pages name. Each is read once, so a page that is parsed again is the same page.

use std::collections::BTreeSet;
use std::io::{self, ErrorKind};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use hashbrown::HashMap;

use super::paths;
use super::sources::Sources;
use crate::{Loader, Request, Resource};

/// Why a file couldn't be read, in a form that can be repeated.
#[derive(Clone, Debug)]
enum Failure {
    OfSystem(i32),
    Other(ErrorKind, String),
}

type Answers<T> = Mutex<HashMap<String, Result<T, Failure>>>;

#[derive(Debug)]
pub struct Files {
    pub sources: Sources,
    contents: Answers<Arc<[u8]>>,
    /// The files of which it only matters that they can be read.
    probed: Answers<()>,
}

impl Files {
    pub fn new(sources: Sources) -> Self {
        Files { sources, contents: Mutex::default(), probed: Mutex::default() }
    }

    /// Gives at most one byte more than `max_bytes`.
    fn load(&self, path: &str, max_bytes: usize) -> io::Result<Vec<u8>> {
        let known = lock(&self.contents).get(path).cloned();
        let bytes = known.unwrap_or_else(|| {
            let answer = self.sources.load(path, max_bytes).map(Arc::from).map_err(Failure::from);
            // What is cut short would be wrong for a page that may read more.
            if answer.as_ref().is_ok_and(|bytes: &Arc<[u8]>| bytes.len() > max_bytes) {
                return answer;
            }
            lock(&self.contents).entry_ref(path).or_insert(answer).clone()
        })?;
        Ok(bytes[..bytes.len().min(max_bytes.saturating_add(1))].to_vec())
    }

    /// Whether a file can be read.
    pub fn probe(&self, path: &str) -> io::Result<()> {
        let probe = || self.sources.load(path, 0).map(drop).map_err(Failure::from);
        Ok(lock(&self.probed).entry_ref(path).or_insert_with(probe).clone()?)
    }

    /// Has the files that `have_changed` read again.
    pub fn forget(&self, have_changed: impl Fn(&str) -> bool) {
        lock(&self.contents).retain(|path, _| !have_changed(path));
        // Names that are typed letter by letter would pile up.
        lock(&self.probed).retain(|path, answer| answer.is_ok() && !have_changed(path));
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        let other = || Failure::Other(error.kind(), error.to_string());
        error.raw_os_error().map_or_else(other, Failure::OfSystem)
    }
}

impl From<Failure> for io::Error {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::OfSystem(code) => io::Error::from_raw_os_error(code),
            Failure::Other(kind, message) => io::Error::new(kind, message),
        }
    }
}

/// Reads what one page names. A relative path starts at the page, even in an included file.
pub struct PageLoader {
    files: Arc<Files>,
    page: String,
    asked: Mutex<BTreeSet<String>>,
}

impl PageLoader {
    pub fn new(files: Arc<Files>, page: &str) -> Self {
        PageLoader { files, page: page.to_owned(), asked: Mutex::default() }
    }

    /// The paths that it was asked for, whether it found them or not.
    pub fn asked(&self) -> BTreeSet<String> {
        lock(&self.asked).clone()
    }
}

impl Loader for PageLoader {
    fn load(&self, request: &Request<'_>) -> io::Result<Resource> {
        if request.is_url {
            return Err(io::Error::new(ErrorKind::Unsupported, "only files are read, not URLs"));
        }
        let sources = &self.files.sources;
        let load = |from: &str| {
            let path = paths::join(from, request.location);
            let bytes = self.files.load(&path, request.max_bytes);
            let resource = bytes.map(|bytes| Resource::new(sources.path(&path), bytes));
            lock(&self.asked).insert(path);
            resource
        };
        // `raw` and `csv-table` start at the file that holds them.
        load(&self.page).or_else(|error| {
            let holder = request.from.map(|from| sources.inner_path(from));
            holder.filter(|holder| *holder != self.page).and_then(|it| load(&it).ok()).ok_or(error)
        })
    }
}
