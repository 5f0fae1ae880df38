//! Every name that the pages define. Each look-up is one hash probe.

use std::hash::BuildHasher;
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashMap, HashTable};

use super::facts::Definition;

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

/// A definition, and the position of the page that has it.
#[derive(Clone, Debug)]
pub struct Defined {
    pub page: usize,
    pub definition: Arc<Definition>,
}

impl Deref for Defined {
    type Target = Definition;

    fn deref(&self) -> &Definition {
        &self.definition
    }
}

#[derive(Debug, Default)]
pub struct Names {
    all: Vec<Defined>,
    table: HashTable<usize>,
    hasher: DefaultHashBuilder,
    /// The Python objects whose names end with a dot and this. Many projects never ask.
    by_ending: OnceLock<HashMap<String, Vec<usize>>>,
    /// The terms by their names in lower case.
    terms: HashMap<String, usize>,
}

impl Names {
    pub fn with_capacity(count: usize) -> Self {
        let (all, table) = (Vec::with_capacity(count), HashTable::with_capacity(count));
        Names { all, table, ..Names::default() }
    }

    /// Enters a name. Returns the earlier definition, if it is a mistake that both have it.
    pub fn enter(&mut self, new: Defined) -> Option<Defined> {
        fn key(definition: &Definition) -> (&str, &str) {
            (space(&definition.kind), &definition.name)
        }
        let Names { all, table, hasher, terms, .. } = self;
        let entry = table.entry(
            hasher.hash_one(key(&new)),
            |&known| key(&all[known]) == key(&new),
            |&known| hasher.hash_one(key(&all[known])),
        );
        let old = match entry {
            Entry::Occupied(entry) => &mut all[*entry.get()],
            Entry::Vacant(entry) => {
                entry.insert(all.len());
                terms.extend((new.kind == TERM).then(|| (new.name.to_lowercase(), all.len())));
                all.push(new);
                return None;
            }
        };
        let gives_way = |it: &Defined| it.is_alias || it.is_excluded;
        // C++ has overloads, and programs without a name share their options.
        let may_repeat = matches!(space(&new.kind), "cpp" | OPTION) || new.kind == PARAMETER;
        let rival = (!may_repeat && !gives_way(old) && !gives_way(&new)).then(|| old.clone());
        let first_counts = matches!(space(&new.kind), "c" | "cpp" | OPTION);
        if !gives_way(&new) && (gives_way(old) || !first_counts) {
            *old = new;
        }
        rival
    }

    pub fn iter(&self) -> impl Iterator<Item = &Defined> {
        self.all.iter()
    }

    pub fn get(&self, wanted_space: &str, name: &str) -> Option<&Defined> {
        let is_it = |&known: &usize| {
            self.all[known].name == name && space(&self.all[known].kind) == wanted_space
        };
        let found = self.table.find(self.hasher.hash_one((wanted_space, name)), is_it)?;
        Some(&self.all[*found])
    }

    /// The Python objects whose names end with a dot and `ending`.
    pub fn ending_with(&self, ending: &str) -> impl Iterator<Item = &Defined> {
        let by_ending = self.by_ending.get_or_init(|| {
            let mut by_ending = HashMap::<String, Vec<usize>>::new();
            let objects = self.all.iter().enumerate().filter(|(_, it)| space(&it.kind) == "py");
            for (position, object) in objects {
                for (dot, _) in object.name.rmatch_indices('.').take(MOST_PARTS) {
                    by_ending.entry_ref(&object.name[dot + 1..]).or_default().push(position);
                }
            }
            by_ending
        });
        by_ending.get(ending).into_iter().flatten().map(|&position| &self.all[position])
    }

    /// A term, in any case if none has this one.
    pub fn term(&self, name: &str) -> Option<&Defined> {
        self.get(TERM, name).or_else(|| Some(&self.all[*self.terms.get(&name.to_lowercase())?]))
    }
}
