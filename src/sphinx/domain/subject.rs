//! What a domain is asked, and what it answers.

use crate::Directive;
use crate::sphinx::config::{Config, Parents};
use crate::sphinx::facts::SourceLink;
use crate::sphinx::names::Defined;
use crate::sphinx::scope::{Nesting, Scope, dotted};
use crate::text::words::{Word, Words};

/// The directive that a signature belongs to.
pub struct Subject<'s> {
    /// Its name without the domain, and without `auto`.
    pub kind: &'s str,
    pub head: &'s Directive<'s>,
    pub scope: &'s Scope,
    pub config: &'s Config,
    /// Whether it is one of autodoc's, whose names are those that Python imports.
    pub is_imported: bool,
}

impl Subject<'_> {
    pub fn option(&self, name: &str) -> Option<&str> {
        self.head.option(name).map(|value| value.text.trim())
    }

    /// How a table of contents shows the object `name` of `module`.
    pub fn outline_title(&self, module: &str, name: &str, is_called: bool) -> Option<String> {
        let title = match self.config.toc_object_entries? {
            Parents::Classes => name.to_owned(),
            Parents::None => name.rsplit('.').next()?.to_owned(),
            Parents::All => dotted(&[module, name]),
        };
        Some(title + if is_called && self.config.add_function_parentheses { "()" } else { "" })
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
    pub source: Option<SourceLink>,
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

/// The name under which all fields of a kind are shown.
#[derive(Clone, Copy)]
pub enum Label {
    Word(Word),
    English(&'static str),
}

impl Label {
    pub fn text(self, words: Words) -> &'static str {
        match self {
            Label::Word(word) => words.get(word),
            Label::English(text) => text,
        }
    }
}

/// A field that a domain knows, such as `:param:`.
pub struct FieldKind {
    pub label: Label,
    pub names: &'static [&'static str],
    /// The names of the fields that give an argument's type.
    pub type_names: &'static [&'static str],
    /// Whether a word follows the name, as in `:raises KeyError:`.
    pub has_argument: bool,
    /// The role that links the type, or else the argument, or else the body. It may be empty.
    pub role: &'static str,
}

impl FieldKind {
    pub const fn new(label: Label, names: &'static [&'static str], role: &'static str) -> Self {
        FieldKind { label, names, type_names: &[], has_argument: false, role }
    }

    pub const fn with_argument(self, type_names: &'static [&'static str]) -> Self {
        FieldKind { has_argument: true, type_names, ..self }
    }
}

/// The result of a look-up.
#[derive(Clone, Copy, Default)]
pub struct Found<'p> {
    pub best: Option<&'p Defined>,
    /// Another that fits as well.
    pub rival: Option<&'p Defined>,
}

impl<'p> From<Option<&'p Defined>> for Found<'p> {
    fn from(best: Option<&'p Defined>) -> Self {
        Found { best, rival: None }
    }
}
