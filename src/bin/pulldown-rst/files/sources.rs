//! Telling whether a file that is about to be replaced is somebody's source.

use std::io;
use std::path::{self, Path};

use pulldown_rst::project::{Project, Settings, Sources};

/// Whether a file's name says that it is reStructuredText.
pub fn is_source(path: &Path) -> bool {
    path.extension().is_some_and(|it| ["rst", "rest"].iter().any(|to| it.eq_ignore_ascii_case(to)))
}

/// Fails if there is reStructuredText at `destination`, or a source of a project.
pub fn spare_source(destination: &Path) -> io::Result<()> {
    let real =
        destination.canonicalize().ok().filter(|it| it.metadata().is_ok_and(|it| it.len() > 0));
    match real.filter(|real| real.is_file() && (is_source(real) || is_source(destination))) {
        Some(_) => Err(refusal()),
        None => spare_page(destination),
    }
}

/// Fails if the file at `destination` is a page or the `conf.py` of a project.
pub fn spare_page(destination: &Path) -> io::Result<()> {
    // The usual output, which needs no look at any project.
    if destination.extension().is_some_and(|it| it == "html") {
        return Ok(());
    }
    let real = destination.canonicalize().ok().filter(|real| real.is_file());
    if real.and_then(|real| is_in_project(&real)) == Some(true) { Err(refusal()) } else { Ok(()) }
}

fn is_in_project(file: &Path) -> Option<bool> {
    let folder = file.ancestors().skip(1).find(|folder| folder.join("conf.py").is_file())?;
    let path = file.strip_prefix(folder).ok()?.to_string_lossy().replace(path::MAIN_SEPARATOR, "/");
    let (settings, _) = Settings::read(&Sources::folder(folder).ok()?, &[], &[]).ok()?;
    let is_page = settings.source_suffix.iter().any(|(suffix, _)| path.ends_with(suffix));
    // Only the settings are asked, so the project needs no files.
    let is_excluded = || Project::new(Sources::memory([("", ""); 0]), settings).excludes(&path);
    Some(path == "conf.py" || is_page && !is_excluded())
}

fn refusal() -> io::Error {
    io::Error::other("it is a source; remove it first, or name another output")
}
