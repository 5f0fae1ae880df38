//! The objects that `def`, `class` and `type` make, before any decorator.

use std::cell::OnceCell;
use std::sync::Arc;

use super::expr::{Expr, Parameter};
use super::model::{ClassDef, FunctionDef, TypeParameter};
use super::names::text_in_scope;
use super::object::{Class, Env, Evaluate, Frame, FrameKind, Function, Identity, Lazy, MethodKind};
use super::object::{NamedType, NamedTypeKind, Object, Place, Signature};

pub fn identity(evaluator: &dyn Evaluate, name: &str, env: &Env) -> Identity {
    // A module can call itself by another name, as `_collections_abc` does.
    let module = text_in_scope(evaluator, &Env::of(&env.module), "__name__");
    let module = module.map_or_else(|| env.module.name.clone(), |it| it.to_string());
    Identity { module, name: [env.prefix(), name].concat(), doc: None }
}

/// `env`, with these type parameters in reach.
fn with_types(evaluator: &dyn Evaluate, parameters: &[TypeParameter], env: &Env) -> Env {
    if parameters.is_empty() {
        return env.clone();
    }
    let variable = |it: &TypeParameter| {
        let identity = Identity { name: it.name.to_string(), ..Identity::default() };
        let variable = NamedType { identity, kind: NamedTypeKind::Variable(Vec::new()) };
        (it.name.clone(), Lazy::Ready(Object::NamedType(variable.into())))
    };
    let frame = Frame {
        id: evaluator.new_frame_id(),
        kind: FrameKind::TypeParameters,
        scope: Arc::default(),
        arguments: parameters.iter().map(variable).collect(),
        prefix: env.prefix().to_owned(),
        outer: env.clone(),
    };
    Env::inside(frame).at(env.at)
}

pub fn parameters(list: &[Parameter], env: &Env) -> Vec<Parameter<Lazy>> {
    let lazy = |it: &Parameter| Parameter {
        annotation: it.annotation.as_ref().map(|it| env.lazy(it)),
        default: it.default.as_ref().map(|it| env.lazy(it)),
        typed_default: it.typed_default.clone(),
        ..Parameter::new(&it.name, it.kind)
    };
    list.iter().map(lazy).collect()
}

fn signature(evaluator: &dyn Evaluate, definition: &FunctionDef, env: &Env) -> Signature {
    let env = with_types(evaluator, &definition.type_parameters, &env.at(definition.range.start));
    Signature {
        type_parameters: definition.type_parameters.clone(),
        parameters: parameters(&definition.parameters, &env),
        returns: definition.returns.as_ref().map(|it| env.lazy(it)),
    }
}

pub fn function(evaluator: &dyn Evaluate, definition: &Arc<FunctionDef>, env: &Env) -> Function {
    let overloads = env.scope().get(&definition.name).map_or(&[][..], |it| &it.overloads);
    // A stub has no implementation to hold the docstring.
    let is_overload = overloads.iter().any(|it| Arc::ptr_eq(it, definition));
    let doc = overloads.iter().filter(|_| is_overload).find_map(|it| it.doc.clone());
    let identity = identity(evaluator, &definition.name, env);
    let name = identity.name.clone();
    Function {
        identity: Identity { doc: doc.or_else(|| definition.doc.clone()), ..identity },
        signature: signature(evaluator, definition, env),
        overloads: overloads.iter().map(|it| signature(evaluator, it, env)).collect(),
        code: Some((definition.clone(), env.clone())),
        place: Some(Place { module: env.module.clone(), name, range: definition.place.clone() }),
        method: match definition.name.as_str() {
            "__init_subclass__" | "__class_getitem__" => MethodKind::Class,
            "__new__" => MethodKind::Static,
            _ => MethodKind::Plain,
        },
        is_async: definition.is_async,
        ..Function::default()
    }
}

pub fn class(evaluator: &dyn Evaluate, definition: &Arc<ClassDef>, env: &Env) -> Class {
    let outer = with_types(evaluator, &definition.type_parameters, env);
    let mut identity = identity(evaluator, &definition.name, env);
    let body = Env::inside(Frame {
        id: evaluator.new_frame_id(),
        kind: FrameKind::Class,
        scope: definition.scope.clone(),
        arguments: Vec::new(),
        prefix: format!("{}.", identity.name),
        outer: outer.clone(),
    });
    identity.doc = text_in_scope(evaluator, &body, "__doc__");
    if let Some(module) = text_in_scope(evaluator, &body, "__module__") {
        identity.module = module.to_string();
    }
    Class {
        identity,
        definition: definition.clone(),
        outer,
        body,
        record: None,
        is_final: false,
        patches: Vec::new(),
        ancestors: OnceCell::new(),
    }
}

pub fn alias(
    evaluator: &dyn Evaluate,
    name: &str,
    parameters: &Arc<[TypeParameter]>,
    value: &Expr,
    env: &Env,
) -> Object {
    let value = with_types(evaluator, parameters, &env.at(usize::MAX)).lazy(value);
    let kind = NamedTypeKind::Alias(parameters.clone(), value);
    Object::NamedType(NamedType { identity: identity(evaluator, name, env), kind }.into())
}
