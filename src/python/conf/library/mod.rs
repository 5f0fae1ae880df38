//! The parts of Python's library, of Sphinx and of other packages that settings are made with.
//!
//! A function that returns `None` doesn't know the name or the arguments, and has done nothing.

mod clock;
mod code;
mod environment;
mod file;
mod module;
mod package;
mod pattern;
mod sphinx;

use ruff_python_ast::CmpOp;
use ruff_text_size::TextRange;

pub use self::module::{builtin, callee, from_plain, import, member, set_member, sys_path};
pub use self::sphinx::{APPLICATION, defaults};
use super::builtin::arguments::Arguments;
use super::builtin::{path, text};
use super::engine::State;
use super::engine::spread::{self, CONFIG};
use super::memory::{Class, Data, Kind, Value};

/// Calls the function with this dotted name.
pub fn call(
    state: &mut State<'_>,
    name: &str,
    arguments: &Arguments,
    range: TextRange,
) -> Option<Value> {
    if arguments.doubt.is_some() {
        if matches!(name, "exec" | "eval") {
            state.lose_track(state.doubt_at(range));
        }
        return None;
    }
    if matches!(name, "sys.exit" | "exit" | "quit") {
        stop(state, range);
        return Some(Value::NONE);
    }
    let stateful =
        [sphinx::call, code::call, environment::call, file::call, package::call, pattern::call];
    if let Some(result) = stateful.iter().find_map(|call| call(state, name, arguments, range)) {
        return Some(result);
    }
    let current = state.current_folder();
    let result = spread::derive(state, range, &[], |heap| match (name, arguments.plain()) {
        ("textwrap.dedent", Some([given])) => {
            let dedented = text::dedent(heap.text(given)?)?;
            heap.new_text(&dedented)
        }
        ("sphinx.locale._" | "sphinx.locale.__" | "gettext.gettext", Some([given])) => {
            heap.text(given).map(|_| given.clone())
        }
        _ if name.starts_with("os.") || name.starts_with("pathlib.") => {
            path::call(heap, name, arguments, &current)
        }
        _ => clock::call(heap, name, arguments),
    });
    // What fails for want of an argument points at that.
    let is_followed = ["os.path.", "pathlib.", "textwrap."].iter().any(|it| name.starts_with(it));
    (is_followed || result.guess != Data::Unknown).then_some(result)
}

/// Calls a method of something that is no string and no plain collection.
pub fn method(
    state: &mut State<'_>,
    this: &Value,
    name: &str,
    arguments: &Arguments,
    range: TextRange,
) -> Option<Value> {
    let current = state.current_folder();
    let result = match &this.guess {
        _ if arguments.doubt.is_some() => return None,
        Data::Namespace(scope) => code::of_namespace(state, *scope, name, arguments, range)?,
        Data::Instance(Class::Pattern, _) => pattern::method(state, this, name, arguments, range)?,
        Data::Instance(Class::Metadata, _) if name == "get" => {
            let [field] = arguments.plain()? else { return None };
            package::field(state, this, field, range)
        }
        Data::Collection(Kind::Match, _) => {
            spread::derive(state, range, &[], |heap| pattern::of_match(heap, this, name, arguments))
        }
        Data::Now => spread::derive(state, range, &[], |heap| clock::method(heap, name, arguments)),
        Data::Path(it) if !it.is_string => file::method(state, this, name, arguments, range)
            .unwrap_or_else(|| {
                spread::derive(state, range, &[], |heap| {
                    path::method(heap, it, name, arguments, &current)
                })
            }),
        _ => file::method(state, this, name, arguments, range)?,
    };
    Some(result.doubted(this.doubt))
}

/// An attribute of something that is no module.
pub fn attribute(state: &mut State<'_>, whole: &Value, name: &str, range: TextRange) -> Value {
    if let Data::Instance(Class::Distribution, distribution) = &whole.guess {
        return package::of_distribution(state, distribution, name, range).doubted(whole.doubt);
    }
    spread::derive(state, range, &[], |heap| match (heap.read(whole), name) {
        (Data::Now, "year" | "tm_year") => Some(Data::Year.into()),
        (Data::Path(it), _) if !it.is_string => path::attribute(heap, it, name),
        (Data::Instance(Class::Version, text), _) => package::of_version(heap, text, name),
        _ => None,
    })
}

/// `whole[key]`
pub fn item(state: &mut State<'_>, whole: &Value, key: &Value, range: TextRange) -> Option<Value> {
    match (&whole.guess, &key.guess) {
        (Data::Instance(Class::Metadata, _), _) => Some(package::field(state, whole, key, range)),
        (Data::Foreign(name), _) if &**name == "os.environ" => {
            Some(environment::get(state, key, None, range))
        }
        (Data::Foreign(name), Data::Text(setting)) if &**name == CONFIG && key.doubt.is_none() => {
            Some(member(state, CONFIG, setting, range))
        }
        _ => None,
    }
}

/// `whole[key] = value`, or without a value `del whole[key]`. Returns whether that is followed.
pub fn set_item(
    state: &mut State<'_>,
    whole: &Value,
    key: &str,
    value: Option<&Value>,
    range: TextRange,
) -> bool {
    match (&whole.guess, value) {
        (Data::Foreign(name), Some(value)) if &**name == "os.environ" => {
            environment::set(state, key, value)
        }
        (Data::Foreign(name), Some(value)) if &**name == CONFIG => {
            set_member(state, CONFIG, key, value, range)
        }
        _ => return false,
    }
    true
}

/// Notes that an item of `whole` changes in a way that isn't followed.
pub fn touch(state: &mut State<'_>, whole: &Value, range: TextRange) {
    if matches!(&whole.guess, Data::Foreign(name) if &**name == "os.environ") {
        environment::forget(state, range);
    }
}

/// `left in right` or `left not in right`, for the environment.
pub fn compare(
    state: &mut State<'_>,
    left: &Value,
    operator: CmpOp,
    right: &Value,
    range: TextRange,
) -> Option<Value> {
    let is_environment = matches!(&right.guess, Data::Foreign(name) if &**name == "os.environ");
    (is_environment && matches!(operator, CmpOp::In | CmpOp::NotIn)).then(|| {
        let value = environment::get(state, left, Some(&Value::NONE), range);
        let is_set = value.guess != Data::None && !value.is_opaque();
        Value::from(is_set == (operator == CmpOp::In)).doubted(value.doubt).doubted(right.doubt)
    })
}

/// The collection that a loop over `value`, or a search in it, goes through.
pub fn plain_view(state: &State<'_>, value: &Value) -> Value {
    match &value.guess {
        Data::Foreign(name) if &**name == "tags" => state.tags.clone().doubted(value.doubt),
        _ => value.clone(),
    }
}

/// Notes an exception that is surely raised here.
pub fn stop(state: &mut State<'_>, range: TextRange) {
    let doubt = state.doubt_at(range);
    state.may_raise(doubt);
    if state.heap.recordings() == 0 {
        state.findings.stop.get_or_insert(doubt.range);
    }
}
