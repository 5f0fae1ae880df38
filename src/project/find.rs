//! Which files of a project are its pages.

use std::io::{self, ErrorKind};
use std::sync::Arc;

use super::paths;
use super::patterns::Patterns;
use super::problem::Problem;
use super::settings::{Markup, Settings};
use super::sources::Sources;
use crate::{Cause, Code, Level, Sought};

/// What no project means as pages. The first two are copies in a built site.
const NEVER_PAGES: [&str; 6] =
    ["**/_sources", "**/_downloads/[0-9]*", ".#*", "**/.#*", "*.lproj/**", ".git"];

/// A page, before it is read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    pub name: String,
    pub path: String,
    pub markup: Markup,
    /// Its text, if it is generated and has no file.
    pub text: Option<Arc<str>>,
}

/// The pages in the order of their names, and what kept files from being pages.
#[derive(Debug, Default)]
pub struct Listing {
    pub pages: Vec<Found>,
    pub problems: Vec<Problem>,
}

#[derive(Debug)]
pub struct Finder {
    suffixes: Vec<(String, Markup)>,
    excluded: Patterns,
    included: Patterns,
}

impl Finder {
    pub fn new(settings: &Settings, sources: &Sources) -> Self {
        let Settings {
            exclude_patterns, templates_path, html_static_path, html_extra_path, ..
        } = settings;
        let folders = templates_path.iter().chain(html_static_path).chain(html_extra_path);
        let folders = Vec::from_iter(folders.map(|folder| sources.beside_conf(folder)));
        // A name may be composed in the settings and not on the disk, or the other way round.
        let excluded = exclude_patterns.iter().chain(&folders).map(|it| paths::composed(it));
        let excluded = Vec::from_iter(excluded);
        let included =
            Vec::from_iter(settings.include_patterns.iter().map(|it| paths::composed(it)));
        Finder {
            suffixes: settings.source_suffix.clone(),
            excluded: Patterns::new(excluded.iter().map(|it| &**it).chain(NEVER_PAGES)),
            included: Patterns::new(included.iter().map(|it| &**it)),
        }
    }

    /// Whether the settings keep a file from being a page.
    pub fn excludes(&self, path: &str) -> bool {
        self.excluded.covers(&paths::composed(path))
    }

    /// The name of a file without its suffix, in any case, with that suffix's rank and markup.
    fn split<'p>(&self, path: &'p str) -> Option<(&'p str, usize, Markup)> {
        self.suffixes.iter().enumerate().find_map(|(rank, (suffix, markup))| {
            let (name, ending) = path.split_at_checked(path.len().checked_sub(suffix.len())?)?;
            // Of two spellings, that of the settings counts.
            let rank = 2 * rank + usize::from(ending != suffix);
            ending.eq_ignore_ascii_case(suffix).then_some((name, rank, *markup))
        })
    }

    pub fn list(&self, sources: &Sources) -> Listing {
        let (mut pages, mut problems) = (Vec::new(), Vec::new());
        let is_wanted = |path: &str| !self.excluded.matches(&paths::composed(path));
        let failed = |path: &str, error| problems.extend(self.problem(path, &error));
        for path in sources.walk("", is_wanted, failed) {
            if let Some((name, rank, markup)) = self.split(&path)
                && self.included.matches(&paths::composed(&path))
                && !paths::file_name(name).is_empty()
            {
                pages.push((
                    rank,
                    Found { name: paths::composed(name).into_owned(), path, markup, text: None },
                ));
            }
        }
        pages.sort_by(|a, b| (&a.1.name, a.0).cmp(&(&b.1.name, b.0)));
        pages.dedup_by(|(_, later), (_, first)| {
            if later.name == first.name {
                let message = format!("this file is left out, since `{}` has its name", first.path);
                problems.push(Problem::new(&later.path, Code::DuplicateLabel, message));
            }
            later.name == first.name
        });
        Listing { pages: pages.into_iter().map(|(_, page)| page).collect(), problems }
    }

    fn problem(&self, path: &str, error: &io::Error) -> Option<Problem> {
        let is_folder = path.is_empty() || path.ends_with('/');
        let message = match is_folder {
            true => format!("this folder can't be read: {error}"),
            false => self.split(path).map(|_| format!("this page is left out: {error}"))?,
        };
        let mut problem = Problem::new(path, Code::UnreadableFile, message);
        let cause = Cause::of_failure(error, Sought::File);
        problem.diagnostic = problem.diagnostic.with_level(Level::Warning).with_cause(cause);
        // What is refused or has no name that we can tell was never in the site.
        problem.hides_pages = cause != Cause::Refused && error.kind() != ErrorKind::InvalidFilename;
        Some(problem)
    }

    /// The Markdown file that a toctree names, which is a page whatever `source_suffix` says.
    pub fn listed_markdown(&self, name: String, can_read: impl Fn(&str) -> bool) -> Option<Found> {
        let path = format!("{name}.md");
        (!self.excludes(&path) && can_read(&path)).then_some(Found {
            name,
            path,
            markup: Markup::Markdown,
            text: None,
        })
    }
}
