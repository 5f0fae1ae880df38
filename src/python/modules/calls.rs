//! What a call returns. Decorators and factories are followed into their bodies.

use std::rc::Rc;
use std::sync::Arc;

use super::bases::{derives, unsubscripted};
use super::expr::{Collection, Expr, ParameterKind};
use super::library::{self, Call};
use super::lower;
use super::members::{self, has_method};
use super::names::{Reach, reach};
use super::object::{Class, Env, Evaluate, Frame, FrameKind, Function, Instance, Lazy, MethodKind};
use super::object::{Object, Passed, argument};
use super::text::Traced;

/// The result of `call`, whose callee and arguments are given.
pub fn call(
    evaluator: &dyn Evaluate,
    callee: &Object,
    arguments: Vec<Passed>,
    call: &Expr,
    env: &Env,
) -> Object {
    let instance = |class: &Object, arguments| Instance {
        class: class.clone(),
        arguments,
        call: call.clone(),
        doc: None,
        member: None,
    };
    let is_unread = |it: &Object| {
        it.as_external().is_some() || it.library_name().is_some_and(library::is_opaque)
    };
    let known = |it: &Object, arguments: &[Passed]| {
        Call { evaluator, arguments, env }.result(it.library_name()?)
    };
    let result = match callee {
        Object::Hint(hint) => match unsubscripted(evaluator, hint) {
            Object::Hint(_) => None,
            class => Some(self::call(evaluator, &class, arguments, call, env)),
        },
        _ if is_unread(callee) => {
            let bound = callee.as_function().map_or(&[][..], |it| &it.bound);
            let arguments = [bound, &arguments].concat();
            known(callee, &arguments)
                .or_else(|| Some(Object::Instance(instance(callee, arguments).into())))
        }
        // `wraps(f)(g)` is taken as `wraps(f, g)`.
        Object::Instance(it) if is_unread(&it.class) => {
            known(&it.class, &[&it.arguments[..], &arguments].concat())
        }
        Object::Instance(_) => (evaluator.attribute(callee, "__call__"))
            .and_then(|it| run(evaluator, it.as_function()?, &arguments)),
        Object::Function(function) => run(evaluator, function, &arguments),
        Object::Class(class) => {
            if derives(evaluator, class, |_, name| name == "TypedDict")
                && let Some(dict) = (Call { evaluator, arguments: &arguments, env }).dict()
            {
                return dict;
            }
            let is_property =
                derives(evaluator, class, |_, name| matches!(name, "property" | "cached_property"));
            let property =
                is_property.then(|| Call { evaluator, arguments: &arguments, env }.property(false));
            property
                .flatten()
                .or_else(|| Some(Object::Instance(instance(callee, arguments).into())))
        }
        _ => None,
    };
    result.unwrap_or_else(|| Object::Unknown(call.clone()))
}

/// The end of `function`'s body in a call with these arguments.
fn enter(evaluator: &dyn Evaluate, function: &Function, arguments: &[Passed]) -> Option<Env> {
    let (definition, outer) = function.code.as_ref()?;
    let all = [&function.bound, arguments].concat();
    let mut positional = all.iter().filter(|it| it.keyword.is_none()).map(|it| &it.value);
    let is_parameter = |name: &str| definition.parameters.iter().any(|it| it.name == name);
    // What is unpacked into a call may fill any parameter.
    let is_open = all.iter().any(|it| {
        it.keyword.as_deref() == Some("**")
            || matches!(it.value, Lazy::Written(Expr::Starred(_), _))
    });
    let values = definition.parameters.iter().map(|parameter| {
        let value = match parameter.kind {
            ParameterKind::VarPositional => {
                let rest = positional.by_ref().map(|it| it.get(evaluator));
                Some(Lazy::Ready(Object::Sequence(Collection::Tuple, rest.collect())))
            }
            ParameterKind::VarKeyword => {
                let rest = all.iter().filter_map(|it| Some((it.keyword.as_deref()?, &it.value)));
                let rest = rest.filter(|it| !is_parameter(it.0));
                Some(Lazy::Ready(Object::Dict(
                    rest.map(|it| (Object::text(it.0), it.1.get(evaluator))).collect(),
                )))
            }
            ParameterKind::KeywordOnly => argument(&all, None, &parameter.name).cloned(),
            _ => positional.next().or_else(|| argument(&all, None, &parameter.name)).cloned(),
        };
        let default = || parameter.default.as_ref().filter(|_| !is_open).map(|it| outer.lazy(it));
        (parameter.name.clone(), value.or_else(default).unwrap_or(Lazy::Ready(Object::unknown())))
    });
    Some(Env::inside(Frame {
        arguments: values.collect(),
        id: evaluator.new_frame_id(),
        kind: FrameKind::Call,
        scope: lower::body(definition, &outer.module.file),
        prefix: format!("{}{}.<locals>.", outer.prefix(), definition.name),
        outer: outer.clone(),
    }))
}

fn run(evaluator: &dyn Evaluate, function: &Function, arguments: &[Passed]) -> Option<Object> {
    let env = enter(evaluator, function, arguments).filter(|_| !function.is_async)?;
    let mut is_sure = true;
    for exit in &env.scope().returns {
        let reach = reach(evaluator, exit.guard.as_ref(), &env);
        if reach <= Reach::Typing {
            continue;
        }
        is_sure &= reach == Reach::Sure;
        let result = evaluator.value(&exit.what, &env.at(exit.range.start));
        // Data may have been changed in ways that aren't followed, and a wrong value is worse than none.
        let is_told = match &result {
            Object::Class(_) | Object::Function(_) | Object::Property(_) => true,
            Object::Instance(it) => it.class.as_class().is_some() || is_sure,
            _ => is_sure && result.as_text().is_some(),
        };
        if is_told {
            evaluator.doubt();
            return Some(result);
        } else if reach == Reach::Sure {
            break;
        }
    }
    None
}

/// The result of a call, if every test on the way to it can be decided.
pub fn run_surely(
    evaluator: &dyn Evaluate,
    function: &Function,
    arguments: &[Passed],
) -> Option<Object> {
    let env = enter(evaluator, function, arguments)?;
    let mut exits =
        env.scope().returns.iter().map(|it| (reach(evaluator, it.guard.as_ref(), &env), it));
    let (_, exit) = exits.find(|it| it.0 > Reach::Typing).filter(|it| it.0 == Reach::Sure)?;
    Some(evaluator.value(&exit.what, &env.at(exit.range.start)))
        .filter(|it| !matches!(it, Object::Unknown(_) | Object::External(_)))
}

/// What `decorator` makes of `target`. One that can't be followed is taken to wrap it faithfully.
pub fn decorate(evaluator: &dyn Evaluate, decorator: &Expr, target: Object, env: &Env) -> Object {
    if let Expr::Attribute(owner, name) = decorator
        && matches!(name.as_str(), "setter" | "deleter" | "getter" | "expression")
        && let owner @ (Object::Property(_) | Object::Instance(_)) = evaluator.value(owner, env)
    {
        return match target {
            Object::Function(getter) if name == "getter" => Object::Property(getter),
            _ => owner,
        };
    }
    let callee = evaluator.value(decorator, env);
    let result = call(evaluator, &callee, vec![Passed::plain(target.clone())], decorator, env);
    match (&target, &result) {
        (Object::Class(old), Object::Class(new)) if old.is(new) => result,
        (Object::Class(_), _) => target,
        (_, Object::Property(_)) => result,
        (Object::Function(old), Object::Function(new)) => Object::Function(rewrapped(old, new)),
        (Object::Function(old), Object::Instance(new)) if is_data_like(evaluator, &new.class) => {
            Object::Instance(
                Instance { doc: old.identity.doc.clone(), ..Instance::clone(new) }.into(),
            )
        }
        _ => target,
    }
}

/// Whether its instances are descriptors that can't be called.
fn is_data_like(evaluator: &dyn Evaluate, class: &Object) -> bool {
    has_method(evaluator, class, "__get__") && !has_method(evaluator, class, "__call__")
}

/// A wrapper that hides `old` says less than `old` does, but for a docstring that it was given.
fn rewrapped(old: &Rc<Function>, new: &Rc<Function>) -> Rc<Function> {
    let place = |it: &Function| it.place.as_ref().map(|it| it.range.clone());
    let looks_like_another =
        new.code.as_ref().is_some_and(|it| Some(it.0.place.clone()) != place(new));
    if place(old) == place(new) || looks_like_another && new.identity.doc.is_some() {
        return new.clone();
    }
    let own = new.code.as_ref().and_then(|it| it.0.doc.as_deref()).map(|it| it.as_str());
    let given = new.identity.doc.clone().filter(|it| Some(it.as_str()) != own);
    let mut function = Function::clone(old);
    function.identity.doc = given.or(function.identity.doc);
    function.into()
}

/// The attribute `name` of an instance of `class`.
pub fn instance_attribute(
    evaluator: &dyn Evaluate,
    instance: &Rc<Instance>,
    class: &Rc<Class>,
    name: &str,
) -> Option<Object> {
    let own = Object::Instance(instance.clone());
    match members::attribute(evaluator, class, name).map(|it| it.0) {
        Some(Object::Function(method)) => Some(Object::Function(bind(&method, own))),
        Some(Object::Property(_)) => None,
        value => initialized(evaluator, instance, class, name).or(value),
    }
}

/// What `__init__` assigns to the attribute `name`.
fn initialized(
    evaluator: &dyn Evaluate,
    instance: &Rc<Instance>,
    class: &Rc<Class>,
    name: &str,
) -> Option<Object> {
    let init = members::attribute(evaluator, class, "__init__")?.0;
    let own = Passed::plain(Object::unknown());
    let env = enter(evaluator, init.as_function()?, &[&[own], &instance.arguments[..]].concat())?;
    let patches = env.scope().patches.get(&env.frame.as_ref()?.arguments.first()?.0)?;
    let mut patches = patches.iter().filter(|it| it.what.path == [name]);
    let last = patches.rfind(|it| reach(evaluator, it.guard.as_ref(), &env) > Reach::Fallback)?;
    evaluator.doubt();
    Some(evaluator.value(&last.what.value, &env.at(last.range.start)))
}

/// `method`, taken from `owner`.
pub fn bind(method: &Rc<Function>, owner: Object) -> Rc<Function> {
    if method.method == MethodKind::Static {
        return method.clone();
    }
    let mut bound = Function::clone(method);
    bound.bound.insert(0, Passed::plain(owner));
    for signature in [&mut bound.signature].into_iter().chain(&mut bound.overloads) {
        if signature.parameters.first().is_some_and(|it| it.kind <= ParameterKind::Ordinary) {
            signature.parameters.remove(0);
        }
    }
    // No further parameter is to be dropped.
    bound.method = MethodKind::Static;
    bound.into()
}

/// The docstring that an instance has of its own, as descriptors do.
pub fn instance_doc(evaluator: &dyn Evaluate, instance: &Rc<Instance>) -> Option<Arc<Traced>> {
    let text = |it: Object| it.as_text().cloned();
    let assigned =
        || text(initialized(evaluator, instance, instance.class.as_class()?, "__doc__")?);
    let is_descriptor = || has_method(evaluator, &instance.class, "__get__");
    let passed = || {
        let help = || argument(&instance.arguments, None, "help").filter(|_| is_descriptor());
        text(argument(&instance.arguments, None, "doc").or_else(help)?.get(evaluator))
    };
    let wrapped = || {
        argument(&instance.arguments, Some(0), "")
            .filter(|_| is_descriptor())?
            .get(evaluator)
            .as_function()?
            .identity
            .doc
            .clone()
    };
    instance.doc.clone().or_else(assigned).or_else(passed).or_else(wrapped)
}

/// The class that a descriptor gives when it is taken from a class, as an accessor does.
pub fn accessor(evaluator: &dyn Evaluate, descriptor: &Object) -> Option<Object> {
    let get = matches!(descriptor, Object::Instance(_))
        .then(|| evaluator.attribute(descriptor, "__get__"))??;
    let arguments = [Object::NONE, Object::unknown()].map(Passed::plain);
    run_surely(evaluator, get.as_function()?, &arguments).filter(|it| it.as_class().is_some())
}
