//! Annotations, with their names resolved through the imports of their module.

use std::rc::Rc;

use super::bases::lineage;
use super::expr::{Collection, Expr, Literal};
use super::lower_expr::parse;
use super::members;
use super::names::{self, Found};
use super::object::{Class, Env, Evaluate, FrameKind, Lazy, NamedTypeKind, Object};
use super::show::show;

/// How many aliases may stand for each other, and how many parts an annotation may grow to.
const MOST_DEPTH: usize = 40;
const MOST_PARTS: usize = 2000;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    /// The full name of a class, a type variable or an alias. A built-in one has no module.
    Name {
        name: String,
        is_variable: bool,
    },
    Applied(Box<Type>, Vec<Type>),
    Union(Vec<Type>),
    /// The parameters of a `Callable`.
    List(Vec<Type>),
    /// Anything else, as Python code.
    Code(String),
}

impl Type {
    fn named(name: &str) -> Type {
        Type::Name {
            name: name.strip_prefix("builtins.").unwrap_or(name).to_owned(),
            is_variable: false,
        }
    }

    pub fn is(&self, full_name: &str) -> bool {
        matches!(self, Type::Name { name, .. } if name == full_name)
    }

    fn union(parts: impl IntoIterator<Item = Type>) -> Type {
        let mut all = Vec::new();
        for part in
            parts.into_iter().flat_map(|it| if let Type::Union(it) = it { it } else { vec![it] })
        {
            if !all.contains(&part) {
                all.push(part);
            }
        }
        if all.len() == 1 { all.remove(0) } else { Type::Union(all) }
    }

    /// Gives each type variable the next of `values`, in the order of their first uses.
    fn fill(&mut self, seen: &mut Vec<Type>, values: &[Type]) {
        match self {
            Type::Name { is_variable: true, .. } => {
                let index = seen.iter().position(|it| it == self).unwrap_or_else(|| {
                    seen.push(self.clone());
                    seen.len() - 1
                });
                *self = values.get(index).unwrap_or(self).clone();
            }
            Type::Applied(_, parts) | Type::Union(parts) | Type::List(parts) => {
                parts.iter_mut().for_each(|it| it.fill(seen, values));
            }
            Type::Name { .. } | Type::Code(_) => {}
        }
    }

    fn size(&self) -> usize {
        match self {
            Type::Applied(_, parts) | Type::Union(parts) | Type::List(parts) => {
                1 + parts.iter().map(Type::size).sum::<usize>()
            }
            Type::Name { .. } | Type::Code(_) => 1,
        }
    }
}

/// Resolves the annotations of one function or attribute.
struct Resolver<'e> {
    evaluator: &'e dyn Evaluate,
    /// The names that stand for a full name of the author's choice.
    aliases: &'e dyn Fn(&str) -> Option<String>,
    /// Whether an annotation that is text keeps the names of aliases.
    keeps_aliases: bool,
    has_unseen_name: bool,
    /// The aliases that are being expanded.
    open: Vec<String>,
    depth: usize,
    parts: usize,
}

/// Resolves annotations that belong together.
///
/// Aliases are replaced by what they stand for, unless one annotation names something that exists
/// only for type checkers: Python then evaluates none of those that are text.
pub fn resolve(
    evaluator: &dyn Evaluate,
    annotations: &[&Lazy],
    aliases: &dyn Fn(&str) -> Option<String>,
    keeps_aliases: bool,
) -> Vec<Type> {
    let mut resolver = Resolver::new(evaluator, aliases, keeps_aliases);
    let types = annotations.iter().map(|it| resolver.whole(it)).collect();
    if !resolver.has_unseen_name || keeps_aliases {
        return types;
    }
    resolver.keeps_aliases = true;
    annotations.iter().map(|it| resolver.whole(it)).collect()
}

/// Whether an annotation in the body of `class` or of an ancestor names something that exists only
/// for type checkers. Python evaluates all of them together or none.
pub fn has_unseen_names(evaluator: &dyn Evaluate, class: &Rc<Class>) -> bool {
    let work = || {
        let mut resolver = Resolver::new(evaluator, &|_| None, true);
        for class in lineage(evaluator, class) {
            let entries = class.body.scope().entries.iter().filter(|it| !it.is_of_instances);
            entries
                .filter_map(|it| members::annotation(evaluator, it, &class.body))
                .for_each(|it| _ = resolver.whole(&it));
        }
        resolver.has_unseen_name.then_some(Object::NONE)
    };
    evaluator.remember(class.body.key(&*class.definition, "__annotations__"), &work).is_some()
}

impl<'e> Resolver<'e> {
    fn new(
        evaluator: &'e dyn Evaluate,
        aliases: &'e dyn Fn(&str) -> Option<String>,
        keeps_aliases: bool,
    ) -> Self {
        let (has_unseen_name, open) = (false, Vec::new());
        Resolver { evaluator, aliases, keeps_aliases, has_unseen_name, open, depth: 0, parts: 0 }
    }
    fn whole(&mut self, annotation: &Lazy) -> Type {
        self.parts = 0;
        match annotation {
            Lazy::Written(expr, env) => {
                self.expr(expr, env, env.module.postpones_annotations || env.module.is_stub())
            }
            Lazy::Ready(object) => self.object(object, ""),
        }
    }

    /// `is_text` says whether Python keeps the expression as text, and evaluates it later.
    fn expr(&mut self, expr: &Expr, env: &Env, is_text: bool) -> Type {
        self.parts += 1;
        if self.depth >= MOST_DEPTH || self.parts > MOST_PARTS {
            return Type::Code("...".to_owned());
        }
        self.depth += 1;
        let resolved = match expr {
            Expr::Literal(Literal::None) => Type::named("None"),
            Expr::Literal(Literal::Text(text)) => match parse(text) {
                Some(inner) => self.expr(&inner, env, true),
                None => Type::Code(text.to_string()),
            },
            Expr::TypeComment(inner) => self.expr(inner, env, true),
            Expr::Name(_) | Expr::Attribute(..) | Expr::Known(_) => self.name(expr, env, is_text),
            Expr::Binary(left, "|", right) => {
                Type::union([left, right].map(|it| self.expr(it, env, is_text)))
            }
            Expr::Sequence(Collection::List, items) => Type::List(self.each(items, env, is_text)),
            Expr::Subscript(head, index) => self.subscript(head, index.items(), env, is_text),
            // A base can be a call that makes a class.
            Expr::Call(..) if !is_text => {
                self.object(&self.evaluator.value(expr, env), &expr.to_string())
            }
            _ => Type::Code(expr.to_string()),
        };
        self.depth -= 1;
        resolved
    }

    fn each(&mut self, items: &[Expr], env: &Env, is_text: bool) -> Vec<Type> {
        items.iter().take(MOST_PARTS).map(|it| self.expr(it, env, is_text)).collect()
    }

    fn subscript(&mut self, head: &Expr, items: &[Expr], env: &Env, is_text: bool) -> Type {
        let mut head = self.expr(head, env, is_text);
        let value = |it: &Expr| {
            Type::Code(show(self.evaluator, &self.evaluator.value(it, &env.at(usize::MAX))))
        };
        if head.is("typing.Literal") {
            return Type::Applied(head.into(), items.iter().map(value).collect());
        } else if head.is("typing.Annotated") {
            let notes = Vec::from_iter(items[1..].iter().map(value));
            return Type::Applied(
                head.into(),
                [self.each(&items[..1], env, is_text), notes].concat(),
            );
        }
        let items = self.each(items, env, is_text);
        match head {
            _ if head.is("typing.Union") => Type::union(items),
            _ if head.is("typing.Optional") => {
                Type::union(items.into_iter().chain([Type::named("None")]))
            }
            Type::Applied(..) | Type::Union(_) => {
                self.parts += head.size() * items.iter().map(Type::size).max().unwrap_or(0) / 4;
                if self.parts <= MOST_PARTS {
                    head.fill(&mut Vec::new(), &items);
                }
                head
            }
            _ => Type::Applied(head.into(), items),
        }
    }

    fn find(&self, name: &str, env: &Env, is_text: bool) -> Option<Found> {
        if !is_text {
            return names::lookup(self.evaluator, env, name);
        }
        // A method called `list` doesn't hide the type from an annotation that is text.
        let mut outside = env.at(usize::MAX);
        while let Some(frame) = outside.frame.clone().filter(|it| it.kind != FrameKind::Call) {
            if let Some((_, variable)) = frame.arguments.iter().find(|it| it.0 == name) {
                return Some(variable.get(self.evaluator).into());
            }
            outside = frame.outer.at(usize::MAX);
        }
        names::lookup(self.evaluator, &outside, name)
            .or_else(|| names::lookup(self.evaluator, &env.at(usize::MAX), name))
    }

    fn name(&mut self, expr: &Expr, env: &Env, is_text: bool) -> Type {
        let written = expr.to_string();
        if let Some(name) = (self.aliases)(&written) {
            return Type::named(&name);
        }
        let Some(path) = expr.path() else { return Type::named(&written) };
        let top = self.find(&path[0], env, is_text);
        self.has_unseen_name |= is_text && top.as_ref().is_none_or(|it| it.is_typing_only);
        let (mut owner, mut object) = (None, top.map(|it| it.object));
        for part in &path[1..] {
            owner = object;
            object = owner.as_ref().and_then(|it| self.evaluator.attribute(it, part));
        }
        let owner =
            owner.and_then(|it| it.full_name()).zip(path.last()).map(|(a, b)| format!("{a}.{b}"));
        match object {
            Some(Object::Hint(hint)) => {
                let Lazy::Written(value, home) = &*hint else { return Type::Code(written) };
                let name = owner.unwrap_or_else(|| format!("{}.{written}", home.module.name));
                if is_text && self.keeps_aliases || self.open.contains(&name) {
                    return Type::named(&name);
                }
                self.open.push(name);
                let expanded = self.expr(value, home, false);
                self.open.pop();
                expanded
            }
            Some(Object::Literal(Literal::Text(text)))
                if !self.keeps_aliases && !self.open.contains(&written) =>
            {
                self.open.push(written);
                let expanded = self.expr(&Expr::Literal(Literal::Text(text)), env, true);
                self.open.pop();
                expanded
            }
            Some(object) => self.object(&object, &written),
            None => Type::Code(written),
        }
    }

    fn object(&mut self, object: &Object, written: &str) -> Type {
        match object {
            Object::Literal(Literal::None) => Type::named("None"),
            Object::Hint(hint) => match &**hint {
                Lazy::Written(expr, env) => self.expr(expr, env, false),
                Lazy::Ready(_) => Type::Code(written.to_owned()),
            },
            Object::NamedType(it) => Type::Name {
                name: format!("{}.{}", it.identity.module, it.identity.name)
                    .trim_start_matches('.')
                    .to_owned(),
                is_variable: matches!(it.kind, NamedTypeKind::Variable(_)),
            },
            _ => object
                .full_name()
                .map_or_else(|| Type::Code(written.to_owned()), |it| Type::named(&it)),
        }
    }
}
