//! The names of directives, roles and options: which are known, and which are misspelt.

use std::cell::{Cell, OnceCell};
use std::collections::BTreeSet;
use std::sync::LazyLock;

use super::finding::Miss;
use super::usage::{Family, Usage};
use crate::diagnostic::{Code, Sought};
use crate::event::Span;
use crate::options::Options;
use crate::text::{Language, similar};

/// From this many uses on, a name that is near no other is taken to be the project's own.
const OFTEN: u32 = 3;
/// A name is a slip for a near one that is used at least this many times as often.
const RARER: u32 = 8;
/// How many names one document may have compared with all known ones.
const MOST_SEARCHES: u32 = 1000;
/// How many bytes all searches through one document for a name may read together.
const MOST_SEARCHED: usize = 16 << 20;

/// Sphinx's names tell a near miss from plain text in the other dialects too.
static SPHINX: LazyLock<Options> = LazyLock::new(|| {
    let mut options = Options::default();
    crate::sphinx::configure(&mut options);
    options
});

/// What is known of the names that a document may use.
pub(super) struct Names<'a> {
    options: &'a Options,
    usage: &'a dyn Fn() -> &'a Usage,
    /// Whether extensions that we don't know may add names.
    pub is_open: bool,
    /// The directives and roles that a `conf.py` adds.
    registered: Option<[&'a BTreeSet<String>; 2]>,
    searches: Cell<u32>,
    searched: Cell<usize>,
    has_own_names: OnceCell<bool>,
}

impl<'a> Names<'a> {
    pub fn new(options: &'a Options, usage: &'a dyn Fn() -> &'a Usage, is_open: bool) -> Self {
        Names {
            options,
            usage,
            is_open,
            registered: None,
            searches: Cell::new(0),
            searched: Cell::new(0),
            has_own_names: OnceCell::new(),
        }
    }

    #[cfg(feature = "project")]
    pub fn with_registered(
        self,
        directives: &'a BTreeSet<String>,
        roles: &'a BTreeSet<String>,
    ) -> Self {
        Names { registered: Some([directives, roles]), ..self }
    }

    fn registered(&self, family: Family) -> Option<&'a BTreeSet<String>> {
        self.registered?.get(family as usize).copied()
    }

    /// Whether the parser leaves unknown names to us.
    pub fn lets_unknown_pass(&self) -> bool {
        self.options.allow_unknown
    }

    pub fn usage(&self) -> &'a Usage {
        (self.usage)()
    }

    /// Whether a directive or role is known by this name, in lower case.
    pub fn is_defined(&self, family: Family, name: &str) -> bool {
        is_defined(self.options, family, name)
            || self.registered(family).is_some_and(|names| names.contains(name))
    }

    /// Whether a reader would take `name` for that of a directive or role.
    pub fn is_familiar(&self, family: Family, name: &str) -> bool {
        // The one-letter roles of docutils are more likely to be words.
        name.len() > 1
            && (self.is_defined(family, name)
                || is_defined(&SPHINX, family, name)
                || self.usage().count(family, name) > 0)
    }

    /// The options of a registered directive, or `None` if it isn't one or takes any.
    pub fn options_of(&self, directive: &str) -> Option<&'a [String]> {
        self.options.extensions.directive(directive)?.options.as_deref()
    }

    /// Judges a directive or role that the parser let pass.
    pub fn judge(&self, family: Family, name: &str, span: Span) -> Option<Miss> {
        if !self.lets_unknown_pass() || self.is_defined(family, name) {
            return None;
        }
        let (extensions, language) = (&self.options.extensions, self.options.language);
        let languages = [Language::ENGLISH, language].into_iter();
        let (code, sought, noun, meant) = if family == Family::Directive {
            let known = languages.flat_map(Language::directive_names).map(|name| name as &str);
            let meant = self.meant(family, name, known.chain(extensions.directive_names()));
            (Code::UnknownDirective, Sought::Directive, "directive", meant)
        } else {
            let known = languages.flat_map(Language::role_names).map(|name| name as &str);
            (
                Code::UnknownRole,
                Sought::Role,
                "role",
                self.meant(family, name, known.chain(extensions.role_names())),
            )
        };
        let miss = Miss::new(code, span.range(), format!("there is no {noun} named `{name}`"));
        let miss = miss.missing(sought, name, meant);
        match meant {
            Some(_) => Some(miss),
            None if self.is_open || self.has_own_names() => None,
            None => Some(miss.hint(format!(
                "if an extension adds it, list it under `{noun}s` in pulldown-rst.toml"
            ))),
        }
    }

    /// Takes one of the document's comparisons of a name with all known ones, if any is left.
    pub fn may_compare(&self) -> bool {
        self.searches.replace(self.searches.get().saturating_add(1)) < MOST_SEARCHES
    }

    /// Takes one of the document's searches through `source`, if any is left.
    pub fn may_search(&self, source: &str) -> bool {
        self.searched.set(self.searched.get().saturating_add(source.len()));
        self.searched.get() <= MOST_SEARCHED
    }

    /// Whether unknown names are used often. Then there are extensions, whatever `conf.py` shows.
    fn has_own_names(&self) -> bool {
        *self.has_own_names.get_or_init(|| {
            [Family::Directive, Family::Role].into_iter().any(|family| {
                let mut often = self.usage().names(family).filter(|&(_, count)| count >= OFTEN);
                often.any(|(name, _)| !self.is_defined(family, name))
            })
        })
    }

    /// The name that `name` is a slip for: one of `known`, or one that the project often uses.
    pub fn meant<'n>(
        &self,
        family: Family,
        name: &str,
        known: impl Iterator<Item = &'n str>,
    ) -> Option<&'n str>
    where
        'a: 'n,
    {
        let usage = self.usage();
        let uses = usage.count(family, name).max(1);
        // Skipping the search for the project's own names keeps it for those that need it.
        if uses >= OFTEN * RARER || !self.may_compare() {
            return None;
        }
        let is_slip_for = |other: &str| uses < OFTEN || usage.count(family, other) >= uses * RARER;
        let habits = usage.names(family).take(MOST_SEARCHES as usize * 10);
        let habits = habits.filter(|&(_, count)| count >= uses * OFTEN.max(uses.min(RARER)));
        let near = known.chain(habits.map(|(name, _)| name as &str)).filter_map(|other| {
            let steps = steps(name, other).filter(|_| other.len() > 2 && is_slip_for(other))?;
            Some((steps, std::cmp::Reverse(usage.count(family, other)), other))
        });
        near.min().map(|(.., other)| other)
    }
}

fn is_defined(options: &Options, family: Family, name: &str) -> bool {
    let mut languages = [Language::ENGLISH, options.language].into_iter();
    match family {
        Family::Directive => {
            options.extensions.directive(name).is_some()
                || languages.any(|language| language.directive(name).is_some())
        }
        Family::Role => {
            options.extensions.role(name).is_some()
                || languages.any(|language| language.role(name).is_some())
        }
        Family::Option | Family::Language | Family::Label => false,
    }
}

/// How many slips of the finger turn `meant` into `typed`, if that is few enough for a typo.
///
/// A swap of two letters is one step, and a long name may be two steps away.
pub(super) fn steps(typed: &str, meant: &str) -> Option<usize> {
    let most = if meant.len() >= 10 { 2 } else { 1 };
    similar::steps(typed, meant, most).filter(|&steps| steps > 0)
}
