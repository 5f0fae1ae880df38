//! Short raw text with arbitrary options, through the parser and no writer.

#![no_main]

use libfuzzer_sys::fuzz_target;
use pulldown_rst_fuzz::{Case, check_parser};

fuzz_target!(|bytes: &[u8]| check_parser(&Case::from_bytes(bytes)));
