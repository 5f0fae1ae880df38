//! The hook for highlighting, and the built-in highlighter.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use pulldown_rst::html::Options;

use crate::{assert_has, render};

fn with_tokens(source: &str, tokens: &[Range<usize>], change: fn(&mut Options)) -> String {
    let tokens: Vec<_> = tokens.iter().map(|range| (range.clone(), "t")).collect();
    render(source, |options| {
        options.highlighter = Some(Arc::new(move |_: &str, _: &str| tokens.clone()));
        change(options);
    })
}

#[test]
fn tokens_are_escaped_and_unusable_ranges_are_ignored() {
    let html = with_tokens(".. code:: c\n\n   a<é>b", &[0..2, 1..4, 3..5, 5..6, 6..9], |_| ());
    assert_has(&html, r#"<code><span class="t">a&lt;</span>é&gt;<span class="t">b</span></code>"#);
}

#[test]
fn a_line_number_parts_a_token() {
    let html = with_tokens(".. code:: c\n   :number-lines:\n\n   ab\n   cd", &[1..4, 9..9], |_| ());
    assert_has(&html, "a<span class=\"t\">b\n</span></code><small class=\"ln\">2 </small>");
    assert_has(&html, r#"<code data-lineno="2 "><span class="t">c</span>d</code>"#);
}

#[test]
fn only_code_with_a_language_is_highlighted() {
    let source =
        ".. role:: c(code)\n   :language: c\n\n:c:`ab` :code:`cd` ``ef``\n\n.. code::\n\n   gh";
    let html = with_tokens(source, &[0..1, 1..2], |_| ());
    assert_has(&html, r#"<code class="c"><span class="t">a</span><span class="t">b</span></code>"#);
    assert_eq!(html.matches(r#"class="t""#).count(), 2);
}

#[test]
fn code_past_a_limit_stays_plain() {
    let source = ".. code:: c\n\n   abcd\n\n".repeat(3);
    let count = |change| with_tokens(&source, &[0..1, 9..9], change).matches("<span").count();
    assert_eq!(count(|options| options.highlight_time_limit = None), 3);
    assert_eq!(count(|options| options.highlight_limit = 9), 2);
    assert_eq!(count(|options| options.highlight_time_limit = Some(Duration::ZERO)), 0);

    let giant = format!(".. code:: c\n\n{}", "   a < b;\n".repeat(30_000));
    assert!(with_tokens(&giant, &[0..1, 1..2], |_| ()) == render(&giant, |_| ()));
}

#[cfg(feature = "highlight")]
mod syntect {
    use pulldown_rst::html::{Highlighter, Syntect};

    fn tokens<'c>(language: &str, code: &'c str) -> Vec<(&'c str, &'static str)> {
        let tokens = Syntect::default().highlight(language, code).into_iter();
        tokens.map(|(range, class)| (&code[range], class)).collect()
    }

    #[test]
    fn classes_are_those_of_docutils() {
        assert_eq!(
            tokens("Python3", "return 'a', 1 # b"),
            [
                ("return", "keyword"),
                ("'a'", "literal string"),
                ("1", "literal number"),
                ("# b", "comment")
            ]
        );
    }

    #[test]
    fn the_output_of_a_session_is_not_code() {
        assert_eq!(
            tokens("pycon", ">>> 1\nif 1"),
            [(">>> ", "generic prompt"), ("1", "literal number"), ("if 1", "generic output")]
        );
    }

    #[test]
    fn unknown_languages_and_long_lines_stay_plain() {
        assert_eq!(tokens("no-such-language", "return 1"), []);
        assert_eq!(
            tokens("python", &format!("1\n{}\n2", "3 ".repeat(200))),
            [("1", "literal number")]
        );
    }
}
