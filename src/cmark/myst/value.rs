//! The values of settings and front matter, and reading them from YAML.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use hashbrown::HashMap;
use saphyr_parser::{Event, Parser, ScalarStyle};

/// How deeply lists and mappings may nest.
const MOST_DEPTH: usize = 32;
/// How many times its own length aliases may add to a text.
const ALIAS_FACTOR: usize = 16;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Value {
    #[default]
    Null,
    Bool(bool),
    Int(i64),
    Text(String),
    List(Vec<Value>),
    Map(Vec<(String, Value)>),
    /// Only running `conf.py` could tell.
    Unknown,
}

impl Value {
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.entries()?.iter().find(|(own, _)| own == key).map(|(_, value)| value)
    }

    pub fn entries(&self) -> Option<&[(String, Value)]> {
        if let Value::Map(entries) = self { Some(entries) } else { None }
    }

    pub fn as_str(&self) -> Option<&str> {
        if let Value::Text(text) = self { Some(text) } else { None }
    }

    pub fn is_true(&self) -> bool {
        match self {
            Value::Null | Value::Unknown => false,
            Value::Bool(flag) => *flag,
            Value::Int(number) => *number != 0,
            Value::Text(text) => !text.is_empty(),
            Value::List(items) => !items.is_empty(),
            Value::Map(entries) => !entries.is_empty(),
        }
    }

    fn depth(&self) -> usize {
        match self {
            Value::List(items) => 1 + items.iter().map(Value::depth).max().unwrap_or(0),
            Value::Map(entries) => 1 + entries.iter().map(|it| it.1.depth()).max().unwrap_or(0),
            _ => 0,
        }
    }

    fn write_item(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Text(text) => write!(f, "'{text}'"),
            other => write!(f, "{other}"),
        }
    }
}

/// As Python shows it, since that is what a substitution gives in Sphinx.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let separator = |at: usize| if at == 0 { "" } else { ", " };
        match self {
            Value::Null => f.write_str("None"),
            Value::Unknown => f.write_str("?"),
            Value::Bool(flag) => f.write_str(if *flag { "True" } else { "False" }),
            Value::Int(number) => write!(f, "{number}"),
            Value::Text(text) => f.write_str(text),
            Value::List(items) => {
                f.write_str("[")?;
                for (at, item) in items.iter().enumerate() {
                    f.write_str(separator(at))?;
                    item.write_item(f)?;
                }
                f.write_str("]")
            }
            Value::Map(entries) => {
                f.write_str("{")?;
                for (at, (key, value)) in entries.iter().enumerate() {
                    write!(f, "{}'{key}': ", separator(at))?;
                    value.write_item(f)?;
                }
                f.write_str("}")
            }
        }
    }
}

/// An entry of the outermost mapping.
pub(crate) struct Entry {
    pub key: String,
    pub place: Range<usize>,
    pub value: Value,
}

/// Why a text can't be read, and the offset where that shows.
pub(crate) type Fault = (String, usize);

/// A list or mapping that hasn't ended. The keys and values of a mapping alternate in `items`.
struct Collection {
    items: Vec<Value>,
    anchor: usize,
    size_before: usize,
}

/// Reads YAML that is one mapping, or nothing.
pub(crate) fn read_mapping(yaml: &str) -> Result<Vec<Entry>, Fault> {
    // The parser counts characters.
    let offsets = Vec::from_iter(yaml.char_indices().map(|(at, _)| at as u32));
    let offset = |index: usize| offsets.get(index).map_or(yaml.len(), |&at| at as usize);
    let (mut open, mut places) = (Vec::<Collection>::new(), Vec::new());
    let (mut anchors, mut size) = (HashMap::<usize, (Value, usize)>::new(), 0);
    for event in Parser::new_from_str(yaml) {
        let (event, span) =
            event.map_err(|error| (error.info().to_owned(), offset(error.marker().index())))?;
        let place = offset(span.start.index())..offset(span.end.index().max(span.start.index()));
        let fault = |reason: &str| Err((reason.to_owned(), place.start));
        let (value, anchor, size_before) = match event {
            Event::SequenceStart(..) | Event::Scalar(..) if open.is_empty() => {
                return fault("it isn't made of `key: value` lines");
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                if open.len() == MOST_DEPTH {
                    return fault(&format!("it nests more deeply than {MOST_DEPTH} levels"));
                }
                open.push(Collection { items: Vec::new(), anchor, size_before: size });
                continue;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let Some(Collection { items, anchor, size_before }) = open.pop() else { continue };
                if open.is_empty() {
                    let entries = pairs(items).zip(places.into_iter().step_by(2));
                    let entry = |((key, value), place)| Entry { key, place, value };
                    return Ok(entries.map(entry).collect());
                }
                let value = match event {
                    Event::SequenceEnd => Value::List(items),
                    _ => Value::Map(pairs(items).collect()),
                };
                (value, anchor, size_before)
            }
            Event::Scalar(text, style, anchor, _) => {
                let size_before = size;
                size += text.len();
                (scalar(text, style), anchor, size_before)
            }
            Event::Alias(anchor) => {
                let Some((value, own_size)) = anchors.get(&anchor) else {
                    return fault("an alias stands inside its own anchor");
                };
                size += own_size;
                if size > ALIAS_FACTOR * yaml.len() || open.len() + value.depth() > MOST_DEPTH {
                    return fault("its aliases repeat or nest too much");
                }
                (value.clone(), 0, size)
            }
            _ => continue,
        };
        size += 1;
        if anchor > 0 {
            anchors.insert(anchor, (value.clone(), size - size_before));
        }
        if open.len() == 1 {
            places.push(place);
        }
        open.last_mut().into_iter().zip([value]).for_each(|(last, value)| last.items.push(value));
    }
    Ok(Vec::new())
}

fn pairs(items: Vec<Value>) -> impl Iterator<Item = (String, Value)> {
    let mut items = items.into_iter();
    std::iter::from_fn(move || Some((items.next()?.to_string(), items.next()?)))
}

fn scalar(text: Cow<'_, str>, style: ScalarStyle) -> Value {
    match &*text {
        _ if style != ScalarStyle::Plain => Value::Text(text.into()),
        "" | "~" | "null" | "Null" | "NULL" => Value::Null,
        "true" | "True" | "TRUE" => Value::Bool(true),
        "false" | "False" | "FALSE" => Value::Bool(false),
        _ => text.parse().map_or_else(|_| Value::Text(text.into()), Value::Int),
    }
}
