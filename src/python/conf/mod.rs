//! Works out the values of a `conf.py` without running it.

mod packages;

pub use self::packages::{NoPackages, Packages};
