//! What stands in for `python.rs` without the feature `api`: no source is read.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::find::Found;
use super::pages::{PageFile, PythonUse};
use super::settings::Settings;
use super::sources::Sources;
use crate::sphinx::config::FindSource;
use crate::{Document, Extensions};

pub struct Python;

impl Python {
    pub fn new(_: &Settings, _: &Sources) -> Self {
        Python
    }

    pub fn register(&self, _: &mut Extensions) {}

    pub fn source_links(&self) -> Option<Arc<FindSource>> {
        None
    }

    pub fn use_of(&self, _: &Document<'_>) -> Option<PythonUse> {
        None
    }

    pub fn summary_pages(&self, _: &BTreeMap<String, Arc<PageFile>>) -> Vec<Found> {
        Vec::new()
    }

    pub fn forget<'p>(
        &self,
        _: impl Iterator<Item = &'p String>,
        _: impl Fn(&str) -> bool,
    ) -> impl Fn(&PageFile) -> bool + Sync {
        |_: &PageFile| false
    }
}
