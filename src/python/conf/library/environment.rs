//! The variables of the environment.

use ruff_text_size::TextRange;

use crate::python::conf::builtin::arguments::Arguments;
use crate::python::conf::engine::{State, spread};
use crate::python::conf::memory::{Data, Value};

/// The name that is set once any variable may have been changed.
const CHANGED: &str = "os.environ[]";

fn place(variable: &str) -> String {
    format!("os.environ[{variable}] ")
}

pub fn call(
    state: &mut State<'_>,
    name: &str,
    arguments: &Arguments,
    range: TextRange,
) -> Option<Value> {
    match name {
        "os.getenv" => {
            let [variable, default] = arguments.bind(["key", "default"])?;
            Some(get(state, variable?, Some(default.unwrap_or(&Value::NONE)), range))
        }
        "os.environ.setdefault"
            if let Some([key @ Value { guess: Data::Text(variable), doubt: None }, default]) =
                arguments.plain() =>
        {
            let value = get(state, key, Some(default), range);
            set(state, variable, &value);
            Some(value)
        }
        "os.environ.copy" | "os.environ.items" | "os.environ.keys" => None,
        _ if name.starts_with("os.environ.") || name.ends_with(".load_dotenv") => {
            forget(state, range);
            None
        }
        _ => None,
    }
}

/// The value of a variable, or the `default`. One that can't be known is guessed not to be set.
pub fn get(
    state: &mut State<'_>,
    variable: &Value,
    default: Option<&Value>,
    range: TextRange,
) -> Value {
    let here = state.doubt_at(range);
    let name = match &variable.guess {
        Data::Text(name) if variable.doubt.is_none() => {
            state.heap.spend_bytes(2 * name.len()).map(|()| name)
        }
        _ => None,
    };
    let known =
        name.filter(|_| state.heap.get(state.elsewhere, CHANGED).is_none()).and_then(|name| {
            match state.heap.get(state.elsewhere, &place(name)) {
                Some(value) if value.doubt.is_some() && value.is_opaque() => None,
                Some(value) => Some(Some(value.clone())),
                // That one only stands in for the time, which the build reads there too.
                None if &**name == "SOURCE_DATE_EPOCH" => Some(None),
                None => state
                    .input
                    .world
                    .variable(name)?
                    .map_or(Some(None), |it| state.heap.new_text(&it).map(Some)),
            }
        });
    match (known, default) {
        (Some(Some(value)), Some(default)) if let Some(doubt) = value.doubt => {
            spread::either(state, value, default, doubt)
        }
        (Some(Some(value)), _) => value,
        (Some(None), Some(default)) => default.clone(),
        (None, Some(default)) => default.clone().doubted(Some(here)),
        (_, None) => state.unknown(range),
    }
}

pub fn set(state: &mut State<'_>, variable: &str, value: &Value) {
    state.heap.set(state.elsewhere, &place(variable), Some(value.clone()));
}

/// Notes that any variable may have been changed.
pub fn forget(state: &mut State<'_>, range: TextRange) {
    let unknown = state.unknown(range);
    state.heap.set(state.elsewhere, CHANGED, Some(unknown));
}
