//! Which files of an output folder may be sources of the project, whether they are read or not.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use pulldown_rst::project::Project;

use crate::files::is_source;

/// An output folder that shares files with the project's folder.
pub struct Overlap<'p> {
    project: &'p Project,
    folder: PathBuf,
    out_dir: PathBuf,
}

impl<'p> Overlap<'p> {
    /// Both folders must exist.
    pub fn find(project: &'p Project, out_dir: &Path) -> Option<Self> {
        let folder = project.sources().path("").canonicalize().ok()?;
        let out_dir = out_dir.canonicalize().ok()?;
        let is_shared = folder.starts_with(&out_dir) || out_dir.starts_with(&folder);
        is_shared.then_some(Overlap { project, folder, out_dir })
    }

    /// Whether a file at `path` in the output folder is a source, unless a build wrote it.
    pub fn may_be_source(&self, path: &str) -> bool {
        let whole = self.out_dir.join(path);
        let Ok(inner) = whole.strip_prefix(&self.folder) else { return false };
        // Where the output lies among the pages, any file may be one that a page needs.
        if self.folder.starts_with(&self.out_dir) {
            return true;
        }
        // A folder of its own may hold what another program has built.
        let settings = self.project.settings();
        let name = inner.to_string_lossy().replace(MAIN_SEPARATOR, "/");
        let is_page =
            is_source(inner) || settings.source_suffix.iter().any(|it| name.ends_with(&it.0));
        let mut copied = settings
            .html_static_path
            .iter()
            .chain(&settings.html_extra_path)
            .chain(&settings.templates_path);
        let holds_it = |folder: &String| {
            let real = self.project.sources().path(folder).canonicalize();
            real.is_ok_and(|real| whole.starts_with(&real) && !self.folder.starts_with(&real))
        };
        is_page && !self.project.excludes(&name) || copied.any(holds_it)
    }
}
