//! From the evaluator's values to plain data.

use ruff_text_size::TextRange;

use super::builtin::path;
use super::memory::{Data, Doubt, Heap, Kind, Lack, MAX_STEPS, Value};
use crate::python::plain::Plain;

/// How deeply collections may nest in a setting.
const LEVELS: usize = 12;

/// What one name may take, in steps. A collection that is held twice counts twice.
const STEPS_OF_A_NAME: usize = MAX_STEPS / 4;

/// A global name at the end of the file.
pub struct Variable {
    /// Its value or the best guess. A string with a gap is unknown.
    pub value: Plain,
    /// Where it was last set.
    pub range: TextRange,
    /// The gravest doubt about any part of it.
    pub doubt: Option<Doubt>,
    /// Its text with question marks, if it is a string with gaps.
    pub draft: Option<String>,
    /// The strings that it holds, or doesn't, only if a doubtful branch is taken.
    pub rivals: Vec<String>,
    /// Its doubt is about the rivals and nothing else.
    pub is_closed: bool,
    pub is_too_large: bool,
}

pub struct Exporter<'h> {
    heap: &'h Heap,
    /// What is left for all names, and for the present one.
    steps: [usize; 2],
    doubt: Option<Doubt>,
    range: TextRange,
}

impl<'h> Exporter<'h> {
    pub fn new(heap: &'h Heap) -> Self {
        Exporter { heap, steps: [MAX_STEPS, 0], doubt: None, range: TextRange::default() }
    }

    /// `others` are the values that the name has in branches that are thought not to count.
    pub fn variable(&mut self, value: &Value, range: TextRange, others: &[Value]) -> Variable {
        (self.steps[1], self.doubt, self.range) = (STEPS_OF_A_NAME, None, range);
        let plain = self.plain(value, LEVELS);
        let is_too_large = plain.is_none();
        let doubt = if is_too_large { Some(Doubt::at(range)) } else { self.doubt };
        let collection = |it: &Value| match it.guess {
            Data::Collection(_, id) if doubt.is_some() => Some(self.heap.collection(id)),
            _ => None,
        };
        let own = collection(value);
        let others = Vec::from_iter(others.iter().filter_map(collection));
        let others = others.iter().flat_map(|it| it.contents.items.iter().chain(&it.rivals));
        let rivals = others.chain(own.iter().flat_map(|it| &it.rivals));
        let rivals = Vec::from_iter(rivals.map_while(|it| self.plain(it, 0)));
        let is_sure = |it: &Value| it.doubt.is_none() && !it.is_opaque();
        let is_closed = own.filter(|it| !it.is_open && !is_too_large && value.doubt.is_none());
        let draft = match &value.guess {
            Data::Text(text) if plain == Some(Plain::Unknown) => Some(text.to_string()),
            _ => None,
        };
        Variable {
            value: plain.unwrap_or(Plain::Unknown),
            range,
            doubt,
            draft,
            rivals: rivals.iter().filter_map(Plain::as_str).map(str::to_owned).collect(),
            is_closed: is_closed
                .is_some_and(|it| it.contents.items.iter().chain(&it.rivals).all(is_sure)),
            is_too_large,
        }
    }

    /// Returns `None` once the steps are used up.
    fn plain(&mut self, value: &Value, levels: usize) -> Option<Plain> {
        let bytes = match &value.guess {
            Data::Text(text) => text.len(),
            Data::Path(path) => path.text.len(),
            _ => 0,
        };
        let [all, own] = self.steps.map(|it| it.checked_sub(1 + bytes / 32));
        self.steps = [all?, own?];
        self.doubt = Doubt::graver(self.doubt, self.heap.doubt_of(value));
        let mut lack =
            |lack| self.doubt = Doubt::graver(self.doubt, Some(Doubt { range: self.range, lack }));
        Some(match &value.guess {
            Data::None => Plain::None,
            Data::Bool(flag) => Plain::Bool(*flag),
            Data::Int(number) => Plain::Int(*number),
            Data::Text(_) if value.doubt.is_some_and(|it| it.lack == Lack::Text) => Plain::Unknown,
            Data::Text(text) | Data::Float(text) => Plain::Text(text.to_string()),
            Data::Path(it) => Plain::Text(path::relative(it)),
            Data::Year => {
                lack(Lack::Year);
                Plain::Text("%Y".into())
            }
            Data::Collection(Kind::Dict, id) if levels > 0 => {
                let entries = self.heap.items(*id).as_chunks().0.iter();
                let entry = |[key, value]: &[Value; 2]| {
                    Some((self.plain(key, levels - 1)?, self.plain(value, levels - 1)?))
                };
                Plain::Dict(entries.map(entry).collect::<Option<_>>()?)
            }
            Data::Collection(kind, id) if levels > 0 && (kind.is_sequence() || kind.is_set()) => {
                Plain::List(
                    self.heap
                        .items(*id)
                        .iter()
                        .map(|it| self.plain(it, levels - 1))
                        .collect::<Option<_>>()?,
                )
            }
            _ => {
                lack(Lack::Certainty);
                Plain::Unknown
            }
        })
    }
}
