//! The order in which a class's ancestors are searched.

use std::rc::Rc;

use ruff_python_stdlib::builtins::is_exception;

use super::expr::{Collection, Expr};
use super::names::open;
use super::object::{Class, Evaluate, Lazy, Object};

const MOST_ANCESTORS: usize = 200;

/// The modules whose classes count for their meaning, and whose members are of no interest.
const UNREAD: [&str; 4] = ["builtins", "typing", "enum", "abc"];

/// The bases as they are written.
pub fn written(class: &Class) -> impl Iterator<Item = Lazy> {
    let arguments = class.definition.arguments.iter().filter(|it| it.keyword.is_none());
    arguments.take(MOST_ANCESTORS).map(|it| class.outer.lazy(&it.value))
}

/// The class that a base stands for: `Sequence` for `Sequence[int]`.
pub fn unsubscripted(evaluator: &dyn Evaluate, base: &Lazy) -> Object {
    let mut base = base.clone();
    for _ in 0..8 {
        while let Lazy::Written(Expr::Subscript(head, _), env) = &base {
            base = env.lazy(head);
        }
        match base.get(evaluator) {
            Object::Hint(hint) => base = Lazy::clone(&hint),
            object => return readable(evaluator, object),
        }
    }
    Object::unknown()
}

/// Reads a class of the standard library, unless it is built in.
fn readable(evaluator: &dyn Evaluate, class: Object) -> Object {
    let Some((module, name)) = class.library_name().filter(|_| class.as_external().is_some())
    else {
        return class;
    };
    let opened = match module {
        "typing" if ["List", "Dict", "Set", "Tuple"].contains(&name) => {
            return Object::External(format!("builtins.{}", name.to_lowercase()).into());
        }
        "typing" if !["Generic", "Protocol", "NamedTuple", "TypedDict"].contains(&name) => {
            open(evaluator, Object::External(format!("collections.abc.{name}").into()))
        }
        _ if UNREAD.contains(&module) => return class,
        _ => open(evaluator, class.clone()),
    };
    if opened.as_class().is_some() { opened } else { class }
}

/// The ancestors of `class` in C3 order, without itself and `object`.
pub fn ancestors(evaluator: &dyn Evaluate, class: &Class) -> Rc<[Object]> {
    if let Some(known) = class.ancestors.get() {
        return known.clone();
    }
    let work = || {
        let bases = written(class).map(|it| unsubscripted(evaluator, &it)).filter(|it| {
            !matches!(it, Object::Class(it) if it.is(class))
                && it.as_external() != Some("builtins.object")
        });
        let as_class = |it: Object| match it {
            Object::Class(_) | Object::External(_) => it,
            _ => Object::External("?".into()),
        };
        let bases = Vec::from_iter(bases.map(as_class));
        let mut lists = Vec::from_iter(bases.iter().map(|base| {
            let above = base.as_class().map(|it| ancestors(evaluator, it)).unwrap_or_default();
            [std::slice::from_ref(base), &above].concat()
        }));
        lists.push(bases);
        Some(Object::Sequence(Collection::Tuple, merge(lists).into()))
    };
    match evaluator.remember(class.body.key(&*class.definition, "__mro__"), &work) {
        Some(Object::Sequence(_, all)) => class.ancestors.get_or_init(|| all).clone(),
        _ => Rc::default(),
    }
}

/// C3's merge. Where Python would refuse the order, the first head is taken.
fn merge(mut lists: Vec<Vec<Object>>) -> Vec<Object> {
    let mut order = Vec::new();
    loop {
        lists.retain(|it| !it.is_empty());
        let is_free =
            |head: &&Object| !lists.iter().flat_map(|it| &it[1..]).any(|it| it.is_same_class(head));
        let heads = || lists.iter().map(|it| &it[0]);
        let next = heads().find(is_free).or_else(|| heads().next()).cloned();
        let Some(next) = next.filter(|_| order.len() < MOST_ANCESTORS) else { return order };
        lists.iter_mut().for_each(|list| list.retain(|it| !it.is_same_class(&next)));
        order.push(next);
    }
}

/// `class`, and those of its ancestors that have source.
pub fn lineage(evaluator: &dyn Evaluate, class: &Rc<Class>) -> Vec<Rc<Class>> {
    let above = ancestors(evaluator, class);
    [class].into_iter().chain(above.iter().filter_map(Object::as_class)).cloned().collect()
}

/// Whether an ancestor has a [library name](Object::library_name) that `is_it`.
pub fn derives(
    evaluator: &dyn Evaluate,
    class: &Class,
    is_it: impl Fn(&str, &str) -> bool,
) -> bool {
    ancestors(evaluator, class).iter().filter_map(Object::library_name).any(|(a, b)| is_it(a, b))
}

pub fn is_enum(evaluator: &dyn Evaluate, class: &Class) -> bool {
    derives(evaluator, class, |module, _| module == "enum")
}

pub fn is_exception_class(evaluator: &dyn Evaluate, class: &Class) -> bool {
    // A base that can't be read can only be judged by its name.
    ancestors(evaluator, class)
        .iter()
        .filter(|it| it.as_external().is_some())
        .any(is_exception_name)
}

pub fn is_exception_name(external: &Object) -> bool {
    external.library_name().is_some_and(|(module, name)| match module {
        "builtins" => is_exception(name, u8::MAX),
        _ => ["Error", "Exception", "Warning", "error"].iter().any(|it| name.ends_with(it)),
    })
}

pub fn metaclass(evaluator: &dyn Evaluate, class: &Rc<Class>) -> Option<Rc<Class>> {
    lineage(evaluator, class).iter().find_map(|class| {
        let mut arguments = class.definition.arguments.iter();
        let argument = arguments.find(|it| it.keyword.as_deref() == Some("metaclass"))?;
        evaluator.value(&argument.value, &class.outer).as_class().cloned()
    })
}
