//! Expressions.

use ruff_python_ast::{self as ast, BoolOp, CmpOp, Expr, UnaryOp};
use ruff_text_size::{Ranged, TextRange};

use super::{assign, call, comprehension, control, function, literal, object};
use crate::python::conf::builtin::arguments::Arguments;
use crate::python::conf::builtin::{compare, function as builtin, items};
use crate::python::conf::engine::{Body, State, scope, spread};
use crate::python::conf::library;
use crate::python::conf::memory::{Data, Doubt, Ending, Kind, Lack, Value};

/// An iterator is followed only where it is used up at once, so here it is unknown.
pub fn evaluate<'a>(state: &mut State<'a>, expression: &'a Expr) -> Value {
    if let Expr::Generator(it) = expression {
        return deferred_generator(state, it);
    }
    let value = iterable(state, expression);
    if !value.kind().is_some_and(Kind::is_iterator) {
        return value;
    }
    spread::escape(state, &value, state.doubt_at(expression));
    state.unknown(expression)
}

/// The same, for an expression that a loop goes through at once.
pub fn iterable<'a>(state: &mut State<'a>, expression: &'a Expr) -> Value {
    let value = state.deeper(|state| any(state, expression));
    let value = value.unwrap_or_else(|| state.unknown(expression));
    if let Some(doubt) = value.doubt.filter(|it| it.lack > Lack::Year) {
        state.may_raise(doubt);
    }
    value
}

fn any<'a>(state: &mut State<'a>, expression: &'a Expr) -> Value {
    let range = expression.range();
    match expression {
        Expr::NoneLiteral(_) => Value::NONE,
        Expr::BooleanLiteral(it) => it.value.into(),
        Expr::NumberLiteral(it) => literal::number(&it.value).unwrap_or_else(|| state.unknown(it)),
        Expr::StringLiteral(it) => literal::string(state, it),
        Expr::FString(it) => literal::interpolate(state, it),
        Expr::Name(it) => name(state, it),
        Expr::List(it) => display(state, Kind::List, &it.elts, range),
        Expr::Tuple(it) => display(state, Kind::Tuple, &it.elts, range),
        Expr::Set(it) => display(state, Kind::Set, &it.elts, range),
        Expr::Dict(it) => dictionary(state, it),
        Expr::ListComp(it) => collect(state, Kind::List, &[&it.elt], &it.generators, range),
        Expr::SetComp(it) => collect(state, Kind::Set, &[&it.elt], &it.generators, range),
        Expr::DictComp(it) if let Some(key) = &it.key => {
            collect(state, Kind::Dict, &[key, &it.value], &it.generators, range)
        }
        Expr::Generator(it) => generator(state, it),
        Expr::BinOp(it) => binary(state, it),
        Expr::UnaryOp(it) => unary(state, it),
        Expr::BoolOp(it) => logical(state, it),
        Expr::Compare(it) => comparison(state, it),
        Expr::If(it) => choice(state, it),
        Expr::Named(it) => named(state, it),
        Expr::Lambda(it) => {
            function::define(state, it.parameters.as_deref(), Body::Lambda(&it.body), false, range)
        }
        Expr::Attribute(it) => {
            let whole = evaluate(state, &it.value);
            object::attribute(state, &whole, &it.attr, range)
        }
        Expr::Subscript(it) => {
            let (whole, subscript) =
                (evaluate(state, &it.value), assign::subscript(state, &it.slice));
            object::item(state, &whole, &subscript, range)
        }
        Expr::Call(it) => invoke(state, it),
        Expr::Await(ast::ExprAwait { value, .. })
        | Expr::Yield(ast::ExprYield { value: Some(value), .. })
        | Expr::YieldFrom(ast::ExprYieldFrom { value, .. })
        | Expr::Starred(ast::ExprStarred { value, .. }) => {
            let value = evaluate(state, value);
            spread::escape(state, &value, state.doubt_at(range));
            state.unknown(range)
        }
        _ => state.unknown(range),
    }
}

fn name(state: &mut State<'_>, it: &ast::ExprName) -> Value {
    let found =
        scope::find(state, &it.id).and_then(|found| found.or_else(|| library::builtin(&it.id)));
    found.unwrap_or_else(|| state.unknown(it))
}

/// The items of `*source`, or the keys and values of `**source`, and why they may be others.
fn spread_out<'a>(
    state: &mut State<'a>,
    source: &'a Expr,
    is_mapping: bool,
) -> (Vec<Value>, Option<Doubt>) {
    let value = iterable(state, source);
    let row = spread::derive(state, source, std::slice::from_ref(&value), |heap| {
        let is_dict = matches!(value.guess, Data::Collection(Kind::Dict, _) | Data::Namespace(_));
        let all = if is_mapping {
            items::entries(heap, &value).filter(|_| is_dict)
        } else {
            items::all(heap, &value)
        }?;
        heap.collect(Kind::Tuple, all)
    });
    match row.guess {
        Data::Collection(_, id) => (state.heap.items(id).to_vec(), row.doubt),
        _ => (Vec::new(), row.doubt),
    }
}

/// Evaluates items, with those of each `*items` among them, and says why they may be others.
fn row<'a>(
    state: &mut State<'a>,
    expressions: &'a [Expr],
    evaluate: comprehension::Iterable<'a>,
) -> (Vec<Value>, Option<Doubt>) {
    let (mut all, mut doubt) = (Vec::new(), None);
    for expression in expressions {
        if let Expr::Starred(starred) = expression {
            let (more, more_doubt) = spread_out(state, &starred.value, false);
            all.extend(more);
            doubt = doubt.or(more_doubt);
        } else if !state.heap.is_exhausted() {
            all.push(evaluate(state, expression));
        }
    }
    (all, doubt)
}

fn display<'a>(state: &mut State<'a>, kind: Kind, items: &'a [Expr], range: TextRange) -> Value {
    let (all, doubt) = row(state, items, evaluate);
    build(state, kind, all, range).doubted(doubt)
}

fn build(state: &mut State<'_>, kind: Kind, all: Vec<Value>, range: TextRange) -> Value {
    let built = spread::derive(state, range, &[], |heap| items::build(heap, kind, all.clone()));
    // Where keys are in doubt, the values that seem to be replaced may not be.
    if let Some(doubt) = built.doubt {
        all.iter().for_each(|it| spread::escape(state, it, doubt));
    }
    built
}

fn dictionary<'a>(state: &mut State<'a>, it: &'a ast::ExprDict) -> Value {
    let (mut all, mut doubt) = (Vec::new(), None);
    for ast::DictItem { key, value } in &it.items {
        if let Some(key) = key {
            all.extend([evaluate(state, key), evaluate(state, value)]);
        } else {
            let (more, more_doubt) = spread_out(state, value, true);
            doubt = doubt.or(more_doubt).or(is_namespace(state, value));
            all.extend(more);
        }
    }
    if let Some(doubt) = doubt {
        all.iter().for_each(|it| spread::escape(state, it, doubt));
    }
    build(state, Kind::Dict, all, it.range).doubted(doubt)
}

/// The order of `globals()` isn't kept, so a dictionary that is made of a call may have another.
fn is_namespace(state: &State<'_>, source: &Expr) -> Option<Doubt> {
    let callee = source.as_call_expr()?.func.as_name_expr()?;
    matches!(callee.id.as_str(), "globals" | "locals" | "vars").then(|| state.doubt_at(source))
}

fn collect<'a>(
    state: &mut State<'a>,
    kind: Kind,
    parts: &[&'a Expr],
    loops: &'a [ast::Comprehension],
    range: TextRange,
) -> Value {
    let result = build(state, kind, Vec::new(), range);
    comprehension::run(state, loops, iterable, &mut |state| {
        let first = evaluate(state, parts[0]);
        if let Some(value) = parts.get(1).map(|it| evaluate(state, it)) {
            object::set_item(state, &result, &object::Subscript::Key(first), Some(value), range);
        } else {
            let method = if kind == Kind::Set { "add" } else { "append" };
            call::method(state, &result, method, &[first].into(), range);
        }
    });
    result
}

/// Python runs it bit by bit, and perhaps not to its end, so what it changes is in doubt.
fn generator<'a>(state: &mut State<'a>, it: &'a ast::ExprGenerator) -> Value {
    state.heap.begin();
    let list = collect(state, Kind::List, &[&it.elt], &it.generators, it.range);
    spread::settle(state, state.doubt_at(it), Ending::Interrupted);
    match list.guess {
        Data::Collection(_, id) => Data::Collection(Kind::Generated, id).into(),
        _ => list,
    }
}

/// A generator that is kept runs at a time that isn't known, so it must change nothing.
fn deferred_generator<'a>(state: &mut State<'a>, it: &'a ast::ExprGenerator) -> Value {
    let doubt = state.doubt_at(it);
    let has_changes = state.deeper(|state| {
        spread::any_number_of_times(state, doubt, |state| {
            let items = generator(state, it);
            spread::escape(state, &items, doubt);
        })
    });
    if has_changes == Some(true) {
        state.lose_track(doubt);
    }
    state.unknown(it)
}

/// A long sum leans to the left, so it is followed in a loop.
fn binary<'a>(state: &mut State<'a>, it: &'a ast::ExprBinOp) -> Value {
    let chain: Vec<_> = std::iter::successors(Some(it), |it| it.left.as_bin_op_expr()).collect();
    let mut left = evaluate(state, &chain.last().unwrap_or(&it).left);
    for link in chain.into_iter().rev() {
        let right = evaluate(state, &link.right);
        left = assign::binary(state, left, link.op, right, link.range);
    }
    left
}

fn unary<'a>(state: &mut State<'a>, it: &'a ast::ExprUnaryOp) -> Value {
    if it.op == UnaryOp::Not {
        let (is_true, doubt) = control::condition(state, &it.operand);
        return Value::from(!is_true).doubted(doubt);
    }
    let operand = evaluate(state, &it.operand);
    spread::derive(state, it, &[], |heap| {
        heap.int(&operand)?.checked_neg().filter(|_| it.op == UnaryOp::USub).map(Value::from)
    })
}

fn logical<'a>(state: &mut State<'a>, it: &'a ast::ExprBoolOp) -> Value {
    let Some(first) = it.values.first() else { return state.unknown(it) };
    let mut value = evaluate(state, first);
    for pair in it.values.windows(2) {
        let (is_true, doubt) = spread::truth(state, &value, &pair[0]);
        let goes_on = is_true == (it.op == BoolOp::And);
        value = match doubt {
            None if goes_on => evaluate(state, &pair[1]),
            None => break,
            Some(doubt) => {
                let next =
                    spread::perhaps(state, doubt, goes_on, |state| evaluate(state, &pair[1]));
                let (likely, other) = if goes_on { (next, value) } else { (value, next) };
                spread::either(state, likely, &other, doubt)
            }
        };
    }
    value
}

fn choice<'a>(state: &mut State<'a>, it: &'a ast::ExprIf) -> Value {
    let (is_true, doubt) = control::condition(state, &it.test);
    let (likely, other) = if is_true { (&it.body, &it.orelse) } else { (&it.orelse, &it.body) };
    let Some(doubt) = doubt else { return evaluate(state, likely) };
    let other = spread::perhaps(state, doubt, false, |state| evaluate(state, other));
    let likely = spread::perhaps(state, doubt, true, |state| evaluate(state, likely));
    spread::either(state, likely, &other, doubt)
}

fn named<'a>(state: &mut State<'a>, it: &'a ast::ExprNamed) -> Value {
    let value = evaluate(state, &it.value);
    if let Expr::Name(name) = &*it.target {
        let scope = scope::outside_comprehensions(state);
        scope::set_in(state, scope, &name.id, Some(value.clone()), &*it.value);
    }
    value
}

fn comparison<'a>(state: &mut State<'a>, it: &'a ast::ExprCompare) -> Value {
    let (mut left, mut holds, mut doubt) = (evaluate(state, &it.left), true, None);
    for (&operator, right) in it.ops.iter().zip(&it.comparators) {
        let right = spread::likely(state, doubt, |state| evaluate(state, right));
        let answer =
            library::compare(state, &left, operator, &right, it.range).unwrap_or_else(|| {
                let right = library::plain_view(state, &right);
                spread::derive(state, it, &[], |heap| {
                    compare::compare(heap, &left, operator, &right).map(Value::from)
                })
            });
        // What can't be known is unlikely to be any one value.
        let is_negative = matches!(operator, CmpOp::NotEq | CmpOp::IsNot | CmpOp::NotIn);
        holds &= if let Data::Bool(answer) = answer.guess { answer } else { is_negative };
        doubt = doubt.or(answer.doubt);
        if answer.is_same(&false.into()) {
            return answer;
        }
        left = right;
    }
    Value::from(holds).doubted(doubt)
}

fn invoke<'a>(state: &mut State<'a>, it: &'a ast::ExprCall) -> Value {
    let range = it.range();
    let Expr::Attribute(attribute) = &*it.func else {
        let callee = evaluate(state, &it.func);
        let takes_iterators =
            matches!(&callee.guess, Data::Foreign(name) if builtin::takes_iterators(name));
        let arguments = arguments(state, &it.arguments, takes_iterators);
        return call::call(state, &callee, &arguments, range);
    };
    let (this, name) = (evaluate(state, &attribute.value), attribute.attr.as_str());
    if let Data::Foreign(module) = &this.guess {
        let callee = library::callee(state, module, name, range).doubted(this.doubt);
        let arguments = arguments(state, &it.arguments, false);
        return call::call(state, &callee, &arguments, range);
    }
    let adds_all = matches!(
        (this.kind(), name),
        (Some(Kind::List), "extend") | (Some(Kind::Set | Kind::Dict), "update")
    );
    if adds_all
        && it.arguments.keywords.is_empty()
        && let [Expr::Generator(source)] = &*it.arguments.args
    {
        // The generator sees each item that has been added so far.
        comprehension::run(state, &source.generators, iterable, &mut |state| {
            let item = evaluate(state, &source.elt);
            let items = build(state, Kind::Tuple, vec![item], range);
            call::method(state, &this, name, &[items].into(), range);
        });
        return Value::NONE.doubted(this.doubt);
    }
    let is_join = name == "join" && matches!(this.guess, Data::Text(_));
    let arguments = arguments(state, &it.arguments, adds_all || is_join);
    call::method(state, &this, name, &arguments, range)
}

fn arguments<'a>(
    state: &mut State<'a>,
    it: &'a ast::Arguments,
    takes_iterators: bool,
) -> Arguments {
    let (positional, doubt) =
        row(state, &it.args, if takes_iterators { iterable } else { evaluate });
    let mut arguments = Arguments { positional, named: Vec::new(), doubt };
    for keyword in &it.keywords {
        if let Some(name) = &keyword.arg {
            state.heap.spend_bytes(name.len());
            arguments.named.push((name.as_str().into(), evaluate(state, &keyword.value)));
            continue;
        }
        let (entries, doubt) = spread_out(state, &keyword.value, true);
        arguments.doubt = arguments.doubt.or(doubt);
        for [key, value] in entries.as_chunks().0.iter().cloned() {
            match key.guess {
                Data::Text(name) => arguments.named.push((name, value)),
                _ => arguments.doubt = arguments.doubt.or(Some(state.doubt_at(keyword))),
            }
        }
    }
    let mut names = std::collections::HashSet::new();
    if !arguments.named.iter().all(|it| names.insert(&it.0)) {
        arguments.doubt = arguments.doubt.or(Some(state.doubt_at(it)));
    }
    arguments
}
