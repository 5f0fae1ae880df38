//! Checking many files at once: which documents to read for them, and whose each finding is. Needs
//! the features `config` and `project`.
//!
//! A file that others include is checked where it is included, since it needn't make sense alone.
//! So a [`Survey`] turns the [`File`]s to report on into [`Job`]s, which the caller runs on any
//! number of threads.
//!
//! ```
//! use pulldown_rst::Level;
//! use pulldown_rst::lint::survey::{File, Manual, Survey};
//! use pulldown_rst::project::{Project, Settings, Sources};
//!
//! let sources = Sources::memory([
//!     ("index.rst", ".. |pot| replace:: pot\n.. include:: part.rst\n"),
//!     ("part.rst", "Warm the |pot| and the |mug|.\n"),
//! ]);
//! let manual = Manual::new(Project::new(sources, Settings::default()), vec![], Default::default());
//! let mut file = File::new(manual.real_path("part.rst"), Default::default());
//! file.manual = Some(0);
//!
//! let (files, mut marked) = ([file], Vec::new());
//! let survey = Survey::new(&files, [&manual], Some(Level::Warning));
//! for job in survey.jobs() {
//!     survey.check_page(job, &job.page().unwrap().read(), |finding, shared| {
//!         marked.push(shared.unwrap().text[finding.diagnostic.span.range()].to_owned());
//!     });
//! }
//! assert_eq!(marked, ["|mug|"]);
//! ```

mod file;
mod focus;
mod fragments;
mod manual;
mod plan;
mod route;
mod run;

pub use self::file::{File, real_path};
pub use self::fragments::{included_files, may_include};
pub use self::manual::Manual;
pub use self::plan::Job;
pub use self::route::Shared;
pub use self::run::Survey;
