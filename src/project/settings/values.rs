//! Every value of `conf.py`, so that a feature can read its own settings in its own file.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::limits;
use crate::python::plain::{Conversion, FromPlain, Plain};
use crate::{Code, Diagnostic, Span};

/// What `conf.py` or the command line says about one name.
#[derive(Clone, Debug)]
pub struct Stated {
    pub value: Plain,
    /// Where it was last set. An override has no place.
    pub span: Option<Span>,
    /// The code that would have to be run to be sure of it.
    pub doubt: Option<Span>,
    /// The limit that it is past, such as "has more than 1000 items".
    pub excess: Option<String>,
    /// It is read into a field of the settings.
    pub has_field: bool,
}

/// The values by name. Reading one notes that it has had an effect, and what is wrong with it.
/// Clones share these notes.
#[derive(Clone, Debug, Default)]
pub struct Values {
    pub(super) stated: Arc<BTreeMap<String, Stated>>,
    /// The folders that `conf.py` adds to `sys.path`, in the order of look-up. Each is absolute, or
    /// starts at the project's folder.
    pub sys_path: Vec<String>,
    pub(super) text: Option<Arc<str>>,
    pub(super) has_syntax_error: bool,
    /// The events whose handlers in `conf.py` aren't followed, and where each is connected.
    pub(super) events: Vec<(String, Span)>,
    /// A file that `conf.py` reads lies outside the allowed folders.
    pub(super) lacks_trust: bool,
    read: Arc<Mutex<BTreeMap<String, Option<Diagnostic>>>>,
}

impl Values {
    pub(super) fn insert(&mut self, name: &str, stated: Stated) {
        Arc::make_mut(&mut self.stated).insert(name.to_owned(), stated);
    }

    /// The value of a setting, or the part that is known. `None` stands for its default.
    pub fn get<T: FromPlain>(&self, name: &str) -> Option<T> {
        self.get_with(name, T::EXPECTED, Conversion::to)
    }

    /// The same, for a setting that takes one of a few words.
    pub fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Option<T> {
        let words = Vec::from_iter(choices.iter().map(|it| format!("`{}`", it.0)));
        self.get_with(name, &format!("one of {}", words.join(", ")), |_, value| {
            choices.iter().find(|it| value.as_str() == Some(it.0)).map(|it| it.1)
        })
    }

    /// The same, for any shape. `expected` says what it takes, such as "a list of pairs".
    pub fn get_with<T>(
        &self,
        name: &str,
        expected: &str,
        convert: impl FnOnce(&mut Conversion, &Plain) -> Option<T>,
    ) -> Option<T> {
        let (value, mistake) =
            self.stated.get(name)?.convert(name, expected, self.lacks_trust, convert);
        let mut read = self.notes();
        let note = read.entry(name.to_owned()).or_default();
        *note = note.take().or(mistake);
        value
    }

    /// What is known of a setting, without a word about the rest. It is for the large dictionaries
    /// of which only a few entries matter.
    pub fn peek(&self, name: &str) -> Option<&Plain> {
        let stated = self.stated.get(name)?;
        self.notes().entry(name.to_owned()).or_default();
        Some(&stated.value)
    }

    /// Every name with what is known of it. None is noted as read.
    pub fn plain(&self) -> impl Iterator<Item = (&str, &Plain)> {
        self.stated.iter().map(|(name, it)| (name.as_str(), &it.value))
    }

    /// Reports that a setting of the right type is still of no use.
    pub fn refuse(&self, name: &str, message: String) {
        let span = self.span(name).unwrap_or_default();
        let mistake = Diagnostic::new(Code::UnusableSetting, span, message);
        self.notes().insert(name.to_owned(), Some(mistake));
    }

    /// Where `conf.py` sets `name`.
    pub fn span(&self, name: &str) -> Option<Span> {
        self.stated.get(name)?.span
    }

    /// The names that have been read, each with its mistake.
    pub(super) fn notes(&self) -> MutexGuard<'_, BTreeMap<String, Option<Diagnostic>>> {
        self.read.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Places, and what has been read, make no difference to a site.
impl PartialEq for Values {
    fn eq(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|it| {
            it.stated.iter().filter(|it| !it.1.has_field).map(|(name, it)| (name, &it.value))
        });
        own.eq(others) && self.sys_path == other.sys_path
    }
}

impl Eq for Values {}

impl Stated {
    /// What is past the limits of the setting `name` is left out of the value.
    pub fn new(name: &str, mut value: Plain, span: Option<Span>) -> Self {
        let excess = limits::enforce(name, &mut value);
        Stated { value, span, doubt: None, excess, has_field: false }
    }

    /// The value, and what had to be guessed or left out.
    pub fn convert<T>(
        &self,
        name: &str,
        expected: &str,
        lacks_trust: bool,
        convert: impl FnOnce(&mut Conversion, &Plain) -> Option<T>,
    ) -> (Option<T>, Option<Diagnostic>) {
        let mut conversion = Conversion::default();
        let value = convert(&mut conversion, &self.value);
        // For most settings, `None` means the default.
        let is_set = value.is_some() || self.value == Plain::None;
        if let Some(excess) = &self.excess {
            let effect = if is_set { "a part of it is left out" } else { "it keeps its default" };
            let message = format!("`{name}` {excess}, so {effect}{}", risk(name));
            return (
                value,
                Some(Diagnostic::new(Code::LimitExceeded, self.span.unwrap_or_default(), message)),
            );
        }
        let is_guess = self.doubt.is_some() || !self.value.is_known();
        let message = match (is_guess, is_set) {
            (true, true) => format!("`{name}` depends on code that isn't run, so it is a guess"),
            (true, false) => {
                format!("`{name}` can't be known without running code, so it keeps its default")
            }
            (false, false) => format!("`{name}` takes {expected}, so it keeps its default"),
            (false, true) if conversion.has_unusable_item => {
                format!("`{name}` takes {expected}, so a part of it is left out")
            }
            (false, true) => return (value, None),
        };
        let span = self.doubt.or(self.span).unwrap_or_default();
        let mut mistake = Diagnostic::new(Code::UnusableSetting, span, message + risk(name));
        mistake.hint = is_guess.then(|| {
            hint(&format!("write it as a plain value, or pass `-D {name}=...`"), lacks_trust)
        });
        (value, Some(mistake))
    }
}

/// What follows if a setting isn't what was meant, where that is worse than a page's look.
fn risk(name: &str) -> &'static str {
    match name {
        "exclude_patterns" | "include_patterns" => {
            ", and files that are meant to be left out may be published"
        }
        _ => "",
    }
}

/// What to do about a doubt, where `--trusted` may help as well.
pub fn hint(advice: &str, lacks_trust: bool) -> String {
    let trust = "; `--trusted` lets `conf.py` see the environment and the files outside its folder";
    [advice, if lacks_trust { trust } else { "" }].concat()
}
