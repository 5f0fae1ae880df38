//! Bytes as an `objects.inv`, as its packed part, and as its lines.

#![no_main]

use libfuzzer_sys::fuzz_target;
use miniz_oxide::deflate::compress_to_vec_zlib;
use pulldown_rst::project::Inventory;

const HEAD: &[u8] = b"# Sphinx inventory version 2\n# Project: Tea\n# Version: 1\n# zlib\n";

fuzz_target!(|bytes: &[u8]| {
    for file in [bytes, &[HEAD, bytes].concat()] {
        let _ = Inventory::from_bytes(file).map_err(|error| error.to_string());
    }
    let file = [HEAD, &compress_to_vec_zlib(bytes, 0)].concat();
    let read = Inventory::from_bytes(&file).expect("a line that is no entry is passed over");
    // Writing may tidy the spaces of an entry, but it loses none.
    let tidy = Inventory::from_bytes(&read.to_bytes()).expect("what is written can be read");
    assert_eq!(tidy.entries.len(), read.entries.len());
});
