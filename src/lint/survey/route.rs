//! Whose a finding is: its document's, that of a file which the document shares with others, or
//! nobody's.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::file::{File, has_ending, read_path};
use super::plan::Purpose;
use crate::lint::lines::is_standard;
use crate::{Document, SourceId};

/// A file that several documents may report the same finding in: one that is included, or that
/// holds docstrings.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Shared<'d> {
    /// Its real path. What is no file has another name, such as `<isonum.txt>`.
    pub path: PathBuf,
    /// Its position among the survey's files, if it is one of them.
    pub file: Option<usize>,
    /// The text that the span of a finding points into.
    pub text: &'d str,
}

/// The positions of the survey's files, by their real paths.
pub(super) type Positions<'s> = HashMap<&'s Path, usize>;

/// The file of a `source` of the document that is read for `file`. `None` leaves its findings out.
pub(super) fn shared<'d>(
    document: &'d Document<'_>,
    source: SourceId,
    (file, purpose): (&File, Purpose<'_>),
    positions: &Positions<'_>,
) -> Option<Shared<'d>> {
    let (source, is_alone) = (document.source(source)?, matches!(purpose, Purpose::Alone));
    let text = source.text();
    let Some(path) = source.path().filter(|path| !is_standard(path)) else {
        let path = source.path().unwrap_or(Path::new("<included>")).to_owned();
        return is_alone.then_some(Shared { path, file: None, text });
    };
    let path = read_path(path);
    if let Some(&position) = positions.get(&*path) {
        return Some(Shared { path, file: Some(position), text });
    }
    let is_wanted = match purpose {
        Purpose::Alone | Purpose::Fragment(_) => true,
        // A commit hook names the other sources too, once they change.
        Purpose::Page(_) if file.is_named => !has_ending(&path, &["rst", "rest", "md"]),
        Purpose::Page(_) | Purpose::Generated(_) => true,
        Purpose::Includer(_) => false,
    };
    // The docstrings of installed packages are others' work.
    let is_installed = path.iter().any(|part| part == "site-packages" || part == "dist-packages");
    (is_wanted && !is_installed && !file.config.excludes(&path)).then_some(Shared {
        path,
        file: None,
        text,
    })
}
