//! Work is bounded by the size of the input and the limits.
//!
//! It is counted in allocated bytes, which take in every event, record, copy and byte of output.
//! Unlike a clock, that gives the same answer on any machine.

use pulldown_rst::Options;

use super::Case;

/// What an empty document may cost, and each further byte.
const BASE: usize = 2 << 20;
const PER_BYTE: usize = 8192;
/// What a byte of the allowance for repeated output may cost.
const PER_REPEATED_BYTE: usize = 256;

pub fn assert_bounded(case: &Case, options: &Options, work: impl FnOnce()) {
    let limits = &options.limits;
    let prelude = options.prelude.as_deref().map_or(0, str::len);
    let included = if options.loader.is_some() { limits.included_bytes } else { 0 };
    let input = case.text.len() + prelude + included;
    let bound = BASE + PER_BYTE * input + PER_REPEATED_BYTE * limits.repeated_bytes;

    let allocated = allocation_counter::measure(work).bytes_total;
    assert!(allocated <= bound as u64, "{allocated} bytes are allocated, of {bound} allowed");
}
