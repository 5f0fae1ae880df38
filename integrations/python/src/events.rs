//! Events for Python. They have the names and members of the JSON format, which is stable.

use std::collections::{HashMap, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, TryLockError};

use pulldown_rst::{Parser, Render, SourceId, Span, json};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use self_cell::self_cell;
use serde_json::{Map, Value};

use crate::callback::detach;
use crate::document::{Input, Read};
use crate::offsets::Offsets;

/// How many events are made each time that the GIL is released.
const BATCH: usize = 512;

enum Origin {
    AsWritten(Box<Input>),
    Resolved(Arc<Read>),
}

type Spanned<'a> = Box<dyn Iterator<Item = (pulldown_rst::Event<'a>, Span)> + Send + 'a>;

impl Origin {
    fn events(&self) -> Spanned<'_> {
        match self {
            Origin::AsWritten(input) => Box::new(
                Parser::with_options(&input.text, &input.settings.reading)
                    .into_offset_iter()
                    .map(|(event, range)| (event, Span::new(SourceId::MAIN, range))),
            ),
            Origin::Resolved(read) => {
                read.with_dependent(|_, document| Box::new(document.events().into_offset_iter()))
            }
        }
    }

    fn source(&self, id: SourceId) -> (&str, Option<&Path>) {
        match self {
            Origin::AsWritten(input) => (&input.text, None),
            Origin::Resolved(read) => read.with_dependent(|_, document| {
                let source = document.source(id);
                let path = source.and_then(|it| it.path()).filter(|_| id != SourceId::MAIN);
                (source.map_or("", |it| it.text()), path)
            }),
        }
    }
}

self_cell!(
    struct Stream {
        owner: Origin,
        #[not_covariant]
        dependent: Spanned,
    }
);

struct Progress {
    stream: Stream,
    offsets: HashMap<SourceId, Offsets>,
    ready: VecDeque<Event>,
}

impl Progress {
    fn refill(&mut self) {
        let Progress { stream, offsets, ready } = self;
        stream.with_dependent_mut(|origin, events| {
            let batch: Vec<_> = events.take(BATCH).collect();
            let lines =
                json::Writer::new().render(batch.iter().map(|(event, span)| (event, *span)));
            let mut lines = lines.lines().skip(1);
            for (_, span) in &batch {
                let (text, path) = origin.source(span.source());
                let offsets = offsets.entry(span.source()).or_insert_with(|| Offsets::new(text));
                let line = lines.next().and_then(|line| serde_json::from_str(line).ok());
                let members = line.expect("each event is one JSON object");
                ready.push_back(Event::new(members, *span, path, |at| offsets.index(text, at)));
            }
        });
    }
}

/// An iterator of events.
#[pyclass(frozen, module = "pulldown_rst")]
pub struct Events(Mutex<Progress>);

impl Events {
    fn new(origin: Origin) -> Self {
        let stream = Stream::new(origin, Origin::events);
        Events(Mutex::new(Progress { stream, offsets: HashMap::new(), ready: VecDeque::new() }))
    }

    pub fn resolved(read: Arc<Read>) -> Self {
        Self::new(Origin::Resolved(read))
    }
}

#[pymethods]
impl Events {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Event>> {
        // To wait for the lock with the GIL would be a deadlock. Generators refuse this too.
        let mut guard = match self.0.try_lock() {
            Ok(guard) => guard,
            Err(TryLockError::Poisoned(_)) => return Ok(None),
            Err(TryLockError::WouldBlock) => {
                return Err(PyValueError::new_err("this iterator is already running"));
            }
        };
        let progress = &mut *guard;
        if progress.ready.is_empty()
            && let Err(error) = detach(py, || progress.refill())
        {
            progress.ready.clear();
            progress.stream.with_dependent_mut(|_, rest| *rest = Box::new(std::iter::empty()));
            return Err(error);
        }
        Ok(progress.ready.pop_front())
    }
}

/// The events of the text as it is written, lazily. References are still names.
#[pyfunction]
#[pyo3(signature = (source, /, **options))]
pub fn parse(source: &Bound<'_, PyAny>, options: Option<&Bound<'_, PyDict>>) -> PyResult<Events> {
    Ok(Events::new(Origin::AsWritten(Box::new(Input::new(source, options)?))))
}

/// The start or end of an element, a piece of text, a line end or a mistake.
#[pyclass(frozen, module = "pulldown_rst")]
pub struct Event {
    #[pyo3(get)]
    kind: String,
    #[pyo3(get)]
    tag: Option<String>,
    #[pyo3(get)]
    text: Option<String>,
    #[pyo3(get)]
    start: usize,
    #[pyo3(get)]
    end: usize,
    #[pyo3(get)]
    path: Option<PathBuf>,
    members: Map<String, Value>,
}

impl Event {
    fn new(
        mut members: Map<String, Value>,
        span: Span,
        path: Option<&Path>,
        index: impl Fn(usize) -> usize,
    ) -> Self {
        let mut take = |name| match members.remove(name) {
            Some(Value::String(text)) => Some(text),
            _ => None,
        };
        let (kind, tag, text) = (take("event").unwrap_or_default(), take("tag"), take("text"));
        take("range");
        members.values_mut().for_each(|value| convert_ranges(value, &index));
        let (start, end) = (index(span.range().start), index(span.range().end));
        Event { kind, tag, text, start, end, path: path.map(PathBuf::from), members }
    }
}

#[pymethods]
impl Event {
    /// The other members of the event's JSON object.
    #[getter]
    fn attributes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        object(py, &self.members)
    }

    fn __repr__(&self) -> String {
        let text = self.text.as_ref().map(|text| format!("{text:?}"));
        let subject = self.tag.clone().or(text).map_or(String::new(), |subject| subject + " ");
        format!("<Event {} {subject}{}:{}>", self.kind, self.start, self.end)
    }
}

/// The parts of an element, such as a link's destination, have ranges of their own.
fn convert_ranges(value: &mut Value, index: &impl Fn(usize) -> usize) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| convert_ranges(item, index)),
        Value::Object(members) => {
            members.remove("source");
            members.values_mut().for_each(|member| convert_ranges(member, index));
            for offset in
                members.get_mut("range").and_then(Value::as_array_mut).into_iter().flatten()
            {
                *offset = index(offset.as_u64().unwrap_or(0) as usize).into();
            }
        }
        _ => {}
    }
}

fn object<'py>(py: Python<'py>, members: &Map<String, Value>) -> PyResult<Bound<'py, PyAny>> {
    let dict = PyDict::new(py);
    for (name, value) in members {
        dict.set_item(name, to_python(py, value)?)?;
    }
    Ok(dict.into_any())
}

fn to_python<'py>(py: Python<'py>, value: &Value) -> PyResult<Bound<'py, PyAny>> {
    match value {
        Value::Null => py.None().into_bound_py_any(py),
        Value::Bool(truth) => truth.into_bound_py_any(py),
        Value::Number(number) => number.as_i128().into_bound_py_any(py),
        Value::String(text) => text.into_bound_py_any(py),
        Value::Array(items) => {
            let items: PyResult<Vec<_>> = items.iter().map(|item| to_python(py, item)).collect();
            Ok(PyList::new(py, items?)?.into_any())
        }
        Value::Object(members) => object(py, members),
    }
}
