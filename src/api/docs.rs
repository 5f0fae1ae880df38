//! Which docstrings an object has, and the signatures at their tops.

use std::rc::Rc;
use std::sync::Arc;

use super::config::{ClassDoc, Config};
use super::lines::{dedent, trim};
use super::subject::{Kind, Subject};
use crate::python::modules::members::{self, has_method};
use crate::python::modules::{
    Class, Env, Evaluate, Object, Traced, bases, instance_doc, names, records,
};

pub fn is_descriptor(evaluator: &dyn Evaluate, value: &Object) -> bool {
    match value {
        Object::Instance(it) => has_method(evaluator, &it.class, "__get__"),
        _ => matches!(value, Object::Property(_) | Object::Function(_)),
    }
}

/// The docstring or comment that is about this very object, or the one that it inherits.
pub fn own(evaluator: &dyn Evaluate, subject: &Subject, config: &Config) -> Option<Arc<Traced>> {
    let member = &subject.member;
    let of_value = || match member.value.as_ref()? {
        Object::Module(module) => names::text_in_scope(evaluator, &Env::of(module), "__doc__"),
        Object::Instance(instance) => instance_doc(evaluator, instance),
        Object::Class(_) if subject.is_alias() => None,
        value => value.doc(),
    };
    let inherited = || {
        let is_method = matches!(member.value, Some(Object::Function(_) | Object::Property(_)));
        let class = subject.class.as_ref().filter(|_| config.inherits_docstrings && is_method)?;
        members::inherited_doc(evaluator, class, &member.name)
    };
    let field = || field_doc(evaluator, member.owner.as_ref()?, &member.name);
    member.comment.clone().or_else(of_value).or_else(inherited).or_else(field)
}

/// Python gives each field of a named tuple a docstring.
fn field_doc(evaluator: &dyn Evaluate, class: &Class, name: &str) -> Option<Arc<Traced>> {
    let mut fields = class.body.scope().entries.iter().filter(|it| it.annotation.is_some());
    let index = fields
        .position(|it| it.name == name)
        .filter(|_| records::is_named_tuple(evaluator, class))?;
    Some(Arc::new(format!("Alias for field number {index}").into()))
}

/// The docstrings that describe `subject`, in order.
pub fn all(
    evaluator: &dyn Evaluate,
    subject: &Subject,
    class_doc: ClassDoc,
    config: &Config,
) -> Vec<Arc<Traced>> {
    let own = own(evaluator, subject, config);
    match subject.value() {
        Some(Object::Class(class))
            if subject.kind.is_class() && !subject.is_alias() && class_doc != ClassDoc::Class =>
        {
            let init = ["__init__", "__new__"]
                .iter()
                .find_map(|it| method_doc(evaluator, class, it, config));
            match class_doc {
                ClassDoc::Init => Vec::from_iter(init.or(own)),
                _ => own.into_iter().chain(init).collect(),
            }
        }
        // An instance without a docstring shows that of its class, but not as a plain attribute.
        Some(value @ Object::Instance(it))
            if subject.kind != Kind::Attribute || is_descriptor(evaluator, value) =>
        {
            Vec::from_iter(own.or_else(|| it.class.as_class()?.identity.doc.clone()))
        }
        _ => Vec::from_iter(own),
    }
}

fn method_doc(
    evaluator: &dyn Evaluate,
    class: &Rc<Class>,
    name: &str,
    config: &Config,
) -> Option<Arc<Traced>> {
    match config.inherits_docstrings {
        true => members::inherited_doc(evaluator, class, name),
        false => members::attribute(evaluator, class, name)?.0.doc(),
    }
}

/// Takes the lines such as `open(file) -> File` from the top, and returns them without the name.
pub fn take_signatures(
    evaluator: &dyn Evaluate,
    subject: &Subject,
    lines: &mut Vec<Traced>,
) -> Vec<String> {
    let is_name = |name: &str| {
        let class = subject.value().and_then(Object::as_class);
        let names = |class: &Rc<Class>| {
            bases::lineage(evaluator, class).iter().any(|it| it.definition.name == name)
        };
        subject.member.name == name || class.is_some_and(|it| name == "__init__" || names(it))
    };
    let signature = |line: &Traced| {
        let line = line.trim_end_matches(['\\', ' ']);
        let (path, rest) = line.split_at(line.find('(')?);
        let is_path = path.trim_end().chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
        let is_whole = rest.ends_with(')')
            || rest.rsplit_once("->").is_some_and(|it| it.0.trim_end().ends_with(')'));
        (is_path && is_whole && path.trim_end().rsplit('.').next().is_some_and(is_name))
            .then(|| rest.to_owned())
    };
    let signatures = Vec::from_iter(lines.iter().map_while(signature));
    if !signatures.is_empty() {
        *lines = dedent(trim(&lines[signatures.len()..]));
    }
    signatures
}
