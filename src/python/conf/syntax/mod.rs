//! Following Python's statements and expressions.

mod assign;
mod call;
mod comprehension;
mod control;
mod expression;
mod function;
mod literal;
mod names;
mod object;
mod statement;

pub use self::call::call;
use crate::python::conf::engine::Interpreter;

pub const INTERPRETER: Interpreter =
    Interpreter { evaluate: expression::evaluate, run: statement::run, call: function::call };
