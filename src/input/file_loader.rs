//! The loader for the file system.
//!
//! A path is judged twice: as written, before the file system is asked anything about it, and again
//! with its symbolic links followed. Every refusal has the same words, so that a document can't
//! find out what exists outside.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{self, Component, Path, PathBuf};

use crate::options::{Loader, Request, Resource};

/// No system has a use for longer paths, and the checks are quadratic in their length.
const MAX_PATH: usize = 4096;

const OUTSIDE: &str = "it is outside the allowed folders; `--include-root DIR` adds one";

/// Reads regular files, relative to the file that names them. It refuses URLs.
///
/// Confinement guards against documents and the links that come with them, not against a process
/// that rearranges the folders during a read.
///
/// ```
/// use std::sync::Arc;
/// use pulldown_rst::{FileLoader, Options};
///
/// let mut options = Options::default();
/// options.path = Some("src/index.rst".into());
/// options.loader = Some(Arc::new(FileLoader::confined("src")?));
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct FileLoader {
    /// `None` allows every file.
    roots: Option<Vec<Root>>,
}

#[derive(Clone, Debug)]
struct Root {
    as_given: PathBuf,
    real: PathBuf,
}

impl FileLoader {
    /// A loader that reads whatever the process may read. Use it only for input that you trust.
    pub fn unconfined() -> Self {
        FileLoader { roots: None }
    }

    /// A loader that reads only under the folder `root`. Neither `..`, an absolute path nor a
    /// symbolic link leads out of it.
    ///
    /// # Errors
    ///
    /// If `root` isn't a folder.
    pub fn confined(root: impl AsRef<Path>) -> io::Result<Self> {
        FileLoader { roots: Some(Vec::new()) }.with_root(root)
    }

    /// This loader, allowed to read under the folder `root` as well.
    ///
    /// # Errors
    ///
    /// If `root` isn't a folder.
    pub fn with_root(mut self, root: impl AsRef<Path>) -> io::Result<Self> {
        let real = fs::canonicalize(&root)?;
        if !real.is_dir() {
            return Err(ErrorKind::NotADirectory.into());
        }
        if let Some(roots) = &mut self.roots {
            roots.push(Root { as_given: normalize(&path::absolute(root)?), real });
        }
        Ok(self)
    }

    /// Returns the real path of `path`, which is absolute and normalized, if it may be read.
    fn admit(&self, path: &Path) -> io::Result<PathBuf> {
        let Some(roots) = &self.roots else { return fs::canonicalize(path) };
        let inside = |path: &Path| roots.iter().any(|root| path.starts_with(&root.real));
        if inside(path) || roots.iter().any(|root| path.starts_with(&root.as_given)) {
            // Of a missing file, the part of the path that exists decides.
            let existing = path.ancestors().find(|part| part.symlink_metadata().is_ok());
            match existing.map(fs::canonicalize) {
                Some(Ok(real)) if inside(&real) && existing == Some(path) => return Ok(real),
                Some(Ok(real)) if inside(&real) => fs::metadata(path).map(drop)?,
                _ => {}
            }
        }
        Err(io::Error::new(ErrorKind::PermissionDenied, OUTSIDE))
    }
}

impl Loader for FileLoader {
    /// Of a file longer than `max_bytes`, this reads just the one byte more that gets it refused.
    fn load(&self, request: &Request<'_>) -> io::Result<Resource> {
        if request.is_url {
            return Err(io::Error::new(ErrorKind::Unsupported, "only files are read, not URLs"));
        }
        if request.location.len() > MAX_PATH {
            return Err(io::Error::new(ErrorKind::InvalidFilename, "the path is too long"));
        }
        let folder = request.from.and_then(Path::parent).unwrap_or(Path::new(""));
        let base = Path::new(".").join(folder);
        let base = fs::canonicalize(&base).or_else(|_| path::absolute(&base))?;
        let real = self.admit(&normalize(&base.join(request.location)))?;

        // Asked before opening, because opening a FIFO waits for a writer.
        let metadata = fs::metadata(&real)?;
        if !metadata.is_file() {
            return Err(io::Error::new(ErrorKind::InvalidInput, "it isn't a regular file"));
        }
        let most = (request.max_bytes as u64).saturating_add(1);
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(usize::try_from(metadata.len().min(most)).unwrap_or(0))?;
        File::open(&real)?.take(most).read_to_end(&mut bytes)?;

        // The name can end up on a page, so it is absolute only if the document's own is.
        let name = if folder.is_absolute() { None } else { relative_to_current_dir(&real) };
        Ok(Resource::new(name.unwrap_or(real), bytes))
    }
}

/// Resolves the `..` of an absolute path without asking the file system, as docutils does.
fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        if component == Component::ParentDir {
            normal.pop();
        } else {
            normal.push(component);
        }
    }
    normal
}

fn relative_to_current_dir(real: &Path) -> Option<PathBuf> {
    fs::canonicalize(".").ok()?.ancestors().enumerate().find_map(|(ups, ancestor)| {
        let rest = real.strip_prefix(ancestor).ok()?;
        Some(std::iter::repeat_n(Component::ParentDir, ups).chain(rest.components()).collect())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A folder with `root/a.rst`, `root/sub/b.rst` and `secret.rst`, each holding its own name.
    fn site() -> tempfile::TempDir {
        let site = tempfile::tempdir().unwrap();
        fs::create_dir_all(site.path().join("root/sub")).unwrap();
        fs::create_dir_all(site.path().join("rooted")).unwrap();
        for name in ["root/a.rst", "root/sub/b.rst", "rooted/c.rst", "secret.rst"] {
            fs::write(site.path().join(name), name).unwrap();
        }
        site
    }

    fn load(loader: &FileLoader, site: &Path, location: &str) -> Result<String, String> {
        let from = site.join("root/a.rst");
        let request = Request { location, is_url: false, from: Some(&from), max_bytes: 99 };
        let resource = loader.load(&request).map_err(|error| error.to_string())?;
        Ok(String::from_utf8(resource.bytes).unwrap())
    }

    fn refused() -> Result<String, String> {
        Err(OUTSIDE.into())
    }

    #[test]
    fn paths_stay_inside() {
        let site = site();
        let site = site.path();
        let loader = FileLoader::confined(site.join("root")).unwrap();
        assert_eq!(load(&loader, site, "sub/b.rst").unwrap(), "root/sub/b.rst");
        assert_eq!(load(&loader, site, "sub/../../root/a.rst").unwrap(), "root/a.rst");
        assert_ne!(load(&loader, site, "sub/missing.rst"), refused());
        assert_eq!(load(&loader, site, "sub").unwrap_err(), "it isn't a regular file");
        let absolute = site.join("secret.rst");
        for path in ["../secret.rst", "../missing", "../rooted/c.rst", absolute.to_str().unwrap()] {
            assert_eq!(load(&loader, site, path), refused(), "{path}");
        }
        let wider = loader.with_root(site.join("rooted")).unwrap();
        assert_eq!(load(&wider, site, "../rooted/c.rst").unwrap(), "rooted/c.rst");
        assert_eq!(load(&FileLoader::unconfined(), site, "../secret.rst").unwrap(), "secret.rst");
    }

    #[test]
    #[cfg(unix)]
    fn links_stay_inside() {
        let site = site();
        let site = site.path();
        for (link, to) in [("in", "sub"), ("up", ".."), ("s", "../secret.rst"), ("gone", "../no")] {
            std::os::unix::fs::symlink(to, site.join("root").join(link)).unwrap();
        }
        let loader = FileLoader::confined(site.join("root")).unwrap();
        assert_eq!(load(&loader, site, "in/b.rst").unwrap(), "root/sub/b.rst");
        for path in ["s", "s/x", "gone", "gone/x", "up/secret.rst", "up/missing", "up/rooted/x"] {
            assert_eq!(load(&loader, site, path), refused(), "{path}");
        }
    }

    #[test]
    fn requests_are_honoured() {
        let from = Some(Path::new("src/lib.rs"));
        let request = Request { location: "./../Cargo.toml", is_url: false, from, max_bytes: 4 };
        let resource = FileLoader::unconfined().load(&request).unwrap();
        assert_eq!((&*resource.path, resource.bytes.len()), (Path::new("Cargo.toml"), 5));
        let error = FileLoader::unconfined().load(&Request { is_url: true, ..request });
        assert_eq!(error.unwrap_err().kind(), ErrorKind::Unsupported);
    }
}
