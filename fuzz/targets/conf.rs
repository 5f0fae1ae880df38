//! A `conf.py`, with its first line tried as a `-D name=value` too.

#![no_main]

use libfuzzer_sys::fuzz_target;
use pulldown_rst::project::{Override, Settings};

/// What evaluation may hold at once, whatever the text asks for.
const MOST_BYTES: u64 = 256 << 20;

fuzz_target!(|source: &str| {
    let overrides =
        Vec::from_iter(source.lines().next().and_then(|it| it.parse::<Override>().ok()));
    let heap = allocation_counter::measure(|| {
        for diagnostic in Settings::from_conf(source, &overrides).1 {
            assert!(source.get(diagnostic.span.range()).is_some(), "{diagnostic:?}");
        }
    });
    assert!(heap.bytes_max <= MOST_BYTES, "{} bytes were held", heap.bytes_max);
});
