//! The targets of assignments, of loops and of `del`.

use ruff_python_ast::{self as ast, Expr, Operator};
use ruff_text_size::{Ranged, TextRange};

use super::call;
use super::object::{self, Subscript};
use crate::python::conf::builtin::{items, operator};
use crate::python::conf::engine::{State, scope, spread};
use crate::python::conf::memory::{Data, Kind, Value};

/// `range` is that of the value.
pub fn assign<'a>(state: &mut State<'a>, target: &'a Expr, value: Value, range: TextRange) {
    state.deeper(|state| match target {
        Expr::Tuple(ast::ExprTuple { elts, .. }) | Expr::List(ast::ExprList { elts, .. }) => {
            unpack(state, elts, &value, range);
        }
        Expr::Starred(it) => assign(state, &it.value, value, range),
        _ => Place::of(state, target).set(state, Some(value), range),
    });
}

fn unpack<'a>(state: &mut State<'a>, targets: &'a [Expr], value: &Value, range: TextRange) {
    let star = targets.iter().position(Expr::is_starred_expr);
    let row = spread::derive(state, range, std::slice::from_ref(value), |heap| {
        let mut all = items::all(heap, value)?;
        if let Some(star) = star {
            let end = star + (all.len() + 1).checked_sub(targets.len())?;
            let rest = heap.collect(Kind::List, all.drain(star..end).collect())?;
            all.insert(star, rest);
        }
        (all.len() == targets.len()).then(|| heap.collect(Kind::Tuple, all))?
    });
    for (index, target) in targets.iter().enumerate() {
        let item = match row.guess {
            Data::Collection(_, id) => state.heap.items(id)[index].clone().doubted(row.doubt),
            _ => row.clone(),
        };
        assign(state, target, item, range);
    }
}

pub fn delete<'a>(state: &mut State<'a>, target: &'a Expr) {
    state.deeper(|state| match target {
        Expr::Tuple(ast::ExprTuple { elts, .. }) | Expr::List(ast::ExprList { elts, .. }) => {
            elts.iter().for_each(|it| delete(state, it));
        }
        _ => {
            if target.is_name_expr() {
                // It is an error if the name isn't set.
                state.evaluate(target);
            }
            Place::of(state, target).set(state, None, target.range());
        }
    });
}

/// `target += value` and the like.
pub fn augment<'a>(state: &mut State<'a>, it: &'a ast::StmtAugAssign) {
    let (place, range) = (Place::of(state, &it.target), it.value.range());
    let left = match &place {
        Place::Name(_) | Place::Invalid => state.evaluate(&it.target),
        Place::Attribute(whole, name) => object::attribute(state, whole, name, it.target.range()),
        Place::Item(whole, subscript) => object::item(state, whole, subscript, it.target.range()),
    };
    let right = state.evaluate(&it.value);
    // These change the collection itself, which may have other names.
    let method = match (left.kind(), it.op) {
        (Some(Kind::List), Operator::Add) => Some("extend"),
        (Some(Kind::Dict), Operator::BitOr) => Some("update"),
        (Some(Kind::Set), Operator::BitOr) if right.kind().is_some_and(Kind::is_set) => {
            Some("update")
        }
        (Some(Kind::List | Kind::Dict | Kind::Set), _) => Some("<unknown>"),
        _ => None,
    };
    let result = match method {
        Some(method) => {
            call::method(state, &left, method, &[right].into(), range);
            left
        }
        None => binary(state, left, it.op, right, range),
    };
    place.set(state, Some(result), range);
}

pub fn binary(
    state: &mut State<'_>,
    left: Value,
    op: Operator,
    right: Value,
    range: TextRange,
) -> Value {
    let operands = [left, right];
    let [left, right] = &operands;
    let is_text =
        matches!(left.guess, Data::Text(_)) && left.doubt.is_none() && op != Operator::Mult;
    let sources = if is_text { &[][..] } else { &operands };
    spread::derive(state, range, sources, |heap| operator::binary(heap, left, op, right))
}

pub fn subscript<'a>(state: &mut State<'a>, inside: &'a Expr) -> Subscript {
    let Expr::Slice(it) = inside else { return Subscript::Key(state.evaluate(inside)) };
    let [start, end, step] = [&it.lower, &it.upper, &it.step]
        .map(|bound| bound.as_ref().map_or(Value::NONE, |it| state.evaluate(it)));
    if step.is_same(&Value::NONE) {
        Subscript::Slice([start, end])
    } else {
        Subscript::Key(state.unknown(it))
    }
}

/// A target whose parts have been evaluated.
enum Place<'a> {
    Name(&'a str),
    Attribute(Value, &'a str),
    Item(Value, Subscript),
    /// It comes of a mistake in the syntax.
    Invalid,
}

impl<'a> Place<'a> {
    fn of(state: &mut State<'a>, target: &'a Expr) -> Self {
        match target {
            Expr::Name(it) => Place::Name(&it.id),
            Expr::Attribute(it) => Place::Attribute(state.evaluate(&it.value), &it.attr),
            Expr::Subscript(it) => {
                Place::Item(state.evaluate(&it.value), subscript(state, &it.slice))
            }
            _ => Place::Invalid,
        }
    }

    fn set(&self, state: &mut State<'_>, value: Option<Value>, range: TextRange) {
        match self {
            Place::Name(name) => scope::set_in(state, state.frame.scope, name, value, range),
            Place::Attribute(whole, name) => {
                object::set_attribute(state, whole, name, value, range)
            }
            Place::Item(whole, subscript) => {
                object::set_item(state, whole, subscript, value, range)
            }
            Place::Invalid => {}
        }
    }
}
