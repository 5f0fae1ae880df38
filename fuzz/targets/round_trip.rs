//! What the writer of reStructuredText writes reads back as the same tree.

#![no_main]

use libfuzzer_sys::fuzz_target;
use pulldown_rst_fuzz::{Case, check_round_trip};

fuzz_target!(|bytes: &[u8]| check_round_trip(&Case::from_bytes(bytes)));
