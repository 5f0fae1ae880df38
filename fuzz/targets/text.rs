//! Raw text with arbitrary options.
//!
//! The input is the document, the settings and the text of its files, with the byte 0xFF between
//! them. UTF-8 never has that byte, so any document is a seed as it stands.

#![no_main]

use arbitrary::Unstructured;
use libfuzzer_sys::fuzz_target;
use pulldown_rst_fuzz::{Case, check};

fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.splitn(3, |&byte| byte == 0xFF);
    let [text, settings, file] = std::array::from_fn(|_| parts.next().unwrap_or_default());

    #[cfg(fuzzing)]
    pulldown_rst::assert_scans_agree(&text[text.len().saturating_sub(128)..]);
    // Bytes may be refused, but not with a panic.
    let _ = pulldown_rst::decode(file, None);

    check(&Case {
        text: String::from_utf8_lossy(text).into_owned(),
        file: String::from_utf8_lossy(file).into_owned(),
        settings: Unstructured::new(settings).arbitrary().unwrap_or_default(),
    });
});
