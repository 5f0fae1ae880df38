//! `objects.inv`: the list of what a site offers to the links of other sites.
//!
//! Four lines of text are followed by a zlib stream with one entry a line:
//! `name domain:kind priority uri title`.

use std::fmt::{self, Write};

use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

/// The line by which other programs know the format.
const SIGNATURE: &str = "# Sphinx inventory version 2";

/// The names that a site defines, and where. This is the content of Sphinx's `objects.inv`.
///
/// ```
/// use pulldown_rst::project::{Inventory, InventoryEntry};
///
/// let mut inventory = Inventory::new("Tea", "1.0");
/// inventory.entries.push(InventoryEntry::new("tea.brew", "py:function", "api.html#tea.brew"));
/// assert_eq!(Inventory::from_bytes(&inventory.to_bytes()), Ok(inventory));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inventory {
    /// The project's name.
    pub project: String,
    /// The project's version.
    pub version: String,
    /// What it defines.
    pub entries: Vec<InventoryEntry>,
}

/// One name of an [`Inventory`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InventoryEntry {
    /// The full name.
    pub name: String,
    /// The domain and the kind, such as `py:function` or `std:label`.
    pub kind: String,
    /// Its rank in a search: 0 is high, 1 is usual, 2 is low, and with -1 it isn't found.
    pub priority: i8,
    /// Its address, from the top of the site.
    pub uri: String,
    /// The text for a link to it, if that isn't its name.
    pub title: Option<String>,
}

impl Inventory {
    /// How long an inventory may be once it is unpacked: 64 MiB.
    pub const MAX_BYTES: usize = 64 << 20;

    /// How many entries an inventory may have: 1,000,000.
    pub const MAX_ENTRIES: usize = 1_000_000;

    /// An inventory without entries.
    pub fn new(project: impl Into<String>, version: impl Into<String>) -> Self {
        Inventory { project: project.into(), version: version.into(), entries: Vec::new() }
    }

    /// Reads the content of an `objects.inv`. A line that is no entry is passed over.
    ///
    /// # Errors
    ///
    /// If the bytes are no inventory of version 2, or go past one of the two limits.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, InventoryError> {
        let mut parts = bytes.splitn(5, |&byte| byte == b'\n');
        let mut value_after = |prefix: &str| {
            let value = parts.next().and_then(|line| line.strip_prefix(prefix.as_bytes()));
            let value = value.ok_or(InventoryError::UnknownFormat)?;
            Ok(String::from_utf8_lossy(value).trim().to_owned())
        };
        if !value_after(SIGNATURE)?.is_empty() {
            return Err(InventoryError::UnknownFormat);
        }
        let mut inventory = Inventory::new(value_after("# Project:")?, value_after("# Version:")?);
        value_after("#")?;

        let packed = parts.next().ok_or(InventoryError::Damaged)?;
        let lines = decompress_to_vec_zlib_with_limit(packed, Self::MAX_BYTES).map_err(
            |error| match error.status {
                TINFLStatus::HasMoreOutput => InventoryError::TooLarge,
                _ => InventoryError::Damaged,
            },
        )?;
        for entry in String::from_utf8_lossy(&lines).lines().filter_map(InventoryEntry::parse) {
            if inventory.entries.len() == Self::MAX_ENTRIES {
                return Err(InventoryError::TooLarge);
            }
            inventory.entries.push(entry);
        }
        Ok(inventory)
    }

    /// The content of an `objects.inv`.
    pub fn to_bytes(&self) -> Vec<u8> {
        let (project, version) = (OneLine(&self.project), OneLine(&self.version));
        let head = format!(
            "{SIGNATURE}\n# Project: {project}\n# Version: {version}\n# The entries follow, packed with zlib.\n"
        );
        let mut lines = String::new();
        for entry in &self.entries {
            entry.write(&mut lines).expect("writing to a string");
        }
        // Higher levels take several times as long, to save a few percent.
        [head.into_bytes(), compress_to_vec_zlib(lines.as_bytes(), 2)].concat()
    }
}

impl InventoryEntry {
    /// An entry of the usual priority, whose title is its name.
    pub fn new(name: impl Into<String>, kind: impl Into<String>, uri: impl Into<String>) -> Self {
        let (name, kind, uri) = (name.into(), kind.into(), uri.into());
        InventoryEntry { name, kind, priority: 1, uri, title: None }
    }

    /// A name may have spaces, so it ends where a kind and a number follow.
    fn parse(line: &str) -> Option<Self> {
        let line = line.trim_start().replace(char::is_whitespace, " ");
        let (name, kind, priority, rest) = line.match_indices(' ').find_map(|(end, _)| {
            let (kind, rest) = line[end + 1..].split_once(' ')?;
            let (priority, rest) = rest.split_once(' ')?;
            let priority = priority.parse::<i64>().ok().filter(|_| kind.contains(':'))?;
            Some((&line[..end], kind, priority, rest))
        })?;
        let (uri, title) = rest.split_once(' ').unwrap_or((rest, "-"));
        let uri = uri.strip_suffix('$').map_or_else(|| uri.to_owned(), |it| [it, name].concat());
        Some(InventoryEntry {
            priority: priority.clamp(-1, 2) as i8,
            title: Some(title.trim()).filter(|it| !matches!(*it, "-" | "")).map(str::to_owned),
            ..InventoryEntry::new(name, kind, uri)
        })
    }

    fn write(&self, out: &mut String) -> fmt::Result {
        let InventoryEntry { name, kind, priority, uri, title } = self;
        let uri = uri.replace(char::is_whitespace, "%20");
        let (uri, mark) = match uri.strip_suffix(name.as_str()) {
            Some(start) if start.contains('#') => (start, "$"),
            _ => uri.strip_suffix('$').map_or((uri.as_str(), ""), |start| (start, "%24")),
        };
        let title = title.as_deref().filter(|it| it != name && !it.is_empty()).unwrap_or("-");
        writeln!(out, "{} {kind} {priority} {uri}{mark} {}", OneLine(name), OneLine(title))
    }
}

/// A text with one space for each run of whitespace, so that it can't begin another line.
struct OneLine<'a>(&'a str);

impl fmt::Display for OneLine<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut words = self.0.split_whitespace();
        f.write_str(words.next().unwrap_or_default())?;
        words.try_for_each(|word| write!(f, " {word}"))
    }
}

/// Why some bytes can't be read as an [`Inventory`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InventoryError {
    /// They don't begin as an inventory of version 2 does.
    UnknownFormat,
    /// The entries can't be unpacked.
    Damaged,
    /// They go past [`Inventory::MAX_BYTES`] or [`Inventory::MAX_ENTRIES`].
    TooLarge,
}

impl fmt::Display for InventoryError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            InventoryError::UnknownFormat => f.write_str("this is no inventory of version 2"),
            InventoryError::Damaged => f.write_str("the inventory is damaged or cut short"),
            InventoryError::TooLarge => write!(
                f,
                "the inventory has more than {} MiB or {} entries",
                Inventory::MAX_BYTES >> 20,
                Inventory::MAX_ENTRIES
            ),
        }
    }
}

impl std::error::Error for InventoryError {}

#[test]
fn a_line_with_a_blank_name_is_no_entry() {
    assert_eq!(InventoryEntry::parse("   py:function 1 api.html -"), None);
}

#[test]
fn any_white_space_parts_an_entry() {
    let entry = InventoryEntry::parse("pour\tpy:function\t1\tapi.html\t-");
    assert_eq!(entry, Some(InventoryEntry::new("pour", "py:function", "api.html")));
}
