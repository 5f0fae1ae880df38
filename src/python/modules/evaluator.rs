//! Works out expressions on demand, within limits.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::sync::Arc;

use hashbrown::HashMap;

use super::constants::{self, MOST_ITEMS};
use super::expr::{Argument, Collection, Expr, Literal};
use super::model::{Definition, Guarded, Module};
use super::names::{self, external};
use super::object::{Env, Evaluate, Function, Identity, Key, Lazy, MethodKind, Object, Passed};
use super::store::Modules;
use super::{calls, definitions, members};

/// How deeply expressions, names and calls may lead to each other.
const MOST_DEPTH: usize = 160;

/// How many steps one evaluator takes. Past that, all is unknown.
const FUEL: usize = 4_000_000;

/// The name of a module, and whether the stub beside its source is meant.
type Request = (String, bool);

/// Serves one question, such as one directive. Its answers can't outlive a change of a file, and
/// don't depend on what other threads have asked.
pub struct Evaluator<'m> {
    modules: &'m Modules,
    known: RefCell<HashMap<Key, Option<Object>>>,
    /// The values of `known`, oldest first. Each may hold the one before, so dropping them in
    /// another order could recurse once for each statement of a module.
    made: RefCell<Vec<Object>>,
    /// What has been read. The keys of `known` point into it.
    read: RefCell<BTreeMap<Request, Option<Arc<Module>>>>,
    depth: Cell<usize>,
    fuel: Cell<usize>,
    frames: Cell<usize>,
    has_doubt: Cell<bool>,
}

impl<'m> Evaluator<'m> {
    pub fn new(modules: &'m Modules) -> Self {
        Evaluator {
            modules,
            known: RefCell::default(),
            made: RefCell::default(),
            read: RefCell::default(),
            depth: Cell::new(0),
            fuel: Cell::new(FUEL),
            frames: Cell::new(0),
            has_doubt: Cell::new(false),
        }
    }

    /// The modules that the answers so far depend on.
    pub fn modules_read(&self) -> Vec<Arc<Module>> {
        self.read
            .borrow()
            .values()
            .flatten()
            .filter(|it| !it.file.path.is_empty())
            .cloned()
            .collect()
    }

    /// Whether an answer so far rests on a guess.
    pub fn has_doubt(&self) -> bool {
        self.has_doubt.get()
    }

    pub fn is_exhausted(&self) -> bool {
        self.fuel.get() == 0
    }

    fn spend(&self, steps: usize) {
        self.fuel.set(self.fuel.get().saturating_sub(steps));
    }

    fn deeper(&self, work: impl FnOnce() -> Option<Object>) -> Option<Object> {
        self.spend(1);
        if self.depth.get() >= MOST_DEPTH || self.is_exhausted() {
            return None;
        }
        self.depth.set(self.depth.get() + 1);
        let result = work();
        self.depth.set(self.depth.get() - 1);
        result
    }

    fn load(&self, name: &str, is_stub: bool) -> Option<Arc<Module>> {
        let load = || if is_stub { self.modules.stub(name) } else { self.modules.get(name) };
        self.read.borrow_mut().entry((name.to_owned(), is_stub)).or_insert_with(load).clone()
    }

    fn compute(&self, expr: &Expr, env: &Env) -> Option<Object> {
        let value = |expr: &Expr| self.value(expr, env);
        let made = match expr {
            Expr::Name(name) => return Some(names::lookup(self, env, name)?.object),
            Expr::Known(name) => return Some(Object::External((*name).into())),
            Expr::Attribute(owner, name) => return self.attribute(&value(owner), name),
            Expr::Literal(literal) => return Some(Object::Literal(literal.clone())),
            Expr::Subscript(owner, index) => {
                return self.subscript(expr, &value(owner), index, env);
            }
            Expr::Call(callee, arguments) => self.call(expr, callee, arguments, env),
            Expr::Format(parts, _) => {
                constants::concatenate(parts.iter().map(|it| constants::to_text(&value(it))))
            }
            Expr::Sequence(kind, items) => self.sequence(*kind, items, env),
            Expr::Dict(entries) => {
                Some(Object::Dict(entries.iter().map(|it| (value(&it.0), value(&it.1))).collect()))
            }
            Expr::Unary(operator, operand) => constants::unary(operator, &value(operand)),
            Expr::Binary(left, operator, right) => {
                self.binary(expr, value(left), operator, right, env)
            }
            Expr::Choice(parts) => self.choice(parts, env),
            Expr::Lambda(parameters, _) => {
                let mut function = Function {
                    identity: definitions::identity(self, "<lambda>", env),
                    ..Function::default()
                };
                function.signature.parameters = definitions::parameters(parameters, env);
                Some(Object::Function(function.into()))
            }
            Expr::Slice(_) | Expr::Starred(_) | Expr::TypeComment(_) | Expr::Other(_) => None,
        };
        // Making a large value is as much work as many small steps.
        self.spend(match &made {
            Some(Object::Sequence(_, items)) => items.len() / 4,
            Some(Object::Dict(entries)) => entries.len() / 4,
            Some(it) => it.as_text().map_or(0, |it| it.len() / 64),
            None => 0,
        });
        made
    }

    fn subscript(&self, whole: &Expr, owner: &Object, index: &Expr, env: &Env) -> Option<Object> {
        match (owner, index) {
            (_, Expr::Slice(bounds)) => {
                constants::slice(owner, bounds.each_ref().map(|it| self.value(it, env)))
            }
            _ if is_type(owner) => Some(Object::Hint(env.lazy(whole).into())),
            _ => constants::item(owner, &self.value(index, env)),
        }
    }

    fn sequence(&self, kind: Collection, written: &[Expr], env: &Env) -> Option<Object> {
        let mut items = Vec::new();
        for item in written {
            match item {
                Expr::Starred(inner) => match constants::items(&self.value(inner, env)) {
                    Some(more) => items.extend(more),
                    None => items.push(Object::Unknown(item.clone())),
                },
                _ => items.push(self.value(item, env)),
            }
            if items.len() > MOST_ITEMS {
                return None;
            }
        }
        Some(Object::Sequence(kind, items.into()))
    }

    fn binary(
        &self,
        whole: &Expr,
        left: Object,
        operator: &str,
        right: &Expr,
        env: &Env,
    ) -> Option<Object> {
        if let "and" | "or" = operator {
            let decides = operator == "or";
            return match left.truth() {
                Some(truth) if truth == decides => Some(left),
                Some(_) => Some(self.value(right, env)),
                None => (self.value(right, env).truth() == Some(decides))
                    .then(|| constants::flag(decides)),
            };
        }
        if matches!(operator, "extend" | "remove" | "update") && constants::items(&left).is_none() {
            return Some(left);
        }
        let right = self.value(right, env);
        // The flags of an unread module, such as `re.I | re.M`, are in capitals.
        let is_flag = left.library_name().is_some_and(|it| !it.1.contains(char::is_lowercase));
        if operator == "|"
            && (is_type(&left) && !is_flag || is_type(&right) && left.truth() == Some(false))
        {
            return Some(Object::Hint(env.lazy(whole).into()));
        }
        constants::binary(&left, operator, &right)
    }

    fn choice(&self, [test, first, second]: &[Expr; 3], env: &Env) -> Option<Object> {
        match self.value(test, env).truth() {
            Some(holds) => Some(self.value(if holds { first } else { second }, env)),
            None => Some(self.value(first, env)).filter(|it| it.identity().is_some()),
        }
    }

    fn call(
        &self,
        whole: &Expr,
        callee: &Expr,
        arguments: &[Argument],
        env: &Env,
    ) -> Option<Object> {
        let mut passed = Vec::new();
        for Argument { keyword, value } in arguments {
            let unpacked = match (keyword.as_deref(), value) {
                (Some("**"), _) => Some(self.value(value, env)),
                (None, Expr::Starred(inner)) => Some(self.value(inner, env)),
                _ => None,
            };
            match unpacked {
                Some(Object::Sequence(_, items)) => {
                    passed.extend(items.iter().cloned().map(Passed::plain))
                }
                Some(Object::Dict(entries)) => {
                    passed.extend(entries.iter().map(|(key, value)| Passed {
                        keyword: Some(key.as_text().map_or("**", |it| it).into()),
                        value: Lazy::Ready(value.clone()),
                    }))
                }
                _ => passed.push(Passed { keyword: keyword.clone(), value: env.lazy(value) }),
            }
        }
        self.spend(passed.len());
        let callee = match callee {
            Expr::Attribute(owner, name) => match self.value(owner, env) {
                owner @ (Object::Literal(_) | Object::Sequence(..) | Object::Dict(_)) => {
                    let values = passed.iter().map(|it| (it.keyword.clone(), it.value.get(self)));
                    return constants::method(&owner, name, &Vec::from_iter(values));
                }
                owner => self.attribute(&owner, name)?,
            },
            _ => self.value(callee, env),
        };
        Some(calls::call(self, &callee, passed, whole, env))
    }

    /// `name = wrap(name)` is a decorator in its long form.
    fn assigned(&self, name: &str, expr: &Expr, env: &Env) -> Object {
        let value = self.value(expr, env);
        let is_own = |it: &Argument| matches!(&it.value, Expr::Name(it) if it == name);
        let wraps =
            matches!(expr, Expr::Call(_, arguments) if arguments.first().is_some_and(is_own));
        let old = (wraps && value.identity().is_none() && value.as_text().is_none())
            .then(|| names::lookup(self, env, name));
        old.flatten()
            .map(|it| it.object)
            .filter(|it| {
                it.identity().is_some()
                    && !matches!(&value, Object::Instance(it) if it.class.as_class().is_some())
            })
            .unwrap_or(value)
    }

    fn definition(&self, name: &str, binding: &Guarded<Definition>, env: &Env) -> Option<Object> {
        let env = env.at(binding.range.start);
        let decorated = |object, decorators: &[Expr]| {
            decorators.iter().rfold(object, |target, it| calls::decorate(self, it, target, &env))
        };
        Some(match &binding.what {
            Definition::Import(path, inner) => {
                let module = names::import(self, &env.module.absolute(path)?);
                let Some(inner) = inner else { return Some(module) };
                let missing = || Some(external(&module.full_name()?, inner));
                self.attribute(&module, inner).or_else(missing)?
            }
            Definition::Class(it) => {
                decorated(Object::Class(definitions::class(self, it, &env).into()), &it.decorators)
            }
            Definition::Function(it) => decorated(
                Object::Function(definitions::function(self, it, &env).into()),
                &it.decorators,
            ),
            Definition::Assignment(expr) => self.assigned(name, expr, &env),
            Definition::Alias(parameters, value) => {
                definitions::alias(self, name, parameters, value, &env)
            }
            Definition::Deletion => return None,
        })
    }
}

impl Drop for Evaluator<'_> {
    fn drop(&mut self) {
        self.known.get_mut().clear();
        self.made.get_mut().drain(..).rev().for_each(drop);
    }
}

fn is_type(object: &Object) -> bool {
    matches!(
        object,
        Object::Class(_) | Object::External(_) | Object::Hint(_) | Object::NamedType(_)
    )
}

fn of_identity(identity: &Identity, name: &str) -> Option<Object> {
    match name {
        "__doc__" => {
            Some(identity.doc.clone().map_or(Object::NONE, |it| Object::Literal(Literal::Text(it))))
        }
        "__module__" => Some(Object::text(&*identity.module)),
        "__qualname__" => Some(Object::text(&*identity.name)),
        "__name__" => identity.name.rsplit('.').next().map(Object::text),
        _ => None,
    }
}

impl Evaluate for Evaluator<'_> {
    fn value(&self, expr: &Expr, env: &Env) -> Object {
        self.deeper(|| self.compute(expr, env)).unwrap_or_else(|| Object::Unknown(expr.clone()))
    }

    fn attribute(&self, owner: &Object, name: &str) -> Option<Object> {
        if let Some(known) = owner.identity().and_then(|it| of_identity(it, name)) {
            return Some(known);
        }
        self.deeper(|| match owner {
            Object::Module(module) => Some(names::in_module(self, module, name)?.object),
            Object::Class(class) => Some(match members::attribute(self, class, name)?.0 {
                Object::Function(it) if it.method == MethodKind::Class => {
                    Object::Function(calls::bind(&it, owner.clone()))
                }
                other => other,
            }),
            Object::Property(getter) if name == "fget" => Some(Object::Function(getter.clone())),
            Object::Function(_) if name == "__func__" => Some(owner.clone()),
            Object::Instance(it) => match &it.member {
                Some((_, value)) if name == "value" => Some(value.clone()),
                _ => calls::instance_attribute(self, it, it.class.as_class()?, name),
            },
            Object::External(_)
                if matches!(name, "__doc__" | "__name__" | "__qualname__" | "__module__") =>
            {
                let last = owner
                    .library_name()
                    .filter(|_| name == "__name__")
                    .map(|it| Object::text(it.1));
                last.or_else(|| of_identity(names::open(self, owner.clone()).identity()?, name))
            }
            Object::External(owner) => {
                let inner = external(owner, name);
                constants::of_platform(inner.as_external()?, self.modules.roots().minor_version)
                    .or(Some(inner))
            }
            // The only sequence with names that is known is `sys.version_info`.
            Object::Sequence(_, items) => {
                items.get(["major", "minor"].iter().position(|it| *it == name)?).cloned()
            }
            _ => None,
        })
    }

    fn define(&self, name: &str, index: usize, env: &Env) -> Option<Object> {
        let binding = env.scope().get(name)?.bindings.get(index)?;
        self.remember(env.key(binding, name), &|| self.definition(name, binding, env))
    }

    fn remember(&self, key: Key, work: &dyn Fn() -> Option<Object>) -> Option<Object> {
        self.spend(1);
        if let Some(known) = self.known.borrow().get(&key) {
            return known.clone();
        }
        self.deeper(|| {
            self.known.borrow_mut().insert(key.clone(), None);
            let result = work();
            self.known.borrow_mut().insert(key, result.clone());
            self.made.borrow_mut().extend(result.clone());
            result
        })
    }

    fn dynamic(&self, module: &Arc<Module>, name: &str) -> Option<Object> {
        let (env, entry) = (Env::of(module), module.scope.get("__getattr__")?);
        self.remember(env.key(entry, name), &|| {
            let function = names::in_scope(self, &env, "__getattr__")?.object;
            calls::run_surely(self, function.as_function()?, &[Passed::plain(Object::text(name))])
        })
    }

    fn modules(&self) -> &Modules {
        self.modules
    }

    fn read(&self, name: &str) -> Option<Arc<Module>> {
        self.load(name, false)
    }

    fn read_stub(&self, name: &str) -> Option<Arc<Module>> {
        self.load(name, true)
    }

    fn new_frame_id(&self) -> usize {
        self.frames.set(self.frames.get() + 1);
        self.frames.get()
    }

    fn doubt(&self) {
        self.has_doubt.set(true);
    }
}
