//! What is known of a Python value.

use std::collections::HashSet;
use std::rc::Rc;

use ruff_text_size::TextRange;

/// A collection on the heap. A later one has a greater number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(pub(super) usize);

/// A scope on the heap. A later one has a greater number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ScopeId(pub(super) usize);

/// A value, or the best guess at it.
#[derive(Clone)]
pub struct Value {
    /// Whatever is derived from it must get its doubt, which `Heap::read` sees to.
    pub guess: Data,
    pub doubt: Option<Doubt>,
}

#[derive(Clone, PartialEq)]
pub enum Data {
    Unknown,
    None,
    Bool(bool),
    Int(i64),
    /// A float, as Python shows it. `version = 1.0` is all that it is needed for.
    Float(Rc<str>),
    Text(Rc<str>),
    Path(Rc<Path>),
    Collection(Kind, Id),
    /// One of the file's own functions, by its number.
    Function(usize),
    /// One of the file's own classes, which is never looked into.
    Class(ScopeId),
    /// What `globals()` returns.
    Namespace(ScopeId),
    /// Something from elsewhere, known only by its dotted name, such as `os.path`.
    Foreign(Rc<str>),
    /// An object of a library that one string describes.
    Instance(Class, Rc<str>),
    /// The time of the build, in any of Python's types.
    Now,
    /// The year of the build, as a number.
    Year,
}

impl Data {
    /// Like `==`, but quick: two long strings are the same only if they are one.
    pub fn is(&self, other: &Data) -> bool {
        const SHORT: usize = 256;
        let is = |a: &str, b: &str| std::ptr::eq(a, b) || a.len() <= SHORT && a == b;
        match (self, other) {
            (Data::Text(a), Data::Text(b)) | (Data::Foreign(a), Data::Foreign(b)) => is(a, b),
            (Data::Instance(x, a), Data::Instance(y, b)) => x == y && is(a, b),
            (Data::Path(a), Data::Path(b)) => {
                is(&a.text, &b.text) && (a.above, a.is_string) == (b.above, b.is_string)
            }
            _ => self == other,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Bytes,
    /// A compiled regular expression.
    Pattern,
    /// A `packaging.version.Version`.
    Version,
    /// An installed package, by its name.
    Distribution,
    /// The metadata of one.
    Metadata,
}

/// A `pathlib.Path`, or a string that begins with the file's folder, whose name is never known.
#[derive(Clone, PartialEq)]
pub struct Path {
    /// How many levels above the file's folder it begins, if it begins there at all.
    pub above: Option<usize>,
    /// The rest. After such a folder it is empty or begins with a slash.
    pub text: String,
    pub is_string: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    List,
    Tuple,
    /// A list, a tuple or a set: the plain data of a setting doesn't say which.
    Sequence,
    Set,
    FrozenSet,
    /// Keys and values take turns.
    Dict,
    /// The groups of a regular expression's match, as a dictionary.
    Match,
    /// The first few of `Path.parents`.
    Parents,
    /// An open file. Its one item is the content.
    File,
    /// Its items are the start, the end and the step.
    Range,
    /// Views, whose one item is a dictionary.
    Keys,
    Values,
    Items,
    /// An iterator over its items, each of which is iterable.
    Zip,
    /// An iterator whose items are a sequence and its length.
    Reversed,
    /// An iterator over the characters of a string, or the lines of a file.
    Pieces,
    /// An iterator whose items have been worked out earlier than Python would.
    Generated,
}

impl Kind {
    pub fn is_mutable(self) -> bool {
        matches!(self, Kind::List | Kind::Sequence | Kind::Set | Kind::Dict | Kind::File)
    }

    pub fn is_sequence(self) -> bool {
        matches!(self, Kind::List | Kind::Tuple | Kind::Sequence)
    }

    pub fn is_set(self) -> bool {
        matches!(self, Kind::Set | Kind::FrozenSet)
    }

    /// Whether it is used up by a loop over it.
    pub fn is_iterator(self) -> bool {
        matches!(self, Kind::Zip | Kind::Reversed | Kind::Pieces | Kind::Generated)
    }

    /// Whether it only reads the collections that are its items.
    pub fn is_view(self) -> bool {
        matches!(self, Kind::Keys | Kind::Values | Kind::Items | Kind::Zip | Kind::Reversed)
    }
}

/// What tells the keys of a dictionary, or the members of a set, apart.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Key {
    None,
    Int(i64),
    Text(Rc<str>),
    Tuple(Rc<[Key]>),
}

/// What the body of a function says about its names.
#[derive(Default)]
pub struct Names {
    pub assigned: HashSet<String>,
    pub global: HashSet<String>,
    pub nonlocal: HashSet<String>,
    pub is_generator: bool,
}

/// Why a value is a guess.
#[derive(Clone, Copy, Debug)]
pub struct Doubt {
    /// The code that would have to be run.
    pub range: TextRange,
    pub lack: Lack,
}

/// What a value in doubt lacks, from the least to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lack {
    /// The current year, for which `%Y` stands in its text.
    Year,
    /// Certainty: it is whole, but may be another.
    Certainty,
    /// A part of its text, for which a question mark stands.
    Text,
}

impl Doubt {
    pub fn at(range: TextRange) -> Self {
        Doubt { range, lack: Lack::Certainty }
    }

    /// The doubt that a message should be about.
    pub fn graver(first: Option<Self>, second: Option<Self>) -> Option<Self> {
        if second.map(|it| it.lack) > first.map(|it| it.lack) { second } else { first }
    }
}

impl From<Data> for Value {
    fn from(guess: Data) -> Self {
        Value { guess, doubt: None }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Data::Text(text.into()).into()
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Data::Bool(flag).into()
    }
}

impl From<i64> for Value {
    fn from(number: i64) -> Self {
        Data::Int(number).into()
    }
}

impl Value {
    pub const NONE: Value = Value { guess: Data::None, doubt: None };

    pub fn unknown(doubt: Doubt) -> Self {
        Value { guess: Data::Unknown, doubt: Some(Doubt::at(doubt.range)) }
    }

    pub fn foreign(name: &str) -> Self {
        Data::Foreign(name.into()).into()
    }

    #[must_use]
    pub fn doubted(mut self, doubt: Option<Doubt>) -> Self {
        let is_text = matches!(self.guess, Data::Text(_));
        let doubt = doubt.map(|it| if is_text { it } else { Doubt::at(it.range) });
        self.doubt = Doubt::graver(self.doubt, doubt);
        self
    }

    pub fn kind(&self) -> Option<Kind> {
        if let Data::Collection(kind, _) = self.guess { Some(kind) } else { None }
    }

    /// Whether there isn't even a guess at its type.
    pub fn is_opaque(&self) -> bool {
        matches!(self.guess, Data::Unknown | Data::Foreign(_))
    }

    /// Whether both are surely the same object, or equal constants.
    pub fn is_same(&self, other: &Value) -> bool {
        self.doubt.is_none() && other.doubt.is_none() && self.guess.is(&other.guess)
    }
}
