//! Leaving a function or a loop.
//!
//! `return`, `break` and `continue` each set a flag, which is a variable like any other. So a flag
//! that is set in a doubtful branch is in doubt, and with it all the code that it would skip.

use super::spread;
use super::state::State;
use crate::python::conf::memory::{Data, Doubt, Scope, ScopeId, Value};

#[derive(Clone, Copy)]
pub enum Exit {
    Return,
    Break,
    Continue,
}

/// The variable beside the flag of `return` that holds its value.
const RESULT: &str = "result";

impl Exit {
    const ALL: [Exit; 3] = [Exit::Return, Exit::Break, Exit::Continue];

    fn place(self, state: &State<'_>) -> Option<(ScopeId, &'static str)> {
        let [function, innermost_loop] = state.frame.exits;
        match self {
            Exit::Return => Some((function?, "return")),
            Exit::Break => Some((innermost_loop?, "break")),
            Exit::Continue => Some((innermost_loop?, "continue")),
        }
    }

    pub fn flag(self, state: &State<'_>) -> Option<Value> {
        self.place(state).and_then(|(scope, name)| state.heap.get(scope, name)).cloned()
    }

    pub fn take(self, state: &mut State<'_>) {
        self.set(state, Some(true.into()));
    }

    pub fn clear(self, state: &mut State<'_>) {
        if self.flag(state).is_some() {
            self.set(state, None);
        }
    }

    fn set(self, state: &mut State<'_>, flag: Option<Value>) {
        if let Some((scope, name)) = self.place(state) {
            state.heap.set(scope, name, flag);
        }
    }
}

/// A place for the flags of a call or a loop.
pub fn new_flags(state: &mut State<'_>) -> ScopeId {
    state.heap.new_scope(Scope::default())
}

pub fn give_result(state: &mut State<'_>, value: Value) {
    if let [Some(flags), _] = state.frame.exits {
        state.heap.set(flags, RESULT, Some(value));
    }
    Exit::Return.take(state);
}

/// What the call with these flags has returned.
pub fn result(state: &State<'_>, flags: ScopeId) -> Value {
    state.heap.get(flags, RESULT).cloned().unwrap_or(Value::NONE)
}

/// Whether the block under way has likely been left, and why that isn't sure.
pub fn has_left(state: &State<'_>) -> (bool, Option<Doubt>) {
    let (mut has_left, mut doubt) = (false, None);
    for flag in Exit::ALL.iter().filter_map(|it| it.flag(state)) {
        if flag.doubt.is_none() {
            return (true, None);
        }
        has_left |= flag.guess == Data::Bool(true);
        doubt = doubt.or(flag.doubt);
    }
    (has_left, doubt)
}

/// Does `work` as far as the block under way hasn't been left.
pub fn unless_left<'a>(state: &mut State<'a>, work: impl FnOnce(&mut State<'a>)) {
    match has_left(state) {
        (true, None) => {}
        (false, None) => work(state),
        (has_left, Some(doubt)) => spread::perhaps(state, doubt, !has_left, |state| {
            Exit::ALL.iter().for_each(|it| it.clear(state));
            work(state);
        }),
    }
}

/// Does `work` even if the block has been left, as `finally` does.
pub fn in_any_case<'a>(state: &mut State<'a>, doubt: Doubt, work: impl FnOnce(&mut State<'a>)) {
    let flags = Exit::ALL.map(|it| it.flag(state));
    Exit::ALL.iter().for_each(|it| it.clear(state));
    work(state);
    let is_overruled = Exit::ALL.iter().any(|it| it.flag(state).is_some());
    for (exit, flag) in Exit::ALL.into_iter().zip(flags).filter(|it| it.1.is_some()) {
        if is_overruled { state.lose_track(doubt) } else { exit.set(state, flag) }
    }
}
