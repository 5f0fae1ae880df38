//! From the paths on the command line to the files to report on, and the projects to read for them.

use std::collections::{BTreeSet, HashSet};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use pulldown_rst::lint::survey::{File, Manual, included_files, may_include};
use pulldown_rst::{Document, Options};

use super::access::Access;
use super::surroundings::{Conf, Context, Surroundings};
use crate::args::CheckArgs;
use crate::files::{self, Input, folder_of, is_source, unless_dash};
use crate::lock::lock;
use crate::outcome::{Failure, Status, counted, say};
use crate::parallel::{self};

/// A longer file isn't read ahead for what it includes.
const MOST_READ_AHEAD: u64 = 16 << 20;

/// What the program knows of a [`File`].
pub struct Origin {
    /// What messages call it.
    pub path: PathBuf,
    pub context: Context,
}

impl Origin {
    pub fn is_stdin(&self) -> bool {
        unless_dash(&self.path).is_none()
    }

    pub fn open(&self, access: &Access<'_>) -> Result<Input<'_>, Failure> {
        Input::open(unless_dash(&self.path), access.encoding(&self.context))
    }

    /// The options to read it alone with.
    pub fn options(&self, access: &Access<'_>) -> Options {
        access.options(unless_dash(&self.path), &self.context)
    }
}

/// The files to report on, each with its origin.
#[derive(Default)]
pub struct Selection {
    pub files: Vec<File>,
    pub origins: Vec<Origin>,
    /// The projects that they are parts of, or may be included by.
    pub confs: Vec<Arc<Conf>>,
}

/// The folders whose files documents may include: those that are given, or hold a given file.
pub fn roots(paths: &[PathBuf]) -> Vec<PathBuf> {
    let paths = paths.iter().filter(|path| path.exists());
    let roots = paths.map(|path| if path.is_dir() { path } else { folder_of(path) });
    BTreeSet::from_iter(roots).into_iter().map(Path::to_owned).collect()
}

impl Selection {
    /// Lists the files that the command line asks for and the settings don't leave out.
    pub fn new(
        args: &CheckArgs,
        surroundings: &Surroundings<'_>,
    ) -> Result<(Self, Status), Failure> {
        let is_page =
            |path: &Path| surroundings.of_file(path).is_ok_and(|it| it.0.markup_of(path).is_some());
        let is_wanted = |path: &Path| is_source(path) || is_page(path);
        let is_trusted = args.reading.trust.allows_any_file();
        let (found, mut status) =
            files::find_wanted(&args.paths, &args.folders, is_trusted, is_wanted);
        let named = HashSet::<&PathBuf>::from_iter(&args.paths);
        let (mut selection, mut folders, count) =
            (Selection::default(), HashSet::new(), found.len());
        for files::Found { path, .. } in found {
            let (mut context, real) = surroundings.of_file(&path)?;
            let is_file = unless_dash(&path).is_some();
            context.conf.take_if(|_| !is_file);
            if context.config.excludes(&real) {
                continue;
            }
            if context.conf.is_none() && is_file && folders.insert(folder_of(&real).to_owned()) {
                for conf in surroundings.manuals_near(&real)? {
                    selection.number(&conf);
                }
            }
            let mut file = File::new(real, context.config.clone());
            file.manual = context.conf.as_ref().map(|conf| selection.number(conf));
            file.is_named = named.contains(&path);
            selection.files.push(file);
            selection.origins.push(Origin { path, context });
        }
        if selection.files.is_empty() && count > 0 {
            status = status.max(nothing_left(args, count, "the setting `exclude`"));
        }
        Ok((selection, status))
    }

    /// The position of a project, which is added if it is new.
    fn number(&mut self, conf: &Arc<Conf>) -> usize {
        self.confs.iter().position(|known| Arc::ptr_eq(known, conf)).unwrap_or_else(|| {
            self.confs.push(conf.clone());
            self.confs.len() - 1
        })
    }

    /// Whether a folder of this project is checked, and not just single files.
    pub fn has_all_of(&self, manual: usize) -> bool {
        self.files.iter().any(|file| file.manual == Some(manual) && !file.is_named)
    }

    /// Reads the projects: all of each, or what a few single files need.
    pub fn read_manuals(&self, access: &Access<'_>) -> Vec<Manual> {
        let read = |(number, conf): (usize, &Arc<Conf>)| {
            let (builder, diagnostics, config) = (
                access.project(conf, conf.sources.clone()),
                conf.diagnostics.clone(),
                conf.config.clone(),
            );
            match self.has_all_of(number) {
                true => Manual::new(builder.build(), diagnostics, config),
                false => Manual::for_files(builder, diagnostics, config, &self.files),
            }
        };
        self.confs.iter().enumerate().map(read).collect()
    }

    /// Marks the files that those outside projects include.
    pub fn find_included(&mut self, args: &CheckArgs, access: &Access<'_>) {
        let is_small = |it: &Origin| {
            it.path.metadata().is_ok_and(|it| it.is_file() && it.len() <= MOST_READ_AHEAD)
        };
        let is_lone = |it: &&Origin| it.context.conf.is_none() && !it.is_stdin();
        let lone = Vec::from_iter(self.origins.iter().filter(is_lone));
        if self.files.len() < 2 || lone.is_empty() {
            return;
        }
        let included = Mutex::new(HashSet::new());
        let read = |file: &&Origin, _: &mut dyn crate::report::Messages| {
            let input = is_small(file).then(|| file.open(access).ok()).flatten();
            if let Some(input) = input.filter(|input| may_include(input.file.text())) {
                let found =
                    included_files(&Document::from_file(&input.file, &file.options(access)));
                lock(&included).extend(found);
            }
            Status::Success
        };
        // Nothing is printed, and the check says why a file can't be read.
        let _ = parallel::for_each(&lone, args.folders.jobs, |_| Ok(()), read);
        let included = lock(&included);
        self.files.iter_mut().for_each(|file| file.is_included = included.contains(&file.real));
    }
}

/// Says that `cause` left out all `count` files that were found.
pub fn nothing_left(args: &CheckArgs, count: usize, cause: &str) -> Status {
    let folders = args.paths.iter().filter(|path| path.is_dir());
    let folders = Vec::from_iter(folders.map(|path| path.display().to_string())).join(", ");
    let place = if folders.is_empty() { String::new() } else { format!(" in {folders}") };
    let skipped = counted(count, "file");
    say(&mut io::stderr(), &format!("found no file to check{place}; {cause} leaves out {skipped}"));
    // A commit hook names the changed files, and may well have only such.
    if folders.is_empty() { Status::Success } else { Status::Failed }
}
