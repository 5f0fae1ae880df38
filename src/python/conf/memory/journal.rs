//! What a stretch of code has changed, in case it doesn't run.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::value::{Id, Key, ScopeId, Value};

/// The items of a collection.
#[derive(Clone, Default)]
pub struct Contents {
    pub items: Vec<Value>,
    /// Where each key is among the items.
    pub index: HashMap<Key, usize>,
}

/// The earlier state of what was changed. What the code has made itself isn't recorded, since it
/// can only be reached through something that is.
pub struct Journal {
    pub first_scope: ScopeId,
    pub first_collection: Id,
    pub variables: BTreeMap<(ScopeId, Rc<str>), Option<Value>>,
    pub collections: BTreeMap<Id, Contents>,
    /// The values that variables had between their first and their last.
    pub passing: Vec<Value>,
    /// An older collection has come into doubt, which is never undone.
    pub has_new_doubt: bool,
}

impl Journal {
    pub fn new(first_scope: ScopeId, first_collection: Id) -> Self {
        let (variables, collections, passing, has_new_doubt) = Default::default();
        Journal { first_scope, first_collection, variables, collections, passing, has_new_doubt }
    }

    pub fn note_variable(&mut self, scope: ScopeId, name: Rc<str>, earlier: Option<Value>) {
        if scope >= self.first_scope {
            return;
        }
        match self.variables.entry((scope, name)) {
            Entry::Vacant(first) => _ = first.insert(earlier),
            Entry::Occupied(_) => self.passing.extend(earlier),
        }
    }

    pub fn wants(&self, id: Id) -> bool {
        id < self.first_collection && !self.collections.contains_key(&id)
    }
}

/// What is believed of recorded code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// It likely runs, so its changes stay.
    Likely,
    /// It likely doesn't, so they are undone.
    Unlikely,
    /// It likely runs, but may stop anywhere.
    Interrupted,
}

/// The items in which two lists differ: all but their common start and end.
pub fn difference<'v>(first: &'v [Value], second: &'v [Value]) -> [&'v [Value]; 2] {
    let is_same = |(a, b): &(&Value, &Value)| a.is_same(b);
    let start = first.iter().zip(second).take_while(is_same).count();
    let (first, second) = (&first[start..], &second[start..]);
    let end = first.iter().rev().zip(second.iter().rev()).take_while(is_same).count();
    [&first[..first.len() - end], &second[..second.len() - end]]
}
