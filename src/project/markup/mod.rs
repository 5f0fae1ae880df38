//! How a project's pages are parsed.
//!
//! They are in the dialect of [`sphinx`](crate::sphinx), but a directive that defines something, or
//! depends on what stands before it, isn't expanded by a handler. It arrives as a
//! [`Tag::Directive`](crate::Tag::Directive), and its [`Meaning`] says what to make of it.

mod condition;
mod directives;
mod roles;
mod surroundings;

use std::sync::Arc;

use hashbrown::HashMap;

pub use self::directives::Meaning;
use self::surroundings::Surroundings;
use super::sources::PageLoader;
use super::{Problem, Settings, Sources};
use crate::{Language, Options, SmartQuotes, sphinx};

#[derive(Debug)]
pub struct Dialect {
    options: Options,
    file_insertion: bool,
    meanings: HashMap<String, Meaning>,
    pub surroundings: Surroundings,
}

impl Dialect {
    pub fn new(
        mut options: Options,
        file_insertion: bool,
        settings: &Settings,
        sources: &Sources,
        problems: &mut Vec<Problem>,
    ) -> Self {
        let (callers, prelude) = (std::mem::take(&mut options.extensions), options.prelude.take());
        sphinx::configure(&mut options);
        let mut meanings = directives::register(&mut options.extensions, settings);
        roles::register(&mut options.extensions, settings);
        meanings.retain(|name, _| callers.directive(name).is_none());
        options.extensions.overlay(&callers);

        let tag = settings.language.replace('_', "-");
        options.language =
            Language::with_tag(&tag).or_else(|| Language::new(&tag)).unwrap_or_default();
        // These languages have no spaces by which to tell an opening mark from a closing one.
        let is_unspaced = settings.language == "ja" || settings.language.starts_with("zh");
        let is_smart = settings.smartquotes && !is_unspaced;
        options.smart_quotes = if is_smart { SmartQuotes::On } else { SmartQuotes::Off };
        options.trim_footnote_reference_space = settings.trim_footnote_reference_space;
        options.trim_doctest_flags = settings.trim_doctest_flags;
        options.code_language = Some(settings.highlight_language.clone());
        options.input_encoding.clone_from(&settings.source_encoding);
        (options.doc_title, options.doc_info) = (false, true);
        (options.passes_markdown, options.foreign_citations) = (true, true);
        options.prelude = Some(surroundings::definitions(settings, prelude.as_deref()).into());

        let mut dialect =
            Dialect { options, file_insertion, meanings, surroundings: Surroundings::default() };
        let options = dialect.options_of("conf.py", sources);
        dialect.surroundings = Surroundings::new(settings, options, sources, problems);
        dialect.options.prelude = Some(dialect.surroundings.prelude.clone());
        dialect
    }

    /// The options of the page in the file `path`.
    pub fn options_of(&self, path: &str, sources: &Sources) -> Options {
        let mut options = self.options.clone();
        options.path = Some(sources.path(path));
        let loader = || Arc::new(PageLoader { sources: sources.clone(), page: path.into() }) as _;
        options.loader = self.file_insertion.then(loader);
        options
    }

    pub fn meaning(&self, directive: &str) -> Option<Meaning> {
        self.meanings.get(directive).copied()
    }
}
