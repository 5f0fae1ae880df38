//! Ranges that can be edited by, in both dialects and for events as written.

#![no_main]

use libfuzzer_sys::fuzz_target;
use pulldown_rst_fuzz::{Case, check_ranges};

fuzz_target!(|bytes: &[u8]| check_ranges(&Case::from_bytes(bytes)));
