//! What one text of a Markdown page must know of the others.

use std::sync::Arc;

use hashbrown::HashMap;

use crate::cmark::myst::Myst;
use crate::cmark::myst::blocks::Shared;
use crate::cmark::myst::expression::{Failure, evaluate};
use crate::cmark::myst::link::is_relative;
use crate::event::FootnoteKind;
use crate::options::Options;

/// What a substitution costs besides its bytes, since it is parsed on its own.
const SUBSTITUTION_BYTES: usize = 256;

pub(in crate::parser) struct Page {
    pub myst: Arc<Myst>,
    pub shared: Shared,
    pub surroundings: Surroundings,
    /// The place of each footnote's first reference among those of the others.
    pub note_order: HashMap<String, usize>,
    pub words: usize,
    /// How many environments of LaTeX have got a number.
    pub environments: u32,
    /// How many more bytes substitutions may make.
    budget: usize,
}

/// What the directives around a text ask of it.
#[derive(Clone, Default)]
pub(in crate::parser) struct Surroundings {
    pub heading_offset: u32,
    /// The way from the page to the folder of the included file.
    pub folder: Arc<str>,
    /// Whether the paths of images start there, and what those of links begin with that do.
    pub moves_images: bool,
    pub moved_links: Option<Arc<str>>,
    /// Whether `<img>` is an image even without the extension.
    pub in_figure: bool,
}

impl Page {
    pub fn new(options: &Options, text: &str) -> Self {
        let budget = options.limits.repeatable_bytes(text.len());
        Page {
            myst: options.myst.clone().unwrap_or_default(),
            shared: Shared::new(budget, options.limits.table_cells as usize),
            surroundings: Surroundings::default(),
            note_order: HashMap::new(),
            words: 0,
            environments: 0,
            budget,
        }
    }

    /// The Markdown that a substitution stands for.
    pub fn substitute(&mut self, expression: &str) -> Result<String, Failure> {
        if !self.afford(SUBSTITUTION_BYTES) {
            return Err(Failure::TooLong);
        }
        evaluate(expression, &self.myst, &mut self.budget)
    }

    /// A footnote whose label is a number keeps that.
    pub fn note_kind(label: &str) -> FootnoteKind {
        let is_number = label.bytes().all(|byte| byte.is_ascii_digit());
        if is_number { FootnoteKind::Manual } else { FootnoteKind::Auto }
    }

    fn afford(&mut self, bytes: usize) -> bool {
        let left = self.budget.checked_sub(bytes);
        self.budget = left.unwrap_or(0);
        left.is_some()
    }
}

impl Surroundings {
    pub fn image_path(&self, uri: &str) -> Option<String> {
        (self.moves_images && is_relative(uri)).then(|| [&self.folder, uri].concat())
    }

    pub fn link_path(&self, uri: &str) -> Option<String> {
        let is_moved = uri.starts_with(self.moved_links.as_deref()?) && is_relative(uri);
        is_moved.then(|| [&self.folder, uri].concat())
    }
}
