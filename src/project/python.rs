//! The Python source that a project's API pages are made from.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::find::Found;
use super::pages::{PageFile, PythonUse};
use super::settings::{Markup, Settings};
use super::sources::Sources;
use crate::api::{Api, Dependencies, Stub};
use crate::sphinx::config::FindSource;
use crate::sphinx::facts::SourceLink;
use crate::{Code, Diagnostic, Document, Extensions, Span};

pub struct Python {
    pub api: Api,
    shows_source: bool,
    sources: Sources,
    /// What went wrong with generated pages, by their paths.
    failures: Mutex<BTreeMap<String, String>>,
}

impl Python {
    pub fn new(settings: &Settings, sources: &Sources) -> Self {
        let shows_source = settings.has_extension("sphinx.ext.viewcode");
        Python {
            api: Api::new(settings, sources),
            shows_source,
            sources: sources.clone(),
            failures: Mutex::default(),
        }
    }

    pub fn register(&self, extensions: &mut Extensions) {
        self.api.register(extensions);
    }

    pub fn source_links(&self) -> Option<Arc<FindSource>> {
        let api = self.shows_source.then(|| self.api.clone())?;
        Some(Arc::new(move |module, name| {
            api.source_of(module, name)
                .map(|it| SourceLink { module: it.module, anchor: it.anchor })
        }))
    }

    /// What the directives of a page have taken from Python's source.
    pub fn use_of(&self, document: &Document<'_>) -> Option<PythonUse> {
        let Dependencies { files, mistakes, refusal, missing } =
            document.state::<Dependencies>()?.clone();
        let path = document.options().path.as_ref().map(|it| self.sources.inner_path(it));
        let failure = path.and_then(|path| {
            let message = self.failures().get(&path)?.clone();
            Some((path, Diagnostic::new(Code::OmittedContent, Span::default(), message)))
        });
        let mistakes = mistakes.into_iter().chain(failure).collect();
        Some(PythonUse { files, mistakes, refusal, missing })
    }

    fn failures(&self) -> MutexGuard<'_, BTreeMap<String, String>> {
        self.failures.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The pages that the summaries of `pages` ask for.
    pub fn summary_pages(&self, pages: &BTreeMap<String, Arc<PageFile>>) -> Vec<Found> {
        let texts = Vec::from_iter(pages.iter().map(|(name, page)| (name.as_str(), &*page.text)));
        let stubs = self.api.stubs(&texts).into_iter();
        let wanted =
            stubs.filter(|stub| self.api.overwrites_pages() || !pages.contains_key(&stub.name));
        let mut failures = self.failures();
        failures.clear();
        let found = wanted.map(|Stub { name, text, failure }| {
            let path = format!("{name}.rst");
            failures.extend(failure.map(|it| (path.clone(), it)));
            Found { name, path, markup: Markup::ReStructuredText, text: Some(text.into()) }
        });
        found.collect()
    }

    /// Forgets the files at these paths. Returns whether a page must be read again for that.
    pub fn forget<'p>(
        &self,
        changed: impl Iterator<Item = &'p String>,
        is_known: impl Fn(&str) -> bool,
    ) -> impl Fn(&PageFile) -> bool + Sync {
        let modules = Vec::from_iter(changed.filter(|path| self.api.forget(path)));
        // A module that is new or gone may change what any name stands for.
        let concerns_all = !modules.iter().all(|path| is_known(path));
        let moves_source = self.shows_source && !modules.is_empty();
        move |page: &PageFile| {
            let mut kinds = page.reading.offer.definitions.iter().map(|it| &it.kind);
            concerns_all && page.python.is_some()
                || moves_source && kinds.any(|it| it.starts_with("py:"))
        }
    }
}
