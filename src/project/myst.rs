//! MyST's settings, as `conf.py` gives them.

use std::sync::Arc;

use super::Settings;
use crate::cmark::myst::value::Value;
use crate::cmark::myst::{Extension, Myst};
use crate::python::plain::Plain;
use crate::{Dialect, Options};

/// Lets the pages that are read with `options` be Markdown, or include some.
pub fn configure(options: &mut Options, settings: &Settings) {
    let is_asked = ["myst_parser", "myst_nb"].iter().any(|name| settings.has_extension(name));
    let own = options.myst.take().map(Arc::unwrap_or_clone);
    let mut myst = own.unwrap_or_else(|| if is_asked { Myst::default() } else { as_on_github() });
    let values = &settings.values;
    for name in Myst::NAMES {
        let full_name = format!("myst_{name}");
        if let Some(value) = values.get::<Plain>(&full_name).as_ref().and_then(value_of)
            && let Err(fault) = myst.set(name, &value)
        {
            values.refuse(&full_name, format!("`{full_name}` {fault}"));
        }
    }
    if myst.has(Extension::Substitution) {
        myst.config = Arc::new(config(settings));
    }
    options.myst = Some(Arc::new(myst));
}

/// Makes `options` those of the Markdown page `name`.
pub fn for_page(options: &mut Options, name: &str) {
    options.dialect = Dialect::Myst;
    Arc::make_mut(options.myst.get_or_insert_default()).docname = Some(name.to_owned());
}

/// Markdown in a project without MyST was most likely written for GitHub.
fn as_on_github() -> Myst {
    use Extension::{Alert, Deflist, Strikethrough, Tasklist};
    Myst {
        extensions: [Alert, Deflist, Strikethrough, Tasklist].into(),
        heading_anchors: 6,
        fence_as_directive: ["math".to_owned()].into(),
        checks_levels: false,
        ..Myst::default()
    }
}

/// What a substitution finds as `env.config`.
fn config(settings: &Settings) -> Value {
    let Settings { project, author, copyright, version, release, language, .. } = settings;
    let names = ["project", "author", "copyright", "version", "release", "language"];
    let texts = [project, author, copyright, version, release, language];
    let entry = |(name, text): (&str, &String)| (name.to_owned(), Value::Text(text.clone()));
    let stated = settings.values.plain();
    let stated = stated.map(|(name, it)| (name.to_owned(), value_of(it).unwrap_or(Value::Unknown)));
    Value::Map(names.into_iter().zip(texts).map(entry).chain(stated).collect())
}

/// The part of `plain` that is known.
fn value_of(plain: &Plain) -> Option<Value> {
    Some(match plain {
        Plain::None => Value::Null,
        Plain::Bool(flag) => Value::Bool(*flag),
        Plain::Int(number) => Value::Int(*number),
        Plain::Text(text) => Value::Text(text.clone()),
        Plain::List(items) => Value::List(items.iter().filter_map(value_of).collect()),
        Plain::Dict(entries) => {
            let entry = |(key, value): &(Plain, Plain)| {
                Some((value_of(key)?.to_string(), value_of(value).unwrap_or(Value::Unknown)))
            };
            Value::Map(entries.iter().filter_map(entry).collect())
        }
        Plain::Unknown => return None,
    })
}
