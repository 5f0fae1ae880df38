//! What the folders above a file say about it: its settings, and the project that it is a part of.
//!
//! The search for either ends at the top of a repository.

use std::collections::HashMap;
use std::iter::successors;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex};

use pulldown_rst::project::{self, Markup, Sources};
use pulldown_rst::{Diagnostic, decode};

use super::settings::Settings;
use crate::args::{CheckArgs, DialectName};
use crate::files::folder_of;
use crate::outcome::Failure;
use crate::parallel::lock;

/// Where a repository keeps the manual that may include its other files.
const MANUALS: &[&str] = &["docs", "doc", "docs/source", "doc/source", "doc/en", "doc/build"];

/// A folder with a `conf.py`.
pub struct Conf {
    /// The folder, as messages name it.
    pub folder: PathBuf,
    pub text: String,
    pub settings: project::Settings,
    /// The settings that can't be known.
    pub diagnostics: Vec<Diagnostic>,
    /// The settings of `check` that hold in the folder.
    pub check: Arc<Settings>,
}

/// What holds for the files of one folder.
#[derive(Clone, Default)]
pub struct Context {
    pub settings: Arc<Settings>,
    pub conf: Option<Arc<Conf>>,
}

impl Context {
    /// Whether the project has pages in reStructuredText whose names end as `path` does.
    pub fn has_pages_like(&self, path: &Path) -> bool {
        let (Some(conf), Some(name)) = (&self.conf, path.to_str()) else { return false };
        let mut suffixes = conf.settings.source_suffix.iter();
        suffixes
            .any(|(suffix, markup)| *markup == Markup::ReStructuredText && name.ends_with(suffix))
    }
}

/// Finds the context of each folder once.
pub struct Surroundings<'a> {
    args: &'a CheckArgs,
    /// The settings that the command line puts in the place of all others.
    given: Option<Arc<Settings>>,
    current: PathBuf,
    /// By real path.
    known: Mutex<HashMap<PathBuf, Context>>,
}

impl<'a> Surroundings<'a> {
    pub fn new(args: &'a CheckArgs) -> Result<Self, Failure> {
        let given = match &args.settings {
            Some(path) => Some(Settings::read(path)?.unwrap_or_default()),
            None => args.no_settings.then(Settings::default),
        };
        let given = given.map(|settings| Arc::new(with_flags(settings, args)));
        let current = Path::new(".").canonicalize().unwrap_or_default();
        Ok(Surroundings { args, given, current, known: Mutex::default() })
    }

    /// The context of the file at `path`, and its path from the real one of its folder.
    pub fn of_file(&self, path: &Path) -> Result<(Context, PathBuf), Failure> {
        // Opening the file will say what is wrong with its folder.
        let folder = folder_of(path).canonicalize().unwrap_or_else(|_| self.current.clone());
        Ok((self.of_folder(&folder)?, folder.join(path.file_name().unwrap_or_default())))
    }

    /// The projects that may include the file with this real path: those beside it or beside a
    /// folder above it.
    pub fn manuals_near(&self, real: &Path) -> Result<Vec<Arc<Conf>>, Failure> {
        let above = successors(Some(folder_of(real)), |it| it.parent().filter(|_| !is_top(it)));
        let folders =
            above.flat_map(|folder| MANUALS.iter().map(move |manual| folder.join(manual)));
        let folders = folders.filter(|folder| folder.join("conf.py").is_file());
        let folders =
            folders.filter(|folder| folder.canonicalize().is_ok_and(|real| real == *folder));
        folders.filter_map(|folder| self.of_folder(&folder).map(|it| it.conf).transpose()).collect()
    }

    fn of_folder(&self, real: &Path) -> Result<Context, Failure> {
        let mut known = lock(&self.known);
        let (mut unknown, mut context) = (Vec::new(), None);
        for folder in real.ancestors() {
            context = known.get(folder).cloned();
            if context.is_some() {
                break;
            }
            unknown.push(folder);
            if is_top(folder) {
                break;
            }
        }
        let mut context = context.unwrap_or_else(|| {
            let settings = || Arc::new(with_flags(Settings::default(), self.args));
            Context { settings: self.given.clone().unwrap_or_else(settings), conf: None }
        });
        for folder in unknown.into_iter().rev() {
            self.enter(folder, &mut context)?;
            known.insert(folder.to_owned(), context.clone());
        }
        Ok(context)
    }

    /// Turns the context of the folder above `real` into its own.
    fn enter(&self, real: &Path, context: &mut Context) -> Result<(), Failure> {
        let folder = self.shown(real);
        if self.given.is_none()
            && let Some(settings) = Settings::in_folder(&folder)?
        {
            context.settings = Arc::new(with_flags(settings, self.args));
        }
        let dialect = self.args.reading.syntax.given_dialect;
        if dialect.is_none_or(|it| it == DialectName::Sphinx) && real.join("conf.py").is_file() {
            let path = folder.join("conf.py");
            let bytes = Sources::folder(real).and_then(|sources| sources.read("conf.py"));
            let bytes = bytes.map_err(|error| Failure::reading(&path, error))?;
            let text = decode(&bytes, None)
                .unwrap_or_else(|_| String::from_utf8_lossy(&bytes))
                .into_owned();
            let (settings, diagnostics) = project::Settings::from_conf(&text, &[]);
            let check = context.settings.clone();
            context.conf = Some(Arc::new(Conf { folder, text, settings, diagnostics, check }));
        }
        Ok(())
    }

    /// A real path as the user would type it: from the current folder, unless all of theirs are absolute.
    pub fn shown(&self, real: &Path) -> PathBuf {
        let from_here = self.current.ancestors().enumerate().find_map(|(ups, ancestor)| {
            let rest = real.strip_prefix(ancestor).ok()?.components();
            Some(PathBuf::from_iter(std::iter::repeat_n(Component::ParentDir, ups).chain(rest)))
        });
        let is_relative = self.args.paths.iter().any(|path| path.is_relative());
        from_here.filter(|_| is_relative).unwrap_or_else(|| real.to_owned())
    }
}

fn is_top(folder: &Path) -> bool {
    folder.join(".git").exists()
}

/// Adds what the command line says, which has the last word.
fn with_flags(mut settings: Settings, args: &CheckArgs) -> Settings {
    let rules = &mut settings.rules;
    rules.ignored.retain(|code| !args.enable.contains(code));
    rules.ignored.extend(&args.ignore);
    rules.enabled.extend(&args.enable);
    rules.max_line_length = args.max_line_length.map_or(rules.max_line_length, Into::into);
    rules.judge_unknown = !args.reading.syntax.allow_unknown;
    settings.nitpicky |= args.nitpicky;
    settings
}
