//! The functions of Python's library that `conf.py` files use for their settings.
//!
//! Nothing here looks at the machine: paths start at the folder of the file, and the environment
//! is guessed to be empty.

use ruff_text_size::TextRange;

use super::call::Arguments;
use super::format::Composer;
use super::method;
use super::value::{Data, Doubt, Heap, Kind, Lack, Value};

/// The release of Sphinx whose result is followed.
const SPHINX_VERSION: [i64; 3] = [9, 0, 0];

/// `module.name`
pub fn member<'a>(heap: &Heap<'a>, module: &str, name: &str, range: TextRange) -> Value<'a> {
    let constant = match (module, name) {
        ("os" | "os.path", "pardir") => Some("..".into()),
        ("sphinx", "version_info") => {
            heap.collect(Kind::Tuple, SPHINX_VERSION.map(|it| Data::Int(it).into()).into())
        }
        _ => None,
    };
    constant.unwrap_or_else(|| Value::foreign(&format!("{module}.{name}"), range))
}

/// Calls the function with this dotted name. Returns `None` where the result can't be known.
pub fn call<'a>(
    heap: &Heap<'a>,
    name: &str,
    arguments: &Arguments<'a>,
    range: TextRange,
) -> Option<Value<'a>> {
    let all = &arguments.positional[..];
    let collect = |kind| heap.collect(kind, all.first().map_or(Some(vec![]), |it| heap.items(it))?);
    match (name, all) {
        ("list", _) => collect(Kind::List),
        ("tuple", _) => collect(Kind::Tuple),
        ("set" | "frozenset", _) => collect(Kind::Set),
        ("dict" | "collections.OrderedDict", _) => {
            heap.collect(Kind::Dict, arguments.as_dict(heap)?)
        }
        ("sorted", [items]) if arguments.named.is_empty() => {
            heap.collect(Kind::List, method::sorted(heap, items)?)
        }
        ("len", [items]) => Some(Data::Int(heap.items(items)?.len() as i64).into()),
        ("bool", [value]) => Some(Data::Bool(value.truth()?).into()),
        ("int", [now @ Value { data: Data::Now, .. }]) => Some(now.clone()),
        ("int", [value]) => {
            heap.spend_bytes(value.text().map_or(0, str::len))?;
            Some(Data::Int(value.int().or_else(|| value.text()?.trim().parse().ok())?).into())
        }
        ("str", [value]) => string(heap, value),
        ("map", [Value { data: Data::Foreign(function), .. }, items]) if &**function == "str" => {
            let items = heap.items(items)?.into_iter().map(|it| string(heap, &it));
            heap.collect(Kind::List, items.collect::<Option<_>>()?)
        }
        ("range", [.., end]) if all.len() <= 2 => {
            let numbers = if let [start, _] = all { start.int()? } else { 0 }..end.int()?;
            heap.spend(numbers.size_hint().0)?;
            heap.collect(Kind::List, numbers.map(|it| Data::Int(it).into()).collect())
        }
        ("textwrap.dedent", [text]) => heap.text(&dedent(text.text()?)),
        ("sphinx.locale._" | "sphinx.locale.__" | "gettext.gettext", [text]) => Some(text.clone()),

        ("os.path.abspath" | "os.path.realpath" | "os.path.normpath" | "os.fspath", [path]) => {
            Some(path.clone())
        }
        ("os.path.dirname", [path]) => heap.text(&parent(path.text()?)),
        ("os.path.join" | "pathlib.Path" | "pathlib.PurePath", _) => {
            all.iter().try_for_each(|it| heap.spend_bytes(it.text()?.len()))?;
            heap.text(&join_paths(all.iter().filter_map(Value::text)))
        }
        ("os.getcwd" | "pathlib.Path.cwd", []) => Some(".".into()),

        ("os.environ.get" | "os.getenv", [variable, ..]) => {
            let default = arguments.get(1, "default").cloned().unwrap_or(Data::None.into());
            // That one only stands in for the time, which the build reads there too.
            let is_time = variable.text() == Some("SOURCE_DATE_EPOCH");
            Some(default.doubted(Doubt::at(range).filter(|_| !is_time)))
        }
        ("time.strftime", [form] | [form, Value { data: Data::Now, .. }]) => {
            date(heap, form.text()?, range)
        }
        _ if is_clock(name, all) => Some(Value::from(Data::Now).doubted(year_doubt(range))),
        _ => None,
    }
}

fn string<'a>(heap: &Heap<'a>, value: &Value<'a>) -> Option<Value<'a>> {
    let mut out = Composer::new(heap);
    out.value(value).filter(|()| value.is_data()).map(|()| out.finish())
}

/// Whether this call gives the present time.
fn is_clock(name: &str, arguments: &[Value<'_>]) -> bool {
    let (Some((module, _)), Some((_, function))) = (name.split_once('.'), name.rsplit_once('.'))
    else {
        return false;
    };
    let is_now = match function {
        "now" | "utcnow" | "today" | "time" => true,
        "fromtimestamp" | "utcfromtimestamp" | "gmtime" | "localtime" => {
            arguments.first().is_none_or(|it| matches!(it.data, Data::Now))
        }
        _ => false,
    };
    is_now && matches!(module, "time" | "datetime")
}

fn year_doubt(range: TextRange) -> Option<Doubt> {
    Some(Doubt { range, lack: Lack::Year })
}

/// The present time in the form of `strftime`, if that asks only for the year.
pub fn date<'a>(heap: &Heap<'a>, form: &str, range: TextRange) -> Option<Value<'a>> {
    let date = heap.text(form)?.doubted(year_doubt(range));
    form.split('%').skip(1).all(|it| it.starts_with('Y')).then_some(date)
}

pub fn join_paths<'p>(paths: impl IntoIterator<Item = &'p str>) -> String {
    paths.into_iter().fold(String::new(), |joined, path| match joined.as_str() {
        _ if path.starts_with('/') => path.to_owned(),
        "" | "." => path.to_owned(),
        _ if joined.ends_with('/') => joined + path,
        _ => joined + "/" + path,
    })
}

pub fn parent(path: &str) -> String {
    match path.rsplit_once('/').unwrap_or((".", path)) {
        (_, "." | "..") => join_paths([path, ".."]),
        (folder, _) => folder.to_owned(),
    }
}

fn dedent(text: &str) -> String {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let common = text.lines().filter(|line| indent(line) < line.len()).map(indent).min();
    let lines = text.split_inclusive('\n');
    lines.map(|line| &line[indent(line).min(common.unwrap_or(usize::MAX))..]).collect()
}
