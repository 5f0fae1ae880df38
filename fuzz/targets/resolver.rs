//! Short raw text with arbitrary options, through the resolver and no writer.

#![no_main]

use libfuzzer_sys::fuzz_target;
use pulldown_rst_fuzz::{Case, check_resolver};

fuzz_target!(|bytes: &[u8]| check_resolver(&Case::from_bytes(bytes)));
