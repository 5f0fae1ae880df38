//! Colours for code, by the names and in the classes of Pygments. Needs the feature `grammars`.

#[path = "tables/names.rs"]
mod names;

use std::ops::Range;

use crate::html::Highlighter;
use crate::text::similar;

/// Which names the classes of tokens have.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ClassNames {
    /// Those of docutils, such as `keyword` and `name function`.
    #[default]
    Long,
    /// Those of Pygments and Sphinx, such as `k` and `nf`.
    Short,
}

/// The built-in [`Highlighter`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Lexers {
    class_names: ClassNames,
}

impl Lexers {
    /// A highlighter that gives these class names. Making one costs nothing.
    pub fn new(class_names: ClassNames) -> Self {
        Lexers { class_names }
    }
}

impl Highlighter for Lexers {
    fn highlight(&self, language: &str, code: &str) -> Vec<(Range<usize>, &'static str)> {
        let class = if self.class_names == ClassNames::Long { "generic prompt" } else { "gp" };
        let prompts = code.match_indices(">>> ").filter(|_| language == "pycon");
        prompts.map(|(at, prompt)| (at..at + prompt.len(), class)).collect()
    }
}

fn known_names() -> impl Iterator<Item = &'static str> {
    let names = names::NAMES.lines().filter_map(|row| row.split('\t').next());
    names.chain(["default", "guess", "none"])
}

/// Whether Pygments, Sphinx or this crate knows a language by this name, in any letter case.
pub fn is_known(language: &str) -> bool {
    known_names().any(|name| name.eq_ignore_ascii_case(language))
}

/// The known name that `language` is most likely a misspelling of.
pub fn nearest(language: &str) -> Option<&'static str> {
    similar::nearest(&language.to_lowercase(), known_names())
}
