//! From the paths on the command line to the files to report on, and the projects to read for them.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::{io, mem};

use pulldown_rst::project::{Page, Project, Sources};
use pulldown_rst::{Document, Options, sphinx};

use super::fragments::{included_by, may_include};
use super::settings::Settings;
use super::surroundings::{Conf, Context, Surroundings};
use crate::args::{CheckArgs, DialectName};
use crate::files::{self, Input, folder_of, is_source, unless_dash};
use crate::outcome::{Failure, Status, counted, say};
use crate::parallel::{self, lock};

/// A longer file isn't read ahead for what it includes.
const MOST_READ_AHEAD: u64 = 16 << 20;

/// A file to report on.
pub struct File {
    /// What messages call it.
    pub path: PathBuf,
    /// Its name in the real path of its folder.
    pub real: PathBuf,
    pub context: Context,
    /// Whether the command line names it, and not a folder above it.
    pub is_named: bool,
}

impl File {
    pub fn is_stdin(&self) -> bool {
        unless_dash(&self.path).is_none()
    }
}

/// Lists the files that the command line asks for and the settings don't leave out.
pub fn select(
    args: &CheckArgs,
    surroundings: &Surroundings<'_>,
) -> Result<(Vec<File>, Status), Failure> {
    let is_wanted = |path: &Path| {
        is_source(path) || surroundings.of_file(path).is_ok_and(|(it, _)| it.has_pages_like(path))
    };
    let is_trusted = args.reading.trust.allows_any_file();
    let (found, mut status) = files::find_wanted(&args.paths, &args.folders, is_trusted, is_wanted);
    let named = HashSet::<&PathBuf>::from_iter(&args.paths);
    let (mut files, count) = (Vec::new(), found.len());
    for files::Found { path, .. } in found {
        let (mut context, real) = surroundings.of_file(&path)?;
        context.conf.take_if(|_| unless_dash(&path).is_none());
        if !context.settings.excludes(&real) {
            files.push(File { is_named: named.contains(&path), path, real, context });
        }
    }
    if files.is_empty() && count > 0 {
        status = status.max(nothing_left(args, count, "the setting `exclude`"));
    }
    Ok((files, status))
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

/// How files are read, as far as the command line decides that.
pub struct Reader<'a> {
    pub args: &'a CheckArgs,
    /// The folders whose files documents may include.
    roots: BTreeSet<&'a Path>,
    options: Options,
}

impl<'a> Reader<'a> {
    pub fn new(args: &'a CheckArgs) -> Result<Self, Failure> {
        let paths = args.paths.iter().filter(|path| path.exists());
        let roots = BTreeSet::from_iter(
            paths.map(|path| if path.is_dir() { path } else { folder_of(path) }),
        );
        let mut options = args.reading.options(&Vec::from_iter(roots.iter().copied()))?;
        options.report_level = args.report.threshold().level();
        Ok(Reader { args, roots, options })
    }

    /// The options for a file that is read alone.
    pub fn options(&self, file: &File, input: &Input<'_>) -> Options {
        let mut dialect = self.args.reading.syntax.dialect();
        let mut options = self.options.clone();
        if file.context.conf.is_some() && dialect != DialectName::Sphinx {
            dialect = DialectName::Sphinx;
            sphinx::configure(&mut options);
        }
        self.adapt(&mut options, dialect, &file.context.settings);
        input.options(&options, dialect)
    }

    fn adapt(&self, options: &mut Options, dialect: DialectName, settings: &Settings) {
        // Sphinx accepts raw content, and a check writes none.
        let is_sphinx = dialect == DialectName::Sphinx;
        options.raw_enabled = self.args.reading.trust.raw_enabled().unwrap_or(is_sphinx);
        settings.rules.configure(options);
        settings.register(&mut options.extensions);
    }

    pub fn open<'f>(&self, file: &'f File) -> Result<Input<'f>, Failure> {
        Input::open(unless_dash(&file.path), self.encoding(file))
    }

    pub fn encoding<'s>(&'s self, file: &'s File) -> Option<&'s str> {
        let of_project = || file.context.conf.as_ref()?.settings.source_encoding.as_deref();
        self.args.reading.syntax.input_encoding.as_deref().or_else(of_project)
    }

    fn project(&self, conf: &Conf) -> Result<Project, Failure> {
        let trust = &self.args.reading.trust;
        let folder = if conf.folder.as_os_str().is_empty() { Path::new(".") } else { &conf.folder };
        let mut sources =
            Sources::folder(folder).map_err(|error| Failure::reading(folder, error))?;
        if trust.allows_any_file() {
            sources = sources.trusted();
        }
        for root in self.roots.iter().copied().chain(trust.roots().iter().map(PathBuf::as_path)) {
            sources = sources.with_root(root).map_err(|error| Failure::reading(root, error))?;
        }
        let mut settings = conf.settings.clone();
        settings.smartquotes = false;
        settings.nitpicky |= conf.check.nitpicky;
        settings.source_encoding = self.options.input_encoding.clone().or(settings.source_encoding);
        let mut options = self.options.clone();
        // The project registers Sphinx's names in its own way.
        (options.extensions, options.prelude) = Default::default();
        self.adapt(&mut options, DialectName::Sphinx, &conf.check);
        let mut builder = Project::builder(sources, settings)
            .options(options)
            .file_insertion(!trust.allows_no_file());
        if let Some(jobs) = self.args.folders.jobs {
            builder = builder.threads(jobs.get());
        }
        Ok(builder.build())
    }

    /// Reads the projects that `files` are parts of, or may be included by.
    pub fn projects(
        &self,
        files: &[File],
        surroundings: &Surroundings<'_>,
    ) -> Result<Vec<(Arc<Conf>, Project)>, Failure> {
        let (mut confs, mut folders) = (Vec::<Arc<Conf>>::new(), HashSet::new());
        for file in files.iter().filter(|it| !it.is_stdin() && folders.insert(folder_of(&it.real)))
        {
            let near = match &file.context.conf {
                Some(conf) => vec![conf.clone()],
                None => surroundings.manuals_near(&file.real)?,
            };
            for conf in near {
                if !confs.iter().any(|known| Arc::ptr_eq(known, &conf)) {
                    confs.push(conf);
                }
            }
        }
        confs.into_iter().map(|conf| self.project(&conf).map(|project| (conf, project))).collect()
    }
}

/// A page, and the number of its project.
pub type ProjectPage<'p> = (usize, Page<'p>);

/// A document to check.
pub enum Job<'p> {
    Alone(&'p File),
    Page(&'p File, ProjectPage<'p>),
    /// A page that is read only for this fragment, and others that it includes.
    Includer(&'p File, ProjectPage<'p>),
}

/// What is to be checked, and how.
pub struct Plan<'p> {
    pub jobs: Vec<Job<'p>>,
    /// The files that other documents include, each as the job of checking it alone.
    pub fragments: Vec<Job<'p>>,
    /// How many files in the folders of projects are none of their pages.
    pub skipped: usize,
}

impl<'p> Plan<'p> {
    pub fn new(
        files: &'p [File],
        projects: &'p [(Arc<Conf>, Project)],
        reader: &Reader<'_>,
    ) -> Self {
        let (mut pages, mut includers) = (HashMap::new(), HashMap::<_, Vec<_>>::new());
        for (number, (_, project)) in projects.iter().enumerate() {
            let top = project.sources().path(".").canonicalize().unwrap_or_default();
            for page in project.pages() {
                pages.insert((number, top.join(page.path())), page);
                let included =
                    page.includes().iter().filter_map(|path| top.join(path).canonicalize().ok());
                for real in included.filter(|_| !page.is_fragment()) {
                    includers.entry(real).or_default().push((number, page));
                }
            }
        }
        let number_of = |file: &File| {
            let conf = file.context.conf.as_ref()?;
            projects.iter().position(|(known, _)| Arc::ptr_eq(known, conf))
        };
        let page_of = |file: &File| {
            let number = number_of(file)?;
            Some((number, *pages.get(&(number, file.real.clone()))?))
        };
        let included_alone = included_by_lone_files(files, reader);
        let mut plan = Plan { jobs: Vec::new(), fragments: Vec::new(), skipped: 0 };
        let mut planned = HashSet::<_>::from_iter(
            files.iter().filter_map(page_of).map(|(number, page)| (number, page.name())),
        );
        for file in files {
            let (page, includers) = (page_of(file), includers.get(&file.real));
            let job = page.map_or(Job::Alone(file), |page| Job::Page(file, page));
            let is_fragment = match page {
                Some((_, page)) => page.is_fragment(),
                None => includers.is_some() || included_alone.contains(&file.real),
            };
            if is_fragment {
                let unplanned = includers
                    .into_iter()
                    .flatten()
                    .filter(|(number, page)| planned.insert((*number, page.name())));
                plan.jobs.extend(unplanned.map(|&page| Job::Includer(file, page)));
                plan.fragments.push(job);
            } else if page.is_none() && number_of(file).is_some() && !file.is_named {
                plan.skipped += 1;
            } else {
                plan.jobs.push(job);
            }
        }
        plan
    }
}

/// The real paths of what the files outside projects include.
fn included_by_lone_files(files: &[File], reader: &Reader<'_>) -> HashSet<PathBuf> {
    let is_small = |file: &File| {
        file.path.metadata().is_ok_and(|it| it.is_file() && it.len() <= MOST_READ_AHEAD)
    };
    let lone =
        Vec::from_iter(files.iter().filter(|it| it.context.conf.is_none() && !it.is_stdin()));
    if files.len() < 2 || lone.is_empty() {
        return HashSet::new();
    }
    let included = Mutex::new(HashSet::new());
    let _ = parallel::for_each(
        &lone,
        reader.args.folders.jobs,
        |_| Ok(()),
        |file, _| {
            let input = is_small(file).then(|| reader.open(file).ok()).flatten();
            if let Some(input) = input.filter(|input| may_include(input.file.text())) {
                let parts =
                    included_by(&Document::from_file(&input.file, &reader.options(file, &input)));
                lock(&included).extend(parts.into_iter().map(|(real, _)| real));
            }
            Status::Success
        },
    );
    mem::take(&mut lock(&included))
}
