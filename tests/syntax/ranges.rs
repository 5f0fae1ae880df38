//! Where the events and diagnostics of tables point.

use pulldown_rst::{Code, Diagnostic, Event, Options, Parser, Tag};

fn diagnostics(source: &str, options: &Options) -> Vec<Diagnostic> {
    let found = Parser::with_options(source, options).filter_map(|event| match event {
        Event::Diagnostic(diagnostic) => Some(*diagnostic),
        _ => None,
    });
    found.collect()
}

#[test]
fn text_in_cells_is_borrowed_from_its_place() {
    let source = "\
+------+--------+
| 地図 | *a* b  |
| x    | c      |
+------+--------+
";
    let mut texts = Vec::new();
    for (event, range) in Parser::new(source).into_offset_iter() {
        match event {
            Event::Text(text) => {
                assert!(std::ptr::eq(text.as_borrowed().unwrap(), &source[range.clone()]));
                texts.push(&source[range]);
            }
            Event::Start(Tag::Emphasis, _) => assert_eq!(&source[range], "*a*"),
            _ => {}
        }
    }
    assert_eq!(texts, ["地図", "x", "a", " b", "c"]);
}

#[test]
fn a_malformed_table_points_at_the_fault_and_keeps_its_text() {
    for (source, place) in [
        ("+---+\n| a  |\n+---+", "| a  |"),
        ("=== ===\na  xb\n=== ===", "x"),
        ("=== ===\na   b\n-- ----\n=== ===", "--"),
        ("=== ===\na   b\n=== ====", "=== ===="),
    ] {
        let found = diagnostics(source, &Options::default());
        let seen = found.iter().map(|d| (d.code, &source[d.span.range()], d.text.as_deref()));
        assert_eq!(seen.collect::<Vec<_>>(), [(Code::MalformedTable, place, Some(source))]);
    }
}

#[test]
fn a_table_may_have_as_many_cells_as_the_limit() {
    for source in ["+---+---+\n| a | b |\n+---+---+", "= =\na b\n= ="] {
        let mut options = Options::default();
        options.limits.table_cells = 2;
        assert_eq!(diagnostics(source, &options), []);
        options.limits.table_cells = 1;
        let found = diagnostics(source, &options);
        let seen: Vec<_> = found.iter().map(|d| (d.code, d.text.as_deref())).collect();
        assert_eq!(seen, [(Code::LimitExceeded, Some(source))]);
    }
}
