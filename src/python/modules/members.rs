//! The members of classes and modules.

use std::rc::Rc;
use std::sync::Arc;

use super::bases::{ancestors, derives, is_enum, lineage};
use super::constants;
use super::expr::{Expr, Literal, Name};
use super::model::{Definition, Entry, Module};
use super::names::{Reach, in_module, in_scope, reach, stamp};
use super::object::{Class, Env, Evaluate, Instance, Lazy, Object, Place};
use super::text::Traced;

/// All that is known of an attribute of a module or a class.
#[derive(Clone, Default)]
pub struct Member {
    pub name: Name,
    /// `None` if it is only annotated, a slot, or an attribute of instances.
    pub value: Option<Object>,
    pub annotation: Option<Lazy>,
    pub comment: Option<Arc<Traced>>,
    /// The nearest class that mentions it.
    pub owner: Option<Rc<Class>>,
    /// Where it is assigned or annotated.
    pub place: Option<Place>,
    pub is_typing_only: bool,
}

impl Member {
    /// Adds what `env`'s scope says and isn't known yet.
    fn complete(&mut self, evaluator: &dyn Evaluate, env: &Env) {
        let Some(entry) = env.scope().get(&self.name) else { return };
        self.annotation = self.annotation.take().or_else(|| annotation(evaluator, entry, env));
        self.comment = self.comment.take().or_else(|| entry.comment.clone());
        if self.place.is_none() && !entry.place.is_empty() {
            let name = [env.prefix(), &self.name].concat();
            self.place =
                Some(Place { module: env.module.clone(), name, range: entry.place.clone() });
        }
    }

    fn is_mentioned(&self) -> bool {
        self.value.is_some() || self.annotation.is_some() || self.comment.is_some()
    }
}

pub fn annotation(evaluator: &dyn Evaluate, entry: &Entry, env: &Env) -> Option<Lazy> {
    let it = entry.annotation.as_ref()?;
    let least = if env.module.is_stub() { Reach::Typing } else { Reach::Fallback };
    (reach(evaluator, it.guard.as_ref(), env) >= least)
        .then(|| env.at(it.range.start).lazy(&it.what))
}

pub fn of_module(evaluator: &dyn Evaluate, module: &Arc<Module>, name: &str) -> Option<Member> {
    let found = in_module(evaluator, module, name);
    let is_typing_only = found.as_ref().is_some_and(|it| it.is_typing_only);
    let value = found.map(|it| it.object);
    let mut member = Member { name: name.into(), value, is_typing_only, ..Member::default() };
    member.complete(evaluator, &Env::of(module));
    if let Some(stub) = member.value.is_none().then(|| evaluator.read_stub(&module.name)).flatten()
    {
        member.complete(evaluator, &Env::of(&stub));
    }
    member.is_mentioned().then_some(member)
}

/// Adds the comment and the annotation that a variable has in the module it is imported from.
pub fn follow_import(evaluator: &dyn Evaluate, module: &Arc<Module>, member: &mut Member) {
    let (mut module, mut name) = (module.clone(), member.name.clone());
    for _ in 0..8 {
        let bindings = module.scope.get(&name).map_or(&[][..], |it| &it.bindings);
        let source = match bindings.first().map(|it| &it.what) {
            Some(Definition::Import(path, Some(inner))) => {
                name = inner.clone();
                module.absolute(path).and_then(|it| evaluator.read(&it))
            }
            Some(_) => None,
            None => (module.scope.stars.iter())
                .filter_map(|it| evaluator.read(&module.absolute(&it.what)?))
                .find(|it| it.scope.get(&name).is_some()),
        };
        let Some(source) = source else { return };
        let shown = std::mem::replace(&mut member.name, name.clone());
        member.complete(evaluator, &Env::of(&source));
        (member.name, module) = (shown, source);
    }
}

pub fn of_class(evaluator: &dyn Evaluate, class: &Rc<Class>, name: &str) -> Option<Member> {
    let mut member = Member { name: name.into(), ..Member::default() };
    let mut is_hidden = false;
    for class in lineage(evaluator, class) {
        let slot = slots(evaluator, &class).into_iter().find(|it| it.0 == name);
        if member.value.is_none() && !is_hidden {
            member.value = own_attribute(evaluator, &class, name);
        }
        member.complete(evaluator, &class.body);
        is_hidden |= slot.is_some();
        member.comment = member.comment.or(slot.and_then(|it| it.1));
        // What an ancestor says of a variable is no description of a method that replaces it.
        let is_defined = matches!(member.value, Some(Object::Function(_) | Object::Property(_)));
        if member.owner.is_none() && (member.is_mentioned() || is_hidden) {
            member.owner = Some(class);
        }
        if is_defined {
            break;
        }
    }
    if member.owner.is_none() {
        // What only type checkers see or `__init__` assigns can be asked for, but isn't listed.
        let found = lineage(evaluator, class).into_iter().find_map(|class| {
            let entry = class.body.scope().get(name)?;
            let annotation = entry.annotation.as_ref().map(|it| class.body.lazy(&it.what));
            let value = in_scope(evaluator, &class.body, name).map(|it| it.object);
            (annotation.is_some() || value.is_some() || !entry.place.is_empty())
                .then(|| (value, annotation, Some(class.clone())))
        });
        (member.value, member.annotation, member.owner) = found?;
        member.is_typing_only = true;
    }
    Some(member)
}

/// The value of `class.name`, and the class that has it.
pub fn attribute(
    evaluator: &dyn Evaluate,
    class: &Rc<Class>,
    name: &str,
) -> Option<(Object, Rc<Class>)> {
    let mut classes = lineage(evaluator, class).into_iter();
    classes.find_map(|class| Some((own_attribute(evaluator, &class, name)?, class)))
}

/// The entry of `class.__dict__`.
pub fn own_attribute(evaluator: &dyn Evaluate, class: &Rc<Class>, name: &str) -> Option<Object> {
    let mut value =
        in_scope(evaluator, &class.body, name).filter(|it| !it.is_typing_only).map(|it| it.object);
    for patch in class.patches.iter().filter(|it| it.0[0] == name) {
        match (&patch.0[1..], &mut value) {
            ([], _) => value = Some(patch.1.get(evaluator)),
            ([.., attribute], Some(value)) => stamp(evaluator, value, attribute, &patch.1),
            _ => {}
        }
    }
    let value = value?;
    let is_data = !matches!(value, Object::Function(_) | Object::Property(_) | Object::Class(_));
    if is_data && !name.starts_with('_') && is_enum(evaluator, class) {
        let member = Some((name.into(), enum_value(evaluator, class, name, value)));
        let (class, call) = (Object::Class(class.clone()), Expr::Name(name.into()));
        return Some(Object::Instance(
            Instance { class, arguments: Vec::new(), call, doc: None, member }.into(),
        ));
    }
    Some(value)
}

fn is_auto(value: &Object) -> bool {
    matches!(value, Object::Instance(it) if it.class.as_external() == Some("enum.auto"))
}

/// Works out `auto()`.
fn enum_value(evaluator: &dyn Evaluate, class: &Class, name: &str, value: Object) -> Object {
    let is_a = |kind: &str| derives(evaluator, class, |a, b| a == "enum" && b.ends_with(kind));
    if !is_auto(&value) {
        return value;
    } else if is_a("StrEnum") {
        return Object::text(name.to_lowercase());
    }
    let (is_flag, mut last) = (is_a("Flag"), 0_i64);
    for entry in class.body.scope().entries.iter().filter(|it| !it.name.starts_with('_')) {
        match in_scope(evaluator, &class.body, &entry.name).map(|it| it.object) {
            Some(Object::Literal(Literal::Int(number))) => last = number,
            Some(it) if is_auto(&it) && is_flag => last = 1 << (64 - last.leading_zeros()).min(62),
            Some(it) if is_auto(&it) => last = last.saturating_add(1),
            _ => {}
        }
        if entry.name == name {
            break;
        }
    }
    Object::Literal(Literal::Int(last))
}

/// The names in a class's own `__slots__`, with their docstrings.
fn slots(evaluator: &dyn Evaluate, class: &Class) -> Vec<(Name, Option<Arc<Traced>>)> {
    let Some(all) = in_scope(evaluator, &class.body, "__slots__").map(|it| it.object) else {
        return Vec::new();
    };
    let slot = |name: &Object| {
        let doc = constants::item(&all, name).and_then(|it| it.as_text().cloned());
        Some((name.as_text()?.as_str().into(), doc))
    };
    constants::items(&all).unwrap_or_else(|| vec![all.clone()]).iter().filter_map(slot).collect()
}

/// The names that a class itself mentions, in the order of the source. Some may come twice.
pub fn own_names(evaluator: &dyn Evaluate, class: &Class) -> Vec<Name> {
    let is_member = |entry: &&Entry| {
        let runs = |guard| reach(evaluator, guard, &class.body) > Reach::Typing;
        entry.comment.is_some()
            || entry.bindings.iter().any(|it| runs(it.guard.as_ref()))
            || annotation(evaluator, entry, &class.body).is_some()
    };
    let entries = class.body.scope().entries.iter().filter(is_member).map(|it| it.name.clone());
    let added = class.patches.iter().filter(|it| it.0.len() == 1).map(|it| it.0[0].clone());
    // A class without slots of its own answers with those of its ancestors.
    let above = ancestors(evaluator, class);
    let mut classes =
        [class].into_iter().chain(above.iter().filter_map(|it| it.as_class().map(|it| &**it)));
    let slotted = classes.find(|it| it.body.scope().get("__slots__").is_some());
    let slots = slotted.map(|it| slots(evaluator, it)).unwrap_or_default();
    entries.chain(slots.into_iter().map(|it| it.0)).chain(added).collect()
}

/// The first docstring that `class` or an ancestor has for its attribute `name`.
pub fn inherited_doc(
    evaluator: &dyn Evaluate,
    class: &Rc<Class>,
    name: &str,
) -> Option<Arc<Traced>> {
    lineage(evaluator, class).iter().find_map(|class| own_attribute(evaluator, class, name)?.doc())
}

/// Whether the instances of `class` have a method, as descriptors have `__get__`.
pub fn has_method(evaluator: &dyn Evaluate, class: &Object, name: &str) -> bool {
    class.as_class().is_some_and(|it| attribute(evaluator, it, name).is_some())
}
