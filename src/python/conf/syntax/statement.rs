//! Statements.

use ruff_python_ast::{self as ast, Stmt};
use ruff_text_size::Ranged;

use super::expression::{evaluate, iterable};
use super::{assign, call, control, function, names};
use crate::python::conf::engine::exit::{self, Exit};
use crate::python::conf::engine::{Body, Frame, State, scope, spread};
use crate::python::conf::library;
use crate::python::conf::memory::{Data, Scope, Value};

pub fn run<'a>(state: &mut State<'a>, body: &'a [Stmt]) {
    for it in body {
        if matches!(exit::has_left(state), (true, None)) || state.heap.is_exhausted() {
            break;
        }
        state.deeper(|state| exit::unless_left(state, |state| statement(state, it)));
    }
}

fn statement<'a>(state: &mut State<'a>, statement: &'a Stmt) {
    match statement {
        Stmt::Expr(it) => drop(evaluate(state, &it.value)),
        Stmt::Assign(it) => {
            let is_unpacked = matches!(it.targets[..], [ast::Expr::Tuple(_)]);
            let value =
                if is_unpacked { iterable(state, &it.value) } else { evaluate(state, &it.value) };
            for target in &it.targets {
                assign::assign(state, target, value.clone(), it.value.range());
            }
        }
        Stmt::AnnAssign(ast::StmtAnnAssign { target, value: Some(given), .. }) => {
            let value = evaluate(state, given);
            assign::assign(state, target, value, given.range());
        }
        Stmt::TypeAlias(it) => {
            assign::assign(state, &it.name, Value::unknown(state.doubt_at(it)), it.range)
        }
        Stmt::AugAssign(it) => assign::augment(state, it),
        Stmt::Delete(it) => it.targets.iter().for_each(|target| assign::delete(state, target)),
        Stmt::If(it) => control::branches(state, it),
        Stmt::Match(it) => control::cases(state, it),
        Stmt::For(it) => {
            let source = iterable(state, &it.iter);
            control::for_loop(state, it, &source);
        }
        Stmt::While(it) => control::while_loop(state, it),
        Stmt::With(it) => control::with_block(state, it),
        Stmt::Try(it) => control::try_block(state, it),
        // What follows counts only if this is caught, and then it is in doubt.
        Stmt::Raise(it) => {
            for value in it.exc.iter().chain(&it.cause) {
                let value = evaluate(state, value);
                spread::escape(state, &value, state.doubt_at(it));
            }
            library::stop(state, it.range);
        }
        Stmt::Assert(it) => match control::condition(state, &it.test) {
            (true, None) => {}
            (_, Some(doubt)) => state.may_raise(doubt),
            (false, None) => library::stop(state, it.range),
        },
        Stmt::Import(it) => it.names.iter().for_each(|alias| import(state, alias)),
        Stmt::ImportFrom(it) => it.names.iter().for_each(|alias| import_from(state, it, alias)),
        Stmt::FunctionDef(it) => decorated(state, &it.name, &it.decorator_list, |state| {
            function::define(
                state,
                Some(&it.parameters),
                Body::Block(&it.body),
                it.is_async,
                it.range,
            )
        }),
        Stmt::ClassDef(it) => {
            decorated(state, &it.name, &it.decorator_list, |state| class(state, it))
        }
        Stmt::Return(it) => {
            let value = it.value.as_ref().map_or(Value::NONE, |it| evaluate(state, it));
            exit::give_result(state, value);
        }
        Stmt::Break(_) => Exit::Break.take(state),
        Stmt::Continue(_) => Exit::Continue.take(state),
        Stmt::AnnAssign(_)
        | Stmt::Global(_)
        | Stmt::Nonlocal(_)
        | Stmt::Pass(_)
        | Stmt::IpyEscapeCommand(_) => {}
    }
}

fn import(state: &mut State<'_>, alias: &ast::Alias) {
    let whole = library::import(state, &alias.name, alias.range);
    match (&alias.asname, alias.name.split_once('.')) {
        (Some(name), _) => scope::set(state, name, whole, alias),
        (None, Some((top, _))) => scope::set(state, top, Value::foreign(top), alias),
        (None, None) => scope::set(state, &alias.name, whole, alias),
    }
}

fn import_from(state: &mut State<'_>, it: &ast::StmtImportFrom, alias: &ast::Alias) {
    let value = match &it.module {
        _ if alias.name.as_str() == "*" => return state.lose_track(state.doubt_at(alias)),
        Some(module) if it.level == 0 => library::member(state, module, &alias.name, alias.range),
        _ => state.unknown(alias),
    };
    scope::set(state, alias.asname.as_ref().unwrap_or(&alias.name), value, alias);
}

fn decorated<'a>(
    state: &mut State<'a>,
    name: &ast::Identifier,
    decorators: &'a [ast::Decorator],
    define: impl FnOnce(&mut State<'a>) -> Value,
) {
    let callees =
        Vec::from_iter(decorators.iter().map(|it| (evaluate(state, &it.expression), it.range)));
    let mut value = define(state);
    for (callee, range) in callees.into_iter().rev() {
        value = call::call(state, &callee, &[value].into(), range);
    }
    scope::set(state, name, value, name);
}

/// Runs the body of a class. What it defines is used only through code that isn't followed.
fn class<'a>(state: &mut State<'a>, it: &'a ast::StmtClassDef) -> Value {
    for base in it.bases().iter().chain(it.keywords().iter().map(|it| &it.value)) {
        let (base, doubt) = (evaluate(state, base), state.doubt_at(&it.name));
        state.may_raise(doubt);
        spread::escape(state, &base, doubt);
    }
    if state.heap.spend(usize::from(it.range.len()) / 8).is_none() {
        return state.unknown(it);
    }
    let (parent, names) =
        (Some(scope::enclosing(state)), Some(names::of_body(Body::Block(&it.body)).into()));
    let scope = state.heap.new_scope(Scope { parent, names, is_class: true, ..Scope::default() });
    state.within(Frame { scope, exits: [None; 2], ..state.frame }, |state| run(state, &it.body));
    Data::Class(scope).into()
}
