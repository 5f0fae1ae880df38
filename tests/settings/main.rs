//! Reading `conf.py`, overrides and inventories.

#![cfg(feature = "project")]

mod cpython;
mod doubts;
mod programs;
mod surroundings;
mod values;
