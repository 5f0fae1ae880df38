//! The built-in functions that only work out a value.

use super::arguments::Arguments;
use super::{collection, compare, format, items};
use crate::python::conf::memory::{Data, Heap, Kind, Lack, Value};

/// Those that change none of their arguments, whether they are followed or not.
const HARMLESS: &str = "abs all any bool chr dict enumerate filter float format frozenset hasattr \
    int isinstance len list map max min ord print range repr reversed round set sorted str sum \
    tuple type zip";

/// Those that go through all of an iterator at once, or make another of it.
const CONSUMERS: &str = "all any dict enumerate frozenset list max min set sorted sum tuple zip";

pub fn is_harmless(name: &str) -> bool {
    HARMLESS.split(' ').any(|it| it == name)
}

pub fn takes_iterators(name: &str) -> bool {
    CONSUMERS.split(' ').any(|it| it == name)
}

pub fn call(heap: &mut Heap, name: &str, arguments: &Arguments) -> Option<Value> {
    match name {
        "print" => return Some(Value::NONE),
        "dict" => {
            let entries = collection::entries(heap, arguments)?;
            return items::build(heap, Kind::Dict, entries);
        }
        "sorted" if arguments.positional.len() == 1 => {
            let [source, is_reversed] = arguments.bind(["", "reverse"])?;
            let is_reversed = is_reversed.map_or(Some(0), |it| heap.int(it))? != 0;
            let mut sorted = items::members(heap, source?)?;
            compare::sort(heap, &mut sorted, is_reversed)?;
            return heap.collect(Kind::List, sorted);
        }
        "enumerate" => {
            let [source, start] = arguments.bind(["iterable", "start"])?;
            let start = start.map_or(Some(0), |it| heap.int(it))?;
            let numbers =
                heap.collect(Kind::Range, [start, i64::MAX, 1].map(Value::from).into())?;
            let columns = vec![numbers, items::iterate(heap, source?)?];
            return heap.collect(Kind::Zip, columns);
        }
        _ => {}
    }
    match (name, arguments.plain()?) {
        ("list" | "tuple", given @ ([] | [_])) => {
            let all = given.first().map_or(Some(Vec::new()), |it| items::all(heap, it))?;
            heap.collect(if name == "list" { Kind::List } else { Kind::Tuple }, all)
        }
        ("set" | "frozenset", given @ ([] | [_])) => {
            let all = given.first().map_or(Some(Vec::new()), |it| items::members(heap, it))?;
            items::build(heap, if name == "set" { Kind::Set } else { Kind::FrozenSet }, all)
        }
        ("len", [value]) => Some(i64::try_from(items::length(heap, value)?).ok()?.into()),
        ("bool", [value]) => items::truth(heap, value).map(Value::from),
        ("int", [value]) => integer(heap, value),
        ("str", [value]) => format::string(heap, value),
        ("any" | "all", [source]) => {
            let all = items::members(heap, source)?;
            let truths = all.iter().map(|it| items::truth(heap, it)).collect::<Option<Vec<_>>>()?;
            Some(
                if name == "any" { truths.contains(&true) } else { !truths.contains(&false) }
                    .into(),
            )
        }
        ("min" | "max", given @ [_, ..]) => {
            let mut all =
                if let [source] = given { items::members(heap, source)? } else { given.to_vec() };
            compare::sort(heap, &mut all, name == "max")?;
            all.into_iter().next()
        }
        ("range", given @ [first, ..]) if given.len() < 4 => {
            let mut bounds = [0, heap.int(first)?, 1];
            for (bound, value) in bounds.iter_mut().zip(given).filter(|_| given.len() > 1) {
                *bound = heap.int(value)?;
            }
            heap.collect(Kind::Range, bounds.map(Value::from).into()).filter(|_| bounds[2] != 0)
        }
        ("zip", sources) => {
            let columns =
                sources.iter().map(|it| items::iterate(heap, it)).collect::<Option<_>>()?;
            heap.collect(Kind::Zip, columns)
        }
        ("reversed", [list]) if list.kind().is_some_and(Kind::is_sequence) => {
            let length = items::length(heap, list)? as i64;
            heap.collect(Kind::Reversed, vec![list.clone(), length.into()])
        }
        ("map", [function, source]) => {
            let convert = match heap.read(function) {
                Data::Foreign(name) if &**name == "str" => format::string,
                Data::Foreign(name) if &**name == "int" => integer,
                _ => return None,
            };
            let all = items::all(heap, source)?;
            let converted = all.iter().map(|it| convert(heap, it)).collect::<Option<_>>()?;
            heap.collect(Kind::Generated, converted)
        }
        ("isinstance", [value, class]) => {
            let Data::Foreign(class) = heap.read(class) else { return None };
            let own = type_name(heap.read(value))?;
            let is_plain =
                matches!(&**class, "str" | "int" | "bool" | "list" | "tuple" | "dict" | "set");
            is_plain.then(|| (own == &**class || own == "bool" && &**class == "int").into())
        }
        _ => None,
    }
}

fn integer(heap: &mut Heap, value: &Value) -> Option<Value> {
    match &value.guess {
        Data::Now | Data::Year => Some(value.clone()),
        Data::Text(text)
            if &**text == "%Y" && value.doubt.is_some_and(|it| it.lack == Lack::Year) =>
        {
            Some(Data::Year.into())
        }
        Data::Text(_) => heap.text(value)?.trim().parse::<i64>().ok().map(Value::from),
        _ => heap.int(value).map(Value::from),
    }
}

fn type_name(data: &Data) -> Option<&'static str> {
    Some(match data {
        Data::None => "NoneType",
        Data::Bool(_) => "bool",
        Data::Int(_) => "int",
        Data::Text(_) => "str",
        Data::Collection(Kind::List, _) => "list",
        Data::Collection(Kind::Tuple, _) => "tuple",
        Data::Collection(Kind::Dict, _) => "dict",
        Data::Collection(Kind::Set, _) => "set",
        _ => return None,
    })
}
