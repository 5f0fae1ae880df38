//! Finding and setting variables.

use std::iter::successors;

use ruff_text_size::Ranged;

use super::state::State;
use crate::python::conf::memory::{Data, Heap, ScopeId, Value};

/// A scope and those around it.
fn chain(heap: &Heap, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
    successors(Some(scope), |&it| heap.scope(it).parent)
}

/// The scope of the global names.
pub fn outermost(state: &State<'_>) -> ScopeId {
    chain(&state.heap, state.frame.scope).last().unwrap_or(state.globals)
}

/// The scope that a function or a comprehension sees. That of a class is passed over.
pub fn enclosing(state: &State<'_>) -> ScopeId {
    let mut scopes = chain(&state.heap, state.frame.scope);
    scopes.find(|&it| !state.heap.scope(it).is_class).unwrap_or(state.globals)
}

/// The scope that an assignment expression writes to. Those of comprehensions are passed over.
pub fn outside_comprehensions(state: &State<'_>) -> ScopeId {
    let mut scopes = chain(&state.heap, state.frame.scope);
    scopes.find(|&it| state.heap.scope(it).names.is_some()).unwrap_or(outermost(state))
}

/// The scope in which code of `scope` finds `name`, whether it has been set there or not.
fn home(state: &State<'_>, scope: ScopeId, name: &str) -> ScopeId {
    for id in chain(&state.heap, scope) {
        let scope = state.heap.scope(id);
        let names = scope.names.as_deref();
        if names.is_some_and(|it| it.global.contains(name)) {
            break;
        }
        let is_local =
            names.is_some_and(|it| it.assigned.contains(name) && !it.nonlocal.contains(name));
        if scope.variables.contains_key(name) || is_local && !scope.is_class {
            return id;
        }
    }
    outermost(state)
}

/// The value of a name. `Some(None)` is one that may be built in, and `None` a local one that isn't set.
pub fn find(state: &mut State<'_>, name: &str) -> Option<Option<Value>> {
    state.heap.spend(name.len() / 32)?;
    let home = home(state, state.frame.scope, name);
    let value = state.heap.get(home, name).cloned();
    (value.is_some() || state.heap.scope(home).parent.is_none()).then_some(value)
}

/// Sets a name for code of `scope`, or without a value deletes it. `code` gave the value.
pub fn set_in(
    state: &mut State<'_>,
    scope: ScopeId,
    name: &str,
    value: Option<Value>,
    code: impl Ranged,
) {
    if state.heap.is_exhausted() {
        return;
    }
    let names = state.heap.scope(scope).names.as_deref();
    let is_outer = names.is_some_and(|it| it.global.contains(name) || it.nonlocal.contains(name));
    let scope = if is_outer { home(state, scope, name) } else { scope };
    if scope != state.globals {
        return state.heap.set(scope, name, value);
    }
    if !state.is_unlikely() || !state.findings.places.contains_key(name) {
        state.findings.places.insert(name.to_owned(), state.doubt_at(code).range);
    }
    let is_doubtful = value.as_ref().is_some_and(|it| match &it.guess {
        // That function has the name of a setting, and is still needed.
        Data::Foreign(name) => &**name != "importlib.metadata.version",
        _ => it.doubt.is_some(),
    });
    let given = state.input.given.get(name).filter(|_| is_doubtful && !state.is_unlikely());
    state.heap.set(scope, name, given.map(|&it| it.into()).or(value));
}

pub fn set(state: &mut State<'_>, name: &str, value: Value, code: impl Ranged) {
    set_in(state, state.frame.scope, name, Some(value), code);
}
