//! MyST with arbitrary options and extensions, through every stage and every writer.

#![no_main]

use libfuzzer_sys::fuzz_target;
use pulldown_rst_fuzz::Case;
use pulldown_rst_fuzz::markdown::check_markdown;

fuzz_target!(|bytes: &[u8]| {
    // The fourth part of a case, so that any page is one as it stands.
    let choice = bytes.splitn(4, |&byte| byte == 0xFF).nth(3).unwrap_or_default();
    let left_out = choice.iter().take(3).fold(0, |bits, &byte| bits << 8 | u32::from(byte));
    check_markdown(&Case::from_bytes(bytes), left_out);
});
