//! The state of an evaluation, its names, and how doubt spreads in it.

pub mod exit;
pub mod scope;
pub mod spread;
mod state;

pub use self::state::{
    Body, Frame, Function, Input, Interpreter, LoadedCode, MAX_DEPTH, Registration, State,
};
