//! The program, run as its users run it.

mod batch;
mod build;
mod check;
mod check_fix;
mod check_project;
mod check_settings;
mod convert;
mod files;
mod flags;
mod large;
mod sandbox;
mod saved;
mod stand_in;
mod trust;
