//! Raw text with arbitrary options, through every stage and every writer.

#![no_main]

use libfuzzer_sys::fuzz_target;
use pulldown_rst_fuzz::{Case, check};

fuzz_target!(|bytes: &[u8]| {
    #[cfg(fuzzing)]
    pulldown_rst::assert_scans_agree(&bytes[bytes.len().saturating_sub(128)..]);
    check(&Case::from_bytes(bytes));
});
