//! Settings from the command line.

use std::fmt;
use std::str::FromStr;

use super::fields::Settings;
use super::table::{SETTINGS, Setting};
use super::values::Stated;
use crate::python::plain::{Conversion, Plain};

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

    /// Whether it sets a field of [`Settings`]. Of the others, [`Settings::review`] names those
    /// that have had no effect.
    pub fn is_used(&self) -> bool {
        self.name == "tags" || self.setting().is_some()
    }

    fn setting(&self) -> Option<&'static Setting> {
        SETTINGS.iter().find(|it| it.name == self.name)
    }

    /// The text that replaces the whole setting, if it does.
    #[cfg(feature = "project")]
    pub(super) fn whole(&self) -> Option<&str> {
        self.key.is_none().then_some(&self.value)
    }

    pub(super) fn tags(&self) -> impl Iterator<Item = String> {
        parts(&self.value).filter(|_| self.name == "tags").map(str::to_owned)
    }

    /// The value, if it is written as a collection of Python.
    fn literal(&self) -> Option<Plain> {
        #[cfg(feature = "project")]
        if self.value.starts_with(['[', '(', '{']) {
            let value = crate::python::conf::evaluate(&self.value, &|_| None);
            return value.filter(|it| matches!(it, Plain::List(_) | Plain::Dict(_)));
        }
        None
    }

    /// The text as a value of the type that it replaces, as Sphinx has it.
    fn like(&self, old: Option<&Plain>) -> Plain {
        let text = Plain::Text(self.value.clone());
        let converted = match old {
            Some(Plain::Bool(_)) => Conversion::default().to(&text).map(Plain::Bool),
            Some(Plain::Int(_)) => Conversion::default().to(&text).map(Plain::Int),
            Some(Plain::List(_)) => {
                Some(Plain::List(parts(&self.value).map(|it| Plain::Text(it.into())).collect()))
            }
            _ => None,
        };
        converted.unwrap_or(text)
    }

    /// `value` under the key, if there is one.
    fn keyed(&self, value: Plain) -> Plain {
        match &self.key {
            Some(key) => Plain::Dict(vec![(Plain::Text(key.clone()), value)]),
            None => value,
        }
    }

    /// Sets the field, and returns the value that it took.
    fn set_field(&self, setting: &Setting, settings: &mut Settings) -> Option<Plain> {
        self.literal().into_iter().chain([Plain::Text(self.value.clone())]).find(|value| {
            let stated = Stated::new(&self.name, self.keyed(value.clone()), None);
            let mut changed = settings.clone();
            let set = |it: &mut _, value: &_| (setting.set)(&mut changed, it, value);
            let is_taken = matches!(stated.convert(&self.name, "", false, set), (Some(()), None));
            if is_taken {
                self.key
                    .iter()
                    .for_each(|key| keep_other_entries(&mut changed, settings, &self.name, key));
                *settings = changed;
            }
            is_taken
        })
    }
}

impl Settings {
    /// Sets what an override says. It also reaches the settings of extensions, which have no field.
    ///
    /// ```
    /// use pulldown_rst::project::Settings;
    ///
    /// let mut settings = Settings::default();
    /// settings.apply(&"numfig=1".parse()?);
    /// settings.apply(&"myst_enable_extensions=deflist,colon_fence".parse()?);
    /// assert!(settings.numfig);
    /// # Ok::<(), pulldown_rst::project::OverrideError>(())
    /// ```
    pub fn apply(&mut self, it: &Override) {
        if it.name == "tags" {
            return self.tags.extend(it.tags());
        }
        let taken = it.setting().and_then(|setting| it.set_field(setting, self));
        let old = self.values.stated.get(&it.name);
        let replaced =
            old.and_then(|old| it.key.as_ref().map_or(Some(&old.value), |key| old.value.get(key)));
        let value = match taken {
            Some(Plain::Text(_)) => it.like(replaced),
            taken => taken.or_else(|| it.literal()).unwrap_or_else(|| it.like(replaced)),
        };
        let mut stated = Stated::new(&it.name, it.keyed(value), None);
        if let (Some(key), Plain::Dict(new), Some(old)) = (&it.key, &mut stated.value, old) {
            if let Plain::Dict(entries) = &old.value {
                new.splice(..0, entries.iter().filter(|it| it.0.as_str() != Some(key)).cloned());
            }
            stated.doubt = old.doubt;
        }
        stated.has_field = it.setting().is_some();
        self.values.insert(&it.name, stated);
    }
}

fn parts(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(str::trim).filter(|it| !it.is_empty())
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
        match it.setting() {
            Some(setting) if it.set_field(setting, &mut Settings::default()).is_none() => {
                Err(OverrideError(Some((setting.name, setting.expected))))
            }
            _ => Ok(it),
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
