//! Code in the language that its first line names.

#![no_main]

use libfuzzer_sys::fuzz_target;
use pulldown_rst::highlight::Lexers;
use pulldown_rst::html::Highlighter;

fuzz_target!(|text: &str| {
    let (language, code) = text.split_once('\n').unwrap_or(("python", text));
    let mut end = 0;
    for (range, _) in Lexers::default().highlight(language, code) {
        assert!(end <= range.start && !range.is_empty(), "tokens are in order");
        end = range.end;
        assert!(code.get(range).is_some(), "a token is whole characters of the code");
    }
});
