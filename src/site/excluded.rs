//! Which static and extra files `exclude_patterns` keeps out of the site.
//!
//! Sphinx matches a path from the folder that is copied. Authors also write it from the project's
//! folder, as they do for pages, and what they mean to hide must not be published. So both count.

use crate::project::patterns::Patterns;

/// A name that only a wildcard matches.
const ANY_NAME: &str = "\u{1}";

pub struct Excluded<'e> {
    all: &'e Patterns,
    /// For paths from the project's folder, where that takes fewer than `all`.
    narrower: Option<Patterns>,
}

impl<'e> Excluded<'e> {
    /// `all` is made of `patterns`, and `folder` is the one that is copied, with its last slash.
    pub fn new(patterns: &[String], all: &'e Patterns, folder: &str) -> Self {
        // A pattern for the whole of the folder only says that no file in it is a page.
        let any_file = [folder, ANY_NAME].concat();
        let narrower = all.covers(&any_file).then(|| {
            let patterns = patterns.iter().map(String::as_str);
            Patterns::new(patterns.filter(|&it| !Patterns::new([it]).covers(&any_file)))
        });
        Excluded { all, narrower }
    }

    /// `path` is from the project's folder, and `inner` is its part within the copied folder.
    pub fn has(&self, path: &str, inner: &str) -> bool {
        self.all.covers(inner) || self.narrower.as_ref().unwrap_or(self.all).covers(path)
    }
}
