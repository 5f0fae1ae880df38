//! Finds the file of a module, and reads it once.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use hashbrown::HashMap;
use ruff_python_stdlib::identifiers::is_identifier;
use ruff_python_stdlib::sys::is_known_standard_library;

use super::model::Module;
use super::search::{Disk, Files, Listing, Roots, SearchPath, join};
use super::text::File;
use super::{cython, lower};
use crate::python::MAX_BYTES;

/// How many parts a module's name may have. A linked folder can hold itself.
const MOST_PARTS: usize = 32;

/// The files of a module.
#[derive(Debug, Default)]
pub struct Location {
    pub source: Option<String>,
    pub stub: Option<String>,
    /// Where its submodules are. Only a package has any.
    pub folders: Vec<String>,
    pub is_compiled: bool,
}

type Slot = Arc<OnceLock<Arc<Module>>>;

/// The modules around a manual. Nothing is read until it is asked for.
pub struct Modules {
    pub(super) disk: Disk,
    path: SearchPath,
    roots: OnceLock<Roots>,
    locations: Mutex<HashMap<String, Option<Arc<Location>>>>,
    /// By path and name, since one file can be reached under two names.
    read: Mutex<HashMap<(String, String), Slot>>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Modules {
    pub fn new(files: Box<dyn Files>, path: SearchPath) -> Self {
        let (disk, roots) = (Disk::new(files), OnceLock::new());
        Modules { disk, path, roots, locations: Mutex::default(), read: Mutex::default() }
    }

    pub fn roots(&self) -> &Roots {
        self.roots.get_or_init(|| Roots::find(&self.disk, &self.path))
    }

    /// The folders that are searched, each with whether the rules of trust keep us out.
    pub fn searched(&self) -> impl Iterator<Item = (&str, bool)> {
        self.roots().folders.iter().map(|it| (it.as_str(), self.disk.list(it).is_refused))
    }

    /// Whether `name` is a module of Python's own, or inside one.
    pub fn is_standard(&self, name: &str) -> bool {
        let (top, roots) = (name.split('.').next().unwrap_or(name), self.roots());
        top == "typing_extensions"
            || is_known_standard_library(roots.minor_version, top)
                && self
                    .find_in(&roots.folders[..roots.named], top)
                    .is_none_or(|it| it.source.is_none())
    }

    pub fn locate(&self, name: &str) -> Option<Arc<Location>> {
        if let Some(known) = lock(&self.locations).get(name) {
            return known.clone();
        }
        if name.split('.').count() > MOST_PARTS {
            return None;
        }
        let roots = self.roots();
        let found = match name.rsplit_once('.') {
            Some((parent, last)) => {
                self.locate(parent).and_then(|it| self.find_in(&it.folders, last))
            }
            None => (self.is_standard(name).then_some(roots.standard_library.as_slice()))
                .and_then(|folders| self.find_in(folders, name))
                .or_else(|| self.find_in(&roots.folders, name)),
        };
        let found = found.map(Arc::new);
        lock(&self.locations).insert(name.to_owned(), found.clone());
        found
    }

    /// Follows Python's rules: the first package or file wins, and bare folders add up.
    fn find_in(&self, folders: &[String], name: &str) -> Option<Location> {
        if name.is_empty() || !name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c)) {
            return None;
        }
        let mut portions = Vec::new();
        for folder in folders {
            let (listing, inner) = (self.disk.list(folder), join(folder, name));
            if listing.has_folder(name) || listing.is_refused {
                let package = self.disk.list(&inner);
                if let Some(found) = files_of(&package, &inner, "__init__") {
                    return Some(Location { folders: vec![inner], ..found });
                }
                portions.extend((!package.entries.is_empty()).then_some(inner));
            }
            if let Some(found) = files_of(&listing, folder, name) {
                return Some(Location { folders: portions.pop().into_iter().collect(), ..found });
            }
        }
        (!portions.is_empty()).then(|| Location { folders: portions, ..Location::default() })
    }

    /// The module of this name, from its source or else its stub.
    pub fn get(&self, name: &str) -> Option<Arc<Module>> {
        let location = self.locate(name)?;
        match location.source.as_ref().or(location.stub.as_ref()) {
            Some(path) => Some(self.load(name, path, &location)),
            None if location.is_compiled => self.separate_stub(name),
            None => Some(self.load(name, "", &location)),
        }
    }

    /// The stub beside a module's source.
    pub fn stub(&self, name: &str) -> Option<Arc<Module>> {
        let location = self.locate(name).filter(|it| it.source.is_some())?;
        Some(self.load(name, location.stub.as_ref()?, &location))
    }

    /// The stub in a package such as `lxml-stubs`.
    fn separate_stub(&self, name: &str) -> Option<Arc<Module>> {
        let (top, rest) = name.split_at(name.find('.').unwrap_or(name.len()));
        let location = self.locate(&format!("{top}-stubs{rest}"))?;
        Some(self.load(name, location.stub.as_ref()?, &location))
    }

    fn load(&self, name: &str, path: &str, location: &Location) -> Arc<Module> {
        let slot = lock(&self.read).entry((path.to_owned(), name.to_owned())).or_default().clone();
        let read = || {
            let (text, failure) = match self.text(path) {
                Ok(text) => (text, None),
                Err(reason) => (String::new(), Some((format!("it can't be read: {reason}"), 0..0))),
            };
            let is_cython = path.ends_with(".pyx");
            let text = if is_cython { cython::to_python(&text) } else { text };
            let file = Arc::new(File { path: path.to_owned(), text: text.into() });
            let mut module = lower::module(name, file, !location.folders.is_empty());
            // What is left of C in a translation is no mistake of its author's.
            module.mistake = failure.or(module.mistake.filter(|_| !is_cython));
            Arc::new(module)
        };
        slot.get_or_init(read).clone()
    }

    fn text(&self, path: &str) -> Result<String, String> {
        if path.is_empty() {
            return Ok(String::new());
        }
        let bytes = self.disk.files.read(path, MAX_BYTES).map_err(|it| it.to_string())?;
        if bytes.len() > MAX_BYTES {
            return Err(format!("it has more than {} MiB", MAX_BYTES >> 20));
        }
        // UTF-8 keeps its byte-order mark, so that ranges are offsets in the file.
        String::from_utf8(bytes).or_else(|error| {
            let encoding = declared_encoding(error.as_bytes());
            let text =
                crate::decode(error.as_bytes(), Some(encoding.as_deref().unwrap_or("utf-8")));
            text.map(Into::into).map_err(|it| it.to_string())
        })
    }

    /// The names of the modules right inside `package`, or of all top modules, in order.
    pub fn submodules(&self, package: Option<&str>) -> BTreeSet<String> {
        let location = package.map(|it| self.locate(it).unwrap_or_default());
        let mut names = BTreeSet::new();
        for folder in location.as_ref().map_or(&self.roots().folders, |it| &it.folders) {
            let listing = self.disk.list(folder);
            for (entry, &is_folder) in &listing.entries {
                let name = entry.split('.').next().unwrap_or(entry);
                let is_module = || match is_folder {
                    true => {
                        let inner = join(folder, entry);
                        package.is_none()
                            || files_of(&self.disk.list(&inner), &inner, "__init__").is_some()
                    }
                    false => files_of(&listing, folder, name).is_some(),
                };
                if is_identifier(name) && name != "__init__" && is_module() {
                    names.insert(name.to_owned());
                }
            }
        }
        names
    }

    /// Drops what is known of a file or folder that was changed, added or removed. Returns whether
    /// that may concern a module.
    pub fn forget(&self, path: &str) -> bool {
        let name = path.rsplit('/').next().unwrap_or(path);
        let suffix = name.rsplit_once('.').map(|it| it.1);
        let may_be_module = matches!(suffix, None | Some("py" | "pyi" | "pyx" | "pyd" | "so"));
        if may_be_module {
            let is_inside = |known: &str| {
                known.strip_prefix(path).is_some_and(|it| it.is_empty() || it.starts_with('/'))
            };
            lock(&self.read).retain(|(known, _), _| !is_inside(known));
            lock(&self.locations).clear();
            self.disk.forget_listings();
        }
        may_be_module
    }
}

/// The files of the module `name` in a folder, if there are any.
fn files_of(listing: &Listing, folder: &str, name: &str) -> Option<Location> {
    let stem = format!("{name}.");
    let mut found = Location::default();
    let entries = listing.entries.range(stem.clone()..).filter(|(_, is_folder)| !**is_folder);
    for (entry, suffix) in entries.map_while(|(it, _)| Some((it, it.strip_prefix(&stem)?))) {
        match suffix {
            "py" => found.source = Some(join(folder, entry)),
            "pyx" if found.source.is_none() => found.source = Some(join(folder, entry)),
            "pyi" => found.stub = Some(join(folder, entry)),
            _ => found.is_compiled |= matches!(suffix.rsplit('.').next(), Some("so" | "pyd")),
        }
    }
    (found.source.is_some() || found.stub.is_some() || found.is_compiled).then_some(found)
}

/// The encoding that a comment in the first two lines names.
fn declared_encoding(bytes: &[u8]) -> Option<String> {
    bytes.split(|&byte| byte == b'\n').take(2).find_map(|line| {
        let line = String::from_utf8_lossy(line);
        let rest = line.trim_start().strip_prefix('#')?.split_once("coding")?.1;
        let name = rest.strip_prefix([':', '='])?.trim_start();
        name.split(|c: char| !c.is_alphanumeric() && !"-_.".contains(c)).next().map(str::to_owned)
    })
}
