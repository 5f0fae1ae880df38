//! From the paths on the command line to the sources in them.

use std::collections::HashSet;
use std::io;
use std::num::NonZero;
use std::path::{self, Path, PathBuf};
use std::sync::mpsc;

use ignore::{DirEntry, WalkBuilder, WalkState};

use super::is_source;
use crate::args::FolderArgs;
use crate::outcome::{Failure, Status, say};

/// A source file.
#[derive(Debug)]
pub struct Found {
    pub path: PathBuf,
    /// Its path within the folder that was given, or its name if it was given itself.
    pub relative: PathBuf,
}

/// Lists the sources, each once and in a steady order, and reports the folders that it can't read.
///
/// A file that is given is taken whatever its name. In a folder, a symbolic link that leads out is
/// taken only if the folder `is_trusted`.
pub fn find(paths: &[PathBuf], args: &FolderArgs, is_trusted: bool) -> (Vec<Found>, Status) {
    let (mut sources, mut status) = (Vec::new(), Status::Success);
    for root in paths {
        if !root.is_dir() {
            let relative = root.file_name().map_or(root.clone(), PathBuf::from);
            sources.push(Found { path: root.clone(), relative });
            continue;
        }
        let before = sources.len();
        for entry in walk(root, args) {
            match entry {
                Ok(link) if link.path_is_symlink() && !is_trusted && leads_out(&link, root) => {
                    let (link, root) = (link.path().display(), root.display());
                    let message = format!("skipped {link}, a link that leads out of {root}");
                    say(&mut io::stderr(), &format!("{message}; name it, or pass --trusted"));
                }
                Ok(entry) => {
                    let path = entry.path();
                    let relative = path.strip_prefix(root).unwrap_or(path).to_owned();
                    let path = path.strip_prefix(".").unwrap_or(path).to_owned();
                    sources.push(Found { path, relative });
                }
                Err(error) => status = Failure::reading(root, error).report(&mut io::stderr()),
            }
        }
        if sources.len() == before {
            say(&mut io::stderr(), &format!("found no .rst files in {}", root.display()));
        }
    }
    if paths.len() > 1 {
        let mut seen = HashSet::new();
        sources.retain(|it| path::absolute(&it.path).map_or(true, |path| seen.insert(path)));
    }
    (sources, status)
}

fn walk(root: &Path, args: &FolderArgs) -> Vec<Result<DirEntry, ignore::Error>> {
    let (sender, receiver) = mpsc::channel();
    WalkBuilder::new(root)
        .standard_filters(!args.no_ignore)
        .require_git(false)
        .threads(args.jobs.map_or(0, NonZero::get))
        .build_parallel()
        .run(|| {
            Box::new(|entry| {
                // Only reading a file or folder counts as a failure, not a bad pattern.
                if entry.as_ref().map_or_else(ignore::Error::is_io, is_wanted) {
                    let _ = sender.send(entry);
                }
                WalkState::Continue
            })
        });
    let mut entries: Vec<_> = receiver.try_iter().collect();
    entries
        .sort_by_cached_key(|entry| entry.as_ref().ok().map(|it| it.path().as_os_str().to_owned()));
    entries
}

fn is_wanted(entry: &DirEntry) -> bool {
    let is_file = || entry.file_type().is_some_and(|kind| kind.is_file());
    is_source(entry.path()) && (is_file() || entry.path().is_file())
}

fn leads_out(link: &DirEntry, root: &Path) -> bool {
    match (link.path().canonicalize(), root.canonicalize()) {
        (Ok(target), Ok(root)) => !target.starts_with(root),
        _ => true,
    }
}
