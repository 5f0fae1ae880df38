//! The list of a site's files, by which the next build tells its own from the user's.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use serde::Deserialize;

use crate::escape::push_json_string;
use crate::outcome::Failure;

/// Of the content of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digest(u64);

impl Digest {
    pub fn of(content: &[u8]) -> Self {
        Digest(xxhash_rust::xxh3::xxh3_64(content))
    }
}

/// The paths that a build has written, each with what it wrote there.
///
/// A path has no digest while a build is under way, and in the list of release 0.1.1.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Manifest(pub BTreeMap<String, Option<Digest>>);

#[derive(Deserialize)]
struct Stored {
    files: BTreeSet<String>,
    #[serde(default)]
    digests: BTreeMap<String, String>,
}

impl Manifest {
    /// Where there is no such file, it is empty.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let damaged = |cause: &str| Failure::reading(path, format!("{cause}; remove it to build"));
        let text = match path.symlink_metadata() {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(Self::default()),
            Ok(found) if !found.is_file() => return Err(damaged("it is no plain file")),
            _ => fs::read_to_string(path).map_err(|error| damaged(&error.to_string()))?,
        };
        let Stored { files, digests } =
            toml::from_str(&text).map_err(|error| damaged(error.message()))?;
        let entries = files.into_iter().map(|path| {
            let digest = digests.get(&path).map(|hex| u64::from_str_radix(hex, 16).map(Digest));
            Ok((path, digest.transpose().map_err(|_| damaged("a digest is no number"))?))
        });
        entries.collect::<Result<_, _>>().map(Manifest)
    }

    pub fn to_text(&self) -> String {
        let mut text = String::from("# The files that `pulldown-rst` wrote here.\nfiles = [\n");
        for path in self.0.keys() {
            push_json_string(&mut text, path);
            text.push_str(",\n");
        }
        text.push_str("]\n\n[digests]\n");
        for (path, digest) in &self.0 {
            if let Some(Digest(number)) = digest {
                push_json_string(&mut text, path);
                let _ = writeln!(text, " = \"{number:016x}\"");
            }
        }
        text
    }

    /// Whether the file at `path` is one that a build wrote, as far as its `content` tells.
    pub fn vouches_for(&self, path: &str, content: &[u8]) -> bool {
        match self.0.get(path) {
            Some(Some(digest)) => *digest == Digest::of(content),
            // Release 0.1.1 also listed the pages that it had refused to write.
            Some(None) => !path.ends_with(".html") || content.is_empty() || is_built_page(content),
            None => false,
        }
    }
}

/// Whether `content` has one of the parts by which the pages of release 0.1.1 can be known, even
/// with a template of the user's.
fn is_built_page(content: &[u8]) -> bool {
    let parts = [
        "_site/site.css\">",
        "<a class=\"headerlink\" aria-label=",
        "<ol id=\"search-results\">",
        "<section class=\"letter\" id=",
        "</h1>\n<p>There are no entries.</p>",
        "\">\n<main><a href=",
    ];
    parts.iter().any(|part| memchr::memmem::find(content, part.as_bytes()).is_some())
}
