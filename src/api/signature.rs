//! The signatures of functions and classes.

use std::rc::Rc;

use super::config::{Config, Hints};
use super::hints;
use super::subject::{Kind, Subject};
use crate::python::modules::annotation::Type;
use crate::python::modules::show::show_default;
use crate::python::modules::{Class, Evaluate, Expr, Function, Lazy, Literal, MethodKind, Object};
use crate::python::modules::{Parameter, ParameterKind, Signature, TypeParameter, bases, records};

/// A signature whose annotations are resolved.
pub struct Shown {
    type_parameters: String,
    pub parameters: Vec<ShownParameter>,
    pub returns: Option<Type>,
}

pub struct ShownParameter {
    /// With its stars.
    pub name: String,
    kind: ParameterKind,
    pub annotation: Option<Type>,
    default: Option<String>,
}

/// What an object can be called with.
pub struct Callable {
    pub implementation: Shown,
    overloads: Vec<Shown>,
}

pub fn type_parameters(list: &[TypeParameter]) -> String {
    let sources = Vec::from_iter(list.iter().map(|it| &*it.source));
    if list.is_empty() { String::new() } else { format!("[{}]", sources.join(", ")) }
}

/// The constructor that Python gives a class without one in its source.
fn implicit(evaluator: &dyn Evaluate, class: &Class) -> Option<Rc<Function>> {
    let parameter = match evaluator.modules().roots().minor_version {
        ..12 => Parameter::new("value", ParameterKind::Ordinary),
        _ => Parameter::new("values", ParameterKind::VarPositional),
    };
    let parameters = if bases::is_enum(evaluator, class) { vec![parameter] } else { Vec::new() };
    let is_shown = !parameters.is_empty() || !class.definition.type_parameters.is_empty();
    let signature = Signature { parameters, ..Signature::default() };
    is_shown.then(|| Function { signature, ..Function::default() }.into())
}

/// The function that a call of `subject` runs, and whether its first parameter is taken.
fn function_of(evaluator: &dyn Evaluate, subject: &Subject) -> Option<(Rc<Function>, bool)> {
    let value = subject.value()?;
    let (function, is_bound) = match value {
        Object::Class(class) if bases::is_enum(evaluator, class) => {
            (implicit(evaluator, class)?, false)
        }
        Object::Class(class) => {
            (records::constructor(evaluator, class).or_else(|| implicit(evaluator, class))?, true)
        }
        Object::Function(it) => {
            (it.clone(), subject.kind == Kind::Method || it.method == MethodKind::Class)
        }
        Object::Instance(_) => {
            (evaluator.attribute(value, "__call__")?.as_function()?.clone(), false)
        }
        _ => return None,
    };
    let drops_first =
        is_bound && (function.method != MethodKind::Static || value.as_class().is_some());
    Some((function, drops_first))
}

pub fn callable(evaluator: &dyn Evaluate, subject: &Subject, config: &Config) -> Option<Callable> {
    let (function, drops_first) = function_of(evaluator, subject)?;
    let class = subject.value().and_then(Object::as_class);
    let default = |it: &Parameter<Lazy>| {
        // An overload leaves its defaults to the implementation.
        let is_left =
            matches!(it.default, Some(Lazy::Written(Expr::Literal(Literal::Ellipsis), _)));
        let real = function
            .signature
            .parameters
            .iter()
            .find(|real| is_left && real.name == it.name && real.default.is_some());
        let it = real.unwrap_or(it);
        let typed =
            it.typed_default.as_deref().filter(|_| config.preserves_defaults).map(str::to_owned);
        typed.or_else(|| match it.default.as_ref()? {
            Lazy::Written(expr, _) if config.preserves_defaults => Some(expr.to_string()),
            default => Some(show_default(evaluator, default)),
        })
    };
    let show = |signature: &Signature| {
        let has_first =
            signature.parameters.first().is_some_and(|it| it.kind <= ParameterKind::Ordinary);
        let parameters = &signature.parameters[usize::from(drops_first && has_first)..];
        let annotations =
            parameters.iter().map(|it| it.annotation.as_ref()).chain([signature.returns.as_ref()]);
        let mut types = hints::resolve(evaluator, &Vec::from_iter(annotations), config);
        let returns = types.pop().flatten().filter(|_| class.is_none());
        let parameters = parameters.iter().zip(types).map(|(it, annotation)| ShownParameter {
            name: it.starred_name(),
            kind: it.kind,
            annotation,
            default: default(it),
        });
        let generics =
            class.map_or(&signature.type_parameters, |it| &it.definition.type_parameters);
        Shown {
            type_parameters: type_parameters(generics),
            parameters: parameters.collect(),
            returns,
        }
    };
    let overloads = if config.hints == Hints::None { &[][..] } else { &function.overloads };
    Some(Callable {
        implementation: show(&function.signature),
        overloads: overloads.iter().map(show).collect(),
    })
}

impl Callable {
    /// What follows the name in each line of the directive.
    pub fn lines(&self, config: &Config) -> Vec<String> {
        if self.overloads.is_empty() {
            return vec![
                self.implementation
                    .text(matches!(config.hints, Hints::Signature | Hints::Both), config),
            ];
        }
        self.overloads.iter().map(|it| it.text(true, config)).collect()
    }
}

impl Shown {
    fn text(&self, has_types: bool, config: &Config) -> String {
        let code = |hint: &Option<Type>| {
            hint.as_ref().filter(|_| has_types).map(|it| hints::code(it, config))
        };
        let (mut items, mut previous) = (Vec::new(), None);
        for ShownParameter { name, kind, annotation, default } in &self.parameters {
            if previous == Some(ParameterKind::PositionalOnly) && previous != Some(*kind) {
                items.push("/".to_owned());
            }
            if *kind == ParameterKind::KeywordOnly && previous < Some(ParameterKind::VarPositional)
            {
                items.push("*".to_owned());
            }
            items.push(match (code(annotation), default) {
                (Some(annotation), Some(default)) => format!("{name}: {annotation} = {default}"),
                (Some(annotation), None) => format!("{name}: {annotation}"),
                (None, Some(default)) => format!("{name}={default}"),
                (None, None) => name.clone(),
            });
            previous = Some(*kind);
        }
        items.extend((previous == Some(ParameterKind::PositionalOnly)).then(|| "/".to_owned()));
        let returns = code(&self.returns).map(|it| format!(" -> {it}")).unwrap_or_default();
        format!("{}({}){returns}", self.type_parameters, items.join(", "))
    }
}
