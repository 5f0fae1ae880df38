//! Reading a project from a folder, for the commands that show its pages.

use std::fs;

use std::num::NonZero;
use std::path::{self, Path};
use std::sync::Arc;

use pulldown_rst::config::{Config, folders_above};
use pulldown_rst::project::{Project, Settings, Sources};
use pulldown_rst::site::{self, Template};
use pulldown_rst::{Code, Diagnostic, Level, Options, Span};

use crate::args::{Layout, LimitArgs, SettingsArgs, SiteArgs, Threshold, TrustArgs};
use crate::files::{Identity, Reads};
use crate::inventories;
use crate::outcome::{Failure, say};
use crate::report::{Messages, Mistakes};

/// What is left out where no `conf.py` says what to leave out.
const TOOLS_FOLDERS: [&str; 4] = [".*", "**/.*", "node_modules", "**/site-packages"];

/// What a path is looked at for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Purpose {
    Settings,
    Template,
    Source,
    /// A folder, for the names in it.
    Listing,
}

/// Hears of each path before it is read, whether or not anything is there.
pub type Observer = Arc<dyn Fn(&Path, Purpose) + Send + Sync>;

/// What the command line says about a project.
pub struct Request<'a> {
    pub folder: &'a Path,
    pub out_dir: Option<&'a Path>,
    /// Gives the address for the name of a page.
    pub address: fn(&str) -> String,
    pub settings: &'a SettingsArgs,
    pub trust: &'a TrustArgs,
    pub limits: &'a LimitArgs,
    pub jobs: Option<NonZero<usize>>,
    pub observer: Option<Observer>,
    /// How many bytes of parsed pages are kept, if not the library's choice.
    pub memory_budget: Option<usize>,
}

/// A project whose settings have been read, but not its pages.
pub struct Prepared {
    sources: Sources,
    pub settings: Settings,
    config: Config,
}

impl<'a> Request<'a> {
    pub fn of_site(args: &'a SiteArgs, out_dir: Option<&'a Path>) -> Self {
        let SiteArgs { folder, builder, settings, trust, limits, jobs, .. } = args;
        let address = match builder {
            Layout::Html => |name: &str| format!("{name}.html"),
            Layout::Dirhtml => site::folder_address,
        };
        Request {
            folder,
            out_dir,
            address,
            settings,
            trust,
            limits,
            jobs: *jobs,
            observer: None,
            memory_budget: None,
        }
    }

    pub fn site_options(&self) -> site::Options {
        let mut options = site::Options::default();
        options.raw_enabled = self.trust.raw_enabled().unwrap_or(false);
        options.file_insertion = !self.trust.allows_no_file();
        options.threads = self.jobs;
        options
    }

    /// Reads the project, and reports the mistakes that belong to no page.
    pub fn open(
        &self,
        reads: &Reads,
        mistakes: &Mistakes,
        messages: &mut dyn Messages,
    ) -> Result<Project, Failure> {
        let reads = reads.clone();
        let note = move |path: &Path| reads.add(Identity::of(path), "a file of the project");
        let prepared = self.prepare(self.sources()?.watched(note), mistakes, messages)?;
        let project = self.read(prepared, mistakes);
        mistakes.of_problems(&project, project.problems(), messages);
        self.require_pages(&project)?;
        Ok(project)
    }

    pub fn sources(&self) -> Result<Sources, Failure> {
        let mut sources =
            Sources::folder(self.folder).map_err(|error| Failure::reading(self.folder, error))?;
        if let Some(folder) = &self.settings.conf_dir {
            sources = sources
                .with_conf_folder(folder)
                .map_err(|error| Failure::reading(folder, error))?;
        }
        for root in self.trust.roots() {
            sources = sources.with_root(root).map_err(|error| Failure::reading(root, error))?;
        }
        sources = self.settings.python.apply(sources)?;
        if self.trust.allows_any_file() {
            sources = sources.trusted();
        }
        if let Some(folder) = self.own_output() {
            sources = sources.skipping(&folder);
        }
        Ok(sources)
    }

    /// Reads the settings, and the inventories of the other projects that they name.
    pub fn prepare(
        &self,
        sources: Sources,
        mistakes: &Mistakes,
        messages: &mut dyn Messages,
    ) -> Result<Prepared, Failure> {
        let SettingsArgs { define, tag, nitpicky, conf_dir, fetch, .. } = self.settings;
        let path = sources.path(sources.conf_path());
        let (mut settings, mut diagnostics) =
            Settings::read(&self.observed(&sources, Purpose::Settings), define, tag)
                .map_err(|error| Failure::reading(&path, error))?;
        if settings.conf_text().is_none() {
            if conf_dir.is_some() {
                return Err(Failure::reading(&path, "there is no such file"));
            }
            suggest_folder(&sources, mistakes, messages);
            settings.exclude_patterns.extend(TOOLS_FOLDERS.map(String::from));
        }
        settings.nitpicky |= nitpicky;
        if *fetch {
            diagnostics.extend(inventories::fetch(&mut settings, &sources));
        }
        inventories::use_copies(&mut settings);
        mistakes.of_file(&path, settings.conf_text().unwrap_or_default(), &diagnostics, messages);
        let config = self.config(conf_dir.as_deref().unwrap_or(self.folder))?;
        Ok(Prepared { sources: self.observed(&sources, Purpose::Source), settings, config })
    }

    /// The settings file that holds in the folder of `conf.py`.
    fn config(&self, folder: &Path) -> Result<Config, Failure> {
        if let (Some(observer), Ok(real)) = (&self.observer, folder.canonicalize()) {
            // Without a repository the search goes to the root, which is too much to watch.
            let is_near = |it: &&Path| *it == real || it.join(".git").exists();
            for folder in folders_above(&real) {
                let files = Config::FILE_NAMES.iter().map(|name| folder.join(name));
                let files = files.filter(|file| is_near(&folder) || file.is_file());
                files.for_each(|file| observer(&file, Purpose::Settings));
            }
        }
        Ok(Config::nearest(folder)?.unwrap_or_default())
    }

    /// Reads the pages.
    pub fn read(&self, prepared: Prepared, mistakes: &Mistakes) -> Project {
        let Prepared { sources, settings, config } = prepared;
        let mut options = Options::default();
        self.limits.apply(&mut options.limits);
        options.raw_enabled = self.trust.raw_enabled().unwrap_or(false);
        // Warnings are counted even if they aren't shown.
        options.report_level = mistakes.threshold().min(Threshold::From(Level::Warning)).level();
        let mut builder = Project::builder(sources, settings)
            .options(options)
            .config(&config)
            .file_insertion(!self.trust.allows_no_file())
            .shared_addresses(self.address);
        if let Some(jobs) = self.jobs {
            builder = builder.threads(jobs.get());
        }
        if let Some(bytes) = self.memory_budget {
            builder = builder.memory_budget(bytes);
        }
        builder.build()
    }

    pub fn require_pages(&self, project: &Project) -> Result<(), Failure> {
        if project.pages().len() > 0 {
            return Ok(());
        }
        let suffixes = project.settings().source_suffix.iter().map(|it| it.0.as_str());
        Err(Failure::new(format!(
            "found no page in {}: no file there ends in {} and is outside `exclude_patterns`",
            self.folder.display(),
            Vec::from_iter(suffixes).join(" or "),
        )))
    }

    fn observed(&self, sources: &Sources, purpose: Purpose) -> Sources {
        let Some(observer) = self.observer.clone() else { return sources.clone() };
        sources.clone().observed(move |path, is_folder| {
            observer(
                path,
                if is_folder && purpose == Purpose::Source { Purpose::Listing } else { purpose },
            );
        })
    }

    /// The folder inside the project where an earlier run may have left what looks like pages.
    fn own_output(&self) -> Option<String> {
        let real = |path: &Path| path.canonicalize().or_else(|_| path::absolute(path)).ok();
        let out_dir = real(self.out_dir?)?;
        let inner = out_dir.strip_prefix(real(self.folder)?).ok()?.to_string_lossy();
        Some(if inner.is_empty() {
            "_downloads".into()
        } else {
            inner.replace(path::MAIN_SEPARATOR, "/")
        })
    }
}

pub fn read_template(path: &Path, reads: &Reads) -> Result<Template, Failure> {
    reads.add(Identity::of(path), "the template");
    let text = fs::read_to_string(path).map_err(|error| Failure::reading(path, error))?;
    Template::new(&path.to_string_lossy(), &text).map_err(|error| Failure::new(error.to_string()))
}

/// Says what the settings have asked for in vain. That is known only once the site is made.
pub fn review(
    project: &Project,
    args: &SettingsArgs,
    has_unlinked: bool,
    mistakes: &Mistakes,
    messages: &mut dyn Messages,
) {
    let (settings, sources) = (project.settings(), project.sources());
    let (mut review, mut notes) = (settings.review(), Vec::new());
    // A download that has failed has a warning of its own.
    match inventories::lacking(settings).filter(|_| !args.fetch) {
        Some(warning) if has_unlinked => review.diagnostics.push(warning),
        // No page is the worse for it so far.
        Some(Diagnostic { message, hint, .. }) => {
            notes.push(format!("{message}; {}", hint.unwrap_or_default()))
        }
        None => {}
    }
    let text = settings.conf_text().unwrap_or_default();
    mistakes.of_file(&sources.path(sources.conf_path()), text, &review.diagnostics, messages);
    if mistakes.threshold().is_reached_by(Level::Severe) {
        notes.into_iter().chain(review.summary()).for_each(|note| say(messages, &note));
    }
}

/// Naming the folder above the project is an easy slip, and publishes what that project excludes.
fn suggest_folder(sources: &Sources, mistakes: &Mistakes, messages: &mut dyn Messages) {
    let usual = ["source", "docs", "doc", "docs/source", "doc/source"];
    let mut folders = usual.iter().map(|folder| sources.path(folder));
    if let Some(folder) = folders.find(|folder| folder.join("conf.py").is_file()) {
        let (here, there) = (sources.path(""), folder.display());
        let message = format!(
            "{} has no conf.py, but {there} has one, whose settings and exclusions aren't used",
            here.display()
        );
        let warning = Diagnostic::new(Code::UnusableSetting, Span::default(), message)
            .with_hint("name that folder");
        mistakes.of_file(&folder.join("conf.py"), "", [&warning], messages);
    }
}
