//! Operators and subscripts.

use ruff_python_ast::Operator;

use super::{compare, format, items, path};
use crate::python::conf::memory::{Data, Heap, Kind, Value};

pub fn binary(heap: &mut Heap, left: &Value, operator: Operator, right: &Value) -> Option<Value> {
    let kinds = (left.kind(), right.kind());
    match operator {
        _ if let (Data::Int(_) | Data::Bool(_), Data::Int(_) | Data::Bool(_)) =
            (&left.guess, &right.guess) =>
        {
            let number = arithmetic(heap.int(left)?, operator, heap.int(right)?)?;
            let is_flag = |it: &Value| matches!(it.guess, Data::Bool(_));
            let stays_flag = operator == Operator::BitOr && is_flag(left) && is_flag(right);
            Some(if stays_flag { (number != 0).into() } else { number.into() })
        }
        Operator::Mod => {
            let pattern = heap.text(left)?;
            format::percent(heap, pattern, right)
        }
        Operator::Div => path::divide(heap, left, right),
        Operator::Add if kinds == (None, None) && !(left.is_opaque() && right.is_opaque()) => {
            format::join(heap, "", &[left.clone(), right.clone()])
        }
        Operator::Add => {
            let kind = common_kind(left, right).filter(|it| it.is_sequence())?;
            let sum = [side(heap, left, items::all)?, side(heap, right, items::all)?].concat();
            heap.collect(kind, sum)
        }
        Operator::BitOr => {
            let kind = common_kind(left, right).filter(|it| it.is_set() || *it == Kind::Dict)?;
            let read = if kind == Kind::Dict { items::entries } else { items::members };
            let both = [side(heap, left, read)?, side(heap, right, read)?].concat();
            items::build(heap, kind, both)
        }
        Operator::Mult if matches!(left.guess, Data::Int(_)) => repeat(heap, right, left),
        Operator::Mult => repeat(heap, left, right),
        _ => None,
    }
}

/// The kind of two collections that can be put together.
fn common_kind(left: &Value, right: &Value) -> Option<Kind> {
    match (left.kind(), right.kind()) {
        (Some(kind), None) if right.is_opaque() => Some(kind),
        (None, Some(kind)) if left.is_opaque() => Some(kind),
        (Some(Kind::Sequence), Some(kind)) | (Some(kind), Some(Kind::Sequence)) => {
            kind.is_sequence().then_some(kind)
        }
        (left, right) => left.filter(|_| left == right),
    }
}

/// The side that is known is better than nothing.
fn side(
    heap: &mut Heap,
    value: &Value,
    read: fn(&mut Heap, &Value) -> Option<Vec<Value>>,
) -> Option<Vec<Value>> {
    if !value.is_opaque() {
        return read(heap, value);
    }
    heap.read(value);
    heap.note_guess();
    Some(Vec::new())
}

fn repeat(heap: &mut Heap, value: &Value, count: &Value) -> Option<Value> {
    let count = usize::try_from(heap.int(count)?).unwrap_or(0);
    if let Some(kind) = value.kind().filter(|it| it.is_sequence()) {
        let items = items::all(heap, value)?;
        let length = items.len().saturating_mul(count);
        heap.spend(length)?;
        return heap.collect(kind, items.into_iter().cycle().take(length).collect());
    }
    let text = heap.text(value)?;
    heap.spend_bytes(text.len().saturating_mul(count))?;
    Some(text.repeat(count).as_str().into())
}

fn arithmetic(left: i64, operator: Operator, right: i64) -> Option<i64> {
    match operator {
        Operator::Add => left.checked_add(right),
        Operator::Sub => left.checked_sub(right),
        Operator::Mult => left.checked_mul(right),
        Operator::FloorDiv if right > 0 => Some(left.div_euclid(right)),
        Operator::Mod if right > 0 => Some(left.rem_euclid(right)),
        Operator::BitOr => Some(left | right),
        _ => None,
    }
}

/// Which of `length` items an index means.
pub fn within(index: i64, length: usize) -> Option<usize> {
    let index = if index < 0 { index.checked_add(i64::try_from(length).ok()?)? } else { index };
    usize::try_from(index).ok().filter(|&index| index < length)
}

/// `whole[key]`
pub fn index(heap: &mut Heap, whole: &Value, key: &Value) -> Option<Value> {
    match heap.read(whole) {
        &Data::Collection(Kind::Dict | Kind::Match, id) => {
            items::find(heap, id, key)?.map(|at| heap.items(id)[at + 1].clone())
        }
        &Data::Collection(Kind::Parents, id) => {
            let at = usize::try_from(heap.int(key)?).ok()?;
            heap.items(id).get(at).cloned()
        }
        Data::Collection(kind, _) if kind.is_sequence() || *kind == Kind::Range => {
            let at = within(heap.int(key)?, items::length(heap, whole)?)?;
            items::nth(heap, whole, at)?
        }
        Data::Namespace(scope) => {
            let name = heap.text(key)?;
            heap.get(*scope, name).cloned()
        }
        Data::Foreign(name) if heap.int(key) == Some(0) => {
            compare::earliest_release(name).map(|[major, _]| major.into())
        }
        _ => {
            let at = within(heap.int(key)?, items::length(heap, whole)?)?;
            let character = heap.text(whole)?.matches(|_| true).nth(at)?;
            heap.new_text(character)
        }
    }
}

/// Which of `length` items lie between two bounds, each of which may be `None`.
pub fn between(heap: &mut Heap, bounds: [&Value; 2], length: usize) -> Option<[usize; 2]> {
    let mut place = |bound: &Value, default| match heap.read(bound) {
        Data::None => Some(default),
        _ => {
            heap.int(bound).map(|it| within(it, length).unwrap_or(if it < 0 { 0 } else { length }))
        }
    };
    let start = place(bounds[0], 0)?;
    Some([start, place(bounds[1], length)?.max(start)])
}

/// `whole[start:end]`
pub fn slice(heap: &mut Heap, whole: &Value, bounds: [&Value; 2]) -> Option<Value> {
    if let Data::Foreign(name) = heap.read(whole) {
        // Only the first two numbers of a release are ever compared.
        let has_both = matches!(between(heap, bounds, 5)?, [0, 2..=5]);
        return (has_both && compare::earliest_release(name).is_some()).then(|| whole.clone());
    }
    let length = items::length(heap, whole)?;
    let [start, end] = between(heap, bounds, length)?;
    if let Data::Collection(kind, id) = whole.guess {
        let part = heap.items(id).get(start..end).filter(|_| kind.is_sequence())?.to_vec();
        return heap.collect(kind, part);
    }
    let part = String::from_iter(heap.text(whole)?.chars().take(end).skip(start));
    heap.new_text(&part)
}
