//! The metadata and the versions of packages.

use ruff_text_size::TextRange;

use super::module;
use crate::python::conf::builtin::arguments::Arguments;
use crate::python::conf::builtin::items;
use crate::python::conf::engine::{State, spread};
use crate::python::conf::memory::{Class, Data, Heap, Kind, Value};

pub fn call(
    state: &mut State<'_>,
    name: &str,
    arguments: &Arguments,
    range: TextRange,
) -> Option<Value> {
    let class = match name {
        "pallets_sphinx_themes.get_version" => return pallets_version(state, arguments, range),
        "importlib.metadata.version" | "importlib.metadata.metadata" => Class::Metadata,
        "importlib.metadata.distribution" | "pkg_resources.get_distribution" => Class::Distribution,
        "packaging.version.Version" | "packaging.version.parse" => Class::Version,
        _ => return None,
    };
    let [given] = arguments.bind(["distribution_name"])?;
    let instance = spread::derive(state, range, &[], |heap| {
        let text = heap
            .text(given?)
            .filter(|it| class != Class::Version || Version::parse(it).is_some())?;
        Some(Data::Instance(class, text.into()).into())
    });
    if class == Class::Version {
        return Some(instance);
    }
    // It is an error if the package isn't there.
    let version = field(state, &instance, &"Version".into(), range);
    Some(if name == "importlib.metadata.version" {
        version
    } else {
        instance.doubted(version.doubt)
    })
}

/// A field of a package's metadata.
pub fn field(state: &mut State<'_>, package: &Value, field: &Value, range: TextRange) -> Value {
    let (folders, world) = (module::sys_path(state), state.input.world);
    spread::derive(state, range, &[], |heap| {
        let Data::Instance(_, name) = heap.read(package) else { return None };
        heap.spend(100)?;
        let text = world.packages().metadata(name, heap.text(field)?, &folders?)?;
        heap.new_text(&text)
    })
}

pub fn of_distribution(
    state: &mut State<'_>,
    name: &str,
    attribute: &str,
    range: TextRange,
) -> Value {
    let metadata = Data::Instance(Class::Metadata, name.into()).into();
    match attribute {
        "metadata" => metadata,
        "version" => field(state, &metadata, &"Version".into(), range),
        _ => state.unknown(range),
    }
}

/// The release, and its first parts with a placeholder after them.
fn pallets_version(
    state: &mut State<'_>,
    arguments: &Arguments,
    range: TextRange,
) -> Option<Value> {
    let [name, length, placeholder] = arguments.bind(["name", "version_length", "placeholder"])?;
    let release = call(state, "importlib.metadata.version", &[name?.clone()].into(), range)?;
    Some(spread::derive(state, range, &[], |heap| {
        let length = usize::try_from(length.map_or(Some(2), |it| heap.int(it))?).ok()?;
        let placeholder = match placeholder {
            Some(given) if *heap.read(given) == Data::None => "",
            Some(given) => heap.text(given)?,
            None => "x",
        };
        let release = heap.text(&release)?;
        let parts =
            release.split('.').take(length).chain(Some(placeholder).filter(|it| !it.is_empty()));
        items::texts(heap, Kind::Tuple, [release, &Vec::from_iter(parts).join(".")])
            .filter(|_| length > 0)
    }))
}

/// An attribute of a `packaging.version.Version`.
pub fn of_version(heap: &mut Heap, text: &str, attribute: &str) -> Option<Value> {
    heap.spend_bytes(text.len())?;
    let version = Version::parse(text)?;
    let number = |index: usize| Some(version.release.get(index).copied().unwrap_or(0).into());
    match attribute {
        "major" => number(0),
        "minor" => number(1),
        "micro" => number(2),
        "release" => {
            heap.collect(Kind::Tuple, version.release.iter().map(|&it| it.into()).collect())
        }
        "base_version" => heap.new_text(version.base),
        "public" => heap.new_text(version.public),
        "is_prerelease" => Some((version.is_pre || version.is_dev).into()),
        "is_postrelease" => Some(version.is_post.into()),
        "is_devrelease" => Some(version.is_dev.into()),
        _ => None,
    }
}

/// A version in the normal form of PEP 440, without an epoch.
struct Version<'t> {
    release: Vec<i64>,
    base: &'t str,
    public: &'t str,
    is_pre: bool,
    is_post: bool,
    is_dev: bool,
}

impl<'t> Version<'t> {
    fn parse(text: &'t str) -> Option<Self> {
        let (public, local) = text.split_once('+').unwrap_or((text, "0"));
        let is_word = |it: &str| {
            it.bytes().all(|it| it.is_ascii_lowercase() || it.is_ascii_digit())
                && it.contains(char::is_alphabetic)
        };
        local.split('.').all(|it| number(it).is_some() || is_word(it)).then_some(())?;
        let mut base = public;
        let mut strip = |marks: &[&str]| {
            let cut = marks
                .iter()
                .find_map(|mark| base.rsplit_once(mark).filter(|it| number(it.1).is_some()));
            cut.inspect(|it| base = it.0).is_some()
        };
        let (is_dev, is_post, is_pre) =
            (strip(&[".dev"]), strip(&[".post"]), strip(&["a", "b", "rc"]));
        let release = base.split('.').map(number).collect::<Option<_>>()?;
        Some(Version { release, base, public, is_pre, is_post, is_dev })
    }
}

/// A number without a sign or a needless zero.
fn number(text: &str) -> Option<i64> {
    text.parse().ok().filter(|it: &i64| *it >= 0 && it.to_string() == text)
}
