//! Directives and roles that are written in Python.

use pulldown_rst::{BodyKind, Code, Diagnostic, DirectiveSpec, Extensions, Span, Spanned};
use pyo3::PyClass;
use pyo3::exceptions::{PyException, PyIndexError, PyKeyError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyMapping};

use crate::callback;
use crate::content::{self, Element, Step};
use crate::options::choose;

pyo3::create_exception!(
    pulldown_rst,
    MarkupError,
    PyException,
    "A handler raises it for a mistake of the author. It becomes a diagnostic."
);

const BODIES: &[(&str, BodyKind)] =
    &[("markup", BodyKind::Markup), ("literal", BodyKind::Literal), ("none", BodyKind::None)];

/// What a directive takes, and the function that expands it.
#[pyclass(frozen, module = "pulldown_rst")]
pub struct Directive(DirectiveSpec);

#[pymethods]
impl Directive {
    #[new]
    #[pyo3(signature = (
        handler, /, *, body = "markup", required_arguments = 0, optional_arguments = 0,
        final_argument_whitespace = false, options = Vec::new(),
    ))]
    fn new(
        handler: Bound<'_, PyAny>,
        body: &str,
        required_arguments: u8,
        optional_arguments: u8,
        final_argument_whitespace: bool,
        options: Vec<String>,
    ) -> PyResult<Self> {
        let handler = callable(handler)?;
        let mut spec = DirectiveSpec::new(choose(body, BODIES)?)
            .arguments(required_arguments, optional_arguments)
            .options(&Vec::from_iter(options.iter().map(String::as_str)));
        if final_argument_whitespace {
            spec = spec.spaces_in_last_argument();
        }
        Ok(Directive(spec.handler(move |directive, out| {
            let given = DirectiveUse::new(directive, out.content());
            let steps = run(&handler, given, Code::InvalidContent, directive.name.span)?;
            content::expand(steps, Some(directive), out);
            Ok(())
        })))
    }
}

/// One use of a directive, as its handler sees it.
#[pyclass(frozen, module = "pulldown_rst")]
pub struct DirectiveUse {
    #[pyo3(get)]
    name: String,
    /// The text of a literal body.
    #[pyo3(get)]
    text: String,
    arguments: Vec<(String, Span)>,
    options: Vec<(String, (String, Span))>,
}

/// An argument by its position, or an option by its name.
#[derive(FromPyObject)]
enum Part {
    Argument(usize),
    Option(String),
}

impl DirectiveUse {
    fn new(directive: &pulldown_rst::Directive<'_>, content: Option<Spanned<'_>>) -> Self {
        let owned = |part: &Spanned<'_>| (part.text.to_string(), part.span);
        let options = directive.options.iter();
        DirectiveUse {
            name: directive.name.text.to_string(),
            text: content.map(|content| content.text.into()).unwrap_or_default(),
            arguments: directive.arguments.iter().map(owned).collect(),
            options: options.map(|it| (it.name.text.to_string(), owned(&it.value))).collect(),
        }
    }
}

#[pymethods]
impl DirectiveUse {
    #[getter]
    fn arguments(&self) -> Vec<&str> {
        self.arguments.iter().map(|(text, _)| &**text).collect()
    }

    #[getter]
    fn options<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.options.iter().map(|(name, (text, _))| (name, text)).into_py_dict(py)
    }

    /// Stands for the directive's content among what the handler returns.
    #[getter]
    fn body(&self) -> Element {
        Element(vec![Step::Body])
    }

    /// An argument or an option's value, parsed for inline markup.
    #[pyo3(signature = (part, /))]
    fn markup(&self, part: Part) -> PyResult<Element> {
        let (_, span) = match part {
            Part::Argument(index) => (self.arguments.get(index))
                .ok_or_else(|| PyIndexError::new_err(format!("there is no argument {index}")))?,
            Part::Option(name) => (self.options.iter())
                .find_map(|(given, value)| (*given == name).then_some(value))
                .ok_or_else(|| PyKeyError::new_err(name))?,
        };
        Ok(Element(vec![Step::Markup(*span)]))
    }
}

/// One use of a role, as its handler sees it.
#[pyclass(frozen, get_all, module = "pulldown_rst")]
pub struct RoleUse {
    name: String,
    text: String,
    raw_text: String,
}

pub fn add_directives(extensions: &mut Extensions, table: &Bound<'_, PyAny>) -> PyResult<()> {
    for item in table.cast::<PyMapping>()?.items()? {
        let (name, directive): (String, Bound<'_, Directive>) = item.extract()?;
        extensions.add_directive(&name, directive.get().0.clone());
    }
    Ok(())
}

pub fn add_roles(extensions: &mut Extensions, table: &Bound<'_, PyAny>) -> PyResult<()> {
    for item in table.cast::<PyMapping>()?.items()? {
        let (name, handler): (String, _) = item.extract()?;
        let handler = callable(handler)?;
        extensions.add_role_handler(&name, move |role, out| {
            let given = RoleUse {
                name: role.name.text.to_string(),
                text: role.content.text.to_string(),
                raw_text: role.raw_content.to_string(),
            };
            let steps = run(&handler, given, Code::InvalidRoleContent, role.content.span)?;
            content::expand(steps, None, out);
            Ok(())
        });
    }
    Ok(())
}

fn callable(handler: Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
    if !handler.is_callable() {
        let found = handler.get_type().name()?;
        return Err(PyTypeError::new_err(format!("a handler must be callable, not {found}")));
    }
    Ok(handler.unbind())
}

/// Calls a handler. After an exception it gives nothing, since the result won't be seen.
fn run<T>(
    handler: &Py<PyAny>,
    given: T,
    code: Code,
    span: Span,
) -> Result<Vec<Step>, Box<Diagnostic>>
where
    T: PyClass + Into<PyClassInitializer<T>>,
{
    let outcome = callback::call(|py| match handler.bind(py).call1((Bound::new(py, given)?,)) {
        Ok(returned) => {
            let mut steps = Vec::new();
            content::flatten(&returned, &mut steps, 0)?;
            Ok(Ok(steps))
        }
        Err(error) if error.is_instance_of::<MarkupError>(py) => {
            Ok(Err(Diagnostic::new(code, span, error.value(py).to_string()).into()))
        }
        Err(error) => Err(error),
    });
    outcome.unwrap_or(Ok(Vec::new()))
}
