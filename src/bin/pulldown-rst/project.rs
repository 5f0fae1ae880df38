//! Reading a project from a folder, for the commands that write its pages.

use std::io::{ErrorKind, Write};
use std::num::NonZero;
use std::path::{self, Path};

use pulldown_rst::project::{Project, Settings, Sources};
use pulldown_rst::{Level, Options, decode};

use crate::args::{LimitArgs, SettingsArgs, Threshold, TrustArgs};
use crate::files::{Identity, Reads};
use crate::outcome::{Failure, say};
use crate::report::Mistakes;

/// What is left out where no `conf.py` says what to leave out.
const TOOLS_FOLDERS: [&str; 4] = [".*", "**/.*", "node_modules", "**/site-packages"];

/// What the command line says about a project.
pub struct Request<'a> {
    pub folder: &'a Path,
    pub out_dir: &'a Path,
    /// Of the pages that are written.
    pub extension: &'static str,
    pub settings: &'a SettingsArgs,
    pub trust: &'a TrustArgs,
    pub limits: &'a LimitArgs,
    pub jobs: Option<NonZero<usize>>,
}

impl Request<'_> {
    /// Reads the project, and reports the mistakes that belong to no page.
    pub fn open(
        &self,
        reads: &Reads,
        mistakes: &Mistakes,
        messages: &mut dyn Write,
    ) -> Result<Project, Failure> {
        let sources = self.sources(reads)?;
        let settings = self.settings(&sources, mistakes, messages)?;
        let mut options = Options::default();
        self.limits.apply(&mut options.limits);
        options.raw_enabled = self.trust.raw_enabled().unwrap_or(false);
        // Warnings are counted even if they aren't shown.
        options.report_level = mistakes.threshold().min(Threshold::From(Level::Warning)).level();

        let extension = self.extension;
        let mut builder = Project::builder(sources, settings)
            .options(options)
            .file_insertion(!self.trust.allows_no_file())
            .addresses(move |name| format!("{name}.{extension}"));
        if let Some(jobs) = self.jobs {
            builder = builder.threads(jobs.get());
        }
        let project = builder.build();
        for problem in project.problems() {
            let path = project.sources().path(&problem.path);
            mistakes.of_file(&path, "", [&problem.diagnostic], messages);
        }
        if project.pages().len() == 0 {
            let suffixes = project.settings().source_suffix.iter().map(|it| it.0.as_str());
            return Err(Failure::new(format!(
                "found no page in {}: no file there ends in {} and is outside `exclude_patterns`",
                self.folder.display(),
                Vec::from_iter(suffixes).join(" or "),
            )));
        }
        Ok(project)
    }

    fn sources(&self, reads: &Reads) -> Result<Sources, Failure> {
        let mut sources =
            Sources::folder(self.folder).map_err(|error| Failure::reading(self.folder, error))?;
        for root in self.trust.roots() {
            sources = sources.with_root(root).map_err(|error| Failure::reading(root, error))?;
        }
        if self.trust.allows_any_file() {
            sources = sources.trusted();
        }
        let reads = reads.clone();
        Ok(sources.watched(move |path| reads.add(Identity::of(path), "a file of the project")))
    }

    fn settings(
        &self,
        sources: &Sources,
        mistakes: &Mistakes,
        messages: &mut dyn Write,
    ) -> Result<Settings, Failure> {
        let (path, overrides) = (sources.path("conf.py"), &self.settings.define);
        let (bytes, not_pages) = match sources.read("conf.py") {
            Ok(bytes) => (bytes, &[][..]),
            Err(error) if error.kind() == ErrorKind::NotFound => {
                suggest_folder(sources, messages);
                (Vec::new(), &TOOLS_FOLDERS[..])
            }
            Err(error) => return Err(Failure::reading(&path, error)),
        };
        let text = decode(&bytes, None).map_err(|error| Failure::reading(&path, error))?;
        let (mut settings, diagnostics) = Settings::from_conf(&text, overrides);
        mistakes.of_file(&path, &text, &diagnostics, messages);
        for unused in overrides.iter().filter(|it| !it.is_used()) {
            say(messages, &format!("the setting `{}` has no effect here", unused.name()));
        }
        settings.tags.extend(self.settings.tag.iter().cloned());
        settings.nitpicky |= self.settings.nitpicky;
        settings.exclude_patterns.extend(not_pages.iter().map(|&it| it.into()));
        settings.exclude_patterns.extend(self.own_output());
        Ok(settings)
    }

    /// Patterns for what an earlier run has written inside the project.
    fn own_output(&self) -> Vec<String> {
        let real = |path: &Path| path.canonicalize().or_else(|_| path::absolute(path)).ok();
        let (Some(folder), Some(out_dir)) = (real(self.folder), real(self.out_dir)) else {
            return Vec::new();
        };
        let Ok(inner) = out_dir.strip_prefix(folder) else { return Vec::new() };
        if inner.as_os_str().is_empty() {
            return vec!["_downloads".into(), "_images".into()];
        }
        let mut pattern = String::new();
        for c in inner.to_string_lossy().chars() {
            match c {
                '*' | '?' | '[' => pattern.extend(['[', c, ']']),
                path::MAIN_SEPARATOR => pattern.push('/'),
                _ => pattern.push(c),
            }
        }
        vec![pattern]
    }
}

/// Naming the folder above the project is an easy slip, and gives a site with many mistakes.
fn suggest_folder(sources: &Sources, messages: &mut dyn Write) {
    let usual = ["source", "docs", "doc", "docs/source", "doc/source"];
    let mut folders = usual.iter().map(|folder| sources.path(folder));
    if let Some(folder) = folders.find(|folder| folder.join("conf.py").is_file()) {
        let (here, there) = (sources.path(""), folder.display());
        say(messages, &format!("{} has no conf.py, but {there} has one", here.display()));
    }
}
