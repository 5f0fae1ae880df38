//! What the folders above a file say about it: its settings, and the project that it is a part of.

use std::collections::HashMap;
use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex};

use pulldown_rst::Diagnostic;
use pulldown_rst::config::{Config, ConfigError, folders_above};
use pulldown_rst::lint::survey::real_path;
use pulldown_rst::project::{Markup, Settings, Sources};

use crate::args::{DialectName, PythonArgs, ReadingArgs, RuleArgs};
use crate::files::folder_of;
use crate::lock::lock;
use crate::outcome::Failure;

/// Where a repository keeps the manual that may include its other files.
const MANUALS: &[&str] = &["docs", "doc", "docs/source", "doc/source", "doc/en", "doc/build"];

/// A folder with a `conf.py`.
pub struct Conf {
    /// The folder, as messages name it.
    pub folder: PathBuf,
    pub sources: Sources,
    pub settings: Settings,
    /// The settings that can't be known.
    pub diagnostics: Vec<Diagnostic>,
    /// What the settings file says in the folder.
    pub config: Arc<Config>,
}

/// What holds for the files of one folder.
#[derive(Clone, Default)]
pub struct Context {
    pub config: Arc<Config>,
    pub conf: Option<Arc<Conf>>,
}

impl Context {
    /// The markup of the project's pages whose names end as `path` does.
    pub fn markup_of(&self, path: &Path) -> Option<Markup> {
        let (conf, name) = (self.conf.as_ref()?, path.to_str()?);
        let mut suffixes = conf.settings.source_suffix.iter();
        suffixes.find(|(suffix, _)| name.ends_with(suffix)).map(|&(_, markup)| markup)
    }
}

/// Finds the context of each folder once.
pub struct Surroundings<'a> {
    flags: &'a RuleArgs,
    reading: &'a ReadingArgs,
    /// The settings that the command line puts in the place of all others.
    given: Option<Arc<Config>>,
    /// The real path of the current folder, if messages name files from there.
    current: Option<PathBuf>,
    /// By real path.
    known: Mutex<HashMap<PathBuf, Context>>,
    /// The real paths of the folders whose files may be read, besides a project's own.
    roots: Vec<PathBuf>,
    python: Option<&'a PythonArgs>,
    /// Where an editor's mistakes in settings files go, since they mustn't end its work.
    tolerated: Option<Mutex<Vec<ConfigError>>>,
}

impl From<ConfigError> for Failure {
    fn from(error: ConfigError) -> Self {
        Failure::new(error.to_string())
    }
}

impl<'a> Surroundings<'a> {
    /// Messages name files from the current folder, unless all of the user's `paths` are absolute.
    pub fn new(
        flags: &'a RuleArgs,
        reading: &'a ReadingArgs,
        paths: &[PathBuf],
    ) -> Result<Self, Failure> {
        let given = match &flags.settings {
            Some(path) => Some(Config::read(path)?.unwrap_or_default()),
            None => flags.no_settings.then(Config::default),
        };
        let is_relative = paths.iter().any(|path| path.is_relative());
        let current = is_relative.then(|| Path::new(".").canonicalize().ok()).flatten();
        let (known, roots, tolerated) = (Mutex::default(), Vec::new(), None);
        let mut it = Surroundings {
            flags,
            reading,
            given: None,
            current,
            known,
            roots,
            python: None,
            tolerated,
        };
        it.given = given.map(|config| it.with_flags(config));
        Ok(it)
    }

    /// Lets projects read under `roots` and the folders that the command line allows.
    pub fn with_roots(self, roots: &[PathBuf], python: &'a PythonArgs) -> Self {
        let roots = roots.iter().chain(self.reading.trust.roots());
        let roots = roots.filter_map(|root| root.canonicalize().ok()).collect();
        Surroundings { roots, python: Some(python), ..self }
    }

    /// Looks for settings and projects only under the roots, and passes over what can't be read.
    pub fn for_editor(self) -> Self {
        Surroundings { tolerated: Some(Mutex::default()), ..self }
    }

    /// Whether this real path may be looked at. The command line's own paths always may.
    pub fn allows(&self, real: &Path) -> bool {
        self.tolerated.is_none()
            || self.reading.trust.allows_any_file()
            || self.roots.iter().any(|root| real.starts_with(root))
    }

    /// The files of `folder`, and all others that are allowed.
    pub fn sources(&self, folder: &Path) -> io::Result<Sources> {
        let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
        let sources = Sources::folder(folder)?;
        match self.reading.trust.allows_any_file() {
            true => Ok(sources.trusted()),
            false => self.roots.iter().try_fold(sources, Sources::with_root),
        }
    }

    /// The files around the one with this real path, if its folder is allowed.
    pub fn sources_beside(&self, real: &Path) -> Option<Sources> {
        self.allows(real).then(|| self.sources(folder_of(real)).ok()).flatten()
    }

    /// The wrong settings files that an editor has come across.
    pub fn mistakes(&self) -> Vec<ConfigError> {
        self.tolerated.as_ref().map(|mistakes| lock(mistakes).clone()).unwrap_or_default()
    }

    /// The context of the file at `path`, and its real path.
    pub fn of_file(&self, path: &Path) -> Result<(Context, PathBuf), Failure> {
        let real = real_path(path);
        Ok((self.of_folder(folder_of(&real))?, real))
    }

    /// The projects that may include the file with this real path: those beside it or beside a
    /// folder above it.
    pub fn manuals_near(&self, real: &Path) -> Result<Vec<Arc<Conf>>, Failure> {
        let above = folders_above(folder_of(real));
        let folders = above.flat_map(|it| MANUALS.iter().map(move |manual| it.join(manual)));
        let folders =
            folders.filter(|folder| self.allows(folder) && folder.join("conf.py").is_file());
        let folders = folders.filter(|it| it.canonicalize().is_ok_and(|real| real == *it));
        folders.filter_map(|folder| self.of_folder(&folder).map(|it| it.conf).transpose()).collect()
    }

    fn of_folder(&self, real: &Path) -> Result<Context, Failure> {
        let mut known = lock(&self.known);
        let (mut unknown, mut context) = (Vec::new(), None);
        for folder in folders_above(real) {
            context = known.get(folder).cloned();
            if context.is_some() {
                break;
            }
            unknown.push(folder);
        }
        let mut context = context.unwrap_or_else(|| self.outermost());
        for folder in unknown.into_iter().rev() {
            self.enter(folder, &mut context)?;
            known.insert(folder.to_owned(), context.clone());
        }
        Ok(context)
    }

    /// The context where no folder says anything.
    pub fn outermost(&self) -> Context {
        let config = self.given.clone().unwrap_or_else(|| self.with_flags(Config::default()));
        Context { config, conf: None }
    }

    /// Turns the context of the folder above `real` into its own.
    fn enter(&self, real: &Path, context: &mut Context) -> Result<(), Failure> {
        let folder = self.shown(real);
        if !self.allows(real) {
            return Ok(());
        }
        let leads_out = |name| real.join(name).canonicalize().is_ok_and(|file| !self.allows(&file));
        if self.given.is_none() && !Config::FILE_NAMES.iter().any(leads_out) {
            match (Config::in_folder(&folder), &self.tolerated) {
                (Ok(Some(config)), _) => context.config = self.with_flags(config),
                (Ok(None), _) => {}
                (Err(mistake), Some(mistakes)) => lock(mistakes).push(mistake),
                (Err(mistake), None) => return Err(mistake.into()),
            }
        }
        let dialect = self.reading.syntax.given_dialect;
        if dialect.is_none_or(|it| it == DialectName::Sphinx) && real.join("conf.py").is_file() {
            let failure = |error| Failure::reading(&folder.join("conf.py"), error);
            let sources = self.sources(&folder).map_err(failure)?;
            let sources = self.python.iter().try_fold(sources, |sources, it| it.apply(sources))?;
            let (settings, diagnostics) = match Settings::read(&sources, &[], &[]) {
                Err(_) if self.tolerated.is_some() => Default::default(),
                read => read.map_err(failure)?,
            };
            let config = context.config.clone();
            context.conf = Some(Arc::new(Conf { folder, sources, settings, diagnostics, config }));
        }
        Ok(())
    }

    fn with_flags(&self, mut config: Config) -> Arc<Config> {
        self.flags.apply(&mut config);
        config.rules.judge_unknown = !self.reading.syntax.allow_unknown;
        Arc::new(config)
    }

    /// A real path as the user would type it.
    pub fn shown(&self, real: &Path) -> PathBuf {
        let mut above = self.current.iter().flat_map(|it| it.ancestors()).enumerate();
        let from_here = above.find_map(|(ups, ancestor)| {
            let rest = real.strip_prefix(ancestor).ok()?.components();
            Some(PathBuf::from_iter(std::iter::repeat_n(Component::ParentDir, ups).chain(rest)))
        });
        from_here.unwrap_or_else(|| real.to_owned())
    }
}
