//! Bytes in the encoding that the first line names. Without a name, they have to show their own.

#![no_main]

use std::hint::black_box;

use libfuzzer_sys::fuzz_target;
use pulldown_rst::decode;

fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.splitn(2, |&byte| byte == b'\n');
    let [name, bytes] = std::array::from_fn(|_| parts.next().unwrap_or_default());
    let name = str::from_utf8(name).ok().filter(|name| !name.is_empty());
    match decode(bytes, name) {
        Ok(text) => {
            assert!(text.len() <= 4 * bytes.len(), "no byte stands for more than one character");
            // A mark outranks any name, so decoded text can be saved with one and read again.
            let saved = format!("\u{feff}{text}");
            let again = decode(saved.as_bytes(), None).expect("UTF-8 is always read");
            assert_eq!(again.trim_start_matches('\u{feff}'), text.trim_start_matches('\u{feff}'));
        }
        Err(error) => drop(black_box((error.to_string(), error.likely_encoding()))),
    }
});
