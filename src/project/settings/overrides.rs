//! Settings from the command line.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

use ruff_python_ast::Stmt;

use super::Settings;
use super::eval::{self, Heap, Kind, Value};
use super::table::{Reader, SETTINGS, Setting};
use crate::python;

/// A value that replaces that of `conf.py`, parsed from `name=value` as `-D` takes it.
///
/// A flag is `1` or `0`, a list has commas, and `name.key=value` sets one entry of a dictionary. A
/// list or dictionary may also be written as in Python. `tags=a,b` adds tags for `only`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Override {
    name: String,
    key: Option<String>,
    value: String,
}

impl Override {
    /// The name of the setting.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it has an effect. One for a setting that [`Settings`] lacks has none.
    pub fn is_used(&self) -> bool {
        self.name == "tags" || self.setting().is_some()
    }

    fn setting(&self) -> Option<&'static Setting> {
        SETTINGS.iter().find(|it| it.name == self.name)
    }

    /// The text that replaces the whole setting, if it does.
    pub(super) fn whole(&self) -> Option<&str> {
        self.key.is_none().then_some(&self.value)
    }

    pub(super) fn tags(&self) -> BTreeSet<String> {
        let tags = self.value.split(',').map(str::trim).filter(|it| !it.is_empty());
        tags.filter(|_| self.name == "tags").map(str::to_owned).collect()
    }

    /// Returns `None` if the setting can't take the value.
    pub(super) fn apply(&self, settings: &mut Settings) -> Option<()> {
        let Some(setting) = self.setting() else { return Some(()) };
        let code = self.value.starts_with(['[', '(', '{']).then(|| format!("it = {}", self.value));
        let module = code.and_then(|it| python::parse(&it).ok()).filter(|it| it.mistake.is_none());
        let body: &[Stmt] = module.as_ref().map_or(&[], |it| &it.body);
        let heap = Heap::default();
        let mut outcome = eval::run(&heap, body, Default::default(), BTreeSet::new());
        let literal = outcome.globals.remove("it").map(|(value, _)| value);
        let literal = literal.filter(|it| it.kind().is_some());

        literal.into_iter().chain([Value::from(self.value.as_str())]).find_map(|mut value| {
            if let Some(key) = &self.key {
                value = heap.collect(Kind::Dict, vec![key.as_str().into(), value])?;
            }
            let (mut reader, mut changed) = (Reader::new(&heap), settings.clone());
            (setting.set)(&mut changed, &mut reader, &value)?;
            (reader.doubt.is_none() && !reader.has_unusable_item).then_some(())?;
            if let Some(key) = &self.key {
                keep_other_entries(&mut changed, settings, &self.name, key);
            }
            *settings = changed;
            Some(())
        })
    }
}

fn keep_other_entries(new: &mut Settings, old: &Settings, name: &str, key: &str) {
    match name {
        "numfig_format" => {
            new.numfig_format
                .extend(old.numfig_format.clone().into_iter().filter(|it| it.0 != key));
        }
        "extlinks" => {
            new.extlinks.extend(old.extlinks.clone().into_iter().filter(|it| it.0 != key))
        }
        "source_suffix" => {
            new.source_suffix
                .splice(..0, old.source_suffix.iter().filter(|it| it.0 != key).cloned());
        }
        "intersphinx_mapping" => {
            let others = old.intersphinx_mapping.iter().filter(|it| it.name != key);
            new.intersphinx_mapping.splice(..0, others.cloned());
        }
        _ => {}
    }
}

impl FromStr for Override {
    type Err = OverrideError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parts = text.split_once('=').filter(|(name, _)| !name.trim().is_empty());
        let (name, value) = parts.ok_or(OverrideError(None))?;
        let (name, key) =
            name.split_once('.').map_or((name, None), |(name, key)| (name, Some(key)));
        let it =
            Override { name: name.trim().into(), key: key.map(Into::into), value: value.into() };
        match it.apply(&mut Settings::default()) {
            Some(()) => Ok(it),
            None => Err(OverrideError(it.setting().map(|it| (it.name, it.expected)))),
        }
    }
}

/// Why a text is no [`Override`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OverrideError(Option<(&'static str, &'static str)>);

impl fmt::Display for OverrideError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some((name, expected)) => write!(f, "`{name}` takes {expected}"),
            None => f.write_str("a setting is given as `name=value`"),
        }
    }
}

impl std::error::Error for OverrideError {}
