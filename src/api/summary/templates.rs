//! The templates of generated pages: the project's, or else ours.

use minijinja::value::{Kwargs, Value};
use minijinja::{AutoEscape, Environment, Error, ErrorKind};

use super::variables::Variables;
use crate::api::lines;
use crate::project::Sources;
use crate::python::plain::Plain;
use crate::text::width::width;

const FUEL: u64 = 2_000_000;
const MOST_BYTES: usize = 1 << 20;

const BASE: &str = include_str!("templates/base.rst");
const CLASS: &str = include_str!("templates/class.rst");
const MODULE: &str = include_str!("templates/module.rst");

pub struct Templates(Environment<'static>);

impl Templates {
    pub fn new(sources: &Sources, folders: &[String]) -> Self {
        let (sources, folders) = (sources.clone(), folders.to_vec());
        let mut environment = Environment::new();
        environment.set_loader(move |name| load(&sources, &folders, name));
        environment.set_auto_escape_callback(|_| AutoEscape::None);
        environment.set_fuel(Some(FUEL));
        // A namespace can hold itself, and showing that one never ends.
        environment.remove_global("namespace");
        environment.add_filter("escape", escape);
        environment.add_filter("e", escape);
        environment.add_filter("underline", underline);
        environment.add_function("_", |text: String| text);
        environment.set_unknown_method_callback(|_, value, name, arguments| {
            method(value, name, arguments)
        });
        Templates(environment)
    }

    /// Fills the template that a summary names, or else the one for this kind of object.
    pub fn render(
        &self,
        name: Option<&str>,
        kind: &str,
        variables: &Variables,
    ) -> Result<String, Error> {
        let (first, second) = match name {
            Some(name) => (name.to_owned(), format!("autosummary/{name}.rst")),
            None => (format!("autosummary/{kind}.rst"), "autosummary/base.rst".to_owned()),
        };
        let template = self.0.get_template(&first).or_else(|error| match error.kind() {
            ErrorKind::TemplateNotFound => self.0.get_template(&second).map_err(|other| {
                if other.kind() == ErrorKind::TemplateNotFound { error } else { other }
            }),
            _ => Err(error),
        })?;
        template
            .render(Value::from_pairs(variables.iter().map(|(key, it)| (key.as_str(), value(it)))))
    }
}

/// A leading `!` asks for our template, even if the project has one of that name.
fn load(sources: &Sources, folders: &[String], name: &str) -> Result<Option<String>, Error> {
    let mut paths =
        folders.iter().filter(|_| !name.starts_with('!')).map(|it| format!("{it}/{name}"));
    if let Some(bytes) = paths.find_map(|it| sources.load(&it, MOST_BYTES).ok()) {
        let text = String::from_utf8(bytes).ok().filter(|it| it.len() <= MOST_BYTES);
        let refusal = || {
            Error::new(
                ErrorKind::InvalidOperation,
                format!("`{name}` isn't UTF-8, or has more than 1 MiB"),
            )
        };
        return text.map(Some).ok_or_else(refusal);
    }
    Ok(match name.trim_start_matches('!').trim_start_matches("autosummary/") {
        "base.rst" => Some(BASE.to_owned()),
        "class.rst" => Some(CLASS.to_owned()),
        "module.rst" => Some(MODULE.to_owned()),
        _ => None,
    })
}

fn value(plain: &Plain) -> Value {
    match plain {
        Plain::None => Value::from(()),
        Plain::Bool(flag) => Value::from(*flag),
        Plain::Int(number) => Value::from(*number),
        Plain::Text(text) => Value::from(text),
        Plain::List(items) => items.iter().map(value).collect(),
        Plain::Dict(entries) => {
            Value::from_pairs(entries.iter().map(|(key, it)| (value(key), value(it))))
        }
        Plain::Unknown => Value::UNDEFINED,
    }
}

fn escape(text: String) -> String {
    lines::escape(&text)
}

fn underline(text: String, line: Option<String>, keywords: Kwargs) -> Result<String, Error> {
    let line = line.or(keywords.get("line")?).and_then(|it| it.chars().next()).unwrap_or('=');
    let rule = line.to_string().repeat(width(&text));
    Ok(format!("{text}\n{rule}"))
}

/// The methods of Python's strings that templates use on names.
fn method(owner: &Value, name: &str, arguments: &[Value]) -> Result<Value, Error> {
    let unknown = || Error::from(ErrorKind::UnknownMethod);
    let text = owner.as_str().ok_or_else(unknown)?;
    let texts = Vec::from_iter(arguments.iter().filter_map(Value::as_str));
    let splits =
        arguments.get(1).and_then(Value::as_usize).map_or(usize::MAX, |it| it.saturating_add(1));
    Ok(match (name, &texts[..]) {
        ("startswith", [start]) => text.starts_with(start).into(),
        ("endswith", [end]) => text.ends_with(end).into(),
        ("split", [at]) => text.splitn(splits, at).collect(),
        ("rsplit", [at]) => Vec::from_iter(text.rsplitn(splits, at)).into_iter().rev().collect(),
        ("replace", [old, new]) if text.len() * new.len() <= MOST_BYTES => {
            text.replace(old, new).into()
        }
        ("removeprefix", [start]) => text.strip_prefix(start).unwrap_or(text).into(),
        ("lower", []) => text.to_lowercase().into(),
        ("upper", []) => text.to_uppercase().into(),
        _ => return Err(unknown()),
    })
}
