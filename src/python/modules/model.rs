//! What one file says, with no name resolved. So it stays true while other files change.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use hashbrown::HashMap;

use super::expr::{Argument, Expr, Name, Parameter};
use super::text::{File, Traced};

#[derive(Debug)]
pub struct Module {
    pub name: String,
    /// A namespace package has an empty file without a path.
    pub file: Arc<File>,
    pub is_package: bool,
    pub scope: Arc<Scope>,
    /// Whether annotations are left as text when the module runs.
    pub postpones_annotations: bool,
    /// What is wrong with the file, and where.
    pub mistake: Option<(String, Range<usize>)>,
}

impl Module {
    pub fn is_stub(&self) -> bool {
        self.file.path.ends_with(".pyi")
    }

    /// The full name of the module that an import in this one names.
    pub fn absolute(&self, import: &ImportPath) -> Option<String> {
        if import.level == 0 {
            return Some(import.name.clone());
        }
        let mut package = self.name.as_str();
        for _ in usize::from(self.is_package)..import.level {
            package = package.rsplit_once('.')?.0;
        }
        Some(if import.name.is_empty() {
            package.into()
        } else {
            [package, &import.name].join(".")
        })
    }
}

/// The body of a module, a class or a function.
#[derive(Debug, Default)]
pub struct Scope {
    /// In the order of the source.
    pub entries: Vec<Entry>,
    index: HashMap<Name, usize>,
    /// Each `from … import *`.
    pub stars: Vec<Guarded<ImportPath>>,
    /// The assignments to the attributes of each name.
    pub patches: HashMap<Name, Vec<Guarded<Patch>>>,
    pub returns: Vec<Guarded<Expr>>,
}

impl Scope {
    pub fn get(&self, name: &str) -> Option<&Entry> {
        self.position(name).map(|index| &self.entries[index])
    }

    /// How many names are mentioned before this one.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.index.get(name).copied()
    }

    /// The entry of `name`, which is added if this is the first mention.
    pub fn entry(&mut self, name: &str) -> &mut Entry {
        let index = *self.index.entry(Name::from(name)).or_insert(self.entries.len());
        if index == self.entries.len() {
            self.entries.push(Entry { name: name.into(), ..Entry::default() });
        }
        &mut self.entries[index]
    }
}

/// All that a scope says about one name.
#[derive(Debug, Default)]
pub struct Entry {
    pub name: Name,
    pub bindings: Vec<Guarded<Definition>>,
    pub annotation: Option<Guarded<Expr>>,
    /// Its `#:` comment, or the string below its assignment.
    pub comment: Option<Arc<Traced>>,
    pub overloads: Vec<Arc<FunctionDef>>,
    /// Whether only `__init__` annotates it.
    pub is_of_instances: bool,
    /// Where the name is first assigned or annotated.
    pub place: Range<usize>,
}

/// A statement, with the conditions under which it runs.
#[derive(Debug)]
pub struct Guarded<T> {
    pub what: T,
    pub range: Range<usize>,
    pub guard: Option<Arc<Guard>>,
}

#[derive(Debug)]
pub struct Guard {
    pub test: Test,
    /// Where the test is made.
    pub at: usize,
    pub outer: Option<Arc<Guard>>,
}

#[derive(Debug)]
pub enum Test {
    Holds(Expr),
    Fails(Expr),
    /// Only a type checker gets here.
    Typing,
    /// An exception was caught.
    Caught,
    /// A loop or a `case`.
    Unknown,
}

#[derive(Debug)]
pub enum Definition {
    /// A module, or one of its names.
    Import(ImportPath, Option<Name>),
    Class(Arc<ClassDef>),
    Function(Arc<FunctionDef>),
    Assignment(Expr),
    /// A `type` statement.
    Alias(Arc<[TypeParameter]>, Expr),
    Deletion,
}

#[derive(Clone, Debug)]
pub struct ImportPath {
    /// The number of leading dots.
    pub level: usize,
    pub name: String,
}

/// `name.a.b = value` has the path `a`, `b`.
#[derive(Debug)]
pub struct Patch {
    pub path: Vec<Name>,
    pub value: Expr,
}

#[derive(Debug, Default)]
pub struct ClassDef {
    pub name: Name,
    pub type_parameters: Arc<[TypeParameter]>,
    /// The bases, and keywords such as `metaclass`.
    pub arguments: Vec<Argument>,
    pub decorators: Vec<Expr>,
    pub scope: Arc<Scope>,
    /// Where the name is.
    pub place: Range<usize>,
}

#[derive(Debug)]
pub struct FunctionDef {
    pub name: Name,
    pub type_parameters: Arc<[TypeParameter]>,
    pub parameters: Vec<Parameter>,
    pub returns: Option<Expr>,
    pub decorators: Vec<Expr>,
    pub doc: Option<Arc<Traced>>,
    pub is_async: bool,
    /// Where the name is.
    pub place: Range<usize>,
    /// The whole statement.
    pub range: Range<usize>,
    /// The body. Few are ever looked at, so it is read again from the text when it is.
    pub body: OnceLock<Arc<Scope>>,
}

#[derive(Debug)]
pub struct TypeParameter {
    pub name: Name,
    /// With its stars, bound and default.
    pub source: Arc<str>,
}
