//! Paths as Sphinx reads them.

use std::io::{self, ErrorKind};
use std::path::{self, Path, PathBuf};
use std::sync::Arc;

use pulldown_rst::{Loader, Request, Resource};

/// Starts a relative path at the document, even in an included file, and an absolute one at the
/// project's source folder. What may be read is still up to the loader inside.
pub struct ProjectLoader {
    files: Arc<dyn Loader>,
    document: PathBuf,
}

impl ProjectLoader {
    pub fn wrap(files: Arc<dyn Loader>, document: &Path) -> Arc<dyn Loader> {
        Arc::new(ProjectLoader { files, document: document.to_owned() })
    }

    fn load_at(&self, location: &str, request: &Request<'_>) -> io::Result<Resource> {
        let mut request = *request;
        (request.location, request.from) = (location, Some(&*self.document));
        self.files.load(&request)
    }
}

impl Loader for ProjectLoader {
    fn load(&self, request: &Request<'_>) -> io::Result<Resource> {
        if request.is_url {
            return self.files.load(request);
        }
        let Some(location) = request.location.strip_prefix('/') else {
            // `raw` and `csv-table` keep to the standard rule.
            let is_nested = request.from != Some(&self.document);
            return self
                .load_at(request.location, request)
                .or_else(|error| if is_nested { self.files.load(request) } else { Err(error) });
        };
        let load = |ups| self.load_at(&format!("./{}{location}", "../".repeat(ups)), request);
        let document = path::absolute(&self.document)?;
        let folders = || document.ancestors().skip(1);
        if let Some(ups) = folders().position(|folder| folder.join("conf.py").is_file()) {
            return load(ups);
        }
        // The configuration may be kept elsewhere, so the nearest folder with the file will do.
        let found = (0..folders().count()).find_map(|ups| load(ups).ok());
        found.ok_or_else(|| {
            let message = "no allowed folder above the document has it; `--include-root` adds one";
            io::Error::new(ErrorKind::NotFound, message)
        })
    }
}
