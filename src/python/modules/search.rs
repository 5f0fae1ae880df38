//! The folders in which modules are looked for.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind};
use std::sync::{Arc, Mutex, PoisonError};

use hashbrown::HashMap;

/// The Python that version checks see if no environment names one.
const DEFAULT_MINOR_VERSION: u8 = 13;

/// How many folders above the manual its repository may begin.
const MOST_LEVELS: usize = 4;

const REPOSITORY_FILES: [&str; 4] = ["pyproject.toml", "setup.py", "setup.cfg", ".git"];
const SOURCE_FOLDERS: [&str; 3] = ["src", "lib", "python"];

/// Reads files under the rules of trust. A path is absolute, or starts at the manual's folder.
pub trait Files: Send + Sync {
    /// At most one byte more than `max_bytes` of a file.
    fn read(&self, path: &str, max_bytes: usize) -> io::Result<Vec<u8>>;

    /// The one spelling of a path by which changes are told.
    fn normal(&self, path: &str) -> String;

    /// The names in a folder, each with whether it is a folder itself.
    fn list(&self, folder: &str) -> io::Result<Vec<(String, bool)>>;
}

/// The folders that aren't found by looking around the manual.
#[derive(Clone, Debug, Default)]
pub struct SearchPath {
    /// Those that come before the repository.
    pub first: Vec<String>,
    /// Those that come after it. Each holds modules, or is a virtual environment.
    pub last: Vec<String>,
}

/// What a folder holds.
#[derive(Debug, Default)]
pub struct Listing {
    pub entries: BTreeMap<String, bool>,
    /// The rules of trust keep us out.
    pub is_refused: bool,
}

impl Listing {
    pub fn has_file(&self, name: &str) -> bool {
        self.entries.get(name) == Some(&false)
    }

    pub fn has_folder(&self, name: &str) -> bool {
        self.entries.get(name) == Some(&true)
    }
}

/// Files, with each folder listed once.
pub struct Disk {
    pub files: Box<dyn Files>,
    listings: Mutex<HashMap<String, Arc<Listing>>>,
}

impl Disk {
    pub fn new(files: Box<dyn Files>) -> Self {
        Disk { files, listings: Mutex::default() }
    }

    pub fn list(&self, folder: &str) -> Arc<Listing> {
        let mut listings = self.listings.lock().unwrap_or_else(PoisonError::into_inner);
        let listing = listings.entry_ref(folder).or_insert_with(|| {
            Arc::new(match self.files.list(folder) {
                Ok(entries) => {
                    Listing { entries: entries.into_iter().collect(), is_refused: false }
                }
                Err(error) => {
                    let is_refused = error.kind() == ErrorKind::PermissionDenied;
                    Listing { is_refused, ..Listing::default() }
                }
            })
        });
        listing.clone()
    }

    pub fn forget_listings(&self) {
        self.listings.lock().unwrap_or_else(PoisonError::into_inner).clear();
    }

    /// A file of settings or metadata.
    pub fn small_text(&self, path: &str) -> Option<String> {
        Some(String::from_utf8_lossy(&self.files.read(path, 1 << 20).ok()?).into_owned())
    }
}

pub fn join(folder: &str, name: &str) -> String {
    match folder.trim_end_matches('/') {
        "" | "." if !folder.starts_with('/') => name.to_owned(),
        folder => format!("{folder}/{name}"),
    }
}

/// Where modules are, in the order of look-up.
#[derive(Debug)]
pub struct Roots {
    pub folders: Vec<String>,
    /// How many of the folders were asked for by name. Only those can hide the standard library.
    pub named: usize,
    /// The folders that may describe a distribution.
    pub repositories: Vec<String>,
    pub standard_library: Option<String>,
    pub minor_version: u8,
}

impl Roots {
    pub fn find(disk: &Disk, path: &SearchPath) -> Self {
        let mut roots = Roots {
            folders: Vec::new(),
            named: 0,
            repositories: Vec::new(),
            standard_library: None,
            minor_version: 0,
        };
        path.first.iter().for_each(|folder| roots.add(disk, folder));
        roots.named = roots.folders.len();
        let environment = roots.add_surroundings(disk);
        path.last.iter().chain(&environment).for_each(|folder| roots.add(disk, folder));
        if roots.minor_version == 0 {
            roots.minor_version = DEFAULT_MINOR_VERSION;
        }
        roots
    }

    /// Adds the repository, and returns the nearest `.venv`.
    fn add_surroundings(&mut self, disk: &Disk) -> Option<String> {
        let (mut folder, mut environment) = (String::new(), None);
        for level in 0..=MOST_LEVELS {
            let listing = disk.list(&folder);
            // A part of a folder that is refused may still be allowed.
            let may_have = |name: &str| {
                listing.has_folder(name)
                    || listing.is_refused && !disk.list(&join(&folder, name)).entries.is_empty()
            };
            let is_repository = REPOSITORY_FILES.iter().any(|it| listing.entries.contains_key(*it));
            if is_repository || listing.is_refused || level == 1 {
                let inner = SOURCE_FOLDERS.into_iter().filter(|it| may_have(it));
                inner.for_each(|name| self.push(join(&folder, name)));
                self.push(folder.clone());
                self.repositories.push(folder.clone());
            }
            environment = environment.or_else(|| may_have(".venv").then(|| join(&folder, ".venv")));
            if listing.entries.contains_key(".git") {
                break;
            }
            folder = join(&folder, "..");
        }
        environment
    }

    fn push(&mut self, folder: String) {
        if !self.folders.contains(&folder) {
            self.folders.push(folder);
        }
    }

    fn add(&mut self, disk: &Disk, folder: &str) {
        let folder = &disk.files.normal(folder);
        if !disk.list(folder).has_file("pyvenv.cfg") {
            return self.push(folder.clone());
        }
        let settings = disk.small_text(&join(folder, "pyvenv.cfg")).unwrap_or_default();
        let setting = |name: &str| {
            let mut pairs = settings.lines().filter_map(|line| line.split_once('='));
            pairs.find(|it| it.0.trim() == name).map(|it| it.1.trim())
        };
        let version = setting("version").or_else(|| setting("version_info"));
        if self.minor_version == 0
            && let Some(minor) = version.and_then(|it| it.split('.').nth(1)?.parse().ok())
        {
            self.minor_version = minor;
            let home = setting("home").map(|it| it.replace('\\', "/"));
            let places = [format!("../lib/python3.{minor}"), "Lib".to_owned()];
            self.standard_library = home.and_then(|home| {
                let mut places = places.iter().map(|it| disk.files.normal(&join(&home, it)));
                places.find(|it| disk.list(it).has_file("os.py"))
            });
        }
        let unix = disk.list(&join(folder, "lib"));
        let places = unix.entries.keys().map(|it| format!("lib/{it}")).chain(["Lib".to_owned()]);
        for place in places.map(|it| join(folder, &it)) {
            if disk.list(&place).has_folder("site-packages") {
                self.add_site_packages(disk, &join(&place, "site-packages"));
            }
        }
    }

    /// An editable installation leaves the path of its source in a `.pth` file.
    fn add_site_packages(&mut self, disk: &Disk, folder: &str) {
        self.push(folder.to_owned());
        for name in disk.list(folder).entries.keys().filter(|it| it.ends_with(".pth")) {
            let text = disk.small_text(&join(folder, name)).unwrap_or_default();
            let is_path = |it: &&str| !it.starts_with('#') && !it.starts_with("import");
            for line in
                text.lines().map(str::trim).filter(|it| !it.is_empty()).filter(is_path).take(64)
            {
                let is_absolute = std::path::Path::new(line).is_absolute();
                self.push(disk.files.normal(&if is_absolute {
                    line.to_owned()
                } else {
                    join(folder, line)
                }));
            }
        }
    }
}
