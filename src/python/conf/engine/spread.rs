//! How doubt spreads: to what is derived from a guess, to what code that may not run changes, and
//! to what code that isn't followed can reach.
//!
//! One rule keeps the guesses sound. Wherever a collection or a function may be held by something
//! whose guess says otherwise, it *escapes*, and is treated as if any code could use it.

use std::collections::HashSet;
use std::collections::btree_map::Entry;

use ruff_text_size::Ranged;

use super::state::State;
use crate::python::conf::builtin::items;
use crate::python::conf::memory::{Data, Doubt, Ending, Heap, Lack, MAX_STEPS, Settled, Value};

/// The name under which Sphinx's `config` is passed around.
pub const CONFIG: &str = "<config>";

/// Works out a value without changing anything. It may be a part of one of the `operands`.
pub fn derive(
    state: &mut State<'_>,
    code: impl Ranged,
    operands: &[Value],
    work: impl FnOnce(&mut Heap) -> Option<Value>,
) -> Value {
    let here = state.doubt_at(code);
    let (result, doubt) = state.heap.observe(here.range, work);
    let result = result.map_or(Value::unknown(doubt.unwrap_or(here)), |it| it.doubted(doubt));
    if let Some(doubt) = doubt.or(result.doubt.filter(|_| result.is_opaque()))
        && doubt.lack > Lack::Year
    {
        state.may_raise(doubt);
        operands.iter().for_each(|it| escape_parts(state, it, doubt));
        call_back(state, doubt, Callees::Generators);
    }
    result
}

/// Changes the collection `this`, which may come to hold the values that are `stored`.
pub fn mutate(
    state: &mut State<'_>,
    code: impl Ranged,
    this: &Value,
    stored: impl FnOnce(&mut State<'_>, Doubt),
    work: impl FnOnce(&mut Heap) -> Option<Value>,
) -> Value {
    let here = state.doubt_at(code);
    let (result, doubt) = state.heap.observe(here.range, work);
    let doubt = doubt.or(result.is_none().then_some(here));
    if let Some(doubt) = doubt {
        state.may_raise(doubt);
        escape(state, this, doubt);
        call_back(state, doubt, Callees::Generators);
    }
    let open = match this.guess {
        Data::Collection(_, id) => Some(state.heap.collection(id)).filter(|it| it.is_open),
        _ => None,
    };
    if let Some(doubt) = doubt.or(open.and_then(|it| it.doubt)) {
        stored(state, doubt);
    }
    result.unwrap_or(Data::Unknown.into()).doubted(doubt)
}

/// Whether a value is likely true, and why that isn't sure. Without a guess, it is false.
pub fn truth(state: &mut State<'_>, value: &Value, code: impl Ranged) -> (bool, Option<Doubt>) {
    let here = state.doubt_at(code);
    let (truth, doubt) = state.heap.observe(here.range, |heap| items::truth(heap, value));
    (truth == Some(true), (truth.is_none() || doubt.is_some()).then_some(here))
}

/// One of two values, where the choice is in doubt.
pub fn either(state: &mut State<'_>, likely: Value, other: &Value, doubt: Doubt) -> Value {
    if likely.is_same(other) {
        return likely;
    }
    escape(state, other, doubt);
    likely.doubted(Some(doubt))
}

/// Follows code that may or may not run.
pub fn perhaps<'a, T>(
    state: &mut State<'a>,
    doubt: Doubt,
    is_likely: bool,
    work: impl FnOnce(&mut State<'a>) -> T,
) -> T {
    branch(state, doubt, is_likely, work).0
}

/// The same, for code that likely runs, and surely does if there is no doubt.
pub fn likely<'a, T>(
    state: &mut State<'a>,
    doubt: Option<Doubt>,
    work: impl FnOnce(&mut State<'a>) -> T,
) -> T {
    match doubt {
        Some(doubt) => perhaps(state, doubt, true, work),
        None => work(state),
    }
}

fn branch<'a, T>(
    state: &mut State<'a>,
    doubt: Doubt,
    is_likely: bool,
    work: impl FnOnce(&mut State<'a>) -> T,
) -> (T, Settled) {
    state.may_raise(doubt);
    let outer = state.branch;
    state.branch = Some((outer.map_or(doubt, |it| it.0), is_likely && !state.is_unlikely()));
    state.heap.begin();
    let result = work(state);
    state.branch = outer;
    (result, settle(state, doubt, if is_likely { Ending::Likely } else { Ending::Unlikely }))
}

/// Ends a recording of the heap, and lets what it has lost escape.
pub fn settle(state: &mut State<'_>, doubt: Doubt, ending: Ending) -> Settled {
    let mut settled = state.heap.settle(Doubt::at(doubt.range), ending);
    for (_, name, value) in settled.rivals.drain(..).filter(|it| it.0 == state.globals) {
        state.findings.rivals.entry(name).or_default().push(value);
    }
    settled.lost.drain(..).for_each(|it| escape(state, &it, doubt));
    settled
}

/// Follows code that may run any number of times, until that puts nothing more in doubt. Returns
/// whether it changes anything.
pub fn any_number_of_times<'a>(
    state: &mut State<'a>,
    doubt: Doubt,
    mut work: impl FnMut(&mut State<'a>),
) -> bool {
    loop {
        state.heap.begin();
        let ((), settled) = branch(state, doubt, false, &mut work);
        let has_new_doubt = state.heap.commit() || settled.has_new_doubt;
        if !has_new_doubt || state.heap.is_exhausted() {
            return settled.has_changes;
        }
    }
}

/// Hands a value to code that isn't followed.
pub fn escape(state: &mut State<'_>, value: &Value, doubt: Doubt) {
    reach(state, value, true, doubt);
}

/// The same, where that code only takes things out of it.
pub fn escape_parts(state: &mut State<'_>, value: &Value, doubt: Doubt) {
    reach(state, value, false, doubt);
}

fn reach(state: &mut State<'_>, value: &Value, may_change: bool, doubt: Doubt) {
    let (mut waiting, mut functions) = (vec![(value.guess.clone(), may_change)], Vec::new());
    let (mut collections, mut scopes) = (HashSet::new(), HashSet::new());
    while let Some((data, may_change)) = waiting.pop() {
        let before = waiting.len();
        match data {
            Data::Collection(kind, id) => {
                if may_change && kind.is_mutable() {
                    state.heap.doubt_items(id, doubt);
                }
                let items = if collections.insert(id) { state.heap.items(id) } else { &[] };
                waiting.extend(items.iter().map(|it| (it.guess.clone(), !kind.is_view())));
            }
            Data::Namespace(_) if may_change => state.lose_track(doubt),
            Data::Class(scope) | Data::Namespace(scope) if scopes.insert(scope) => {
                let mut variables = Vec::from_iter(&state.heap.scope(scope).variables);
                variables.sort_by_key(|it| it.0);
                waiting.extend(variables.into_iter().map(|it| (it.1.guess.clone(), true)));
            }
            Data::Function(function) => functions.push(function),
            Data::Foreign(name) if may_change && &*name == CONFIG => state.lose_track(doubt),
            Data::Foreign(name) if &*name == "tags" => {
                waiting.push((state.tags.guess.clone(), may_change));
            }
            _ => {}
        }
        if state.heap.spend((waiting.len() - before).div_ceil(8)).is_none() {
            return;
        }
    }
    for function in functions {
        if let Entry::Vacant(new) = state.calls.escaped.entry(function) {
            new.insert(false);
            imagine(state, function, doubt);
        }
    }
}

/// Puts in doubt all that any calls of a function could change.
pub fn imagine(state: &mut State<'_>, function: usize, doubt: Doubt) {
    if state.calls.imagined.contains(&function) {
        return;
    }
    state.calls.imagined.push(function);
    let has_changes = any_number_of_times(state, doubt, |state| {
        let call = state.interpreter.call;
        if let Some(result) = state.deeper(|state| call(state, function, None, doubt.range)) {
            escape(state, &result, doubt);
        }
    });
    state.calls.imagined.pop();
    state.calls.escaped.entry(function).and_modify(|it| *it |= has_changes);
}

/// Which of the functions that have escaped some code may run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Callees {
    /// Generators, since it goes through something unknown.
    Generators,
    /// Any, since it calls something unknown.
    Any,
    /// Any, since the file has ended.
    Last,
}

/// Lets code that isn't followed run the functions that have escaped.
pub fn call_back(state: &mut State<'_>, doubt: Doubt, callees: Callees) {
    if !state.calls.imagined.is_empty() || state.heap.spend(state.calls.escaped.len() / 8).is_none()
    {
        return;
    }
    // In a long file, those that have never changed anything wait for its end.
    let has_time = callees == Callees::Last || state.heap.steps() < MAX_STEPS / 4;
    let escaped = state.calls.escaped.iter().filter(|&(&function, &has_changes)| {
        let may_run =
            callees != Callees::Generators || state.functions[function].names.is_generator;
        may_run && (has_time || has_changes)
    });
    Vec::from_iter(escaped.map(|it| *it.0)).into_iter().for_each(|it| imagine(state, it, doubt));
}
