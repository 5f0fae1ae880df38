//! The images and downloads that go into the site beside its pages.

use hashbrown::{HashMap, HashSet};

use super::context::Context;
use super::files::Files;
use super::pages::{PageId, Pages};
use super::paths;
use super::read::{FileUse, NamedFile};
use crate::text::uri::unescape;
use crate::{Cause, Sought};

/// The endings that `name.*` may stand for, the best for a browser first.
const IMAGE_ENDINGS: [&str; 7] = ["svg", "png", "gif", "jpg", "jpeg", "webp", "avif"];

/// How many missing files get a hint, each of which reads a folder.
const MOST_HINTS: usize = 100;

/// A file to copy into the site.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Asset {
    /// Its path, for [`Sources::read`](super::Sources::read).
    pub path: String,
    /// Where the pages expect it: under `_images` or `_downloads`.
    pub address: String,
}

#[derive(Debug, Default, PartialEq)]
pub struct Assets {
    pub all: Vec<Asset>,
    /// For each file that each page names, its position in `all` or why it can't be read.
    named: Vec<Vec<Result<usize, Unreadable>>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Unreadable {
    pub reason: String,
    pub cause: Cause,
    /// The name of the most similar file in its folder.
    pub nearest: Option<String>,
}

impl Assets {
    pub fn new(pages: &Pages, context: &Context) -> Self {
        let (mut all, mut addresses, mut known) =
            (Vec::new(), Addresses::default(), HashMap::new());
        let (settings, mut hints) = (&context.settings, 0..MOST_HINTS);
        let pattern = settings.values.get::<String>("figure_language_filename");
        let pattern = pattern.as_deref().unwrap_or("{root}.{language}{ext}");
        let mut position = |page: &str, file: &NamedFile| {
            let translation = (file.usage == FileUse::Image)
                .then(|| translated(pattern, &file.path, page, &settings.language));
            let entry = known.entry((file.clone(), translation.clone())).or_insert_with(|| {
                let in_language =
                    translation.and_then(|path| locate(file.usage, &path, &context.files).ok());
                let path =
                    in_language.map_or_else(|| locate(file.usage, &file.path, &context.files), Ok);
                let path = path.map_err(|(reason, cause)| {
                    let nearest =
                        hints.next().and_then(|_| context.files.sources.nearest(&file.path));
                    Unreadable { reason, cause, nearest }
                })?;
                all.push(Asset { address: addresses.take(file.usage, &path), path });
                Ok(all.len() - 1)
            });
            entry.clone()
        };
        let named = pages
            .iter()
            .map(|page| page.offer.files.iter().map(|it| position(page.name(), it)).collect());
        Assets { named: named.collect(), all }
    }

    /// The file at this position among those that a page names, or why it has no copy.
    pub fn of(&self, page: PageId, position: usize) -> Result<&Asset, &Unreadable> {
        self.named[page][position].as_ref().map(|&asset| &self.all[asset])
    }
}

/// The path that `figure_language_filename` gives the translation of an image on `page`.
fn translated(pattern: &str, path: &str, page: &str, language: &str) -> String {
    let (folder, name) = (paths::folder(path), paths::file_name(path));
    let (stem, ending) = name.split_at(name.rfind('.').unwrap_or(name.len()));
    let fields = [
        ("{root}", &path[..folder.len() + stem.len()]),
        ("{path}", folder),
        ("{docpath}", paths::folder(page)),
        ("{basename}", stem),
        ("{ext}", ending),
        ("{language}", language),
    ];
    paths::join(
        "",
        &fields.iter().fold(pattern.to_owned(), |it, (field, value)| it.replacen(field, value, 2)),
    )
}

fn locate(usage: FileUse, path: &str, files: &Files) -> Result<String, (String, Cause)> {
    let candidates = match path.strip_suffix(".*").filter(|_| usage == FileUse::Image) {
        Some(stem) => IMAGE_ENDINGS.map(|ending| format!("{stem}.{ending}")).into(),
        None => vec![path.to_owned(), unescape(path).into_owned()],
    };
    for candidate in candidates {
        match files.probe(&candidate) {
            Ok(()) => return Ok(candidate),
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => {}
            Err(error) => return Err((error.to_string(), Cause::of_failure(&error, Sought::File))),
        }
    }
    Err(("there is no such file".to_owned(), Cause::Missing(Sought::File)))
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
        let name = paths::composed(paths::file_name(path));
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
