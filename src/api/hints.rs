//! Annotations as text for the Python domain.

use std::rc::Rc;

use super::config::Config;
use super::lines::escape;
use crate::python::modules::annotation::{self, Type};
use crate::python::modules::members::Member;
use crate::python::modules::{Class, Evaluate, Expr, Lazy, UNTYPED};

/// Resolves annotations that belong together. Those that the settings leave out stay `None`.
pub fn resolve(
    evaluator: &dyn Evaluate,
    annotations: &[Option<&Lazy>],
    config: &Config,
) -> Vec<Option<Type>> {
    resolve_all(evaluator, annotations, config, false)
}

fn resolve_all(
    evaluator: &dyn Evaluate,
    annotations: &[Option<&Lazy>],
    config: &Config,
    keeps_aliases: bool,
) -> Vec<Option<Type>> {
    let is_shown = |it: &&Lazy| match it {
        Lazy::Written(Expr::TypeComment(_), _) => config.reads_type_comments,
        _ => !matches!(it, Lazy::Written(Expr::Known(UNTYPED), _)),
    };
    let shown = Vec::from_iter(annotations.iter().map(|it| it.filter(is_shown)));
    let aliases = |name: &str| config.type_aliases.get(name).cloned();
    let mut types = annotation::resolve(
        evaluator,
        &Vec::from_iter(shown.iter().copied().flatten()),
        &aliases,
        keeps_aliases,
    )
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

/// The type of a variable, or of an attribute of `class`.
pub fn of_member(
    evaluator: &dyn Evaluate,
    member: &Member,
    class: Option<&Rc<Class>>,
    config: &Config,
) -> Option<Type> {
    let written = member.annotation.as_ref()?;
    let is_in_init = matches!(written, Lazy::Written(_, env) if env.scope().get(&member.name).is_some_and(|it| it.is_of_instances));
    let keeps_aliases =
        is_in_init || class.is_some_and(|it| annotation::has_unseen_names(evaluator, it));
    resolve_all(evaluator, &[Some(written)], config, keeps_aliases).pop().flatten()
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
