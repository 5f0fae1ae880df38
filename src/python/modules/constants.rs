//! Operators and methods on constants. `None` means that only running could tell.

use std::cmp::Ordering;

use super::expr::{Collection, Literal, Name};
use super::object::Object;
use super::text::Traced;

/// The most bytes of a string, and the most items of a collection, that are worked out.
const LONGEST_TEXT: usize = 1 << 20;
pub const MOST_ITEMS: usize = 50_000;

fn int(number: i64) -> Object {
    Object::Literal(Literal::Int(number))
}

pub fn flag(holds: bool) -> Object {
    Object::Literal(Literal::Bool(holds))
}

/// Joins texts, unless the result is too long.
pub fn concatenate(parts: impl IntoIterator<Item = Option<Traced>>) -> Option<Object> {
    let mut whole = Traced::default();
    for part in parts {
        whole.push(&part.filter(|it| whole.len() + it.len() <= LONGEST_TEXT)?);
    }
    Some(Object::text(whole))
}

/// Python's `str(object)`.
pub fn to_text(object: &Object) -> Option<Traced> {
    match object {
        Object::Literal(Literal::Text(text)) => Some(Traced::clone(text)),
        Object::Literal(literal) => Some(literal.to_string().into()),
        _ => None,
    }
}

/// The items that a loop over `object` gives.
pub fn items(object: &Object) -> Option<Vec<Object>> {
    match object {
        Object::Sequence(_, items) => Some(items.to_vec()),
        Object::Dict(entries) => Some(entries.iter().map(|it| it.0.clone()).collect()),
        _ => None,
    }
}

pub fn unary(operator: &str, operand: &Object) -> Option<Object> {
    match (operator, operand) {
        ("not", _) => operand.truth().map(|it| flag(!it)),
        ("-", Object::Literal(Literal::Int(it))) => it.checked_neg().map(int),
        ("-", Object::Literal(Literal::Float(it))) => Some(Object::Literal(Literal::Float(-it))),
        ("~", Object::Literal(Literal::Int(it))) => Some(int(!it)),
        _ => None,
    }
}

pub fn binary(left: &Object, operator: &str, right: &Object) -> Option<Object> {
    let order = || compare(left, right);
    match (left, operator, right) {
        (_, "==" | "is", _) => equal(left, right).map(flag),
        (_, "!=" | "is not", _) => equal(left, right).map(|it| flag(!it)),
        (_, "<", _) => order().map(Ordering::is_lt).map(flag),
        (_, "<=", _) => order().map(Ordering::is_le).map(flag),
        (_, ">", _) => order().map(Ordering::is_gt).map(flag),
        (_, ">=", _) => order().map(Ordering::is_ge).map(flag),
        (_, "in" | "not in", _) => contains(right, left).map(|it| flag(it == (operator == "in"))),
        (Object::Literal(Literal::Int(a)), _, Object::Literal(Literal::Int(b))) => {
            arithmetic(*a, operator, *b).map(int)
        }
        (Object::Literal(Literal::Text(_)), "+", Object::Literal(Literal::Text(_))) => {
            concatenate([left, right].map(to_text))
        }
        (Object::Literal(Literal::Text(template)), "%", _) => interpolate(template, right),
        (Object::Dict(a), "|" | "update", Object::Dict(b)) if b.len() <= 100 => {
            let kept =
                a.iter().filter(|old| b.iter().all(|new| equal(&old.0, &new.0) != Some(true)));
            Some(Object::Dict(kept.chain(b.iter()).cloned().collect()))
        }
        (Object::Sequence(kind, a), "+" | "|" | "extend", _) => {
            // An unknown tail becomes one unknown item, so that the known items stay known.
            let all =
                [a.to_vec(), items(right).unwrap_or_else(|| vec![Object::unknown()])].concat();
            (all.len() <= MOST_ITEMS).then(|| Object::Sequence(*kind, all.into()))
        }
        (Object::Sequence(kind, a), "-" | "remove", Object::Sequence(_, b)) if b.len() <= 100 => {
            let kept = a.iter().filter(|it| contains(right, it) != Some(true));
            Some(Object::Sequence(*kind, kept.cloned().collect()))
        }
        (_, "extend" | "remove" | "update", _) => Some(left.clone()),
        _ => None,
    }
}

fn arithmetic(a: i64, operator: &str, b: i64) -> Option<i64> {
    match operator {
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "//" if b > 0 => Some(a.div_euclid(b)),
        "**" => a.checked_pow(b.try_into().ok()?),
        "<<" => a.checked_mul(2_i64.checked_pow(b.try_into().ok()?)?),
        "|" => Some(a | b),
        "&" => Some(a & b),
        _ => None,
    }
}

fn equal(a: &Object, b: &Object) -> Option<bool> {
    match (a, b) {
        (Object::Literal(Literal::None), Object::Literal(Literal::None)) => Some(true),
        (Object::External(_), Object::Literal(Literal::None)) => a.truth().map(|it| !it),
        (Object::External(a), Object::External(b)) => {
            (a == b || a.starts_with("builtins.") && b.starts_with("builtins.")).then(|| a == b)
        }
        (Object::Unknown(_) | Object::External(_), _) | (_, Object::Unknown(_)) => None,
        (Object::Instance(it), _) if it.class.as_class().is_none() => None,
        (Object::Literal(Literal::None), Object::External(_) | Object::Instance(_)) => None,
        (Object::Literal(Literal::None), _) | (_, Object::Literal(Literal::None)) => Some(false),
        _ => compare(a, b).map(Ordering::is_eq),
    }
}

fn compare(a: &Object, b: &Object) -> Option<Ordering> {
    match (a, b) {
        (Object::Sequence(_, a), Object::Sequence(_, b)) => {
            let mut orders = a.iter().zip(b.iter()).map(|(a, b)| compare_literals(a, b));
            orders.find(|it| *it != Some(Ordering::Equal)).unwrap_or(Some(a.len().cmp(&b.len())))
        }
        _ => compare_literals(a, b),
    }
}

fn compare_literals(a: &Object, b: &Object) -> Option<Ordering> {
    let (Object::Literal(a), Object::Literal(b)) = (a, b) else { return None };
    match (a, b) {
        (Literal::Int(a), Literal::Int(b)) => Some(a.cmp(b)),
        (Literal::Bool(a), Literal::Bool(b)) => Some(a.cmp(b)),
        (Literal::Text(a), Literal::Text(b)) => Some(a.as_str().cmp(b)),
        _ => None,
    }
}

fn contains(whole: &Object, part: &Object) -> Option<bool> {
    if let (Some(whole), Some(part)) = (whole.as_text(), part.as_text()) {
        return Some(whole.contains(part.as_str()));
    }
    let items = items(whole)?;
    items.iter().map(|it| equal(it, part)).find(|it| *it != Some(false)).unwrap_or(Some(false))
}

pub fn item(whole: &Object, index: &Object) -> Option<Object> {
    match (whole, index) {
        (Object::Sequence(_, items), Object::Literal(Literal::Int(index))) => {
            let from_end = if *index < 0 { items.len() } else { 0 };
            items.get(from_end.checked_add_signed((*index).try_into().ok()?)?).cloned()
        }
        (Object::Dict(entries), _) => {
            entries.iter().rfind(|it| equal(&it.0, index) == Some(true)).map(|it| it.1.clone())
        }
        _ => None,
    }
}

pub fn slice(whole: &Object, bounds: [Object; 2]) -> Option<Object> {
    let Object::Sequence(kind, items) = whole else { return None };
    let bound = |bound: &Object, default: usize| match bound {
        Object::Literal(Literal::None) => Some(default),
        Object::Literal(Literal::Int(it)) => {
            usize::try_from(*it).ok().map(|it| it.min(items.len()))
        }
        _ => None,
    };
    let range = bound(&bounds[0], 0)?..bound(&bounds[1], items.len())?;
    Some(Object::Sequence(*kind, items.get(range)?.into()))
}

/// `template % values`, for `%s` and `%d`.
fn interpolate(template: &Traced, values: &Object) -> Option<Object> {
    let mut positional = match values {
        Object::Sequence(Collection::Tuple, items) => items.iter(),
        _ => std::slice::from_ref(values).iter(),
    };
    fill(template, &['%'], |rest| {
        if rest.starts_with("%%") {
            return Some(("%".into(), 2));
        }
        let key = rest.strip_prefix("%(").and_then(|it| it.split_once(')')).map(|it| it.0);
        let length = key.map_or(1, |it| it.len() + 3);
        let value = match key {
            Some(key) => item(values, &Object::text(key))?,
            None => positional.next()?.clone(),
        };
        rest[length..].starts_with(['s', 'd']).then_some((to_text(&value)?, length + 1))
    })
}

/// `template.format(...)`, for fields without a format.
fn format(template: &Traced, arguments: &[(Option<Name>, Object)]) -> Option<Object> {
    let mut counter = 0..;
    fill(template, &['{', '}'], |rest| {
        if rest.starts_with("{{") || rest.starts_with("}}") {
            return Some((rest[..1].into(), 2));
        }
        let field = rest.strip_prefix('{')?.split_once('}')?.0;
        let value = match if field.is_empty() { counter.next() } else { field.parse().ok() } {
            Some(position) => arguments.get(position)?,
            None => arguments.iter().find(|it| it.0.as_deref() == Some(field))?,
        };
        Some((to_text(&value.1)?, field.len() + 2))
    })
}

/// Replaces each field that begins with one of `marks`. `field` gives its text and its length.
fn fill(
    template: &Traced,
    marks: &[char],
    mut field: impl FnMut(&str) -> Option<(Traced, usize)>,
) -> Option<Object> {
    let (mut whole, mut rest) = (Traced::default(), template.as_str());
    while let Some(at) = rest.find(marks) {
        let (text, length) = field(&rest[at..]).filter(|_| whole.len() <= LONGEST_TEXT)?;
        whole.push(&template.part(&rest[..at]));
        whole.push(&text);
        rest = &rest[at + length..];
    }
    concatenate([Some(whole), Some(template.part(rest))])
}

pub fn method(owner: &Object, name: &str, arguments: &[(Option<Name>, Object)]) -> Option<Object> {
    let list = |items: Vec<Object>| Object::Sequence(Collection::List, items.into());
    let Some(text) = owner.as_text() else {
        return match (name, arguments) {
            ("copy", []) => Some(owner.clone()),
            ("keys", []) => items(owner).map(list),
            ("get", [key, ..]) => item(owner, &key.1),
            _ => None,
        };
    };
    let texts: Option<Vec<_>> = arguments.iter().map(|it| it.1.as_text()).collect();
    let part = |part: &str| Object::text(text.part(part));
    let joined = |parts: &mut dyn Iterator<Item = Option<Traced>>, separator: &Traced| {
        concatenate(parts.flat_map(|it| [Some(separator.clone()), it]).skip(1))
    };
    match (name, texts.as_deref()) {
        ("format", _) => format(text, arguments),
        ("join", _) => joined(&mut items(&arguments.first()?.1)?.iter().map(to_text), text),
        ("replace", Some([old, new])) if !old.is_empty() => {
            joined(&mut text.split(old.as_str()).map(|it| Some(text.part(it))), new)
        }
        ("split", Some([])) => {
            Some(list(text.split_whitespace().take(MOST_ITEMS).map(part).collect()))
        }
        ("split", Some([at])) => {
            Some(list(text.split(at.as_str()).take(MOST_ITEMS).map(part).collect()))
        }
        ("split", _) => {
            let [(_, at), (_, Object::Literal(Literal::Int(most)))] = arguments else {
                return None;
            };
            let count = usize::try_from(*most).ok()?.min(MOST_ITEMS) + 1;
            Some(list(text.splitn(count, at.as_text()?.as_str()).map(part).collect()))
        }
        ("strip", Some([])) => Some(part(text.trim())),
        ("lstrip", Some([])) => Some(part(text.trim_start())),
        ("rstrip", Some([])) => Some(part(text.trim_end())),
        ("lower", Some([])) => Some(Object::text(text.to_lowercase())),
        ("upper", Some([])) => Some(Object::text(text.to_uppercase())),
        ("startswith", Some([start])) => Some(flag(text.starts_with(start.as_str()))),
        ("endswith", Some([end])) => Some(flag(text.ends_with(end.as_str()))),
        _ => None,
    }
}

/// The constants of the standard library by which code tells where it runs. That is taken to be
/// Linux, so that a site is the same wherever it is built.
pub fn of_platform(name: &str, minor_version: u8) -> Option<Object> {
    let version = [3, minor_version.into(), 0].map(int);
    Some(match name {
        "sys.version_info" => Object::Sequence(Collection::Tuple, version.into()),
        "sys.version_info.major" => version[0].clone(),
        "sys.version_info.minor" => version[1].clone(),
        "sys.platform" => Object::text("linux"),
        "sys.implementation.name" => Object::text("cpython"),
        "os.name" => Object::text("posix"),
        "typing.TYPE_CHECKING" => flag(false),
        _ => return None,
    })
}
