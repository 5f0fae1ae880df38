//! What a `conf.py` asks about a package: its version, its author, its constants.

use super::evaluator::Evaluator;
use super::expr::{Collection, Literal};
use super::names;
use super::object::{Evaluate, Object, argument};
use super::search::join;
use super::store::Modules;
use crate::python::plain::Plain;

/// The form in which names of distributions are compared.
fn normalized(name: &str) -> String {
    name.to_lowercase().replace(['-', '.'], "_")
}

/// A field of a distribution's metadata. The source tree is more recent than an installation.
pub fn field(modules: &Modules, distribution: &str, field: &str) -> Option<String> {
    let wanted = normalized(distribution);
    let of_file = |path: String| {
        let text = modules.disk.small_text(&path)?;
        header(&text, "Name")
            .filter(|it| normalized(it) == wanted)
            .and_then(|_| header(&text, field))
    };
    let in_repository = |folder: &String| {
        of_project(modules, folder, &wanted, field).or_else(|| of_file(join(folder, "PKG-INFO")))
    };
    let installed = |folder: &String| {
        modules.disk.list(folder).entries.keys().find_map(|entry| {
            let (stem, file) = (entry.strip_suffix(".dist-info").zip(Some("METADATA")))
                .or_else(|| entry.strip_suffix(".egg-info").zip(Some("PKG-INFO")))?;
            let is_it = stem.split('-').next().is_some_and(|it| normalized(it) == wanted);
            is_it.then(|| of_file(join(&join(folder, entry), file)))?
        })
    };
    let roots = modules.roots();
    roots
        .repositories
        .iter()
        .find_map(in_repository)
        .or_else(|| roots.folders.iter().find_map(installed))
}

fn header(text: &str, field: &str) -> Option<String> {
    let mut pairs =
        text.lines().take_while(|it| !it.is_empty()).filter_map(|it| it.split_once(':'));
    pairs.find(|it| it.0.eq_ignore_ascii_case(field)).map(|it| it.1.trim().to_owned())
}

/// A field as `pyproject.toml` gives it.
fn of_project(modules: &Modules, folder: &str, wanted: &str, field: &str) -> Option<String> {
    let text = modules.disk.small_text(&join(folder, "pyproject.toml"))?;
    let file = toml::Value::Table(text.parse().ok()?);
    let get = |path: &str| path.split('.').try_fold(&file, |it, key| it.get(key))?.as_str();
    let project =
        |key: &str| get(&format!("project.{key}")).or_else(|| get(&format!("tool.poetry.{key}")));
    project("name").filter(|it| normalized(it) == wanted)?;
    match field.to_lowercase().as_str() {
        "name" => project("name").map(str::to_owned),
        "summary" => project("description").map(str::to_owned),
        // Where the version is dynamic, these are the places that build tools take it from.
        "version" => project("version").map(str::to_owned).or_else(|| {
            let in_file = get("tool.hatch.version.path").and_then(|it| it.strip_suffix(".py"));
            let module = in_file.map(|it| {
                it.trim_start_matches("src/").trim_end_matches("/__init__").replace('/', ".")
            });
            let is_flit =
                get("build-system.build-backend").is_some_and(|it| it.starts_with("flit_core"));
            let module = module.or_else(|| {
                is_flit.then(|| get("tool.flit.module.name").unwrap_or(wanted).to_owned())
            });
            let name = get("tool.setuptools.dynamic.version.attr").map(str::to_owned);
            let name = name.or_else(|| module.map(|it| it + ".__version__"))?;
            let evaluator = Evaluator::new(modules);
            let version = find(&evaluator, &name)?.as_text()?.to_string();
            (!evaluator.has_doubt()).then_some(version)
        }),
        _ => None,
    }
}

fn find(evaluator: &Evaluator<'_>, name: &str) -> Option<Object> {
    let mut parts = name.split('.');
    let top = names::import(evaluator, parts.next()?);
    parts.try_fold(top, |owner, part| evaluator.attribute(&owner, part))
}

/// The value of a name such as `tea.__version__`, if it is sure.
pub fn constant(modules: &Modules, name: &str) -> Option<Plain> {
    let evaluator = Evaluator::new(modules);
    let found = find(&evaluator, name);
    let sure = found.as_ref().filter(|_| !evaluator.has_doubt()).and_then(|it| plain(it, 4));
    sure.or_else(|| {
        // A version that code computes, from the metadata or from git, is that of the distribution.
        let top = name.split('.').next().filter(|_| name.ends_with(".__version__"))?;
        modules.locate(top)?;
        let asked = match &found {
            Some(Object::Instance(call))
                if call.class.library_name().is_some_and(|it| it.1 == "version") =>
            {
                argument(&call.arguments, Some(0), "distribution_name").map(|it| it.get(&evaluator))
            }
            _ => None,
        };
        let distribution = asked.as_ref().and_then(Object::as_text).map_or(top, |it| it);
        field(modules, distribution, "Version").map(Plain::Text)
    })
}

/// Lists and dictionaries can be changed from anywhere, so only what can't is sure.
fn plain(object: &Object, depth: usize) -> Option<Plain> {
    match object {
        Object::Literal(Literal::None) => Some(Plain::None),
        Object::Literal(Literal::Bool(flag)) => Some(Plain::Bool(*flag)),
        Object::Literal(Literal::Int(number)) => Some(Plain::Int(*number)),
        Object::Literal(Literal::Text(text)) => Some(Plain::Text(text.to_string())),
        Object::Sequence(Collection::Tuple, items) if depth > 0 && items.len() <= 32 => {
            items.iter().map(|it| plain(it, depth - 1)).collect::<Option<_>>().map(Plain::List)
        }
        _ => None,
    }
}
