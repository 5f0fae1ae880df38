//! Sphinx's patterns, in which `*` stops at a slash and `**` doesn't, wherever it stands.

use globset::{Glob, GlobBuilder, GlobSet};
use hashbrown::HashSet;

/// No path is this long, and a longer pattern is slow to compile.
const LONGEST: usize = 1000;

/// How many patterns are compiled together. A larger set could pass the bounds on its size.
const SET_SIZE: usize = 100;

#[derive(Debug)]
pub struct Patterns {
    names: HashSet<String>,
    sets: Vec<GlobSet>,
}

impl Patterns {
    /// The characters that make a name a pattern.
    pub const WILDCARDS: [char; 3] = ['*', '?', '['];

    /// A pattern that can't be read stands for itself.
    pub fn new<'p>(patterns: impl IntoIterator<Item = &'p str>) -> Self {
        let (mut names, mut globs) = (HashSet::new(), Vec::new());
        for pattern in patterns {
            match glob(pattern) {
                Some(glob) => globs.push(glob),
                None => _ = names.insert(pattern.to_owned()),
            }
        }
        let sets = globs.chunks(SET_SIZE).flat_map(|globs| match GlobSet::new(globs) {
            Ok(set) => vec![set],
            Err(_) => globs.iter().filter_map(|glob| GlobSet::new([glob]).ok()).collect(),
        });
        Patterns { sets: sets.collect(), names }
    }

    pub fn matches(&self, path: &str) -> bool {
        self.names.contains(path) || self.sets.iter().any(|set| set.is_match(path))
    }

    /// Whether `path` matches, or a folder on the way to it.
    pub fn covers(&self, path: &str) -> bool {
        let mut ends = path.match_indices('/').map(|(end, _)| end).chain([path.len()]);
        ends.any(|end| self.matches(&path[..end]))
    }
}

fn glob(pattern: &str) -> Option<Glob> {
    if pattern.len() > LONGEST || !pattern.contains(Patterns::WILDCARDS) {
        return None;
    }
    let pattern = pattern.replace('{', "[{]").replace('}', "[}]").replace("**", "{*,*/**/*}");
    let mut builder = GlobBuilder::new(&pattern);
    builder.literal_separator(true).backslash_escape(false).allow_unclosed_class(true).build().ok()
}

#[test]
fn two_stars_cross_folders_anywhere() {
    let matches = |pattern, path| Patterns::new([pattern]).matches(path);
    assert!(matches("**.txt", "a/b/c.txt") && matches("a**", "ab/c") && matches("**", "a"));
    assert!(matches("**/c", "a/c") && !matches("**/c", "c"));
    assert!(!matches("*", "a/b") && matches("{a}", "{a}") && matches("[a*", "[ab"));
}
