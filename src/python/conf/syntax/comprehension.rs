//! Comprehensions and generator expressions.

use ruff_python_ast::{Comprehension, Expr};
use ruff_text_size::Ranged;

use super::assign::assign;
use super::control;
use crate::python::conf::engine::{Frame, State, scope, spread};
use crate::python::conf::memory::{Scope, Value};

/// Evaluates an expression that may be an iterator.
pub type Iterable<'a> = fn(&mut State<'a>, &'a Expr) -> Value;

/// Does `produce` for each round of these loops whose conditions hold.
pub fn run<'a>(
    state: &mut State<'a>,
    loops: &'a [Comprehension],
    iterable: Iterable<'a>,
    produce: &mut dyn FnMut(&mut State<'a>),
) {
    let Some(first) = loops.first() else { return };
    let source = iterable(state, &first.iter);
    let parent = Some(scope::enclosing(state));
    let scope = state.heap.new_scope(Scope { parent, ..Scope::default() });
    let frame = Frame { scope, exits: [None; 2], ..state.frame };
    state.within(frame, |state| Loops { iterable, produce }.go_through(state, &source, loops));
}

struct Loops<'p, 'a> {
    iterable: Iterable<'a>,
    produce: &'p mut dyn FnMut(&mut State<'a>),
}

impl<'a> Loops<'_, 'a> {
    /// `source` is that of the first loop.
    fn go_through(&mut self, state: &mut State<'a>, source: &Value, loops: &'a [Comprehension]) {
        let [first, inner @ ..] = loops else { return };
        control::each(state, source, first.iter.range(), &mut |state, item| {
            assign(state, &first.target, item, first.iter.range());
            self.filter(state, &first.ifs, inner);
        });
    }

    fn filter(&mut self, state: &mut State<'a>, tests: &'a [Expr], inner: &'a [Comprehension]) {
        state.deeper(|state| match (tests, inner) {
            ([test, others @ ..], _) => match control::condition(state, test) {
                (true, None) => self.filter(state, others, inner),
                (false, None) => {}
                (is_true, Some(doubt)) => {
                    spread::perhaps(state, doubt, is_true, |state| {
                        self.filter(state, others, inner)
                    });
                }
            },
            ([], [next, ..]) => {
                let source = (self.iterable)(state, &next.iter);
                self.go_through(state, &source, inner);
            }
            ([], []) => (self.produce)(state),
        });
    }
}
