//! Reading files, as far as the project may.

use ruff_text_size::TextRange;
use toml::de::{DeTable, DeValue};

use crate::python::conf::builtin::arguments::Arguments;
use crate::python::conf::builtin::{items, path};
use crate::python::conf::engine::{State, spread};
use crate::python::conf::memory::{Class, Data, Heap, Kind, Value};
use crate::python::conf::world::Entry;

/// How long a file may be. Going through a longer one could take all the steps.
const MAX_BYTES: usize = 256 << 10;

/// The steps of asking the file system.
const STEPS: usize = 200;

pub fn call(
    state: &mut State<'_>,
    name: &str,
    arguments: &Arguments,
    range: TextRange,
) -> Option<Value> {
    match (name, &arguments.positional[..]) {
        ("open", _) => {
            let [file, mode, _, encoding, _] =
                arguments.bind(["file", "mode", "buffering", "encoding", "errors"])?;
            Some(open(state, file?, mode, encoding, range))
        }
        ("codecs.open", _) => {
            let [file, mode, encoding] = arguments.bind(["filename", "mode", "encoding"])?;
            let is_text =
                |it: &Value| matches!(&it.guess, Data::Text(mode) if mode.starts_with('r'));
            Some(open(
                state,
                file?,
                mode.filter(|it| encoding.is_none() || !is_text(it)),
                encoding,
                range,
            ))
        }
        ("os.path.exists" | "os.path.isfile" | "os.path.isdir", [file]) => {
            Some(test(state, name, file, range))
        }
        ("os.chdir", [folder]) => {
            let current = state.current_folder();
            let new = spread::derive(state, range, &[], |heap| {
                path::call(heap, "os.path.abspath", &[folder.clone()].into(), &current)
            });
            state.heap.set(state.elsewhere, "os.getcwd()", Some(new));
            Some(Value::NONE)
        }
        ("tomllib.load" | "tomllib.loads", [source]) if arguments.named.is_empty() => {
            Some(spread::derive(state, range, &[], |heap| {
                let source = if name == "tomllib.load" {
                    items::read_file(heap, source)?
                } else {
                    source.clone()
                };
                let (Data::Text(text) | Data::Instance(Class::Bytes, text)) = heap.read(&source)
                else {
                    return None;
                };
                heap.spend(text.len() / 2)?;
                from_toml(heap, &DeValue::Table(DeTable::parse(text).ok()?.into_inner()))
            }))
        }
        _ => None,
    }
}

/// A method of a path, of an open file or of bytes.
pub fn method(
    state: &mut State<'_>,
    this: &Value,
    name: &str,
    arguments: &Arguments,
    range: TextRange,
) -> Option<Value> {
    let read = |state: &mut State<'_>, file: &Value| {
        spread::derive(state, range, &[], |heap| items::read_file(heap, file))
    };
    let is_bare = arguments.values().next().is_none();
    match (&this.guess, name) {
        (Data::Path(it), _) if it.is_string => None,
        (Data::Path(_), "open") => {
            let [mode, _, encoding] = arguments.bind(["mode", "buffering", "encoding"])?;
            Some(open(state, this, mode, encoding, range))
        }
        (Data::Path(_), "read_text" | "read_bytes") => {
            let [encoding, _] = arguments.bind(["encoding", "errors"])?;
            let file = open(
                state,
                this,
                (name == "read_bytes").then(|| "rb".into()).as_ref(),
                encoding,
                range,
            );
            Some(read(state, &file))
        }
        (Data::Path(_), "write_text" | "write_bytes") => {
            Some(open(state, this, Some(&"w".into()), None, range))
        }
        (Data::Path(_), "exists" | "is_file" | "is_dir") if is_bare => {
            Some(test(state, name, this, range))
        }
        (Data::Collection(Kind::File, _), "read") if is_bare => Some(read(state, this)),
        (Data::Collection(Kind::File, _), "close") => Some(Value::NONE),
        (Data::Collection(Kind::File, _), "readlines" | "readline") if is_bare => {
            Some(spread::derive(state, range, &[], |heap| {
                let lines = items::all(heap, this)?;
                if name == "readline" {
                    lines.into_iter().next()
                } else {
                    heap.collect(Kind::List, lines)
                }
            }))
        }
        (Data::Instance(Class::Bytes, text), "decode") => {
            let [encoding] = arguments.bind(["encoding"])?;
            Some(spread::derive(state, range, &[], |heap| {
                can_decode(heap, text, encoding).then(|| heap.new_text(text))?
            }))
        }
        _ => None,
    }
}

/// The path of a file from the project's folder.
fn locate(heap: &mut Heap, file: &Value, current: &Value, folder: &str) -> Option<String> {
    heap.spend(STEPS)?;
    let absolute = path::join(path::read(heap, current)?, path::read(heap, file)?);
    Some(path::in_project(&absolute, folder))
}

fn open(
    state: &mut State<'_>,
    file: &Value,
    mode: Option<&Value>,
    encoding: Option<&Value>,
    range: TextRange,
) -> Value {
    let (current, input) = (state.current_folder(), state.input);
    let mut written = std::mem::take(&mut state.outside.written_files);
    let opened = spread::derive(state, range, &[], |heap| {
        let path = locate(heap, file, &current, input.folder)?;
        let mode = mode.map_or(Some("r"), |it| heap.text(it));
        if !matches!(mode, Some("r" | "rt" | "rb")) || written.contains(&path) {
            written.insert(path);
            return None;
        }
        let bytes = input.world.read(&path, MAX_BYTES);
        heap.spend_bytes(bytes.as_ref().map_or(0, Vec::len))?;
        let text = String::from_utf8(bytes?).ok()?;
        let content = match mode {
            Some("rb") => Data::Instance(Class::Bytes, text.into()).into(),
            _ => can_decode(heap, &text, encoding)
                .then(|| heap.new_text(&text.replace("\r\n", "\n").replace('\r', "\n")))??,
        };
        heap.collect(Kind::File, vec![content])
    });
    state.outside.is_touched |= !written.is_empty();
    state.outside.written_files = written;
    opened
}

/// Whether bytes that are this text in UTF-8 are the same in `encoding`.
fn can_decode(heap: &mut Heap, text: &str, encoding: Option<&Value>) -> bool {
    let Some(encoding) = encoding else { return true };
    match heap.text(encoding).map(|it| it.to_lowercase().replace(['-', '_'], "")).as_deref() {
        Some("utf8") => true,
        Some("ascii" | "latin1" | "iso88591" | "utf8sig") => text.is_ascii(),
        _ => false,
    }
}

/// `exists`, `isfile` or `isdir`, under either of their names.
fn test(state: &mut State<'_>, name: &str, file: &Value, range: TextRange) -> Value {
    let (current, input, is_touched) =
        (state.current_folder(), state.input, state.outside.is_touched);
    spread::derive(state, range, &[], |heap| {
        let entry = input.world.entry(&locate(heap, file, &current, input.folder)?)?;
        if entry == Entry::Nothing && is_touched {
            heap.note_guess();
        }
        Some(
            match entry {
                Entry::Nothing => false,
                Entry::File => !name.ends_with("dir"),
                Entry::Folder => !name.ends_with("file"),
            }
            .into(),
        )
    })
}

/// The parser has bounded the depth.
fn from_toml(heap: &mut Heap, value: &DeValue<'_>) -> Option<Value> {
    match value {
        DeValue::String(text) => heap.new_text(text),
        DeValue::Boolean(flag) => Some((*flag).into()),
        DeValue::Integer(it) if let Ok(number) = i64::from_str_radix(it.as_str(), it.radix()) => {
            Some(number.into())
        }
        DeValue::Array(array) => {
            let items =
                array.iter().map(|it| from_toml(heap, it.get_ref())).collect::<Option<_>>()?;
            heap.collect(Kind::List, items)
        }
        DeValue::Table(table) => {
            let (mut written, mut entries) = (Vec::from_iter(table), Vec::new());
            written.sort_by_key(|it| it.0.span().start);
            for (key, value) in written {
                entries.extend([heap.new_text(key.get_ref())?, from_toml(heap, value.get_ref())?]);
            }
            items::build(heap, Kind::Dict, entries)
        }
        _ => Some(Value::unknown(heap.here())),
    }
}
