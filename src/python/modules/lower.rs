//! From a file's statements to its scopes.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use ruff_python_ast::{self as ast, Stmt};

use super::comments;
use super::expr::{Collection, Expr, Literal};
use super::lower_expr::{arguments, expression, parameters, source, string};
use super::model::{ClassDef, Definition, FunctionDef, Guard, Guarded, ImportPath, Module};
use super::model::{Patch, Scope, Test, TypeParameter};
use super::text::{File, Traced};
use crate::python::{self, range};

/// Later branches of an `if` don't depend on the earlier tests, so that chains of guards are short.
const MOST_BRANCHES: usize = 16;

pub fn module(name: &str, file: Arc<File>, is_package: bool) -> Module {
    let (body, mistake) = match python::parse(&file.text) {
        Ok(parsed) => (parsed.body, parsed.mistake),
        Err(refusal) => (ast::Suite::default(), Some((refusal.to_string(), 0..0))),
    };
    let postpones_annotations = body.iter().filter_map(Stmt::as_import_from_stmt).any(|it| {
        it.module.as_ref().is_some_and(|it| it.as_str() == "__future__")
            && it.names.iter().any(|it| it.name.as_str() == "annotations")
    });
    let scope = scope(&body, &file, false);
    Module { name: name.to_owned(), file, is_package, scope, postpones_annotations, mistake }
}

/// The body of a function of `file`.
pub fn body(function: &FunctionDef, file: &Arc<File>) -> Arc<Scope> {
    let read = || {
        // A comment stands in for all that is above, so that every offset stays the same.
        let Range { start, end } = function.range;
        let line = file.text[..start].rfind('\n').map_or(0, |at| at + 1);
        let head = if line < start { "if 1:" } else { "" };
        let filler = "#".repeat(line.saturating_sub(head.len() + 1));
        let above =
            if line > head.len() { [head, &filler, "\n"].concat() } else { "\n".repeat(line) };
        let parsed = python::parse(&(above + &file.text[line..end])).ok()?;
        let statement = match parsed.body.first()? {
            Stmt::If(it) => it.body.first()?,
            statement => statement,
        };
        Some(scope(&statement.as_function_def_stmt()?.body, file, false))
    };
    function.body.get_or_init(|| read().unwrap_or_default()).clone()
}

fn scope(body: &[Stmt], file: &Arc<File>, is_class: bool) -> Arc<Scope> {
    let mut lowering = Lowering { file, scope: Scope::default(), guard: None, is_class };
    if let Some(doc) = docstring(body.first(), file) {
        lowering.bind("__doc__", Definition::Assignment(Expr::Literal(Literal::Text(doc))), 0..0);
    }
    lowering.block(body);
    Arc::new(lowering.scope)
}

fn docstring(statement: Option<&Stmt>, file: &Arc<File>) -> Option<Arc<Traced>> {
    Some(string(statement?.as_expr_stmt()?.value.as_string_literal_expr()?, file))
}

fn type_parameters(list: Option<&ast::TypeParams>, file: &File) -> Arc<[TypeParameter]> {
    let list = list.iter().flat_map(|it| &it.type_params);
    list.map(|it| TypeParameter { name: it.name().id.clone(), source: source(it, file) }).collect()
}

fn decorators(list: &[ast::Decorator], file: &Arc<File>) -> Vec<Expr> {
    list.iter().map(|it| expression(&it.expression, file)).collect()
}

fn function(node: &ast::StmtFunctionDef, file: &Arc<File>) -> FunctionDef {
    let mut parameters = parameters(&node.parameters, file);
    let mut returns = node.returns.as_ref().map(|it| expression(it, file));
    let gap = range(&*node.parameters).end..node.body.first().map_or(0, |it| range(it).start);
    if let Some(gap) = file.text.get(gap).filter(|it| it.contains("type:")) {
        for (parameter, written) in parameters.iter_mut().zip(node.parameters.iter()) {
            let comment = || comments::type_after(&file.text, range(&written).end);
            parameter.annotation = parameter.annotation.take().or_else(comment);
        }
        comments::apply_signature(gap, &mut parameters, &mut returns);
    }
    FunctionDef {
        name: node.name.id.clone(),
        type_parameters: type_parameters(node.type_params.as_deref(), file),
        parameters,
        returns,
        decorators: decorators(&node.decorator_list, file),
        doc: docstring(node.body.first(), file),
        is_async: node.is_async,
        place: range(&node.name),
        range: range(node),
        body: OnceLock::new(),
    }
}

fn class(node: &ast::StmtClassDef, file: &Arc<File>) -> ClassDef {
    ClassDef {
        name: node.name.id.clone(),
        type_parameters: type_parameters(node.type_params.as_deref(), file),
        arguments: node.arguments.as_ref().map(|it| arguments(it, file)).unwrap_or_default(),
        decorators: decorators(&node.decorator_list, file),
        scope: scope(&node.body, file, true),
        place: range(&node.name),
    }
}

/// The tests for the branch that a condition opens, and for the branches after it.
fn tests(condition: Expr) -> (Option<Test>, Option<Test>) {
    let is_typing = |it: &Expr| matches!(it.last_name(), Some("TYPE_CHECKING" | "MYPY"));
    match &condition {
        it if is_typing(it) => (Some(Test::Typing), None),
        Expr::Unary("not", it) if is_typing(it) => (None, Some(Test::Typing)),
        _ => (Some(Test::Holds(condition.clone())), Some(Test::Fails(condition))),
    }
}

/// The statement's targets, its annotation and its value, if it is an assignment.
fn assignment(statement: &Stmt) -> Option<(&[ast::Expr], Option<&ast::Expr>, Option<&ast::Expr>)> {
    match statement {
        Stmt::Assign(it) => Some((&it.targets, None, Some(&it.value))),
        Stmt::AnnAssign(it) => {
            Some((std::slice::from_ref(&*it.target), Some(&it.annotation), it.value.as_deref()))
        }
        _ => None,
    }
}

struct Lowering<'f> {
    file: &'f Arc<File>,
    scope: Scope,
    guard: Option<Arc<Guard>>,
    is_class: bool,
}

impl Lowering<'_> {
    fn guarded<T>(&self, what: T, range: Range<usize>) -> Guarded<T> {
        Guarded { what, range, guard: self.guard.clone() }
    }

    fn bind(&mut self, name: &str, definition: Definition, range: Range<usize>) {
        let binding = self.guarded(definition, range);
        self.scope.entry(name).bindings.push(binding);
    }

    fn narrow(&mut self, test: Option<Test>, at: usize) {
        if let Some(test) = test {
            self.guard = Some(Arc::new(Guard { test, at, outer: self.guard.take() }));
        }
    }

    fn branch(&mut self, test: Option<Test>, at: usize, body: &[Stmt]) {
        let outer = self.guard.clone();
        self.narrow(test, at);
        self.block(body);
        self.guard = outer;
    }

    fn block(&mut self, body: &[Stmt]) {
        for (index, statement) in body.iter().enumerate() {
            self.statement(statement, body.get(index + 1));
        }
    }

    fn statement(&mut self, statement: &Stmt, next: Option<&Stmt>) {
        let (file, whole) = (self.file, range(statement));
        let at = whole.start;
        match statement {
            Stmt::FunctionDef(it) => self.function(it),
            Stmt::ClassDef(it) => {
                self.bind(&it.name, Definition::Class(class(it, file).into()), whole);
            }
            Stmt::Assign(_) | Stmt::AnnAssign(_) => self.assignment(statement, next),
            Stmt::AugAssign(it) => {
                let [old, change] = [&it.target, &it.value].map(|it| expression(it, file).into());
                self.assign(&it.target, Expr::Binary(old, it.op.as_str(), change), &whole);
            }
            Stmt::TypeAlias(it) => {
                let Some(name) = it.name.as_name_expr() else { return };
                let parameters = type_parameters(it.type_params.as_deref(), file);
                let alias = Definition::Alias(parameters, expression(&it.value, file));
                self.bind(&name.id, alias, whole);
                self.describe(&name.id, range(name), statement, next);
            }
            Stmt::Import(it) => it.names.iter().for_each(|it| self.import(it, whole.clone())),
            Stmt::ImportFrom(it) => self.import_from(it),
            Stmt::Delete(it) => {
                for name in it.targets.iter().filter_map(ast::Expr::as_name_expr) {
                    self.bind(&name.id, Definition::Deletion, whole.clone());
                }
            }
            Stmt::Return(it) => {
                let value = it.value.as_ref().map_or(Expr::NONE, |it| expression(it, file));
                let value = self.guarded(value, whole);
                self.scope.returns.push(value);
            }
            Stmt::Expr(it) if it.value.is_call_expr() => {
                self.effect(&expression(&it.value, file), whole);
            }
            Stmt::If(it) => self.conditional(it),
            Stmt::Try(it) => {
                self.block(&it.body);
                self.block(&it.orelse);
                for ast::ExceptHandler::ExceptHandler(handler) in &it.handlers {
                    self.branch(Some(Test::Caught), at, &handler.body);
                }
                self.block(&it.finalbody);
            }
            Stmt::With(it) => self.block(&it.body),
            Stmt::For(it) => {
                self.assign(&it.target, Expr::Other("...".into()), &(at..range(&*it.iter).end));
                self.branch(Some(Test::Unknown), at, &it.body);
            }
            Stmt::While(it) => self.branch(Some(Test::Unknown), at, &it.body),
            Stmt::Match(it) => {
                it.cases.iter().for_each(|it| self.branch(Some(Test::Unknown), at, &it.body));
            }
            _ => {}
        }
    }

    fn conditional(&mut self, node: &ast::StmtIf) {
        let (outer, at) = (self.guard.clone(), range(node).start);
        let others = node.elif_else_clauses.iter().map(|it| (it.test.as_ref(), &it.body[..]));
        let branches = [(Some(&*node.test), &node.body[..])].into_iter().chain(others);
        for (index, (condition, body)) in branches.enumerate() {
            let (own, later) =
                condition.map_or((None, None), |it| tests(expression(it, self.file)));
            self.branch(own, at, body);
            self.narrow(later.filter(|_| index < MOST_BRANCHES), at);
        }
        self.guard = outer;
    }

    fn import(&mut self, alias: &ast::Alias, whole: Range<usize>) {
        let top = alias.name.split('.').next().unwrap_or_default();
        let (name, module) = alias.asname.as_ref().map_or((top, top), |it| (it, &alias.name));
        let path = ImportPath { level: 0, name: module.to_owned() };
        self.bind(name, Definition::Import(path, None), whole);
    }

    fn import_from(&mut self, node: &ast::StmtImportFrom) {
        let name = node.module.as_ref().map(ToString::to_string).unwrap_or_default();
        let path = ImportPath { level: node.level as usize, name };
        for alias in &node.names {
            if alias.name.as_str() == "*" {
                let star = self.guarded(path.clone(), range(node));
                self.scope.stars.push(star);
            } else {
                let import = Definition::Import(path.clone(), Some(alias.name.id.clone()));
                self.bind(alias.asname.as_ref().unwrap_or(&alias.name), import, range(node));
            }
        }
    }

    fn function(&mut self, node: &ast::StmtFunctionDef) {
        let definition = Arc::new(function(node, self.file));
        if definition.decorators.iter().any(|it| it.last_name() == Some("overload")) {
            self.scope.entry(&node.name).overloads.push(definition.clone());
        }
        if self.is_class
            && node.name.as_str() == "__init__"
            && let Some(own) = definition.parameters.first()
        {
            self.instance_attributes(&own.name, &node.body);
        }
        self.bind(&node.name, Definition::Function(definition), range(node));
    }

    /// Notes the attributes of `own` that have a comment or an annotation.
    fn instance_attributes(&mut self, own: &str, body: &[Stmt]) {
        for (index, statement) in body.iter().enumerate() {
            let mut nested = |body: &[Stmt]| self.instance_attributes(own, body);
            match statement {
                Stmt::If(it) => {
                    nested(&it.body);
                    it.elif_else_clauses.iter().for_each(|it| nested(&it.body));
                }
                Stmt::Try(it) => [&it.body, &it.orelse].into_iter().for_each(|it| nested(it)),
                Stmt::With(it) => nested(&it.body),
                Stmt::For(it) => nested(&it.body),
                _ => {}
            }
            let targets = assignment(statement).map_or(&[][..], |it| it.0);
            for target in targets.iter().filter_map(ast::Expr::as_attribute_expr) {
                if target.value.as_name_expr().is_some_and(|it| it.id == own) {
                    let is_declared = self.scope.entry(&target.attr).annotation.is_some();
                    self.describe(
                        &target.attr,
                        range(&target.attr),
                        statement,
                        body.get(index + 1),
                    );
                    self.scope.entry(&target.attr).is_of_instances |= !is_declared;
                }
            }
        }
    }

    fn assignment(&mut self, statement: &Stmt, next: Option<&Stmt>) {
        let Some((targets, _, value)) = assignment(statement) else { return };
        let value = value.map(|it| expression(it, self.file));
        for target in targets {
            if let Some(value) = &value {
                self.assign(target, value.clone(), &range(statement));
            }
            let names = target.as_tuple_expr().map_or(std::slice::from_ref(target), |it| &it.elts);
            for name in names.iter().filter_map(ast::Expr::as_name_expr) {
                self.describe(&name.id, range(name), statement, next);
            }
        }
    }

    /// Notes the place, the annotation and the comment that a statement gives `name`.
    fn describe(&mut self, name: &str, place: Range<usize>, statement: &Stmt, next: Option<&Stmt>) {
        let (file, whole) = (self.file, range(statement));
        let annotation = assignment(statement).and_then(|it| it.1).map(|it| expression(it, file));
        let annotation = annotation.or_else(|| comments::type_after(&file.text, whole.end));
        let annotation = annotation.map(|it| self.guarded(it, whole.clone()));
        let comment = docstring(next, file).or_else(|| comments::documentation(file, whole));
        let entry = self.scope.entry(name);
        entry.annotation = entry.annotation.take().or(annotation);
        entry.comment = comment.or(entry.comment.take());
        if entry.place.is_empty() {
            entry.place = place;
        }
    }

    fn assign(&mut self, target: &ast::Expr, value: Expr, whole: &Range<usize>) {
        if let ast::Expr::Tuple(ast::ExprTuple { elts, .. })
        | ast::Expr::List(ast::ExprList { elts, .. }) = target
        {
            let (all, is_plain) = (Arc::new(value), !elts.iter().any(ast::Expr::is_starred_expr));
            for (index, target) in (0..).zip(elts.iter()) {
                let item = Expr::Subscript(all.clone(), Expr::Literal(Literal::Int(index)).into());
                self.assign(target, if is_plain { item } else { Expr::Other("...".into()) }, whole);
            }
            return;
        }
        let (target, value) = match expression(target, self.file) {
            Expr::Subscript(owner, key) if matches!(*key, Expr::Literal(_)) => {
                let entry = Expr::Dict([(Expr::clone(&key), value)].into());
                (Expr::clone(&owner), Expr::Binary(owner, "update", entry.into()))
            }
            target => (target, value),
        };
        if let Some(path) = target.path() {
            self.set(path, value, whole.clone());
        }
    }

    fn set(&mut self, mut path: Vec<ast::name::Name>, value: Expr, whole: Range<usize>) {
        let name = path.remove(0);
        if path.is_empty() {
            self.bind(&name, Definition::Assignment(value), whole);
        } else {
            let patch = self.guarded(Patch { path, value }, whole);
            self.scope.patches.entry(name).or_default().push(patch);
        }
    }

    /// Turns the calls that change their argument or their owner into assignments.
    fn effect(&mut self, call: &Expr, whole: Range<usize>) {
        let Expr::Call(callee, arguments) = call else { return };
        let values = Vec::from_iter(arguments.iter().map(|it| &it.value));
        let list = |item: &Expr| Expr::Sequence(Collection::List, [item.clone()].into());
        let (path, value) = match (&**callee, callee.last_name(), &values[..]) {
            (
                Expr::Attribute(owner, _),
                Some(method @ ("append" | "extend" | "remove")),
                [item],
            ) => {
                let items = if method == "extend" { (*item).clone() } else { list(item) };
                let operator = if method == "remove" { "remove" } else { "extend" };
                (owner.path(), Expr::Binary(owner.clone(), operator, items.into()))
            }
            (Expr::Attribute(owner, _), Some("update"), [entries]) => {
                (owner.path(), Expr::Binary(owner.clone(), "update", Arc::new((*entries).clone())))
            }
            (_, Some("update_wrapper"), [wrapper, ..]) => (wrapper.path(), call.clone()),
            (_, Some("setattr"), [owner, Expr::Literal(Literal::Text(name)), value]) => {
                let target = Expr::Attribute(Arc::new((*owner).clone()), name.as_str().into());
                (target.path(), (*value).clone())
            }
            _ => return,
        };
        if let Some(path) = path {
            self.set(path, value, whole);
        }
    }
}
