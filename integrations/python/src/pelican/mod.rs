//! Reading a post as Pelican does. `pelican.py` makes a plug-in of it.
//!
//! Pelican's themes are made for the markup of docutils' older writer, html4css1, so a post is
//! written in that. Whatever can't come out as with Pelican's reader is [`Unsupported`], and the
//! plug-in hands that post on.

mod abbreviation;
mod code;
mod element;
mod image;
mod lists;
mod markup;
mod metadata;
mod tables;
mod writer;

use std::path::PathBuf;

use pulldown_rst::{BodyKind, Code, Diagnostic, DirectiveSpec, Document, Event, TagEnd};
use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use self::code::{BlockOptions, Tokenizer};
use self::element::Elements;
use self::metadata::Value;
use self::writer::Writer;
use crate::callback::detach;
use crate::document::diagnostics;
use crate::options::Settings;

pyo3::create_exception!(
    pulldown_rst._native,
    Unsupported,
    PyException,
    "A post needs Pelican's own reader. The message says why."
);

/// The HTML of the title and of the body, and the fields.
type Post = (String, String, Vec<(String, Value)>);

/// Reads posts with one site's settings.
#[pyclass(frozen, module = "pulldown_rst._native")]
pub struct PostReader {
    settings: Settings,
    formatted_fields: Vec<String>,
    code_options: BlockOptions,
    tokenizer: Tokenizer,
}

#[pymethods]
impl PostReader {
    #[new]
    #[pyo3(signature = (
        options, *, formatted_fields, code_options, pygments, always_pygments, foreign_directives,
        foreign_roles,
    ))]
    fn new(
        options: &Bound<'_, PyDict>,
        formatted_fields: Vec<String>,
        code_options: Vec<(String, String)>,
        pygments: Py<PyAny>,
        always_pygments: bool,
        foreign_directives: Vec<String>,
        foreign_roles: Vec<String>,
    ) -> PyResult<Self> {
        let mut settings = Settings::new(Some(options))?;
        let extensions = &mut settings.reading.extensions;
        let code = DirectiveSpec::new(BodyKind::Literal).arguments(1, 0).spaces_in_last_argument();
        for name in ["code-block", "sourcecode"] {
            extensions.add_directive(name, code.clone().options(code::OPTIONS));
        }
        abbreviation::register(extensions);
        for name in foreign_directives {
            let spec = DirectiveSpec::new(BodyKind::Literal).arguments(0, 1).any_options();
            let spec = spec.spaces_in_last_argument().handler(|directive, _| {
                Err(foreign(Code::UnknownDirective, "directive", &directive.name))
            });
            extensions.add_directive(&name, spec);
        }
        for name in foreign_roles {
            extensions.add_role_handler(&name, |role, _| {
                Err(foreign(Code::UnknownRole, "role", &role.name))
            });
        }
        let mut defaults = BlockOptions::default();
        for (name, value) in &code_options {
            defaults.set(name, value).map_err(Unsupported::new_err)?;
        }
        let tokenizer = Tokenizer { pygments, always_pygments };
        Ok(PostReader { settings, formatted_fields, code_options: defaults, tokenizer })
    }

    fn read(&self, source: &Bound<'_, PyAny>, path: PathBuf) -> PyResult<Post> {
        let text = self.settings.text(source).map_err(|error| {
            Unsupported::new_err(format!("{}: {}", path.display(), error.value(source.py())))
        })?;
        detach(source.py(), || self.convert(&text, path))?.map_err(Unsupported::new_err)
    }
}

impl PostReader {
    fn convert(&self, text: &str, path: PathBuf) -> Result<Post, String> {
        let mut options = self.settings.reading.clone();
        options.path = Some(path.clone());
        let document = Document::with_options(text, &options);
        let events: Vec<_> = document.events().collect();
        if events.iter().any(|event| matches!(event, Event::Diagnostic(_))) {
            let all = diagnostics(&document);
            let first = all.iter().find(|it| it.is_unknown_name()).or(all.first());
            return Err(first.map(|it| it.__str__()).unwrap_or_default());
        }
        let elements = Elements::new(events);
        let root = elements.root();
        let mut writer = Writer::new(&self.settings.html, &self.code_options, &self.tokenizer);
        let title = root.child(TagEnd::Title).map(|title| writer.content(title));
        let fields = metadata::fields(root, &self.formatted_fields, &mut writer);
        let body = writer.body(root);
        match writer.unsupported {
            Some(reason) => Err(format!("{}: {reason}", path.display())),
            None => Ok((title.unwrap_or_default(), body, fields)),
        }
    }
}

fn foreign(code: Code, kind: &str, name: &pulldown_rst::Spanned<'_>) -> Box<Diagnostic> {
    let message = format!("the {kind} `{}` is registered with docutils", name.text);
    let mut diagnostic = Diagnostic::new(code, name.span, message);
    diagnostic.level = pulldown_rst::Level::Warning;
    diagnostic.into()
}
