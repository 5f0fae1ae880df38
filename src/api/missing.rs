//! What is said of a name that isn't found.

use std::rc::Rc;
use std::sync::Arc;

use super::subject::{Miss, Subject};
use crate::python::modules::{
    Class, Evaluate, Module, Modules, Name, Object, bases, members, names,
};
use crate::text::similar::nearest;
use crate::{Cause, Code, Diagnostic, Sought, Span};

/// The folders that were searched, or those that the rules of trust kept us out of.
fn folders(modules: &Modules, refused: bool) -> Vec<String> {
    let folders = modules.searched().filter(|it| it.1 == refused);
    folders.map(|(it, _)| format!("`{}`", if it.is_empty() { "." } else { it })).collect()
}

/// The one message for all that isn't found because it may be in a folder that mustn't be read.
pub fn refusal(modules: &Modules, miss: &Miss, span: Span) -> Option<Diagnostic> {
    let is_top = miss.owner.is_none() && !modules.is_standard(&miss.name);
    (is_top && !folders(modules, true).is_empty()).then(|| {
        let message =
            "the Python source is outside the manual's folder, so its objects aren't described";
        Diagnostic::new(Code::MissingPythonObject, span, message)
            .with_cause(Cause::Refused)
            .with_hint(
                "pass `--trusted`, or name the folder that holds the package with `--include-root`",
            )
    })
}

fn unread_base(evaluator: &dyn Evaluate, class: &Class) -> Option<String> {
    let ancestors = bases::ancestors(evaluator, class);
    let mut unread = ancestors.iter().filter_map(Object::as_external);
    unread.find(|it| !it.starts_with("typing.") && !it.starts_with("abc.")).map(str::to_owned)
}

/// Why `miss.name` isn't there, and the names that are.
fn reason(evaluator: &dyn Evaluate, miss: &Miss) -> (String, Vec<Name>) {
    let (modules, name) = (evaluator.modules(), &miss.name);
    let submodules =
        |package| modules.submodules(package).into_iter().map(|it| Name::from(it.as_str()));
    let is_compiled = |name: &str| modules.locate(name).is_some_and(|it| it.is_compiled);
    let compiled = |name: &str| format!("`{name}` is compiled, and has no `.pyi` stub");
    let text = match &miss.owner {
        Some(Object::Module(_)) if miss.depth == usize::MAX => {
            format!("`{name}` is a module, which `automodule` describes")
        }
        _ if miss.depth == usize::MAX => format!("`{name}` is no module"),
        None if is_compiled(name) => compiled(name),
        None if modules.is_standard(name) => {
            format!("the source of Python's own `{name}` isn't at hand")
        }
        None => {
            let text = format!("no module `{name}` is in {}", folders(modules, false).join(", "));
            return (text, submodules(None).collect());
        }
        Some(Object::Module(module)) => {
            let place = if module.file.path.is_empty() { &module.name } else { &module.file.path };
            let is_dynamic = module.scope.get("__getattr__").is_some();
            let text = match is_dynamic {
                true => format!(
                    "`{place}` doesn't define `{name}`, unless its `__getattr__` does when it runs"
                ),
                false => format!("`{place}` doesn't define `{name}`"),
            };
            return (
                text,
                names::names_of(evaluator, module)
                    .into_iter()
                    .chain(submodules(Some(&module.name)))
                    .collect(),
            );
        }
        Some(Object::Class(class)) => {
            let mut text = format!(
                "`{}` in `{}` has no `{name}`",
                class.identity.name, class.body.module.file.path
            );
            text.extend(
                unread_base(evaluator, class)
                    .map(|it| format!(", unless it is in `{it}`, which has no source here")),
            );
            let lineage = bases::lineage(evaluator, class);
            return (
                text,
                lineage.iter().flat_map(|it| members::own_names(evaluator, it)).collect(),
            );
        }
        Some(Object::External(owner)) if is_compiled(owner) => compiled(owner),
        Some(Object::External(owner)) => format!("`{owner}` has no source here"),
        Some(_) => format!("only running the code could tell what `{name}` is"),
    };
    (text, Vec::new())
}

/// Whether the source shows that running the code wouldn't find the name either.
fn is_proven(evaluator: &dyn Evaluate, miss: &Miss) -> bool {
    let is_plain = |module: &Module| {
        let tricks = [
            "globals(",
            "locals(",
            "vars(",
            "setattr(",
            "exec(",
            "sys.modules",
            "__path__",
            "__name__,",
        ];
        module.mistake.is_none()
            && !module.is_stub()
            && !tricks.iter().any(|it| module.file.text.contains(it))
    };
    match &miss.owner {
        Some(Object::Module(module)) => {
            let mut starred =
                module.scope.stars.iter().map(|it| evaluator.read(&module.absolute(&it.what)?));
            let is_known = |it: Arc<Module>| {
                is_plain(&it)
                    && it.scope.stars.is_empty()
                    && names::exports(evaluator, &it).is_none_or(|it| it.is_whole)
            };
            is_plain(module)
                && !module.file.path.is_empty()
                && module.scope.get("__getattr__").is_none()
                && starred.all(|it| it.is_some_and(is_known))
        }
        Some(Object::Class(class)) => {
            let is_bare = |it: &Rc<Class>| {
                it.definition.decorators.is_empty()
                    && is_plain(&it.body.module)
                    && it.body.scope().get("__init_subclass__").is_none()
            };

            let lineage = bases::lineage(evaluator, class);
            !miss.name.starts_with("__")
                && unread_base(evaluator, class).is_none()
                && bases::metaclass(evaluator, class).is_none()
                && lineage.iter().all(is_bare)
        }
        _ => false,
    }
}

pub fn diagnostic(evaluator: &dyn Evaluate, written: &str, miss: &Miss, span: Span) -> Diagnostic {
    let (reason, names) = reason(evaluator, miss);
    let near = nearest(&miss.name, names.iter().map(Name::as_str).filter(|it| *it != miss.name));
    let mended = near.filter(|_| written.split('.').any(|it| it == miss.name)).map(|near| {
        Vec::from_iter(written.split('.').map(|it| if it == miss.name { near } else { it }))
            .join(".")
    });
    let mut diagnostic = Diagnostic::new(
        Code::MissingPythonObject,
        span,
        format!("`{written}` isn't found: {reason}"),
    );
    diagnostic.hint = (mended.as_deref().or(near).map(|it| format!("did you mean `{it}`?")))
        .or_else(|| {
            miss.owner.is_none().then(|| "`--python-path` names further folders".to_owned())
        });
    let diagnostic = diagnostic.missing(Sought::Object, written).with_suggestion(mended);
    if is_proven(evaluator, miss) { diagnostic } else { diagnostic.with_cause(Cause::Unspecified) }
}

/// For an object whose name is there, while its definition can't be read.
pub fn unreadable(written: &str, value: Option<&Object>, span: Span) -> Diagnostic {
    let reason = match value {
        Some(Object::External(name)) => {
            format!("it is `{name}`, which has neither source nor a stub here")
        }
        _ => "only running the code could tell what it is".to_owned(),
    };
    Diagnostic::new(
        Code::MissingPythonObject,
        span,
        format!("`{written}` has no signature or docstring: {reason}"),
    )
}

/// Whether `subject` is a class whose ancestors can all be read.
pub fn has_all_bases(evaluator: &dyn Evaluate, subject: &Subject) -> bool {
    subject
        .value()
        .and_then(Object::as_class)
        .is_some_and(|it| unread_base(evaluator, it).is_none())
}
