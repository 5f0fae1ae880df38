//! What a handler returns: text, elements, and lists of those.

use pulldown_rst::{
    AdmonitionKind, Attributes, Directive, EnumeratorFormat, Expansion, Image, Sequence, Span, Tag,
};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple};

/// The library's limit for one handler. Here it keeps a list that is doubled again and again small.
const MAX_STEPS: usize = 1_000_000;
/// How deeply lists may nest. One that holds itself ends here.
const MAX_LIST_DEPTH: usize = 32;

#[derive(Clone)]
pub enum Step {
    Start(Tag<'static>, Attributes<'static>),
    End,
    Text(String),
    /// An argument or an option's value of the directive.
    Markup(Span),
    Body,
}

/// An element with its content. It is kept flat, so that no depth can overflow the stack.
#[pyclass(frozen, module = "pulldown_rst")]
pub struct Element(pub Vec<Step>);

#[pymethods]
impl Element {
    #[new]
    #[pyo3(signature = (tag, /, *content, classes = Vec::new(), name = None))]
    fn new(
        tag: &str,
        content: &Bound<'_, PyTuple>,
        classes: Vec<String>,
        name: Option<String>,
    ) -> PyResult<Self> {
        let mut attributes = with_classes(classes);
        name.into_iter().for_each(|name| attributes.push_name(name));
        Self::around(plain_tag(tag)?, attributes, content)
    }

    /// A link. Without `raw_enabled`, a URI that could run a script is refused.
    #[staticmethod]
    #[pyo3(signature = (uri, /, *content, classes = Vec::new()))]
    fn link(uri: String, content: &Bound<'_, PyTuple>, classes: Vec<String>) -> PyResult<Self> {
        Self::around(Tag::link(uri), with_classes(classes), content)
    }

    /// An image.
    #[staticmethod]
    #[pyo3(signature = (uri, /, *, alt = None, classes = Vec::new()))]
    fn image(uri: String, alt: Option<String>, classes: Vec<String>) -> Self {
        let mut image = Image::new(uri);
        image.alt = alt.map(Into::into);
        Element(vec![Step::Start(Tag::Image(Box::new(image)), with_classes(classes)), Step::End])
    }

    /// A block of code, which is highlighted if it has a language.
    #[staticmethod]
    #[pyo3(signature = (code, /, language = None))]
    fn code_block(code: String, language: Option<String>) -> Self {
        Self::leaf(Tag::CodeBlock { language: language.map(Into::into) }, code)
    }

    /// HTML that is written as it is, whatever `raw_enabled` says.
    #[staticmethod]
    #[pyo3(signature = (html, /))]
    fn raw(html: String) -> Self {
        Self::leaf(Tag::Raw { format: "html".into() }, html)
    }
}

impl Element {
    fn around(
        tag: Tag<'static>,
        attributes: Attributes<'static>,
        content: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let mut steps = vec![Step::Start(tag, attributes)];
        flatten(content, &mut steps, 0)?;
        steps.push(Step::End);
        Ok(Element(steps))
    }

    fn leaf(tag: Tag<'static>, text: String) -> Self {
        Element(vec![Step::Start(tag, Attributes::new()), Step::Text(text), Step::End])
    }
}

fn with_classes(classes: Vec<String>) -> Attributes<'static> {
    classes.into_iter().fold(Attributes::new(), Attributes::with_class)
}

fn plain_tag(name: &str) -> PyResult<Tag<'static>> {
    Ok(match name {
        "paragraph" => Tag::Paragraph,
        "title" => Tag::title(),
        "rubric" => Tag::Rubric,
        "container" => Tag::Container,
        "topic" => Tag::Topic,
        "sidebar" => Tag::Sidebar,
        "block_quote" => Tag::BlockQuote,
        "attribution" => Tag::Attribution,
        "figure" => Tag::Figure { align: None, width: None },
        "caption" => Tag::Caption,
        "literal_block" => Tag::LiteralBlock,
        "math_block" => Tag::MathBlock,
        "line_block" => Tag::LineBlock,
        "line" => Tag::Line,
        "bullet_list" => Tag::BulletList { bullet: Some('-'), simple: false },
        "enumerated_list" => {
            let (sequence, format) = (Sequence::Arabic, EnumeratorFormat::Period);
            Tag::EnumeratedList { sequence, format, start: 1, simple: false }
        }
        "list_item" => Tag::ListItem,
        "definition_list" => Tag::DefinitionList { simple: false },
        "definition_list_item" => Tag::DefinitionListItem,
        "term" => Tag::Term,
        "definition" => Tag::Definition,
        "emphasis" => Tag::Emphasis,
        "strong" => Tag::Strong,
        "literal" => Tag::Literal,
        "math" => Tag::Math,
        "subscript" => Tag::Subscript,
        "superscript" => Tag::Superscript,
        "abbreviation" => Tag::Abbreviation,
        "title_reference" => Tag::TitleReference,
        "inline" => Tag::Inline,
        "admonition" => Tag::Admonition(AdmonitionKind::Generic),
        _ => Tag::Admonition(AdmonitionKind::from_keyword(name).ok_or_else(|| {
            PyValueError::new_err(format!("a handler can't make the element '{name}'"))
        })?),
    })
}

pub fn flatten(content: &Bound<'_, PyAny>, steps: &mut Vec<Step>, depth: usize) -> PyResult<()> {
    if content.is_instance_of::<PyString>() {
        steps.push(Step::Text(content.extract()?));
    } else if let Ok(element) = content.cast::<Element>() {
        steps.extend_from_slice(&element.get().0);
    } else if content.is_instance_of::<PyList>() || content.is_instance_of::<PyTuple>() {
        if depth == MAX_LIST_DEPTH {
            return Err(PyValueError::new_err(format!("lists nest more than {depth} deep")));
        }
        content.try_iter()?.try_for_each(|item| flatten(&item?, steps, depth + 1))?;
    } else if !content.is_none() {
        let found = content.get_type().name()?;
        let message = format!("content must be str, Element, list, tuple or None, not {found}");
        return Err(PyTypeError::new_err(message));
    }
    if steps.len() > MAX_STEPS {
        return Err(PyValueError::new_err(format!("content has more than {MAX_STEPS} parts")));
    }
    Ok(())
}

pub fn expand<'a>(steps: Vec<Step>, directive: Option<&Directive<'a>>, out: &mut Expansion<'a>) {
    let parts = directive.into_iter().flat_map(|directive| {
        directive.arguments.iter().chain(directive.options.iter().map(|option| &option.value))
    });
    for step in steps {
        match step {
            Step::Start(tag, attributes) => out.start_with(tag, attributes),
            Step::End => out.end(),
            Step::Text(text) => out.text(text),
            Step::Markup(span) => match parts.clone().find(|part| part.span == span) {
                Some(part) => out.markup(part),
                None => out,
            },
            Step::Body if directive.is_some() => out.body(),
            Step::Body => out,
        };
    }
}
