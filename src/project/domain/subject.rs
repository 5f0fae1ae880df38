//! What a domain is asked, and what it answers.

use super::scope::{Nesting, Scope, dotted};
use crate::Directive;
use crate::project::offer::Definition;
use crate::project::{Settings, ShownParents};

/// The directive that a signature belongs to.
pub struct Subject<'s> {
    /// Its name without the domain, and without `auto`.
    pub kind: &'s str,
    pub head: &'s Directive<'s>,
    pub scope: &'s Scope,
    pub settings: &'s Settings,
    /// Whether it is one of autodoc's, whose names are those that Python imports.
    pub is_auto: bool,
}

impl Subject<'_> {
    pub fn option(&self, name: &str) -> Option<&str> {
        self.head.option(name).map(|value| value.text.trim())
    }

    /// How a table of contents shows the object `name` of `module`.
    pub fn outline_title(&self, module: &str, name: &str, is_called: bool) -> Option<String> {
        let title = match self.settings.toc_object_entries_show_parents {
            ShownParents::Domain => name.to_owned(),
            ShownParents::Hide => name.rsplit('.').next()?.to_owned(),
            ShownParents::All => dotted(&[module, name]),
        };
        Some(title + if is_called && self.settings.add_function_parentheses { "()" } else { "" })
    }
}

/// What a signature defines.
#[derive(Default)]
pub struct Described {
    /// The domain and the kind, as in an inventory.
    pub kind: String,
    pub name: String,
    /// Links lead to the first. Without any, nothing is defined.
    pub anchors: Vec<Anchor>,
    pub other_names: Vec<OtherName>,
    /// Its entries, as the `index` directive writes them.
    pub index: Vec<String>,
    pub outline_title: Option<String>,
    /// The nesting of its content.
    pub inner: Option<Nesting>,
}

pub enum Anchor {
    /// An id that is made of both.
    Made {
        prefix: String,
        name: String,
    },
    Exact(String),
}

impl Anchor {
    pub fn made(prefix: &str, name: &str) -> Self {
        Anchor::Made { prefix: prefix.to_owned(), name: name.to_owned() }
    }
}

/// Something else that leads to an object's anchor.
pub struct OtherName {
    pub kind: String,
    pub name: String,
    /// Whether it gives way to an object that has this name as its first.
    pub is_alias: bool,
}

/// A field that a domain knows, such as `:param:`.
pub struct FieldKind {
    /// The name under which all fields of the kind are shown.
    pub label: &'static str,
    pub names: &'static [&'static str],
    /// The names of the fields that give an argument's type.
    pub type_names: &'static [&'static str],
    /// Whether a word follows the name, as in `:raises KeyError:`.
    pub has_argument: bool,
    /// The role that links the type, or else the argument, or else the body. It may be empty.
    pub role: &'static str,
}

impl FieldKind {
    pub const fn new(
        label: &'static str,
        names: &'static [&'static str],
        role: &'static str,
    ) -> Self {
        FieldKind { label, names, type_names: &[], has_argument: false, role }
    }

    pub const fn with_argument(self, type_names: &'static [&'static str]) -> Self {
        FieldKind { has_argument: true, type_names, ..self }
    }
}

/// The result of a look-up.
#[derive(Clone, Copy, Default)]
pub struct Found<'p> {
    pub best: Option<&'p Definition>,
    /// Another that fits as well.
    pub rival: Option<&'p Definition>,
}

impl<'p> From<Option<&'p Definition>> for Found<'p> {
    fn from(best: Option<&'p Definition>) -> Self {
        Found { best, rival: None }
    }
}
