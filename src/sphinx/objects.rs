//! Descriptions of objects: those of the domains, and those that autodoc would fill in.
//!
//! Each is a definition list of one item, with a term for each signature.

use super::Outcome;
use super::parts::{add, argument, class, fields, headed, hidden};
use crate::BodyKind::Markup;
use crate::{CowStr, Directive, Expansion, Extensions, Tag};

const COMMON: &str = "\
    no-contents-entry no-index no-index-entry no-typesetting nocontentsentry noindex noindexentry";
const PYTHON: &str =
    "annotation canonical module single-line-parameter-list single-line-type-parameter-list";
const C: &str = "single-line-parameter-list";

/// The domain, the kinds of object, and the options that they take besides the common ones.
const KINDS: &[(&str, &str, &[&str])] = &[
    ("py", "function decorator", &[PYTHON, "async"]),
    ("py", "data attribute", &[PYTHON, "type value"]),
    ("py", "class exception", &[PYTHON, "abstract final"]),
    (
        "py",
        "method decoratormethod",
        &[PYTHON, "abstract abstractmethod async classmethod final property staticmethod"],
    ),
    ("py", "classmethod staticmethod type", &[PYTHON]),
    ("py", "property", &[PYTHON, "abstract abstractmethod classmethod type"]),
    ("py", "module", &["deprecated platform synopsis"]),
    ("c", "enum enumerator function macro member struct type union var", &[C]),
    ("c", "alias", &["maxdepth noroot"]),
    (
        "cpp",
        "class concept enum enum-class enum-struct enumerator function member struct type union var",
        &[C, "tparam-line-spec"],
    ),
    ("cpp", "alias", &["maxdepth noroot"]),
    ("js", "attribute class data function method module", &[C]),
    ("rst", "directive role", &[]),
    ("rst", "directive:option", &["type"]),
    ("std", "cmdoption describe envvar object option", &[]),
    ("std", "confval", &["default type"]),
];

pub const AUTODOC: &str = "\
    autoattribute autoclass autodata autodecorator autoexception autofunction automethod \
    automodule autoproperty autotype";

/// The flags that are written before a signature.
const QUALIFIERS: &[&str] =
    &["final", "abstract", "abstractmethod", "async", "classmethod", "staticmethod"];

/// Each kind of object, after its domain.
#[cfg(feature = "project")]
pub fn kinds() -> impl Iterator<Item = (&'static str, &'static str)> {
    KINDS.iter().flat_map(|(domain, kinds, _)| kinds.split(' ').map(move |kind| (*domain, kind)))
}

#[cfg(feature = "project")]
pub fn has_kind(domain: &str, kind: &str) -> bool {
    KINDS.iter().any(|(own, kinds, _)| *own == domain && kinds.split(' ').any(|it| it == kind))
}

pub fn register(extensions: &mut Extensions) {
    let spec = |options: &str| headed(Markup, options).titles_as_rubrics().handler(description);
    // Without its domain a name depends on `default-domain`, so its options aren't known.
    let open = spec("").any_options();
    for (domain, kinds, options) in KINDS {
        let spec = spec(&format!("{COMMON} {}", options.join(" ")));
        for kind in kinds.split(' ') {
            extensions.add_directive(&format!("{domain}:{kind}"), spec.clone());
            if kind != "role" {
                extensions.add_directive(kind, open.clone());
            }
        }
    }
    add(extensions, AUTODOC, &open);
}

pub fn description<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) -> Outcome {
    let name = &*directive.name.text;
    let (domain, kind) = name.split_once(':').unwrap_or(("", name));
    if kind == "module" && directive.options.iter().all(|option| option.value.text.is_empty()) {
        hidden(directive, out)?;
        out.body();
        return Ok(());
    }
    let classes = class("object").with_class(kind_class(name));
    out.start_with(Tag::DefinitionList { simple: false }, classes).start(Tag::DefinitionListItem);

    let kind = kind.trim_start_matches("auto");
    let qualifiers = QUALIFIERS.iter().filter(|flag| directive.option(flag).is_some());
    let qualifiers: String = qualifiers.flat_map(|flag| [flag, " "]).collect();
    let mut signatures = argument(directive).text;
    if signatures.contains('\\') {
        signatures = signatures.replace("\\\n", "").into();
    }
    // A signature that is shown as it is written needs no copy.
    let mut written = signatures.as_borrowed().into_iter().flat_map(str::lines).map(str::trim);
    for signature in signatures.lines().map(str::trim) {
        let (before, after) = affixes(domain, kind, signature);
        let is_bare = qualifiers.is_empty() && before.is_empty() && after.is_empty();
        let text: CowStr = match written.next().filter(|_| is_bare) {
            Some(written) => written.into(),
            None => [&qualifiers, before, signature, after].concat().into(),
        };
        out.start(Tag::Term).text(text).end();
    }
    out.start(Tag::Definition);
    if kind == "confval" {
        typed_fields(directive, out);
    } else {
        fields(&directive.options, out);
    }
    out.body();
    Ok(())
}

/// Such as `object-py-function`.
fn kind_class(name: &str) -> String {
    let mut class = String::with_capacity("object-".len() + name.len());
    class.push_str("object-");
    class.extend(name.chars().map(|c| if c == ':' { '-' } else { c }));
    class
}

/// What stands around a signature to show the kind of object.
fn affixes(domain: &str, kind: &str, signature: &str) -> (&'static str, &'static str) {
    match kind {
        "directive" if !signature.starts_with("..") => (".. ", "::"),
        "directive:option" | "role" if !signature.contains(':') => (":", ":"),
        "directive:option" => (":", ""),
        // In C and C++ a template's parameters come before the keyword.
        _ if signature.starts_with("template") && domain == "cpp" => ("", ""),
        "decorator" | "decoratormethod" => ("@", ""),
        "class" => ("class ", ""),
        "classmethod" => ("classmethod ", ""),
        "concept" => ("concept ", ""),
        "enum" | "enum-class" | "enum-struct" => ("enum ", ""),
        "exception" => ("exception ", ""),
        "module" => ("module ", ""),
        "property" => ("property ", ""),
        "staticmethod" => ("static ", ""),
        "struct" => ("struct ", ""),
        "type" => ("type ", ""),
        "union" => ("union ", ""),
        _ => ("", ""),
    }
}

/// The type and default of a configuration value, which may hold inline markup.
pub fn typed_fields<'a>(directive: &Directive<'a>, out: &mut Expansion<'a>) {
    let values = [("Type", "type"), ("Default", "default")];
    let values = values.map(|(label, name)| Some((label, directive.option(name)?)));
    if values.iter().any(Option::is_some) {
        out.start(Tag::FieldList { simple: false });
        for (label, value) in values.into_iter().flatten() {
            out.start(Tag::Field).start(Tag::FieldName).text(label).end();
            out.start(Tag::FieldBody).start(Tag::Paragraph).markup(value).end().end().end();
        }
        out.end();
    }
}
