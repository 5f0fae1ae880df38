//! The settings in `pulldown-rst.toml`, or under `[tool.pulldown-rst]` in `pyproject.toml`.
//!
//! This is a stored format: a key keeps its meaning in every later release. No key grants trust.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::{fs, io};

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use pulldown_rst::lint::Rules;
use pulldown_rst::{BodyKind, Code, DirectiveSpec, Extensions, Locator};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::files::folder_of;
use crate::outcome::Failure;

const OWN_FILE: &str = "pulldown-rst.toml";
const PYTHONS_FILE: &str = "pyproject.toml";
const TABLE: &str = "pulldown-rst";
const KEYS: &[&str] = &[
    "ignore",
    "enable",
    "exclude",
    "directives",
    "markup-directives",
    "roles",
    "max-line-length",
    "nitpicky",
];
/// A longer file isn't read.
const MOST_BYTES: u64 = 1 << 20;

/// What a settings file says.
#[derive(Debug, Default)]
pub struct Settings {
    pub rules: Rules,
    pub nitpicky: bool,
    directives: Vec<(String, BodyKind)>,
    roles: Vec<String>,
    /// The real path of the file's folder, and the patterns for paths under it.
    excluded: Option<(PathBuf, Gitignore)>,
}

/// A mistake in a settings file, and the bytes that it is about.
struct Mistake(Range<usize>, String);

impl Settings {
    /// Reads the settings that `folder` itself holds, if any.
    pub fn in_folder(folder: &Path) -> Result<Option<Self>, Failure> {
        let mut files = [OWN_FILE, PYTHONS_FILE].map(|name| folder.join(name)).into_iter();
        files.find(|path| path.is_file()).map_or(Ok(None), |path| Self::read(&path))
    }

    /// Reads a file. Returns `None` for a `pyproject.toml` that has no table of ours.
    pub fn read(path: &Path) -> Result<Option<Self>, Failure> {
        let text = read_text(path).map_err(|error| Failure::reading(path, error))?;
        let is_pythons = path.ends_with(PYTHONS_FILE);
        // The faults of a file that is about other tools are none of our business.
        if is_pythons && !folded(&text).contains(&folded(TABLE)) {
            return Ok(None);
        }
        let folder =
            folder_of(path).canonicalize().map_err(|error| Failure::reading(path, error))?;
        Self::parse(&text, is_pythons, &folder).map_err(|Mistake(range, message)| {
            let place = Locator::new(&text).position(text.floor_char_boundary(range.start));
            Failure::new(format!("{}:{place}: {message}", path.display()))
        })
    }

    fn parse(text: &str, is_pythons: bool, folder: &Path) -> Result<Option<Self>, Mistake> {
        let top = DeTable::parse(text)
            .map_err(|error| Mistake(error.span().unwrap_or_default(), error.message().into()))?;
        let mut table = top.get_ref();
        for key in ["tool", TABLE].into_iter().filter(|_| is_pythons) {
            let is_misspelt = |name: &str| name != TABLE && folded(name) == folded(TABLE);
            if let Some((name, _)) =
                table.iter().find(|(name, _)| key == TABLE && is_misspelt(name.get_ref()))
            {
                let message =
                    format!("`[tool.{}]` isn't read; write `[tool.{TABLE}]`", name.get_ref());
                return Err(Mistake(name.span(), message));
            }
            let Some(value) = table.get(key) else { return Ok(None) };
            table = value.get_ref().as_table().ok_or_else(|| wanted(key, "a table", value))?;
        }
        let mut settings = Settings::default();
        for (key, value) in table {
            settings.set(key.get_ref(), key.span(), value, folder)?;
        }
        Ok(Some(settings))
    }

    fn set(
        &mut self,
        key: &str,
        place: Range<usize>,
        value: &Spanned<DeValue<'_>>,
        folder: &Path,
    ) -> Result<(), Mistake> {
        let names = || names(key, value).map(Vec::into_iter);
        match key {
            "ignore" => self.rules.ignored = codes(key, value)?,
            "enable" => self.rules.enabled = codes(key, value)?,
            "exclude" => self.excluded = Some((folder.to_owned(), patterns(key, value, folder)?)),
            "directives" => self.directives.extend(names()?.map(|it| (it, BodyKind::Literal))),
            "markup-directives" => {
                self.directives.extend(names()?.map(|it| (it, BodyKind::Markup)))
            }
            "roles" => self.roles.extend(names()?),
            "max-line-length" => {
                let number = value.get_ref().as_integer();
                let length =
                    number.and_then(|it| usize::from_str_radix(it.as_str(), it.radix()).ok());
                let length = length.filter(|&length| length > 0);
                self.rules.max_line_length =
                    length.ok_or_else(|| wanted(key, "a number above 0", value))?;
            }
            "nitpicky" => {
                let flag = value.get_ref().as_bool();
                self.nitpicky = flag.ok_or_else(|| wanted(key, "`true` or `false`", value))?;
            }
            _ => {
                return Err(Mistake(
                    place,
                    format!("there is no setting `{key}`; {}", hint_for(key)),
                ));
            }
        }
        Ok(())
    }

    /// Whether the file with this real path is to be left out.
    pub fn excludes(&self, real: &Path) -> bool {
        self.excluded.as_ref().is_some_and(|(folder, patterns)| {
            real.starts_with(folder)
                && patterns.matched_path_or_any_parents(real, false).is_ignore()
        })
    }

    /// Adds the project's own directives and roles, which may take any argument and options.
    pub fn register(&self, extensions: &mut Extensions) {
        for (name, body) in &self.directives {
            let spec = DirectiveSpec::new(*body).arguments(0, 1).spaces_in_last_argument();
            extensions.add_directive(name, spec.any_options().titles_as_rubrics());
        }
        self.roles.iter().for_each(|name| extensions.add_role(name));
    }
}

fn read_text(path: &Path) -> io::Result<String> {
    if fs::metadata(path)?.len() > MOST_BYTES {
        return Err(io::Error::other("a settings file may have at most 1 MiB"));
    }
    fs::read_to_string(path)
}

fn wanted(key: &str, kind: &str, value: &Spanned<DeValue<'_>>) -> Mistake {
    Mistake(value.span(), format!("`{key}` takes {kind}"))
}

fn texts<'v>(
    key: &str,
    value: &'v Spanned<DeValue<'_>>,
) -> Result<Vec<(&'v str, Range<usize>)>, Mistake> {
    const KIND: &str = "a list of strings, as in `[\"one\", \"two\"]`";
    let items = value.get_ref().as_array().ok_or_else(|| wanted(key, KIND, value))?;
    let text = |item: &'v Spanned<DeValue<'_>>| {
        Ok((item.get_ref().as_str().ok_or_else(|| wanted(key, KIND, item))?, item.span()))
    };
    items.iter().map(text).collect()
}

/// `text` without what the spellings of a package's name differ in.
fn folded(text: &str) -> String {
    text.to_lowercase().replace(['-', '_', '.'], "")
}

/// The names of directives or roles. One that no document could use is a mistake.
fn names(key: &str, value: &Spanned<DeValue<'_>>) -> Result<Vec<String>, Mistake> {
    let is_name = |name: &str| {
        let mut parts = name.split(['-', '_', '.', '+', ':']);
        parts.all(|part| !part.is_empty() && part.chars().all(char::is_alphanumeric))
    };
    let checked = |(name, place): (&str, _)| {
        // `wiki:*` stands for all names that begin so.
        if is_name(name.strip_suffix(":*").or_else(|| name.strip_suffix("+*")).unwrap_or(name)) {
            return Ok(name.to_owned());
        }
        let bare = name.trim_matches(|c: char| !c.is_alphanumeric());
        let hint = match is_name(bare) {
            true => format!("did you mean `{bare}`?"),
            false => "a name is letters and digits, joined by one of `-_.+:`".to_owned(),
        };
        Err(Mistake(place, format!("`{key}` takes names, and `{name}` is none; {hint}")))
    };
    texts(key, value)?.into_iter().map(checked).collect()
}

fn codes(key: &str, value: &Spanned<DeValue<'_>>) -> Result<Vec<Code>, Mistake> {
    let code = |(name, place)| {
        Code::from_name(name).ok_or_else(|| {
            let hint = nearest(name, Code::ALL.iter().map(|code| code.as_str()));
            let hint = hint.unwrap_or_else(|| "docs/diagnostics.md lists them".into());
            Mistake(place, format!("there is no code `{name}`; {hint}"))
        })
    };
    texts(key, value)?.into_iter().map(code).collect()
}

fn patterns(key: &str, value: &Spanned<DeValue<'_>>, folder: &Path) -> Result<Gitignore, Mistake> {
    let mut builder = GitignoreBuilder::new(folder);
    for (pattern, place) in texts(key, value)? {
        let pattern =
            pattern.strip_prefix('.').filter(|rest| rest.starts_with('/')).unwrap_or(pattern);
        builder.add_line(None, pattern).map_err(|error| Mistake(place, error.to_string()))?;
    }
    builder.build().map_err(|error| Mistake(value.span(), error.to_string()))
}

fn hint_for(key: &str) -> String {
    let flag = key.replace('_', "-");
    if matches!(&*flag, "trusted" | "include-root" | "raw-enabled" | "file-insertion-enabled") {
        return format!("only the command line grants trust, as with `--{flag}`");
    }
    nearest(key, KEYS.iter().copied())
        .unwrap_or_else(|| format!("there are `{}`", KEYS.join("`, `")))
}

fn nearest<'k>(name: &str, known: impl Iterator<Item = &'k str>) -> Option<String> {
    let (steps, near) = known.map(|known| (strsim::osa_distance(name, known), known)).min()?;
    (steps <= near.len().div_ceil(3)).then(|| format!("did you mean `{near}`?"))
}
