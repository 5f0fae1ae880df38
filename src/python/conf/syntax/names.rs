//! Which names a piece of code binds.

use ruff_python_ast::visitor::{self, Visitor};
use ruff_python_ast::{Comprehension, Expr, Pattern, Stmt};

use crate::python::conf::engine::Body;
use crate::python::conf::memory::Names;

pub fn of_body(body: Body<'_>) -> Names {
    let mut finder = Finder::default();
    match body {
        Body::Block(block) => finder.visit_body(block),
        Body::Lambda(expression) => finder.visit_expr(expression),
    }
    finder.0
}

/// Those that a `case` captures, in order.
pub fn of_pattern(pattern: &Pattern) -> Vec<String> {
    let mut finder = Finder::default();
    finder.visit_pattern(pattern);
    let mut names = Vec::from_iter(finder.0.assigned);
    names.sort();
    names
}

#[derive(Default)]
struct Finder(Names);

impl Visitor<'_> for Finder {
    fn visit_stmt(&mut self, statement: &Stmt) {
        match statement {
            Stmt::FunctionDef(it) => _ = self.0.assigned.insert(it.name.to_string()),
            Stmt::ClassDef(it) => _ = self.0.assigned.insert(it.name.to_string()),
            Stmt::Global(it) => self.0.global.extend(it.names.iter().map(ToString::to_string)),
            Stmt::Nonlocal(it) => self.0.nonlocal.extend(it.names.iter().map(ToString::to_string)),
            _ => visitor::walk_stmt(self, statement),
        }
    }

    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            Expr::Name(it) if !it.ctx.is_load() => _ = self.0.assigned.insert(it.id.to_string()),
            Expr::Lambda(_) => {}
            _ => {
                self.0.is_generator |= matches!(expression, Expr::Yield(_) | Expr::YieldFrom(_));
                visitor::walk_expr(self, expression);
            }
        }
    }

    /// Its target is a name of its own.
    fn visit_comprehension(&mut self, comprehension: &Comprehension) {
        self.visit_expr(&comprehension.iter);
        comprehension.ifs.iter().for_each(|it| self.visit_expr(it));
    }

    fn visit_pattern(&mut self, pattern: &Pattern) {
        let name = match pattern {
            Pattern::MatchAs(it) => it.name.as_ref(),
            Pattern::MatchStar(it) => it.name.as_ref(),
            Pattern::MatchMapping(it) => it.rest.as_ref(),
            _ => None,
        };
        self.0.assigned.extend(name.map(ToString::to_string));
        visitor::walk_pattern(self, pattern);
    }
}
