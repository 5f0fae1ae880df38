//! The formatter.

use pulldown_rst::format::{self as formatter, Style};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::callback::detach;
use crate::document::Input;

/// Formats a document without changing what it means.
#[pyfunction]
#[pyo3(signature = (source, /, *, wrap = None, indent = 3, fit_tables = false, **options))]
pub fn format(
    source: &Bound<'_, PyAny>,
    wrap: Option<&Bound<'_, PyAny>>,
    indent: i64,
    fit_tables: bool,
    options: Option<&Bound<'_, PyDict>>,
) -> PyResult<String> {
    let mut style = Style::default();
    style.fit_tables = fit_tables;
    if let Some(wrap) = wrap {
        let parsed = wrap.str()?.to_cow()?.parse();
        style.wrap = parsed.map_err(|error| PyValueError::new_err(format!("wrap: {error}")))?;
    }
    style.indent =
        u8::try_from(indent).ok().filter(|it| Style::INDENTS.contains(it)).ok_or_else(|| {
            let (least, most) = Style::INDENTS.into_inner();
            PyValueError::new_err(format!("indent: {indent} isn't from {least} to {most}"))
        })?;
    let input = Input::new(source, options)?;
    detach(source.py(), || formatter::format(&input.text, &input.settings.reading, &style).text)
}
