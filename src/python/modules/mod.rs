//! A model of Python's modules. It knows nothing of markup, and runs nothing.
//!
//! There are two layers. A [`Module`] is what one file says, with no name resolved: [`Modules`]
//! finds and reads each once, and threads share them. An [`Evaluator`] serves one question. It
//! follows names from module to module, and works out only what the answer needs.

pub mod annotation;
pub mod bases;
mod calls;
mod comments;
mod constants;
mod cython;
mod definitions;
mod evaluator;
mod expr;
mod library;
mod lower;
mod lower_expr;
pub mod members;
pub mod metadata;
mod model;
pub mod names;
mod object;
pub mod records;
mod search;
pub mod show;
mod store;
mod text;

pub use self::calls::{accessor, instance_doc};
pub use self::evaluator::Evaluator;
pub use self::expr::{Expr, Literal, Name, Parameter, ParameterKind};
pub use self::library::UNTYPED;
pub use self::model::{Definition, Module, Scope, TypeParameter};
pub use self::object::{Class, Env, Evaluate, Function, Lazy, MethodKind, NamedTypeKind, Object};
pub use self::object::{Place, Signature};
pub use self::search::{Files, SearchPath};
pub use self::store::Modules;
pub use self::text::{Origin, Traced};
