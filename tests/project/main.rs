//! Projects: many pages that refer to each other.

#![cfg(feature = "project")]

mod files;
mod linking;
#[cfg(feature = "program")]
mod table;
mod update;
