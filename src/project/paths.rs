//! Paths inside a project and addresses inside its site. Both have `/` between their parts.

use std::fmt::Write;

use globset::{Glob, GlobBuilder, GlobSet};

pub(crate) use crate::text::uri::unescape;

/// The folder of `path`, with its last slash.
pub fn folder(path: &str) -> &str {
    &path[..path.rfind('/').map_or(0, |slash| slash + 1)]
}

pub fn file_name(path: &str) -> &str {
    &path[folder(path).len()..]
}

/// Where `path` leads from the file `from`. A leading slash stands for the project's folder.
pub fn join(from: &str, path: &str) -> String {
    let base = if path.starts_with('/') { "" } else { folder(from) };
    let mut parts = Vec::new();
    for part in base.split('/').chain(path.split('/')) {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|&last| last != "..") => _ = parts.pop(),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

/// Whether `text` begins with a scheme or a host, and so is no path.
pub fn is_url(text: &str) -> bool {
    let scheme = text.split_once(':').map_or("", |(scheme, _)| scheme);
    let is_scheme = scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c));
    is_scheme || text.starts_with("//")
}

/// The link from the page at the address `from` to the address `to`.
pub fn link(from: &str, to: &str) -> String {
    let same = from.bytes().zip(to.bytes()).take_while(|(a, b)| a == b).count();
    let shared = from.as_bytes()[..same].iter().rposition(|&b| b == b'/').map_or(0, |at| at + 1);
    let mut link = "../".repeat(from[shared..].matches('/').count());
    push_escaped(&mut link, &to[shared..]);
    if link.is_empty() { "./".to_owned() } else { link }
}

/// Appends `path`, with a percent sign for all that has another meaning in a URL.
pub fn push_escaped(out: &mut String, path: &str) {
    for byte in path.bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~+,=@!()".contains(&byte) {
            out.push(byte.into());
        } else {
            write!(out, "%{byte:02X}").expect("writing to a string");
        }
    }
}

/// Sphinx's patterns, in which `*` stops at a slash and `**` doesn't, wherever it stands.
#[derive(Debug)]
pub struct Patterns(GlobSet);

impl Patterns {
    /// The characters that make a name a pattern.
    pub const WILDCARDS: [char; 3] = ['*', '?', '['];

    /// No path is this long, and a longer pattern is slow to compile.
    const LONGEST: usize = 1000;

    /// A pattern that can't be read matches nothing.
    pub fn new<'p>(patterns: impl IntoIterator<Item = &'p str>) -> Self {
        let globs = patterns.into_iter().filter_map(Self::glob);
        Patterns(GlobSet::new(globs).unwrap_or_default())
    }

    fn glob(pattern: &str) -> Option<Glob> {
        let pattern = Some(pattern).filter(|it| it.len() <= Self::LONGEST)?;
        let pattern = pattern.replace('{', "[{]").replace('}', "[}]").replace("**", "{*,*/**/*}");
        GlobBuilder::new(&pattern).literal_separator(true).backslash_escape(false).build().ok()
    }

    pub fn matches(&self, path: &str) -> bool {
        self.0.is_match(path)
    }

    /// Whether `path` matches, or a folder on the way to it.
    pub fn covers(&self, path: &str) -> bool {
        let mut ends = path.match_indices('/').map(|(end, _)| end).chain([path.len()]);
        ends.any(|end| self.matches(&path[..end]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_starts_at_its_file_or_at_the_top() {
        assert_eq!(join("a/b/c", "../d"), "a/d");
        assert_eq!(join("a/b/c", "/d/./e"), "d/e");
        assert_eq!(join("a", "../../d"), "../../d");
    }

    #[test]
    fn links_are_relative_and_escaped() {
        assert_eq!(link("a/b.html", "a/c.html"), "c.html");
        assert_eq!(link("ab/c.html", "a/c d#.html"), "../a/c%20d%23.html");
        assert_eq!(link("a/b/", "a/"), "../");
        assert_eq!(link("a/", "a/"), "./");
        assert_eq!(link("é/a", "è/javascript:x"), "../%C3%A8/javascript%3Ax");
        assert_eq!(unescape("a%20b%C3%A8%"), "a bè%");
    }

    #[test]
    fn two_stars_cross_folders_anywhere() {
        let matches = |pattern, path| Patterns::new([pattern]).matches(path);
        assert!(matches("**.txt", "a/b/c.txt") && matches("a**", "ab/c") && matches("**", "a"));
        assert!(matches("**/c", "a/c") && !matches("**/c", "c"));
        assert!(!matches("*", "a/b") && matches("{a}", "{a}"));
    }
}
