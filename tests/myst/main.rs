//! MyST Markdown: its syntax, its limits, and projects that are written in it.

#![cfg(feature = "cli")]

mod blocks;
mod commonmark;
mod directives;
mod hostile;
mod inline;
mod notation;
mod project;
mod properties;
#[allow(dead_code, unused_imports)]
#[path = "../properties/shared/mod.rs"]
mod shared;
