//! What a name would stand for if the code ran, as far as reading tells.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use super::expr::{Collection, Expr, Literal, Name, Parameter};
use super::model::{ClassDef, FunctionDef, Module, Scope, TypeParameter};
use super::store::Modules;
use super::text::Traced;

#[derive(Clone)]
pub enum Object {
    Module(Arc<Module>),
    Class(Rc<Class>),
    Function(Rc<Function>),
    /// A property, with its getter.
    Property(Rc<Function>),
    Instance(Rc<Instance>),
    Literal(Literal),
    Sequence(Collection, Rc<[Object]>),
    Dict(Rc<[(Object, Object)]>),
    /// A subscripted type or a union.
    Hint(Rc<Lazy>),
    /// A type variable, a new type or a `type` statement.
    NamedType(Rc<NamedType>),
    /// The full name of something whose source isn't read, such as `builtins.int`.
    External(Rc<str>),
    /// Only running this could tell.
    Unknown(Expr),
}

/// `__module__`, `__qualname__` and `__doc__`.
#[derive(Clone, Default)]
pub struct Identity {
    pub module: String,
    pub name: String,
    pub doc: Option<Arc<Traced>>,
}

#[derive(Clone)]
pub struct Class {
    pub identity: Identity,
    pub definition: Arc<ClassDef>,
    /// Where its bases are evaluated.
    pub outer: Env,
    pub body: Env,
    pub record: Option<Record>,
    pub is_final: bool,
    /// What is assigned to its attributes after it is made, by path.
    pub patches: Vec<(Vec<Name>, Lazy)>,
    pub ancestors: OnceCell<Rc<[Object]>>,
}

/// How a decorator turns a class's fields into its constructor.
#[derive(Clone, Copy)]
pub struct Record {
    pub is_attrs: bool,
    /// Whether an annotation is enough to make a field.
    pub takes_annotations: bool,
    pub has_init: bool,
    pub is_keyword_only: bool,
    pub has_slots: bool,
}

#[derive(Clone, Default)]
pub struct Function {
    pub identity: Identity,
    pub signature: Signature,
    pub overloads: Vec<Signature>,
    /// The code that a call runs.
    pub code: Option<(Arc<FunctionDef>, Env)>,
    /// Where the reader finds it, which is elsewhere for a wrapper.
    pub place: Option<Place>,
    /// The arguments that `partial` or an instance has bound.
    pub bound: Vec<Passed>,
    pub method: MethodKind,
    pub is_async: bool,
    pub is_abstract: bool,
    pub is_final: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum MethodKind {
    #[default]
    Plain,
    Static,
    Class,
}

#[derive(Clone, Default)]
pub struct Signature {
    pub type_parameters: Arc<[TypeParameter]>,
    pub parameters: Vec<Parameter<Lazy>>,
    pub returns: Option<Lazy>,
}

/// A definition in a file.
#[derive(Clone)]
pub struct Place {
    pub module: Arc<Module>,
    /// The dotted name within the module.
    pub name: String,
    /// Where the name is.
    pub range: Range<usize>,
}

/// The result of calling a class, or something that isn't read.
#[derive(Clone)]
pub struct Instance {
    pub class: Object,
    pub arguments: Vec<Passed>,
    pub call: Expr,
    pub doc: Option<Arc<Traced>>,
    /// The name and the value of an enumeration's member.
    pub member: Option<(Name, Object)>,
}

pub struct NamedType {
    pub identity: Identity,
    pub kind: NamedTypeKind,
}

pub enum NamedTypeKind {
    /// With the arguments after the name.
    Variable(Vec<Passed>),
    New(Lazy),
    Alias(Arc<[TypeParameter]>, Lazy),
}

/// An argument of a call.
#[derive(Clone)]
pub struct Passed {
    pub keyword: Option<Name>,
    pub value: Lazy,
}

/// A value that is worked out only if it is needed, since that may mean reading more modules.
#[derive(Clone)]
pub enum Lazy {
    Written(Expr, Env),
    Ready(Object),
}

/// A point in the code.
#[derive(Clone)]
pub struct Env {
    pub module: Arc<Module>,
    pub frame: Option<Rc<Frame>>,
    /// Statements that end after this offset haven't run yet.
    pub at: usize,
}

/// A scope inside a module, while it runs.
pub struct Frame {
    /// Tells it from the other frames of one evaluator.
    pub id: usize,
    pub kind: FrameKind,
    pub scope: Arc<Scope>,
    pub arguments: Vec<(Name, Lazy)>,
    /// What stands before the qualified names of its definitions.
    pub prefix: String,
    pub outer: Env,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FrameKind {
    Class,
    Call,
    TypeParameters,
}

/// A statement's address, the id of its frame, and a name.
pub type Key = (usize, usize, Name);

/// The evaluator, as its parts see it.
pub trait Evaluate {
    fn value(&self, expr: &Expr, env: &Env) -> Object;

    fn attribute(&self, owner: &Object, name: &str) -> Option<Object>;

    /// What the binding with this index of `name` in `env`'s own scope makes.
    fn define(&self, name: &str, index: usize, env: &Env) -> Option<Object>;

    /// Works something out once. While it is being worked out it is `None`, which ends circles.
    fn remember(&self, key: Key, work: &dyn Fn() -> Option<Object>) -> Option<Object>;

    /// What a module's `__getattr__` is sure to give for `name`.
    fn dynamic(&self, module: &Arc<Module>, name: &str) -> Option<Object>;

    fn modules(&self) -> &Modules;

    /// Reads a module, even one of the standard library.
    fn read(&self, name: &str) -> Option<Arc<Module>>;

    /// Reads the stub beside a module's source.
    fn read_stub(&self, name: &str) -> Option<Arc<Module>>;

    fn new_frame_id(&self) -> usize;

    /// Notes that a result rests on a guess.
    fn doubt(&self);
}

impl Object {
    pub const NONE: Object = Object::Literal(Literal::None);

    pub fn unknown() -> Object {
        Object::Unknown(Expr::Other("...".into()))
    }

    pub fn text(text: impl Into<Traced>) -> Object {
        Object::Literal(Literal::Text(Arc::new(text.into())))
    }

    pub fn as_text(&self) -> Option<&Arc<Traced>> {
        if let Object::Literal(Literal::Text(text)) = self { Some(text) } else { None }
    }

    pub fn as_class(&self) -> Option<&Rc<Class>> {
        if let Object::Class(class) = self { Some(class) } else { None }
    }

    pub fn as_function(&self) -> Option<&Rc<Function>> {
        if let Object::Function(function) = self { Some(function) } else { None }
    }

    pub fn as_external(&self) -> Option<&str> {
        if let Object::External(name) = self { Some(name) } else { None }
    }

    pub fn identity(&self) -> Option<&Identity> {
        match self {
            Object::Class(it) => Some(&it.identity),
            Object::Function(it) | Object::Property(it) => Some(&it.identity),
            Object::NamedType(it) => Some(&it.identity),
            _ => None,
        }
    }

    /// The dotted name of its definition.
    pub fn full_name(&self) -> Option<String> {
        match self {
            Object::Module(module) => Some(module.name.clone()),
            Object::External(name) => Some(name.to_string()),
            _ => self.identity().map(|it| format!("{}.{}", it.module, it.name)),
        }
    }

    /// The top package and the last name of its definition, which outlast a library's versions.
    pub fn library_name(&self) -> Option<(&str, &str)> {
        let (module, name) = match self {
            Object::External(name) => name.rsplit_once('.')?,
            _ => self.identity().map(|it| (&*it.module, &*it.name))?,
        };
        Some((module.split('.').next()?, name))
    }

    /// Its own docstring.
    pub fn doc(&self) -> Option<Arc<Traced>> {
        match self {
            Object::Instance(instance) => instance.doc.clone(),
            _ => self.identity()?.doc.clone(),
        }
    }

    /// Python's `bool(self)`.
    pub fn truth(&self) -> Option<bool> {
        match self {
            Object::Literal(Literal::None) => Some(false),
            Object::Literal(Literal::Bool(flag)) => Some(*flag),
            Object::Literal(Literal::Int(number)) => Some(*number != 0),
            Object::Literal(Literal::Text(text)) => Some(!text.is_empty()),
            Object::Sequence(_, items) => Some(!items.is_empty()),
            Object::Dict(entries) => Some(!entries.is_empty()),
            Object::Module(_) | Object::Class(_) | Object::Function(_) => Some(true),
            // A module that is imported is taken to be there.
            Object::External(name) if !name.contains('.') || name.starts_with("builtins.") => {
                Some(true)
            }
            _ => None,
        }
    }

    /// Whether both are the same class.
    pub fn is_same_class(&self, other: &Object) -> bool {
        match (self, other) {
            (Object::Class(a), Object::Class(b)) => a.is(b),
            (Object::External(a), Object::External(b)) => a == b,
            _ => false,
        }
    }

    pub fn place(&self) -> Option<Place> {
        match self {
            Object::Class(class) => Some(Place {
                module: class.body.module.clone(),
                name: class.body.prefix().trim_end_matches('.').to_owned(),
                range: class.definition.place.clone(),
            }),
            Object::Function(it) | Object::Property(it) => it.place.clone(),
            Object::Module(it) => {
                Some(Place { module: it.clone(), name: String::new(), range: 0..0 })
            }
            _ => None,
        }
    }
}

impl Class {
    pub fn is(&self, other: &Class) -> bool {
        self.body.frame_id() == other.body.frame_id()
    }
}

impl Lazy {
    pub fn get(&self, evaluator: &dyn Evaluate) -> Object {
        match self {
            Lazy::Written(expr, env) => evaluator.value(expr, env),
            Lazy::Ready(object) => object.clone(),
        }
    }
}

impl Passed {
    pub fn plain(object: Object) -> Self {
        Passed { keyword: None, value: Lazy::Ready(object) }
    }
}

/// The argument with this keyword, or else at this position.
pub fn argument<'a>(all: &'a [Passed], position: Option<usize>, keyword: &str) -> Option<&'a Lazy> {
    let named = all.iter().rfind(|it| it.keyword.as_deref() == Some(keyword));
    named
        .or_else(|| all.iter().filter(|it| it.keyword.is_none()).nth(position?))
        .map(|it| &it.value)
}

impl Env {
    /// The top of `module`, after it has run.
    pub fn of(module: &Arc<Module>) -> Env {
        Env { module: module.clone(), frame: None, at: usize::MAX }
    }

    pub fn at(&self, at: usize) -> Env {
        Env { at, ..self.clone() }
    }

    pub fn scope(&self) -> &Scope {
        self.frame.as_ref().map_or(&self.module.scope, |it| &it.scope)
    }

    pub fn prefix(&self) -> &str {
        self.frame.as_ref().map_or("", |it| &it.prefix)
    }

    pub fn frame_id(&self) -> usize {
        self.frame.as_ref().map_or(0, |it| it.id)
    }

    pub fn lazy(&self, expr: &Expr) -> Lazy {
        Lazy::Written(expr.clone(), self.clone())
    }

    /// The key of what `statement` makes of `name` here.
    pub fn key<T>(&self, statement: &T, name: &str) -> Key {
        (std::ptr::from_ref(statement).addr(), self.frame_id(), name.into())
    }

    /// The end of a new frame.
    pub fn inside(frame: Frame) -> Env {
        Env { module: frame.outer.module.clone(), frame: Some(frame.into()), at: usize::MAX }
    }
}
