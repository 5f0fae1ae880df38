//! Ranges, the formatter and the writer of reStructuredText.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::shared::{Case, Settings, check_format, check_ranges, check_round_trip};
use super::{PIECES, config, generated, scraps, settings};

fn cases() -> impl Strategy<Value = Case> {
    let few = vec(select(PIECES), 0..10).prop_map(|pieces| pieces.concat());
    let scraps = (prop_oneof![1 => scraps(), 6 => few], settings());
    let scraps = scraps.prop_map(|(text, settings)| Case { text, settings, ..Case::default() });
    // Few long documents are without mistakes.
    let short = generated(60).prop_map(|case| Case { settings: Settings::default(), ..case });
    prop_oneof![7 => scraps, 1 => generated(600), 2 => short]
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn ranges_can_be_edited_by(case in cases()) {
        check_ranges(&case);
    }

    #[test]
    fn formatting_is_safe(case in cases()) {
        check_format(&case);
    }

    #[test]
    fn written_events_read_back(case in cases()) {
        check_round_trip(&case);
    }
}
