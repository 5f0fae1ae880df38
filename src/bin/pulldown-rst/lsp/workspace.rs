//! The editor's folders and open texts, and the projects that those are in.
//!
//! A change is only noted. [`Workspace::settle`] carries out all that have come, before an answer
//! or a check.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::{fs, io, mem};

use ignore::{DirEntry, WalkBuilder};
use lsp_types::{DidChangeTextDocumentParams, TextDocumentItem, Uri};
use pulldown_rst::config::{Config, folders_above};
use pulldown_rst::lint::survey::{Manual, included_files, may_include, real_path};
use pulldown_rst::{Document, Level, Options, decode};

use super::buffers::{Buffer, Buffers};
use super::lone::LoneFiles;
use super::uri;
use crate::args::LspArgs;
use crate::check::access::Access;
use crate::check::surroundings::{Conf, Context, Surroundings};
use crate::files::{folder_of, is_source};
use crate::lock::lock;
use crate::outcome::Failure;

/// A longer file that isn't open is left alone.
const MOST_BYTES: u64 = 16 << 20;

/// A folder of the workspace.
struct Folder {
    /// As the editor spells it.
    given: PathBuf,
    real: PathBuf,
}

pub struct Workspace<'a> {
    flags: &'a LspArgs,
    folders: Vec<Folder>,
    pub buffers: Buffers,
    /// The key of the buffer that was opened or edited last.
    pub latest: PathBuf,
    access: Access<'a>,
    pub surroundings: Surroundings<'a>,
    pub manuals: Vec<(Arc<Conf>, Manual)>,
    /// They are looked for once an answer needs them.
    lone: Option<LoneFiles>,
    /// The real paths of what has changed since the workspace was settled.
    changed: BTreeSet<PathBuf>,
    /// The folders whose changes matter, and that may not be watched yet.
    unwatched: BTreeSet<PathBuf>,
    /// More of those: the ones that the projects have looked into.
    asked: Arc<Mutex<BTreeSet<PathBuf>>>,
}

impl<'a> Workspace<'a> {
    /// Fails if the command line names a folder or a settings file that can't be used.
    pub fn new(flags: &'a LspArgs) -> Result<Self, Failure> {
        let (access, surroundings) = confined(flags, Vec::new())?;
        Ok(Workspace {
            flags,
            folders: Vec::new(),
            buffers: Buffers::default(),
            latest: PathBuf::new(),
            access,
            surroundings,
            manuals: Vec::new(),
            lone: None,
            changed: BTreeSet::new(),
            unwatched: BTreeSet::new(),
            asked: Arc::default(),
        })
    }

    pub fn change_folders(&mut self, added: Vec<PathBuf>, removed: &[PathBuf]) {
        self.folders.retain(|folder| !removed.contains(&folder.given));
        let folder = |given: PathBuf| Some(Folder { real: given.canonicalize().ok()?, given });
        self.folders.extend(added.into_iter().filter_map(folder));
        self.reset();
    }

    /// The folders that may be read. If the editor names none, those of the open files stand in.
    fn roots(&self) -> Vec<PathBuf> {
        let open = self.buffers.iter().filter(|_| self.folders.is_empty());
        let open = open.filter_map(|buffer| buffer.real.as_deref()).map(folder_of);
        let roots = BTreeSet::from_iter(self.folders.iter().map(|it| &*it.real).chain(open));
        roots.into_iter().filter(|root| root.is_dir()).map(Path::to_owned).collect()
    }

    /// Forgets all that has been read from the disk.
    pub fn reset(&mut self) {
        match confined(self.flags, self.roots()) {
            Ok(confined) => (self.access, self.surroundings) = confined,
            Err(failure) => _ = failure.report(&mut io::stderr()),
        }
        (self.manuals, self.lone) = (Vec::new(), None);
    }

    pub fn open(&mut self, item: TextDocumentItem) {
        self.latest = self.buffers.open(item).key();
        self.changed.insert(self.latest.clone());
        if self.folders.is_empty() && !self.surroundings.allows(&self.latest) {
            self.reset();
        }
        let above = folders_above(folder_of(&self.latest));
        self.unwatched.extend(above.map(Path::to_owned));
    }

    pub fn edit(&mut self, change: DidChangeTextDocumentParams) {
        if let Some(buffer) = self.buffers.get_mut(&change.text_document.uri) {
            buffer.edit(change.content_changes);
            buffer.version = Some(change.text_document.version);
            self.latest = buffer.key();
            self.changed.insert(buffer.key());
        }
    }

    pub fn close(&mut self, uri: &Uri) {
        self.changed.extend(self.buffers.close(uri).and_then(|buffer| buffer.real));
    }

    /// Notes that a file or folder has changed on disk.
    pub fn touch(&mut self, path: &Path) {
        let real = real_path(path);
        if Config::FILE_NAMES.iter().chain(&["conf.py"]).any(|name| real.ends_with(name)) {
            return self.reset();
        }
        let mut lone = self.lone.iter().flat_map(|lone| lone.0.keys());
        let is_hidden = real.file_name().is_some_and(|it| it.as_encoded_bytes().starts_with(b"."));
        if real.is_dir() && !is_hidden || lone.any(|path| path.starts_with(&real) && *path != real)
        {
            self.lone = None;
            self.unwatched.insert(real.clone());
        }
        self.unwatched.insert(folder_of(&real).to_owned());
        self.changed.insert(real);
    }

    /// Carries out the changes, and reads the projects of the open files.
    pub fn settle(&mut self) {
        let mut changed = mem::take(&mut self.changed);
        changed.retain(|real| self.surroundings.allows(real));
        if !changed.is_empty() {
            for (_, manual) in &mut self.manuals {
                let text = |real| self.buffers.at(real).map(|buffer| buffer.text.as_str());
                manual.update(changed.iter().map(|real| (real.as_path(), text(real))));
            }
        }
        if let Some(mut lone) = self.lone.take() {
            for real in &changed {
                let is_known = lone.0.remove(real).is_some();
                if (is_known || is_source(real)) && self.context(Some(real)).conf.is_none() {
                    lone.0.extend(self.parts_of(real).map(|parts| (real.clone(), parts)));
                }
            }
            self.lone = Some(lone);
        }
        for real in Vec::from_iter(self.buffers.iter().filter_map(|buffer| buffer.real.clone())) {
            self.read_manuals_for(&real);
        }
    }

    /// Reads the project of the file with this real path, or those that may include it.
    pub fn read_manuals_for(&mut self, real: &Path) {
        let near = || self.surroundings.manuals_near(real).unwrap_or_default();
        for conf in self.context(Some(real)).conf.map_or_else(near, |conf| vec![conf]) {
            if self.position(&conf).is_some() {
                continue;
            }
            let asked = self.asked.clone();
            let sources = conf.sources.clone().observed(move |path, is_folder| {
                lock(&asked).insert(if is_folder { path } else { folder_of(path) }.to_owned());
            });
            let project = self.access.project(&conf, sources).build();
            let mut manual = Manual::new(project, conf.diagnostics.clone(), conf.config.clone());
            let open = self
                .buffers
                .iter()
                .filter_map(|it| Some((it.real.as_deref()?, Some(it.text.as_str()))));
            manual.update(open.filter(|(real, _)| self.surroundings.allows(real)));
            self.manuals.push((conf, manual));
        }
    }

    /// The position of a project among the manuals, if it has been read.
    pub fn position(&self, conf: &Arc<Conf>) -> Option<usize> {
        self.manuals.iter().position(|(known, _)| Arc::ptr_eq(known, conf))
    }

    /// The real paths of the documents in the workspace's folders.
    pub fn sources(&self) -> Vec<PathBuf> {
        let walk = |folder: &Folder| {
            WalkBuilder::new(&folder.real)
                .parents(false)
                .git_global(false)
                .require_git(false)
                .build()
        };
        let files = self
            .folders
            .iter()
            .flat_map(walk)
            .flatten()
            .filter(|it| it.file_type().is_some_and(|it| !it.is_dir()));
        let is_page = |path: &Path| self.context(Some(path)).markup_of(path).is_some();
        let may_be_page =
            |path: &Path| path.extension().is_some_and(|it| it == "md" || it == "txt");
        files
            .map(DirEntry::into_path)
            .filter(|it| is_source(it) || may_be_page(it) && is_page(it))
            .collect()
    }

    /// Looks for the documents that are in no project, unless that has been done.
    pub fn find_lone(&mut self) {
        if self.lone.is_none() {
            let mut paths = self.sources();
            paths.retain(|real| self.context(Some(real)).conf.is_none());
            self.unwatched
                .extend(paths.iter().flat_map(|it| it.ancestors().skip(1)).map(Path::to_owned));
            paths.extend(
                self.buffers.iter().filter(|it| it.is_document).filter_map(|it| it.real.clone()),
            );
            paths.retain(|real| self.context(Some(real)).conf.is_none());
            let entry = |real: PathBuf| self.parts_of(&real).map(|parts| (real, parts));
            self.lone = Some(LoneFiles(paths.into_iter().filter_map(entry).collect()));
        }
    }

    /// Those documents, if [`find_lone`](Self::find_lone) has looked for them.
    pub fn lone(&self) -> Option<&LoneFiles> {
        self.lone.as_ref()
    }

    fn parts_of(&self, real: &Path) -> Option<Vec<PathBuf>> {
        let Buffer { text, .. } = self.read(real)?;
        let parts = || included_files(&Document::with_options(&text, &self.options(Some(real))));
        Some(if may_include(&text) { parts() } else { Vec::new() })
    }

    /// The text of a file: that which is open, or else that on disk if it may be read.
    pub fn read(&self, real: &Path) -> Option<Buffer> {
        if let Some(buffer) = self.buffers.at(real) {
            return Some(buffer.clone());
        }
        let target = real.canonicalize().ok().filter(|it| self.surroundings.allows(it))?;
        target.metadata().ok().filter(|it| it.is_file() && it.len() <= MOST_BYTES)?;
        let (bytes, context) = (fs::read(target).ok()?, self.context(Some(real)));
        let text = decode(&bytes, self.access.encoding(&context)).ok()?.into_owned();
        let (uri, is_document) = (self.uri_of(real)?, is_source(real));
        Some(Buffer {
            uri,
            real: Some(real.to_owned()),
            text: Arc::new(text),
            version: None,
            is_document,
        })
    }

    pub fn context(&self, real: Option<&Path>) -> Context {
        let context = real.and_then(|real| self.surroundings.of_file(real).ok());
        context.map_or_else(|| self.surroundings.outermost(), |(context, _)| context)
    }

    /// The options for a text that is read alone.
    pub fn options(&self, real: Option<&Path>) -> Options {
        let mut options = self.access.options(real, &self.context(real));
        options.loader = options.loader.map(|files| self.buffers.over(files));
        options
    }

    /// What the editor calls the file with this real path.
    pub fn uri_of(&self, real: &Path) -> Option<Uri> {
        let spelt =
            |folder: &Folder| Some(folder.given.join(real.strip_prefix(&folder.real).ok()?));
        match self.buffers.at(real) {
            Some(buffer) => Some(buffer.uri.clone()),
            None => uri::of_path(self.folders.iter().find_map(spelt).as_deref().unwrap_or(real)),
        }
    }

    /// Takes the folders that are to be watched from now on.
    pub fn take_folders(&mut self) -> BTreeSet<PathBuf> {
        let mut folders = mem::take(&mut self.unwatched);
        folders.extend(
            mem::take(&mut *lock(&self.asked)).iter().filter_map(|it| it.canonicalize().ok()),
        );
        folders.retain(|folder| self.surroundings.allows(folder));
        folders
    }
}

/// How files are read if only `roots` and what the command line names are allowed.
fn confined<'a>(
    LspArgs { rules, reading, python, .. }: &'a LspArgs,
    roots: Vec<PathBuf>,
) -> Result<(Access<'a>, Surroundings<'a>), Failure> {
    let surroundings =
        Surroundings::new(rules, reading, &[])?.with_roots(&roots, python).for_editor();
    Ok((Access::new(reading, roots, Some(Level::Warning), None)?, surroundings))
}
