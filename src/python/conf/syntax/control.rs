//! Conditions, loops and exceptions.

use ruff_python_ast::{self as ast, ExceptHandler, Expr, Stmt};
use ruff_text_size::{Ranged, TextRange};

use super::assign::assign;
use super::names;
use crate::python::conf::builtin::items;
use crate::python::conf::engine::exit::{self, Exit};
use crate::python::conf::engine::spread::Callees;
use crate::python::conf::engine::{Frame, State, scope, spread};
use crate::python::conf::library;
use crate::python::conf::memory::{Doubt, Ending, Kind, Value};

/// Whether a condition likely holds, and why that isn't sure.
pub fn condition<'a>(state: &mut State<'a>, test: &'a Expr) -> (bool, Option<Doubt>) {
    let value = state.evaluate(test);
    spread::truth(state, &value, test)
}

pub fn branches<'a>(state: &mut State<'a>, it: &'a ast::StmtIf) {
    let others = it.elif_else_clauses.iter().map(|it| (it.test.as_ref(), &it.body));
    let (mut doubt, mut taken) = (None, None);
    for (test, body) in [(Some(&*it.test), &it.body)].into_iter().chain(others) {
        let (is_true, own_doubt) = match (test, doubt) {
            (None, _) => (true, None),
            (Some(test), None) => condition(state, test),
            (Some(test), Some(doubt)) => {
                spread::perhaps(state, doubt, taken.is_none(), |state| condition(state, test))
            }
        };
        doubt = doubt.or(own_doubt);
        if is_true && taken.is_none() {
            taken = Some((body, doubt));
        } else if let Some(doubt) = doubt.filter(|_| is_true || own_doubt.is_some()) {
            spread::perhaps(state, doubt, false, |state| state.run(body));
        }
        if is_true && own_doubt.is_none() {
            break;
        }
    }
    // The likely branch comes last, since the other conditions don't see what it does.
    if let Some((body, doubt)) = taken {
        spread::likely(state, doubt, |state| state.run(body));
    }
}

pub fn cases<'a>(state: &mut State<'a>, it: &'a ast::StmtMatch) {
    let (subject, doubt) = (state.evaluate(&it.subject), state.doubt_at(&*it.subject));
    spread::escape(state, &subject, doubt);
    for case in &it.cases {
        spread::perhaps(state, doubt, false, |state| {
            state.heap.spend(case.pattern.range().len().into());
            for name in names::of_pattern(&case.pattern) {
                scope::set(state, &name, Value::unknown(doubt), &case.pattern);
            }
            case.guard.iter().for_each(|guard| drop(state.evaluate(guard)));
            state.run(&case.body);
        });
    }
}

/// Does `round` with each item of `source`, until the block under way has been left.
pub fn each<'a>(
    state: &mut State<'a>,
    source: &Value,
    range: TextRange,
    round: &mut dyn FnMut(&mut State<'a>, Value),
) {
    let (here, source) = (state.doubt_at(range), library::plain_view(state, source));
    let iterator = spread::derive(state, range, &[], |heap| items::iterate(heap, &source));
    let mut doubt = iterator.doubt.or(items::is_premature(&state.heap, &iterator).then_some(here));
    let size = items::fixed_size(&state.heap, &iterator);
    for index in 0.. {
        if matches!(exit::has_left(state), (true, None)) {
            break;
        }
        let (item, more) =
            state.heap.observe(here.range, |heap| items::nth(heap, &iterator, index));
        let is_broken = item.is_none() || items::fixed_size(&state.heap, &iterator) != size;
        doubt = doubt.or(more).or(is_broken.then_some(here));
        let Some(item) = item.flatten().filter(|_| !is_broken) else { break };
        spread::likely(state, doubt, |state| {
            exit::unless_left(state, |state| round(state, item.doubted(doubt)));
        });
    }
    if let Some(doubt) = doubt {
        spread::escape_parts(state, &source, doubt);
        spread::call_back(state, doubt, Callees::Any);
        spread::any_number_of_times(state, doubt, |state| {
            exit::unless_left(state, |state| round(state, Value::unknown(doubt)));
        });
        // The body may have added to it.
        spread::escape_parts(state, &source, doubt);
    }
}

pub fn for_loop<'a>(state: &mut State<'a>, it: &'a ast::StmtFor, source: &Value) {
    let range = it.iter.range();
    with_loop(state, &it.orelse, |state| {
        each(state, source, range, &mut |state, item| {
            assign(state, &it.target, item, range);
            state.run(&it.body);
            Exit::Continue.clear(state);
        });
    });
}

pub fn while_loop<'a>(state: &mut State<'a>, it: &'a ast::StmtWhile) {
    with_loop(state, &it.orelse, |state| {
        let doubt = loop {
            let (goes_on, doubt) = match exit::has_left(state) {
                (false, None) => condition(state, &it.test),
                (_, doubt) => (false, doubt),
            };
            match doubt {
                Some(doubt) => break doubt,
                None if !goes_on => return,
                None => state.run(&it.body),
            }
            Exit::Continue.clear(state);
        };
        spread::any_number_of_times(state, doubt, |state| {
            exit::unless_left(state, |state| _ = condition(state, &it.test));
            state.run(&it.body);
            Exit::Continue.clear(state);
        });
    });
}

/// Runs a loop, and then its `else`.
fn with_loop<'a>(state: &mut State<'a>, orelse: &'a [Stmt], rounds: impl FnOnce(&mut State<'a>)) {
    let exits = [state.frame.exits[0], Some(exit::new_flags(state))];
    let (is_broken, doubt) = state.within(Frame { exits, ..state.frame }, |state| {
        rounds(state);
        exit::has_left(state)
    });
    match doubt {
        Some(doubt) => spread::perhaps(state, doubt, !is_broken, |state| state.run(orelse)),
        None if !is_broken => state.run(orelse),
        None => {}
    }
}

/// Does `work`, whose exceptions may be caught, and returns why it may have raised one. It is
/// thought not to have, but all that it changes is then in doubt.
fn attempt<'a>(state: &mut State<'a>, work: impl FnOnce(&mut State<'a>)) -> Option<Doubt> {
    let outer = state.hazard.take();
    state.heap.begin();
    work(state);
    let hazard = state.hazard;
    match hazard {
        Some(doubt) => _ = spread::settle(state, doubt, Ending::Interrupted),
        None => _ = state.heap.commit(),
    }
    state.hazard = outer.or(hazard);
    hazard
}

pub fn try_block<'a>(state: &mut State<'a>, it: &'a ast::StmtTry) {
    let all_but_finally = |state: &mut State<'a>| {
        let hazard = attempt(state, |state| state.run(&it.body));
        for ExceptHandler::ExceptHandler(handler) in &it.handlers {
            let Some(doubt) = hazard else { break };
            spread::perhaps(state, doubt, false, |state| {
                if let Some(name) = &handler.name {
                    scope::set(state, name, Value::unknown(doubt), name);
                }
                state.run(&handler.body);
            });
        }
        spread::likely(state, hazard, |state| state.run(&it.orelse));
    };
    if it.finalbody.is_empty() {
        return all_but_finally(state);
    }
    attempt(state, all_but_finally);
    exit::in_any_case(state, state.doubt_at(it), |state| state.run(&it.finalbody));
}

pub fn with_block<'a>(state: &mut State<'a>, it: &'a ast::StmtWith) {
    let mut may_catch = false;
    for item in &it.items {
        let (mut manager, range) = (state.evaluate(&item.context_expr), item.context_expr.range());
        if manager.kind() != Some(Kind::File) {
            let doubt = manager.doubt.unwrap_or(state.doubt_at(range));
            spread::escape(state, &manager, doubt);
            spread::call_back(state, doubt, Callees::Any);
            state.may_raise(doubt);
            (manager, may_catch) = (Value::unknown(doubt), true);
        }
        if let Some(target) = &item.optional_vars {
            assign(state, target, manager, range);
        }
    }
    if may_catch { _ = attempt(state, |state| state.run(&it.body)) } else { state.run(&it.body) }
}
