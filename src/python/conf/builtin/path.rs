//! `os.path` and `pathlib`, with the rules of POSIX.
//!
//! The name of the file's folder is never known, so that no result depends on the machine.

use std::rc::Rc;

use super::arguments::Arguments;
use crate::python::conf::memory::{Data, Heap, Kind, Path, Value};

/// How many of `Path.parents` are known.
const PARENTS: usize = 8;

/// The file's folder, with `text` after it.
pub fn in_folder(text: &str) -> Path {
    Path { above: Some(0), text: text.to_owned(), is_string: true }
}

/// A string or a path, as a path.
pub fn read(heap: &mut Heap, value: &Value) -> Option<Path> {
    match heap.read(value) {
        Data::Path(path) => heap.spend_bytes(path.text.len()).map(|()| Path::clone(path)),
        _ => Some(Path { above: None, text: heap.text(value)?.to_owned(), is_string: true }),
    }
}

/// The path as a string of Python.
pub fn string(heap: &mut Heap, path: Path) -> Option<Value> {
    match path.above {
        None => heap.new_text(&path.text),
        Some(_) => Some(Data::Path(Rc::new(Path { is_string: true, ..path })).into()),
    }
}

/// The path as a `pathlib.Path`, which leaves out each `.` and each needless slash.
fn object(path: &Path) -> Option<Value> {
    let parts = Vec::from_iter(path.text.split('/').filter(|it| !matches!(*it, "" | ".")));
    let text = spell(path, &parts)?;
    Some(Data::Path(Rc::new(Path { above: path.above, text, is_string: false })).into())
}

/// `parts` with the same beginning as `path`.
fn spell(path: &Path, parts: &[&str]) -> Option<String> {
    match (path.above, path.text.starts_with('/'), parts.join("/")) {
        (None, true, _) if path.text.starts_with("//") => None,
        (Some(_), _, text) if text.is_empty() => Some(text),
        (None, false, text) => Some(if text.is_empty() { ".".into() } else { text }),
        (.., text) => Some(format!("/{text}")),
    }
}

/// `os.path.normpath`
pub fn normal(path: &Path) -> Option<Path> {
    let (mut parts, mut above) = (Vec::new(), path.above);
    for part in path.text.split('/') {
        match (part, &mut above) {
            ("" | ".", _) => {}
            ("..", _) if parts.last().is_some_and(|&last| last != "..") => _ = parts.pop(),
            ("..", Some(above)) => *above += 1,
            ("..", None) if path.text.starts_with('/') => {}
            _ => parts.push(part),
        }
    }
    Some(Path { above, text: spell(path, &parts)?, is_string: true })
}

/// `os.path.join`
pub fn join(mut first: Path, second: Path) -> Path {
    if second.above.is_some() || second.text.starts_with('/') {
        return second;
    }
    if !first.text.ends_with('/') && (first.above.is_some() || !first.text.is_empty()) {
        first.text.push('/');
    }
    first.text += &second.text;
    first
}

/// The path as the project spells it: absolute, or from the file's folder.
pub fn relative(path: &Path) -> String {
    let Some((above, text)) = normal(path).and_then(|it| Some((it.above?, it.text))) else {
        return path.text.clone();
    };
    let parts = std::iter::repeat_n("..", above).chain(text.strip_prefix('/'));
    Some(Vec::from_iter(parts).join("/")).filter(|it| !it.is_empty()).unwrap_or(".".into())
}

/// The same from the project's folder, in which the file's is `folder`.
pub fn in_project(path: &Path, folder: &str) -> String {
    let plain = |text| Path { above: None, text, is_string: true };
    let joined = join(plain(folder.to_owned()), plain(relative(path)));
    normal(&joined).unwrap_or(joined).text
}

/// `os.path.dirname`
fn folder(mut path: Path) -> Path {
    match (path.text.rfind('/'), &mut path.above) {
        (None, Some(above)) => *above += 1,
        (None, None) => path.text.clear(),
        (Some(slash), above) => {
            let end = path.text[..slash].trim_end_matches('/').len();
            path.text.truncate(if end == 0 && above.is_none() { slash + 1 } else { end });
        }
    }
    path
}

/// `os.path.basename`
fn name(path: &Path) -> Option<&str> {
    path.text.rsplit('/').next().filter(|_| path.above.is_none() || !path.text.is_empty())
}

fn join_all(heap: &mut Heap, first: Path, others: &[Value]) -> Option<Path> {
    others.iter().try_fold(first, |joined, it| Some(join(joined, read(heap, it)?)))
}

/// Calls a function of `os.path`, or makes a `pathlib.Path`. `current` is the current folder.
pub fn call(
    heap: &mut Heap,
    function: &str,
    arguments: &Arguments,
    current: &Value,
) -> Option<Value> {
    let (first, others) = match (function, arguments.plain()?) {
        ("os.getcwd" | "pathlib.Path.cwd", []) => (read(heap, current)?, &[][..]),
        ("pathlib.Path", []) => (read(heap, &"".into())?, &[][..]),
        (_, [first, others @ ..]) if function.starts_with("os.") || function == "pathlib.Path" => {
            (read(heap, first)?, others)
        }
        _ => return None,
    };
    let path = match (function, others) {
        ("pathlib.Path" | "pathlib.Path.cwd", _) => return object(&join_all(heap, first, others)?),
        ("os.path.join", _) => join_all(heap, first, others)?,
        ("os.fspath", []) => first,
        ("os.getcwd", []) if arguments.positional.is_empty() => first,
        ("os.path.normpath", []) => normal(&first)?,
        ("os.path.abspath" | "os.path.realpath", []) => normal(&join(read(heap, current)?, first))?,
        ("os.path.dirname", []) => folder(first),
        ("os.path.basename", []) => return heap.new_text(name(&first)?),
        _ => return None,
    };
    string(heap, path)
}

/// `left / right`
pub fn divide(heap: &mut Heap, left: &Value, right: &Value) -> Option<Value> {
    let (left, right) = (read(heap, left)?, read(heap, right)?);
    (!left.is_string || !right.is_string).then(|| object(&join(left, right)))?
}

/// An attribute of a `pathlib.Path`.
pub fn attribute(heap: &mut Heap, path: &Path, attribute: &str) -> Option<Value> {
    heap.spend_bytes(PARENTS * path.text.len())?;
    match attribute {
        "parent" => object(&folder(path.clone())),
        "parents" if path.above.is_some() => {
            let parents = std::iter::successors(Some(path.clone()), |it| Some(folder(it.clone())));
            let parents = parents.skip(1).take(PARENTS).map(|it| object(&it));
            // They go on to a root that isn't known, so only those from the front are sure.
            heap.collect(Kind::Parents, parents.collect::<Option<_>>()?)
        }
        "name" => heap.new_text(name(path).filter(|it| *it != ".")?),
        _ => None,
    }
}

/// A method of a `pathlib.Path` that needs no file.
pub fn method(
    heap: &mut Heap,
    path: &Path,
    method: &str,
    arguments: &Arguments,
    current: &Value,
) -> Option<Value> {
    heap.spend_bytes(path.text.len())?;
    let mut absolute = || Some(join(read(heap, current)?, path.clone()));
    match (method, arguments.plain()?) {
        ("resolve", []) => object(&normal(&absolute()?)?),
        ("absolute", []) => object(&absolute()?),
        ("as_posix", []) => string(heap, path.clone()),
        ("joinpath", others) => object(&join_all(heap, path.clone(), others)?),
        ("with_name", [new]) if name(path).is_some_and(|it| !matches!(it, "" | ".")) => {
            heap.text(new).filter(|it| !matches!(*it, "" | ".") && !it.contains('/'))?;
            object(&join(folder(path.clone()), read(heap, new)?))
        }
        _ => None,
    }
}
