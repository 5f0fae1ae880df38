//! Every name that the pages define. Each look-up is one hash probe.

use std::hash::BuildHasher;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use super::offer::{Definition, Mistake, Pages};
use crate::{Code, Diagnostic};

pub const LABEL: &str = "std:label";
pub const DOC: &str = "std:doc";
pub const TERM: &str = "std:term";
pub const OPTION: &str = "std:cmdoption";
pub const CITATION: &str = "std:citation";
pub const EQUATION: &str = "math:equation";
pub const PARAMETER: &str = "c:functionParam";
/// A name in C that leaves out the scopes without a name. No inventory lists it.
pub const SHORTCUT: &str = "c:shortcut";

/// How many of a Python name's last parts `.name` can give.
const MOST_PARTS: usize = 8;

/// The names among which one of this kind must be unique: a programming language's, or the kind's.
pub fn space(kind: &str) -> &str {
    match kind.split_once(':') {
        Some((domain @ ("py" | "c" | "cpp" | "js"), _)) => domain,
        _ => kind,
    }
}

#[derive(Debug, Default)]
pub struct Names {
    all: Vec<Definition>,
    table: HashTable<usize>,
    hasher: DefaultHashBuilder,
    /// The Python objects whose names end with a dot and this.
    by_ending: HashMap<String, Vec<usize>>,
    /// The terms by their names in lower case.
    terms: HashMap<String, usize>,
}

impl Names {
    /// Enters the definitions of each page.
    pub fn new(by_page: Vec<Vec<Definition>>, pages: &Pages, clashes: &mut [Vec<Mistake>]) -> Self {
        let mut names = Names::default();
        for (page, definitions) in by_page.into_iter().enumerate() {
            for definition in definitions {
                clashes[page].extend(names.enter(Definition { page, ..definition }, pages));
            }
        }
        for (position, definition) in names.all.iter().enumerate() {
            if definition.kind == TERM {
                names.terms.insert(definition.name.to_lowercase(), position);
            } else if space(&definition.kind) == "py" {
                for (dot, _) in definition.name.rmatch_indices('.').take(MOST_PARTS) {
                    let ending = &definition.name[dot + 1..];
                    names.by_ending.entry_ref(ending).or_default().push(position);
                }
            }
        }
        names
    }

    fn enter(&mut self, new: Definition, pages: &Pages) -> Option<Mistake> {
        fn key(definition: &Definition) -> (&str, &str) {
            (space(&definition.kind), &definition.name)
        }
        let Names { all, table, hasher, .. } = self;
        let entry = table.entry(
            hasher.hash_one(key(&new)),
            |&known| key(&all[known]) == key(&new),
            |&known| hasher.hash_one(key(&all[known])),
        );
        let old = match entry {
            Entry::Occupied(entry) => &mut all[*entry.get()],
            Entry::Vacant(entry) => {
                entry.insert(all.len());
                all.push(new);
                return None;
            }
        };
        // C++ has overloads, and programs without a name share their options.
        let may_repeat = matches!(space(&new.kind), "cpp" | OPTION) || new.kind == PARAMETER;
        let mistake =
            (!may_repeat && !old.is_alias && !new.is_alias).then(|| clash(old, &new, pages));
        let first_counts = matches!(space(&new.kind), "c" | "cpp" | OPTION);
        if !new.is_alias && (old.is_alias || !first_counts) {
            *old = new;
        }
        mistake
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Definition> {
        self.all.iter()
    }

    pub fn get(&self, wanted_space: &str, name: &str) -> Option<&Definition> {
        let is_it = |&known: &usize| {
            self.all[known].name == name && space(&self.all[known].kind) == wanted_space
        };
        let found = self.table.find(self.hasher.hash_one((wanted_space, name)), is_it)?;
        Some(&self.all[*found])
    }

    /// The Python objects whose names end with a dot and `ending`.
    pub fn ending_with(&self, ending: &str) -> impl Iterator<Item = &Definition> {
        self.by_ending.get(ending).into_iter().flatten().map(|&position| &self.all[position])
    }

    /// A term, in any case if none has this one.
    pub fn term(&self, name: &str) -> Option<&Definition> {
        self.get(TERM, name).or_else(|| Some(&self.all[*self.terms.get(&name.to_lowercase())?]))
    }
}

fn clash(old: &Definition, new: &Definition, pages: &Pages) -> Mistake {
    let place = match old.page == new.page {
        true => "on this page".to_owned(),
        false => format!("in `{}`", pages[old.page].path),
    };
    let message = format!("the {} `{}` is already defined {place}", new.noun(), new.name);
    let (kind, hint) = match &*new.kind {
        LABEL => ("autosectionlabel", "rename one of them"),
        CITATION => ("ref.citation", "rename one of them"),
        TERM | EQUATION | "std:token" => ("", "rename one of them"),
        _ => ("duplicate_declaration", "give one of them the option `:no-index:`"),
    };
    (kind, Diagnostic::new(Code::DuplicateLabel, new.span, message).with_hint(hint))
}
