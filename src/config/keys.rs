//! The keys, and what each sets.

use std::path::{Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use toml::de::DeTable;

use super::definitions;
use super::entry::{Entry, entries, suggestion};
use super::error::Mistake;
use crate::defined::Definitions;
use crate::lint::Rules;
use crate::{BodyKind, Code, Extensions, Options};

const KEYS: &[&str] = &[
    "ignore",
    "enable",
    "exclude",
    "directives",
    "markup-directives",
    "roles",
    "directive",
    "role",
    "max-line-length",
    "nitpicky",
    "fmt",
];

/// The flags that a user may look for among the keys.
const TRUSTING: &[&str] = &["trusted", "include-root", "raw-enabled", "file-insertion-enabled"];

/// What a settings file says. The default is that of an empty one.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Config {
    /// Which mistakes are wanted.
    pub rules: Rules,
    /// Whether references to objects must lead somewhere.
    pub nitpicky: bool,
    /// How documents are formatted.
    #[cfg(feature = "format")]
    pub format: crate::format::Style,
    pub(crate) definitions: Definitions,
    /// The real path of the file's folder, and the patterns for paths under it.
    excluded: Option<(PathBuf, Gitignore)>,
    /// The same for the paths that only the formatter leaves out.
    unformatted: Option<(PathBuf, Gitignore)>,
}

impl Config {
    /// Reads our table of a file in the folder with this real path.
    pub(super) fn from_table(table: &DeTable<'_>, folder: &Path) -> Result<Self, Mistake> {
        let mut config = Config::default();
        entries(table).try_for_each(|entry| config.set(entry, folder))?;
        definitions::read(table, &mut config.definitions)?;
        Ok(config)
    }

    fn set(&mut self, entry: Entry<'_>, folder: &Path) -> Result<(), Mistake> {
        let directives = |body| Ok(entry.names()?.into_iter().map(move |name| (name, body)));
        match entry.key {
            "ignore" => self.rules.ignored = codes(entry)?,
            "enable" => self.rules.enabled = codes(entry)?,
            "exclude" => self.excluded = Some((folder.to_owned(), patterns(entry, folder)?)),
            "directives" => {
                self.definitions.declared_directives.extend(directives(BodyKind::Literal)?)
            }
            "markup-directives" => {
                self.definitions.declared_directives.extend(directives(BodyKind::Markup)?)
            }
            "roles" => self.definitions.declared_roles.extend(entry.names()?),
            // They may refer to each other, so they are read together.
            "directive" | "role" => {}
            "max-line-length" => self.rules.max_line_length = entry.count()?,
            "nitpicky" => self.nitpicky = entry.flag()?,
            "fmt" => entries(entry.table()?).try_for_each(|it| self.set_format(it, folder))?,
            _ => return Err(unknown(entry)),
        }
        Ok(())
    }

    fn set_format(&mut self, entry: Entry<'_>, folder: &Path) -> Result<(), Mistake> {
        if entry.key == "exclude" {
            self.unformatted = Some((folder.to_owned(), patterns(entry, folder)?));
            return Ok(());
        }
        #[cfg(feature = "format")]
        super::fmt::set(&mut self.format, entry)?;
        Ok(())
    }

    /// Whether the formatter is to leave out the file with this real path.
    pub fn excludes_from_fmt(&self, real: &Path) -> bool {
        self.excludes(real) || matches(&self.unformatted, real)
    }

    /// Whether the file with this real path is to be left out.
    pub fn excludes(&self, real: &Path) -> bool {
        matches(&self.excluded, real)
    }

    /// Prepares the options that documents are checked with.
    pub fn configure(&self, options: &mut Options) {
        self.rules.configure(options);
        self.register(&mut options.extensions);
    }

    /// Prepares the settings that a project is checked with.
    #[cfg(feature = "project")]
    pub fn configure_project(&self, settings: &mut crate::project::Settings) {
        // The lints need the text as it was typed.
        settings.smartquotes = false;
        settings.nitpicky |= self.nitpicky;
    }

    /// Adds the project's own directives and roles, for a document that is read alone. Those that
    /// stand for one of Sphinx need [`sphinx::configure`](crate::sphinx::configure) first. A whole
    /// project takes them from its builder's `config`.
    pub fn register(&self, extensions: &mut Extensions) {
        self.definitions.declare(extensions);
        self.definitions.define(extensions);
    }
}

fn matches(patterns: &Option<(PathBuf, Gitignore)>, real: &Path) -> bool {
    patterns.as_ref().is_some_and(|(folder, patterns)| {
        real.starts_with(folder) && patterns.matched_path_or_any_parents(real, false).is_ignore()
    })
}

fn unknown(entry: Entry<'_>) -> Mistake {
    let flag = entry.key.replace('_', "-");
    if !TRUSTING.contains(&&*flag) {
        return entry.unknown(KEYS);
    }
    let hint = format!("only the command line grants trust, as with `--{flag}`");
    entry.wrong_key(format!("there is no setting `{}`; {hint}", entry.key))
}

fn codes(entry: Entry<'_>) -> Result<Vec<Code>, Mistake> {
    let code = |(name, place)| {
        Code::from_name(name).ok_or_else(|| {
            let hint = suggestion(name, Code::ALL.iter().map(|code| code.as_str()));
            let hint = hint.unwrap_or_else(|| "docs/diagnostics.md lists them".into());
            Mistake(place, format!("there is no code `{name}`; {hint}"))
        })
    };
    entry.texts()?.into_iter().map(code).collect()
}

fn patterns(entry: Entry<'_>, folder: &Path) -> Result<Gitignore, Mistake> {
    let mut builder = GitignoreBuilder::new(folder);
    for (pattern, place) in entry.texts()? {
        let pattern =
            pattern.strip_prefix('.').filter(|rest| rest.starts_with('/')).unwrap_or(pattern);
        builder.add_line(None, pattern).map_err(|error| Mistake(place, error.to_string()))?;
    }
    builder.build().map_err(|error| Mistake(entry.value.span(), error.to_string()))
}
