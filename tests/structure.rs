//! Files are boundaries: a type's methods stay together, and a folder's imports run one way. And
//! the compiler lists the places that a new tag needs.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// It is a crate of its own.
const PROGRAM: &str = "bin/pulldown-rst";

const MOST_FILES_OF_A_TYPE: usize = 8;

/// The code of each module, by a path such as `parser::block::list`.
type Modules = BTreeMap<String, String>;

fn read_folder(folder: &Path, module: &str, modules: &mut Modules) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let child = if name == "mod" { module.to_owned() } else { format!("{module}::{name}") };
        if path.is_dir() {
            read_folder(&path, &child, modules);
        } else if name != "tests" && path.extension().is_some_and(|it| it == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let lines = text.lines().take_while(|line| *line != "mod tests {");
            let code = lines.filter(|line| !line.trim_start().starts_with("//"));
            // The path of a visibility is no import.
            modules.insert(child, Vec::from_iter(code).join("\n").replace("pub(in ", "pub(in_"));
        }
    }
}

/// The folders of `src/`. Each is held to the rules, with all folders inside it.
fn folders() -> Vec<String> {
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).unwrap();
    let folders = entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_dir());
    let names = folders.map(|path| path.file_name().unwrap().to_str().unwrap().to_owned());
    names.map(|name| if name == "bin" { PROGRAM.to_owned() } else { name }).collect()
}

fn modules_of(folder: &str) -> Modules {
    let mut modules = Modules::new();
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder);
    if folder != PROGRAM {
        read_folder(&path, folder, &mut modules);
        return modules;
    }
    read_folder(&path, "program", &mut modules);
    modules.values_mut().for_each(|code| *code = code.replace("crate::", "crate::program::"));
    modules
}

fn leading_path(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).unwrap_or(text.len())]
}

/// Adds each path of the tree that begins `text`, such as `a::{b, c::d}`. Returns the rest.
fn expand<'t>(prefix: &str, text: &'t str, paths: &mut Vec<String>) -> &'t str {
    let (path, mut rest) = text.split_at(leading_path(text).len());
    let path = format!("{prefix}{path}");
    if !(path.ends_with("::") && rest.starts_with('{')) {
        paths.push(path);
        return rest;
    }
    while let Some(item) = rest.strip_prefix(['{', ',']) {
        rest = expand(&path, item.trim_start(), paths);
        rest = &rest[rest.find([',', '}']).unwrap()..];
    }
    &rest[1..]
}

/// The paths into the crate that `module` spells, from the crate's root.
fn paths_in(module: &str, modules: &Modules) -> Vec<String> {
    let (code, mut written) = (&modules[module], Vec::new());
    let starts = code.match_indices([' ', '(', '<', '&']).map(|(at, _)| &code[at + 1..]);
    for text in starts.filter(|text| leading_path(text).contains("::")) {
        expand("", text, &mut written);
    }
    let absolute = written.iter().filter_map(|path| {
        let (mut base, mut rest) = (module, path.strip_prefix("self::").unwrap_or(path));
        while let Some(after) = rest.strip_prefix("super::") {
            (base, rest) = (base.rsplit_once("::")?.0, after);
        }
        let is_child = modules.contains_key(&format!("{base}::{}", rest.split("::").next()?));
        let is_relative = is_child || rest.len() < path.len();
        let relative = || is_relative.then(|| format!("{base}::{rest}"));
        rest.strip_prefix("crate::").map(str::to_owned).or_else(relative)
    });
    absolute.collect()
}

/// The module that defines what `path` names, which is not one that only passes it on.
fn home(path: &str, modules: &Modules) -> Option<String> {
    let is_in = |module: &&String| format!("{path}::").starts_with(&format!("{module}::"));
    let module = modules.keys().rfind(is_in)?;
    let name = path[module.len()..].split("::").nth(1);
    let is_source = |other: &String| {
        let inner = other.strip_prefix(&format!("{module}::"));
        inner.and_then(|inner| inner.rsplit_once("::")).is_some_and(|(_, last)| Some(last) == name)
    };
    match paths_in(module, modules).into_iter().find(is_source) {
        Some(source) => home(&source, modules),
        None => Some(module.clone()),
    }
}

/// The files and folders that lie on or between circles of imports.
fn circles(modules: &Modules) -> BTreeSet<String> {
    let mut edges = BTreeSet::new();
    for from in modules.keys() {
        let paths = BTreeSet::from_iter(paths_in(from, modules));
        for to in paths.iter().filter_map(|path| home(path, modules)) {
            // Within the folder that both are in, each counts as the entry that holds it.
            let shared = from.split("::").zip(to.split("::")).take_while(|(a, b)| a == b).count();
            let entry = |path: &str| Vec::from_iter(path.split("::").take(shared + 1)).join("::");
            let own_file = |path: &str| match path.split("::").count() == shared {
                true => format!("{path}::mod"),
                false => entry(path),
            };
            edges.extend((*from != to).then(|| (own_file(from), own_file(&to))));
        }
    }
    loop {
        let (before, all) = (edges.len(), edges.clone());
        let goes_on = |to: &String| all.iter().any(|edge| edge.0 == *to);
        edges.retain(|(from, to)| goes_on(to) && all.iter().any(|edge| edge.1 == *from));
        if edges.len() == before {
            return edges.into_iter().map(|(from, _)| from).collect();
        }
    }
}

/// For each name of a type, the number of modules that give it methods.
fn spread(modules: &Modules) -> BTreeMap<&str, usize> {
    let mut counts = BTreeMap::new();
    for code in modules.values() {
        let heads = code.lines().filter(|line| line.starts_with("impl"));
        let names = heads.filter_map(|head| {
            let mut words = head.rsplit(" for ").next()?.split(' ').map(leading_path);
            words.find(|word| word.starts_with(char::is_uppercase))
        });
        for name in BTreeSet::from_iter(names) {
            *counts.entry(name).or_default() += 1;
        }
    }
    counts
}

#[test]
fn imports_inside_a_folder_run_one_way() {
    let all = folders().into_iter().flat_map(|folder| circles(&modules_of(&folder)));
    assert_eq!(Vec::from_iter(all), [""; 0]);
}

#[test]
fn the_methods_of_a_type_stay_together() {
    for folder in &folders() {
        let modules = modules_of(folder);
        let spread = spread(&modules);
        assert!(spread.values().all(|&files| files <= MOST_FILES_OF_A_TYPE), "{spread:?}");
        let in_one_file = spread.values().filter(|&&files| files == 1).count();
        assert!(2 * in_one_file >= spread.len(), "{folder}: {spread:?}");
    }
}

/// Whether a `match` with an arm for a `Tag` also has one for anything else.
fn has_open_match_on_tags(code: &str) -> bool {
    let lines = Vec::from_iter(code.lines());
    lines.iter().enumerate().any(|(at, line)| {
        let Some((indent, _)) = line.split_once("_ =>").filter(|it| it.0.trim().is_empty()) else {
            return false;
        };
        let arms = lines[..at].iter().rev().filter(|line| !line.is_empty());
        arms.map_while(|line| line.strip_prefix(indent)).any(|arm| arm.starts_with("Tag::"))
    })
}

#[test]
fn a_match_on_a_tag_names_every_variant() {
    let arms = |last| format!("match tag {{\n  Tag::A => {{\n    a()\n  }}\n  {last} => {{}}\n}}");
    assert!(has_open_match_on_tags(&arms("_")) && !has_open_match_on_tags(&arms("Tag::B")));
    let modules = folders().into_iter().flat_map(|folder| modules_of(&folder));
    let open = modules.filter(|(_, code)| has_open_match_on_tags(code)).map(|(module, _)| module);
    assert_eq!(Vec::from_iter(open), [""; 0]);
}

#[test]
fn a_circle_and_a_spread_type_are_noticed() {
    let folder = |b: &str| {
        let root = "pub use a::A;\npub use b::B;\nstruct Own;";
        let files =
            [("f", root), ("f::a", "use super::{B, b::c};\nimpl<'a> A<'a> {}"), ("f::b", b)];
        Modules::from(files.map(|(path, code)| (path.to_owned(), code.to_owned())))
    };
    assert!(circles(&folder("use crate::other::A;")).is_empty());
    for back in ["use super::A;", "use crate::f::a::A;", "fn f() { super::a::g() }"] {
        assert_eq!(Vec::from_iter(circles(&folder(back))), ["f::a", "f::b"], "{back}");
    }
    assert!(circles(&folder("use super::Own;")).contains("f::mod"));
    assert_eq!(spread(&folder("impl Clone for A<'_> {}"))["A"], 2);
}
