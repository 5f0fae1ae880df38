//! The formatter keeps the tree, and a second run changes nothing.

#![no_main]

use libfuzzer_sys::fuzz_target;
use pulldown_rst_fuzz::{Case, check_format};

fuzz_target!(|bytes: &[u8]| check_format(&Case::from_bytes(bytes)));
