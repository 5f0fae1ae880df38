//! The program, run as its users run it.

mod batch;
mod browser;
mod build;
mod check;
mod convert;
mod files;
mod flags;
mod large;
mod sandbox;
mod saved;
mod stand_in;
mod trust;
