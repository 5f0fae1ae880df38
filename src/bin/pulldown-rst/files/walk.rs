//! From the paths on the command line to the sources in them.

use std::collections::HashSet;
use std::num::NonZero;
use std::path::{self, Path, PathBuf};
use std::sync::mpsc;
use std::{env, io};

use ignore::{DirEntry, WalkBuilder, WalkState};

use super::is_source;
use crate::args::FolderArgs;
use crate::outcome::{Failure, Status, counted, say};

/// A source file.
#[derive(Debug)]
pub struct Found {
    pub path: PathBuf,
    /// Its path within the folder that was given, or its name if it was given itself.
    pub relative: PathBuf,
}

/// Lists the sources, each once and in a steady order, and reports the folders that it can't read
/// or that have none. To find none at all is a failure.
///
/// A file that is given is taken whatever its name. In a folder, a symbolic link that leads out is
/// taken only if the folder `is_trusted`.
pub fn find(paths: &[PathBuf], args: &FolderArgs, is_trusted: bool) -> (Vec<Found>, Status) {
    find_wanted(paths, args, is_trusted, is_source)
}

/// As [`find`], with the caller's choice among the files of a folder.
pub fn find_wanted(
    paths: &[PathBuf],
    args: &FolderArgs,
    is_trusted: bool,
    is_wanted: impl Fn(&Path) -> bool,
) -> (Vec<Found>, Status) {
    let (mut sources, mut status) = (Vec::new(), Status::Success);
    for root in paths {
        let real = match root.canonicalize() {
            Ok(real) if real.is_dir() => real,
            _ => {
                let relative = root.file_name().map_or(root.clone(), PathBuf::from);
                sources.push(Found { path: root.clone(), relative });
                continue;
            }
        };
        let before = sources.len();
        let (files, errors) = walk(&real, args.no_ignore, args.jobs);
        for error in errors {
            status = Failure::reading(root, error).report(&mut io::stderr());
        }
        for file in &files {
            let found = name(file, root, &real);
            if !is_wanted(&found.path) {
                continue;
            }
            if file.path_is_symlink() && !is_trusted && leads_out(file, &real) {
                let (link, root) = (found.path.display(), root.display());
                let message = format!("skipped {link}, a link that leads out of {root}");
                say(&mut io::stderr(), &format!("{message}; name it, or pass --trusted"));
            } else {
                sources.push(found);
            }
        }
        if sources.len() == before {
            let skipped = skipped(root, &real, &files, &is_wanted);
            say(&mut io::stderr(), &format!("found no .rst files in {}{skipped}", root.display()));
        }
    }
    if paths.len() > 1 {
        let mut seen = HashSet::new();
        sources.retain(|it| path::absolute(&it.path).map_or(true, |path| seen.insert(path)));
    }
    if sources.is_empty() {
        status = Status::Failed;
    }
    (sources, status)
}

/// Spells a file under `real` as the user spelt that folder.
fn name(file: &DirEntry, root: &Path, real: &Path) -> Found {
    let relative = file.path().strip_prefix(real).unwrap_or(file.path()).to_owned();
    Found { path: root.strip_prefix(".").unwrap_or(root).join(&relative), relative }
}

/// Says what a folder without sources holds instead. `seen` are the files that aren't ignored.
fn skipped(
    root: &Path,
    real: &Path,
    seen: &[DirEntry],
    is_wanted: impl Fn(&Path) -> bool,
) -> String {
    let path = |file| name(file, root, real).path;
    let (all, _) = walk(real, true, None);
    let seen_paths: HashSet<_> = seen.iter().map(DirEntry::path).collect();
    let ignored = all.iter().filter(|file| !seen_paths.contains(file.path())).map(path);
    let ignored: Vec<_> = ignored.filter(|path| is_wanted(path)).collect();
    let others: Vec<_> = seen.iter().map(path).filter(|path| !is_wanted(path)).collect();
    let kinds = [
        (ignored, "hidden or ignored source", "which --no-ignore takes"),
        (others, "other file", "which can be named"),
    ];
    let parts = kinds.iter().filter_map(|(paths, noun, remedy)| {
        let (first, count) = (paths.first()?.display(), counted(paths.len(), noun));
        Some(format!("; skipped {count}, such as {first}, {remedy}"))
    });
    parts.collect()
}

/// Returns the files under a canonical path, sorted, and the errors of reading its folders.
fn walk(
    root: &Path,
    takes_ignored: bool,
    jobs: Option<NonZero<usize>>,
) -> (Vec<DirEntry>, Vec<ignore::Error>) {
    let mut builder = WalkBuilder::new(root);
    builder.standard_filters(!takes_ignored).parents(false).git_global(false).require_git(false);
    if !takes_ignored {
        // The later a file is added, the more it counts.
        for file in [".git/info/exclude", ".gitignore", ".ignore"] {
            for folder in folders_with_a_say(root).into_iter().rev() {
                builder.current_dir(folder).add_ignore(folder.join(file));
            }
        }
    }
    let (sender, receiver) = mpsc::channel();
    builder.threads(jobs.map_or(0, NonZero::get)).build_parallel().run(|| {
        Box::new(|entry| {
            // Only reading a file or folder counts as a failure, not a bad pattern.
            if entry.as_ref().map_or_else(ignore::Error::is_io, is_file) {
                let _ = sender.send(entry);
            }
            WalkState::Continue
        })
    });
    let (mut files, mut errors) = (Vec::new(), Vec::new());
    for entry in receiver.try_iter() {
        entry.map_or_else(|error| errors.push(error), |file| files.push(file));
    }
    files.sort_by(|a, b| a.path().as_os_str().cmp(b.path().as_os_str()));
    (files, errors)
}

/// The folders above `root` whose ignore files count, the nearest first: those up to the top of the
/// repository or, outside of one, up to the current folder.
fn folders_with_a_say(root: &Path) -> Vec<&Path> {
    let is_top = |folder: &Path| [".git", ".hg", ".jj"].iter().any(|it| folder.join(it).exists());
    let count = root.ancestors().position(is_top).or_else(|| {
        let current = env::current_dir().and_then(|it| it.canonicalize()).ok()?;
        root.ancestors().position(|folder| folder == current)
    });
    root.ancestors().skip(1).take(count.unwrap_or(0)).collect()
}

fn is_file(entry: &DirEntry) -> bool {
    entry.file_type().is_some_and(|it| it.is_file() || (it.is_symlink() && entry.path().is_file()))
}

fn leads_out(link: &DirEntry, root: &Path) -> bool {
    !link.path().canonicalize().is_ok_and(|target| target.starts_with(root))
}
