//! Documents that are built from the constructs of the language, with arbitrary options.

#![no_main]

use libfuzzer_sys::fuzz_target;
use pulldown_rst_fuzz::{Generated, check};

fuzz_target!(|generated: Generated| check(&generated.0));
