//! The methods of lists, sets and dictionaries.

use super::arguments::Arguments;
use super::{compare, items, operator};
use crate::python::conf::memory::{Data, Heap, Id, Kind, Value};

/// Whether a method of this name leaves a collection as it is.
pub fn only_reads(name: &str) -> bool {
    const OF_SETS: [&str; 6] =
        ["union", "intersection", "difference", "issubset", "issuperset", "isdisjoint"];
    matches!(name, "get" | "keys" | "values" | "items" | "copy" | "index" | "count")
        || OF_SETS.contains(&name)
}

/// Calls a method that [`only_reads`].
pub fn read(heap: &mut Heap, this: &Value, name: &str, arguments: &Arguments) -> Option<Value> {
    let Data::Collection(kind, id) = *heap.read(this) else { return None };
    match (kind, name, arguments.plain()?) {
        (Kind::Dict, "get", [key, default @ ..]) if default.len() < 2 => {
            let found = items::find(heap, id, key)?.map(|at| &heap.items(id)[at + 1]);
            Some(found.or(default.first()).cloned().unwrap_or(Value::NONE))
        }
        (Kind::Dict, "keys", []) => heap.collect(Kind::Keys, vec![this.clone()]),
        (Kind::Dict, "values", []) => heap.collect(Kind::Values, vec![this.clone()]),
        (Kind::Dict, "items", []) => heap.collect(Kind::Items, vec![this.clone()]),
        (Kind::Dict | Kind::List | Kind::Set, "copy", []) => {
            items::build(heap, kind, heap.items(id).to_vec())
        }
        (_, "index", [item]) if kind.is_sequence() => {
            Some((compare::position(heap, this, item)?? as i64).into())
        }
        _ => None,
    }
}

/// Calls a method that changes a collection. It does all or nothing.
pub fn change(heap: &mut Heap, this: &Value, name: &str, arguments: &Arguments) -> Option<Value> {
    let Data::Collection(kind, id) = this.guess else { return None };
    // What only adds items works as well on a collection whose items are in doubt.
    heap.note(this.doubt);
    match (kind, name) {
        (Kind::List | Kind::Set | Kind::Dict, "clear") if arguments.values().next().is_none() => {
            *heap.change(id)? = Default::default();
            Some(Value::NONE)
        }
        (Kind::List, _) => of_list(heap, this, id, name, arguments),
        (Kind::Set, _) => of_set(heap, id, name, arguments.plain()?).map(|()| Value::NONE),
        (Kind::Dict, _) => of_dict(heap, this, id, name, arguments),
        _ => None,
    }
}

fn of_list(
    heap: &mut Heap,
    this: &Value,
    id: Id,
    name: &str,
    arguments: &Arguments,
) -> Option<Value> {
    let length = heap.items(id).len();
    if name == "sort" && arguments.positional.is_empty() {
        let [is_reversed] = arguments.bind(["reverse"])?;
        let is_reversed = is_reversed.map_or(Some(0), |it| heap.int(it))? != 0;
        let mut sorted = items::all(heap, this)?;
        compare::sort(heap, &mut sorted, is_reversed)?;
        heap.change(id)?.items = sorted;
        return Some(Value::NONE);
    }
    match (name, arguments.plain()?) {
        ("append", [item]) => heap.change(id)?.items.push(item.clone()),
        // A list that is extended by a view of itself grows for ever.
        ("extend", [more]) if more.kind() != Some(Kind::Zip) => {
            let added = items::all(heap, more)?;
            heap.change(id)?.items.extend(added);
        }
        ("insert", [index, item]) => {
            heap.spend(length / 8)?;
            heap.int(index)?;
            let [at, _] = operator::between(heap, [index, index], length)?;
            heap.change(id)?.items.insert(at, item.clone());
        }
        ("remove", [item]) => {
            let at = compare::position(heap, this, item)??;
            items::remove(heap, id, at, 1)?;
        }
        ("pop", index @ ([] | [_])) => {
            heap.read(this);
            let index = index.first().map_or(Some(-1), |it| heap.int(it))?;
            return items::remove(heap, id, operator::within(index, length)?, 1);
        }
        ("reverse", []) => {
            heap.spend(length / 8)?;
            heap.change(id)?.items.reverse();
        }
        _ => return None,
    }
    Some(Value::NONE)
}

fn of_set(heap: &mut Heap, id: Id, name: &str, arguments: &[Value]) -> Option<()> {
    match (name, arguments) {
        ("add", [item]) => items::insert(heap, id, item, None),
        ("update", [more]) => {
            let added = items::members(heap, more)?;
            items::insert_all(heap, Kind::Set, id, &added)
        }
        ("remove" | "discard", [item]) => {
            heap.note(heap.collection(id).doubt);
            match items::find(heap, id, item)? {
                Some(at) => items::remove(heap, id, at, 1).map(drop),
                None => (name == "discard").then_some(()),
            }
        }
        _ => None,
    }
}

fn of_dict(
    heap: &mut Heap,
    this: &Value,
    id: Id,
    name: &str,
    arguments: &Arguments,
) -> Option<Value> {
    if name == "update" {
        let added = entries(heap, arguments)?;
        return items::insert_all(heap, Kind::Dict, id, &added).map(|()| Value::NONE);
    }
    let [key, default @ ..] = arguments.plain().filter(|it| it.len() < 3)? else { return None };
    heap.read(this);
    match (name, items::find(heap, id, key)?) {
        ("setdefault", Some(at)) => Some(heap.items(id)[at + 1].clone()),
        ("setdefault", None) => {
            let value = default.first().cloned().unwrap_or(Value::NONE);
            items::insert(heap, id, key, Some(&value)).map(|()| value)
        }
        ("pop", Some(at)) => items::remove(heap, id, at, 2),
        ("pop", None) => default.first().cloned(),
        _ => None,
    }
}

/// The keys and values of `dict(arguments)`, which take turns.
pub fn entries(heap: &mut Heap, arguments: &Arguments) -> Option<Vec<Value>> {
    let mut entries = match &arguments.positional[..] {
        [] => Vec::new(),
        [Value { guess: Data::Namespace(_), .. }] => return None,
        [given] => items::entries(heap, given)?,
        _ => return None,
    };
    let named = arguments.named.iter().cloned();
    entries.extend(named.flat_map(|(name, value)| [Data::Text(name).into(), value]));
    Some(entries)
}

/// `this[key] = value`, or without a value `del this[key]`.
pub fn set_item(heap: &mut Heap, this: &Value, key: &Value, value: Option<&Value>) -> Option<()> {
    match (heap.read(this), value) {
        (&Data::Collection(Kind::Dict, id), Some(_)) => items::insert(heap, id, key, value),
        (&Data::Collection(Kind::Dict, id), None) => {
            let at = items::find(heap, id, key)??;
            items::remove(heap, id, at, 2).map(drop)
        }
        (&Data::Collection(Kind::List, id), _) => {
            let at = operator::within(heap.int(key)?, heap.items(id).len())?;
            match value {
                Some(value) => heap.change(id).map(|it| it.items[at] = value.clone()),
                None => items::remove(heap, id, at, 1).map(drop),
            }
        }
        _ => None,
    }
}

/// `this[start:end] = value`, or without a value `del this[start:end]`.
pub fn set_slice(
    heap: &mut Heap,
    this: &Value,
    bounds: [&Value; 2],
    value: Option<&Value>,
) -> Option<()> {
    let Data::Collection(Kind::List, id) = *heap.read(this) else { return None };
    let added = value.map_or(Some(Vec::new()), |it| items::all(heap, it))?;
    let length = heap.items(id).len();
    heap.spend(length / 8)?;
    let [start, end] = operator::between(heap, bounds, length)?;
    heap.change(id)?.items.splice(start..end, added);
    Some(())
}
