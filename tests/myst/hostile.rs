//! Work is counted in allocated bytes, which is the same on any machine.

use pulldown_rst::{Code, Document, Event};

use crate::notation::options;
use crate::shared::markdown::EXTENSIONS;

/// Returns the codes of the diagnostics, the greatest depth, and the bytes that were allocated.
fn read(text: &str) -> (Vec<Code>, usize, u64) {
    let (options, mut codes, mut depth, mut deepest) = (options(EXTENSIONS), Vec::new(), 0, 0);
    let counts = allocation_counter::measure(|| {
        for event in Document::with_options(text, &options).events() {
            match event {
                Event::Start(..) => (depth, deepest) = (depth + 1, deepest.max(depth + 1)),
                Event::End(_) => depth -= 1,
                Event::Diagnostic(diagnostic) => codes.push(diagnostic.code),
                _ => {}
            }
        }
    });
    (codes, deepest, counts.bytes_total)
}

#[test]
fn nesting_is_bounded() {
    let spans = "[".repeat(2000) + "a" + &"]{.b}".repeat(2000);
    let mixed = (0..300).map(|depth| "> ".repeat(depth) + ":::{note}\n").collect();
    for text in [">".repeat(5000), "- ".repeat(5000) + "a", ":::{note}\n".repeat(500), spans, mixed]
    {
        let (codes, depth, _) = read(&text);
        assert!(codes.contains(&Code::LimitExceeded) && depth < 320, "{}: {depth}", &text[..20]);
    }
}

#[test]
fn repetition_is_bounded() {
    let doubled =
        (0..15).map(|at| format!("    s{at}: '{}'\n", format!("{{{{s{}}}}} ", at + 1).repeat(9)));
    let laughs = format!(
        "---\nmyst:\n  substitutions:\n{}    s15: a\n---\n{{{{s0}}}}",
        String::from_iter(doubled)
    );
    let replaced = format!("{{{{ 'aa' {} }}}}", "| replace('a', 'aaaaaaaa')".repeat(40));
    let aliases = (0..20).map(|at| format!("k{0}: &a{0} [*a{at}, *a{at}, *a{at}]\n", at + 1));
    let aliases = format!("---\nk: &a0 a\n{}---", String::from_iter(aliases));
    let links = format!("[a]: {}\n\n{}", "b".repeat(50_000), ":::{note}\n[a]\n:::\n".repeat(1000));
    let table = format!("{}\n{}\n{}\n", "|a".repeat(400), "|-".repeat(400), "a\n".repeat(3000));
    for (text, code) in [
        (table.repeat(3), Code::LimitExceeded),
        (laughs, Code::LimitExceeded),
        (replaced, Code::LimitExceeded),
        (aliases, Code::InvalidFrontMatter),
        (links, Code::LimitExceeded),
    ] {
        assert!(read(&text).0.contains(&code), "{}", &text[..20]);
    }
}

#[test]
fn unclosed_markup_costs_in_proportion() {
    for piece in [
        "$$ a\n\n",
        "\\begin{align}\n\n",
        "{{ ",
        "[a]{b=\"",
        "[^",
        "{a}`",
        ":a: b\n",
        "# a\n",
        "a\n: b\n\n",
    ] {
        let [short, long] = [500, 4000].map(|count| read(&piece.repeat(count)).2);
        assert!(long < 16 * short, "{piece:?}: {short} and {long} bytes");
    }
}
