//! A project as a web site: the bytes for each address. Needs the feature `site`.
//!
//! A [`Site`] adds what linked pages lack: a template, side bars, indices, a search and the files
//! that a host looks for. It writes nothing, and makes a file only when it is asked for.
//!
//! ```
//! use pulldown_rst::project::{Project, Settings, Sources};
//! use pulldown_rst::site::{Options, Site};
//!
//! let sources = Sources::memory([("index.rst", "Tea\n===\n\nHot water.\n")]);
//! let project = Project::new(sources, Settings::default());
//! let site = Site::new(&project, &Options::default());
//! let page = site.get("index.html")?.unwrap();
//! assert!(String::from_utf8_lossy(&page).contains("<title>Tea</title>"));
//!
//! // To write all of it, make each part. Threads may share the work.
//! for part in site.parts() {
//!     for (path, bytes) in part.make()?.files {
//!         println!("{path} has {} bytes", bytes.len());
//!     }
//! }
//! # Ok::<(), pulldown_rst::site::TemplateError>(())
//! ```

mod address;
mod body;
mod copies;
mod edit;
mod excluded;
mod hosting;
mod indices;
mod markdown;
#[cfg_attr(not(feature = "api"), path = "no_modules.rs")]
mod modules;
mod navigation;
mod options;
mod pages;
mod plan;
mod problems;
mod readers;
mod redirects;
mod search;
mod template;
mod theme;
mod variables;

use std::fmt;

pub use self::address::folder_address;
use self::copies::Copies;
use self::markdown::Markdown;
pub use self::options::Options;
use self::pages::Pages;
use self::plan::{Piece, Plan, Planned};
use self::problems::{Problems, warning};
use self::readers::Remarks;
pub use self::template::{Template, TemplateError};
use crate::project::{Content, Page, Problem, Project};
use crate::{Code, Diagnostic};

/// The files of a project's site. Many threads may share it.
pub struct Site<'p> {
    project: &'p Project,
    plan: Plan<'p>,
    format: Format<'p>,
    problems: Vec<Problem>,
}

enum Format<'p> {
    Html(Box<Pages<'p>>),
    Markdown(Markdown<'p>),
}

impl<'p> Site<'p> {
    /// Lists the files of the site. No page is rendered yet.
    pub fn new(project: &'p Project, options: &Options) -> Self {
        let mut problems = Problems::new(project);
        let mut copies = Copies::new(project, options, &mut problems);
        let head = copies.add_static();
        let copies = copies.finish();
        let pages = Pages::new(project, options, head);
        let plan = Plan::of_site(project, copies, pages.hosting(), &pages.modules, &mut problems);
        Site { project, plan, format: Format::Html(Box::new(pages)), problems: problems.finish() }
    }

    /// The pages as Markdown files that link to each other, with their images and downloads.
    ///
    /// Give the project [addresses](crate::project::Builder::addresses) that end in `.md`.
    pub fn markdown(project: &'p Project, options: &Options) -> Self {
        let mut problems = Problems::new(project);
        let copies = Copies::new(project, options, &mut problems).finish();
        let plan = Plan::of_pages(project, copies, &mut problems);
        let format = Format::Markdown(Markdown::new(project, options.threads));
        Site { project, plan, format, problems: problems.finish() }
    }

    /// The mistakes in what the settings ask of the site. Those that are about `conf.py` have a
    /// span in [its text](crate::project::Settings::conf_text).
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    /// The content at an address, if the site has any. A folder's address gives its `index.html`.
    ///
    /// # Errors
    ///
    /// If the template fails on that page.
    pub fn get(&self, address: &str) -> Result<Option<Vec<u8>>, TemplateError> {
        let Some(part) = self.part(address) else { return Ok(None) };
        let wanted = address::file(address);
        Ok(part.make()?.files.into_iter().find(|it| it.0 == wanted).map(|it| it.1))
    }

    /// All parts, in the order in which making them takes the least time.
    pub fn parts(&self) -> impl ExactSizeIterator<Item = Part<'_>> {
        self.plan.all().iter().map(|planned| Part { site: self, planned })
    }

    /// The part that gives the content at an address.
    pub fn part(&self, address: &str) -> Option<Part<'_>> {
        self.plan.find(&address::file(address)).map(|planned| Part { site: self, planned })
    }
}

impl fmt::Debug for Site<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Site").field("parts", &self.plan.all().len()).finish_non_exhaustive()
    }
}

/// Files of a [`Site`] that are made in one go, such as a page and its text for the search.
#[derive(Clone, Copy)]
pub struct Part<'s> {
    site: &'s Site<'s>,
    planned: &'s Planned<'s>,
}

/// What [`Part::make`] gives.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Made<'s> {
    /// The path and the content of each file. There is none if the source can't be read.
    pub files: Vec<(&'s str, Vec<u8>)>,
    /// The mistakes in the part's [source](Part::source).
    pub diagnostics: Vec<Diagnostic>,
    /// How many references of a page lead nowhere. Not each of them is a mistake.
    pub unlinked: usize,
    /// For a page, what knows the texts that the diagnostics point into.
    pub content: Option<Content<'s>>,
}

impl<'s> Part<'s> {
    /// The paths of its files in the site. No two of a site differ only in letter case.
    pub fn paths(self) -> impl Iterator<Item = &'s str> {
        self.planned.paths.iter().map(String::as_str)
    }

    /// The page that it shows.
    pub fn page(self) -> Option<Page<'s>> {
        if let Piece::Page(page) = self.planned.piece { Some(page) } else { None }
    }

    /// The path of the project's file that it shows or copies.
    pub fn source(self) -> Option<&'s str> {
        match &self.planned.piece {
            Piece::Copy(path) => Some(path),
            _ => self.page().map(Page::path),
        }
    }

    /// Whether a file of the user's own is better at its place, as with `404.html`.
    pub fn is_optional(self) -> bool {
        self.planned.is_optional
    }

    /// Renders or reads its files.
    ///
    /// # Errors
    ///
    /// If the template fails on its page.
    pub fn make(self) -> Result<Made<'s>, TemplateError> {
        let (Site { project, format, .. }, mut made) = (self.site, Made::default());
        let mut remarks = Remarks::default();
        let contents = match (&self.planned.piece, format) {
            (Piece::Page(page), _) => {
                let (content, found) = (made.content.insert(page.read()), &mut remarks);
                match format {
                    _ if !page.is_readable() => {
                        found.diagnostics = content.diagnostics();
                        Vec::new()
                    }
                    Format::Html(pages) => pages.page(*page, content, found)?.into(),
                    Format::Markdown(markdown) => vec![markdown.page(*page, content, found)],
                }
            }
            (Piece::Copy(path), _) => {
                let bytes = project.sources().read(path).inspect_err(|error| {
                    let message = format!("it isn't copied: {error}");
                    remarks.diagnostics.push(warning(Code::UnreadableFile, message));
                });
                Vec::from_iter(bytes)
            }
            (Piece::Own(own), Format::Html(pages)) => vec![pages.own(own)?],
            (Piece::Own(_), Format::Markdown(_)) => Vec::new(),
        };
        made.files = self.paths().zip(contents).collect();
        Ok(Made { diagnostics: remarks.diagnostics, unlinked: remarks.unlinked, ..made })
    }
}

impl fmt::Debug for Part<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Part").field(&self.planned.paths).finish()
    }
}
