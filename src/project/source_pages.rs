//! The modules whose source a site shows, for `viewcode`.

use std::ops::Range;
use std::sync::Arc;

use hashbrown::HashMap;

use super::whole::Project;

/// The source of a module that a description links to.
pub(crate) struct SourcePage<'p> {
    pub module: &'p str,
    pub address: &'p str,
    pub text: Arc<str>,
    /// The definitions that are linked to, in order. One may hold others.
    pub blocks: Vec<SourceBlock<'p>>,
}

pub(crate) struct SourceBlock<'p> {
    pub anchor: String,
    pub range: Range<usize>,
    /// The address of a page that describes it, and the id there.
    pub page: &'p str,
    pub id: &'p str,
}

impl Project {
    /// In the order of the modules' names.
    pub(crate) fn source_pages(&self) -> Vec<SourcePage<'_>> {
        let model = &self.model;
        let mut described = HashMap::new();
        for page in model.pages.iter() {
            for (link, id) in &page.offer.source_links {
                // The description under the object's own name wins over one that inherits it.
                let place = (page.address.as_str(), id.as_str());
                let known = described.entry((&*link.module, &*link.anchor)).or_insert(place);
                if !known.1.ends_with(&link.anchor) && id.ends_with(&link.anchor) {
                    *known = place;
                }
            }
        }
        let pages = model.modules.iter().filter_map(|(module, address)| {
            let source = model.context.python.api.source_page(module)?;
            let blocks = source.blocks.into_iter().filter_map(|(anchor, range)| {
                let &(page, id) = described.get(&(module.as_str(), anchor.as_str()))?;
                Some(SourceBlock { anchor, range, page, id })
            });
            Some(SourcePage { module, address, text: source.text, blocks: blocks.collect() })
        });
        pages.collect()
    }
}
