//! A finished document, and the functions that convert one in a single call.

use std::collections::HashMap;
use std::convert::Infallible;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;

use pulldown_rst::{Code, Document as Resolved, Locator, Render, cmark, html};
use pyo3::PyTypeInfo;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{IntoPyDict, PyDict, PyTuple};
use self_cell::self_cell;

use crate::callback::detach;
use crate::events::Events;
use crate::offsets::Offsets;
use crate::options::Settings;
use crate::parts::parts;

pub struct Input {
    pub text: PyBackedStr,
    pub settings: Settings,
}

impl Input {
    pub fn new(source: &Bound<'_, PyAny>, options: Option<&Bound<'_, PyDict>>) -> PyResult<Self> {
        let settings = Settings::new(options)?;
        Ok(Input { text: settings.text(source)?, settings })
    }

    fn resolve(&self) -> Resolved<'_> {
        Resolved::with_options(&self.text, &self.settings.reading)
    }
}

self_cell!(
    pub struct Read {
        owner: Input,
        #[not_covariant]
        dependent: Resolved,
    }
);

type Convert<T> = fn(&Resolved<'_>, &Settings) -> T;

fn convert<T: Send>(
    source: &Bound<'_, PyAny>,
    options: Option<&Bound<'_, PyDict>>,
    work: Convert<T>,
) -> PyResult<T> {
    let input = Input::new(source, options)?;
    detach(source.py(), || work(&input.resolve(), &input.settings))
}

/// Converts a document to the HTML that goes inside `<body>`.
#[pyfunction]
#[pyo3(signature = (source, /, **options))]
pub fn to_html(source: &Bound<'_, PyAny>, options: Option<&Bound<'_, PyDict>>) -> PyResult<String> {
    convert(source, options, write_html)
}

/// Converts a document to GitHub's Markdown.
#[pyfunction]
#[pyo3(signature = (source, /, **options))]
pub fn to_markdown(
    source: &Bound<'_, PyAny>,
    options: Option<&Bound<'_, PyDict>>,
) -> PyResult<String> {
    convert(source, options, write_markdown)
}

/// The parts of a document's page, under the names that docutils gives them.
#[pyfunction]
#[pyo3(signature = (source, /, **options))]
pub fn publish_parts<'py>(
    source: &Bound<'py, PyAny>,
    options: Option<&Bound<'_, PyDict>>,
) -> PyResult<Bound<'py, PyDict>> {
    convert(source, options, parts)?.into_py_dict(source.py())
}

fn write_html(document: &Resolved<'_>, settings: &Settings) -> String {
    let mut writer = html::Writer::with_options(settings.html.clone());
    let _: ControlFlow<Infallible> = document.events().visit(|event, _| {
        writer.push(event);
        ControlFlow::Continue(())
    });
    writer.finish()
}

fn write_markdown(document: &Resolved<'_>, settings: &Settings) -> String {
    let mut options = cmark::Options::default();
    options.language = settings.reading.language;
    options.linked_ids = Some(cmark::linked_ids(document.events()));
    cmark::Writer::with_options(options).render(document.events())
}

/// A document that has been read to its end, so that its references are resolved.
#[pyclass(frozen, module = "pulldown_rst")]
pub struct Document(Arc<Read>);

impl Document {
    fn ask<T: Send>(&self, py: Python<'_>, work: Convert<T>) -> PyResult<T> {
        detach(py, || self.0.with_dependent(|input, document| work(document, &input.settings)))
    }
}

#[pymethods]
impl Document {
    #[new]
    #[pyo3(signature = (source, /, **options))]
    fn new(source: &Bound<'_, PyAny>, options: Option<&Bound<'_, PyDict>>) -> PyResult<Self> {
        let input = Input::new(source, options)?;
        detach(source.py(), || Document(Arc::new(Read::new(input, Input::resolve))))
    }

    /// The text, decoded.
    #[getter]
    fn source(&self) -> &PyBackedStr {
        &self.0.borrow_owner().text
    }

    /// The title as plain text.
    #[getter]
    fn title(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.ask(py, |document, _| document.title())
    }

    /// The subtitle as plain text.
    #[getter]
    fn subtitle(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.ask(py, |document, _| document.subtitle())
    }

    /// The opening fields as plain text, by their names in lower case.
    #[getter]
    fn fields<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let all = PyDict::new(py);
        for field in self.ask(py, |document, _| document.fields())? {
            let value = match all.get_item(&field.name)? {
                Some(earlier) => format!("{earlier}\n{}", field.value),
                None => field.value,
            };
            all.set_item(field.name, value)?;
        }
        Ok(all)
    }

    /// Every section in order, without the title and the subtitle.
    #[getter]
    fn outline(&self, py: Python<'_>) -> PyResult<Vec<Heading>> {
        let headings = self.ask(py, |document, _| document.outline())?.into_iter();
        Ok(headings.map(|it| Heading { level: it.level, title: it.title, id: it.id }).collect())
    }

    /// Every mistake from `report_level` up.
    #[getter]
    fn diagnostics(&self, py: Python<'_>) -> PyResult<Vec<Diagnostic>> {
        self.ask(py, |document, _| diagnostics(document))
    }

    /// The resolved events.
    fn events(&self) -> Events {
        Events::resolved(Arc::clone(&self.0))
    }

    /// The HTML that goes inside `<body>`.
    fn to_html(&self, py: Python<'_>) -> PyResult<String> {
        self.ask(py, write_html)
    }

    /// GitHub's Markdown.
    fn to_markdown(&self, py: Python<'_>) -> PyResult<String> {
        self.ask(py, write_markdown)
    }

    /// The parts of the page, under the names that docutils gives them.
    fn parts<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.ask(py, parts)?.into_py_dict(py)
    }
}

/// What `pickle` calls to make an object again, and the arguments.
type Reduced<'py> = (Bound<'py, PyAny>, Bound<'py, PyTuple>);

fn reduced<'py, T: PyTypeInfo>(
    py: Python<'py>,
    state: Bound<'py, PyTuple>,
) -> PyResult<Reduced<'py>> {
    Ok((py.get_type::<T>().getattr("_restore")?, state))
}

/// A section of a document.
#[pyclass(frozen, get_all, module = "pulldown_rst")]
pub struct Heading {
    level: u32,
    title: String,
    id: String,
}

#[pymethods]
impl Heading {
    #[staticmethod]
    fn _restore(level: u32, title: String, id: String) -> Self {
        Heading { level, title, id }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Reduced<'py>> {
        reduced::<Self>(py, (self.level, &self.title, &self.id).into_pyobject(py)?)
    }

    fn __repr__(&self) -> String {
        format!("Heading(level={}, title={:?}, id={:?})", self.level, self.title, self.id)
    }
}

/// A mistake in a document.
#[pyclass(frozen, get_all, module = "pulldown_rst")]
pub struct Diagnostic {
    code: String,
    level: String,
    message: String,
    hint: Option<String>,
    path: Option<PathBuf>,
    line: usize,
    column: usize,
    start: usize,
    end: usize,
}

impl Diagnostic {
    pub fn is_unknown_name(&self) -> bool {
        [Code::UnknownDirective, Code::UnknownRole].map(Code::as_str).contains(&&*self.code)
    }
}

#[pymethods]
impl Diagnostic {
    #[staticmethod]
    fn _restore(
        code: String,
        level: String,
        message: String,
        hint: Option<String>,
        path: Option<PathBuf>,
        place: (usize, usize, usize, usize),
    ) -> Self {
        let (line, column, start, end) = place;
        Diagnostic { code, level, message, hint, path, line, column, start, end }
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Reduced<'py>> {
        let Diagnostic { code, level, message, hint, path, line, column, start, end } = self;
        reduced::<Self>(
            py,
            (code, level, message, hint, path, (line, column, start, end)).into_pyobject(py)?,
        )
    }

    pub fn __str__(&self) -> String {
        let Diagnostic { code, level, message, line, column, .. } = self;
        let path = self.path.as_ref().map_or("<string>".into(), |path| path.to_string_lossy());
        format!("{path}:{line}:{column}: {level}: {message} [{code}]")
    }

    fn __repr__(&self) -> String {
        format!("<Diagnostic {}>", self.__str__())
    }
}

pub fn diagnostics(document: &Resolved<'_>) -> Vec<Diagnostic> {
    let mut indexes = HashMap::new();
    let located = document.diagnostics().map(|diagnostic| {
        let (id, range) = (diagnostic.span.source(), diagnostic.span.range());
        let source = document.source(id);
        let text = source.map_or("", |source| source.text());
        let (locator, offsets) =
            indexes.entry(id).or_insert_with(|| (Locator::new(text), Offsets::new(text)));
        let position = locator.position(range.start);
        Diagnostic {
            code: diagnostic.code.as_str().to_owned(),
            level: diagnostic.level.as_str().to_owned(),
            message: diagnostic.message,
            hint: diagnostic.hint,
            path: source.and_then(|source| source.path()).map(PathBuf::from),
            line: position.line,
            column: position.column,
            start: offsets.index(text, range.start),
            end: offsets.index(text, range.end),
        }
    });
    located.collect()
}
