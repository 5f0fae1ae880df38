//! Paths inside a project and addresses inside its site. Both have `/` between their parts.

use std::borrow::Cow;
use std::fmt::Write;

use unicode_normalization::UnicodeNormalization;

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

/// The name of the page that `name` leads to from the page `from`. No page is above the top.
pub fn page_name(from: &str, name: &str) -> String {
    join(from, name).trim_start_matches("../").to_owned()
}

/// A name with its accents joined to their letters. Some file systems keep them apart.
pub fn composed(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { String::from_iter(name.nfc()).into() }
}

/// The way from one folder to another. Both are absolute, and have no `..`.
pub fn between(from: &std::path::Path, to: &std::path::Path) -> String {
    let shared = from.components().zip(to.components()).take_while(|(a, b)| a == b).count();
    let ups = from.components().skip(shared).map(|_| "..".into());
    let downs = to.components().skip(shared).map(|part| part.as_os_str().to_string_lossy());
    Vec::from_iter(ups.chain(downs)).join("/")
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
        assert_eq!(crate::text::uri::unescape("a%20b%C3%A8%"), "a bè%");
    }
}
