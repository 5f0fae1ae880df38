//! Numbers, strings and f-strings.

use ruff_python_ast::{self as ast, InterpolatedStringElement, StringFlags};

use crate::python::conf::builtin::format::Composer;
use crate::python::conf::engine::{State, spread};
use crate::python::conf::memory::{Data, Value};

pub fn number(number: &ast::Number) -> Option<Value> {
    match number {
        ast::Number::Int(number) => number.as_i64().map(Value::from),
        // Python writes an exponent in another way.
        ast::Number::Float(number) => Some(format!("{number:?}"))
            .filter(|it| !it.contains('e'))
            .map(|it| Data::Float(it.into()).into()),
        ast::Number::Complex { .. } => None,
    }
}

pub fn string(state: &mut State<'_>, it: &ast::ExprStringLiteral) -> Value {
    let mut text = String::new();
    for part in &it.value {
        text += &piece(state, &part.value, part.flags.is_triple_quoted());
    }
    state.heap.spend(text.len() / 32);
    text.as_str().into()
}

fn piece(state: &State<'_>, text: &str, is_long: bool) -> String {
    if is_long && state.input.has_crlf { text.replace("\r\n", "\n") } else { text.to_owned() }
}

pub fn interpolate<'a>(state: &mut State<'a>, it: &'a ast::ExprFString) -> Value {
    // Each value with its form, or with `None` if that isn't followed.
    let mut fields = Vec::new();
    let plain = |text: String| (Value::from(text.as_str()), Some(""));
    for part in &it.value {
        let part = match part {
            ast::FStringPart::FString(part) => part,
            ast::FStringPart::Literal(it) => {
                fields.push(plain(piece(state, &it.value, it.flags.is_triple_quoted())));
                continue;
            }
        };
        for element in &part.elements {
            fields.push(match element {
                InterpolatedStringElement::Literal(it) => {
                    plain(piece(state, &it.value, part.flags.is_triple_quoted()))
                }
                InterpolatedStringElement::Interpolation(it) => {
                    (state.evaluate(&it.expression), form(state, it))
                }
            });
        }
    }
    spread::derive(state, it, &[], |heap| {
        let mut out = Composer::default();
        for (value, form) in &fields {
            match form {
                Some(form) => out.formatted(heap, value, form)?,
                None => out.gap(heap, value.doubt)?,
            }
        }
        out.finish(heap)
    })
}

/// What follows the colon in a field of an f-string.
fn form<'a>(state: &mut State<'a>, field: &'a ast::InterpolatedElement) -> Option<&'a str> {
    let elements = field.format_spec.as_ref().map_or(&[][..], |it| &it.elements);
    for inner in elements.iter().filter_map(InterpolatedStringElement::as_interpolation) {
        state.evaluate(&inner.expression);
    }
    match elements {
        _ if field.debug_text.is_some() => None,
        [] if field.conversion.is_none() || field.conversion.is_str() => Some(""),
        [InterpolatedStringElement::Literal(form)] if field.conversion.is_none() => {
            Some(&form.value)
        }
        _ => None,
    }
}
