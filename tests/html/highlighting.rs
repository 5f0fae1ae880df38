//! The hook for highlighting, and the built-in highlighter.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use pulldown_rst::html::{Highlighter, Options, Writer};
use pulldown_rst::{Attributes, Event, Render, Tag, TagEnd};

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
fn a_doctest_block_is_a_python_session() {
    let session =
        |language: &str, _: &str| Vec::from_iter((language == "pycon").then_some((0..3, "p")));
    let html = render(">>> 1\n1\n", |options| options.highlighter = Some(Arc::new(session)));
    assert_has(&html, "doctest\"><span class=\"p\">&gt;&gt;&gt;</span> 1\n1\n</pre>");
}

#[test]
fn code_past_a_limit_stays_plain() {
    let source = ".. code:: c\n\n   abcd\n\n".repeat(3);
    let count = |change| with_tokens(&source, &[0..1, 9..9], change).matches("<span").count();
    assert_eq!(count(|options| options.highlight_time_limit = None), 3);
    assert_eq!(count(|options| options.highlight_limit = 9), 2);
    assert_eq!(count(|options| options.highlight_time_limit = Some(Duration::ZERO)), 0);
}

/// Finds `fn` at no cost, and holds the writer to its promise about pieces.
struct Keywords;

impl Highlighter for Keywords {
    fn highlight(&self, _: &str, code: &str) -> Vec<(Range<usize>, &'static str)> {
        assert!(code.len() <= 128 * 1024 && code.starts_with("fn"));
        code.match_indices("fn").map(|(at, _)| (at..at + 2, "k")).collect()
    }

    fn cost(&self, _: &str) -> usize {
        0
    }
}

#[test]
fn long_blocks_and_lines_keep_their_colours_and_their_text() {
    for (head, unit) in [
        ("", "   fn é\n     <\n\n     b\n\n"),
        ("", "   fn é\n"),
        ("   ", "fné< "),
        ("   :number-lines:\n\n", "   fn é\n"),
    ] {
        let gap = if head.contains(':') { "" } else { "\n" };
        let source = format!(".. code:: rust\n{gap}{head}{}", unit.repeat(100_000));
        let html = render(&source, |options| options.highlighter = Some(Arc::new(Keywords)));
        let keyword = r#"<span class="k">fn</span>"#;
        assert_eq!(html.matches(keyword).count(), 100_000, "{unit}");
        assert!(html.replace(keyword, "fn") == render(&source, |_| ()), "{unit}");
    }
}

/// Writes a block of code, in which `[` and `]` enclose emphasized lines, and digits are numbers.
fn marked(code: &str, highlighter: Option<Arc<dyn Highlighter>>) -> String {
    let inline = |class| Event::Start(Tag::Inline, Attributes::new().with_class(class));
    let mut events = vec![Event::start(Tag::CodeBlock { language: Some("c".into()) })];
    for c in code.chars() {
        let (text, end) = (Event::Text(c.to_string().into()), Event::End(TagEnd::Inline));
        events.extend(match c {
            '[' => vec![inline("hll")],
            ']' => vec![end],
            '0'..='9' => vec![inline("ln"), text, end],
            _ => vec![text],
        });
    }
    let mut options = Options::default();
    options.highlighter = highlighter;
    Writer::with_options(options).render(events)
}

#[test]
fn emphasized_lines_keep_their_colours() {
    let all = |_: &str, code: &str| vec![(0..code.len(), "t")];
    assert_has(&marked("a\n[b\n]c", None), "<code>a\n<span class=\"hll\">b\n</span>c</code>");
    assert_has(
        &marked("a\n[b\n]c", Some(Arc::new(all))),
        "a\n</span><span class=\"hll\"><span class=\"t\">b\n</span></span><span class=\"t\">c<",
    );
}

#[test]
fn line_numbers_stay_outside_the_emphasis() {
    let html = marked("1[a\n]2[b\n]3c", None);
    assert_has(&html, "data-lineno=\"2\"><span class=\"hll\">b\n</span></code><small");
    assert_eq!(marked("[1a\n2b\n]3c", None), html);
    assert_eq!(marked("[1a\n2b\n]3c", Some(Arc::new(|_: &str, _: &str| Vec::new()))), html);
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
    fn unknown_languages_stay_plain() {
        assert_eq!(tokens("no-such-language", "return 1"), []);
    }

    #[test]
    fn a_long_line_keeps_its_colours_and_costs_more() {
        let code = format!("{}\n# {}\n2", "3 ".repeat(200), "if ".repeat(200));
        let found = tokens("python", &code);
        assert_eq!(found[..200], [("3", "literal number"); 200]);
        assert_eq!(found.last(), Some(&("2", "literal number")));
        assert!(Syntect::default().cost(&code) > 3 * code.len());
    }
}
