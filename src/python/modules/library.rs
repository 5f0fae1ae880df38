//! What the functions of the standard library, and of a few libraries like it, are known to do.

use std::rc::Rc;
use std::sync::Arc;

use super::constants::{self, concatenate};
use super::definitions;
use super::expr::{Argument, Collection, Expr, Literal, Name, ParameterKind};
use super::model::{ClassDef, Definition, Guarded, ImportPath, Scope};
use super::names::{import, open, stamp};
use super::object::{
    Env, Evaluate, Function, Identity, Lazy, MethodKind, NamedType, NamedTypeKind,
};
use super::object::{Object, Passed, Record, argument};

/// One call of such a function.
pub struct Call<'c> {
    pub evaluator: &'c dyn Evaluate,
    pub arguments: &'c [Passed],
    pub env: &'c Env,
}

/// Whether a call is left as it is written, although the function may have source.
pub fn is_opaque((module, name): (&str, &str)) -> bool {
    match module {
        "attr" | "attrs" => ["attrs", "attrib", "define", "field", "Factory"].contains(&name),
        "pydantic" => matches!(name, "Field" | "dataclass" | "PrivateAttr"),
        _ => false,
    }
}

impl Call<'_> {
    fn get(&self, position: usize, keyword: &str) -> Option<Object> {
        argument(self.arguments, Some(position), keyword).map(|it| it.get(self.evaluator))
    }

    fn flag(&self, keyword: &str) -> Option<bool> {
        argument(self.arguments, None, keyword)?.get(self.evaluator).truth()
    }

    /// The result of the function with this [library name](Object::library_name), if it is known.
    pub fn result(&self, name: (&str, &str)) -> Option<Object> {
        let first = || self.get(0, "");
        let wrapped = |position| self.get(position, "wrapped").map(|it| open(self.evaluator, it));
        let collection = |kind| Some(Object::Sequence(kind, constants::items(&first()?)?.into()));
        match name {
            ("builtins", "staticmethod") => self.change(|it| it.method = MethodKind::Static),
            ("builtins", "classmethod") => self.change(|it| it.method = MethodKind::Class),
            ("abc", "abstractmethod") => self.change(|it| it.is_abstract = true),
            ("abc", "abstractproperty") => self.property(true),
            (_, name) if name.to_lowercase().ends_with("property") => self.property(false),
            ("types", "DynamicClassAttribute") => self.property(false),
            ("typing", "final") => match first()? {
                Object::Class(mut class) => {
                    Rc::make_mut(&mut class).is_final = true;
                    Some(Object::Class(class))
                }
                _ => self.change(|it| it.is_final = true),
            },
            ("functools", "wraps") => wrapper(self.get(1, "")?, &wrapped(0)?),
            ("functools", "update_wrapper") => wrapper(first()?, &wrapped(1)?),
            ("functools", "partial" | "partialmethod") => self.partial(name.1 == "partialmethod"),
            ("functools", "lru_cache" | "cache" | "singledispatch")
            | ("contextlib", "contextmanager" | "asynccontextmanager") => {
                let mut given = self.arguments.iter().map(|it| it.value.get(self.evaluator));
                given.rfind(|it| it.as_function().is_some())
            }
            ("typing", "cast") => self.get(1, "val"),
            ("dataclasses" | "pydantic", "dataclass") => self.record(false, true),
            ("attr", "s" | "attrs" | "attributes") => self.record(true, false),
            ("attr" | "attrs", "define" | "frozen" | "mutable" | "dataclass") => {
                self.record(true, true)
            }
            ("typing", "TypeVar" | "ParamSpec" | "TypeVarTuple") => {
                self.named_type(NamedTypeKind::Variable(self.arguments.get(1..)?.to_vec()))
            }
            ("typing", "NewType") => self
                .named_type(NamedTypeKind::New(argument(self.arguments, Some(1), "tp")?.clone())),
            ("collections", "namedtuple") => self.class("collections.namedtuple"),
            ("typing", "NamedTuple") => self.class("typing.NamedTuple"),
            ("typing", "TypedDict") => self.class("typing.TypedDict"),
            ("enum", "Enum") => self.class("enum.Enum"),
            ("enum", "IntEnum") => self.class("enum.IntEnum"),
            ("builtins", "list" | "sorted") => collection(Collection::List),
            ("builtins", "tuple") => collection(Collection::Tuple),
            ("builtins", "set") => collection(Collection::Set),
            ("builtins", "frozenset") => collection(Collection::FrozenSet),
            ("builtins", "dict") => self.dict(),
            ("builtins", "int") if self.arguments.len() == 1 => constants::to_text(&first()?)?
                .parse()
                .ok()
                .map(|it| Object::Literal(Literal::Int(it))),
            ("builtins", "str") => concatenate([constants::to_text(&first()?)]),
            ("builtins", "repr") => match first()? {
                Object::Literal(literal) => Some(Object::text(literal.to_string())),
                _ => None,
            },
            ("builtins", "getattr") => {
                self.evaluator.attribute(&first()?, self.get(1, "")?.as_text()?)
            }
            ("importlib", "import_module") => self.import(),
            ("builtins", "callable") => first()?.identity().map(|_| constants::flag(true)),
            // A docstring loses its margin in any case.
            ("textwrap", "dedent") | ("inspect", "cleandoc") => {
                first().filter(|it| it.as_text().is_some())
            }
            ("platform", "system") => Some(Object::text("Linux")),
            ("platform", "python_implementation") => Some(Object::text("CPython")),
            _ => None,
        }
    }

    fn change(&self, change: impl FnOnce(&mut Function)) -> Option<Object> {
        let mut object = self.get(0, "")?;
        let (Object::Function(function) | Object::Property(function)) = &mut object else {
            return None;
        };
        change(Rc::make_mut(function));
        Some(object)
    }

    pub fn property(&self, is_abstract: bool) -> Option<Object> {
        let mut getter = match self.get(0, "fget") {
            Some(Object::Function(function) | Object::Property(function)) => function,
            // `cached_property(ttl=5)` is a decorator, not yet a property.
            None if argument(self.arguments, None, "doc").is_none() => return None,
            _ => Rc::default(),
        };
        Rc::make_mut(&mut getter).is_abstract |= is_abstract;
        let mut property = Object::Property(getter);
        if let Some(doc) = argument(self.arguments, Some(3), "doc") {
            stamp(self.evaluator, &mut property, "__doc__", doc);
        }
        Some(property)
    }

    fn partial(&self, is_method: bool) -> Option<Object> {
        let mut function = Function::clone(self.get(0, "")?.as_function()?);
        let (parameters, given) = (&mut function.signature.parameters, &self.arguments[1..]);
        for Passed { keyword, value } in given {
            let index = match keyword {
                Some(keyword) => parameters.iter().position(|it| it.name == *keyword),
                None => Some(usize::from(is_method)),
            };
            let is_named = |&it: &usize| {
                parameters
                    .get(it)
                    .is_some_and(|it| keyword.is_some() || it.kind <= ParameterKind::Ordinary)
            };
            let Some(index) = index.filter(is_named) else { continue };
            if keyword.is_none() {
                parameters.remove(index);
                continue;
            }
            (parameters[index].default, parameters[index].typed_default) =
                (Some(value.clone()), None);
            if parameters[index].kind == ParameterKind::Ordinary {
                parameters.retain(|it| it.kind != ParameterKind::VarPositional);
                parameters[index..]
                    .iter_mut()
                    .for_each(|it| it.kind = it.kind.max(ParameterKind::KeywordOnly));
            }
        }
        function.bound.extend_from_slice(given);
        function.overloads.clear();
        Some(Object::Function(function.into()))
    }

    fn record(&self, is_attrs: bool, takes_annotations: bool) -> Option<Object> {
        let mut class = self.get(0, "maybe_cls")?.as_class()?.clone();
        Rc::make_mut(&mut class).record = Some(Record {
            is_attrs,
            takes_annotations: self.flag("auto_attribs").unwrap_or(takes_annotations),
            has_init: self.flag("init") != Some(false),
            is_keyword_only: self.flag("kw_only") == Some(true),
            has_slots: self.flag("slots") == Some(true),
        });
        Some(Object::Class(class))
    }

    fn named_type(&self, kind: NamedTypeKind) -> Option<Object> {
        let name = self.get(0, "name")?.as_text()?.to_string();
        let identity = Identity { module: self.env.module.name.clone(), name, doc: None };
        Some(Object::NamedType(NamedType { identity, kind }.into()))
    }

    fn import(&self) -> Option<Object> {
        let name = self.get(0, "name")?.as_text()?.to_string();
        let own = name.trim_start_matches('.');
        let path = ImportPath { level: name.len() - own.len(), name: own.to_owned() };
        Some(import(self.evaluator, &self.env.module.absolute(&path)?))
    }

    pub fn dict(&self) -> Option<Object> {
        let entry = |it: &Passed| {
            Some((Object::text(it.keyword.as_deref()?), it.value.get(self.evaluator)))
        };
        self.arguments.iter().map(entry).collect::<Option<_>>().map(Object::Dict)
    }

    /// The class that a call such as `namedtuple("Point", "x y")` makes.
    fn class(&self, base: &'static str) -> Option<Object> {
        let mut scope = Scope::default();
        let guarded = |what| Guarded { what, range: 0..0, guard: None };
        for (number, (name, detail)) in (1..).zip(self.fields()?) {
            let entry = scope.entry(&name);
            if base.starts_with("enum") {
                let what =
                    Definition::Assignment(detail.unwrap_or(Expr::Literal(Literal::Int(number))));
                entry.bindings.push(Guarded { what, range: 0..0, guard: None });
            } else {
                entry.annotation = Some(guarded(detail.unwrap_or(Expr::Known(UNTYPED))));
            }
        }
        let definition = ClassDef {
            name: self.get(0, "typename")?.as_text()?.as_str().into(),
            arguments: vec![Argument { keyword: None, value: Expr::Known(base) }],
            scope: scope.into(),
            ..ClassDef::default()
        };
        Some(Object::Class(
            definitions::class(self.evaluator, &Arc::new(definition), self.env).into(),
        ))
    }

    /// The names in the second argument, each with the type or value that is written beside it.
    fn fields(&self) -> Option<Vec<(Name, Option<Expr>)>> {
        let given = argument(self.arguments, Some(1), "field_names")?;
        let pair = |name: &Expr, detail: &Expr| match name {
            Expr::Literal(Literal::Text(name)) => {
                Some((Name::from(name.as_str()), Some(detail.clone())))
            }
            _ => None,
        };
        let pairs = match given {
            Lazy::Written(Expr::Dict(entries), _) => {
                entries.iter().map(|it| pair(&it.0, &it.1)).collect()
            }
            Lazy::Written(Expr::Sequence(_, items), _) => {
                items.iter().map(|it| pair(it.items().first()?, it.items().get(1)?)).collect()
            }
            _ => None,
        };
        pairs.or_else(|| {
            let given = given.get(self.evaluator);
            let texts = constants::items(&given).unwrap_or_else(|| vec![given]);
            let texts: Vec<_> = texts.iter().map(Object::as_text).collect::<Option<_>>()?;
            let names =
                texts.iter().flat_map(|it| it.split([',', ' ', '\n'])).filter(|it| !it.is_empty());
            Some(names.map(|it| (it.into(), None)).collect())
        })
    }
}

/// Stands for the annotation of a field that has none.
pub const UNTYPED: &str = "builtins.<untyped>";

/// `wrapper`, made to look like `wrapped`.
fn wrapper(wrapper: Object, wrapped: &Object) -> Option<Object> {
    let (Object::Function(own), Object::Function(model)) = (&wrapper, wrapped) else {
        return Some(wrapper);
    };
    let (code, bound) = (own.code.clone(), own.bound.clone());
    let is_async = own.is_async || model.is_async;
    Some(Object::Function(Function { code, bound, is_async, ..Function::clone(model) }.into()))
}
