//! Calls of functions and methods, once their arguments are known.

use ruff_text_size::TextRange;

use super::function as own;
use crate::python::conf::builtin::arguments::Arguments;
use crate::python::conf::builtin::{collection, function, text};
use crate::python::conf::engine::spread::Callees;
use crate::python::conf::engine::{State, spread};
use crate::python::conf::library;
use crate::python::conf::memory::{Data, Doubt, Kind, Value};

/// The names of methods and functions that only read their arguments, whoever they belong to.
const READERS: &str =
    "debug dump dumps endswith error format info join pformat pprint startswith warn warning write";

pub fn call(
    state: &mut State<'_>,
    callee: &Value,
    arguments: &Arguments,
    range: TextRange,
) -> Value {
    let result = spread::likely(state, callee.doubt, |state| match &callee.guess {
        Data::Function(number) => own::call(state, *number, Some(arguments), range),
        Data::Foreign(name) if function::is_harmless(name) => {
            builtin(state, name, arguments, range)
        }
        Data::Foreign(name) => library::call(state, name, arguments, range).unwrap_or_else(|| {
            unfollowed(state, name.rsplit('.').next().unwrap_or(name), arguments, range)
        }),
        _ => {
            spread::escape(state, callee, state.doubt_at(range));
            unfollowed(state, "", arguments, range)
        }
    });
    if callee.doubt.is_some() && callee.guess != Data::Unknown {
        unfollowed(state, "", arguments, range);
    }
    result.doubted(callee.doubt)
}

fn builtin(state: &mut State<'_>, name: &str, arguments: &Arguments, range: TextRange) -> Value {
    let gives_no_part =
        matches!(name, "bool" | "int" | "isinstance" | "len" | "repr" | "str" | "all" | "any");
    let sources = if gives_no_part { &[][..] } else { &arguments.positional };
    let result = spread::derive(state, range, sources, |heap| {
        heap.note(arguments.doubt.filter(|_| name != "print"));
        function::call(heap, name, arguments)
    });
    if let Some(doubt) = result.doubt.filter(|_| !gives_no_part) {
        // These may become the result, or a part of it.
        let is_choice =
            matches!(name, "min" | "max" | "sum" | "type") && arguments.positional.len() > 1;
        let whole = arguments.values().skip(if is_choice { 0 } else { arguments.positional.len() });
        whole.for_each(|it| spread::escape(state, it, doubt));
        spread::call_back(state, doubt, Callees::Any);
    }
    result
}

/// A call of which only the name is known.
fn unfollowed(state: &mut State<'_>, name: &str, arguments: &Arguments, range: TextRange) -> Value {
    let doubt = state.doubt_at(range);
    if !READERS.split(' ').any(|it| it == name) {
        arguments.values().for_each(|it| spread::escape(state, it, doubt));
        spread::call_back(state, doubt, Callees::Any);
        state.outside.is_touched = true;
    }
    state.unknown(range)
}

pub fn method(
    state: &mut State<'_>,
    this: &Value,
    name: &str,
    arguments: &Arguments,
    range: TextRange,
) -> Value {
    match &this.guess {
        Data::Collection(kind, _) if !matches!(kind, Kind::Match | Kind::File) => {
            of_collection(state, this, name, arguments, range)
        }
        Data::Text(_) => {
            if this.doubt.is_some() {
                unfollowed(state, name, arguments, range);
            }
            spread::derive(state, range, &[], |heap| {
                heap.note(arguments.doubt);
                text::call(heap, this, name, arguments)
            })
        }
        _ => {
            let result = library::method(state, this, name, arguments, range);
            if result.is_none() {
                spread::escape(state, this, state.doubt_at(range));
            }
            if result.is_none() || this.doubt.is_some() {
                unfollowed(state, name, arguments, range);
            }
            result.unwrap_or(Value::unknown(this.doubt.unwrap_or(state.doubt_at(range))))
        }
    }
}

fn of_collection(
    state: &mut State<'_>,
    this: &Value,
    name: &str,
    arguments: &Arguments,
    range: TextRange,
) -> Value {
    let takes_parts = matches!(name, "extend" | "update" | "union" | "intersection" | "difference");
    let escape_arguments = |state: &mut State<'_>, doubt: Doubt| {
        let escape = if takes_parts { spread::escape_parts } else { spread::escape };
        arguments.positional.iter().for_each(|it| escape(state, it, doubt));
        arguments.named.iter().for_each(|it| spread::escape(state, &it.1, doubt));
    };
    if !collection::only_reads(name) {
        return spread::mutate(state, range, this, escape_arguments, |heap| {
            heap.note(arguments.doubt);
            collection::change(heap, this, name, arguments)
        });
    }
    let result = spread::derive(state, range, std::slice::from_ref(this), |heap| {
        heap.note(arguments.doubt);
        collection::read(heap, this, name, arguments)
    });
    if let Some(doubt) = result.doubt {
        escape_arguments(state, doubt);
    }
    result
}
