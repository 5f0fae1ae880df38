//! Lexers for the languages that a [`Syntax`](super::syntax::Syntax) can't describe.

pub(super) mod build;
pub(super) mod config;
pub(super) mod css;
pub(super) mod markup;
pub(super) mod message;
pub(super) mod prose;
pub(super) mod python;
pub(super) mod session;
pub(super) mod shell;
pub(super) mod template;
pub(super) mod traceback;
pub(super) mod yaml;
