//! What Sphinx hands to the file: `tags`, and the application that `setup` gets.

use std::rc::Rc;

use ruff_python_ast::CmpOp;
use ruff_text_size::TextRange;

use crate::python::conf::builtin::arguments::Arguments;
use crate::python::conf::builtin::{collection, compare, path};
use crate::python::conf::engine::spread::{self, CONFIG};
use crate::python::conf::engine::{Registration, State, scope};
use crate::python::conf::memory::{Data, Lack, Value};

/// The name under which Sphinx's application is passed around.
pub const APPLICATION: &str = "<app>";

/// The events that come before any page is read, so that their handlers may change settings.
const EARLY_EVENTS: [&str; 2] = ["config-inited", "builder-inited"];

/// The steps of registering something.
const STEPS: usize = 200;

pub fn member(module: &str, name: &str) -> Option<Value> {
    match (module, name) {
        (APPLICATION | "<app>.builder" | "<app>.env", "config") => Some(Value::foreign(CONFIG)),
        (APPLICATION, "tags") => Some(Value::foreign("tags")),
        (APPLICATION, "confdir") => Some(Data::Path(Rc::new(path::in_folder(""))).into()),
        ("<app>.builder", "name" | "format") => Some("html".into()),
        _ => None,
    }
}

/// The settings that `add_config_value` has added, with their defaults.
pub fn defaults(state: &State<'_>) -> Vec<(String, Value)> {
    let all = state.heap.scope(state.elsewhere).variables.iter();
    let all = all
        .filter_map(|(name, value)| Some((name.strip_prefix(CONFIG)?.strip_prefix('.')?, value)));
    all.map(|(name, value)| (name.to_owned(), value.clone())).collect()
}

pub fn call(
    state: &mut State<'_>,
    name: &str,
    arguments: &Arguments,
    range: TextRange,
) -> Option<Value> {
    let (owner, method) = name.rsplit_once('.')?;
    if owner == "tags" {
        return of_tags(state, method, arguments, range);
    }
    if let Some(setting) = owner.strip_prefix(CONFIG).and_then(|it| it.strip_prefix('.')) {
        // The file hasn't set it, and its default isn't known here.
        if matches!(
            method,
            "append" | "extend" | "insert" | "remove" | "add" | "update" | "setdefault"
        ) {
            let unknown = state.unknown(range);
            scope::set_in(state, state.globals, setting, Some(unknown), range);
        }
        return None;
    }
    let is_registry = method.starts_with("register_") && owner.starts_with("docutils.");
    let is_addition =
        ["add_", "set_", "setup_", "require_", "connect"].iter().any(|it| method.starts_with(it));
    (owner == APPLICATION && is_addition || is_registry).then_some(())?;
    // A file that is added costs something on every page.
    state.heap.spend(STEPS + arguments.values().filter_map(text).map(str::len).sum::<usize>())?;
    match (owner, method) {
        (APPLICATION, "connect") => connect(state, arguments, range)?,
        (APPLICATION, "add_config_value") => {
            let name = format!("{CONFIG}.{}", text(arguments.get(0, "name")?)?);
            state.heap.set(state.elsewhere, &name, arguments.get(1, "default").cloned());
        }
        // Directives, roles and the like run only when the settings have been read.
        _ => {
            let found = registrations(state, method, arguments, range);
            state.findings.registrations.extend(found.into_iter().flatten());
        }
    }
    Some(if method == "connect" { state.unknown(range) } else { Value::NONE })
}

fn of_tags(
    state: &mut State<'_>,
    method: &str,
    arguments: &Arguments,
    range: TextRange,
) -> Option<Value> {
    let tags = state.tags.clone();
    let change = |state: &mut State<'_>, method| {
        spread::mutate(
            state,
            range,
            &tags,
            |_, _| {},
            |heap| collection::change(heap, &tags, method, arguments),
        )
    };
    match (method, arguments.plain()?) {
        ("has", [tag]) => Some(spread::derive(state, range, &[], |heap| {
            compare::compare(heap, tag, CmpOp::In, &tags).map(Value::from)
        })),
        ("add", [_]) => Some(change(state, "add")),
        ("remove", [_]) => Some(change(state, "discard")),
        _ => None,
    }
}

/// A string that has no gap.
fn text(value: &Value) -> Option<&str> {
    let Data::Text(text) = &value.guess else { return None };
    value.doubt.is_none_or(|it| it.lack < Lack::Text).then_some(text)
}

fn connect(state: &mut State<'_>, arguments: &Arguments, range: TextRange) -> Option<()> {
    let (event, handler) = (arguments.get(0, "event")?, arguments.get(1, "callback")?);
    let (name, here) = (text(event).filter(|_| event.doubt.is_none())?, state.doubt_at(range));
    match EARLY_EVENTS.iter().find(|&&it| it == name) {
        Some(event) if matches!(handler.guess, Data::Function(_)) => {
            let handler = handler.clone().doubted(state.branch.map(|it| it.0));
            state.findings.early_handlers.push((event, handler, here.range));
        }
        _ => state.findings.registrations.push(Registration::Handler(name.to_owned(), here.range)),
    }
    Some(())
}

fn registrations(
    state: &State<'_>,
    method: &str,
    arguments: &Arguments,
    range: TextRange,
) -> Option<Vec<Registration>> {
    let argument = |index, name| text(arguments.get(index, name)?).map(str::to_owned);
    let item = |setting, name| {
        // A script without a file has its text in the call.
        let given = arguments.get(0, name).filter(|it| it.guess != Data::None)?;
        let own = given.doubt.or(text(given).is_none().then(|| state.doubt_at(range)));
        let doubt = own.or(state.branch.map(|it| it.0)).map(|it| it.range);
        let item = argument(0, name).filter(|_| !state.is_unlikely());
        Some(vec![Registration::Item { setting, item, doubt }])
    };
    // A name that may be registered is harmless, so those of unlikely branches count too.
    match method {
        "add_directive" | "register_directive" => {
            Some(vec![Registration::Directive(argument(0, "name")?)])
        }
        "add_role"
        | "add_generic_role"
        | "register_local_role"
        | "register_canonical_role"
        | "register_generic_role" => Some(vec![Registration::Role(argument(0, "name")?)]),
        "add_directive_to_domain" | "add_role_to_domain" => {
            let (domain, name) = (argument(0, "domain")?, argument(1, "name")?);
            let new = if method == "add_role_to_domain" {
                Registration::Role
            } else {
                Registration::Directive
            };
            Some(vec![new(format!("{domain}:{name}")), new(name)])
        }
        "add_object_type" | "add_description_unit" | "add_crossref_type" => {
            Some(vec![Registration::ObjectType {
                directive: argument(0, "directivename")?,
                role: argument(1, "rolename")?,
                index_template: argument(2, "indextemplate").unwrap_or_default(),
                is_target_only: method == "add_crossref_type",
            }])
        }
        "add_css_file" | "add_stylesheet" => item("html_css_files", "filename"),
        "add_js_file" | "add_javascript" => item("html_js_files", "filename"),
        "setup_extension" => item("extensions", "extname"),
        _ => None,
    }
}
