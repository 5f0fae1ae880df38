//! Finding a settings file, and our table in it.

use std::iter::successors;
use std::path::Path;
use std::{fs, io};

use toml::de::DeTable;

use super::entry::entries;
use super::error::{ConfigError, Mistake};
use super::keys::Config;

const OWN_FILE: &str = "pulldown-rst.toml";
const PYTHONS_FILE: &str = "pyproject.toml";
const TABLE: &str = "pulldown-rst";
/// A longer file isn't read.
const MOST_BYTES: u64 = 1 << 20;

/// The folder with the real path `folder`, and those above it up to the top of its Git repository.
/// These are where its settings and its project are looked for.
pub fn folders_above(folder: &Path) -> impl Iterator<Item = &Path> {
    successors(Some(folder), |it| it.parent().filter(|_| !it.join(".git").exists()))
}

impl Config {
    /// The names of settings files. In one folder the first wins.
    pub const FILE_NAMES: &[&str] = &[OWN_FILE, PYTHONS_FILE];

    /// The settings that hold in `folder`: those of the nearest of the [`folders_above`] with any.
    ///
    /// # Errors
    ///
    /// If the folder doesn't exist, or as [`read`](Self::read).
    pub fn nearest(folder: &Path) -> Result<Option<Self>, ConfigError> {
        let real = here_if_empty(folder).canonicalize();
        let real = real.map_err(|error| ConfigError::unreadable(folder, &error))?;
        folders_above(&real).find_map(|folder| Self::in_folder(folder).transpose()).transpose()
    }

    /// The settings that `folder` itself holds, if any.
    ///
    /// # Errors
    ///
    /// As [`read`](Self::read).
    pub fn in_folder(folder: &Path) -> Result<Option<Self>, ConfigError> {
        let mut files = Self::FILE_NAMES.iter().map(|name| folder.join(name));
        files.find(|path| path.is_file()).map_or(Ok(None), |path| Self::read(&path))
    }

    /// Reads a file. Returns `None` for a `pyproject.toml` that has no table of ours.
    ///
    /// # Errors
    ///
    /// If it can't be read or has more than 1 MiB, or as [`parse`](Self::parse).
    pub fn read(path: &Path) -> Result<Option<Self>, ConfigError> {
        let unreadable = |error| ConfigError::unreadable(path, &error);
        let text = read_text(path).map_err(unreadable)?;
        let folder = folder_of(path).canonicalize().map_err(unreadable)?;
        parse(&text, path, &folder)
    }

    /// Reads the `text` of the file at `path`, without asking the file system. The patterns of
    /// `exclude` start at that file's folder.
    ///
    /// # Errors
    ///
    /// If it isn't TOML, or has a wrong key or value.
    pub fn parse(text: &str, path: &Path) -> Result<Option<Self>, ConfigError> {
        parse(text, path, path.parent().unwrap_or(path))
    }
}

fn parse(text: &str, path: &Path, folder: &Path) -> Result<Option<Config>, ConfigError> {
    let is_pythons = path.ends_with(PYTHONS_FILE);
    // The faults of a file that is about other tools are none of our business.
    if is_pythons && !folded(text).contains(&folded(TABLE)) {
        return Ok(None);
    }
    let read = || {
        let top = DeTable::parse(text)
            .map_err(|error| Mistake(error.span().unwrap_or_default(), error.message().into()))?;
        let table = if is_pythons { our_table(top.get_ref())? } else { Some(top.get_ref()) };
        table.map(|table| Config::from_table(table, folder)).transpose()
    };
    read().map_err(|mistake| ConfigError::mistaken(path, text, mistake))
}

/// Finds `[tool.pulldown-rst]`.
fn our_table<'t>(top: &'t DeTable<'t>) -> Result<Option<&'t DeTable<'t>>, Mistake> {
    let Some(tools) = entries(top).find(|entry| entry.key == "tool") else { return Ok(None) };
    let mut ours = None;
    for entry in entries(tools.table()?).filter(|entry| folded(entry.key) == folded(TABLE)) {
        if entry.key != TABLE {
            let message = format!("`[tool.{}]` isn't read; write `[tool.{TABLE}]`", entry.key);
            return Err(entry.wrong_key(message));
        }
        ours = Some(entry.table()?);
    }
    Ok(ours)
}

fn read_text(path: &Path) -> io::Result<String> {
    if fs::metadata(path)?.len() > MOST_BYTES {
        return Err(io::Error::other("a settings file may have at most 1 MiB"));
    }
    fs::read_to_string(path)
}

/// `text` without what the spellings of a package's name differ in.
fn folded(text: &str) -> String {
    text.to_lowercase().replace(['-', '_', '.'], "")
}

fn folder_of(path: &Path) -> &Path {
    here_if_empty(path.parent().unwrap_or(path))
}

fn here_if_empty(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}
