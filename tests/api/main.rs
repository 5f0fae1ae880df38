//! API pages from Python source.

#![cfg(feature = "cli")]

mod autodoc;
mod bad_input;
mod finding;
mod manual;
mod python;
mod styles;
mod summaries;
mod updates;
