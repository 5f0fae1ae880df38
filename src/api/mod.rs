//! API pages from Python source, which is read and never run.
//!
//! A directive takes three steps. `subject` finds the object in the model of
//! [`python::modules`](crate::python::modules), `choice` picks its members, and `autodoc` writes
//! text for the Python domain's directives. Each line of that text knows where it was typed.

mod autodoc;
mod builtins;
mod choice;
mod config;
mod description;
mod docs;
mod fields;
mod handlers;
mod hints;
mod lines;
mod missing;
mod options;
mod packages;
mod signature;
mod source;
mod style;
mod subject;
mod summary;

use std::ops::Range;
use std::sync::Arc;

pub use self::handlers::Dependencies;
use self::handlers::Shared;
pub use self::packages::packages;
pub use self::source::{SourceLink, SourcePage};
use self::subject::Kind;
pub use self::summary::Stub;
use crate::project::{Settings, Sources};
use crate::python::modules::Evaluator;
use crate::{BodyKind, DirectiveSpec, Extensions};

const SUMMARY_OPTIONS: [&str; 7] =
    ["caption", "class", "nosignatures", "recursive", "signatures", "template", "toctree"];

/// The Python source of one project. Clones share it, and each module is read when it is first
/// needed.
#[derive(Clone)]
pub struct Api {
    shared: Arc<Shared>,
    /// Whether objects link to their source, and if so whether also when they are imported.
    source_links: Option<bool>,
}

impl Api {
    /// Reads nothing yet.
    pub fn new(settings: &Settings, sources: &Sources) -> Self {
        let follows_imports =
            || settings.values.get("viewcode_follow_imported_members").unwrap_or(true);
        Api {
            shared: Arc::new(Shared::new(settings, sources)),
            source_links: settings.has_extension("sphinx.ext.viewcode").then(follows_imports),
        }
    }

    /// Adds the directives. They leave [`Dependencies`] as the state of a document.
    pub fn register(&self, extensions: &mut Extensions) {
        for kind in Kind::ALL {
            let shared = self.shared.clone();
            let spec =
                DirectiveSpec::new(BodyKind::Literal).arguments(1, 0).spaces_in_last_argument();
            let spec = spec.any_options().titles_as_subsections().handler(move |directive, out| {
                handlers::autodoc(&shared, kind, directive, out);
                Ok(())
            });
            extensions.add_directive(&format!("auto{}", kind.name()), spec);
        }
        let shared = self.shared.clone();
        let spec = DirectiveSpec::new(BodyKind::Literal).options(&SUMMARY_OPTIONS).handler(
            move |directive, out| {
                handlers::autosummary(&shared, directive, out);
                Ok(())
            },
        );
        extensions.add_directive("autosummary", spec);
    }

    /// The pages that the summaries of `pages` ask for.
    pub fn stubs(&self, pages: &[(&str, &str)]) -> Vec<Stub> {
        let Shared { modules, sources, summaries, .. } = &*self.shared;
        summaries.stubs(modules, sources, pages)
    }

    /// Whether a generated page takes the place of a file of its name.
    pub fn overwrites_pages(&self) -> bool {
        self.shared.summaries.overwrites
    }

    /// Where the description of `name` in `module` links to, if `viewcode` is on.
    pub fn source_of(&self, module: &str, name: &str) -> Option<SourceLink> {
        source::link(&Evaluator::new(&self.shared.modules), module, name, self.source_links?)
    }

    pub fn source_page(&self, module: &str) -> Option<SourcePage> {
        source::page(&self.shared.modules, module)
    }

    /// The file that defines an object, and where its name is.
    pub fn definition(&self, full_name: &str) -> Option<(String, Range<usize>)> {
        source::definition(&self.shared.modules, full_name)
    }

    /// Drops what is known of a file or folder that was changed, added or removed. Returns whether
    /// that may concern a module.
    pub fn forget(&self, path: &str) -> bool {
        self.shared.modules.forget(path)
    }
}
