use proptest::prelude::*;

use super::*;

fn html_with(text: &str, options: &Options) -> String {
    let events = read(text, options, &mut Place::default());
    let mut out = String::new();
    crate::html::push_html(&mut out, events.into_iter().map(|(event, _)| event));
    out
}

#[test]
fn constructs() {
    for (markdown, wanted) in [
        ("# A\n### B\n## C", "<h3>B</h3>\n</section>\n<section id=\"c\">\n<h3>C"),
        ("# A\n# A", "<section id=\"a-1\">"),
        ("# 1.2 Tea", "<section id=\"tea\">\n<span id=\"12-tea\">"),
        ("> # A", "<p class=\"rubric\" id=\"a\">A</p>"),
        ("- a\n- b", "<ul class=\"simple\">\n<li><p>a</p></li>"),
        ("- a\n\n- b", "<ul>\n<li><p>a</p></li>"),
        ("a | b\n--|-:\n1 | 2", "<td class=\"text-right\"><p>2</p></td>"),
        ("```rust,ignore\nlet x;\n```", "<pre class=\"code rust literal-block\"><code>let x;<"),
        ("> [!TIP]\n> Hot.", "<aside class=\"admonition tip\">"),
        ("[^n]: Note.\n\nA[^N]", "href=\"#footnote-1\" id=\"footnote-reference-1\""),
        ("![a *b*](c.png) <d@e.org>", "alt=\"a b\" src=\"c.png\""),
        ("~~old~~", "<del>old</del>"),
        ("ion\n: An atom.", "<dt>ion</dt>\n<dd><p>An atom.</p>"),
    ] {
        let html = html_with(markdown, &Options::default());
        assert!(html.contains(wanted), "{markdown:?} gave {html}");
    }
    assert_eq!(html_with("---\ntitle: T\n---\nText.", &Options::default()), "<p>Text.</p>\n");
}

#[test]
fn scripts_need_trust() {
    let mut options = Options::default();
    for (markdown, script) in [
        ("<script>x</script>", "<script>"),
        ("a <b onclick=x>", "<b onclick"),
        ("[a](java&#115;cript:x)", "href=\"javascript:"),
        ("![a](javascript:x)", "src=\"javascript:"),
    ] {
        for trusted in [false, true] {
            options.raw_enabled = trusted;
            let html = html_with(markdown, &options);
            assert_eq!(html.contains(script), trusted, "{html}");
            assert_eq!(html.contains("--raw-enabled"), !trusted, "{html}");
        }
    }
}

#[test]
fn deep_text_stays_as_typed() {
    let html = html_with(&format!("{} deep", ">".repeat(5000)), &Options::default());
    assert!(html.matches("<blockquote>").count() < 110);
    assert!(html.contains("&gt; deep") && html.contains("nesting_depth"));
}

proptest! {
    #[test]
    fn events_balance(pieces in prop::collection::vec(prop::sample::select(&[
        "\n", "\n\n", "# ", "### ", "- ", "1. ", "> ", "  ", ": ", "a", "*", "|", "|-|", "[^a]",
        "[^a]: ", "$$", "```", "<b>", "![", "[", "](u)", "---", "[ ] ", "é",
    ][..]), 0..40)) {
        let (text, mut options) = (pieces.concat(), Options::default());
        options.limits.nesting_depth = 4;
        let mut open = Vec::new();
        for (event, span) in read(&text, &options, &mut Place::default()) {
            prop_assert!(text.get(span.range()).is_some());
            match event {
                Event::Start(tag, _) => open.push(tag.to_end()),
                Event::End(element) => prop_assert_eq!(open.pop(), Some(element)),
                _ => {}
            }
        }
        prop_assert!(open.is_empty());
    }
}
