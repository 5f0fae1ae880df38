//! Python's operators. Each returns `None` where the result can't be known.

use std::cmp::Ordering;

use ruff_python_ast::{CmpOp, Operator};

use super::format::{self, Composer};
use super::library::join_paths;
use super::value::{Data, Heap, Kind, Value};

/// How deeply collections are compared.
const COMPARED_LEVELS: usize = 4;

pub fn binary<'a>(
    heap: &Heap<'a>,
    left: &Value<'a>,
    operator: Operator,
    right: &Value<'a>,
) -> Option<Value<'a>> {
    if let (Some(left), Some(right)) = (left.int(), right.int()) {
        return arithmetic(left, operator, right).map(|it| Data::Int(it).into());
    }
    let kind = left.kind().or(right.kind());
    match operator {
        Operator::Mod => format::percent(heap, left.text()?, right),
        Operator::Div => heap.text(&join_paths([left.text()?, right.text()?])),
        Operator::Add | Operator::BitOr if let Some(kind) = kind => {
            // The side that is known is better than nothing.
            let side = |it: &Value<'a>| match it.collection() {
                Some(side) => Some(side.items.borrow().clone()),
                None => (!it.is_data()).then(Vec::new),
            };
            let is_mixed = [left, right].iter().any(|it| it.kind().is_some_and(|it| it != kind));
            (!is_mixed).then_some(())?;
            heap.collect(kind, [side(left)?, side(right)?].concat())
        }
        Operator::Add if left.text().or(right.text()).is_some() => {
            let mut sum = Composer::new(heap);
            sum.value(left)?;
            sum.value(right)?;
            Some(sum.finish())
        }
        Operator::Mult => {
            let (count, it) = right.int().zip(Some(left)).or(left.int().zip(Some(right)))?;
            let (count, text) = (usize::try_from(count).unwrap_or(0), it.text()?);
            heap.spend_bytes(text.len().saturating_mul(count))?;
            Some(text.repeat(count).as_str().into())
        }
        _ => None,
    }
}

fn arithmetic(left: i64, operator: Operator, right: i64) -> Option<i64> {
    match operator {
        Operator::Add => left.checked_add(right),
        Operator::Sub => left.checked_sub(right),
        Operator::Mult => left.checked_mul(right),
        Operator::FloorDiv if right > 0 => Some(left.div_euclid(right)),
        Operator::Mod if right > 0 => Some(left.rem_euclid(right)),
        _ => None,
    }
}

pub fn compare<'a>(
    heap: &Heap<'a>,
    left: &Value<'a>,
    operator: CmpOp,
    right: &Value<'a>,
) -> Option<bool> {
    let order = || order(heap, left, right, COMPARED_LEVELS);
    match operator {
        CmpOp::Eq | CmpOp::Is => equals(heap, left, right),
        CmpOp::NotEq | CmpOp::IsNot => equals(heap, left, right).map(|it| !it),
        CmpOp::Lt => order().map(Ordering::is_lt),
        CmpOp::LtE => order().map(Ordering::is_le),
        CmpOp::Gt => order().map(Ordering::is_gt),
        CmpOp::GtE => order().map(Ordering::is_ge),
        CmpOp::In => contains(heap, right, left),
        CmpOp::NotIn => contains(heap, right, left).map(|it| !it),
    }
}

pub fn equals<'a>(heap: &Heap<'a>, left: &Value<'a>, right: &Value<'a>) -> Option<bool> {
    match (&left.data, &right.data) {
        _ if !left.is_data() || !right.is_data() => None,
        (Data::None, Data::None) => Some(true),
        (Data::Float(_), _) | (_, Data::Float(_)) => None,
        (Data::Collection(_), Data::Collection(_)) => {
            order(heap, left, right, COMPARED_LEVELS).map(Ordering::is_eq)
        }
        _ => Some(order(heap, left, right, 0) == Some(Ordering::Equal)),
    }
}

fn order<'a>(
    heap: &Heap<'a>,
    left: &Value<'a>,
    right: &Value<'a>,
    levels: usize,
) -> Option<Ordering> {
    if let (Some(left), Some(right)) = (left.text(), right.text()) {
        return heap.spend_bytes(left.len().min(right.len())).map(|()| left.cmp(right));
    }
    if matches!(left.kind(), Some(Kind::List | Kind::Tuple)) && left.kind() == right.kind() {
        let (levels, left, right) = (levels.checked_sub(1)?, heap.items(left)?, heap.items(right)?);
        let mut orders = left.iter().zip(&right).map(|(a, b)| order(heap, a, b, levels));
        let by_length = Some(left.len().cmp(&right.len()));
        return orders.find(|it| *it != Some(Ordering::Equal)).unwrap_or(by_length);
    }
    Some(left.int()?.cmp(&right.int()?))
}

fn contains<'a>(heap: &Heap<'a>, whole: &Value<'a>, part: &Value<'a>) -> Option<bool> {
    if let Some(text) = whole.text() {
        heap.spend_bytes(text.len())?;
        return Some(text.contains(part.text()?));
    }
    let answers: Vec<_> = heap.items(whole)?.iter().map(|it| equals(heap, it, part)).collect();
    let is_found = answers.contains(&Some(true));
    (is_found || !answers.contains(&None)).then_some(is_found)
}

/// Where `whole[key]` is among the items of a collection.
pub fn position<'a>(heap: &Heap<'a>, whole: &Value<'a>, key: &Value<'a>) -> Option<usize> {
    let items = whole.collection()?.items.borrow();
    if whole.kind() != Some(Kind::Dict) {
        return within(key.int()?, items.len());
    }
    heap.spend(items.len() / 16)?;
    // A key that is set again is added again, so the last one counts.
    let mut keys = items.iter().step_by(2);
    keys.rposition(|it| equals(heap, it, key) == Some(true)).map(|pair| 2 * pair + 1)
}

fn within(index: i64, length: usize) -> Option<usize> {
    let index = if index < 0 { index + length as i64 } else { index };
    usize::try_from(index).ok().filter(|&index| index < length)
}

pub fn index<'a>(heap: &Heap<'a>, whole: &Value<'a>, key: &Value<'a>) -> Option<Value<'a>> {
    match whole.collection() {
        Some(it) => position(heap, whole, key).map(|index| it.items.borrow()[index].clone()),
        None => {
            let mut characters = heap.items(whole)?;
            Some(characters.swap_remove(within(key.int()?, characters.len())?))
        }
    }
}

/// `whole[start:end]`
pub fn slice<'a>(heap: &Heap<'a>, whole: &Value<'a>, start: i64, end: i64) -> Option<Value<'a>> {
    let items = heap.items(whole).filter(|_| whole.kind() != Some(Kind::Dict))?;
    let length = items.len() as i64;
    let clamp = |index: i64| if index < 0 { (index + length).max(0) } else { index.min(length) };
    let items = &items[clamp(start) as usize..clamp(end).max(clamp(start)) as usize];
    match whole.kind() {
        Some(kind) => heap.collect(kind, items.to_vec()),
        None => heap.text(&items.iter().filter_map(Value::text).collect::<String>()),
    }
}
