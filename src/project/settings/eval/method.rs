//! The methods of strings and collections. Each returns `None` where the result can't be known.

use super::call::Arguments;
use super::format::{self, Composer};
use super::operator;
use super::value::{Data, Heap, Kind, Value};

pub fn of_text<'a>(
    heap: &Heap<'a>,
    text: &str,
    name: &str,
    arguments: &Arguments<'a>,
) -> Option<Value<'a>> {
    heap.spend_bytes(text.len())?;
    let argument = |index: usize| arguments.positional.get(index)?.text();
    let is_bare = arguments.positional.is_empty();
    let texts = |kind, parts: &mut dyn Iterator<Item = &str>| {
        heap.collect(kind, parts.map(|it| heap.text(it)).collect::<Option<_>>()?)
    };
    match name {
        "format" => format::braces(heap, text, arguments),
        "join" => {
            let mut out = Composer::new(heap);
            for (index, item) in heap.items(arguments.positional.first()?)?.iter().enumerate() {
                out.text(if index == 0 { "" } else { text })?;
                out.value(item)?;
            }
            Some(out.finish())
        }
        "replace" if let [old, new] = &arguments.positional[..] => {
            let (mut out, old) = (Composer::new(heap), old.text().filter(|it| !it.is_empty())?);
            for (index, part) in text.split(old).enumerate() {
                if index > 0 {
                    out.value(new)?;
                }
                out.text(part)?;
            }
            Some(out.finish())
        }
        "strip" | "lstrip" | "rstrip" => {
            let unwanted = if is_bare { " \t\n\r\x0b\x0c" } else { argument(0)? };
            heap.spend_bytes(text.len().saturating_mul(unwanted.len() / 8))?;
            let is_unwanted = |c| unwanted.contains(c);
            heap.text(match name {
                "lstrip" => text.trim_start_matches(is_unwanted),
                "rstrip" => text.trim_end_matches(is_unwanted),
                _ => text.trim_matches(is_unwanted),
            })
        }
        "split" if is_bare => texts(Kind::List, &mut text.split_whitespace()),
        "splitlines" if is_bare => texts(Kind::List, &mut text.lines()),
        "split" | "rsplit" => {
            let separator = argument(0).filter(|it| !it.is_empty())?;
            let cuts = arguments.get(1, "maxsplit").map_or(Some(-1), Value::int)?;
            let count = usize::try_from(cuts).map_or(usize::MAX, |cuts| cuts.saturating_add(1));
            if name == "split" {
                return texts(Kind::List, &mut text.splitn(count, separator));
            }
            let parts = texts(Kind::List, &mut text.rsplitn(count, separator))?;
            parts.collection()?.items.borrow_mut().reverse();
            Some(parts)
        }
        "partition" | "rpartition" => {
            let separator = argument(0)?;
            let around = |(before, after)| [before, separator, after];
            let parts = match name {
                "partition" => text.split_once(separator).map_or([text, "", ""], around),
                _ => text.rsplit_once(separator).map_or(["", "", text], around),
            };
            texts(Kind::Tuple, &mut parts.into_iter())
        }
        "lower" => heap.text(&text.to_lowercase()),
        "upper" => heap.text(&text.to_uppercase()),
        "capitalize" => heap.text(&capitalized(text)),
        "title" => {
            let words = text.split_inclusive(|c: char| !c.is_alphabetic());
            heap.text(&words.map(capitalized).collect::<String>())
        }
        "removeprefix" => heap.text(text.strip_prefix(argument(0)?).unwrap_or(text)),
        "removesuffix" => heap.text(text.strip_suffix(argument(0)?).unwrap_or(text)),
        "startswith" => Some(Data::Bool(text.starts_with(argument(0)?)).into()),
        "endswith" => Some(Data::Bool(text.ends_with(argument(0)?)).into()),
        // A path stays relative to the folder of the file.
        "resolve" | "absolute" | "as_posix" => Some(text.into()),
        _ => None,
    }
}

fn capitalized(word: &str) -> String {
    let (first, rest) = word.split_at(word.ceil_char_boundary(1));
    first.to_uppercase() + &rest.to_lowercase()
}

/// Whether a method of a collection leaves it as it is.
pub fn only_reads(name: &str) -> bool {
    matches!(name, "get" | "keys" | "values" | "items" | "copy" | "index" | "count" | "union")
}

pub fn read<'a>(
    heap: &Heap<'a>,
    this: &Value<'a>,
    name: &str,
    arguments: &Arguments<'a>,
) -> Option<Value<'a>> {
    let pairs = || heap.pairs(this).map(Vec::into_iter);
    match (name, &arguments.positional[..]) {
        ("get", [key, default @ ..]) if key.is_data() => {
            let default = || default.first().cloned().unwrap_or(Data::None.into());
            Some(operator::index(heap, this, key).unwrap_or_else(default))
        }
        ("keys", []) => heap.collect(Kind::List, heap.items(this)?),
        ("values", []) => heap.collect(Kind::List, pairs()?.map(|[_, value]| value).collect()),
        ("items", []) => {
            let items = pairs()?.map(|pair| heap.collect(Kind::Tuple, pair.into()));
            heap.collect(Kind::List, items.collect::<Option<_>>()?)
        }
        ("copy", []) => heap.collect(this.kind()?, this.collection()?.items.borrow().clone()),
        _ => None,
    }
}

/// Changes a collection, and returns what the method does.
pub fn change<'a>(
    heap: &Heap<'a>,
    this: &Value<'a>,
    name: &str,
    arguments: &Arguments<'a>,
) -> Option<Value<'a>> {
    let (items, is_dict) = (&this.collection()?.items, this.kind() == Some(Kind::Dict));
    let length = items.borrow().len();
    match (name, &arguments.positional[..]) {
        ("append" | "add", [item]) if !is_dict => items.borrow_mut().push(item.clone()),
        ("update", _) if is_dict => {
            let added = arguments.as_dict(heap)?;
            items.borrow_mut().extend(added);
        }
        ("extend" | "update", [more]) if !is_dict => {
            let added = heap.items(more)?;
            items.borrow_mut().extend(added);
        }
        ("insert", [index, item]) if !is_dict => {
            heap.spend(length / 16)?;
            let index = index.int().map(|it| if it < 0 { it + length as i64 } else { it })?;
            items.borrow_mut().insert(index.clamp(0, length as i64) as usize, item.clone());
        }
        ("remove" | "discard", [item]) if !is_dict && item.is_data() => {
            let is_it = |it: &Value<'a>| operator::equals(heap, it, item) == Some(true);
            if let Some(index) = heap.items(this)?.iter().position(is_it) {
                items.borrow_mut().remove(index);
            }
        }
        ("setdefault", [key, default]) if is_dict => {
            return operator::index(heap, this, key).or_else(|| {
                items.borrow_mut().extend([key.clone(), default.clone()]);
                Some(default.clone())
            });
        }
        ("pop", [key, default @ ..]) if is_dict && key.is_data() => {
            let value = operator::index(heap, this, key).or(default.first().cloned());
            let mut kept = heap.pairs(this)?;
            kept.retain(|[it, _]| operator::equals(heap, it, key) != Some(true));
            items.replace(kept.into_flattened());
            return value;
        }
        ("pop", index) if !is_dict => {
            heap.spend(length / 16)?;
            let index = index.first().cloned().unwrap_or(Data::Int(-1).into());
            let index = operator::position(heap, this, &index)?;
            return Some(items.borrow_mut().remove(index));
        }
        ("clear", []) => items.borrow_mut().clear(),
        ("reverse", []) if !is_dict => {
            heap.spend(length)?;
            items.borrow_mut().reverse();
        }
        ("sort", []) if !is_dict && arguments.named.is_empty() => {
            items.replace(sorted(heap, this)?);
        }
        _ => return None,
    }
    Some(Data::None.into())
}

/// The items in order, if all are strings.
pub fn sorted<'a>(heap: &Heap<'a>, value: &Value<'a>) -> Option<Vec<Value<'a>>> {
    let mut items = heap.items(value)?;
    items.iter().try_for_each(|it| heap.spend_bytes(it.text()?.len()))?;
    items.sort_by(|a, b| a.text().cmp(&b.text()));
    Some(items)
}
