//! Values as a reader sees them.

use super::calls::run_surely;
use super::expr::{Collection, Expr};
use super::object::{Evaluate, Lazy, Object};

/// A longer value is cut short.
const LONGEST: usize = 20_000;
const MOST_DEPTH: usize = 20;

/// Python's `repr` where reading can tell it, and otherwise the code that makes the value.
pub fn show(evaluator: &dyn Evaluate, object: &Object) -> String {
    let mut room = LONGEST;
    own_repr(evaluator, object).unwrap_or_else(|| nested(object, MOST_DEPTH, &mut room))
}

/// What an instance's `__repr__` is sure to return.
fn own_repr(evaluator: &dyn Evaluate, object: &Object) -> Option<String> {
    let method = matches!(object, Object::Instance(_))
        .then(|| evaluator.attribute(object, "__repr__"))??;
    let text = run_surely(evaluator, method.as_function()?, &[])?;
    text.as_text().filter(|it| !it.contains('\n') && it.len() <= LONGEST).map(|it| it.to_string())
}

/// The default of a parameter. A name says more than the code that it stands for.
pub fn show_default(evaluator: &dyn Evaluate, default: &Lazy) -> String {
    match (default.get(evaluator), default) {
        (Object::Instance(it), _) if it.member.is_some() => show(evaluator, &Object::Instance(it)),
        (object @ (Object::Instance(_) | Object::Unknown(_)), Lazy::Written(expr, _)) => {
            own_repr(evaluator, &object).unwrap_or_else(|| expr.to_string())
        }
        (Object::External(_), Lazy::Written(expr @ Expr::Attribute(..), _)) => expr.to_string(),
        (object, _) => show(evaluator, &object),
    }
}

fn nested(object: &Object, depth: usize, room: &mut usize) -> String {
    if depth == 0 || *room == 0 {
        return "...".to_owned();
    }
    let text = match object {
        Object::Sequence(kind, items) => {
            let mut items = each(items, room, |it, room| nested(it, depth - 1, room));
            if matches!(kind, Collection::Set | Collection::FrozenSet) {
                items.sort_by_cached_key(|it| (it.parse::<i64>().ok(), it.clone()));
                items.dedup();
            }
            return kind.show(&items);
        }
        Object::Dict(entries) => {
            let mut entries = each(entries, room, |(key, value), room| {
                format!("{}: {}", nested(key, depth - 1, room), nested(value, depth - 1, room))
            });
            entries.sort_by_cached_key(|it| {
                it.split(':').next().map(|it| (it.parse::<i64>().ok(), it.to_owned()))
            });
            return format!("{{{}}}", entries.join(", "));
        }
        Object::Literal(literal) => literal.to_string(),
        Object::Module(it) => format!("<module '{}'>", it.name),
        Object::Class(it) => format!("<class '{}.{}'>", it.identity.module, it.identity.name),
        Object::Function(it) => format!("<function {}>", it.identity.name),
        Object::Property(_) => "<property object>".to_owned(),
        Object::Instance(it) => match (&it.member, it.class.identity()) {
            (Some((name, _)), Some(class)) => format!("{}.{name}", class.name),
            _ => it.call.to_string(),
        },
        Object::NamedType(it) => it.identity.name.clone(),
        Object::Hint(hint) => match &**hint {
            Lazy::Written(expr, _) => expr.to_string(),
            Lazy::Ready(inner) => nested(inner, depth - 1, room),
        },
        Object::External(name) => match name.strip_prefix("builtins.") {
            Some(name) if is_builtin_class(name) => format!("<class '{name}'>"),
            Some(name) => name.to_owned(),
            None => name.to_string(),
        },
        Object::Unknown(expr) => expr.to_string(),
    };
    *room = room.saturating_sub(text.len() + 2);
    text
}

/// Shows items while there is room, and then `...` once.
fn each<T>(items: &[T], room: &mut usize, show: impl Fn(&T, &mut usize) -> String) -> Vec<String> {
    let mut shown = Vec::new();
    for item in items {
        if *room == 0 {
            shown.push("...".to_owned());
            break;
        }
        *room -= 1;
        shown.push(show(item, room));
    }
    shown
}

pub fn is_builtin_class(name: &str) -> bool {
    const CLASSES: &str = "bool bytearray bytes complex dict float frozenset int list memoryview \
                           object range set slice str tuple type";
    CLASSES.split(' ').any(|it| it == name)
        || ruff_python_stdlib::builtins::is_exception(name, u8::MAX)
}
