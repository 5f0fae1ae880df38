//! Going through collections, and finding keys in them.

use crate::python::conf::memory::{Data, Heap, Id, Key, Kind, Value};

/// How deeply tuples may nest in a key.
const KEY_LEVELS: usize = 4;

/// Python's `bool(value)`.
pub fn truth(heap: &mut Heap, value: &Value) -> Option<bool> {
    match heap.read(value) {
        Data::None => Some(false),
        Data::Bool(flag) => Some(*flag),
        Data::Int(number) => Some(*number != 0),
        Data::Float(text) => Some(text.parse::<f64>().ok()? != 0.0),
        Data::Text(text) => Some(!text.is_empty()),
        Data::Collection(Kind::Match | Kind::File, _) => Some(true),
        Data::Collection(..) => Some(length(heap, value)? > 0),
        Data::Function(_) | Data::Path(_) | Data::Now | Data::Year => Some(true),
        _ => None,
    }
}

/// Python's `len(value)`.
pub fn length(heap: &mut Heap, value: &Value) -> Option<usize> {
    let Data::Collection(kind, id) = *heap.read(value) else {
        return Some(heap.text(value)?.chars().count());
    };
    match kind {
        _ if kind.is_sequence() || kind.is_set() => Some(heap.items(id).len()),
        Kind::Dict => Some(heap.items(id).len() / 2),
        Kind::Keys | Kind::Values | Kind::Items => length(heap, &heap.items(id)[0].clone()),
        Kind::Range => {
            let [start, end, step] = bounds(heap, id)?;
            let span = (end - start) * step.signum();
            usize::try_from((span.max(0) + step.abs() - 1) / step.abs()).ok()
        }
        _ => None,
    }
}

fn bounds(heap: &mut Heap, range: Id) -> Option<[i128; 3]> {
    let [start, end, step] = <[Value; 3]>::try_from(heap.items(range).to_vec()).ok()?;
    Some([heap.int(&start)?, heap.int(&end)?, heap.int(&step)?].map(i128::from))
}

/// Python's `iter(value)`: something that [`nth`] can be asked about.
pub fn iterate(heap: &mut Heap, value: &Value) -> Option<Value> {
    let items = match *heap.read(value) {
        Data::Text(_) => {
            let characters = heap.text(value)?.matches(|_| true);
            characters.map(|it| heap.new_text(it)).collect::<Option<_>>()?
        }
        Data::Collection(Kind::File, _) => {
            let content = read_file(heap, value)?;
            let lines = heap.text(&content)?.split_inclusive('\n');
            lines.map(|it| heap.new_text(it)).collect::<Option<_>>()?
        }
        Data::Collection(kind, id) if kind.is_set() => {
            // The order of a set differs from run to run.
            if heap.items(id).len() > 1 {
                heap.note_guess();
            }
            return Some(value.clone());
        }
        Data::Collection(Kind::Match | Kind::Parents, _) => return None,
        Data::Collection(..) => return Some(value.clone()),
        _ => return None,
    };
    heap.collect(Kind::Pieces, items)
}

/// The content of an open file. How much of it is left afterwards isn't followed.
pub fn read_file(heap: &mut Heap, file: &Value) -> Option<Value> {
    let Data::Collection(Kind::File, id) = *heap.read(file) else { return None };
    heap.doubt_items(id, heap.here());
    heap.items(id).first().cloned()
}

/// What a loop gets in its round `index`, as the collection is now: `Some(None)` is its end.
pub fn nth(heap: &mut Heap, source: &Value, index: usize) -> Option<Option<Value>> {
    heap.spend(1)?;
    let Data::Collection(kind, id) = *heap.read(source) else { return None };
    match kind {
        Kind::Dict => Some(heap.items(id).get(2 * index).cloned()),
        Kind::Keys | Kind::Values | Kind::Items => {
            let dict = heap.items(id)[0].clone();
            let Data::Collection(_, dict) = *heap.read(&dict) else { return None };
            let Some(pair) = heap.items(dict).get(2 * index..2 * index + 2) else {
                return Some(None);
            };
            match kind {
                Kind::Items => heap.collect(Kind::Tuple, pair.to_vec()).map(Some),
                _ => Some(Some(pair[usize::from(kind == Kind::Values)].clone())),
            }
        }
        Kind::Range => {
            let [start, _, step] = bounds(heap, id)?;
            let number = i64::try_from(start + step * index as i128).map(Value::from).ok();
            Some(number.filter(|_| length(heap, source).is_none_or(|length| index < length)))
        }
        Kind::Zip => {
            let mut row = Vec::new();
            for column in heap.items(id).to_vec() {
                let Some(item) = nth(heap, &column, index)? else { return Some(None) };
                row.push(item);
            }
            if row.is_empty() { Some(None) } else { heap.collect(Kind::Tuple, row).map(Some) }
        }
        Kind::Reversed => {
            let [list, length] = <[Value; 2]>::try_from(heap.items(id).to_vec()).ok()?;
            match usize::try_from(heap.int(&length)?).ok()?.checked_sub(index + 1) {
                Some(index) => nth(heap, &list, index),
                None => Some(None),
            }
        }
        _ => Some(heap.items(id).get(index).cloned()),
    }
}

/// The sum of the sizes of the dictionaries and sets that a loop goes through. Python raises an
/// exception if one changes meanwhile.
pub fn fixed_size(heap: &Heap, source: &Value) -> usize {
    match source.guess {
        Data::Collection(Kind::Dict | Kind::Set, id) => heap.items(id).len(),
        Data::Collection(kind, id) if kind.is_view() => {
            heap.items(id).iter().map(|it| fixed_size(heap, it)).sum()
        }
        _ => 0,
    }
}

/// Whether a loop would get items that were worked out before its body could change them.
pub fn is_premature(heap: &Heap, source: &Value) -> bool {
    match source.guess {
        Data::Collection(Kind::Zip, id) => heap.items(id).iter().any(|it| is_premature(heap, it)),
        _ => source.kind() == Some(Kind::Generated),
    }
}

/// Python's `list(value)`.
pub fn all(heap: &mut Heap, value: &Value) -> Option<Vec<Value>> {
    let (source, mut items) = (iterate(heap, value)?, Vec::new());
    while let Some(item) = nth(heap, &source, items.len())? {
        items.push(item);
    }
    Some(items)
}

/// The same, for those to whom the order makes no difference.
pub fn members(heap: &mut Heap, value: &Value) -> Option<Vec<Value>> {
    match *heap.read(value) {
        Data::Collection(kind, id) if kind.is_set() => {
            heap.spend(heap.items(id).len()).map(|()| heap.items(id).to_vec())
        }
        _ => all(heap, value),
    }
}

/// The keys and values of `dict(value)`, which take turns. A key may come twice.
pub fn entries(heap: &mut Heap, value: &Value) -> Option<Vec<Value>> {
    match *heap.read(value) {
        Data::Collection(Kind::Dict, id) => {
            heap.spend(heap.items(id).len()).map(|()| heap.items(id).to_vec())
        }
        Data::Namespace(scope) => {
            let mut variables = Vec::from_iter(heap.scope(scope).variables.clone());
            heap.spend(4 * variables.len())?;
            variables.sort_by(|a, b| a.0.cmp(&b.0));
            let pairs = variables.into_iter().map(|(name, value)| [Data::Text(name).into(), value]);
            Some(pairs.flatten().collect())
        }
        _ => {
            let pair = |heap: &mut Heap, it| all(heap, it).filter(|it| it.len() == 2);
            let pairs = all(heap, value)?;
            Some(pairs.iter().map(|it| pair(heap, it)).collect::<Option<Vec<_>>>()?.concat())
        }
    }
}

fn key(heap: &mut Heap, value: &Value, levels: usize) -> Option<Key> {
    match heap.read(value) {
        Data::None => Some(Key::None),
        Data::Text(text) => heap.spend_bytes(text.len()).map(|()| Key::Text(text.clone())),
        Data::Collection(Kind::Tuple, _) => {
            let (levels, parts) = (levels.checked_sub(1)?, all(heap, value)?);
            parts.iter().map(|it| key(heap, it, levels)).collect::<Option<_>>().map(Key::Tuple)
        }
        _ => heap.int(value).map(Key::Int),
    }
}

/// Where a key is among the items of a dictionary or a set: `Some(None)` is nowhere.
pub fn find(heap: &mut Heap, id: Id, wanted: &Value) -> Option<Option<usize>> {
    let key = key(heap, wanted, KEY_LEVELS)?;
    Some(heap.collection(id).contents.index.get(&key).copied())
}

/// Adds a member to a set, or with a `value` an entry to a dictionary.
pub fn insert(heap: &mut Heap, id: Id, new: &Value, value: Option<&Value>) -> Option<()> {
    heap.spend(4)?;
    let key = key(heap, new, KEY_LEVELS);
    if key.is_none() {
        heap.note_guess();
    }
    let contents = heap.change(id)?;
    match (key.as_ref().and_then(|key| contents.index.get(key)), value) {
        (Some(&at), Some(value)) => contents.items[at + 1] = value.clone(),
        (Some(_), None) => {}
        (None, _) => {
            contents.index.extend(key.map(|key| (key, contents.items.len())));
            contents.items.extend([new].into_iter().chain(value).cloned());
        }
    }
    Some(())
}

/// Takes `count` items out from `at`, and returns the last.
pub fn remove(heap: &mut Heap, id: Id, at: usize, count: usize) -> Option<Value> {
    heap.spend(heap.items(id).len() / 8)?;
    let contents = heap.change(id)?;
    contents.index.retain(|_, place| *place != at);
    contents.index.values_mut().filter(|place| **place > at).for_each(|place| *place -= count);
    contents.items.drain(at..at + count).next_back()
}

/// Adds members to a set, or keys and values in turns to a dictionary.
pub fn insert_all(heap: &mut Heap, kind: Kind, id: Id, items: &[Value]) -> Option<()> {
    let width = if kind.is_set() { 1 } else { 2 };
    items.chunks(width).try_for_each(|entry| insert(heap, id, &entry[0], entry.get(1)))
}

/// A collection of any kind that has items of its own.
pub fn build(heap: &mut Heap, kind: Kind, items: Vec<Value>) -> Option<Value> {
    if !kind.is_set() && !matches!(kind, Kind::Dict | Kind::Match) {
        return heap.collect(kind, items);
    }
    let built = heap.collect(kind, Vec::new())?;
    let Data::Collection(_, id) = built.guess else { return None };
    insert_all(heap, kind, id, &items).map(|()| built)
}

/// A collection of strings.
pub fn texts<'t>(
    heap: &mut Heap,
    kind: Kind,
    texts: impl IntoIterator<Item = &'t str>,
) -> Option<Value> {
    let items = texts.into_iter().map(|it| heap.new_text(it)).collect::<Option<_>>()?;
    heap.collect(kind, items)
}
