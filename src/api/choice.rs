//! Which members of a module or a class are described, and in which order.

use std::rc::Rc;
use std::sync::Arc;

use hashbrown::HashSet;

use super::config::{Config, Order};
use super::lines::{has_meta, is_blank};
use super::options::{Names, Options};
use super::subject::{self, Kind, Miss, Subject};
use super::{builtins, docs};
use crate::python::modules::{Class, Definition, Evaluate, MethodKind, Module, Name, Object};
use crate::python::modules::{bases, members, names, records};

/// The names that are part of Python's machinery rather than of an API.
const MACHINERY: [&str; 7] =
    ["__dict__", "__weakref__", "__doc__", "__all__", "__slots__", "__module__", "__qualname__"];

#[derive(Default)]
pub struct Chosen {
    pub members: Vec<Subject>,
    /// The names that an option or `__all__` lists, and that aren't there.
    pub missing: Vec<Miss>,
    /// Those that are listed, and come from a module that can't be read.
    pub unreadable: Vec<Subject>,
    /// `__all__` has a part that only running could tell.
    pub is_partial: bool,
}

pub struct Chooser<'c> {
    pub evaluator: &'c dyn Evaluate,
    pub config: &'c Config,
    pub options: &'c Options,
}

pub fn unique(names: impl IntoIterator<Item = Name>) -> Vec<Name> {
    let mut seen = HashSet::new();
    names.into_iter().filter(|it| seen.insert(it.clone())).collect()
}

/// The names that `class` has, with those of its ancestors but for `stops` and theirs.
pub fn inherited_names(evaluator: &dyn Evaluate, class: &Rc<Class>, stops: &Names) -> Vec<Name> {
    let ancestors = bases::ancestors(evaluator, class);
    let is_stop = |it: &Object| {
        it.library_name().and_then(|it| it.1.rsplit('.').next()).is_some_and(|it| stops.lists(it))
    };
    let stopped = ancestors.iter().filter(|it| is_stop(it)).filter_map(Object::as_class);
    let stopped = Vec::from_iter(stopped.flat_map(|it| bases::lineage(evaluator, it)));
    let classes = ancestors
        .iter()
        .filter_map(Object::as_class)
        .filter(|it| !stopped.iter().any(|stop| stop.is(it)));
    unique([class].into_iter().chain(classes).flat_map(|it| members::own_names(evaluator, it)))
}

/// Whether `subject` is defined in another module than the one that it is listed for.
pub fn is_imported(subject: &Subject) -> bool {
    match subject.value() {
        Some(Object::External(_)) => subject.member.comment.is_none(),
        value => value.and_then(Object::identity).is_some_and(|it| it.module != subject.module),
    }
}

fn is_unread_import(value: &Object) -> bool {
    // A name in capitals is a constant, which would be left out in any case.
    value
        .as_external()
        .and(value.library_name())
        .is_some_and(|it| it.0 != "typing" && it.1.contains(char::is_lowercase))
}

impl Chooser<'_> {
    /// The members of a member are all wanted, whatever the directive lists.
    pub fn choose(&self, parent: &Subject, is_nested: bool) -> Chosen {
        let (options, mut chosen) = (self.options, Chosen::default());
        let Some(owner) = parent.value() else { return chosen };
        let inherits = options.inherited != Names::None && options.members.listed().is_empty();
        let wants_all = is_nested || options.members == Names::All || inherits;
        let (names, is_listed) = match owner {
            Object::Module(_) | Object::Class(_) if !wants_all => {
                let lists = [&options.members, &options.private, &options.special];
                (
                    lists
                        .into_iter()
                        .flat_map(Names::listed)
                        .map(|it| it.as_str().into())
                        .collect(),
                    true,
                )
            }
            Object::Module(module) => self.of_module(module, &mut chosen),
            Object::Class(class) => (self.of_class(class), false),
            _ => return chosen,
        };
        for name in unique(names)
            .iter()
            .filter(|it| !options.excluded.lists(it) && !MACHINERY.contains(&it.as_str()))
        {
            let is_implicit = name.starts_with('_') && !options.members.lists(name);
            let Some(member) = subject::member(self.evaluator, owner, name) else {
                let miss = Miss { owner: Some(owner.clone()), name: name.to_string(), depth: 1 };
                chosen.missing.extend((is_listed && !is_implicit).then_some(miss));
                continue;
            };
            let child = Subject::child(self.evaluator, parent, member);
            let is_foreign = child.member.is_typing_only
                || parent.kind == Kind::Module
                    && !options.has_imported
                    && is_imported(&child)
                    && child.member.comment.is_none();
            let is_of_object = name == "__init__" && child.member.owner.is_none();
            if (is_listed || !is_foreign)
                && (!is_of_object || !wants_all)
                && self.is_wanted(&child, wants_all)
            {
                chosen.members.push(child);
            } else if is_listed
                && child.kind == Kind::Data
                && child.value().is_some_and(is_unread_import)
            {
                chosen.unreadable.push(child);
            }
        }
        self.sort(&mut chosen.members, owner, wants_all);
        chosen
    }

    /// The names to look at, and whether they are a list of the author's.
    fn of_module(&self, module: &Arc<Module>, chosen: &mut Chosen) -> (Vec<Name>, bool) {
        let evaluator = self.evaluator;
        match names::exports(evaluator, module).filter(|_| !self.options.ignores_exports) {
            Some(exports) if exports.is_whole => (exports.names, true),
            Some(exports) => {
                // The best guess at the rest is all that the package itself defines.
                let package = module.name.split('.').next();
                let is_own = |name: &Name| {
                    let object = names::in_module(evaluator, module, name).map(|it| it.object);
                    !name.starts_with('_')
                        && object.is_some_and(|it| it.library_name().map(|it| it.0) == package)
                };
                chosen.is_partial = true;
                (
                    exports
                        .names
                        .into_iter()
                        .chain(names::names_of(evaluator, module).into_iter().filter(is_own))
                        .collect(),
                    true,
                )
            }
            None if self.options.has_imported => (names::names_of(evaluator, module), false),
            None => {
                // Following an import only to leave it out would read modules for nothing.
                let package = module.name.split('.').next();
                let is_foreign = |it: &Definition| match it {
                    Definition::Import(path, _) => {
                        path.level == 0 && path.name.split('.').next() != package
                    }
                    _ => false,
                };
                let is_own = |name: &Name| {
                    let bindings = module.scope.get(name).map_or(&[][..], |it| &it.bindings);
                    bindings.is_empty() || !bindings.iter().all(|it| is_foreign(&it.what))
                };
                (names::names_of(evaluator, module).into_iter().filter(is_own).collect(), false)
            }
        }
    }

    fn of_class(&self, class: &Rc<Class>) -> Vec<Name> {
        let (evaluator, stops) = (self.evaluator, &self.options.inherited);
        let mut names = match *stops != Names::None
            || self.options.has_undocumented && records::is_typed_dict(evaluator, class)
        {
            true => inherited_names(evaluator, class, stops),
            false => members::own_names(evaluator, class),
        };
        names.extend(records::added_names(evaluator, class).iter().map(|it| Name::from(*it)));
        names
    }

    fn is_wanted(&self, subject: &Subject, wants_all: bool) -> bool {
        let (options, member) = (self.options, &subject.member);
        let name = member.name.as_str();
        let is_variable = subject.kind == Kind::Data
            || subject.class.is_none()
                && matches!(subject.value(), Some(Object::NamedType(_)))
                && subject.kind != Kind::Type;
        if subject.kind == Kind::Module
            || is_variable && member.comment.is_none() && member.value.is_some()
        {
            return false;
        }
        let doc = docs::own(self.evaluator, subject, self.config).filter(|it| !is_blank(it));
        let has_meta = |word| doc.as_ref().is_some_and(|it| has_meta(it, word));
        let is_special = name.len() > 4 && name.starts_with("__") && name.ends_with("__");
        let is_private = has_meta("private") || name.starts_with('_') && !has_meta("public");
        let is_admitted = match (is_special, is_private) {
            _ if !wants_all => true,
            (true, _) => options.special.admits(name),
            (_, true) => options.private.admits(name),
            _ => true,
        };
        let is_documented = || doc.is_some() || self.has_implied_doc(subject);
        is_admitted && (options.has_undocumented || is_documented())
            || doc.is_some() && self.is_included_by_style(subject, is_special)
    }

    /// Whether Python gives it a docstring that isn't shown, or isn't at hand.
    fn has_implied_doc(&self, subject: &Subject) -> bool {
        let (evaluator, inherits) = (self.evaluator, self.config.inherits_docstrings);
        match (subject.value(), &subject.class) {
            (Some(Object::Class(class)), _) => {
                let has_doc = |it: &Object| it.as_external().is_some() || it.doc().is_some();
                class.identity.doc.is_some()
                    || class.record.is_some_and(|it| !it.is_attrs)
                    || records::is_named_tuple(evaluator, class)
                    || inherits && bases::ancestors(evaluator, class).iter().any(has_doc)
            }
            (Some(Object::External(_)), _) => subject.kind == Kind::Class,
            (Some(Object::Function(_)), Some(class)) => {
                inherits && builtins::has_documented(evaluator, class, &subject.member.name)
            }
            _ => false,
        }
    }

    fn is_included_by_style(&self, subject: &Subject, is_special: bool) -> bool {
        let (Some(styles), Some(Object::Function(function))) =
            (&self.config.styles, subject.value())
        else {
            return false;
        };
        let is_own = match subject.class.as_ref().zip(subject.member.owner.as_ref()) {
            Some((class, owner)) => class.is(owner),
            None => !is_imported(subject),
        };
        let is_included = match subject.member.name.as_str() {
            "__init__" => styles.includes_init,
            _ if is_special => styles.includes_special,
            name => name.starts_with('_') && styles.includes_private,
        };
        is_included && is_own && function.identity.doc.is_some()
    }

    /// The members come in the order of `__all__`, of the source, or of the option.
    fn sort(&self, members: &mut [Subject], owner: &Object, wants_all: bool) {
        let group =
            |it: &Subject| match it.value().and_then(Object::as_function).map(|it| it.method) {
                _ if it.kind == Kind::Property => (Kind::Attribute, 2),
                Some(MethodKind::Class) => (it.kind, 0),
                Some(MethodKind::Static) => (it.kind, 1),
                _ => (it.kind, 2),
            };
        match (self.options.order, owner) {
            (Order::Alphabetical, _) => members.sort_by(|a, b| a.name.cmp(&b.name)),
            (Order::Groupwise, _) => {
                members.sort_by(|a, b| (group(a), &a.name).cmp(&(group(b), &b.name)))
            }
            (Order::BySource, Object::Class(class)) => members.sort_by_cached_key(|it| {
                (
                    class.body.scope().position(&it.member.name).unwrap_or(usize::MAX),
                    it.name.clone(),
                )
            }),
            (Order::BySource, Object::Module(module)) if !wants_all => {
                members
                    .sort_by_key(|it| module.scope.position(&it.member.name).unwrap_or(usize::MAX));
            }
            (Order::BySource, _) => {}
        }
    }
}
