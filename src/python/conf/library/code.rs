//! Code and names as values: `exec`, `eval` and `globals()`.

use ruff_python_ast::{Expr, Stmt};
use ruff_text_size::TextRange;

use super::module;
use crate::python::conf::builtin::arguments::Arguments;
use crate::python::conf::builtin::{collection, items};
use crate::python::conf::engine::{Frame, State, scope, spread};
use crate::python::conf::memory::{Class, Data, Kind, Scope, ScopeId, Value};
use crate::python::{self, Module};

pub fn call(
    state: &mut State<'_>,
    name: &str,
    arguments: &Arguments,
    range: TextRange,
) -> Option<Value> {
    let (globals, doubt) = (scope::outermost(state), state.doubt_at(range));
    let is_at_top = state.frame.scope == globals;
    match (name, arguments.plain()) {
        ("globals", Some([])) => Some(Data::Namespace(globals).into()),
        ("locals" | "vars", Some([])) if is_at_top => Some(Data::Namespace(globals).into()),
        ("locals" | "vars", Some([])) => {
            spread::escape_parts(state, &Data::Namespace(state.frame.scope).into(), doubt);
            Some(state.unknown(range))
        }
        (
            "__import__" | "importlib.import_module",
            Some([Value { guess: Data::Text(name), doubt: None }]),
        ) if !name.contains('.') => Some(module::import(state, name, range)),
        ("exec", Some([code, names])) if names.kind() == Some(Kind::Dict) => {
            run_apart(state, code, names, range)
        }
        ("exec", Some([code, names @ ..])) => {
            let has_globals = match names {
                [] => is_at_top,
                _ => names.iter().all(|it| it.is_same(&Data::Namespace(globals).into())),
            };
            match load(state, code, "").filter(|_| has_globals) {
                Some(module) => run(state, module, globals, range),
                // With a name space of its own it can't reach ours.
                None if names
                    .first()
                    .is_some_and(|it| !matches!(it.guess, Data::Namespace(_) | Data::None)) =>
                {
                    return None;
                }
                None => state.lose_track(doubt),
            }
            Some(Value::NONE)
        }
        ("eval" | "ast.literal_eval", Some([code]))
            if let Some(literal) = load_literal(state, code) =>
        {
            Some(state.within(Frame { site: Some(doubt.range), ..state.frame }, |state| {
                state.evaluate(literal)
            }))
        }
        ("exec" | "eval", _) => {
            state.lose_track(doubt);
            None
        }
        _ => None,
    }
}

/// Parses `code` after `start`, if it is surely known and has no mistake.
fn load<'a>(state: &mut State<'a>, code: &Value, start: &str) -> Option<&'a Module> {
    let (Data::Text(text) | Data::Instance(Class::Bytes, text)) = &code.guess else { return None };
    let slot =
        state.loaded.iter().find(|it| it.get().is_none()).filter(|_| code.doubt.is_none())?;
    state.heap.spend(text.len())?;
    let module = python::parse(&[start, &text.replace("\r\n", "\n")].concat()).ok()?;
    module.mistake.is_none().then(|| slot.get_or_init(|| module))
}

fn load_literal<'a>(state: &mut State<'a>, code: &Value) -> Option<&'a Expr> {
    let [Stmt::Assign(it)] = &load(state, code, "it = ")?.body[..] else { return None };
    let is_literal = match &*it.value {
        Expr::Tuple(tuple) => tuple.iter().all(Expr::is_literal_expr),
        Expr::List(list) => list.iter().all(Expr::is_literal_expr),
        other => other.is_literal_expr(),
    };
    (is_literal && it.targets.len() == 1).then_some(&it.value)
}

fn run<'a>(state: &mut State<'a>, module: &'a Module, scope: ScopeId, range: TextRange) {
    let frame = Frame { scope, site: Some(state.doubt_at(range).range), exits: [None; 2] };
    state.within(frame, |state| state.run(&module.body));
}

/// `exec(code, names)`, where `names` is an empty dictionary.
fn run_apart(
    state: &mut State<'_>,
    code: &Value,
    names: &Value,
    range: TextRange,
) -> Option<Value> {
    let (has_entries, doubt) = spread::truth(state, names, range);
    let module = load(state, code, "").filter(|_| !has_entries && doubt.is_none())?;
    let (scope, unseen) = (state.heap.new_scope(Scope::default()), state.findings.unseen.take());
    run(state, module, scope, range);
    // What that code may have set lies in the dictionary.
    let is_whole = std::mem::replace(&mut state.findings.unseen, unseen).is_none();
    let here = state.doubt_at(range);
    let mut variables = Vec::from_iter(state.heap.scope(scope).variables.clone());
    variables.sort_by(|a, b| a.0.cmp(&b.0));
    let mut entries = vec!["__builtins__".into(), Value::unknown(here)];
    for (name, value) in variables {
        // A function would go on using the names, which are only copied.
        let is_code =
            matches!(value.guess, Data::Function(_) | Data::Class(_) | Data::Namespace(_));
        entries
            .extend([Data::Text(name).into(), if is_code { Value::unknown(here) } else { value }]);
    }
    Some(spread::mutate(
        state,
        range,
        names,
        |_, _| {},
        |heap| {
            let Data::Collection(kind, id) = names.guess else { return None };
            items::insert_all(heap, kind, id, &entries).filter(|()| is_whole).map(|()| Value::NONE)
        },
    ))
}

/// A method of `globals()`.
pub fn of_namespace(
    state: &mut State<'_>,
    scope: ScopeId,
    name: &str,
    arguments: &Arguments,
    range: TextRange,
) -> Option<Value> {
    if name == "update" {
        let (entries, doubt) =
            state.heap.observe(range, |heap| collection::entries(heap, arguments));
        let entries = entries.filter(|_| doubt.is_none())?;
        let names = entries.as_chunks().0.iter().map(|[key, value]| match key {
            Value { guess: Data::Text(name), doubt: None } => Some((name, value)),
            _ => None,
        });
        for (name, value) in names.collect::<Option<Vec<_>>>()? {
            scope::set_in(state, scope, name, Some(value.clone()), range);
        }
        return Some(Value::NONE);
    }
    let [Value { guess: Data::Text(key), doubt: None }, default @ ..] =
        arguments.plain().filter(|it| it.len() < 3)?
    else {
        return None;
    };
    state
        .heap
        .spend_bytes(key.len())
        .filter(|()| matches!(name, "get" | "setdefault") && !key.starts_with("__"))?;
    let default = default.first().unwrap_or(&Value::NONE);
    let value = match state.heap.get(scope, key).cloned() {
        Some(value) if let Some(doubt) = value.doubt => {
            spread::either(state, value, default, doubt)
        }
        Some(value) => return Some(value),
        None => default.clone(),
    };
    if name == "setdefault" {
        scope::set_in(state, scope, key, Some(value.clone()), range);
    }
    Some(value)
}
