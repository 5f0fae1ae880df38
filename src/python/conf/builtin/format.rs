//! Strings with values in them: `+`, `%`, `format` and f-strings.

use std::rc::Rc;

use super::arguments::Arguments;
use super::items;
use crate::python::conf::memory::{Class, Data, Doubt, Heap, Kind, Lack, Path, Value};

/// What stands in a string for a part that can't be known.
const GAP: &str = "?";

/// Puts a string together. One unknown part doesn't lose the rest, which matters for a long
/// `rst_epilog` that mentions the version.
#[derive(Default)]
pub struct Composer {
    text: String,
    /// As in [`Path`], if it begins with the file's folder.
    above: Option<usize>,
}

impl Composer {
    pub fn text(&mut self, heap: &mut Heap, text: &str) -> Option<()> {
        heap.spend_bytes(text.len()).map(|()| self.text += text)
    }

    /// Adds `str(value)`.
    pub fn value(&mut self, heap: &mut Heap, value: &Value) -> Option<()> {
        // Not `read`, since a `%Y` that is only copied still stands for the year.
        heap.note(value.doubt);
        match &value.guess {
            Data::Text(text) | Data::Float(text) | Data::Instance(Class::Version, text) => {
                self.text(heap, text)
            }
            Data::Int(number) => self.text(heap, &number.to_string()),
            Data::Bool(flag) => self.text(heap, if *flag { "True" } else { "False" }),
            Data::None => self.text(heap, "None"),
            Data::Year => self.year(heap),
            Data::Path(path) if path.above.is_none() => self.text(heap, &path.text),
            Data::Path(path) if self.text.is_empty() && self.above.is_none() => {
                self.above = path.above;
                self.text(heap, &path.text)
            }
            _ => self.gap(heap, value.doubt),
        }
    }

    fn year(&mut self, heap: &mut Heap) -> Option<()> {
        heap.note(Some(Doubt { lack: Lack::Year, ..heap.here() }));
        self.text(heap, "%Y")
    }

    pub fn gap(&mut self, heap: &mut Heap, cause: Option<Doubt>) -> Option<()> {
        heap.note(Some(Doubt { lack: Lack::Text, ..cause.unwrap_or(heap.here()) }));
        self.text(heap, GAP)
    }

    /// Adds `format(value, form)`, for the few forms that settings use.
    pub fn formatted(&mut self, heap: &mut Heap, value: &Value, form: &str) -> Option<()> {
        heap.note(value.doubt);
        match (&value.guess, form) {
            (_, "") | (Data::Text(_), "s") | (Data::Year, "d" | "04d") => self.value(heap, value),
            (Data::Now, _) => self.date(heap, form),
            (Data::Int(number), _) if let Some(width) = zero_padding(form) => {
                self.text(heap, &format!("{number:0width$}"))
            }
            _ => self.gap(heap, value.doubt),
        }
    }

    /// Adds the present time in the form of `strftime`, of which only the year is followed.
    pub fn date(&mut self, heap: &mut Heap, form: &str) -> Option<()> {
        for (index, part) in form.split("%Y").enumerate() {
            if index > 0 {
                self.year(heap)?;
            }
            if part.contains('%') { self.gap(heap, None) } else { self.text(heap, part) }?;
        }
        Some(())
    }

    pub fn finish(self, heap: &mut Heap) -> Option<Value> {
        match self.above {
            None => heap.new_text(&self.text),
            Some(_) if !self.text.is_empty() && !self.text.starts_with('/') => None,
            above => {
                Some(Data::Path(Rc::new(Path { above, text: self.text, is_string: true })).into())
            }
        }
    }
}

/// The width in a form such as `d` or `02d`.
fn zero_padding(form: &str) -> Option<usize> {
    let width = form.strip_suffix('d').unwrap_or(form);
    let is_padded = width.starts_with('0') && width.len() < 4;
    if width.is_empty() { Some(0) } else { width.parse().ok().filter(|_| is_padded) }
}

/// Whether Python takes it for a string, or may.
pub fn is_string(value: &Value) -> bool {
    match &value.guess {
        Data::Path(path) => path.is_string,
        other => matches!(other, Data::Text(_)) || value.is_opaque(),
    }
}

/// Python's `str(value)`.
pub fn string(heap: &mut Heap, value: &Value) -> Option<Value> {
    let mut out = Composer::default();
    out.value(heap, value).filter(|()| !value.is_opaque())?;
    out.finish(heap)
}

/// Python's `separator.join(parts)`.
pub fn join(heap: &mut Heap, separator: &str, parts: &[Value]) -> Option<Value> {
    let mut out = Composer::default();
    for (index, part) in parts.iter().enumerate() {
        out.text(heap, if index == 0 { "" } else { separator })?;
        out.value(heap, part).filter(|()| is_string(part))?;
    }
    out.finish(heap)
}

/// The value of a dictionary, or of `globals()`, under a name.
fn entry(heap: &mut Heap, whole: &Value, name: &str) -> Option<Value> {
    match *heap.read(whole) {
        Data::Namespace(scope) => heap.get(scope, name).cloned(),
        Data::Collection(Kind::Dict, id) => {
            items::find(heap, id, &name.into())?.map(|at| heap.items(id)[at + 1].clone())
        }
        _ => None,
    }
}

/// `pattern % values`
pub fn percent(heap: &mut Heap, pattern: &str, values: &Value) -> Option<Value> {
    let mut in_order = match values.kind() {
        Some(Kind::Tuple) => items::all(heap, values)?,
        _ => vec![values.clone()],
    }
    .into_iter();
    let (mut out, mut rest, mut has_names) = (Composer::default(), pattern, false);
    while let Some((before, field)) = rest.split_once('%') {
        out.text(heap, before)?;
        let named = field.strip_prefix('(').and_then(|it| it.split_once(')'));
        let field = named.map_or(field, |(_, after)| after);
        let form;
        (form, rest) = field.split_at_checked(field.find(|c: char| !c.is_ascii_digit())? + 1)?;
        let value = match named {
            None if form == "%" => "%".into(),
            _ if values.is_opaque() => values.clone(),
            Some((name, _)) => entry(heap, values, name).filter(|_| !name.contains('('))?,
            None => in_order.next().filter(|_| !has_names)?,
        };
        has_names |= named.is_some();
        match form {
            "s" => out.value(heap, &value)?,
            "%" if named.is_none() => out.value(heap, &value)?,
            _ if form.ends_with('d') => out.formatted(heap, &value, form)?,
            _ => return None,
        }
    }
    heap.note(values.doubt);
    if values.is_opaque() {
        heap.note_guess();
    } else if in_order.len() > 0 && !has_names {
        return None;
    }
    out.text(heap, rest)?;
    out.finish(heap)
}

/// `pattern.format(arguments)`
pub fn braces(heap: &mut Heap, pattern: &str, arguments: &Arguments) -> Option<Value> {
    let (mut out, mut rest) = (Composer::default(), pattern);
    let mut in_order = arguments.positional.iter();
    while let Some(start) = rest.find(['{', '}']) {
        let (brace, after) = rest[start..].split_at(1);
        out.text(heap, &rest[..start])?;
        if let Some(after) = after.strip_prefix(brace) {
            out.text(heap, brace)?;
            rest = after;
            continue;
        }
        let field;
        (field, rest) = after.split_once('}').filter(|it| brace == "{" && !it.0.contains('{'))?;
        let (name, form) = field.split_once(':').unwrap_or((field, ""));
        heap.spend(1 + arguments.named.len() / 8)?;
        let value = if name.is_empty() {
            in_order.next()
        } else if name.bytes().all(|it| it.is_ascii_digit()) {
            arguments.positional.get(name.parse::<usize>().ok()?)
        } else {
            arguments.named(name).filter(|_| !name.contains(['.', '[', '!']))
        };
        match value {
            Some(value) => out.formatted(heap, value, form)?,
            None => out.gap(heap, arguments.doubt)?,
        }
    }
    out.text(heap, rest)?;
    out.finish(heap)
}
