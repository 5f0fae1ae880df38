//! Reading and changing attributes and items.

use ruff_text_size::TextRange;

use crate::python::conf::builtin::{collection, operator};
use crate::python::conf::engine::{State, scope, spread};
use crate::python::conf::library;
use crate::python::conf::memory::{Data, Value};

/// What is between the brackets of a subscript.
pub enum Subscript {
    Key(Value),
    Slice([Value; 2]),
}

pub fn attribute(state: &mut State<'_>, whole: &Value, name: &str, range: TextRange) -> Value {
    let doubt = state.doubt_at(range);
    if matches!(name, "__globals__" | "f_globals" | "f_locals") {
        state.lose_track(doubt);
    }
    if let Data::Foreign(module) = &whole.guess {
        return library::member(state, module, name, range).doubted(whole.doubt);
    }
    let value = library::attribute(state, whole, name, range);
    if value.doubt.is_some() {
        // It may be a method, through which anything can be done.
        spread::escape(state, whole, doubt);
    }
    value
}

/// `whole.name = value`, or without a value `del whole.name`.
pub fn set_attribute(
    state: &mut State<'_>,
    whole: &Value,
    name: &str,
    value: Option<Value>,
    range: TextRange,
) {
    let value = value.unwrap_or_else(|| state.unknown(range));
    if let Data::Foreign(module) = &whole.guess {
        spread::likely(state, whole.doubt, |state| {
            library::set_member(state, module, name, &value, range)
        });
    }
    if whole.doubt.is_some() || !matches!(whole.guess, Data::Foreign(_)) {
        let doubt = state.doubt_at(range);
        state.may_raise(doubt);
        [whole, &value].into_iter().for_each(|it| spread::escape(state, it, doubt));
    }
}

pub fn item(
    state: &mut State<'_>,
    whole: &Value,
    subscript: &Subscript,
    range: TextRange,
) -> Value {
    let operands = std::slice::from_ref(whole);
    match subscript {
        Subscript::Key(key) => match library::item(state, whole, key, range) {
            Some(item) => item.doubted(whole.doubt),
            None => {
                spread::derive(state, range, operands, |heap| operator::index(heap, whole, key))
            }
        },
        Subscript::Slice([start, end]) => spread::derive(state, range, operands, |heap| {
            operator::slice(heap, whole, [start, end])
        }),
    }
}

/// `whole[subscript] = value`, or without a value `del whole[subscript]`.
pub fn set_item(
    state: &mut State<'_>,
    whole: &Value,
    subscript: &Subscript,
    value: Option<Value>,
    range: TextRange,
) {
    if let Subscript::Key(Value { guess: Data::Text(name), doubt: None }) = subscript
        && whole.doubt.is_none()
    {
        match &whole.guess {
            Data::Namespace(id) if value.is_some() => {
                return scope::set_in(state, *id, name, value, range);
            }
            _ if library::set_item(state, whole, name, value.as_ref(), range) => return,
            _ => {}
        }
    }
    library::touch(state, whole, range);
    let stored = |state: &mut State<'_>, doubt| match (subscript, &value) {
        (Subscript::Key(_), Some(value)) => spread::escape(state, value, doubt),
        (Subscript::Slice(_), Some(value)) => spread::escape_parts(state, value, doubt),
        (_, None) => {}
    };
    spread::mutate(state, range, whole, stored, |heap| {
        heap.read(whole);
        match subscript {
            Subscript::Key(key) => collection::set_item(heap, whole, key, value.as_ref()),
            Subscript::Slice([start, end]) => {
                collection::set_slice(heap, whole, [start, end], value.as_ref())
            }
        }
        .map(|()| Value::NONE)
    });
}
