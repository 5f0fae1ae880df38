//! The images and downloads that go into the site beside its pages.

use hashbrown::{HashMap, HashSet};

use super::offer::{FileUse, Pages};
use super::{Sources, paths};
use crate::{Cause, Sought};

/// The endings that `name.*` may stand for, the best for a browser first.
const IMAGE_ENDINGS: [&str; 7] = ["svg", "png", "gif", "jpg", "jpeg", "webp", "avif"];

/// How many missing files get a hint, each of which reads a folder.
const MOST_HINTS: usize = 100;

/// A file to copy into the site.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Asset {
    /// Its path, for [`Sources::read`].
    pub path: String,
    /// Where the pages expect it: under `_images` or `_downloads`.
    pub address: String,
}

#[derive(Debug, Default)]
pub(super) struct Assets {
    pub all: Vec<Asset>,
    /// For each path that a page names, its position in `all` or why it can't be read.
    named: HashMap<(FileUse, String), Result<usize, Unreadable>>,
}

#[derive(Clone, Debug)]
pub(super) struct Unreadable {
    pub reason: String,
    pub cause: Cause,
    /// The name of the most similar file in its folder.
    pub nearest: Option<String>,
}

impl Assets {
    pub fn new(pages: &Pages, sources: &Sources) -> Self {
        let (mut assets, mut addresses) = (Assets::default(), Addresses::default());
        let mut hints = 0..MOST_HINTS;
        for named @ (usage, path) in pages.iter().flat_map(|page| &page.offer.files) {
            if assets.named.contains_key(named) {
                continue;
            }
            let position = locate(*usage, path, sources).map(|path| {
                assets.all.push(Asset { address: addresses.take(*usage, &path), path });
                assets.all.len() - 1
            });
            let position = position.map_err(|(reason, cause)| {
                let nearest = hints.next().and_then(|_| sources.nearest(path));
                Unreadable { reason, cause, nearest }
            });
            assets.named.insert(named.clone(), position);
        }
        assets
    }

    /// The address of a file that a page names, or why it has none.
    pub fn address(&self, usage: FileUse, path: String) -> Result<&str, Unreadable> {
        match self.named.get(&(usage, path)) {
            Some(Ok(position)) => Ok(&self.all[*position].address),
            Some(Err(unreadable)) => Err(unreadable.clone()),
            None => Err(Unreadable {
                reason: "an included file has changed meanwhile".into(),
                cause: Cause::Unspecified,
                nearest: None,
            }),
        }
    }
}

fn locate(usage: FileUse, path: &str, sources: &Sources) -> Result<String, (String, Cause)> {
    let candidates = match path.strip_suffix(".*").filter(|_| usage == FileUse::Image) {
        Some(stem) => IMAGE_ENDINGS.map(|ending| format!("{stem}.{ending}")).into(),
        None => vec![path.to_owned(), paths::unescape(path).into_owned()],
    };
    let mut reason = String::new();
    for candidate in candidates {
        match sources.load(&candidate, 0) {
            Ok(_) => return Ok(candidate),
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
                reason = "there is no such file".to_owned();
            }
            Err(error) => return Err((error.to_string(), Cause::of_failure(&error, Sought::File))),
        }
    }
    Err((reason, Cause::Missing(Sought::File)))
}

/// The addresses that are taken, in lower case, since some file systems know no other.
#[derive(Default)]
struct Addresses {
    taken: HashSet<String>,
    /// The last number that each file name got.
    counts: HashMap<String, u32>,
}

impl Addresses {
    fn take(&mut self, usage: FileUse, path: &str) -> String {
        let name = paths::file_name(path);
        let (stem, ending) = name.split_at(name.rfind('.').unwrap_or(name.len()));
        let mut address = match usage {
            FileUse::Image => format!("_images/{name}"),
            FileUse::Download => format!("_downloads/0/{name}"),
        };
        let count = self.counts.entry(address.to_lowercase()).or_default();
        while !self.taken.insert(address.to_lowercase()) {
            *count += 1;
            address = match usage {
                FileUse::Image => format!("_images/{stem}{count}{ending}"),
                // A download keeps its name, which is the one that it is saved under.
                FileUse::Download => format!("_downloads/{count}/{name}"),
            };
        }
        address
    }
}
