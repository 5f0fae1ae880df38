//! Which binding a name means.

use std::rc::Rc;
use std::sync::Arc;

use ruff_python_stdlib::builtins::is_python_builtin;

use super::constants::{self, MOST_ITEMS};
use super::expr::{Collection, Expr, Name};
use super::model::{Definition, Guard, Guarded, ImportPath, Module, Test};
use super::object::{Env, Evaluate, FrameKind, Identity, Lazy, Object};
use super::text::Traced;

/// How sure it is that a statement runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Never,
    /// Only a type checker sees it.
    Typing,
    /// It is a later branch after a test that can't be decided, or it handles an exception.
    Fallback,
    /// It is the first branch of a test that can't be decided.
    Likely,
    Sure,
}

pub fn reach(evaluator: &dyn Evaluate, guard: Option<&Arc<Guard>>, env: &Env) -> Reach {
    let one = |guard: &Arc<Guard>| {
        let truth = |test: &Expr| {
            let value = || Some(evaluator.value(test, &env.at(guard.at)));
            evaluator.remember(env.key(&**guard, ""), &value)?.truth()
        };
        let decided = |holds| if holds { Reach::Sure } else { Reach::Never };
        match &guard.test {
            Test::Holds(test) => truth(test).map_or(Reach::Likely, decided),
            Test::Fails(test) => truth(test).map_or(Reach::Fallback, |it| decided(!it)),
            Test::Typing => Reach::Typing,
            Test::Caught => Reach::Fallback,
            Test::Unknown => Reach::Likely,
        }
    };
    std::iter::successors(guard, |it| it.outer.as_ref()).map(one).min().unwrap_or(Reach::Sure)
}

#[derive(Clone)]
pub struct Found {
    pub object: Object,
    /// Running code wouldn't find it.
    pub is_typing_only: bool,
}

impl From<Object> for Found {
    fn from(object: Object) -> Self {
        Found { object, is_typing_only: false }
    }
}

/// What `name` means in an expression at `env`.
pub fn lookup(evaluator: &dyn Evaluate, env: &Env, name: &str) -> Option<Found> {
    let (mut here, mut sees_class) = (env.clone(), true);
    while let Some(frame) = here.frame.clone() {
        if (sees_class || frame.kind != FrameKind::Class)
            && let Some(found) = in_scope(evaluator, &here, name)
        {
            return Some(found);
        }
        sees_class &= frame.kind == FrameKind::TypeParameters;
        // A function runs after the code around it.
        let is_late = frame.kind == FrameKind::Call || env.at == usize::MAX;
        here = if is_late { frame.outer.at(usize::MAX) } else { frame.outer.clone() };
    }
    in_scope(evaluator, &here, name).or_else(|| predefined(evaluator, &here, name).map(Found::from))
}

fn predefined(evaluator: &dyn Evaluate, env: &Env, name: &str) -> Option<Object> {
    let module = &env.module;
    match name {
        "__name__" => return Some(Object::text(&*module.name)),
        "__package__" => {
            return module
                .absolute(&ImportPath { level: 1, name: String::new() })
                .map(Object::text);
        }
        _ if is_python_builtin(name, evaluator.modules().roots().minor_version, false) => {
            return Some(external("builtins", name));
        }
        _ => {}
    }
    // A name from nowhere is likely to come with a star from a module that can't be read.
    let mut starred = module.scope.stars.iter().filter_map(|it| module.absolute(&it.what));
    starred.rfind(|it| evaluator.read(it).is_none()).map(|it| external(&it, name))
}

pub fn external(owner: &str, name: &str) -> Object {
    let owner = if owner == "typing_extensions" { "typing" } else { owner };
    Object::External(format!("{owner}.{name}").into())
}

/// What `name` means in `env`'s own scope.
pub fn in_scope(evaluator: &dyn Evaluate, env: &Env, name: &str) -> Option<Found> {
    let scope = env.scope();
    let bindings = scope.get(name).map_or(&[][..], |it| &it.bindings);
    let earlier = &bindings[..bindings.partition_point(|it| it.range.end <= env.at)];
    let chosen = choose(evaluator, earlier, name, env);
    let since = chosen.as_ref().filter(|it| !it.1.is_typing_only).map_or(0, |it| it.0);
    let stars = scope.stars.iter().rev().filter(|it| (since..=env.at).contains(&it.range.end));
    let (since, found) = (stars
        .filter_map(|it| Some((it.range.end, through_star(evaluator, it, name, env)?))))
    .min_by_key(|(_, found)| found.is_typing_only)
    .filter(|(_, found)| chosen.is_none() || !found.is_typing_only)
    .or(chosen)
    .or_else(|| Some((0, passed(evaluator, env, name)?.into())))?;
    Some(Found { object: patched(evaluator, found.object, name, since, env), ..found })
}

fn passed(evaluator: &dyn Evaluate, env: &Env, name: &str) -> Option<Object> {
    let argument = env.frame.as_ref()?.arguments.iter().find(|it| it.0 == name)?;
    evaluator.remember(env.key(argument, name), &|| Some(argument.1.get(evaluator)))
}

/// The binding that most likely is in effect after all of `bindings`, and where it ends.
fn choose(
    evaluator: &dyn Evaluate,
    bindings: &[Guarded<Definition>],
    name: &str,
    env: &Env,
) -> Option<(usize, Found)> {
    if bindings.len() > 8 && env.at == usize::MAX {
        // Each of many `+=` needs the one before, so in this order none goes deep.
        (0..bindings.len()).for_each(|index| _ = evaluator.define(name, index, env));
    }
    let define =
        |index: usize| Some((bindings[index].range.end, evaluator.define(name, index, env)?));
    let (mut fallback, mut typing) = (None, None);
    for (index, binding) in bindings.iter().enumerate().rev() {
        let reach = reach(evaluator, binding.guard.as_ref(), env);
        if matches!(reach, Reach::Fallback | Reach::Likely) {
            evaluator.doubt();
        }
        match (reach, &binding.what) {
            (Reach::Never, _) | (Reach::Typing | Reach::Fallback, Definition::Deletion) => {}
            (Reach::Typing, _) if !env.module.is_stub() => typing = typing.or(Some(index)),
            (Reach::Fallback, _) => fallback = Some(index),
            (_, Definition::Deletion) => return None,
            _ => {
                let Some(first) = define(index) else { continue };
                // Text that a function may or may not have built could say the wrong thing.
                let is_data = matches!(first.1, Object::Literal(_) | Object::Sequence(..));
                if is_data
                    && reach == Reach::Likely
                    && env.frame.as_ref().is_some_and(|it| it.kind == FrameKind::Call)
                {
                    return Some((first.0, Object::unknown().into()));
                }
                // An accelerator without source has a twin in Python, which says more.
                let is_opaque = matches!(first.1, Object::External(_) | Object::Unknown(_));
                let twin =
                    fallback.filter(|_| is_opaque && !is_public_standard(evaluator, &first.1));
                let twin = twin.and_then(define).filter(|it| it.1.identity().is_some());
                let (end, object) = twin.unwrap_or(first);
                return Some((end, object.into()));
            }
        }
    }
    let (end, object) = fallback.or(typing).and_then(define)?;
    Some((end, Found { object, is_typing_only: fallback.is_none() }))
}

fn is_public_standard(evaluator: &dyn Evaluate, object: &Object) -> bool {
    object
        .as_external()
        .is_some_and(|it| !it.starts_with('_') && evaluator.modules().is_standard(it))
}

fn through_star(
    evaluator: &dyn Evaluate,
    star: &Guarded<ImportPath>,
    name: &str,
    env: &Env,
) -> Option<Found> {
    let reach = reach(evaluator, star.guard.as_ref(), env);
    if reach == Reach::Never || name == "__all__" {
        return None;
    }
    let object = evaluator.remember(env.key(star, name), &|| {
        let module = evaluator.read(&env.module.absolute(&star.what)?)?;
        if !is_starred(evaluator, &module, name) {
            return None;
        }
        if evaluator.modules().is_standard(&module.name) {
            return Some(external(&module.name, name));
        }
        in_module(evaluator, &module, name).map(|it| it.object)
    })?;
    Some(Found { object, is_typing_only: reach == Reach::Typing })
}

/// Whether a star imports `name` from `module`. Listing all such names would cost far more.
fn is_starred(evaluator: &dyn Evaluate, module: &Arc<Module>, name: &str) -> bool {
    let env = Env::of(module);
    let work = || {
        if let Some(Object::Sequence(_, all)) =
            in_scope(evaluator, &env, "__all__").map(|it| it.object)
        {
            if all.iter().filter_map(Object::as_text).any(|it| it.as_str() == name) {
                return Some(Object::NONE);
            } else if all.iter().all(|it| it.as_text().is_some()) {
                return None;
            }
        }
        let stars = module.scope.stars.iter();
        let mut sources = stars
            .filter(|it| reach(evaluator, it.guard.as_ref(), &env) != Reach::Never)
            .filter_map(|it| evaluator.read(&module.absolute(&it.what)?));
        let mut has = || {
            module.scope.get(name).is_some() || sources.any(|it| is_starred(evaluator, &it, name))
        };
        (!name.starts_with('_') && has()).then_some(Object::NONE)
    };
    evaluator.remember(env.key(&**module, name), &work).is_some()
}

/// The names that a star imports from `module`, as a sorted list.
fn starred_names(evaluator: &dyn Evaluate, module: &Arc<Module>) -> Option<Object> {
    evaluator.remember(Env::of(module).key(&**module, "*"), &|| {
        let public = || names_of(evaluator, module).into_iter().filter(|it| !it.starts_with('_'));
        let mut names = match exports(evaluator, module) {
            Some(Exports { names, is_whole: true }) => names,
            Some(Exports { names, .. }) => names.into_iter().chain(public()).collect(),
            None => public().collect(),
        };
        names.sort_unstable();
        names.dedup();
        let names = names.iter().take(MOST_ITEMS).map(|it| Object::text(it.as_str()));
        Some(Object::Sequence(Collection::List, names.collect()))
    })
}

/// A module's `__all__`.
pub struct Exports {
    pub names: Vec<Name>,
    /// If not, running the code may add names.
    pub is_whole: bool,
}

pub fn exports(evaluator: &dyn Evaluate, module: &Arc<Module>) -> Option<Exports> {
    let all = in_scope(evaluator, &Env::of(module), "__all__")?.object;
    let items = constants::items(&all).unwrap_or_else(|| vec![Object::unknown()]);
    let names =
        Vec::from_iter(items.iter().filter_map(|it| Some(Name::from(it.as_text()?.as_str()))));
    Some(Exports { is_whole: names.len() == items.len(), names })
}

/// Every name that the top of `module` mentions or imports with a star. Some may come twice.
pub fn names_of(evaluator: &dyn Evaluate, module: &Arc<Module>) -> Vec<Name> {
    let mut names = Vec::from_iter(module.scope.entries.iter().map(|it| it.name.clone()));
    for star in &module.scope.stars {
        let starred = (reach(evaluator, star.guard.as_ref(), &Env::of(module)) != Reach::Never)
            .then(|| starred_names(evaluator, &evaluator.read(&module.absolute(&star.what)?)?));
        let starred = starred.flatten().and_then(|it| constants::items(&it)).unwrap_or_default();
        names.extend(starred.iter().filter_map(|it| Some(Name::from(it.as_text()?.as_str()))));
    }
    names
}

/// The attribute `name` of a module.
pub fn in_module(evaluator: &dyn Evaluate, module: &Arc<Module>, name: &str) -> Option<Found> {
    let own = in_scope(evaluator, &Env::of(module), name);
    let is_told = |it: &Found| !matches!(it.object, Object::Unknown(_) | Object::External(_));
    if own.as_ref().is_some_and(is_told) {
        return own;
    }
    let submodule = || {
        let full_name = format!("{}.{name}", module.name);
        evaluator.modules().locate(&full_name).map(|_| import(evaluator, &full_name).into())
    };
    // A package that loads its parts on demand says in its stub what they are.
    let stubbed = || in_scope(evaluator, &Env::of(&evaluator.read_stub(&module.name)?), name);
    match own {
        Some(own) => stubbed().filter(|it| it.object.identity().is_some()).or(Some(own)),
        None => (stubbed().or_else(submodule))
            .or_else(|| evaluator.dynamic(module, name).map(Found::from))
            .or_else(|| (name == "__name__").then(|| Object::text(&*module.name).into())),
    }
}

/// The module `name`. The standard library is large, so it is read only through [`open`].
pub fn import(evaluator: &dyn Evaluate, name: &str) -> Object {
    let module = (!evaluator.modules().is_standard(name)).then(|| evaluator.read(name)).flatten();
    module.map_or_else(|| Object::External(name.into()), Object::Module)
}

/// Reads the definition of a name of the standard library, if its source is there.
pub fn open(evaluator: &dyn Evaluate, mut object: Object) -> Object {
    let given = object.clone();
    // The library's own imports lead to further such names.
    for _ in 0..8 {
        let Some(name) = object.as_external() else { return object };
        let mut parts = name.split('.');
        let top = parts.next().and_then(|it| evaluator.read(it)).map(Object::Module);
        let inner = |owner: Object, part| match (&owner, evaluator.attribute(&owner, part)?) {
            (Object::Module(module), Object::External(name))
                if name.rsplit_once('.') == Some((&module.name, part)) =>
            {
                evaluator.read(&name).map(Object::Module)
            }
            (_, inner) => Some(inner),
        };
        let Some(next) = top.and_then(|top| parts.try_fold(top, inner)) else { break };
        object = next;
    }
    given
}

/// Applies the assignments to the attributes of `name` that follow its binding.
fn patched(
    evaluator: &dyn Evaluate,
    mut object: Object,
    name: &str,
    since: usize,
    env: &Env,
) -> Object {
    let Some(patches) = env.scope().patches.get(name) else { return object };
    for patch in patches.iter().filter(|it| it.range.start >= since) {
        let (path, here) = (&patch.what.path, env.at(patch.range.start));
        // A new member is seen through every name of the class, even one that was taken earlier.
        let is_member = path.len() == 1 && !is_identity(&path[0]);
        if is_member && object.as_class().is_none()
            || !is_member && patch.range.end > env.at
            || reach(evaluator, patch.guard.as_ref(), env) <= Reach::Typing
        {
            continue;
        }
        if let (Object::Class(class), true) = (&mut object, is_member || path.len() > 1) {
            Rc::make_mut(class).patches.push((path.clone(), here.lazy(&patch.what.value)));
        } else if let [attribute] = &path[..] {
            let value = || Some(evaluator.value(&patch.what.value, &here));
            if let Some(value) = evaluator.remember(env.key(patch, name), &value) {
                stamp(evaluator, &mut object, attribute, &Lazy::Ready(value));
            }
        }
    }
    object
}

fn is_identity(attribute: &str) -> bool {
    matches!(attribute, "__doc__" | "__module__" | "__name__" | "__qualname__")
}

/// Sets `__doc__`, `__module__` or the name of `object`, if the value is known.
pub fn stamp(evaluator: &dyn Evaluate, object: &mut Object, attribute: &str, value: &Lazy) {
    let value = is_identity(attribute).then(|| value.get(evaluator));
    let Some(text) = value.as_ref().and_then(Object::as_text) else { return };
    let identity: &mut Identity = match object {
        Object::Class(it) => &mut Rc::make_mut(it).identity,
        Object::Function(it) | Object::Property(it) => &mut Rc::make_mut(it).identity,
        Object::Instance(it) if attribute == "__doc__" => {
            return Rc::make_mut(it).doc = Some(text.clone());
        }
        _ => return,
    };
    match attribute {
        "__doc__" => identity.doc = Some(text.clone()),
        "__module__" => identity.module = text.to_string(),
        _ => identity.name = text.to_string(),
    }
}

/// The text that `env`'s own scope gives `name`, such as `__doc__`.
pub fn text_in_scope(evaluator: &dyn Evaluate, env: &Env, name: &str) -> Option<Arc<Traced>> {
    let bindings = &env.scope().get(name)?.bindings;
    // If a later change can't be worked out, the text before it is the best there is.
    let mut ends = bindings.iter().rev().take(8).map(|it| it.range.end);
    ends.find_map(|end| in_scope(evaluator, &env.at(end), name)?.object.as_text().cloned())
}
