//! Imports, and the names within other modules.

use std::rc::Rc;

use ruff_text_size::TextRange;

use super::sphinx;
use crate::python::conf::builtin::{compare, function, items, path};
use crate::python::conf::engine::spread::{self, CONFIG};
use crate::python::conf::engine::{State, scope};
use crate::python::conf::memory::{Data, Heap, Kind, Value};
use crate::python::plain::Plain;

/// What is there wherever Sphinx runs, so that importing it raises no exception.
const PRESENT: &str = "ast ast.literal_eval codecs collections datetime datetime.date \
    datetime.datetime datetime.timezone datetime.timezone.utc docutils importlib importlib.metadata \
    importlib.metadata.PackageNotFoundError importlib.metadata.distribution \
    importlib.metadata.metadata importlib.metadata.version io os os.environ os.getenv os.path \
    os.path.abspath os.path.dirname os.path.join packaging packaging.version \
    packaging.version.Version packaging.version.parse pathlib pathlib.Path re sphinx \
    sphinx.version_info sys sys.version_info textwrap textwrap.dedent time tomllib typing";

/// Modules whose constants are never looked for among the project's packages.
const NOT_THE_PROJECTS: &str = "__future__ ast codecs collections datetime docutils functools glob \
    importlib inspect io json logging os packaging.version pathlib re shutil sphinx subprocess sys \
    tags textwrap time tomllib typing warnings";

/// The built-in functions that do more than work out a value.
const POWERFUL: &str = "__import__ eval exec exit globals locals open quit vars";

fn lists(list: &str, name: &str) -> bool {
    list.split_whitespace().any(|it| it == name)
}

/// The value of a name that the file hasn't set.
pub fn builtin(name: &str) -> Option<Value> {
    match name {
        "__file__" => Some(Data::Path(Rc::new(path::in_folder("/conf.py"))).into()),
        // Sphinx runs the file without a name, so that of the built-in module shows through.
        "__name__" => Some("builtins".into()),
        _ => (name == "tags" || function::is_harmless(name) || lists(POWERFUL, name))
            .then(|| Value::foreign(name)),
    }
}

/// The name under which we know a module or a function.
fn usual_name(name: &str) -> &str {
    match name {
        "tomli" => "tomllib",
        "importlib_metadata" => "importlib.metadata",
        "collections.OrderedDict" => "dict",
        "io.open" => "open",
        "os.environ.get" => "os.getenv",
        "pathlib.PurePath" | "pathlib.PosixPath" => "pathlib.Path",
        _ => name,
    }
}

/// `import name`
pub fn import(state: &mut State<'_>, name: &str, range: TextRange) -> Value {
    let is_found = |state: &mut State<'_>| {
        // Only within `try` does it make a difference.
        let folders = sys_path(state).filter(|_| state.heap.recordings() > 0)?;
        state.heap.spend(100)?;
        state.input.world.packages().has_module(name, &folders).then_some(())
    };
    if !lists(PRESENT, name) && is_found(state).is_none() {
        state.may_raise(state.doubt_at(range));
    }
    state.heap.spend_bytes(name.len());
    Value::foreign(usual_name(name))
}

/// `module.name`
pub fn member(state: &mut State<'_>, module: &str, name: &str, range: TextRange) -> Value {
    if state.heap.spend_bytes(module.len() + name.len()).is_none() {
        return state.unknown(range);
    }
    let dotted = format!("{}.{name}", usual_name(module));
    let known = known_member(state, module, name, &dotted).or_else(|| constant(state, &dotted));
    known.unwrap_or_else(|| {
        if !lists(PRESENT, &dotted) {
            state.may_raise(state.doubt_at(range));
        }
        Value::foreign(usual_name(&dotted))
    })
}

/// The same, where it is called at once.
pub fn callee(state: &mut State<'_>, module: &str, name: &str, range: TextRange) -> Value {
    if state.heap.spend_bytes(module.len() + name.len()).is_none() {
        return state.unknown(range);
    }
    let dotted = format!("{module}.{name}");
    known_member(state, module, name, &dotted)
        .unwrap_or_else(|| Value::foreign(usual_name(&dotted)))
}

fn known_member(state: &State<'_>, module: &str, name: &str, dotted: &str) -> Option<Value> {
    let setting = state.heap.get(state.globals, name).filter(|_| module == CONFIG);
    setting.or(state.heap.get(state.elsewhere, dotted)).cloned().or_else(|| match (module, name) {
        ("os" | "os.path", "pardir") => Some("..".into()),
        ("os" | "os.path", "curdir") => Some(".".into()),
        ("os" | "os.path", "sep") => Some("/".into()),
        ("typing", "TYPE_CHECKING") => Some(false.into()),
        ("re", "I" | "IGNORECASE") => Some(2.into()),
        ("re", "M" | "MULTILINE") => Some(8.into()),
        ("re", "S" | "DOTALL") => Some(16.into()),
        (_, "major") => compare::earliest_release(module).map(|[major, _]| major.into()),
        _ => sphinx::member(module, name),
    })
}

/// A constant in the source of a package.
fn constant(state: &mut State<'_>, dotted: &str) -> Option<Value> {
    let is_inside = |module: &str| {
        dotted.strip_prefix(module).is_some_and(|it| it.is_empty() || it.starts_with('.'))
    };
    if dotted.starts_with('<') || NOT_THE_PROJECTS.split_whitespace().any(is_inside) {
        return None;
    }
    if !state.outside.constants.contains_key(dotted) {
        state.heap.spend(100)?;
        let folders = sys_path(state)?;
        let plain = state.input.world.packages().constant(dotted, &folders);
        let value = plain
            .filter(Plain::is_known)
            .and_then(|it| from_plain(&mut state.heap, &it, Kind::Tuple));
        state.outside.constants.insert(dotted.to_owned(), value);
    }
    state.outside.constants.get(dotted)?.clone()
}

/// A value with this data, whose lists are of the kind `lists`.
pub fn from_plain(heap: &mut Heap, plain: &Plain, lists: Kind) -> Option<Value> {
    let mut build = |kind, parts: &mut dyn Iterator<Item = &Plain>| {
        let parts = parts.map(|it| from_plain(heap, it, lists)).collect::<Option<_>>()?;
        items::build(heap, kind, parts)
    };
    match plain {
        Plain::None => Some(Value::NONE),
        Plain::Bool(flag) => Some((*flag).into()),
        Plain::Int(number) => Some((*number).into()),
        Plain::List(items) => build(lists, &mut items.iter()),
        Plain::Dict(entries) => {
            build(Kind::Dict, &mut entries.iter().flat_map(|it| [&it.0, &it.1]))
        }
        Plain::Text(text) => heap.new_text(text),
        Plain::Unknown => Some(Value::unknown(heap.here())),
    }
}

/// `module.name = value`
pub fn set_member(
    state: &mut State<'_>,
    module: &str,
    name: &str,
    value: &Value,
    range: TextRange,
) {
    if module == CONFIG {
        return scope::set_in(state, state.globals, name, Some(value.clone()), range);
    }
    let (dotted, doubt) = (format!("{module}.{name}"), state.doubt_at(range));
    state.heap.set(state.elsewhere, &dotted, Some(value.clone()));
    if dotted != "sys.path" {
        spread::escape(state, value, doubt);
    }
}

/// The folders that have been added to `sys.path`, as far as they are known, from the project's.
pub fn sys_path(state: &mut State<'_>) -> Option<Vec<String>> {
    let Data::Collection(_, id) = state.heap.get(state.elsewhere, "sys.path")?.guess else {
        return Some(Vec::new());
    };
    state.heap.spend(state.heap.items(id).len())?;
    let (entries, range) = (state.heap.items(id).to_vec(), state.heap.here().range);
    let read =
        |heap: &mut Heap| Vec::from_iter(entries.iter().filter_map(|it| path::read(heap, it)));
    let folders = state.heap.observe(range, read).0;
    let folders = Vec::from_iter(folders.iter().map(|it| path::in_project(it, state.input.folder)));
    if folders != state.outside.folders {
        // What is known of packages is then found anew.
        state.heap.spend(10_000)?;
        state.outside.folders.clone_from(&folders);
    }
    Some(folders)
}
