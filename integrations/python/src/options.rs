//! Keyword arguments as the library's options.

use std::path::PathBuf;
use std::sync::Arc;

use pulldown_rst::highlight::{ClassNames, Lexers};
use pulldown_rst::html::{self, FootnoteReferences, MathOutput};
use pulldown_rst::{
    Backlinks, Dialect, FileLoader, Language, Level, Limits, Options, SmartQuotes, sphinx,
};
use pyo3::exceptions::{PyOSError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyBytes, PyDict, PyString};

use crate::handlers;

pub struct Settings {
    pub reading: Options,
    pub html: html::Options,
}

/// The options that act together, whatever their order.
#[derive(Default)]
struct Deferred<'py> {
    trusted: bool,
    raw_enabled: Option<bool>,
    file_insertion_enabled: Option<bool>,
    include_root: Option<PathBuf>,
    sphinx: bool,
    directives: Option<Bound<'py, PyAny>>,
    roles: Option<Bound<'py, PyAny>>,
}

impl Settings {
    pub fn new(keywords: Option<&Bound<'_, PyDict>>) -> PyResult<Self> {
        let mut settings = Settings { reading: Options::default(), html: Default::default() };
        settings.html.highlighter = Some(Arc::new(Lexers::new(ClassNames::Long)));
        let mut deferred = Deferred::default();
        for (name, value) in keywords.into_iter().flatten() {
            let name: PyBackedStr = name.extract()?;
            match settings.set(&name, &value, &mut deferred) {
                Ok(true) => {}
                Ok(false) => return Err(PyTypeError::new_err(format!("unknown option '{name}'"))),
                Err(error) => return Err(naming(value.py(), &name, &error)),
            }
        }
        let Settings { reading, html } = &mut settings;
        deferred.apply(reading)?;
        html.language = reading.language;
        html.id_prefix.clone_from(&reading.id_prefix);
        html.toc_backlinks = reading.toc_backlinks != Backlinks::None;
        Ok(settings)
    }

    /// Returns whether there is an option of this name.
    fn set<'py>(
        &mut self,
        name: &str,
        value: &Bound<'py, PyAny>,
        deferred: &mut Deferred<'py>,
    ) -> PyResult<bool> {
        let Settings { reading, html } = self;
        match name {
            "path" => reading.path = value.extract()?,
            "input_encoding" => reading.input_encoding = value.extract()?,
            "dialect" => reading.dialect = choose(value.extract()?, DIALECTS)?,
            "language" => reading.language = language(value.extract()?)?,
            "tab_width" => reading.tab_width = within(value, 1, 255)?,
            "character_level_inline_markup" => {
                reading.character_level_inline_markup = value.extract()?;
            }
            "pep_references" => reading.pep_references = value.extract()?,
            "rfc_references" => reading.rfc_references = value.extract()?,
            "trim_footnote_reference_space" => {
                reading.trim_footnote_reference_space = value.extract()?;
            }
            "code_language" => reading.code_language = value.extract()?,
            "allow_unknown" => reading.allow_unknown = value.extract()?,
            "prelude" => reading.prelude = value.extract::<Option<&str>>()?.map(Arc::from),
            "report_level" => reading.report_level = choose(value.extract()?, LEVELS)?,
            "doc_title" => reading.doc_title = value.extract()?,
            "doc_info" => reading.doc_info = value.extract()?,
            "strip_comments" => reading.strip_comments = value.extract()?,
            "smart_quotes" => reading.smart_quotes = smart_quotes(value)?,
            "toc_backlinks" => reading.toc_backlinks = choose(value.extract()?, BACKLINKS)?,
            "id_prefix" => reading.id_prefix = value.extract()?,
            "unicode_ids" => reading.unicode_ids = value.extract()?,

            "initial_header_level" => html.initial_header_level = within(value, 1, 6)?,
            "footnote_references" => {
                html.footnote_references = choose(value.extract()?, NOTE_STYLES)?
            }
            "footnote_backlinks" => html.footnote_backlinks = value.extract()?,
            "math_output" => html.math_output = choose(value.extract()?, MATH_OUTPUTS)?,
            "syntax_highlight" => {
                let names = choose(value.extract()?, CLASS_NAMES)?;
                html.highlighter = names.map(|names| Arc::new(Lexers::new(names)) as _);
            }

            "trusted" => deferred.trusted = value.extract()?,
            "raw_enabled" => deferred.raw_enabled = Some(value.extract()?),
            "file_insertion_enabled" => deferred.file_insertion_enabled = Some(value.extract()?),
            "include_root" => deferred.include_root = value.extract()?,
            "sphinx" => deferred.sphinx = value.extract()?,
            "directives" => deferred.directives = Some(value.clone()),
            "roles" => deferred.roles = Some(value.clone()),
            _ => return set_limit(&mut reading.limits, name, value),
        }
        Ok(true)
    }

    /// The text of a `str`, which isn't copied, or of `bytes`.
    pub fn text(&self, source: &Bound<'_, PyAny>) -> PyResult<PyBackedStr> {
        if let Ok(bytes) = source.cast::<PyBytes>() {
            let text =
                pulldown_rst::decode(bytes.as_bytes(), self.reading.input_encoding.as_deref())
                    .map_err(|error| PyValueError::new_err(error.to_string()))?;
            return PyString::new(source.py(), &text).try_into();
        }
        if !source.is_instance_of::<PyString>() {
            let found = source.get_type().name()?;
            return Err(PyTypeError::new_err(format!("source must be str or bytes, not {found}")));
        }
        source.extract()
    }
}

fn set_limit(limits: &mut Limits, name: &str, value: &Bound<'_, PyAny>) -> PyResult<bool> {
    match name {
        "max_nesting_depth" => limits.nesting_depth = value.extract()?,
        "max_table_cells" => limits.table_cells = value.extract()?,
        "max_inline_mistakes" => limits.inline_mistakes = value.extract()?,
        "max_included_bytes" => limits.included_bytes = value.extract()?,
        "max_substitution_bytes" => limits.substitution_bytes = value.extract()?,
        "max_repeated_bytes" => limits.repeated_bytes = value.extract()?,
        "max_repetition_factor" => limits.repetition_factor = value.extract()?,
        _ => return Ok(false),
    }
    Ok(true)
}

impl Deferred<'_> {
    /// Where the options of trust disagree, the one that allows less wins.
    fn apply(self, options: &mut Options) -> PyResult<()> {
        options.raw_enabled = self.raw_enabled.unwrap_or(self.trusted);
        let loader = match (self.file_insertion_enabled, self.include_root) {
            (Some(false), _) => None,
            (_, Some(root)) => Some(FileLoader::confined(&root).map_err(|error| {
                PyOSError::new_err(format!("include_root: {}: {error}", root.display()))
            })?),
            (enabled, None) => enabled.unwrap_or(self.trusted).then(FileLoader::unconfined),
        };
        options.loader = loader.map(|loader| Arc::new(loader) as _);
        if self.sphinx {
            sphinx::configure(options);
        }
        if let Some(directives) = self.directives {
            handlers::add_directives(&mut options.extensions, &directives)
                .map_err(|error| naming(directives.py(), "directives", &error))?;
        }
        if let Some(roles) = self.roles {
            handlers::add_roles(&mut options.extensions, &roles)
                .map_err(|error| naming(roles.py(), "roles", &error))?;
        }
        Ok(())
    }
}

const DIALECTS: &[(&str, Dialect)] =
    &[("standard", Dialect::Standard), ("draft-2001", Dialect::Draft2001), ("myst", Dialect::Myst)];
const LEVELS: &[(&str, Option<Level>)] = &[
    ("info", Some(Level::Info)),
    ("warning", Some(Level::Warning)),
    ("error", Some(Level::Error)),
    ("severe", Some(Level::Severe)),
    ("none", None),
];
const BACKLINKS: &[(&str, Backlinks)] =
    &[("entry", Backlinks::Entry), ("top", Backlinks::Top), ("none", Backlinks::None)];
const NOTE_STYLES: &[(&str, FootnoteReferences)] =
    &[("brackets", FootnoteReferences::Brackets), ("superscript", FootnoteReferences::Superscript)];
const MATH_OUTPUTS: &[(&str, MathOutput)] =
    &[("mathml", MathOutput::MathMl), ("mathjax", MathOutput::MathJax)];
const CLASS_NAMES: &[(&str, Option<ClassNames>)] =
    &[("long", Some(ClassNames::Long)), ("short", Some(ClassNames::Short)), ("none", None)];

pub fn choose<T: Clone>(given: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let found = choices.iter().find(|(name, _)| *name == given);
    found.map(|(_, choice)| choice.clone()).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|(name, _)| *name).collect();
        PyValueError::new_err(format!("'{given}' isn't one of {}", names.join(", ")))
    })
}

fn within(value: &Bound<'_, PyAny>, least: u8, most: u8) -> PyResult<u8> {
    let given: i64 = value.extract()?;
    let number = u8::try_from(given).ok().filter(|number| (least..=most).contains(number));
    number.ok_or_else(|| PyValueError::new_err(format!("{given} isn't from {least} to {most}")))
}

fn language(tag: &str) -> PyResult<Language> {
    Language::new(tag).ok_or_else(|| PyValueError::new_err(format!("'{tag}' isn't supported")))
}

fn smart_quotes(value: &Bound<'_, PyAny>) -> PyResult<SmartQuotes> {
    match value.extract() {
        Ok(true) => Ok(SmartQuotes::On),
        Ok(false) => Ok(SmartQuotes::Off),
        Err(_) => choose(value.extract()?, &[("alt", SmartQuotes::Alternative)]),
    }
}

/// The error of a conversion, with the name of the option.
fn naming(py: Python<'_>, option: &str, error: &PyErr) -> PyErr {
    let message = format!("{option}: {}", error.value(py));
    if error.is_instance_of::<PyTypeError>(py) {
        PyTypeError::new_err(message)
    } else {
        PyValueError::new_err(message)
    }
}
