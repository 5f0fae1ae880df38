//! Classes whose fields make their constructor: dataclasses, attrs, pydantic and named tuples.

use std::rc::Rc;

use super::bases::{ancestors, derives, lineage, metaclass};
use super::expr::{Expr, Literal, Name, Parameter, ParameterKind};
use super::members::{self, own_attribute};
use super::model::Entry;
use super::names::in_scope;
use super::object::{Class, Evaluate, Function, Lazy, Object, Passed, Record, Signature, argument};

#[derive(Clone, Copy)]
enum Style {
    Decorated(Record),
    Model,
    NamedTuple,
}

fn style(evaluator: &dyn Evaluate, class: &Class) -> Option<Style> {
    let is_named_tuple = |it: &Object| {
        matches!(it.as_external(), Some("typing.NamedTuple" | "collections.namedtuple"))
    };
    if let Some(record) = class.record {
        Some(Style::Decorated(record))
    } else if derives(evaluator, class, |module, name| (module, name) == ("pydantic", "BaseModel"))
    {
        Some(Style::Model)
    } else {
        ancestors(evaluator, class).first().is_some_and(is_named_tuple).then_some(Style::NamedTuple)
    }
}

pub fn is_named_tuple(evaluator: &dyn Evaluate, class: &Class) -> bool {
    matches!(style(evaluator, class), Some(Style::NamedTuple))
}

/// The names that a class has of its own without saying so.
pub fn added_names(evaluator: &dyn Evaluate, class: &Class) -> &'static [&'static str] {
    match style(evaluator, class) {
        Some(Style::Decorated(Record { has_init: true, .. })) => &["__init__"],
        Some(Style::Model) => &["model_config"],
        _ => &[],
    }
}

pub fn is_typed_dict(evaluator: &dyn Evaluate, class: &Class) -> bool {
    derives(evaluator, class, |_, name| name == "TypedDict")
}

/// The arguments of a call such as `field(default=1)`.
fn specifier(value: &Object) -> Option<&[Passed]> {
    let Object::Instance(instance) = value else { return None };
    let name = instance.class.library_name()?;
    let is_it = matches!(
        name,
        ("dataclasses" | "msgspec", "field")
            | ("attr" | "attrs", "field" | "ib" | "attrib")
            | ("pydantic", "Field")
    );
    is_it.then_some(&instance.arguments)
}

/// The last name of an annotation's head: `ClassVar` for `t.ClassVar[int]`, even in quotes.
fn head(entry: &Entry) -> String {
    let written = entry.annotation.as_ref().map(|it| it.what.to_string()).unwrap_or_default();
    let head = written.split('[').next().and_then(|it| it.rsplit('.').next()).unwrap_or_default();
    head.trim_matches('\'').to_owned()
}

/// What is left of a field's `value` as an attribute of the class.
pub fn class_value(
    evaluator: &dyn Evaluate,
    class: &Class,
    name: &str,
    value: Object,
) -> Option<Object> {
    let is_field = |it: &Entry| it.annotation.is_some() && head(it) != "ClassVar";
    let is_field =
        specifier(&value).is_some() || class.body.scope().get(name).is_some_and(is_field);
    match style(evaluator, class).filter(|_| is_field) {
        None => Some(value),
        Some(Style::Decorated(Record { is_attrs: false, has_slots: false, .. })) => {
            let Some(arguments) = specifier(&value) else { return Some(value) };
            argument(arguments, None, "default").map(|it| it.get(evaluator))
        }
        Some(_) => None,
    }
}

/// The fields that `class` itself declares. One without a parameter is left out of `__init__`.
fn own_fields(
    evaluator: &dyn Evaluate,
    class: &Rc<Class>,
    style: Style,
) -> Vec<(Name, Option<Parameter<Lazy>>)> {
    let (mut is_keyword_only, takes_annotations, is_attrs) = match style {
        Style::Decorated(it) => (it.is_keyword_only, it.takes_annotations, it.is_attrs),
        Style::Model => (true, true, false),
        Style::NamedTuple => (false, true, false),
    };
    let mut fields = Vec::new();
    for entry in &class.body.scope().entries {
        let annotation =
            members::annotation(evaluator, entry, &class.body).filter(|_| !entry.is_of_instances);
        let is_assigned = !entry.place.is_empty() && !entry.bindings.is_empty();
        let value = is_assigned.then(|| own_attribute(evaluator, class, &entry.name)).flatten();
        let arguments = value.as_ref().and_then(specifier);
        let head = head(entry);
        is_keyword_only |= head == "KW_ONLY";
        let is_declared =
            annotation.is_some() && takes_annotations && head != "ClassVar" && head != "KW_ONLY";
        let is_private = matches!(style, Style::Model)
            && (entry.name.starts_with('_') || entry.name == "model_config");
        if !is_declared && arguments.is_none() || is_private {
            continue;
        }
        let option = |name| argument(arguments?, None, name);
        let flag = |name| option(name)?.get(evaluator).truth();
        let alias = option("alias").and_then(|it| it.get(evaluator).as_text().cloned());
        let name = if is_attrs { entry.name.trim_start_matches('_') } else { &entry.name };
        let name = alias.as_deref().map_or(name, |it| it);
        let kind = match flag("kw_only").unwrap_or(is_keyword_only) {
            true => ParameterKind::KeywordOnly,
            false => ParameterKind::Ordinary,
        };
        let default = match arguments {
            Some(arguments) => default(evaluator, arguments, is_attrs),
            None => value.clone().map(Lazy::Ready),
        };
        let annotation = annotation.or_else(|| option("type").cloned());
        let parameter = Parameter { annotation, default, ..Parameter::new(name, kind) };
        fields.push((entry.name.clone(), (flag("init") != Some(false)).then_some(parameter)));
    }
    fields
}

fn default(evaluator: &dyn Evaluate, arguments: &[Passed], is_attrs: bool) -> Option<Lazy> {
    let made = || {
        Lazy::Ready(Object::Unknown(Expr::Other(
            if is_attrs { "NOTHING" } else { "<factory>" }.into(),
        )))
    };
    if ["factory", "default_factory"].iter().any(|it| argument(arguments, None, it).is_some()) {
        return Some(made());
    }
    let given = argument(arguments, Some(0), "default")?;
    match given.get(evaluator) {
        Object::Literal(Literal::Ellipsis) => None,
        Object::Instance(it) if it.class.library_name().is_some_and(|it| it.1 == "Factory") => {
            Some(made())
        }
        _ => Some(given.clone()),
    }
}

/// The constructor that is made for `class`, with its first parameter.
fn generated(evaluator: &dyn Evaluate, class: &Rc<Class>) -> Option<Function> {
    let own = style(evaluator, class)?;
    if matches!(own, Style::Decorated(Record { has_init: false, .. })) {
        return None;
    }
    let mut fields: Vec<(Name, Option<Parameter<Lazy>>)> = Vec::new();
    for class in lineage(evaluator, class).iter().rev() {
        for field in
            style(evaluator, class).map(|it| own_fields(evaluator, class, it)).unwrap_or_default()
        {
            match fields.iter().position(|it| it.0 == field.0) {
                Some(index) => fields[index] = field,
                None => fields.push(field),
            }
        }
    }
    let mut parameters = vec![Parameter::new("self", ParameterKind::Ordinary)];
    parameters.extend(fields.into_iter().filter_map(|it| it.1));
    parameters.sort_by_key(|it| it.kind);
    let returns = Some(Lazy::Ready(Object::NONE));
    Some(Function {
        signature: Signature { parameters, returns, ..Signature::default() },
        ..Function::default()
    })
}

/// The `__init__` that a decorator gives `class`.
pub fn generated_init(evaluator: &dyn Evaluate, class: &Rc<Class>) -> Option<Rc<Function>> {
    class.record.and_then(|_| generated(evaluator, class)).map(Rc::new)
}

/// The function whose parameters, after the first, a call of `class` takes.
pub fn constructor(evaluator: &dyn Evaluate, class: &Rc<Class>) -> Option<Rc<Function>> {
    let function =
        |class: &Rc<Class>, name| own_attribute(evaluator, class, name)?.as_function().cloned();
    let classes = lineage(evaluator, class);
    if matches!(style(evaluator, class), Some(Style::Model)) {
        let init = classes.iter().find_map(|it| function(it, "__init__"));
        return Some(of_model(generated(evaluator, class)?, init).into());
    }
    let of_metaclass =
        metaclass(evaluator, class).and_then(|it| members::attribute(evaluator, &it, "__call__"));
    let new = |class: &Rc<Class>| {
        let fields = || generated(evaluator, class).filter(|_| is_named_tuple(evaluator, class));
        function(class, "__new__").or_else(|| fields().map(Rc::new))
    };
    // Overloads for type checkers say more than the constructor that is inherited.
    let overloaded = |class: &Rc<Class>| {
        let init = in_scope(evaluator, &class.body, "__init__")?.object;
        init.as_function().filter(|it| it.overloads.len() > 1).cloned()
    };
    let init = |class: &Rc<Class>| {
        function(class, "__init__")
            .or_else(|| generated_init(evaluator, class))
            .or_else(|| overloaded(class))
    };
    (of_metaclass.and_then(|it| it.0.as_function().cloned()))
        .or_else(|| classes.iter().find_map(new))
        .or_else(|| classes.iter().find_map(init))
}

/// A model's own `__init__` comes first, and its `**data` stands for the fields.
fn of_model(fields: Function, init: Option<Rc<Function>>) -> Function {
    let Some(mut init) = init.as_deref().cloned() else { return fields };
    let own = &mut init.signature.parameters;
    if own.pop_if(|it| it.kind == ParameterKind::VarKeyword).is_some() {
        let is_new = |field: &&Parameter<Lazy>| own.iter().all(|it| it.name != field.name);
        own.extend(Vec::from_iter(
            fields.signature.parameters.iter().skip(1).filter(is_new).cloned(),
        ));
    }
    init
}
