//! What is said of one object, without its members.

use std::cell::LazyCell;

use super::choice::Chooser;
use super::config::{Config, Hints};
use super::lines::{self, escape, has_meta};
use super::options::Options;
use super::signature::{self, Callable};
use super::subject::{self, Kind, Subject};
use super::{docs, hints, style};
use crate::python::modules::annotation::Type;
use crate::python::modules::show::{show, show_default};
use crate::python::modules::{
    Class, Evaluate, Lazy, MethodKind, NamedTypeKind, Object, Traced, bases,
};

pub struct Description {
    /// What follows the name in each signature.
    pub signatures: Vec<String>,
    pub callable: Option<Callable>,
    pub docstring: Vec<Traced>,
}

pub struct Describer<'d> {
    pub evaluator: &'d dyn Evaluate,
    pub config: &'d Config,
    pub options: &'d Options,
}

impl Describer<'_> {
    pub fn describe(&self, subject: &Subject) -> Description {
        let (evaluator, config) = (self.evaluator, self.config);
        let is_called = matches!(subject.kind, Kind::Function | Kind::Decorator | Kind::Method)
            || subject.kind.is_class() && !subject.is_alias() && !config.separates_constructor;
        let annotation = |name: &str| {
            let member = subject::member(evaluator, subject.value()?, name)?;
            Some(hints::field(
                &hints::resolve_one(evaluator, member.annotation.as_ref(), config)?,
                config,
            ))
        };
        let chosen = LazyCell::new(|| {
            Chooser { evaluator, config, options: self.options }.choose(subject, false).members
        });
        let is_described = |name: &str| chosen.iter().any(|it| it.member.name == name);
        let context = style::Context {
            is_described: &is_described,
            name: &subject.full_name(),
            is_variable: subject.kind.is_variable(),
            options: &self.options.for_objects,
            annotation: &annotation,
        };
        let (mut signatures, mut docstring) = (Vec::new(), Vec::new());
        for doc in docs::all(evaluator, subject, self.options.class_doc, config) {
            let mut lines = lines::of_docstring(&doc);
            if is_called && config.reads_docstring_signature && signatures.is_empty() {
                signatures = docs::take_signatures(evaluator, subject, &mut lines);
            }
            docstring.extend(match &config.styles {
                Some(styles) => style::convert(lines, styles, &context),
                None => lines,
            });
            docstring.push(Traced::default());
        }
        let callable = is_called.then(|| signature::callable(evaluator, subject, config)).flatten();
        if signatures.is_empty() {
            signatures.extend(callable.iter().flat_map(|it| it.lines(config)));
        }
        // `@name` says all there is to say of a decorator that takes only what it decorates.
        if subject.kind == Kind::Decorator
            && callable.as_ref().is_some_and(|it| it.implementation.parameters.len() < 2)
        {
            signatures.clear();
        }
        if let Some(Object::NamedType(it)) = subject.value()
            && let NamedTypeKind::Alias(parameters, _) = &it.kind
        {
            signatures.push(signature::type_parameters(parameters));
        }
        Description { signatures, callable, docstring }
    }

    fn resolve(&self, annotation: Option<&Lazy>) -> Option<Type> {
        hints::resolve_one(self.evaluator, annotation, self.config)
    }

    /// The options of the Python domain's directive, with their values.
    pub fn directive_options(
        &self,
        subject: &Subject,
        docstring: &[Traced],
    ) -> Vec<(&'static str, String)> {
        let flags = |flags: &[(&'static str, bool)]| {
            Vec::from_iter(flags.iter().filter(|it| it.1).map(|it| (it.0, String::new())))
        };
        match (subject.kind, subject.value()) {
            (Kind::Class | Kind::Exception, Some(value @ Object::Class(class)))
                if !subject.is_alias() =>
            {
                let canonical =
                    value.full_name().filter(|it| *it != subject.full_name() && !it.contains('<'));
                let mut options = flags(&[("final", class.is_final)]);
                options.extend(canonical.map(|it| ("canonical", it)));
                options
            }
            (Kind::Function | Kind::Decorator, Some(Object::Function(it))) => {
                flags(&[("async", it.is_async)])
            }
            (Kind::Method, Some(Object::Function(it))) => flags(&[
                ("abstractmethod", it.is_abstract),
                ("async", it.is_async),
                ("classmethod", it.method == MethodKind::Class),
                ("staticmethod", it.method == MethodKind::Static),
                ("final", it.is_final),
            ]),
            (Kind::Property, Some(Object::Property(it))) => {
                let mut options = flags(&[
                    ("abstractmethod", it.is_abstract),
                    ("classmethod", it.method == MethodKind::Class),
                ]);
                options.extend(self.type_option(it.signature.returns.as_ref()));
                options
            }
            (Kind::Type, Some(Object::NamedType(it))) => {
                let NamedTypeKind::Alias(_, value) = &it.kind else { return Vec::new() };
                Vec::from_iter(
                    self.resolve(Some(value))
                        .map(|it| ("canonical", hints::code(&it, self.config))),
                )
            }
            (Kind::Data | Kind::Attribute, _) => self.variable_options(subject, docstring),
            _ => Vec::new(),
        }
    }

    fn type_option(&self, annotation: Option<&Lazy>) -> Option<(&'static str, String)> {
        let hint = self.resolve(annotation.filter(|_| self.config.hints != Hints::None))?;
        Some(("type", hints::code(&hint, self.config)))
    }

    fn variable_options(
        &self,
        subject: &Subject,
        docstring: &[Traced],
    ) -> Vec<(&'static str, String)> {
        if let Some(given) = &self.options.annotation {
            return Vec::from_iter((!given.is_empty()).then(|| ("annotation", given.clone())));
        }
        let is_hidden =
            self.options.hides_values || docstring.iter().any(|it| has_meta(it, "hide-value"));
        let value = subject.value().filter(|_| !is_hidden).and_then(|value| match value {
            Object::Hint(_) => None,
            _ if subject.kind == Kind::Attribute && docs::is_descriptor(self.evaluator, value) => {
                None
            }
            Object::Instance(it)
                if subject
                    .class
                    .as_ref()
                    .zip(it.class.as_class())
                    .is_some_and(|(a, b)| a.is(b)) =>
            {
                Some(show(self.evaluator, it.member.as_ref().map_or(value, |it| &it.1)))
            }
            // A stub's `...` is no value.
            _ => Some(show(self.evaluator, value)).filter(|it| it != "..."),
        });
        let is_typed =
            self.config.hints != Hints::None && !matches!(subject.value(), Some(Object::Hint(_)));
        let hint = is_typed.then(|| {
            hints::of_member(self.evaluator, &subject.member, subject.class.as_ref(), self.config)
        });
        let hint = hint.flatten().map(|it| ("type", hints::code(&it, self.config)));
        hint.into_iter().chain(value.map(|it| ("value", it))).collect()
    }

    /// The line that names the bases of a class.
    pub fn bases(&self, class: &Class) -> String {
        let bases =
            bases::written(class).filter_map(|it| self.resolve(Some(&it))).map(|it| match it {
                _ if it.is("collections.namedtuple") => ":py:class:`tuple`".to_owned(),
                it => hints::prose(&it, self.config),
            });
        let bases = Vec::from_iter(bases).join(", ");
        format!("Bases: {}", if bases.is_empty() { ":py:class:`object`" } else { &bases })
    }

    /// The line that says what an alias stands for.
    pub fn alias(&self, subject: &Subject) -> Option<String> {
        let prose = |it: &Lazy| self.resolve(Some(it)).map(|it| hints::prose(&it, self.config));
        let target = match subject.value()? {
            Object::NamedType(it) => match &it.kind {
                NamedTypeKind::New(base) => prose(base)?,
                NamedTypeKind::Variable(arguments) => {
                    let arguments = arguments.iter().filter_map(|it| match it.keyword.as_deref() {
                        None => prose(&it.value),
                        Some(keyword @ ("bound" | "default")) => {
                            Some(format!("{keyword}=\\ {}", prose(&it.value)?))
                        }
                        Some(keyword) => Some(escape(&format!(
                            "{keyword}={}",
                            show_default(self.evaluator, &it.value)
                        ))),
                    });
                    let name = escape(&format!("'{}'", it.identity.name));
                    format!(
                        "TypeVar({})",
                        Vec::from_iter([name].into_iter().chain(arguments)).join(", ")
                    )
                }
                NamedTypeKind::Alias(..) => return None,
            },
            value if matches!(value, Object::Hint(_)) || subject.is_alias() => {
                prose(&Lazy::Ready(value.clone()))?
            }
            _ => return None,
        };
        Some(format!("alias of {target}"))
    }
}
