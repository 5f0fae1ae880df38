//! Annotations as text for the Python domain.

use super::config::Config;
use super::lines::escape;
use crate::python::modules::annotation::{self, Type};
use crate::python::modules::{Evaluate, Expr, Lazy, UNTYPED};

/// Resolves annotations that belong together. Those that the settings leave out stay `None`.
pub fn resolve(
    evaluator: &dyn Evaluate,
    annotations: &[Option<&Lazy>],
    config: &Config,
) -> Vec<Option<Type>> {
    let is_shown = |it: &&Lazy| match it {
        Lazy::Written(Expr::TypeComment(_), _) => config.reads_type_comments,
        _ => !matches!(it, Lazy::Written(Expr::Known(UNTYPED), _)),
    };
    let shown = Vec::from_iter(annotations.iter().map(|it| it.filter(is_shown)));
    let aliases = |name: &str| config.type_aliases.get(name).cloned();
    let mut types =
        annotation::resolve(evaluator, &Vec::from_iter(shown.iter().copied().flatten()), &aliases)
            .into_iter();
    shown.iter().map(|it| it.and_then(|_| types.next())).collect()
}

pub fn resolve_one(
    evaluator: &dyn Evaluate,
    annotation: Option<&Lazy>,
    config: &Config,
) -> Option<Type> {
    resolve(evaluator, &[annotation], config).pop().flatten()
}

fn write(hint: &Type, bracket: &str, leaf: &dyn Fn(&Type) -> String) -> String {
    let each = |parts: &[Type], separator| {
        Vec::from_iter(parts.iter().map(|it| write(it, bracket, leaf))).join(separator)
    };
    match hint {
        Type::Applied(head, parts) => {
            format!("{}{bracket}{}]", write(head, bracket, leaf), each(parts, ", "))
        }
        Type::Union(parts) => each(parts, " | "),
        Type::List(parts) => format!("[{}]", each(parts, ", ")),
        Type::Name { .. } | Type::Code(_) => leaf(hint),
    }
}

fn mark(name: &str, config: &Config) -> &'static str {
    if config.shortens_hints && name.contains('.') { "~" } else { "" }
}

/// As it stands in a signature.
pub fn code(hint: &Type, config: &Config) -> String {
    write(hint, "[", &|leaf| match leaf {
        Type::Name { name, .. } => [mark(name, config), name].concat(),
        Type::Code(code) => code.replace('\n', " "),
        _ => String::new(),
    })
}

/// As it stands in a field such as `:rtype:`.
pub fn field(hint: &Type, config: &Config) -> String {
    escape(&code(hint, config))
}

/// As it stands in a paragraph, with a reference for each name.
pub fn prose(hint: &Type, config: &Config) -> String {
    write(hint, "\\ [", &|leaf| match leaf {
        Type::Name { name, is_variable } => {
            let role = if *is_variable || name == "None" { "obj" } else { "class" };
            format!(":py:{role}:`{}{name}`", mark(name, config))
        }
        Type::Code(code) => escape(&code.replace('\n', " ")),
        _ => String::new(),
    })
}
