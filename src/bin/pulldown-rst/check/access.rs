//! How documents and projects are read, as far as the command line decides that.

use std::num::NonZero;
use std::path::{Path, PathBuf};

use pulldown_rst::project::{Builder, Project, Sources};
use pulldown_rst::{Level, Options, sphinx};

use super::surroundings::{Conf, Context};
use crate::args::{DialectName, ReadingArgs};
use crate::files::ProjectLoader;
use crate::outcome::Failure;

/// The options of every document, and the folders whose files they may read.
pub struct Access<'a> {
    flags: &'a ReadingArgs,
    options: Options,
    jobs: Option<NonZero<usize>>,
}

impl<'a> Access<'a> {
    /// Documents will have the diagnostics from the `lowest` level on.
    pub fn new(
        flags: &'a ReadingArgs,
        roots: Vec<PathBuf>,
        lowest: Option<Level>,
        jobs: Option<NonZero<usize>>,
    ) -> Result<Self, Failure> {
        let mut options = flags.options(&Vec::from_iter(roots.iter().map(PathBuf::as_path)))?;
        // A repair mustn't bring a warning, even if none is shown.
        options.report_level = lowest.map(|lowest| lowest.min(Level::Warning));
        Ok(Access { flags, options, jobs })
    }

    /// The options for a document that is read alone.
    pub fn options(&self, path: Option<&Path>, context: &Context) -> Options {
        let (mut options, dialect) = (self.options.clone(), self.flags.syntax.dialect());
        if context.conf.is_some() && dialect != DialectName::Sphinx {
            sphinx::configure(&mut options);
        }
        let is_sphinx = context.conf.is_some() || dialect == DialectName::Sphinx;
        options.raw_enabled = self.allows_raw(is_sphinx);
        context.config.configure(&mut options);
        options.path = path.map(Path::to_owned);
        if is_sphinx {
            let name = path.unwrap_or(Path::new("<stdin>"));
            options.loader = options.loader.map(|files| ProjectLoader::wrap(files, name));
        }
        options
    }

    /// Sphinx accepts raw content, and a check writes none.
    fn allows_raw(&self, is_sphinx: bool) -> bool {
        self.flags.trust.raw_enabled().unwrap_or(is_sphinx)
    }

    /// The encoding of the files in this context.
    pub fn encoding<'s>(&'s self, context: &'s Context) -> Option<&'s str> {
        let of_project = || context.conf.as_ref()?.settings.source_encoding.as_deref();
        self.flags.syntax.input_encoding.as_deref().or_else(of_project)
    }

    /// A project that is ready to be read from `sources`.
    pub fn project(&self, conf: &Conf, sources: Sources) -> Builder {
        let mut settings = conf.settings.clone();
        conf.config.configure_project(&mut settings);
        crate::inventories::use_copies(&mut settings);
        settings.source_encoding = self.options.input_encoding.clone().or(settings.source_encoding);
        let mut options = self.options.clone();
        // The project registers Sphinx's names in its own way.
        (options.extensions, options.prelude) = Default::default();
        options.raw_enabled = self.allows_raw(true);
        conf.config.rules.configure(&mut options);
        let builder = Project::builder(sources, settings)
            .options(options)
            .config(&conf.config)
            .file_insertion(!self.flags.trust.allows_no_file());
        match self.jobs {
            Some(jobs) => builder.threads(jobs.get()),
            None => builder,
        }
    }
}
