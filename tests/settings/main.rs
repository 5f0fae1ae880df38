//! Reading `conf.py`, overrides and inventories.

#![cfg(feature = "project")]

mod cpython;
mod programs;
mod values;
