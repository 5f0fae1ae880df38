//! What the template of an object's page is told.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use crate::api::choice::{inherited_names, is_imported, unique};
use crate::api::options::Names;
use crate::api::subject::{self, Kind, Subject};
use crate::python::modules::{Class, Evaluate, Module, Name, Object, members, names};
use crate::python::plain::Plain;

pub type Variables = BTreeMap<String, Plain>;

/// Which members of a module are listed.
#[derive(Clone, Copy, Debug)]
pub struct Listing {
    pub has_imported: bool,
    pub ignores_exports: bool,
}

fn list<'n>(names: impl IntoIterator<Item = &'n str>) -> Plain {
    Plain::List(names.into_iter().map(|it| Plain::Text(it.to_owned())).collect())
}

/// Sets `all_{key}`, and `{key}` to the public ones.
fn set_group<'n>(
    variables: &mut Variables,
    key: &str,
    names: impl Iterator<Item = &'n str> + Clone,
) {
    let is_public = |name: &&str| !name.starts_with('_') || *name == "__init__";
    variables.insert(key.to_owned(), list(names.clone().filter(is_public)));
    variables.insert(format!("all_{key}"), list(names));
}

fn children(
    evaluator: &dyn Evaluate,
    parent: &Subject,
    names: impl IntoIterator<Item = Name>,
) -> Vec<Subject> {
    let member = |name: &Name| {
        subject::member(evaluator, parent.value()?, name).filter(|it| !it.is_typing_only)
    };
    let mut names = unique(names);
    names.sort();
    names.iter().filter_map(member).map(|it| Subject::child(evaluator, parent, it)).collect()
}

fn names_where(
    all: &[Subject],
    is_it: impl Fn(&Subject) -> bool + Clone,
) -> impl Iterator<Item = &str> + Clone {
    all.iter().filter(move |it| is_it(it)).map(|it| it.member.name.as_str())
}

pub fn of(
    evaluator: &dyn Evaluate,
    subject: &Subject,
    listing: Listing,
    is_recursive: bool,
) -> Variables {
    let full_name = subject.full_name();
    let (class, name) = subject.name.rsplit_once('.').unwrap_or(("", &subject.name));
    let is_module = subject.kind == Kind::Module;
    let texts = [
        ("fullname", &*full_name),
        ("module", &subject.module),
        ("objname", if is_module { &subject.module } else { &subject.name }),
        ("name", if is_module { full_name.rsplit('.').next().unwrap_or_default() } else { name }),
        ("objtype", subject.kind.name()),
        ("underline", &"=".repeat(full_name.chars().count())),
    ];
    let class = (!class.is_empty()).then_some(("class", class));
    let mut variables = Variables::from_iter(
        texts
            .into_iter()
            .chain(class)
            .map(|(key, it)| (key.to_owned(), Plain::Text(it.to_owned()))),
    );
    match subject.value() {
        Some(Object::Module(module)) => {
            of_module(evaluator, subject, module, listing, is_recursive, &mut variables)
        }
        Some(Object::Class(class)) if subject.kind == Kind::Class => {
            of_class(evaluator, subject, class, &mut variables)
        }
        _ => {}
    }
    variables
}

fn of_module(
    evaluator: &dyn Evaluate,
    subject: &Subject,
    module: &Arc<Module>,
    listing: Listing,
    is_recursive: bool,
    variables: &mut Variables,
) {
    let exports =
        names::exports(evaluator, module).filter(|_| !listing.ignores_exports).map(|it| it.names);
    let has_imported = listing.has_imported || exports.is_some();
    let mut all = children(
        evaluator,
        subject,
        exports.clone().unwrap_or_else(|| names::names_of(evaluator, module)),
    );
    all.retain(|it| {
        has_imported || it.kind != Kind::Module && (!is_imported(it) || it.member.comment.is_some())
    });
    variables.insert("members".to_owned(), list(names_where(&all, |_| true)));
    for (key, kind) in
        [("functions", Kind::Function), ("classes", Kind::Class), ("exceptions", Kind::Exception)]
    {
        let is_it = |it: &Subject| {
            it.kind == kind
                && (has_imported || !is_imported(it))
                && !matches!(it.value(), Some(Object::NamedType(_)))
        };
        set_group(variables, key, names_where(&all, is_it));
    }
    let commented =
        module.scope.entries.iter().filter(|it| it.comment.is_some()).map(|it| it.name.as_str());
    set_group(
        variables,
        "attributes",
        commented.filter(|name| all.iter().any(|it| it.member.name == *name)),
    );
    if is_recursive && module.is_package {
        let mut inner = evaluator.modules().submodules(Some(&module.name));
        // A function that has the name of its module hides that module.
        inner.retain(|name| {
            !all.iter().any(|it| it.member.name == **name && it.kind != Kind::Module)
        });
        inner.retain(|name| {
            exports.as_ref().is_none_or(|it| it.iter().any(|it| it == name.as_str()))
        });
        set_group(variables, "modules", inner.iter().map(String::as_str));
    }
}

fn of_class(
    evaluator: &dyn Evaluate,
    subject: &Subject,
    class: &Rc<Class>,
    variables: &mut Variables,
) {
    let names =
        inherited_names(evaluator, class, &Names::All).into_iter().chain(["__init__".into()]);
    let (all, own) = (children(evaluator, subject, names), members::own_names(evaluator, class));
    variables.insert("members".to_owned(), list(names_where(&all, |_| true)));
    variables.insert(
        "inherited_members".to_owned(),
        list(names_where(&all, |it| !own.contains(&it.member.name))),
    );
    set_group(variables, "methods", names_where(&all, |it| it.kind == Kind::Method));
    set_group(
        variables,
        "attributes",
        names_where(&all, |it| matches!(it.kind, Kind::Attribute | Kind::Property)),
    );
}
