//! Ranges, the formatter and the writer of reStructuredText.

use proptest::prelude::*;

use super::shared::{Case, Settings, check_format, check_ranges, check_round_trip};
use super::{config, generated, scraps, settings};

fn cases() -> impl Strategy<Value = Case> {
    let scraps = (scraps(), settings());
    let scraps = scraps.prop_map(|(text, settings)| Case { text, settings, ..Case::default() });
    // Few long documents are without mistakes.
    let short = generated(60).prop_map(|case| Case { settings: Settings::default(), ..case });
    prop_oneof![scraps, generated(600), short]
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
