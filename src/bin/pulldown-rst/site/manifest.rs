//! The list of a site's files, by which the next build tells its own from the user's.

use std::collections::BTreeSet;
use std::fs;
use std::io::ErrorKind;

use serde::Deserialize;

use super::folder::Folder;
use crate::outcome::Failure;
use crate::report::push_json_string;

pub const ADDRESS: &str = ".pulldown-rst-site";

#[derive(Default, Deserialize)]
struct Stored {
    files: BTreeSet<String>,
}

/// The addresses that the last build wrote.
pub fn read(folder: &Folder) -> Result<BTreeSet<String>, Failure> {
    let path = folder.path(ADDRESS);
    let damaged = |cause: &str| Failure::reading(&path, format!("{cause}; remove it to build"));
    let old: Stored = match path.symlink_metadata() {
        Err(error) if error.kind() == ErrorKind::NotFound => Stored::default(),
        Ok(found) if !found.is_file() => return Err(damaged("it is no plain file")),
        _ => {
            let text = fs::read_to_string(&path).map_err(|error| damaged(&error.to_string()))?;
            toml::from_str(&text).map_err(|error| damaged(error.message()))?
        }
    };
    Ok(old.files)
}

/// Removes what only the `old` build wrote, and records `addresses` in its place.
///
/// This comes first, so that a file can become a folder, and an interrupted build forgets nothing.
pub fn replace(
    folder: &Folder,
    old: &BTreeSet<String>,
    addresses: &BTreeSet<String>,
) -> Result<(), Failure> {
    old.difference(addresses).try_for_each(|stale| folder.remove(stale))?;

    let mut text = String::from("# The files that `pulldown-rst build` wrote here.\nfiles = [\n");
    for address in addresses {
        push_json_string(&mut text, address);
        text.push_str(",\n");
    }
    folder.write(ADDRESS, (text + "]\n").as_bytes())
}
