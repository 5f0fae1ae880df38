//! Comparisons.

use std::cmp::Ordering;
use std::mem::discriminant;

use ruff_python_ast::CmpOp;

use super::items;
use crate::python::conf::memory::{Data, Heap, Kind, Value};

/// How deeply collections are compared.
const LEVELS: usize = 6;

/// The years in which a build may take place.
const YEARS: [i64; 2] = [2026, 9999];

/// The first two numbers of the earliest release that a file may meet: we follow Sphinx 9, which
/// needs Python 3.11.
pub fn earliest_release(name: &str) -> Option<[i64; 2]> {
    match name {
        "sys.version_info" => Some([3, 11]),
        "sphinx.version_info" => Some([9, 0]),
        _ => None,
    }
}

pub fn compare(heap: &mut Heap, left: &Value, operator: CmpOp, right: &Value) -> Option<bool> {
    if let Some(ends) = extremes(heap, left) {
        let [low, high] = ends.map(|it| order(heap, &it, right, LEVELS));
        let (low, high) = (low?, high?);
        let answer = holds(low, operator)?;
        let is_monotone = !matches!(operator, CmpOp::Eq | CmpOp::NotEq);
        return (low == high || is_monotone && holds(high, operator)? == answer).then_some(answer);
    }
    match operator {
        CmpOp::Eq => equals(heap, left, right),
        CmpOp::NotEq => equals(heap, left, right).map(|it| !it),
        CmpOp::Is => is(heap, left, right),
        CmpOp::IsNot => is(heap, left, right).map(|it| !it),
        CmpOp::In => contains(heap, right, left),
        CmpOp::NotIn => contains(heap, right, left).map(|it| !it),
        _ => holds(order(heap, left, right, LEVELS)?, operator),
    }
}

/// The least and the greatest that a value may be, if only that is known.
fn extremes(heap: &mut Heap, value: &Value) -> Option<[Value; 2]> {
    match heap.read(value) {
        Data::Year => Some(YEARS.map(Value::from)),
        Data::Foreign(name) => {
            let [major, minor] = earliest_release(name)?;
            let mut release =
                |minor: i64| heap.collect(Kind::Tuple, vec![major.into(), minor.into()]);
            Some([release(minor)?, release(i64::MAX)?])
        }
        _ => None,
    }
}

fn holds(order: Ordering, operator: CmpOp) -> Option<bool> {
    match operator {
        CmpOp::Eq => Some(order.is_eq()),
        CmpOp::NotEq => Some(order.is_ne()),
        CmpOp::Lt => Some(order.is_lt()),
        CmpOp::LtE => Some(order.is_le()),
        CmpOp::Gt => Some(order.is_gt()),
        CmpOp::GtE => Some(order.is_ge()),
        CmpOp::Is | CmpOp::IsNot | CmpOp::In | CmpOp::NotIn => None,
    }
}

fn is(heap: &mut Heap, left: &Value, right: &Value) -> Option<bool> {
    let has_identity = |it: &Value| match it.guess {
        Data::Collection(kind, _) => matches!(kind, Kind::List | Kind::Set | Kind::Dict),
        _ => matches!(it.guess, Data::None | Data::Bool(_) | Data::Function(_)),
    };
    let is_same = heap.read(left).is(heap.read(right));
    if left.is_opaque() || right.is_opaque() {
        None
    } else if has_identity(left) || has_identity(right) {
        Some(is_same)
    } else {
        // Whether equal constants are one object is up to the interpreter.
        equals(heap, left, right).filter(|is_equal| !is_equal)
    }
}

pub fn equals(heap: &mut Heap, left: &Value, right: &Value) -> Option<bool> {
    equals_within(heap, left, right, LEVELS)
}

fn equals_within(heap: &mut Heap, left: &Value, right: &Value, levels: usize) -> Option<bool> {
    heap.spend(1)?;
    let is_constant =
        |it: &Data| matches!(it, Data::None | Data::Bool(_) | Data::Int(_) | Data::Text(_));
    let is_plain = |kind: Kind| kind.is_sequence() || kind.is_set() || kind == Kind::Dict;
    match (heap.read(left), heap.read(right)) {
        (Data::Text(_), Data::Text(_)) => Some(heap.text(left)? == heap.text(right)?),
        (Data::Int(_) | Data::Bool(_), Data::Int(_) | Data::Bool(_)) => {
            Some(heap.int(left)? == heap.int(right)?)
        }
        (a, b) if is_constant(a) && is_constant(b) => Some(discriminant(a) == discriminant(b)),
        (Data::Collection(kind, _), other) | (other, Data::Collection(kind, _))
            if is_plain(*kind) && is_constant(other) =>
        {
            Some(false)
        }
        (&Data::Collection(a, _), &Data::Collection(b, id)) if is_plain(a) && is_plain(b) => {
            let levels = levels.checked_sub(1)?;
            let is_vague = [a, b].contains(&Kind::Sequence) && a.is_sequence() && b.is_sequence();
            let is_alike = a == b || is_vague || a.is_set() && b.is_set();
            if !is_alike || items::length(heap, left)? != items::length(heap, right)? {
                return Some(false);
            }
            let own = match a {
                Kind::Dict => items::entries(heap, left)?,
                _ => items::members(heap, left)?,
            };
            for (index, entry) in own.chunks(if a == Kind::Dict { 2 } else { 1 }).enumerate() {
                let at =
                    if a.is_sequence() { Some(index) } else { items::find(heap, id, &entry[0])? };
                let Some(at) = at else { return Some(false) };
                let other = heap.items(id)[at + entry.len() - 1].clone();
                if !equals_within(heap, entry.last()?, &other, levels)? {
                    return Some(false);
                }
            }
            (!is_vague).then_some(true)
        }
        _ => None,
    }
}

fn order(heap: &mut Heap, left: &Value, right: &Value, levels: usize) -> Option<Ordering> {
    match (heap.read(left), heap.read(right)) {
        (Data::Text(_), Data::Text(_)) => Some(heap.text(left)?.cmp(heap.text(right)?)),
        (&Data::Collection(a, _), &Data::Collection(b, _)) => {
            let is_alike = a == b || [a, b].contains(&Kind::Sequence);
            (is_alike && a.is_sequence() && b.is_sequence()).then_some(())?;
            let levels = levels.checked_sub(1)?;
            let (left, right) = (items::all(heap, left)?, items::all(heap, right)?);
            for (a, b) in left.iter().zip(&right) {
                if !equals(heap, a, b)? {
                    return order(heap, a, b, levels);
                }
            }
            Some(left.len().cmp(&right.len()))
        }
        _ => Some(heap.int(left)?.cmp(&heap.int(right)?)),
    }
}

fn contains(heap: &mut Heap, whole: &Value, part: &Value) -> Option<bool> {
    match *heap.read(whole) {
        Data::Text(_) => Some(heap.text(whole)?.contains(heap.text(part)?)),
        Data::Collection(Kind::Dict | Kind::Set | Kind::FrozenSet, id) => {
            Some(items::find(heap, id, part)?.is_some())
        }
        Data::Collection(Kind::Keys, id) => contains(heap, &heap.items(id)[0].clone(), part),
        Data::Collection(Kind::Items, _) => None,
        Data::Namespace(scope) => {
            let name = heap.text(part).filter(|it| !it.starts_with("__"))?;
            let found = heap.get(scope, name).map(|it| it.doubt);
            heap.note(found.flatten());
            Some(found.is_some())
        }
        _ => Some(position(heap, whole, part)?.is_some()),
    }
}

/// The first of the items that equals `wanted`: `Some(None)` is none.
pub fn position(heap: &mut Heap, whole: &Value, wanted: &Value) -> Option<Option<usize>> {
    for (index, item) in items::all(heap, whole)?.iter().enumerate() {
        match equals(heap, item, wanted) {
            Some(true) => return Some(Some(index)),
            Some(false) => {}
            None => heap.note_guess(),
        }
    }
    Some(None)
}

/// Puts strings, or numbers, in order.
pub fn sort(heap: &mut Heap, items: &mut [Value], is_reversed: bool) -> Option<()> {
    let is_text = items.first().is_some_and(|it| matches!(it.guess, Data::Text(_)));
    let mut keyed = Vec::new();
    for item in items.iter().cloned() {
        heap.spend(2)?;
        let key = if is_text {
            (heap.text(&item)?.to_owned(), 0)
        } else {
            (String::new(), heap.int(&item)?)
        };
        keyed.push((key, item));
    }
    keyed.sort_by(|a, b| if is_reversed { b.0.cmp(&a.0) } else { a.0.cmp(&b.0) });
    items.iter_mut().zip(keyed).for_each(|(slot, (_, item))| *slot = item);
    Some(())
}
