//! The repairs of `check --fix`, with arbitrary options. A second run changes nothing.

#![no_main]

use libfuzzer_sys::fuzz_target;
use pulldown_rst::lint::{Rules, mend};
use pulldown_rst::{Code, Document, Level};
use pulldown_rst_fuzz::Case;

/// The codes of style that have repairs.
const STYLE: [Code; 5] = [
    Code::TrailingWhitespace,
    Code::TabCharacter,
    Code::CarriageReturn,
    Code::MissingFinalNewline,
    Code::TripleBackquotes,
];

fuzz_target!(|bytes: &[u8]| {
    let case = Case::from_bytes(bytes);
    let (mut options, mut rules) = (case.settings.options(&case.file), Rules::default());
    options.report_level = Some(Level::Warning);
    rules.enabled.extend(STYLE.into_iter().filter(|_| bytes.len().is_multiple_of(2)));
    let Some(first) = mend(case.text.as_bytes(), None, &options, &rules) else { return };
    let text = String::from_utf8(first.bytes).expect("the encoding stays");
    assert!(mend(text.as_bytes(), None, &options, &rules).is_none(), "mended again: {text:?}");

    let mistakes = |text| Document::with_options(text, &options).diagnostics().count();
    assert!(mistakes(&text) <= mistakes(&case.text), "a new mistake: {text:?}");
});
